//! The time unit that a file declares, which says what the 01 of 202401 counts.

use super::period::{Stamp, stamp};
use super::words::{DAY, HALF, MONTH, QUARTER, Vocabulary, WEEK, YEAR, folded};
use crate::series::import::obstacle::Obstacle;
use crate::series::import::{Frequency, Time};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Unit {
    Day,
    Week,
    Month,
    Quarter,
    Half,
    Year,
}

/// Each unit, its nouns, and the words for a series of that frequency.
const WORDS: [(Unit, Vocabulary, Vocabulary); 6] = [
    (Unit::Day, DAY, Vocabulary("daily taglich daglig diario")),
    (Unit::Week, WEEK, Vocabulary("weekly wochentlich hebdomadaire semanal")),
    (Unit::Month, MONTH, Vocabulary("monthly monatlich mensuel mensuelle mensual mensile manadsvis")),
    (
        Unit::Quarter,
        QUARTER,
        Vocabulary("quarterly vierteljahrlich trimestriel trimestrielle trimestral kvartalsvis"),
    ),
    (Unit::Half, HALF, Vocabulary("halfyearly semi semiannual semiannually biannual halbjahrlich semestral")),
    (Unit::Year, YEAR, Vocabulary("annual annually yearly jahrlich annuel annuelle anual arlig")),
];

impl Unit {
    /// The shortest unit that a heading or label names: "Year and month" is months. One Latin letter
    /// names none.
    pub fn named(text: &str) -> Option<Self> {
        folded(text).split(' ').filter(|word| word.len() > 1).filter_map(Self::of_word).min()
    }

    pub fn of_word(word: &str) -> Option<Self> {
        WORDS.iter().find(|(_, nouns, adjectives)| nouns.has(word) || adjectives.has(word)).map(|row| row.0)
    }

    /// SDMX's code for a frequency, or PC-Axis's, as in `TLIST(Q1)`.
    pub fn coded(code: &str) -> Option<Self> {
        let listed = code.trim().strip_prefix("TLIST").map(|rest| rest.trim_start_matches(['(', ' ']));
        Some(match listed.map_or(Some(code), |rest| rest.get(..1))? {
            "D" | "B" => Self::Day,
            "W" => Self::Week,
            "M" => Self::Month,
            "Q" => Self::Quarter,
            "S" | "H" => Self::Half,
            "A" | "Y" => Self::Year,
            _ => return None,
        })
    }

    pub fn frequency(self) -> Option<Frequency> {
        match self {
            Self::Day | Self::Week => Some(Frequency::Daily),
            Self::Month => Some(Frequency::Monthly),
            Self::Quarter => Some(Frequency::Quarterly),
            Self::Half => None,
            Self::Year => Some(Frequency::Annual),
        }
    }

    /// The `number`th of these in a year.
    pub fn within(self, year: i32, number: i32) -> Option<Stamp> {
        match self {
            Self::Week => Stamp::week(year, number),
            Self::Month | Self::Quarter => Time::within(year, self.frequency()?, number).map(Stamp::Known),
            Self::Half => matches!(number, 1 | 2).then_some(Stamp::Odd(Obstacle::HalfYears, year)),
            Self::Year => (number == (year + 1) % 100).then_some(Stamp::Odd(Obstacle::SplitYears, year)),
            Self::Day => None,
        }
    }
}

/// A year and a number with nothing to say what it counts: 20241, 202401, 2024-01 or 2024KW01, which
/// is a Dutch quarter or a German week.
#[derive(Clone, Copy)]
struct Code {
    year: i32,
    number: i32,
    digits: usize,
    mark: Option<char>,
}

impl Code {
    fn of(text: &str) -> Option<Self> {
        let (year, rest) = text.split_at_checked(4).filter(|_| text.len() <= 9)?;
        let number = rest.trim_start_matches(['-', '/', '.', ':', ' ']);
        let number = number.strip_prefix("KW").unwrap_or(number);
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        (is_digits(year) && is_digits(number) && number.len() <= 2).then_some(())?;
        Some(Self {
            year: year.parse().ok().filter(|year| (1800..=2100).contains(year))?,
            number: number.parse().ok()?,
            digits: number.len(),
            mark: rest.chars().next().filter(|_| number.len() < rest.len()),
        })
    }
}

pub fn is_code(text: &str) -> bool {
    Code::of(text).is_some()
}

/// What the codes among these texts count. That is the declared unit, unless they cannot: quarters are often
/// given by a month, and months as decimals. Numbers that run on past 12 are weeks.
pub fn counted<'a>(declared: Option<Unit>, texts: impl Iterator<Item = &'a str> + Clone) -> Option<Unit> {
    let codes = texts.filter_map(Code::of);
    let any = |test: fn(Code) -> bool| codes.clone().any(test);
    let fits = |unit: &Unit| match unit {
        Unit::Quarter => {
            let cannot_be_months = any(|code| code.number == 2)
                || (any(|code| code.number == 3) && any(|code| code.number == 4));
            !any(|code| !(1..=4).contains(&code.number))
                && (cannot_be_months || !any(|code| code.digits == 2))
        }
        Unit::Month => {
            let has_decimals = any(|code| code.mark == Some('.')) && any(|code| code.digits == 2);
            !(has_decimals || any(|code| code.mark.is_none() && code.digits == 1))
        }
        _ => true,
    };
    let are_weeks = || {
        !any(|code| !(1..=53).contains(&code.number) || code.mark == Some('.'))
            && (any(|code| code.number == 5 && code.mark == Some('K'))
                || any(|code| code.number == 14 && code.year % 100 != 13))
    };
    declared.filter(fits).or_else(|| are_weeks().then_some(Unit::Week))
}

/// A period in a run whose codes count `unit`. One that spells out its own unit keeps it.
pub fn stamp_in(text: &str, unit: Option<Unit>) -> Option<Stamp> {
    match unit.and_then(|unit| Some((unit, Code::of(text)?))) {
        Some((unit @ (Unit::Year | Unit::Day), code)) => {
            unit.within(code.year, code.number).or_else(|| stamp(text))
        }
        Some((unit, code)) => unit.within(code.year, code.number),
        None => stamp(text),
    }
}
