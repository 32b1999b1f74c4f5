//! A run of stamps made into periods. Most of what one stamp leaves open, the others settle.

use std::collections::{BTreeSet, HashSet};

use super::period::Stamp;
use super::spacing::spacing;
use crate::series::import::obstacle::Obstacle;
use crate::series::import::{DateOrder, Frequency, Time};

pub const WEEKS_NOTICE: &str = "Numbered weeks were read as ISO weeks, and dated by their Thursdays.";

pub struct Timeline {
    /// One a stamp: `None` where it does not fit with the rest.
    pub times: Vec<Option<Time>>,
    /// The places, rising, of periods that are understood but of no use. These too have no time.
    pub odd: Vec<(usize, Obstacle)>,
    pub notice: Option<&'static str>,
}

/// The place of a date that could have the day or the month first.
pub struct Undecided(pub usize);

pub fn resolve(stamps: &[Stamp], order: Option<DateOrder>) -> Result<Timeline, Undecided> {
    let stamps = &with_split_years(stamps)[..];
    let (order, mut notice) = order.map_or_else(|| date_order(stamps), |order| Ok((order, None)))?;
    let numbering = Numbering::of(stamps);
    let serials = || stamps.iter().filter_map(|s| if let Stamp::Serial(n) = s { Some(*n) } else { None });
    let serials_are_quarters = serials().all(|n| (1..=4).contains(&(n % 10)) && n < 22_000);
    if !serials_are_quarters {
        notice = Some("Five-digit periods were read as a spreadsheet's dates, counted from 1900.");
    }
    if stamps.iter().any(|stamp| matches!(stamp, Stamp::Week(_))) {
        notice = Some(WEEKS_NOTICE);
    }
    let mut last_year = None;
    let time = |stamp: &Stamp| {
        let time = match *stamp {
            Stamp::Known(time) | Stamp::Week(time) => Some(time),
            Stamp::Odd(..) => {
                last_year = None;
                None
            }
            Stamp::Date { day_first, .. } if order == DateOrder::DayFirst => day_first,
            Stamp::Date { month_first, .. } => month_first,
            Stamp::Numbered { year, part, digits, dotted } => {
                numbering.time(year, part, digits == 1 && dotted)
            }
            Stamp::Serial(n) if serials_are_quarters => Time::within(n / 10, Frequency::Quarterly, n % 10),
            // Spreadsheets count from 1, and take 1900 for a leap year.
            Stamp::Serial(days) => Some(Time::day_after(1900, days - 2)),
            Stamp::Season(season) => season.of(last_year?),
        }?;
        last_year = Some(time.at(Frequency::Annual).index);
        // Among 2015.25 and 2015.5, a bare 2015 is the first quarter.
        let is_first = numbering == Numbering::Fractions && time.frequency == Frequency::Annual;
        Some(if is_first { time.at(Frequency::Quarterly) } else { time })
    };
    let odd = stamps.iter().enumerate().filter_map(|(at, stamp)| match stamp {
        Stamp::Odd(obstacle, _) => Some((at, *obstacle)),
        _ => None,
    });
    Ok(Timeline { times: stamps.iter().map(time).collect(), odd: odd.collect(), notice })
}

/// 2008/09 is a financial year if it stands beside 2007/08 or 2009/10, and 2008 has no other month.
fn with_split_years(stamps: &[Stamp]) -> Vec<Stamp> {
    // The year, and whether the next one follows it.
    let shape = |stamp: &Stamp| match *stamp {
        Stamp::Odd(Obstacle::SplitYears, year) => Some((year, true)),
        Stamp::Numbered { year, part, digits, dotted } => {
            Some((year, digits == 2 && !dotted && part == (year + 1) % 100))
        }
        Stamp::Known(Time { frequency: Frequency::Monthly, index }) => {
            Some((index / 12, index % 12 + 1 == (index / 12 + 1) % 100))
        }
        _ => None,
    };
    let shapes: HashSet<_> = stamps.iter().filter_map(shape).collect();
    let is_alone = |year| shapes.contains(&(year, true)) && !shapes.contains(&(year, false));
    let is_split = |&(year, _): &(i32, bool)| is_alone(year) && (is_alone(year - 1) || is_alone(year + 1));
    let split = |stamp| shape(stamp).filter(is_split).map(|(year, _)| Stamp::Odd(Obstacle::SplitYears, year));
    stamps.iter().map(|stamp| split(stamp).unwrap_or(*stamp)).collect()
}

