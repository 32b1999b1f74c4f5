//! From a scenario to a report.

mod curves;
mod failures;
mod households;
mod measures;
mod outcome;
mod phrases;
mod profile;
mod question;
mod rules;
mod steady;
mod subject;
mod sweep;
mod transition;
mod welfare;

pub(super) use failures::explain;
pub(super) use question::Question;
pub(crate) use rules::RULES;

use super::declarations::params::*;
use crate::report::{Action, Report};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

pub fn run(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let question = Question::read(scenario)?;
    let view = match scenario.view().key {
        "households" => households::report,
        "welfare" => welfare::report,
        "sweep" => sweep::report,
        _ => transition::report,
    };
    let mut report = Report { presets: presets(), ..view(question, scenario, run)? };
    if !report.is_pending() {
        subject::note_country(&mut report, scenario);
        report.describe(subject::subject(question, scenario));
    }
    Ok(report)
}

fn presets() -> Vec<Action> {
    vec![
        Action::new("The paper: 55% to 40%"),
        Action::new("In a closed economy").set(ECONOMY.key, "closed"),
        Action::new("Loosen to 70%").set(LTV_NEW.key, 0.7),
        Action::new("Two years' notice").set(NOTICE.key, 8),
        Action::new("For three years only").set(DURATION.key, 12),
        Action::new("Rates rise by a point").set(LTV_NEW.key, 0.55).set(RATE_SHOCK.key, 0.01),
        Action::new("A high-debt country")
            .set(LTV.key, 0.85)
            .set(LTV_NEW.key, 0.75)
            .set(HOUSE_TO_GDP.key, 3)
            .set(WEALTH_MAX.key, 80),
    ]
}
