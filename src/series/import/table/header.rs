//! The rows that name the columns of a table with its periods down.

use std::collections::{HashMap, HashSet};

use super::axis::Axis;
use super::bare::Naming;
use super::lines::Sorted;
use crate::series::import::ImportError;
use crate::series::import::cells::period::{Stamp, stamp};
use crate::series::import::cells::words::{Vocabulary, folded};
use crate::series::import::grid::{Cell, Kind, Line, View};

pub const MOST_LEVELS: usize = 32;
/// What a row of metadata is called, if it says what the series are.
const NAME: Vocabulary =
    Vocabulary("name names title description label indicator variable code namn titel nombre nom");
/// What it is called if it says where they came from.
const ORIGIN: Vocabulary = Vocabulary(
    "source sources quelle kalla kilde fuente fonte bron publisher contact note notes comment comments update updated 출처",
);

#[derive(Default)]
pub struct Header<'a> {
    /// Outermost first.
    pub rows: Vec<usize>,
    /// What rows outside the table say that the headings mean.
    pub legend: HashMap<&'a str, &'a str>,
}

struct Table<'t, 'a> {
    axis: &'t Axis<'a>,
    values: &'t [Line<'a>],
}

/// The block of rows above the first period, less titles, comments and rows of settings.
pub fn find<'a>(rows: View<'a>, axis: &Axis<'a>, sorted: &Sorted<'a>) -> Result<Header<'a>, ImportError> {
    let table = Table { axis, values: &sorted.values };
    let above = (0..axis.first()).rev().take(MOST_LEVELS).map(|index| rows.line(index));
    let named = above.clone().filter(|&row| table.has_names(row));
    let Some(lowest) = named.clone().find(|&row| !table.gives_origin(row)).or(named.clone().next()) else {
        let numbered = above.take(1).filter(|&row| table.over_values(row).next().is_some());
        return Ok(Header { rows: numbered.map(|row| row.index).collect(), ..Header::default() });
    };
    let (legend, legend_rows) = table.legend(rows, lowest);
    let (mut header, mut has_gap) = (vec![lowest], false);
    for row in above.skip_while(|row| row.index >= lowest.index) {
        if row.cells().len() == 0 {
            has_gap = true;
        } else if legend_rows.contains(&row.index) || (has_gap && !table.continues(row, lowest)) {
            break;
        } else if table.has_names(row) && !is_preamble(row) && !table.gives_origin(row) {
            header.insert(0, row);
        }
    }
    // More cells than headings is what an unquoted decimal comma or thousands mark looks like.
    let width = header.iter().filter_map(|row| row.cells().next_back()).map(|cell| cell.at).max();
    for line in sorted.values.iter().filter(|line| Some(line.index) > width) {
        if let Some(cell) = axis.cells(*line).find(|cell| cell.kind.is_number()) {
            return Err(ImportError::Stray(line.spot(cell.at)));
        }
    }
    Ok(Header { rows: header.iter().map(|row| row.index).collect(), legend })
}

/// "Source: Central bank", in one cell.
fn is_credit(text: &str) -> bool {
    text.split_once(':').is_some_and(|(word, _)| ORIGIN.has(&folded(word)))
}

fn is_preamble(row: Line) -> bool {
    let mut cells = row.cells();
    cells.next().is_some_and(|first| {
        let is_setting = first.text.ends_with(':') && !NAME.occurs_in(first.text);
        first.text.starts_with('#') || is_setting || (first.at == 0 && cells.len() == 0)
    })
}

impl<'a> Table<'_, 'a> {
    fn over_values(&self, row: Line<'a>) -> impl Iterator<Item = Cell<'a>> {
        row.cells().filter(|cell| self.values.binary_search_by_key(&cell.at, |line| line.index).is_ok())
    }

    /// The cell above the periods.
    fn corner(&self, row: Line<'a>) -> &'a str {
        row.get(self.axis.line.index).map_or("", |cell| cell.text)
    }

    fn has_names(&self, row: Line<'a>) -> bool {
        let is_date =
            |text| matches!(stamp(text), Some(Stamp::Known(_) | Stamp::Date { .. } | Stamp::Numbered { .. }));
        self.over_values(row)
            .any(|cell| cell.kind == Kind::Text && !is_date(cell.text) && !is_credit(cell.text))
    }

    fn gives_origin(&self, row: Line<'a>) -> bool {
        let corner = self.corner(row);
        corner.split_whitespace().count() <= 3 && ORIGIN.occurs_in(corner)
    }

    /// Whether a row above a blank one is still among the headings. A title or a setting has one cell or two.
    fn continues(&self, row: Line<'a>, lowest: Line<'a>) -> bool {
        let end = |row: Line| row.cells().next_back().map(|cell| cell.at);
        let corner = self.corner(row);
        let is_aligned = self.over_values(row).next().map(|cell| cell.at)
            == self.values.first().map(|line| line.index)
            && end(row) <= end(lowest).max(self.values.last().map(|line| line.index));
        let names_one = match Naming::of(self.corner(lowest), true) {
            Naming::Unit | Naming::Date => false,
            _ => corner.is_empty() || NAME.occurs_in(corner) || Naming::of(corner, true) >= Naming::Unit,
        };
        let is_metadata = !corner.is_empty() && (self.gives_origin(row) || !self.has_names(row));
        is_aligned && (self.over_values(row).nth(1).is_some() || names_one || is_metadata)
    }

    /// Rows above or below the table that start with one of its headings, and go on to say what it means.
    fn legend(&self, rows: View<'a>, lowest: Line<'a>) -> (HashMap<&'a str, &'a str>, HashSet<usize>) {
        let codes: HashSet<_> = self.over_values(lowest).map(|cell| cell.text).collect();
        let end = self.axis.first() + self.axis.len();
        let (mut legend, mut places) = (HashMap::new(), HashSet::new());
        for row in rows.lines().filter(|row| row.index < lowest.index || row.index >= end) {
            let mut cells = row.cells();
            let Some((first, second)) = cells.next().zip(cells.next()) else { continue };
            if first.at <= self.axis.line.index
                && codes.contains(first.text)
                && second.kind == Kind::Text
                && !codes.contains(second.text)
            {
                legend.entry(first.text).or_insert(second.text);
                places.insert(row.index);
            }
        }
        (legend, places)
    }
}
