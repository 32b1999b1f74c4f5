//! What the unit tests of several modules share.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::catalogue;
use crate::report::Report;
use crate::run::Failure;

/// A validation file that belongs to others and is kept beside the checkout, such as
/// `data/test/us_observables.csv`. Reports a skip and gives `None` when it is absent.
pub fn outside_file(name: &str) -> Option<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(name);
    if !path.exists() {
        // Straight to the stream, since the test harness hides `eprintln!` from a passing test.
        writeln!(std::io::stderr(), "SKIPPED: needs ../shared/{name}").unwrap();
    }
    path.exists().then_some(path)
}

/// Runs a link, which must be free of problems.
pub fn run_link(link: &str) -> Result<Report, Failure> {
    let (scenario, problems) = catalogue::open(link)?;
    assert_eq!(problems, [], "in {link}");
    catalogue::run_whole(&scenario)
}

/// Keeps a property test from passing on errors alone.
#[track_caller]
pub fn assert_mostly_solved(solved: usize, tried: usize, least_share: f64) {
    assert!(
        tried > 0 && solved as f64 >= least_share * tried as f64,
        "only {solved} of {tried} cases were solved"
    );
}
