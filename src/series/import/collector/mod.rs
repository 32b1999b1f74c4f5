//! Gathers the series of a file, whatever its format: finds their frequency, joins those that are
//! split by season, and keeps their names apart.

mod frequency;
mod parts;
mod seasons;

use std::collections::HashMap;

use super::limits::Limit;
use super::{ImportError, Imported, Label, RawSeries, Time};

pub type Point = (Time, Option<f64>);

/// More notices than this are only counted.
const MOST_NOTICES: usize = 60;

#[derive(Default)]
pub struct Collector {
    series: Vec<RawSeries>,
    notices: Vec<String>,
    unshown_notices: usize,
    /// The name of the sheet or packed file being read, if it is one of several.
    part: Option<String>,
    pub guessed_encoding: bool,
    values: usize,
    name_bytes: usize,
}

impl Collector {
    pub fn notice(&mut self, notice: impl Into<String>) {
        let notice = notice.into();
        if self.notices.contains(&notice) {
            return;
        }
        if self.notices.len() < MOST_NOTICES {
            self.notices.push(notice);
        } else {
            self.unshown_notices += 1;
        }
    }

    /// A notice that gives a row or a column, which means nothing without its sheet.
    pub fn notice_of_place(&mut self, notice: String) {
        let placed = self.part.as_ref().map(|part| format!("In “{part}”: {notice}"));
        self.notice(placed.unwrap_or(notice));
    }

    pub fn has_other_parts(&self) -> bool {
        self.part.is_some()
    }

    /// Whether there is room for so many more series of this length.
    pub fn reserve(&self, series: usize, length: usize) -> Result<(), ImportError> {
        Limit::Series.check(self.series.len().saturating_add(series))?;
        Limit::Values.check(self.values.saturating_add(series.saturating_mul(length)))
    }

    /// `points` are sorted, with no period twice. Each frequency among them gives a series.
    pub fn add(&mut self, labels: &[Label], points: &[Point]) -> Result<(), ImportError> {
        let has_values = |points: &[Point]| points.iter().any(|(_, value)| value.is_some());
        // A series that is missing throughout is kept, unless it has no name or is a year heading its quarters.
        let keeps_empty = !labels.is_empty() && !has_values(points);
        let runs = points.chunk_by(|a, b| a.0.frequency == b.0.frequency);
        let series = frequency::settle(runs.filter(|points| keeps_empty || has_values(points)));
        series.iter().try_for_each(|points| self.keep(labels, points))
    }

    /// As [`add`](Self::add), for periods that the file declares to be of the frequency that they have.
    pub fn add_declared(&mut self, labels: &[Label], points: &[Point]) -> Result<(), ImportError> {
        points
            .chunk_by(|a, b| a.0.frequency == b.0.frequency)
            .try_for_each(|points| self.keep(labels, points))
    }

    fn keep(&mut self, labels: &[Label], points: &[Point]) -> Result<(), ImportError> {
        self.reserve(1, points.len())?;
        self.values += points.len();
        self.name_bytes += labels.iter().map(Label::bytes).sum::<usize>();
        Limit::TextBytes.check(self.name_bytes)?;
        self.series.push(RawSeries::new(labels.to_vec(), points[0].0.frequency, points));
        Ok(())
    }

    pub fn finish(mut self) -> Result<Imported, ImportError> {
        let mut series = seasons::join(self.series);
        if series.iter().all(|one| one.span().is_none()) {
            return Err(ImportError::NoNumbers);
        }
        let mut seen = HashMap::new();
        for one in &mut series {
            if one.labels.is_empty() {
                one.labels.push(Label::new("Series"));
            }
            let count = seen.entry((one.name(), one.frequency)).and_modify(|count| *count += 1).or_insert(1);
            if *count > 1 {
                one.labels.push(Label::new(&format!("no. {count}")));
            }
        }
        if self.unshown_notices > 0 {
            let more = self.unshown_notices;
            self.notices
                .push(format!("{more} more notices are not shown. Read fewer sheets at once to see them."));
        }
        Ok(Imported { series, notices: self.notices, guessed_encoding: self.guessed_encoding })
    }
}
