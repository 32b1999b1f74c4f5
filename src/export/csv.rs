//! CSV. Numbers keep every digit, and text is written so that a spreadsheet will not run it.

use crate::report::{Cell, Chart, Provenance, Report, Table, Value, XAxis};
use crate::series::spreadsheet::safe_text;

/// A row an x and a column a series, with the title, unit, source and link beneath.
pub fn chart_csv(chart: &Chart, link: &str) -> String {
    let columns = chart.columns();
    let headings = [chart.x.label()].into_iter().chain(columns.iter().map(|(name, _)| name.as_str()));
    let mut rows = vec![headings.map(text).collect()];
    for (index, x) in x_cells(&chart.x).into_iter().enumerate() {
        let values = columns.iter().map(|(_, points)| points.get(index).copied().flatten());
        rows.push(
            [x].into_iter().chain(values.map(|v| v.map(|v| v.to_string()).unwrap_or_default())).collect(),
        );
    }
    with_notes(
        rows,
        &[("Title", &chart.title), ("Unit", &chart.unit), ("Source", &chart.source), ("Link", link)],
    )
}

/// A table as CSV, with the link that gives it.
pub fn table_csv(table: &Table, link: &str) -> String {
    let mut rows = vec![table.headings.iter().map(|heading| text(heading)).collect()];
    rows.extend(
        table
            .rows
            .iter()
            .map(|row| [text(&row.label)].into_iter().chain(row.cells.iter().map(cell)).collect()),
    );
    with_notes(rows, &[("Title", &table.title), ("Link", link)])
}

/// The rows that follow a chart's or a table's CSV, to say what it is about.
pub fn provenance_csv(Provenance { country, scenario, data, warning }: &Provenance) -> String {
    let notes = [("Country", country), ("Scenario", scenario), ("Data", data), ("Warning", warning)];
    let given = notes.into_iter().filter(|(_, note)| !note.is_empty());
    written(given.map(|(name, note)| vec![text(name), text(note)]).collect())
}

/// Every number of a result, one a row: `kind,id,series,x,value`.
pub fn report_csv(report: &Report, link: &str) -> String {
    let mut rows = vec![["kind", "id", "series", "x", "value"].map(text).to_vec()];
    let mut add = |kind: &str, id: &str, series: &str, x: String, value: String| {
        rows.push(vec![text(kind), text(id), text(series), x, value]);
    };
    for (id, value) in report.values.iter() {
        for (index, number) in value.as_slice().iter().enumerate() {
            let place = if matches!(value, Value::List(_)) { (index + 1).to_string() } else { String::new() };
            add("value", id, "", place, number.to_string());
        }
    }
    for chart in report.charts() {
        let xs = x_cells(&chart.x);
        for (name, points) in chart.columns() {
            for (x, value) in xs.iter().zip(points).filter_map(|(x, value)| Some((x, (*value)?))) {
                add("chart", &chart.id, &name, x.clone(), value.to_string());
            }
        }
    }
    for table in report.tables() {
        for row in &table.rows {
            for (heading, value) in table.headings.iter().skip(1).zip(&row.cells) {
                add("table", &table.id, heading, text(&row.label), cell(value));
            }
        }
    }
    add("text", "headline", "", String::new(), text(&report.headline));
    for notice in &report.notices {
        add("text", "notice", "", String::new(), text(&notice.text));
    }
    add("text", "link", "", String::new(), text(link));
    written(rows)
}

fn text(text: &str) -> String {
    safe_text(text).to_string()
}

fn cell(cell: &Cell) -> String {
    match cell {
        Cell::Number { value, .. } => value.to_string(),
        other => text(&other.shown()),
    }
}

fn x_cells(axis: &XAxis) -> Vec<String> {
    match axis {
        XAxis::Numbers { values, .. } => values.iter().map(f64::to_string).collect(),
        _ => (0..axis.positions().len()).map(|index| text(&axis.name(index))).collect(),
    }
}

fn with_notes(rows: Vec<Vec<String>>, notes: &[(&str, &str)]) -> String {
    format!(
        "{}\n{}",
        written(rows),
        written(notes.iter().map(|(name, note)| vec![text(name), text(note)]).collect())
    )
}

fn written(rows: Vec<Vec<String>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(vec![]);
    // Text written to memory, in rows of any length, cannot fail.
    let bytes =
        rows.iter().try_for_each(|row| writer.write_record(row)).ok().and_then(|()| writer.into_inner().ok());
    String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned()
}
