//! A result for reading in a terminal: the headline, figures, notices and tables.

use crate::report::{Cell, Level, Report, Table};

/// A result as `debtlab run` prints it.
pub fn report_text(report: &Report) -> String {
    let figures =
        report.figures.iter().map(|figure| format!("{}: {} {}\n", figure.label, figure.value, figure.note));
    let notices = report.notices.iter().map(|notice| match notice.level {
        Level::Note => format!("Note: {}\n", notice.text),
        Level::Warning => format!("Warning: {}\n", notice.text),
    });
    let mut paragraphs = vec![format!("{}\n", report.headline), figures.collect(), notices.collect()];
    paragraphs.extend(report.tables().map(table));
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n")
}

fn table(table: &Table) -> String {
    let mut rows = vec![table.headings.clone()];
    rows.extend(table.rows.iter().map(|row| {
        let label = format!("{}{}", "  ".repeat(row.indent.into()), row.label);
        [label].into_iter().chain(row.cells.iter().map(Cell::shown)).collect()
    }));
    let width = |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max();
    let is_numeric = |column: usize| {
        column > 0
            && table.rows.iter().any(|row| matches!(row.cells.get(column - 1), Some(Cell::Number { .. })))
    };
    let line = |row: &Vec<String>| {
        let padded = row.iter().enumerate().map(|(column, cell)| match width(column).unwrap_or(0) {
            width if is_numeric(column) => format!("{cell:>width$}  "),
            width => format!("{cell:<width$}  "),
        });
        format!("{}\n", padded.collect::<String>().trim_end())
    };
    format!("{}\n{}", table.title, rows.iter().map(line).collect::<String>())
}
