//! Pages that draw on several models. To the page and the command line, each is one more model.

pub mod compare;
pub mod countries;
pub mod replication;

use crate::models::{self, Engine};
use crate::report::Report;
use crate::run::{Failure, Run};
use crate::scenario::link;

models::register!(countries, compare, replication);

/// Runs a model from a link that a study has made.
fn run_model(fragment: &str, run: &Run) -> Result<Report, Failure> {
    let (scenario, problems) = link::read(fragment, models::SPECS)?;
    match problems.into_iter().next() {
        Some(problem) => Err(problem),
        None => Engine::run_among(models::ENGINES, &scenario, run),
    }
}
