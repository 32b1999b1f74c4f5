//! OpenDocument spreadsheets. calamine would fill in every blank between two cells, gigabytes for a file of a
//! few hundred bytes, so the cells are taken from the XML here.

use super::super::xml::{Node, Tag, walk};
use super::{damaged, read_sheets};
use crate::series::import::collector::Collector;
use crate::series::import::grid::Grid;
use crate::series::import::limits::Limit;
use crate::series::import::{ImportError, Options};

/// The grid keeps no more of a cell.
const LONGEST_TEXT: usize = 1_000;

/// A run of equal cells in a row.
#[derive(Default)]
struct Run {
    column: usize,
    count: usize,
    number: Option<f64>,
    text: String,
    /// The text is what the cell stores, and not what it shows.
    is_stored: bool,
}

#[derive(Default)]
struct Reader {
    names: Vec<String>,
    grids: Vec<Grid>,
    row: usize,
    /// How many times the open row stands.
    rows: usize,
    column: usize,
    runs: Vec<Run>,
    open: Option<Run>,
    /// How many comments or drawings are open. Their text is not the cell's.
    asides: usize,
    cells: usize,
    bytes: usize,
}

/// `content` is the archive's `content.xml`.
pub fn read_ods(content: &str, options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let mut reader = Reader::default();
    walk(content, |node| match node {
        Node::Open(tag) => reader.open(&tag),
        Node::Text(text) => {
            reader.write(&text);
            Ok(())
        }
        Node::Close(name) => reader.close(name),
    })?;
    read_sheets(&reader.names, options, collector, |index| Ok(std::mem::take(&mut reader.grids[index])))
}

fn repeats(tag: &Tag, name: &str) -> Result<usize, ImportError> {
    let count = tag.get(&[name])?.map_or(Ok(1), |text| text.parse::<u32>()).map_err(damaged)?;
    Ok(count as usize)
}

fn is_aside(name: &str) -> bool {
    matches!(name, "annotation" | "frame" | "shapes")
}

impl Reader {
    fn write(&mut self, text: &str) {
        if let Some(run) = self.open.as_mut().filter(|run| !run.is_stored && run.text.len() < LONGEST_TEXT)
            && self.asides == 0
        {
            run.text.push_str(&text[..text.floor_char_boundary(LONGEST_TEXT)]);
        }
    }

    fn open(&mut self, tag: &Tag) -> Result<(), ImportError> {
        match tag.name() {
            name if is_aside(name) => self.asides += 1,
            _ if self.asides > 0 => {}
            "table" => {
                self.names.push(tag.get(&["name"])?.unwrap_or_default());
                self.grids.push(Grid::default());
                self.row = 0;
                Limit::Parts.check(self.names.len())?;
            }
            "table-row" => (self.rows, self.column) = (repeats(tag, "number-rows-repeated")?, 0),
            "table-cell" | "covered-table-cell" => {
                let (count, date) = (repeats(tag, "number-columns-repeated")?, tag.get(&["date-value"])?);
                let number = tag.get(&["value"])?.and_then(|text| text.parse().ok());
                // LibreOffice stores 0 in a cell whose formula failed, and says so in an attribute of its own.
                let has_failed = tag
                    .attributes()
                    .flatten()
                    .any(|(name, text)| name.ends_with(":value-type") && text == "error");
                let (number, text) =
                    if has_failed { (None, Some("#N/A".to_owned())) } else { (number, date) };
                let is_stored = number.is_some() || text.is_some();
                self.open = Some(Run {
                    column: self.column,
                    count,
                    number,
                    text: text.unwrap_or_default(),
                    is_stored,
                });
                self.column = self.column.saturating_add(count);
            }
            "p" | "s" | "tab" | "line-break" => self.write(" "),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), ImportError> {
        match name {
            _ if is_aside(name) => self.asides -= 1,
            _ if self.asides > 0 => {}
            "table-cell" | "covered-table-cell" => {
                let is_filled =
                    |run: &Run| run.count > 0 && (run.number.is_some() || !run.text.trim().is_empty());
                self.runs.extend(self.open.take().filter(is_filled));
            }
            "table-row" => self.end_row()?,
            _ => {}
        }
        Ok(())
    }

    /// Repeats are counted against the limits before they are made.
    fn end_row(&mut self) -> Result<(), ImportError> {
        let (runs, first) = (std::mem::take(&mut self.runs), self.row);
        self.row = self.row.saturating_add(self.rows);
        let Some(grid) = self.grids.last_mut().filter(|_| !runs.is_empty()) else { return Ok(()) };
        for run in &runs {
            let count = run.count.saturating_mul(self.rows);
            self.cells = self.cells.saturating_add(count);
            let length = run.number.map_or(run.text.len(), |number| number.to_string().len());
            self.bytes = self.bytes.saturating_add(count.saturating_mul(length));
        }
        Limit::Cells.check(self.cells).and(Limit::TextBytes.check(self.bytes))?;
        for (row, run) in (first..self.row).flat_map(|row| runs.iter().map(move |run| (row, run))) {
            (run.column..run.column.saturating_add(run.count)).try_for_each(|column| match run.number {
                Some(number) => grid.push_number(row, column, number),
                None => grid.push(row, column, &run.text),
            })?;
        }
        Ok(())
    }
}
