mod data;
mod economy;
mod estimation;
mod faults;
mod inference;
mod ranges;
mod views;

use crate::catalogue;
use crate::report::{Block, Report};
use crate::scenario::Scenario;
use crate::testing::run_link;

fn run(query: &str) -> Report {
    run_link(&format!("#/mortgage-default?{query}")).unwrap()
}

fn refusal(query: &str) -> String {
    run_link(&format!("#/mortgage-default?{query}")).unwrap_err().to_string()
}

/// All the notices, in one text.
fn notices(report: &Report) -> String {
    report.notices.iter().map(|notice| notice.text.as_str()).collect::<Vec<_>>().join("\n")
}

/// The scenario after a press of the first button that a notice offers.
fn mended(scenario: &Scenario, report: &Report) -> Scenario {
    let remedy = report.sections.iter().find(|section| report.is_remedy(section)).unwrap();
    let Block::Actions(actions) = &remedy.blocks[0] else { unreachable!() };
    let mut mended = scenario.clone();
    actions[0].apply(&mut mended).unwrap();
    mended
}

fn open(query: &str) -> Scenario {
    catalogue::open(&format!("#/mortgage-default?{query}")).unwrap().0
}

fn list(report: &Report, id: &str) -> Vec<f64> {
    report.values.list(id).unwrap().to_vec()
}
