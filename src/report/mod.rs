//! What a run returns, as plain data. The page, the exports and the command line all read this.

mod chart;
mod crop;
mod doubt;
mod editor;
mod overlay;
mod paste;
mod reword;
mod subject;
mod table;
mod values;
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod words;

use serde::{Deserialize, Serialize};

#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use chart::{Chart, Guide, IntoPoints, Mark, Points, Shape, Size, Stroke, Tone, XAxis};
pub(crate) use doubt::Doubt;
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use editor::{Action, Handle, Handles, PathColumn, PathTable};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use paste::typed_number;
pub use subject::Provenance;
pub(crate) use subject::Subject;
pub use table::{Cell, Row, Table};
pub use values::{Value, Values};

use crate::run::Failure;

/// One view of one scenario. A program usually wants its [`values`](Self::values), and should read its notices.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// The result in one sentence, true for any input. Empty while there is nothing to show yet.
    pub headline: String,
    /// Up to four numbers to show beneath it.
    pub figures: Vec<Figure>,
    /// Remarks and warnings on the result.
    pub notices: Vec<Notice>,
    /// The first chart of the default view is also the model's picture on the home page.
    pub sections: Vec<Section>,
    /// What `--json` prints.
    pub values: Values,
    /// Experiments to try. They come with the report since they may depend on the data. Each starts
    /// from the defaults; the user's data and held scenario stay.
    pub presets: Vec<Action>,
    /// Keys that the page adds to the link where it lacks them, so that newer data does not move it.
    /// Adding them must not change the result.
    pub anchors: Vec<(String, String)>,
}

/// A number beneath the headline, in words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    /// "House prices".
    pub label: String,
    /// "−4.3%".
    pub value: String,
    /// "in the first quarter".
    pub note: String,
    /// The value in the held scenario, if there is one.
    pub held: Option<String>,
}

/// A remark on a result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    /// How much it matters.
    pub level: Level,
    /// Whole sentences.
    pub text: String,
}

/// How much a [`Notice`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Level {
    /// Worth knowing.
    Note,
    /// The result should not be taken at face value.
    Warning,
}

/// A part of the page under one title.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// May be empty, as in a view's first section.
    pub title: String,
    /// From top to bottom.
    pub blocks: Vec<Block>,
    /// Shown closed, under its title: for detail that only an analyst wants.
    pub folded: bool,
}

/// One thing in a [`Section`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    /// A paragraph.
    Text(String),
    /// A chart, as data.
    Chart(Box<Chart>),
    /// A table.
    Table(Table),
    /// A grid in which the user types paths.
    PathTable(PathTable),
    /// A row of buttons, each of which changes some keys and leaves the rest.
    Actions(Vec<Action>),
    /// The controls of these keys, placed among the results that they govern.
    Controls(Vec<String>),
}

impl Report {
    /// A report with a headline and nothing else yet.
    pub fn new(headline: impl Into<String>) -> Self {
        Self { headline: headline.into(), ..Self::default() }
    }

    /// For a run whose parts are too few yet to say anything. The page keeps what it shows.
    pub fn pending() -> Self {
        Self::default()
    }

    /// Whether there is nothing to show yet. A run to the end never gives such a report.
    pub fn is_pending(&self) -> bool {
        self.headline.is_empty()
    }

    /// Adds a [`Figure`].
    pub fn figure(&mut self, label: impl Into<String>, value: impl Into<String>, note: impl Into<String>) {
        self.figures.push(Figure { label: label.into(), value: value.into(), note: note.into(), held: None });
    }

    /// Adds a notice that is worth knowing.
    pub fn note(&mut self, text: impl Into<String>) {
        self.notices.push(Notice { level: Level::Note, text: text.into() });
    }

    /// Adds a notice that the result should not be taken at face value.
    pub fn warn(&mut self, text: impl Into<String>) {
        self.notices.push(Notice { level: Level::Warning, text: text.into() });
    }

    /// Starts a section, to which blocks are then added.
    pub fn section(&mut self, title: impl Into<String>) -> &mut Section {
        self.sections.push_mut(Section { title: title.into(), ..Section::default() })
    }

    /// Those of every section, in order.
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.sections.iter().flat_map(|section| &section.blocks)
    }

    /// Those of every section, in order.
    pub fn charts(&self) -> impl Iterator<Item = &Chart> {
        self.blocks().filter_map(|block| if let Block::Chart(chart) = block { Some(&**chart) } else { None })
    }

    /// The same charts, to change.
    pub fn charts_mut(&mut self) -> impl Iterator<Item = &mut Chart> {
        let blocks = self.sections.iter_mut().flat_map(|section| &mut section.blocks);
        blocks.filter_map(|block| if let Block::Chart(chart) = block { Some(&mut **chart) } else { None })
    }

    /// Those of every section, in order.
    pub fn tables(&self) -> impl Iterator<Item = &Table> {
        self.blocks().filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
    }

    /// The last guard against a NaN or an infinity reaching the user.
    pub fn checked(self) -> Result<Self, Failure> {
        let chart = self.charts().find(|chart| !chart.is_finite()).map(|chart| chart.title.as_str());
        let table = self.tables().find(|table| !table.is_finite()).map(|table| table.title.as_str());
        match chart.or(table).or(self.values.first_not_finite()) {
            None => Ok(self),
            Some(place) => Err(Failure::new(
                format!(
                    "With these settings the model gives numbers that are undefined or infinite ({place})."
                ),
                "Move the last setting you changed back towards its default.",
            )),
        }
    }
}

#[cfg_attr(not(feature = "internals"), doc(hidden))]
impl Section {
    pub fn text(&mut self, text: impl Into<String>) -> &mut Self {
        self.add(Block::Text(text.into()))
    }

    pub fn chart(&mut self, chart: Chart) -> &mut Self {
        self.add(Block::Chart(Box::new(chart)))
    }

    pub fn table(&mut self, table: Table) -> &mut Self {
        self.add(Block::Table(table))
    }

    pub fn add(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    pub fn fold(&mut self) -> &mut Self {
        self.folded = true;
        self
    }
}
