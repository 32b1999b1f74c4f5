//! JSON. Its shape is a promise to users, so it is written out here and not derived from the report's.

use serde_json::{Map, Value as Json, json};

use crate::report::{Cell, Chart, Report, Row, Table, Value, XAxis};

/// A whole result, as `debtlab run --json` prints it.
pub fn report_json(report: &Report, link: &str) -> String {
    let value = |(id, value): (&str, &Value)| match value {
        Value::Number(number) => (id.to_owned(), json!(number)),
        Value::List(list) => (id.to_owned(), json!(list)),
    };
    let figures =
        report.figures.iter().map(|f| json!({ "label": f.label, "value": f.value, "note": f.note }));
    let json = json!({
        "link": link,
        "headline": report.headline,
        "figures": figures.collect::<Json>(),
        "notices": report.notices.iter().map(|notice| notice.text.as_str()).collect::<Json>(),
        "values": report.values.iter().map(value).collect::<Map<_, _>>(),
        "charts": report.charts().map(chart).collect::<Json>(),
        "tables": report.tables().map(table).collect::<Json>(),
    });
    format!("{json}\n")
}

fn chart(chart: &Chart) -> Json {
    let x = match &chart.x {
        XAxis::Numbers { values, .. } => json!(values),
        axis => (0..axis.positions().len()).map(|index| axis.name(index)).collect(),
    };
    let series =
        chart.columns().into_iter().map(|(label, values)| json!({ "label": label, "values": values }));
    json!({
        "id": chart.id,
        "title": chart.title,
        "unit": chart.unit,
        "source": chart.source,
        "x_label": chart.x.label(),
        "x": x,
        "series": series.collect::<Json>(),
    })
}

fn table(table: &Table) -> Json {
    let cell = |cell: &Cell| match cell {
        Cell::Empty => Json::Null,
        Cell::Number { value, .. } => json!(value),
        other => json!(other.shown()),
    };
    let row = |row: &Row| [json!(row.label)].into_iter().chain(row.cells.iter().map(cell)).collect::<Json>();
    json!({
        "id": table.id,
        "title": table.title,
        "headings": table.headings,
        "rows": table.rows.iter().map(row).collect::<Json>(),
    })
}
