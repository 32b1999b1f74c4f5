//! What a result is about, so that a chart which leaves the page still makes sense.

use super::{Block, Cell, Report, Table};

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

impl Subject {
    fn table(&self) -> Table {
        let mut table = Table::new(ID, TITLE, ["Item", "Description"]);
        for (label, text) in [("Country", &self.country), ("Scenario", &self.scenario), ("Data", &self.data)]
        {
            table.row(label, [Cell::text(text)]);
        }
        table
    }
}

/// What travels with a chart or a table that leaves its result. Any part may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Provenance {
    /// "Korea".
    pub country: String,
    /// "Cap lowered from 55% to 40%, open economy".
    pub scenario: String,
    /// "Data to 2026Q1, gathered 2026-10".
    pub data: String,
    /// Why the result cannot be trusted, if it cannot.
    pub warning: String,
}

impl Provenance {
    /// The country and the scenario, to stand beneath a title.
    pub fn subtitle(&self) -> String {
        super::words::sentences(&[&self.country, &self.scenario])
    }
}

impl Report {
    /// What the result is about. A report that does not say is described by its headline.
    pub fn provenance(&self) -> Provenance {
        let Subject { country, scenario, data } = self
            .subject()
            .unwrap_or_else(|| Subject { scenario: self.headline.clone(), ..Subject::default() });
        let warning = if self.is_withdrawn() { self.headline.clone() } else { String::new() };
        Provenance { country, scenario, data, warning }
    }

    /// Adds the held scenario to the subject, since the charts show both.
    pub(super) fn describe_held(&mut self, held: &Self) {
        let Some((mut subject, held)) = self.subject().zip(held.subject()).filter(|(a, b)| a != b) else {
            return;
        };
        let differing = [(held.country, &subject.country), (held.data, &subject.data)];
        let mut parts = vec![held.scenario];
        parts.extend(differing.into_iter().filter(|(held, own)| held != *own).map(|(held, _)| held));
        subject.scenario += &format!(". Held scenario: {}", parts.join("; "));
        let blocks = self.sections.iter_mut().flat_map(|section| &mut section.blocks);
        for block in blocks.filter(|block| matches!(block, Block::Table(table) if table.id == ID)) {
            *block = Block::Table(subject.table());
        }
    }

    /// Every view of every model calls this once, last. The subject is kept as a table, so that every
    /// export carries it.
    pub(crate) fn describe(&mut self, subject: Subject) {
        self.section(TITLE).table(subject.table()).fold();
    }

    pub(crate) fn subject(&self) -> Option<Subject> {
        let table = self.tables().find(|table| table.id == ID)?;
        let mut texts = table.rows.iter().flat_map(|row| &row.cells).map(Cell::shown);
        Some(Subject { country: texts.next()?, scenario: texts.next()?, data: texts.next()? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::Doubt;

    fn report(country: &str, scenario: &str) -> Report {
        let mut report = Report::new("Debt falls.");
        report.describe(Subject {
            country: country.into(),
            scenario: scenario.into(),
            data: "To 2026".into(),
        });
        report
    }

    #[test]
    fn the_provenance_names_a_held_scenario_and_a_withdrawn_result() {
        let mut later = report("Korea", "Rate at 4%");
        assert_eq!(later.provenance().subtitle(), "Korea. Rate at 4%.");
        later.draw_over(report("Sweden", "Rate at 5%"));
        assert_eq!(later.provenance().subtitle(), "Korea. Rate at 4%. Held scenario: Rate at 5%; Sweden.");
        assert_eq!(later.provenance().warning, "");
        later.doubt(Doubt::grave("Debt is negative.", "Look."));
        assert_eq!(later.provenance().warning, "This result cannot be trusted. Debt is negative.");
    }
}
