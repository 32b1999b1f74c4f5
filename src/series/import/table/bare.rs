//! Whether bare numbers are periods. Amounts can look like years or a spreadsheet's dates, so with no heading
//! to vouch for them they must be in order and evenly spaced.

use std::collections::BTreeSet;

use crate::series::import::cells::period::Stamp;
use crate::series::import::cells::spacing::spacing;
use crate::series::import::cells::timeline::resolve;
use crate::series::import::cells::unit::Unit;
use crate::series::import::cells::words::{TIME, Vocabulary, folded};
use crate::series::import::obstacle::Obstacle;
use crate::series::import::{DateOrder, Frequency, Time};

/// Words that go with a word for time and leave it a heading of periods.
const QUALIFIER: Vocabulary = Vocabulary(
    "observation obs ref reference reporting calendar fiscal effective value end ending ended start of and as the id code no",
);
/// Words that make a rate of one: "income per year".
const PER: Vocabulary = Vocabulary("per pro par por a on");
/// A spreadsheet's count of days in the year 2100.
const LAST_SERIAL: i32 = 73_415;

/// What the text before a line's first period says of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    Nothing,
    /// It has a word for time among others: "Survey year", but also "Time deposits".
    Loose,
    /// "Year" or "Month", and no more.
    Unit,
    /// "Date" or "Reference period", and no more.
    Date,
}

impl Naming {
    pub fn of(heading: &str, by_column: bool) -> Self {
        // In a corner cell such as "geo\time", the periods across are named last.
        let heading = heading.rsplit('\\').next().filter(|_| !by_column).unwrap_or(heading);
        let text = folded(heading);
        let words = || text.split(' ');
        let is_time = |word: &str| TIME.has(word) || Unit::of_word(word).is_some();
        // At the start of a row, "AR" and "K." are more likely a state and a name.
        let is_initials = !by_column && heading.is_ascii() && text.len() <= 2;
        if is_initials || !words().any(is_time) || words().any(|word| PER.has(word)) {
            Self::Nothing
        } else if words().all(|word| is_time(word) || QUALIFIER.has(word)) {
            if words().any(|word| TIME.has(word)) { Self::Date } else { Self::Unit }
        } else if words().count() <= 3 {
            Self::Loose
        } else {
            Self::Nothing
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Periods,
    /// In order, and evenly spaced but for some gaps.
    Gapped,
    /// Not to be read, but worth naming if the table has no other periods.
    Doubtful(Obstacle),
    Amounts,
}

pub fn judge(stamps: &[Stamp], naming: Naming) -> Verdict {
    let is_day_count =
        |stamp: &Stamp| matches!(stamp, Stamp::Serial(n) if *n >= 22_000 || !(1..=4).contains(&(n % 10)));
    let has_day_counts = stamps.iter().any(is_day_count);
    if naming >= Naming::Unit && !has_day_counts {
        return Verdict::Periods;
    }
    let Some(run) = Run::of(stamps) else { return Verdict::Amounts };
    if has_day_counts {
        let is_likely = stamps.iter().all(|stamp| !matches!(stamp, Stamp::Serial(LAST_SERIAL..)));
        let dates = || run.distinct.iter().copied();
        return match naming {
            Naming::Date if is_likely => Verdict::Periods,
            _ if !is_likely || !run.is_ordered || run.distinct.len() < 2 => Verdict::Amounts,
            Naming::Unit if spacing(dates()).is_some() || run.steps().all(|step| step == 7) => {
                Verdict::Periods
            }
            _ if run.are_whole_months_apart() => Verdict::Periods,
            _ => Verdict::Doubtful(Obstacle::DayCounts),
        };
    }
    let (usual, longest): (&[i32], _) = match run.frequency {
        Frequency::Daily => (&[], 0),
        Frequency::Monthly => (&[1, 3, 6, 12], 1),
        Frequency::Quarterly => (&[1, 4], 1),
        Frequency::Annual => (&[1, 5, 10], if run.distinct.len() > 2 { 25 } else { 10 }),
    };
    let first = run.steps().next().unwrap_or(1);
    let is_even = run.steps().all(|step| step == first) && (first <= longest || usual.contains(&first));
    let is_usual =
        |&usual: &i32| 2 * run.steps().filter(|&step| step == usual).count() >= run.steps().count();
    match run.frequency {
        // Eight digits that make a date are seldom an amount, and working days are not evenly spaced.
        Frequency::Daily if run.is_ordered => Verdict::Periods,
        _ if run.is_ordered && is_even => Verdict::Periods,
        Frequency::Annual if run.is_ordered && naming == Naming::Loose => Verdict::Periods,
        _ if run.is_ordered && usual.iter().any(is_usual) => Verdict::Gapped,
        Frequency::Annual => Verdict::Doubtful(Obstacle::UnevenYears),
        _ => Verdict::Amounts,
    }
}

/// The periods of a line that are of its commonest frequency.
struct Run {
    frequency: Frequency,
    distinct: Vec<Time>,
    /// They rise or fall throughout or, where they start again for each series, mostly go to a neighbour.
    is_ordered: bool,
}

impl Run {
    fn of(stamps: &[Stamp]) -> Option<Self> {
        let mut times: Vec<_> =
            resolve(stamps, Some(DateOrder::DayFirst)).ok()?.times.into_iter().flatten().collect();
        let count = |frequency: &Frequency| times.iter().filter(|time| time.frequency == *frequency).count();
        let all = [Frequency::Daily, Frequency::Monthly, Frequency::Quarterly, Frequency::Annual];
        let frequency = all.into_iter().max_by_key(count).filter(|most| count(most) > 0)?;
        times.retain(|time| time.frequency == frequency);
        times.dedup();
        let distinct: Vec<_> = times.iter().copied().collect::<BTreeSet<_>>().into_iter().collect();
        let rank = |time| distinct.partition_point(|other| *other < time);
        let neighbours = times.windows(2).filter(|pair| rank(pair[0]).abs_diff(rank(pair[1])) == 1).count();
        let is_ordered = times.is_sorted()
            || times.iter().rev().is_sorted()
            || (times.len() > distinct.len() && 2 * neighbours + 1 >= times.len());
        Some(Self { frequency, distinct, is_ordered })
    }

    fn steps(&self) -> impl Iterator<Item = i32> {
        self.distinct.windows(2).map(|pair| pair[1].index - pair[0].index)
    }

    /// Three or more first or last days of months, equally many months apart: amounts do not fall so.
    fn are_whole_months_apart(&self) -> bool {
        let on_firsts = |shift| {
            let days = self.distinct.iter().map(|&day| Time { index: day.index + shift, ..day });
            days.into_iter().all(|day| day.day_of_month() == 1)
        };
        let months: BTreeSet<_> =
            self.distinct.windows(2).map(|pair| pair[1].month() - pair[0].month()).collect();
        self.distinct.len() > 2 && months.len() == 1 && (on_firsts(0) || on_firsts(1))
    }
}
