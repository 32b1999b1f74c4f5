//! The ways in which one period is written.

use super::tokens::{Token, tokens};
use super::words::plain;
use crate::series::import::obstacle::Obstacle;
use crate::series::import::{Frequency, Time};

/// A period as far as its own text says. The rest is for [`timeline`](super::timeline) to settle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stamp {
    Known(Time),
    /// 01/02/2015, as read with the day first and with the month first.
    Date {
        day_first: Option<Time>,
        month_first: Option<Time>,
    },
    /// 2015:1, 2015/01 or 2015.25: a quarter, a month or a fraction. `digits` is the part's length.
    Numbered {
        year: i32,
        part: i32,
        digits: usize,
        dotted: bool,
    },
    /// Five digits: a year and a quarter, or a spreadsheet's count of days.
    Serial(i32),
    /// A quarter or month that relies on the year before it.
    Season(Season),
    /// A numbered week, as its Thursday: the day that gives a week its year, and so its quarter.
    Week(Time),
    /// A half-year or a financial year, which no model can use, and the year in which it starts.
    Odd(Obstacle, i32),
}

impl Stamp {
    /// By ISO 8601, in which the first week has the year's first Thursday.
    pub fn week(year: i32, number: i32) -> Option<Self> {
        const THURSDAY: i32 = 5;
        let to_thursday = (THURSDAY - Time::day_after(year, 0).index).rem_euclid(7);
        let day =
            (1..=53).contains(&number).then(|| Time::day_after(year, to_thursday + 7 * (number - 1)))?;
        (day.at(Frequency::Annual).index == year).then_some(Self::Week(day))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Season {
    pub frequency: Frequency,
    pub number: i32,
}

impl Season {
    fn new(frequency: Frequency, number: i32) -> Option<Self> {
        Time::within(0, frequency, number).map(|_| Self { frequency, number })
    }

    pub fn of(self, year: i32) -> Option<Time> {
        Time::within(year, self.frequency, self.number)
    }
}

/// Years that a bare number is taken for.
const LIKELY_YEARS: std::ops::RangeInclusive<i32> = 1600..=2200;

pub fn stamp(text: &str) -> Option<Stamp> {
    if text.len() > 48 {
        return None;
    }
    let text = plain(text);
    let text = without_remarks(text.trim());
    if !text.starts_with(char::is_alphanumeric) {
        return None;
    }
    // Korean tables write the first quarter as 1/4.
    if let Some(rest) = text.strip_suffix("/4").filter(|rest| !rest.contains('/')) {
        return from_tokens(&[tokens(rest)?, vec![Token::Quarter]].concat(), "");
    }
    // SDMX may write a year as 2015-A1.
    from_tokens(&tokens(text.strip_suffix("-A1").unwrap_or(text))?, text)
}

/// A quarter or month without a year.
pub fn season(text: &str) -> Option<Season> {
    if let Stamp::Season(season) = stamp(text)? { Some(season) } else { None }
}

/// A heading that joins a label and a period, as in "Index 2015K1", split into the two.
pub fn labelled_stamp(text: &str) -> Option<(&str, Stamp)> {
    let spaces = || text.match_indices(' ').map(|(at, _)| text.split_at(at));
    let ends = spaces().rev().take(3).collect::<Vec<_>>().into_iter().rev();
    let starts =
        spaces().take(3).collect::<Vec<_>>().into_iter().rev().map(|(period, label)| (label, period));
    let known = |(label, period)| {
        Some((
            label,
            stamp(period).filter(|s| matches!(s, Stamp::Known(_) | Stamp::Week(_) | Stamp::Odd(..)))?,
        ))
    };
    // A label may end in a base year, so a quarter or month wins over a year.
    ends.chain(starts).filter_map(known).min_by_key(|(_, stamp)| match stamp {
        Stamp::Known(time) | Stamp::Week(time) => time.frequency,
        _ => Frequency::Annual,
    })
}

/// Drops a time of day, a remark in brackets and a footnote mark.
fn without_remarks(text: &str) -> &str {
    let mut text = text.split(['(', '[']).next().unwrap_or(text);
    if let Some((before, _)) = text.split_once(':')
        && let Some(date) = before.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix([' ', 'T'])
    {
        text = date;
    }
    if text.ends_with(')') {
        text = text.rsplit_once(' ').map_or(text, |(period, _)| period);
    }
    text.trim_end_matches(['*', ' ', ')', '¹', '²', '³'])
}

fn from_tokens(tokens: &[Token], text: &str) -> Option<Stamp> {
    use Token::*;
    let date = |year, month, day| Time::date(year, month, day).map(Stamp::Known);
    match *tokens {
        [Number(value, digits)] => compact(value, digits),
        // A year that went through a column of decimals.
        [Number(year, 4), Number(0, 1..=2)] if text.contains(['.', ',']) => compact(year, 4),
        [Number(year, 4), Year] | [Year, Number(year, 4)] | [Number(year, 4), Year, Number(0, _)] => {
            compact(year, 4)
        }
        [Number(year, 4), FinancialYear] | [Number(year, 4), FinancialYear, Number(0, _)] => {
            Some(Stamp::Odd(Obstacle::SplitYears, year))
        }
        // 2008/09 could be a month, which is for the timeline to settle.
        [Number(year, 4), Number(next, digits @ (2 | 4))]
            if next == (year + 1) % 10_i32.pow(digits as u32)
                && !(1..=12).contains(&next)
                && text.contains(['/', '-']) =>
        {
            Some(Stamp::Odd(Obstacle::SplitYears, year))
        }
        [Number(year, 4), Week, Number(week, 1..=2)] | [Week, Number(week, 1..=2), Number(year, 4)] => {
            Stamp::week(year, week)
        }
        [Number(year, 4), Half, Number(1 | 2, _)]
        | [Number(year, 4), Number(1 | 2, 1), Half]
        | [Half, Number(1 | 2, 1), Number(year, 4)]
        | [Number(1 | 2, 1), Half, Number(year, 4)] => Some(Stamp::Odd(Obstacle::HalfYears, year)),
        // Japan's national accounts write "2020/ 1- 3." and then "4- 6.". No date mixes its marks so.
        [Number(year, 4), Number(first, 1..=2), Number(last, 1..=2)]
            if text.contains('/') && text.contains('-') =>
        {
            quarter_of(first, last)?.of(year).map(Stamp::Known)
        }
        [Number(first, 1..=2), Number(last, 1..=2)] if text.contains('-') && text.ends_with('.') => {
            quarter_of(first, last).map(Stamp::Season)
        }
        [Number(year, 4), Number(part, digits @ 1..=2)] | [Number(part, digits @ 1..=2), Number(year, 4)]
            if LIKELY_YEARS.contains(&year) =>
        {
            let dotted = text.contains(['.', ',']);
            let leads = tokens[0] == Number(year, 4);
            if digits == 2 && (text.contains('-') || !leads) {
                return Time::within(year, Frequency::Monthly, part).map(Stamp::Known);
            }
            let is_fraction = dotted && leads && matches!(part, 25 | 50 | 75);
            (is_fraction || (1..=12).contains(&part)).then_some(Stamp::Numbered {
                year,
                part,
                digits,
                dotted,
            })
        }
        [Number(year, 4), Number(month, 1..=2) | MonthName(month), Number(day, 1..=2)]
        | [Number(year, 4), Month, Number(month, 1..=2), Number(day, 1..=2)]
        | [Number(year, 4), Year, Number(month, 1..=2), Month, Number(day, 1..=2)] => date(year, month, day),
        [Number(day, 1..=2), MonthName(month), year] | [MonthName(month), Number(day, 1..=2), year] => {
            date(full_year(year)?, month, day)
        }
        [Number(first, 1..=2), Number(second, 1..=2), year @ Number(..)] => {
            let year = full_year(year)?;
            let (day_first, month_first) = (Time::date(year, second, first), Time::date(year, first, second));
            // No country writes the month first between points.
            let month_first = month_first.filter(|_| day_first.is_none() || !text.contains('.'));
            day_first.or(month_first).map(|_| Stamp::Date { day_first, month_first })
        }
        _ => season_from(tokens).map(Stamp::Season).or_else(|| season_and_year(tokens).map(Stamp::Known)),
    }
}

/// 2015, 20151, 201503 or 20150218.
fn compact(value: i32, digits: usize) -> Option<Stamp> {
    let likely = |year| LIKELY_YEARS.contains(&year).then_some(year);
    let time = match digits {
        4 => Time::year(likely(value)?),
        5 => return Some(Stamp::Serial(value)),
        6 => Time::within(likely(value / 100)?, Frequency::Monthly, value % 100)?,
        8 => Time::date(likely(value / 10_000)?, value / 100 % 100, value % 100)?,
        _ => return None,
    };
    Some(Stamp::Known(time))
}

fn season_from(tokens: &[Token]) -> Option<Season> {
    use Token::*;
    match *tokens {
        [Quarter, Number(n, 1..=2) | Roman(n)] | [Number(n, 1) | Roman(n), Quarter] | [Roman(n)] => {
            Season::new(Frequency::Quarterly, n)
        }
        [MonthName(first), MonthName(last)]
        | [Number(first, 1..=2), Number(last, 1..=2), Month]
        | [Number(first, 1..=2), Month, Number(last, 1..=2), Month] => quarter_of(first, last),
        [Month, Number(n, 1..=2)] | [Number(n, 1..=2), Month] | [MonthName(n)] => {
            Season::new(Frequency::Monthly, n)
        }
        _ => None,
    }
}

/// The quarter that runs from one month to another.
fn quarter_of(first: i32, last: i32) -> Option<Season> {
    Season::new(Frequency::Quarterly, last / 3).filter(|_| last % 3 == 0 && first + 2 == last)
}

fn season_and_year(tokens: &[Token]) -> Option<Time> {
    let join = |year: Token, season: &[Token]| {
        let season = season_from(season.strip_prefix(&[Token::Year]).unwrap_or(season))?;
        // "12M10" and "3M 15" are maturities, not months.
        let is_short = !matches!(year, Token::Number(_, 4));
        season.of(full_year(year).filter(|_| !(is_short && tokens.contains(&Token::Month)))?)
    };
    let ((&first, after), (&last, before)) = (tokens.split_first()?, tokens.split_last()?);
    join(first, after).or_else(|| join(last, before))
}

/// Two digits stand for 1950 to 2049.
fn full_year(token: Token) -> Option<i32> {
    match token {
        Token::Number(year, 4) => Some(year),
        Token::Number(year, 2) => Some(year + if year < 50 { 2000 } else { 1900 }),
        _ => None,
    }
}
