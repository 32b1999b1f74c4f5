//! A sheet of cells, stored without its blanks so that memory follows the content and not the extent.

use std::collections::HashMap;

use super::cells::number::{before_capital, is_missing, number};
use super::cells::words::composed;
use super::limits::Limit;
use super::{DecimalMark, ImportError, Spot};

/// What a cell can be read as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Text,
    Missing,
    /// The same number under either decimal mark, or one that the file stores as a number.
    Number,
    /// A number under this decimal mark only.
    Marked(DecimalMark),
    /// Two numbers, as 1,234 is.
    Either,
}

impl Kind {
    pub fn of(text: &str) -> Self {
        if !text.contains(|c: char| c.is_numeric()) {
            return if is_missing(text) { Self::Missing } else { Self::Text };
        }
        let with_point = number(text, DecimalMark::Point);
        let has_mark = text.contains(['.', ',', '．', '，']);
        match (with_point, if has_mark { number(text, DecimalMark::Comma) } else { with_point }) {
            (Some(point), Some(comma)) if point == comma => Self::Number,
            (Some(_), Some(_)) => Self::Either,
            (Some(_), None) => Self::Marked(DecimalMark::Point),
            (None, Some(_)) => Self::Marked(DecimalMark::Comma),
            (None, None) if text.starts_with('#') && is_missing(text) => Self::Missing,
            (None, None) => Self::Text,
        }
    }

    pub fn is_number(self) -> bool {
        !matches!(self, Self::Text | Self::Missing)
    }
}

#[derive(Clone, Copy)]
struct Stored {
    at: u32,
    start: u32,
    length: u16,
    kind: Kind,
}

/// Cells line by line. The lines are rows, or columns once turned.
#[derive(Default)]
struct Lines {
    cells: Vec<Stored>,
    /// Where each line starts in `cells`.
    starts: Vec<u32>,
}

#[derive(Default)]
pub struct Grid {
    text: String,
    rows: Lines,
    /// The decimal mark that the format implies, for numbers such as 1.234.
    pub usual_mark: Option<DecimalMark>,
    /// What the file says, outside the table, that a heading's code means.
    pub legend: HashMap<String, String>,
}

impl Grid {
    /// Longer text is a note, of which no more is ever shown.
    const LONGEST_CELL: usize = 1_000;

    /// Adds a cell after all earlier ones, in reading order. Rows and columns count from 0.
    pub fn push(&mut self, row: usize, column: usize, text: &str) -> Result<(), ImportError> {
        let text = text[..text.floor_char_boundary(Self::LONGEST_CELL)].trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}')
        });
        let text = composed(text);
        if text.is_empty() { Ok(()) } else { self.store(row, column, &text, Kind::of(&text)) }
    }

    pub fn push_number(&mut self, row: usize, column: usize, value: f64) -> Result<(), ImportError> {
        let kind = if value.is_finite() { Kind::Number } else { Kind::Missing };
        self.store(row, column, &value.to_string(), kind)
    }

    fn store(&mut self, row: usize, column: usize, text: &str, kind: Kind) -> Result<(), ImportError> {
        let Lines { cells, starts } = &mut self.rows;
        Limit::Rows.check(row.saturating_add(1))?;
        Limit::Columns.check(column.saturating_add(1))?;
        Limit::Cells.check(cells.len() + 1)?;
        Limit::TextBytes.check(self.text.len() + text.len())?;
        if cells.last().is_some_and(|last| (row + 1, column) <= (starts.len(), last.at as usize)) {
            return Err(ImportError::damaged(
                "sheet",
                format!("its cells are out of order in row {}", row + 1),
            ));
        }
        starts.resize(row + 1, cells.len() as u32);
        cells.push(Stored {
            at: column as u32,
            start: self.text.len() as u32,
            length: text.len() as u16,
            kind,
        });
        self.text.push_str(text);
        Ok(())
    }

    /// Every cell's [`id`](Cell::id) is below this.
    pub fn ids(&self) -> usize {
        self.text.len()
    }

    /// Gives `look` the grid as rows and as columns.
    pub fn view<T>(&self, look: impl FnOnce(View, View) -> T) -> T {
        let columns = self.rows.turned();
        let view = |lines, by_column| View { text: &self.text, lines, by_column };
        look(view(&self.rows, false), view(&columns, true))
    }
}

