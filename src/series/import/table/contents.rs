//! A sheet that lists series, each with its first and last date, and holds none of their values.

use std::collections::HashSet;

use super::candidate::Candidate;
use crate::series::import::cells::period::{Stamp, stamp};
use crate::series::import::cells::timeline::resolve;
use crate::series::import::grid::{Kind, Line, View};
use crate::series::import::{DateOrder, Time};

/// So many rows, and so many columns on either side of the dates, are enough to tell.
const SAMPLE: usize = 30;

/// Whether each row has a name of its own and a span of dates that overlaps the next row's. The spans of
/// observations follow each other instead.
pub fn lists_series(dates: &Candidate, columns: View) -> bool {
    let rows: Vec<_> = dates.stamps.iter().map(|&(row, _)| row).take(SAMPLE).collect();
    let near = columns.lines().filter(|line| line.index.abs_diff(dates.line.index) <= SAMPLE);
    let (dated, others): (Vec<_>, Vec<_>) =
        near.map(|line| (line, days(line, &rows))).partition(|(_, days)| days.is_some());
    let dated: Vec<_> = dated.into_iter().filter_map(|(_, days)| days).collect();
    let overlap = |pair: &[Vec<i32>]| {
        let (starts, ends) = (&pair[0], &pair[1]);
        let overlaps = |&row: &usize| starts[row] < ends[row - 1] && starts[row - 1] < ends[row];
        2 * (1..rows.len()).filter(overlaps).count() >= rows.len()
    };
    let names_each_row = |line: Line| {
        let texts = rows.iter().filter_map(|&row| line.get(row)).filter(|cell| cell.kind == Kind::Text);
        texts.map(|cell| cell.text).collect::<HashSet<_>>().len() == rows.len()
    };
    // The sample may be one period of a long table, in which the names come again.
    let never_recurs = |line: Line| {
        line.cells().map(|cell| cell.text).collect::<HashSet<_>>().len() * 10 > line.cells().len() * 9
    };
    dated.windows(2).any(overlap)
        && others.iter().any(|&(line, _)| names_each_row(line) && never_recurs(line))
}

/// The day on which each of these cells' periods starts, if all have one.
fn days(line: Line, rows: &[usize]) -> Option<Vec<i32>> {
    let read = |&row: &usize| stamp(line.get(row)?.text).filter(|stamp| !matches!(stamp, Stamp::Serial(_)));
    let stamps: Vec<_> = rows.iter().map(read).collect::<Option<_>>()?;
    let timeline = resolve(&stamps, None).or_else(|_| resolve(&stamps, Some(DateOrder::DayFirst))).ok()?;
    timeline.times.into_iter().map(|time| time.map(Time::day)).collect()
}
