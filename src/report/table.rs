//! A table as data.

use serde::{Deserialize, Serialize};

use super::words;

/// Labelled rows under headings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// Unique in its report, and the same from run to run.
    pub id: String,
    /// What it shows.
    pub title: String,
    /// The first is above the rows' labels.
    pub headings: Vec<String>,
    /// From top to bottom.
    pub rows: Vec<Row>,
    /// How to read it. May be empty.
    pub caption: String,
}

/// A row of a [`Table`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// Shown in the first column.
    pub label: String,
    /// One for each heading after the first.
    pub cells: Vec<Cell>,
    /// 0 for a plain row; 1 or more for a part of the row above.
    pub indent: u8,
}

/// An entry of a [`Row`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    /// Nothing applies here.
    Empty,
    /// Words.
    Text(String),
    /// Rounded on the page, and whole in exports. The unit belongs in the heading or the label.
    Number {
        /// Not rounded.
        value: f64,
        /// How many the page shows.
        decimals: usize,
    },
    /// To a scenario: the link is a fragment.
    Link {
        /// What is shown.
        text: String,
        /// From its `#` on.
        link: String,
    },
    /// Whether something holds, with a word or two.
    Verdict {
        /// Whether it holds.
        good: bool,
        /// The words.
        text: String,
    },
}

impl Cell {
    /// Empty if there is no value.
    pub fn number(value: impl Into<Option<f64>>, decimals: usize) -> Self {
        value.into().map_or(Self::Empty, |value| Self::Number { value, decimals })
    }

    /// A cell of words.
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    /// As the page shows it.
    pub fn shown(&self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Number { value, decimals } => words::number(*value, *decimals),
            Self::Text(text) | Self::Link { text, .. } | Self::Verdict { text, .. } => text.clone(),
        }
    }
}

#[cfg_attr(not(feature = "internals"), doc(hidden))]
impl Table {
    pub fn new(
        id: impl Into<String>,
        title: impl Into<String>,
        headings: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        let headings = headings.into_iter().map(Into::into).collect();
        Self { id: id.into(), title: title.into(), headings, rows: vec![], caption: String::new() }
    }

    pub fn row(&mut self, label: impl Into<String>, cells: impl IntoIterator<Item = Cell>) -> &mut Row {
        self.rows.push_mut(Row { label: label.into(), cells: cells.into_iter().collect(), indent: 0 })
    }

    pub fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub(super) fn is_finite(&self) -> bool {
        let mut cells = self.rows.iter().flat_map(|row| &row.cells);
        cells.all(|cell| !matches!(cell, Cell::Number { value, .. } if !value.is_finite()))
    }
}
