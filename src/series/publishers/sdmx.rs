//! SDMX tables as CSV, in three layouts: a service's reply, with a row an observation; a bulk file with
//! the periods across; and a flat bulk file, in which a label follows each code after a colon.

use std::collections::BTreeMap;

use csv::{ByteRecord, ReaderBuilder};

use super::Feed;
use crate::series::import::quarterly::quarterly;
use crate::series::import::{Frequency, RawSeries, Time};
use crate::series::places::{self, Place};
use crate::series::{Aggregation, Series};

/// A feed's series for one country, by the quarter.
pub(crate) struct Found<'a> {
    pub feed: &'a Feed,
    pub place: &'static Place,
    pub series: Series,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("line {0} is cut off, or does not fit the headings")]
    Ragged(u64),
    #[error("“{text}” in line {line} is not {wanted}")]
    Cell { text: String, line: u64, wanted: &'static str },
    #[error("it has two different values of {key} for {area} in {time}")]
    Repeated { key: String, area: String, time: Time },
}

/// One feed's observations, by the area's code.
type Areas = BTreeMap<String, BTreeMap<Time, f64>>;

/// The series of these feeds that a table holds. Aggregates are left out.
pub(crate) fn pick<'a>(table: &[u8], feeds: &[&'a Feed]) -> Result<Vec<Found<'a>>, Fault> {
    if feeds.is_empty() {
        return Ok(vec![]);
    }
    let mut reader = ReaderBuilder::new().from_reader(table);
    let headings = reader.byte_headers().cloned().unwrap_or_default();
    let layout = Layout::of(&headings);
    let mut filters: Vec<_> = feeds.iter().filter_map(|feed| Filter::of(feed, &headings)).collect();
    let mut row = ByteRecord::new();
    let ragged = |error: csv::Error| Fault::Ragged(error.position().map_or(0, csv::Position::line));
    while !filters.is_empty() && reader.read_byte_record(&mut row).map_err(ragged)? {
        filters.iter_mut().try_for_each(|filter| filter.take(&row, &layout))?;
    }
    Ok(filters.iter().flat_map(Filter::found).collect())
}

/// A cell without any label: `ES` of `ES: Spain`.
fn code(row: &ByteRecord, column: usize) -> &str {
    let cell = row.get(column).and_then(|cell| cell.split(|&byte| byte == b':').next());
    cell.and_then(|cell| str::from_utf8(cell).ok()).unwrap_or_default().trim()
}

fn column(headings: &ByteRecord, name: &str) -> Option<usize> {
    (0..headings.len()).find(|&at| code(headings, at) == name)
}

/// `2025-Q3` or `2025-09`.
fn period(text: &str) -> Option<Time> {
    let (year, part) = text.split_once('-').filter(|(year, _)| year.len() == 4)?;
    let (frequency, number) = match part.strip_prefix('Q') {
        Some(number) => (Frequency::Quarterly, number),
        None => (Frequency::Monthly, part.trim_start_matches('M')),
    };
    Time::within(year.parse().ok()?, frequency, number.parse().ok()?)
}

fn parsed<T>(
    row: &ByteRecord,
    column: usize,
    wanted: &'static str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>, Fault> {
    let text = code(row, column);
    if matches!(text, "" | "NaN" | "NA") {
        return Ok(None);
    }
    let line = row.position().map_or(0, csv::Position::line);
    let shown = || text.chars().filter(|c| !c.is_control()).take(40).collect();
    parse(text).map(Some).ok_or_else(|| Fault::Cell { text: shown(), line, wanted })
}

struct Layout {
    multiplier: Option<usize>,
    /// The columns of the period and the value, where a row is one observation.
    down: Option<(usize, usize)>,
    across: Vec<(usize, Time)>,
}

