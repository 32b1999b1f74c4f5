//! Imported series put on a model's calendar. A quarter is kept only if the data covers all of it.

mod changes;

use super::{Frequency, RawSeries, Time};
use crate::series::{Aggregation, Dataset, Quarter, Role, Series, Year};

/// As in a link: five centuries of quarters.
const MOST_PERIODS: i32 = 2_000;
/// The longest run of days without a value that holidays can explain.
const LONGEST_HOLIDAY: i32 = 14;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Unusable {
    #[error("it has no values")]
    Empty,
    #[error("it is annual, and quarterly or more frequent data is needed")]
    Annual,
    #[error("it covers no quarter completely")]
    NoWholeQuarter,
    #[error("it spans more than {MOST_PERIODS} periods")]
    TooLong,
}

/// A series made quarterly.
pub struct Quarterly {
    pub series: Series,
    /// Quarters that had some values, but not all.
    pub dropped: Vec<Quarter>,
}

impl Aggregation {
    pub const ALL: [Self; 3] = [Self::Mean, Self::Sum, Self::Last];

    pub fn key(self) -> &'static str {
        match self {
            Self::Mean => "mean",
            Self::Sum => "sum",
            Self::Last => "last",
        }
    }

    pub fn label(self) -> &'static str {
        if self == Self::Last { "last value" } else { self.key() }
    }

    fn of(self, values: &[(Time, f64)]) -> f64 {
        let (last, sum) = (values[values.len() - 1].1, values.iter().map(|(_, value)| value).sum::<f64>());
        match self {
            // Rounding in the sum must not move a constant.
            Self::Mean if values.iter().all(|&(_, value)| value == last) => last,
            Self::Mean => sum / values.len() as f64,
            Self::Sum => sum,
            Self::Last => last,
        }
    }
}

/// Gives a series to a role. Returns a notice if it had to be aggregated or, as a rate listed by its dates of
/// change, carried forward.
pub fn assign(
    data: &mut Dataset,
    role: &Role,
    raw: &RawSeries,
    aggregation: Aggregation,
) -> Result<Option<String>, Unusable> {
    let mut added = Dataset::default();
    let mut notice = None;
    if raw.frequency == Frequency::Annual && role.accepts_annual {
        let points: Vec<_> = raw.observations().map(|(time, value)| (Year(time.index), value)).collect();
        let series = Series::from_points(&points).ok_or(Unusable::Empty)?;
        if series.last() - series.first() >= MOST_PERIODS {
            return Err(Unusable::TooLong);
        }
        added.annual.insert(role.key.to_owned(), series);
    } else if let Some(daily) = changes::carried_forward(role, raw) {
        let made = quarterly(&daily, aggregation)?;
        notice = made.notice(role.label, &daily, aggregation).map(|notice| {
            let end = made.series.last();
            format!("{notice} Each rate was carried forward to the next date of change, and the last to the end of {end}.")
        });
        added.quarterly.insert(role.key.to_owned(), made.series);
    } else {
        let made = quarterly(raw, aggregation)?;
        notice = made.notice(role.label, raw, aggregation);
        added.quarterly.insert(role.key.to_owned(), made.series);
    }
    data.add(&added);
    Ok(notice)
}

pub fn quarterly(raw: &RawSeries, aggregation: Aggregation) -> Result<Quarterly, Unusable> {
    let (first, last) = raw.span().ok_or(Unusable::Empty)?;
    if raw.frequency == Frequency::Annual {
        return Err(Unusable::Annual);
    }
    if last.quarter() - first.quarter() >= MOST_PERIODS {
        return Err(Unusable::TooLong);
    }
    let observations: Vec<_> = raw.observations().collect();
    let days = Days::of(raw, first, last);
    let (mut points, mut dropped) = (vec![], vec![]);
    for values in observations.chunk_by(|a, b| a.0.quarter() == b.0.quarter()) {
        let is_whole = match raw.frequency {
            Frequency::Daily => days.cover(values),
            Frequency::Monthly => values.len() == 3,
            _ => true,
        };
        if is_whole {
            points.push((values[0].0.quarter(), aggregation.of(values)));
        } else {
            dropped.push(values[0].0.quarter());
        }
    }
    Ok(Quarterly { series: Series::from_points(&points).ok_or(Unusable::NoWholeQuarter)?, dropped })
}

impl Quarterly {
    pub fn notice(&self, name: &str, raw: &RawSeries, aggregation: Aggregation) -> Option<String> {
        let (from, by) = (raw.frequency_name(), aggregation.label());
        let listed: Vec<_> = self.dropped.iter().take(4).map(Quarter::to_string).collect();
        let dropped = match (listed.join(", "), self.dropped.len() - listed.len()) {
            _ if listed.is_empty() => String::new(),
            (list, 0) => format!(" Dropped as incomplete: {list}."),
            (list, more) => format!(" Dropped as incomplete: {list} and {more} more."),
        };
        (raw.frequency < Frequency::Quarterly)
            .then(|| format!("{name}: {from} values were made quarterly by their {by}.{dropped}"))
    }
}

/// The rhythm of a series of dates.
struct Days {
    first: i32,
    last: i32,
    step: i32,
    has_weekends: bool,
}

fn is_weekend(day: i32) -> bool {
    day % 7 < 2
}

impl Days {
    fn of(raw: &RawSeries, first: Time, last: Time) -> Self {
        let has_weekends = raw.observations().any(|(time, _)| is_weekend(time.index));
        Self { first: first.index, last: last.index, step: raw.usual_step(), has_weekends }
    }

    /// Whether these values, all of one quarter, leave no more of it out than weekends and holidays do.
    fn cover(&self, values: &[(Time, f64)]) -> bool {
        let quarter = values[0].0.at(Frequency::Quarterly);
        let (start, end) = (quarter.day(), Time { index: quarter.index + 1, ..quarter }.day());
        let days = || [start - 1].into_iter().chain(values.iter().map(|(time, _)| time.index)).chain([end]);
        let has_hole = days().zip(days().skip(1)).any(|(from, to)| to - from > LONGEST_HOLIDAY + 1);
        // Where the series itself starts or ends, only New Year or one closing holiday may be lacking.
        let is_cut = |lacking: std::ops::Range<i32>, holidays| match (self.step, self.has_weekends) {
            (1, false) => lacking.filter(|&day| !is_weekend(day)).count() > holidays,
            (step, _) => lacking.len() as i32 >= step,
        };
        !(has_hole || is_cut(start..self.first, 2) || is_cut(self.last + 1..end, 1))
    }
}
