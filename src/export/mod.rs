//! A report as text: CSV, JSON, and a plain layout for a terminal. The formats are in docs/formats.md.

mod csv;
mod json;
mod plain;

pub use csv::{chart_csv, provenance_csv, report_csv, table_csv};
pub use json::report_json;
pub use plain::report_text;

use crate::report::{Report, words};
use crate::scenario::{Spec, link};

/// The command that reproduces a result. A link holds no quotation mark, so quoting it is safe.
pub fn command(fragment: &str) -> String {
    format!("debtlab run '{fragment}'")
}

/// A reference to a result that was computed at `address` on `day`, and to the paper behind it. It never
/// holds the user's own series.
pub fn citation(spec: &Spec, report: &Report, address: &str, day: &str) -> String {
    let provenance = report.provenance();
    let described = words::sentences(&[
        &format!("Household Debt Lab, version {}", env!("CARGO_PKG_VERSION")),
        &format!("{}: {}", spec.name, provenance.subtitle()),
        &provenance.data,
        &provenance.warning,
    ]);
    let address = link::without_own_data(address);
    format!("{described} Computed on {day} at {address} Based on: {}", spec.about.citation)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::{Cell, Chart, Subject, Table, Tone, XAxis};

    fn report() -> Report {
        let mut report = Report::new("Debt falls.");
        report.values.set("beta", 0.98);
        report.values.set_list("debt", [-7.0, -11.5]);
        let chart = Chart::new("debt", "Debt", "%", XAxis::numbers("Quarter", [-1.0, 2.00001]))
            .line("=1+1", Tone::FIRST, [Some(-7.0), None])
            .source("Lee, 2019");
        let mut table = Table::new("steady", "Steady state", ["", "Before"]);
        table.row("Output", [Cell::number(0.770907, 2)]);
        report.section("").chart(chart).table(table);
        report
    }

    #[test]
    fn a_chart_keeps_its_numbers_whole_and_its_labels_inert() {
        let csv = chart_csv(report().charts().next().unwrap(), "#/x");
        assert_eq!(
            csv,
            "Quarter,'=1+1\n-1,-7\n2.00001,\n\nTitle,Debt\nUnit,%\nSource,\"Lee, 2019\"\nLink,#/x\n"
        );
    }

    #[test]
    fn a_citation_and_a_csv_name_the_subject_and_the_citation_leaves_own_series_out() {
        let mut report = report();
        let [country, scenario, data] = ["Korea", "Cap cut, at once", "Data to 2016"].map(String::from);
        report.describe(Subject { country, scenario, data });
        assert_eq!(
            provenance_csv(&report.provenance()),
            "Country,Korea\nScenario,\"Cap cut, at once\"\nData,Data to 2016\n"
        );
        let spec = crate::models::SPECS[0];
        for packed in ["&series=SECRET", "&held.v=1&held.series=SECRET&series=SECRET"] {
            let cited = citation(spec, &report, &format!("#/x?v=1{packed}"), "2026-12-01");
            assert!(
                cited.contains("Korea. Cap cut, at once. Data to 2016. Computed on 2026-12-01 at #/x?v=1")
            );
            assert!(cited.ends_with(spec.about.citation) && !cited.contains("SECRET"), "{cited}");
        }
    }

    #[test]
    fn a_whole_result_is_one_tidy_table() {
        let csv = report_csv(&report(), "#/x");
        for row in [
            "value,beta,,,0.98",
            "value,debt,,2,-11.5",
            "chart,debt,'=1+1,-1,-7",
            "table,steady,Before,Output,0.770907",
        ] {
            assert!(csv.lines().any(|line| line == row), "{row} in {csv}");
        }
    }

    #[test]
    fn json_maps_ids_to_a_number_or_a_list() {
        let json: serde_json::Value = serde_json::from_str(&report_json(&report(), "#/x")).unwrap();
        assert_eq!(json["values"], serde_json::json!({ "beta": 0.98, "debt": [-7.0, -11.5] }));
        assert_eq!(json["charts"][0]["series"][0]["values"], serde_json::json!([-7.0, null]));
        assert_eq!(json["tables"][0]["rows"][0], serde_json::json!(["Output", 0.770907]));
    }
}