impl Lines {
    fn line(&self, index: usize) -> &[Stored] {
        let start = |index| self.starts.get(index).map_or(self.cells.len(), |&start| start as usize);
        &self.cells[start(index)..start(index + 1)]
    }

    /// The transpose, by a counting sort.
    fn turned(&self) -> Self {
        let count = self.cells.iter().map(|cell| cell.at as usize + 1).max().unwrap_or(0);
        let mut starts = vec![0; count];
        self.cells.iter().for_each(|cell| starts[cell.at as usize] += 1);
        starts.iter_mut().fold(0, |before, start| before + std::mem::replace(start, before));
        let (mut cells, mut next) = (self.cells.clone(), starts.clone());
        for index in 0..self.starts.len() {
            for cell in self.line(index) {
                let place = &mut next[cell.at as usize];
                cells[*place as usize] = Stored { at: index as u32, ..*cell };
                *place += 1;
            }
        }
        Self { cells, starts }
    }
}

/// The grid as lines that are either its rows or its columns.
#[derive(Clone, Copy)]
pub struct View<'a> {
    text: &'a str,
    lines: &'a Lines,
    pub by_column: bool,
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub index: usize,
    view: View<'a>,
    cells: &'a [Stored],
}

#[derive(Clone, Copy)]
pub struct Cell<'a> {
    /// Its position along the line.
    pub at: usize,
    pub text: &'a str,
    pub kind: Kind,
    /// The same in its row as in its column, and no other cell's.
    pub id: usize,
}

impl Cell<'_> {
    /// The number in a cell such as 52.4E.
    pub fn unflagged(self) -> Option<Self> {
        let text = before_capital(self.text).filter(|_| self.kind == Kind::Text)?;
        Some(Self { text, kind: Kind::of(text), ..self }).filter(|cell| cell.kind.is_number())
    }
}

impl<'a> View<'a> {
    pub fn line(self, index: usize) -> Line<'a> {
        Line { index, view: self, cells: self.lines.line(index) }
    }

    /// The lines that are not blank.
    pub fn lines(self) -> impl Iterator<Item = Line<'a>> + Clone {
        (0..self.lines.starts.len()).map(move |index| self.line(index)).filter(|line| !line.cells.is_empty())
    }
}

impl<'a> Line<'a> {
    pub fn cells(self) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + Clone {
        self.cells.iter().map(move |cell| Cell {
            at: cell.at as usize,
            text: &self.view.text[cell.start as usize..][..cell.length.into()],
            kind: cell.kind,
            id: cell.start as usize,
        })
    }

    pub fn by_column(self) -> bool {
        self.view.by_column
    }

    /// The part of the line before a position, and the rest.
    pub fn split(self, at: usize) -> (Self, Self) {
        let (before, rest) = self.cells.split_at(self.cells.partition_point(|cell| (cell.at as usize) < at));
        (Self { cells: before, ..self }, Self { cells: rest, ..self })
    }

    pub fn get(self, at: usize) -> Option<Cell<'a>> {
        self.split(at).1.cells().next().filter(|cell| cell.at == at)
    }

    /// The nearest text before a position.
    pub fn heading(self, at: usize) -> &'a str {
        self.split(at).0.cells().rev().find(|cell| cell.kind == Kind::Text).map_or("", |cell| cell.text)
    }

    pub fn spot(self, at: usize) -> Spot {
        let (row, column) = if self.view.by_column { (at, self.index) } else { (self.index, at) };
        Spot::new(row as u32 + 1, column as u32 + 1, self.get(at).map_or("", |cell| cell.text))
    }
}
