//! From a scenario to a report.

mod assessment;
mod backtest;
mod chance;
mod comparison;
mod diagnostics;
mod editor;
mod failures;
mod fans;
mod outlook;
mod presets;
mod projection;
mod responses;
mod tables;

use std::rc::Rc;

use super::declarations::NEEDS;
use super::declarations::params::{self, HORIZON, TO};
use super::economy::{Sample, Settings, Study, Variable};
use super::inference::Posterior;
use crate::report::{Report, words};
use crate::run::{Failure, Run};
use crate::scenario::{Inputs, Scenario};
use crate::series::bundled;

/// Past this many draws times quarters, ahead and twice those lagged, a result takes over 100 MB.
const LARGE: usize = 700_000;

/// What every view starts from.
struct Setup<'a> {
    scenario: &'a Scenario,
    run: &'a Run<'a>,
    inputs: Inputs,
    settings: Settings,
    study: Rc<Study>,
    horizon: usize,
}

pub fn run(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let (settings, horizon) = (params::settings(scenario), scenario.get(&HORIZON));
    failures::check_size(&settings, horizon)?;
    if settings.draws * (horizon + 2 * settings.lags) > LARGE {
        run.spare_memory();
    }
    let inputs = NEEDS.inputs(scenario, bundled::sweden());
    let study =
        run.cached("forecast study", &(&inputs.data, &settings), || Study::new(&inputs.data, &settings))?;
    failures::check_breaks(&settings, &study.household)?;
    let setup = Setup { scenario, run, inputs, settings, study, horizon };
    let mut report = match scenario.view().key {
        "responses" => responses::report(&setup),
        "backtest" => backtest::report(&setup),
        "diagnostics" => diagnostics::report(&setup),
        _ => outlook::report(&setup),
    }?;
    if !report.is_pending() {
        setup.finish(&mut report);
    }
    Ok(report)
}

impl Setup<'_> {
    fn estimate(&self, sample: &Sample) -> Result<Rc<Posterior>, Failure> {
        let (label, stage) = if sample.is_bridge() {
            ("forecast bridge posterior", "Estimating the bridge model")
        } else {
            ("forecast household posterior", "Estimating the household model")
        };
        let inputs = (&sample.observations, &sample.prior, sample.sampling);
        Ok(self.run.cached(label, &inputs, || sample.estimate(&|done| self.run.progress(stage, done)))?)
    }

    /// Adds what is the same in every view.
    fn finish(&self, report: &mut Report) {
        let Self { inputs, study, .. } = self;
        report.anchors.extend(inputs.anchors.clone());
        report.anchors.push((TO.key.to_owned(), study.household.to.to_string()));
        report.presets = presets::all(self);
        inputs.revised.iter().for_each(|text| report.warn(text));
        for flaw in &study.unused {
            report.warn(format!("{flaw} It is not used. {}", failures::remedy(&flaw.problem)));
        }
        let confidence = &study.household.columns[Variable::Confidence as usize];
        if confidence.is_standardised {
            report.note(format!(
                "Confidence is measured from its own mean of {}, in standard deviations of {}.",
                words::short(confidence.origin()),
                words::short(confidence.scale)
            ));
        }
        let source = format!("Data: {}. Model: {}", inputs.credit, self.scenario.spec().about.paper);
        report.charts_mut().for_each(|chart| chart.source.clone_from(&source));
    }
}

/// What goes before the ids of a model's own results.
fn prefix(sample: &Sample) -> &'static str {
    if sample.is_bridge() { "bridge." } else { "" }
}

fn model_name(sample: &Sample) -> &'static str {
    if sample.is_bridge() { "bridge model" } else { "household model" }
}

/// Warns when so many draws were explosive that the result cannot be trusted.
fn warn_of_explosive(report: &mut Report, sample: &Sample, explosive: usize, draws: usize) {
    let is_refused = sample.sampling.refuse_explosive;
    if explosive * if is_refused { 2 } else { 20 } > draws {
        report.warn(format!(
            "{}% of the {}'s draws were explosive and were {}. The data may not settle at any steady state: \
             lower “{}”, or add a shift in the normal state.",
            100 * explosive / draws,
            model_name(sample),
            if is_refused { "refused" } else { "kept" },
            params::LAMBDA1.label
        ));
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
