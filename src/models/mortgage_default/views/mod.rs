//! From a scenario to a report: one module for each view, and what they share.

mod absent;
mod bands;
mod blame;
mod charts;
mod crisis;
pub(super) mod data;
pub(super) mod estimation;
mod failures;
mod fit;
mod impulse;
mod moments;
mod needs;
mod relief;
mod responses;
mod rules;
mod screening;
pub(super) mod settings;
mod steady;
mod subject;
mod welfare;

pub(crate) use rules::RULES;

use super::economy::relief::scale_rule;
use super::economy::{Economy, Extent};
use super::inference::estimation::log_prior;
use crate::report::Report;
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

pub fn run(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let view = match scenario.view().key {
        "moments" => moments::report,
        "relief" => relief::report,
        "crisis" => crisis::report,
        "fit" => fit::report,
        "estimation" => estimation::report,
        _ => responses::report,
    };
    let mut report = view(scenario, run)?;
    let parameters = settings::parameters(scenario);
    if let Ok(economy) = Economy::new(&parameters, Extent::Equilibrium) {
        steady::record(&economy, &mut report.values);
    }
    if let Some(log_prior) = log_prior(&settings::free(scenario), &parameters) {
        report.values.set("log_prior", log_prior);
    }
    if scenario.view().key != "relief" && parameters != scale_rule(&parameters, 0.0) {
        report.note(
            "The relief rule that is set under Advanced is in force here too, as a standing rule that everyone expects.",
        );
    }
    Ok(report)
}
