mod cubes;
mod exports;
mod faults;
mod fuzz;
mod layouts;
mod links;
mod properties;
mod real_layouts;
mod roles;
mod round_trips;
mod services;
mod spreadsheets;
mod time_units;
mod writers;

use proptest::test_runner::{Config, RngSeed};

use super::{ImportError, Imported, Options, read};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2015), failure_persistence: None, ..Config::default() }
}

fn import(file: impl AsRef<[u8]>) -> Result<Imported, ImportError> {
    read(file.as_ref(), &Options::default())
}

/// A line a series: `name: period=value period=value`.
fn lines(imported: &Imported) -> Vec<String> {
    let line = |series: &super::RawSeries| {
        let point = |(time, value): (_, Option<f64>)| {
            format!(" {time}={}", value.map_or(String::new(), |v| v.to_string()))
        };
        format!("{}:{}", series.name(), series.points().map(point).collect::<String>())
    };
    imported.series.iter().map(line).collect()
}

#[track_caller]
fn check(file: impl AsRef<[u8]>, expected: &[&str]) {
    assert_eq!(lines(&import(file).map_err(|error| error.to_string()).unwrap()), expected);
}

#[track_caller]
fn noticed(file: impl AsRef<[u8]>, notice: &str) {
    let notices = import(file).map_err(|error| error.to_string()).unwrap().notices;
    assert!(notices.iter().any(|one| one.contains(notice)), "{notices:?}");
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, message: &str) {
    let outcome = import(file).map(|imported| lines(&imported)).map_err(|error| error.to_string());
    assert!(outcome.as_ref().is_err_and(|error| error.contains(message)), "{outcome:?}");
}
