//! From a scenario to a report.

mod assessment;
mod backtest;
mod chance;
mod comparison;
mod diagnostics;
mod editor;
mod effects;
mod failures;
mod fans;
mod naming;
mod outlook;
mod plausibility;
mod presets;
mod projection;
pub(super) mod remarks;
mod responses;
mod rules;
pub(super) mod screening;
mod setup;
mod tables;

pub(super) use failures::check_horizon;
pub(crate) use rules::RULES;
pub(super) use rules::stuck;

use super::declarations::params::TO;
use super::economy::Sample;
use crate::report::Report;
use crate::run::{Failure, Run};
use crate::scenario::Scenario;
use setup::Setup;

pub fn run(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let setup = Setup::new(scenario, run)?;
    let report = match scenario.view().key {
        "responses" => responses::report(&setup),
        "backtest" => backtest::report(&setup),
        "diagnostics" => diagnostics::report(&setup),
        _ => outlook::report(&setup),
    };
    let mut report = report.map_err(|failure| naming::of_failure(&setup, failure))?;
    if !report.is_pending() {
        finish(&mut report, &setup);
    }
    Ok(report)
}

/// Adds what is the same in every view.
fn finish(report: &mut Report, setup: &Setup) {
    let Setup { inputs, recipe, prepared, .. } = setup;
    report.anchors.extend(inputs.anchors.clone());
    report.anchors.push((TO.key.to_owned(), prepared.selection.to.to_string()));
    report.presets = presets::all(setup);
    inputs.revised.iter().for_each(|text| report.warn(text));
    naming::apply(report, setup);
    screening::doubts(&inputs.data, recipe, prepared, setup.trust())
        .into_iter()
        .for_each(|doubt| report.doubt(doubt));
    remarks::add(report, setup);
    let source = format!("Data: {}. Model: {}", inputs.credit, naming::model(setup));
    report.charts_mut().for_each(|chart| chart.source.clone_from(&source));
    report.describe(naming::subject(setup));
}

/// What goes before the ids of a model's own results.
fn prefix(sample: &Sample) -> &'static str {
    if sample.is_bridge() { "bridge." } else { "" }
}

fn model_name(sample: &Sample) -> &'static str {
    if sample.is_bridge() { "bridge model" } else { "household model" }
}

/// For the rules to read.
fn record_explosive(report: &mut Report, sample: &Sample, explosive: usize, draws: usize) {
    report.values.set(format!("{}explosive_share", prefix(sample)), 100.0 * explosive as f64 / draws as f64);
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
