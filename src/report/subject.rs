//! What a result is about, so that a chart which leaves the page still makes sense.

use super::{Cell, Report, Table};

const ID: &str = "subject";
const TITLE: &str = "About this result";

/// Plain words, with no link syntax and no full stop.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Subject {
    /// "Korea", or "Your own data".
    pub country: String,
    /// "Cap lowered from 55% to 40%, open economy".
    pub scenario: String,
    /// "Data to 2026Q1, gathered 2026-10", or "Calibrated to 2016".
    pub data: String,
}

impl Report {
    /// Every view of every model calls this once, last. The subject is kept as a table, so that every
    /// export carries it.
    pub(crate) fn describe(&mut self, Subject { country, scenario, data }: Subject) {
        let mut table = Table::new(ID, TITLE, ["Item", "Description"]);
        for (label, text) in [("Country", country), ("Scenario", scenario), ("Data", data)] {
            table.row(label, [Cell::Text(text)]);
        }
        self.section(TITLE).table(table).fold();
    }

    pub(crate) fn subject(&self) -> Option<Subject> {
        let table = self.tables().find(|table| table.id == ID)?;
        let mut texts = table.rows.iter().flat_map(|row| &row.cells).map(Cell::shown);
        Some(Subject { country: texts.next()?, scenario: texts.next()?, data: texts.next()? })
    }
}
