//! Numbers at positions that have no period.

use std::collections::HashSet;

use super::axis::Axis;
use super::ledger::Ledger;
use super::lines::Sorted;
use crate::series::import::cells::words::SUMMARY;
use crate::series::import::collector::Collector;
use crate::series::import::grid::{Cell, Kind, Line, View};
use crate::series::import::{ImportError, Spot};

/// Further rows or columns are left to the ledger's one notice.
const MOST_NOTICES: usize = 3;

fn among(lines: &[Line], index: usize) -> bool {
    lines.binary_search_by_key(&index, |line| line.index).is_ok()
}

/// Where periods take several rows and only the first names it, the others share it. They show this by filling
/// only cells that the first left empty, after at least half of the periods.
pub fn share_further_lines(axis: &mut Axis, lines: &[Line], crossing: View) {
    let has_unnamed = |across: &Line| across.index > axis.first() && axis.line.get(across.index).is_none();
    if !crossing.lines().any(|across| has_unnamed(&across)) {
        return;
    }
    let (mut shared, mut filled, mut current) = (vec![], HashSet::new(), None);
    for across in crossing.lines().filter(|across| across.index >= axis.first()) {
        let cells = across.cells().filter(|cell| among(lines, cell.at));
        let numbers = cells.clone().filter(|cell| cell.kind.is_number()).map(|cell| cell.at);
        let is_apart = || {
            numbers.clone().all(|at| !filled.contains(&at))
                && numbers.clone().next().is_some()
                && !cells.clone().any(|cell| SUMMARY.occurs_in(cell.text))
        };
        current = match (axis.time(across.index), current) {
            (Some(time), _) => {
                filled.clear();
                Some((across.index, time))
            }
            (None, Some((at, time))) if at + 1 == across.index && has_unnamed(&across) && is_apart() => {
                shared.push((across.index, time));
                Some((across.index, time))
            }
            _ => None,
        };
        filled.extend(numbers);
    }
    if 2 * shared.len() >= axis.times().count() {
        shared.into_iter().for_each(|(at, time)| axis.set(at, Some(time)));
    }
}

/// Words in a column of values, part-way down, that are not its heading over again.
fn new_heading(row: Line, sorted: &Sorted, first: usize) -> Option<Spot> {
    let differs = |line: &&Line| {
        line.get(row.index).is_some_and(|cell| cell.kind == Kind::Text && cell.text != line.heading(first))
    };
    sorted
        .values
        .iter()
        .take(if row.by_column() { 0 } else { 3 })
        .find(differs)
        .map(|line| line.spot(row.index))
}

/// Beside a label, numbers share the period before them, as under a merged cell. A total is left out with a
/// notice, and anything else inside the table is an error.
pub fn account_for(
    axis: &mut Axis,
    sorted: &Sorted,
    crossing: View,
    ledger: &mut Ledger,
    collector: &mut Collector,
) -> Result<(), ImportError> {
    let (first, last) = (axis.first(), axis.first() + axis.len() - 1);
    let (mut notices, mut previous) = (0, None);
    for across in crossing.lines().filter(|across| across.index + 1 >= first) {
        let at = across.index;
        if axis.time(at).is_some() || axis.skipped.contains(&at) {
            previous = axis.time(at);
            continue;
        }
        let is_value = |cell: &Cell| cell.kind.is_number() && among(&sorted.values, cell.at);
        let Some(value) = across.cells().find(is_value) else {
            if let Some(spot) = new_heading(across, sorted, first)
                .filter(|_| (first..last).contains(&at) && notices < MOST_NOTICES)
            {
                notices += 1;
                collector.notice_of_place(format!(
                    "{spot} was passed over. If it heads another series, read that from a file of its own."
                ));
            }
            continue;
        };
        let spot = axis.line.spot(at);
        let has_digits = spot.text.contains(|c: char| c.is_ascii_digit()) && !SUMMARY.occurs_in(&spot.text);
        let has_label =
            across.cells().any(|cell| among(&sorted.labels, cell.at) && !SUMMARY.occurs_in(cell.text));
        // A mistyped first period would otherwise pass for a heading.
        let is_miswritten =
            if at < first { has_digits && !crossing.by_column } else { !spot.text.is_empty() };
        if is_miswritten {
            if has_digits && (first..last).contains(&at) {
                return Err(ImportError::NotAPeriod(spot));
            }
            if notices < MOST_NOTICES {
                notices += 1;
                collector
                    .notice_of_place(format!("The numbers at {spot} were left out: it is not a period."));
                ledger.enter(across.cells().filter(is_value));
            }
        } else if at > first && has_label {
            axis.set(at, previous);
        } else if at > first
            && (at < last || crossing.by_column)
            && !across.cells().any(|cell| SUMMARY.occurs_in(cell.text))
        {
            return Err(ImportError::Stray(across.spot(value.at)));
        }
    }
    Ok(())
}
