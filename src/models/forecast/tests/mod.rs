//! The model as a link runs it.

mod countries;
mod data;
mod faults;
#[cfg(not(target_arch = "wasm32"))]
mod pool;
mod ranges;
mod scenarios;
mod views;

use crate::catalogue;
use crate::report::Report;
use crate::run::Failure;
use crate::scenario::Scenario;
use crate::series::{Dataset, Quarter, Series, bundled};

const LAST: Quarter = Quarter::new(2026, 1);

/// With few draws, on a sample that ends in [`LAST`] unless the query says otherwise.
fn scenario(query: &str) -> Scenario {
    let (mut scenario, problems) = catalogue::open(&format!("#/forecast?v=1&{query}")).unwrap();
    assert_eq!(problems, []);
    for (key, value) in [("draws", "400".to_owned()), ("to", LAST.to_string())] {
        if !scenario.is_set(key) {
            scenario.set(key, &value).unwrap();
        }
    }
    scenario
}

fn run(query: &str) -> Report {
    catalogue::run_whole(&scenario(query)).unwrap()
}

fn run_on(data: &Dataset, query: &str) -> Result<Report, Failure> {
    let mut scenario = scenario(query);
    scenario.set_own_data(data.clone());
    catalogue::run_whole(&scenario)
}

fn sweden() -> Dataset {
    bundled::sweden().data
}

/// The bundled data, with one series changed quarter by quarter.
fn altered(key: &str, change: impl Fn(Quarter, f64) -> Option<f64>) -> Dataset {
    let mut data = sweden();
    let points: Vec<_> =
        data.quarterly[key].points().filter_map(|(q, value)| Some((q, change(q, value)?))).collect();
    data.quarterly.remove(key);
    data.quarterly.extend(Series::from_points(&points).map(|series| (key.to_owned(), series)));
    data
}

/// The bundled data, with a made-up GDP and payroll that follow income loosely.
fn with_gdp_and_payroll() -> Dataset {
    let mut data = sweden();
    for (key, pace) in [("gdp", 1.0), ("payroll", 2.3)] {
        let wobble = |(quarter, income): (Quarter, f64)| {
            (quarter, income * (1.0 + 0.01 * (pace * quarter.in_years().powi(2)).sin()))
        };
        let points: Vec<_> = data.quarterly["income"].points().map(wobble).collect();
        data.quarterly.insert(key.to_owned(), Series::from_points(&points).unwrap());
    }
    data
}

fn list<'a>(report: &'a Report, id: &str) -> &'a [f64] {
    report.values.list(id).unwrap_or_else(|| panic!("no {id}"))
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], within: f64) {
    assert!(found.len() >= expected.len());
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= within), "{found:?}, not {expected:?}");
}

fn says(report: &Report, words: &str) -> bool {
    report.notices.iter().any(|notice| notice.text.contains(words))
}
