//! The periods of a format that lists them apart from its values, and the series made with them.

use std::collections::{HashMap, HashSet};

use serde_json::Value;

use crate::series::import::cells::number::{is_missing, number};
use crate::series::import::cells::period::Stamp;
use crate::series::import::cells::timeline::{Undecided, resolve};
use crate::series::import::cells::unit::{Unit, counted, stamp_in};
use crate::series::import::collector::{Collector, Point};
use crate::series::import::obstacle::Obstacle;
use crate::series::import::{DecimalMark, Frequency, ImportError, Label, Options, Question, Spot, Time};

pub struct Periods {
    /// One for each text. `None` where the text is no period, which has had its notice.
    pub times: Vec<Option<Time>>,
    /// Whether they are of the frequency that the file declares, so that none is to be inferred.
    is_declared: bool,
}

pub fn stamps(texts: &[&str], declared: Option<Unit>) -> Vec<Option<Stamp>> {
    let unit = counted(declared, texts.iter().copied());
    texts.iter().map(|text| stamp_in(text, unit)).collect()
}

impl Periods {
    /// `texts` are what the `stamps` are called in messages.
    pub fn new(
        texts: &[&str],
        stamps: &[Option<Stamp>],
        declared: Option<Unit>,
        options: &Options,
        collector: &mut Collector,
    ) -> Result<Self, ImportError> {
        let (places, found): (Vec<_>, Vec<_>) =
            stamps.iter().enumerate().filter_map(|(place, stamp)| Some((place, (*stamp)?))).unzip();
        let spot = |place: usize| Spot::new(1, place as u32 + 1, texts[place]);
        let timeline = resolve(&found, options.dates)
            .map_err(|Undecided(at)| ImportError::Ambiguous(Question::DateOrder(spot(places[at]))))?;
        let mut times = vec![None; stamps.len()];
        places.iter().zip(timeline.times).for_each(|(&place, time)| times[place] = time);
        let odd = timeline.odd.first().map(|&(at, obstacle)| (places[at], obstacle));
        // Half-years may be given by their first month or day.
        let halves = places
            .first()
            .filter(|_| declared == Some(Unit::Half))
            .map(|&place| (place, Obstacle::HalfYears));
        if let Some((place, obstacle)) = halves.or(odd.filter(|_| times.iter().all(Option::is_none))) {
            return Err(ImportError::obstacle(obstacle, format_args!("“{}”", spot(place).text)));
        }
        timeline.notice.into_iter().for_each(|notice| collector.notice(notice));
        let mut left_out = (0..times.len()).filter(|&place| times[place].is_none());
        if let Some(first) = left_out.next() {
            let cause = match odd {
                Some((place, obstacle)) if place == first => format!("{} cannot be used", obstacle.periods()),
                _ => "it is not a period".to_owned(),
            };
            let others = match (left_out.clone().count(), left_out.next_back()) {
                (count, Some(last)) => {
                    format!(" So were those at {count} more, up to “{}”.", spot(last).text)
                }
                _ => String::new(),
            };
            collector
                .notice(format!("The numbers at “{}” were left out: {cause}.{others}", spot(first).text));
        }
        let is_declared =
            declared.and_then(Unit::frequency).is_some_and(|frequency| obey(frequency, &mut times));
        Ok(Self { times, is_declared })
    }

    /// The places of two texts that are one period.
    pub fn repeated(&self) -> Option<(usize, usize)> {
        let mut seen = HashMap::new();
        self.times.iter().enumerate().find_map(|(place, time)| Some((seen.insert((*time)?, place)?, place)))
    }

    /// Adds the series that has these values, one for each text.
    pub fn add(
        &self,
        labels: &[Label],
        values: impl IntoIterator<Item = Option<f64>>,
        collector: &mut Collector,
    ) -> Result<(), ImportError> {
        let points = self.times.iter().zip(values).filter_map(|(time, value)| Some(((*time)?, value)));
        let mut points: Vec<Point> = points.collect();
        points.sort_by_key(|&(time, value)| (time, value.is_none()));
        let conflicts =
            |pair: &&[Point]| pair[0].0 == pair[1].0 && pair[1].1.is_some() && pair[0].1 != pair[1].1;
        if let Some(pair) = points.windows(2).find(conflicts) {
            let name = labels.iter().map(|label| label.text.as_str()).collect::<Vec<_>>().join(", ");
            return Err(ImportError::damaged("table", format!("{} has two values in “{name}”", pair[0].0)));
        }
        points.dedup_by_key(|point| point.0);
        if self.is_declared {
            collector.add_declared(labels, &points)
        } else {
            collector.add(labels, &points)
        }
    }
}

/// Makes dates and months the periods that they are declared to stand for, unless two would be one.
fn obey(frequency: Frequency, times: &mut [Option<Time>]) -> bool {
    let written: HashSet<_> = times.iter().flatten().copied().collect();
    let can_stand_for =
        |time: &Time| time.frequency == frequency || time.frequency < frequency.min(Frequency::Quarterly);
    let obeys = written.iter().all(can_stand_for)
        && written.iter().map(|time| time.at(frequency)).collect::<HashSet<_>>().len() == written.len();
    if obeys {
        times.iter_mut().flatten().for_each(|time| *time = time.at(frequency));
    }
    obeys
}

/// A value that a format gives as text, with a decimal point. The error is the text.
pub fn value(text: &str) -> Result<Option<f64>, &str> {
    number(text.trim(), DecimalMark::Point).map(Some).or_else(|| is_missing(text).then_some(None)).ok_or(text)
}

/// A value in JSON, which may be missing or given as text. `None` if it is neither.
pub fn json_value(given: &Value) -> Option<Option<f64>> {
    match given {
        Value::Null => Some(None),
        Value::String(text) => value(text).ok(),
        _ => given.as_f64().map(Some),
    }
}

/// A series that carries its own periods.
#[derive(Default)]
pub struct Listed {
    pub labels: Vec<Label>,
    pub unit: Option<Unit>,
    pub periods: Vec<String>,
    pub values: Vec<Option<f64>>,
}

/// A series whose periods cannot be used is left out with a notice, unless all are so.
pub fn add_listed(
    series: impl IntoIterator<Item = Result<Listed, ImportError>>,
    options: &Options,
    collector: &mut Collector,
) -> Result<(), ImportError> {
    let (mut has_any, mut refusal) = (false, None);
    for listed in series {
        let Listed { labels, unit, periods, values } = listed?;
        let texts: Vec<_> = periods.iter().map(String::as_str).collect();
        match Periods::new(&texts, &stamps(&texts, unit), unit, options, collector) {
            Err(error @ ImportError::Unsupported(_)) => refusal = refusal.or(Some(error)),
            periods => {
                let periods = periods?;
                has_any |= periods.times.iter().any(Option::is_some);
                periods.add(&labels, values, collector)?;
            }
        }
    }
    match refusal {
        Some(ImportError::Unsupported(what)) if has_any => {
            collector.notice(format!("Some series were left out: they are {what}."))
        }
        Some(error) => return Err(error),
        None => {}
    }
    Ok(())
}
