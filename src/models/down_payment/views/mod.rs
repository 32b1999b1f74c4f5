//! From a scenario to a report: one file a view, and what they share.

mod comparison;
mod distribution;
mod failures;
mod households;
mod ids;
mod notices;
mod phrases;
mod plot;
mod rules;
mod sizes;
mod smoothing;
mod study;
mod subject;
mod sweep;
mod tables;
mod transition;
mod welfare;

use super::declarations::params::{self, BILL_RATE, HOUSES, INFLATION, LTV, LTV_NEW, YEARS};
use crate::report::{Action, Report};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;
pub(crate) use rules::RULES;
use study::Study;

pub fn run(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let economy = params::economy(scenario);
    let view = scenario.view().key;
    let mut report = if view == "sweep" {
        sweep::report(&economy, scenario, run)?
    } else if view == "sizes" {
        sizes::report(&economy, scenario, run)?
    } else if let Some(study) = Study::solve(&economy, scenario, run)? {
        let mut report = match view {
            "households" => households::report(&study),
            "welfare" => welfare::report(&study),
            "transition" => transition::report(&study, scenario.get(&YEARS), run),
            _ => comparison::report(&study),
        };
        ids::record(&mut report.values, &study);
        notices::add(&mut report, &study);
        report
    } else {
        Report::pending()
    };
    if !report.is_pending() {
        report.describe(subject::of(scenario));
    }
    report.presets = presets();
    Ok(report)
}

fn presets() -> Vec<Action> {
    vec![
        Action::new("Spain's 1982 reform"),
        Action::new("Three house sizes").set(HOUSES.key, "1,2,3"),
        Action::new("Tighten from 80% to 60%").set(LTV.key, 0.8).set(LTV_NEW.key, 0.6),
        Action::new("Low inflation").set(INFLATION.key, 0.02).set(BILL_RATE.key, 0.05),
    ]
}
