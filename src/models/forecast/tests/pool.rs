//! The estimator of the pooled tables, which only the command line has.

use super::super::estimator;
use crate::series::{Dataset, bundled};
use crate::testing::outside_file;

fn outside_pool() -> Option<Vec<Dataset>> {
    let mut paths: Vec<_> = std::fs::read_dir(outside_file("data/test/countries")?)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    Some(paths.iter().map(|path| bundled::read(&std::fs::read(path).unwrap()).unwrap()).collect())
}

#[test]
fn the_estimator_remakes_both_bundled_tables() {
    let Some(pool) = outside_pool() else { return };
    let split =
        |line: &str| line.rsplit_once(',').map(|(key, value)| (key.to_owned(), value.parse().unwrap_or(0.0)));
    for (made, bundled, within) in [
        (estimator::dynamics_csv(&pool), include_str!("../../../../data/pooled_dynamics.csv"), 1.1e-5),
        (estimator::shocks_csv(&pool), include_str!("../../../../data/pooled_shocks.csv"), 1e-9),
    ] {
        let made = made.unwrap();
        assert_eq!(made.lines().count(), bundled.lines().count());
        for (ours, theirs) in made.lines().filter_map(split).zip(bundled.lines().filter_map(split)) {
            assert!(ours.0 == theirs.0 && f64::abs(ours.1 - theirs.1) <= within, "{ours:?}, not {theirs:?}");
        }
    }
}
