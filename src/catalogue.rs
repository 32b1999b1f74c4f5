//! Everything that a link can name, and the way from a link to a report.

use crate::models::{self, Engine};
use crate::report::Report;
use crate::run::{Failure, Memory, Run, Share};
use crate::scenario::{Scenario, Spec, link};
use crate::studies;

/// The declarations of every model, and of every page that draws on several.
pub fn specs() -> Vec<&'static Spec> {
    [models::SPECS, studies::SPECS].concat()
}

/// Reads a link into a scenario, with the problems found on the way: see [`link::read`].
pub fn open(link: &str) -> Result<(Scenario, Vec<Failure>), Failure> {
    link::read(link, &specs())
}

/// Runs a scenario to its end, on this thread.
pub fn run_whole(scenario: &Scenario) -> Result<Report, Failure> {
    run(scenario, &Run::new(&Memory::default(), Share::Everything, &|_, _| ()))
}

/// Runs a scenario, and its held scenario if it has one.
pub fn run(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let mut report = run_alone(scenario, run)?;
    let Some(mut held) = scenario.held() else { return Ok(report) };
    match run_alone(&held, run) {
        Ok(earlier) => {
            let mut current = scenario.clone();
            current.anchor(&report.anchors)?;
            held.anchor(&earlier.anchors)?;
            report.note(match &current.changes_from(&held)[..] {
                [] => "This is the held scenario. Change a setting to compare with it.".to_owned(),
                changes => format!("Changed from the held scenario: {}.", changes.join("; ")),
            });
            if earlier.is_withdrawn() && earlier.headline != report.headline {
                report.warn(format!("On the held scenario: {}", earlier.headline));
            }
            report.draw_over(earlier);
        }
        Err(failure) => report.warn(format!("The held scenario is not drawn. {failure}")),
    }
    Ok(report)
}

fn run_alone(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    Engine::run_among(&[models::ENGINES, studies::ENGINES].concat(), scenario, run)
}
