//! Which cells have been put to use. A cell is entered where it is used, so that a number which some rule of
//! layout passes over is reported, whichever rule it was.

use std::ops::RangeInclusive;

use crate::series::import::collector::Collector;
use crate::series::import::grid::{Cell, Grid, View};

/// Further places are given together, as the block that holds them all.
const MOST_PLACES: usize = 6;

/// A bit for each cell's id.
pub struct Ledger(Vec<u64>);

impl Ledger {
    pub fn new(grid: &Grid) -> Self {
        Self(vec![0; grid.ids().div_ceil(64)])
    }

    /// These are values, periods or labels of a series, or have a notice of their own.
    pub fn enter<'a>(&mut self, cells: impl IntoIterator<Item = Cell<'a>>) {
        cells.into_iter().for_each(|cell| self.0[cell.id / 64] |= 1 << (cell.id % 64));
    }

    /// Gives a notice of all the numbers that were not entered.
    pub fn report(&self, rows: View, collector: &mut Collector) {
        let is_left = |cell: &Cell| cell.kind.is_number() && self.0[cell.id / 64] >> (cell.id % 64) & 1 == 0;
        let (mut count, mut example, mut places) = (0, None, Vec::<Place>::new());
        for row in rows.lines() {
            let mut left = row.cells().filter(is_left).map(|cell| cell.at);
            let Some(first) = left.next() else { continue };
            let (more, last) = left.fold((0, first), |(more, _), at| (more + 1, at));
            count += 1 + more;
            example.get_or_insert_with(|| row.spot(first));
            let is_full = places.len() == MOST_PLACES;
            match places.last_mut() {
                Some(place)
                    if is_full || (place.rows.end() + 1 == row.index && place.columns == (first..=last)) =>
                {
                    place.rows = *place.rows.start()..=row.index;
                    place.columns = first.min(*place.columns.start())..=last.max(*place.columns.end());
                }
                _ => places.push(Place { rows: row.index..=row.index, columns: first..=last }),
            }
        }
        let Some(example) = example else { return };
        collector.notice_of_place(if count == 1 {
            format!("{example} was left out: it belongs to no series.")
        } else {
            let places = places.iter().map(Place::describe).collect::<Vec<_>>().join("; ");
            format!(
                "{count} numbers, such as “{}”, belong to no series and were left out: {places}.",
                example.text
            )
        });
    }
}

struct Place {
    rows: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
}

impl Place {
    fn describe(&self) -> String {
        let span = |name, range: &RangeInclusive<usize>| match (range.start() + 1, range.end() + 1) {
            (first, last) if first == last => format!("{name} {first}"),
            (first, last) => format!("{name}s {first} to {last}"),
        };
        format!("{}, {}", span("row", &self.rows), span("column", &self.columns))
    }
}