impl Layout {
    fn of(headings: &ByteRecord) -> Self {
        Self {
            multiplier: column(headings, "UNIT_MULT"),
            down: column(headings, "TIME_PERIOD").zip(column(headings, "OBS_VALUE")),
            across: (0..headings.len()).filter_map(|at| Some((at, period(code(headings, at))?))).collect(),
        }
    }

    /// In the feed's unit.
    fn observations(&self, row: &ByteRecord, feed: &Feed) -> Result<Vec<(Time, f64)>, Fault> {
        let power = |text: &str| text.parse().ok().filter(|power| (-18..=18).contains(power));
        let multiplier = self.multiplier.map_or(Ok(None), |at| parsed(row, at, "a power of ten", power))?;
        let dated = match self.down {
            Some((time, value)) => parsed(row, time, "a month or a quarter", period)?.map(|at| (value, at)),
            None => None,
        };
        let mut observations = vec![];
        for &(column, time) in dated.iter().chain(&self.across) {
            let value = parsed(row, column, "a number", |text| text.parse::<f64>().ok())?;
            observations.extend(value.map(|value| (time, feed.rescaled(value, multiplier))));
        }
        Ok(observations)
    }
}

/// Gathers one feed's rows.
struct Filter<'a> {
    feed: &'a Feed,
    area: usize,
    codes: Vec<(usize, &'a str)>,
    areas: Areas,
}

impl<'a> Filter<'a> {
    /// `None` if the table lacks one of the feed's columns.
    fn of(feed: &'a Feed, headings: &ByteRecord) -> Option<Self> {
        let codes = feed.codes.iter().map(|(name, codes)| Some((column(headings, name)?, codes.as_str())));
        let codes = codes.collect::<Option<_>>()?;
        Some(Self { feed, area: column(headings, &feed.area)?, codes, areas: Areas::new() })
    }

    fn take(&mut self, row: &ByteRecord, layout: &Layout) -> Result<(), Fault> {
        if !self.codes.iter().all(|&(at, codes)| codes.split('+').any(|one| one == code(row, at))) {
            return Ok(());
        }
        let given = code(row, self.area);
        let area = match places::by_code(given) {
            Some(place) => place.code,
            None if self.feed.euro_area.iter().any(|area| area == given) => given,
            None => return Ok(()),
        };
        let values = self.areas.entry(area.to_owned()).or_default();
        for (time, value) in layout.observations(row, self.feed)? {
            if values.insert(time, value).is_some_and(|earlier| earlier != value) {
                return Err(Fault::Repeated { key: self.feed.key.clone(), area: area.to_owned(), time });
            }
        }
        Ok(())
    }

    fn found(&self) -> impl Iterator<Item = Found<'a>> {
        let of = |area: &str| self.areas.get(area).into_iter().flatten().map(|(&time, &value)| (time, value));
        places::ALL.iter().filter(|place| self.feed.covers(place)).filter_map(move |place| {
            let mut values: BTreeMap<_, _> = of(place.code).collect();
            let has_euro = |time: Time| place.euro_since.is_some_and(|year| year <= time.quarter().year());
            let common = self.feed.euro_area.iter().flat_map(|area| of(area));
            values.extend(common.filter(|&(time, _)| has_euro(time)));
            Some(Found { feed: self.feed, place, series: quarterly_means(&values)? })
        })
    }
}

/// A quarter that lacks a month is dropped.
fn quarterly_means(values: &BTreeMap<Time, f64>) -> Option<Series> {
    let frequency = values.keys().next()?.frequency;
    let alike = values.iter().filter(|(time, _)| time.frequency == frequency);
    let points: Vec<_> = alike.map(|(&time, &value)| (time, Some(value))).collect();
    let means = quarterly(&RawSeries::new(vec![], frequency, &points), Aggregation::Mean).ok()?.series;
    // A mean's endless digits would treble the length of a link.
    let short =
        |value: f64| if frequency == Frequency::Monthly { (value * 1e4).round() / 1e4 } else { value };
    Series::new(means.first(), means.values().iter().map(|value| value.map(short)))
}