fn date_order(stamps: &[Stamp]) -> Result<(DateOrder, Option<&'static str>), Undecided> {
    let dates = stamps.iter().enumerate().filter_map(|(at, stamp)| match *stamp {
        Stamp::Date { day_first, month_first } => Some((at, day_first, month_first)),
        _ => None,
    });
    let only_day_first = dates.clone().filter(|(_, _, month_first)| month_first.is_none()).count();
    let only_month_first = dates.clone().filter(|(_, day_first, _)| day_first.is_none()).count();
    if only_month_first > only_day_first {
        return Ok((DateOrder::MonthFirst, None));
    }
    let open = dates.clone().find(|(_, day_first, month_first)| day_first != month_first);
    let Some((at, ..)) = open.filter(|_| only_day_first == 0) else { return Ok((DateOrder::DayFirst, None)) };
    // Over more than a year, one reading gives every month or quarter, and the other a few days each January.
    let is_even = |times: BTreeSet<Time>| {
        let years =
            times.first().zip(times.last()).map(|(first, last)| (first.month() / 12, last.month() / 12));
        years.is_some_and(|(first, last)| first < last)
            && times.len() > 4
            && spacing(times.iter().copied()).is_some()
    };
    let by_day = is_even(dates.clone().filter_map(|(_, time, _)| time).collect());
    match (by_day, is_even(dates.filter_map(|(_, _, time)| time).collect())) {
        (true, false) => {
            Ok((DateOrder::DayFirst, Some("Dates were read day first, which spaces them evenly.")))
        }
        (false, true) => {
            Ok((DateOrder::MonthFirst, Some("Dates were read month first, which spaces them evenly.")))
        }
        _ => Err(Undecided(at)),
    }
}

/// What the number after the year counts.
#[derive(Clone, Copy, PartialEq)]
enum Numbering {
    Quarters,
    Months,
    /// Months that went through a spreadsheet as decimals, so that October is 2015.1.
    DecimalMonths,
    Fractions,
}

impl Numbering {
    fn of(stamps: &[Stamp]) -> Self {
        let parts = || {
            stamps.iter().filter_map(|stamp| match *stamp {
                Stamp::Numbered { year, part, digits, .. } => Some((year, part, digits)),
                _ => None,
            })
        };
        let has_years = parts().zip(parts().skip(1)).any(|(one, next)| one.0 != next.0);
        let is_padded = parts().any(|(_, part, digits)| part < 10 && digits == 2);
        if parts().any(|(_, part, _)| matches!(part, 25 | 75)) {
            Self::Fractions
        } else if parts().all(|(_, part, _)| part <= 4) && (has_years || !is_padded) {
            Self::Quarters
        } else if is_padded {
            Self::DecimalMonths
        } else {
            Self::Months
        }
    }

    fn time(self, year: i32, part: i32, in_tenths: bool) -> Option<Time> {
        let hundredths = if in_tenths { 10 * part } else { part };
        match self {
            Self::Quarters => Time::within(year, Frequency::Quarterly, part),
            Self::Months => Time::within(year, Frequency::Monthly, part),
            Self::DecimalMonths => Time::within(year, Frequency::Monthly, hundredths),
            Self::Fractions if hundredths % 25 == 0 => {
                Time::within(year, Frequency::Quarterly, hundredths / 25 + 1)
            }
            Self::Fractions => None,
        }
    }
}
