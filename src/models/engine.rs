//! What a model provides besides its declarations.

use crate::report::{Doubt, Report, Values};
use crate::run::{Failure, Run};
use crate::scenario::{Scenario, Spec};

/// The part of a model that computes. [`crate::catalogue`] finds the right one for a scenario.
pub struct Engine {
    /// Its declarations.
    pub spec: &'static Spec,
    /// Turns a scenario into a report, which [`Self::run_among`] then checks.
    pub run: fn(&Scenario, &Run) -> Result<Report, Failure>,
    /// The paper's published figures, for the replication page and its test.
    pub claims: &'static [Claim],
    /// Its timed jobs.
    pub benchmarks: &'static [Benchmark],
}

impl Engine {
    /// Runs a scenario on whichever of the engines is its own.
    pub fn run_among(engines: &[&Self], scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
        let spec = scenario.spec();
        let missing =
            || Failure::new(format!("{} has no engine.", spec.route), "Register it beside its declarations.");
        let engine = engines.iter().find(|engine| engine.spec == spec).ok_or_else(missing)?;
        let mut report = (engine.run)(scenario, run)?;
        for chart in report.charts_mut().filter(|chart| chart.source.is_empty()) {
            chart.source = format!("Model: {}", spec.about.paper);
        }
        let mut report = report.checked()?;
        if !report.is_pending() {
            let doubts: Vec<Doubt> =
                super::rules_of(spec).iter().filter_map(|rule| rule(scenario, &report)).collect();
            doubts.into_iter().for_each(|doubt| report.doubt(doubt));
        }
        Ok(report)
    }
}

/// Something that cannot be true of a sound result, and what to say when it is. Each model lists its
/// own as `RULES`, and the report of every view passes through them all.
pub(crate) type Rule = fn(&Scenario, &Report) -> Option<Doubt>;

/// A figure that the paper published, and how to compute ours.
pub struct Claim {
    /// What it is, with its unit and its place in the paper: "House prices in quarter 1, % (Figure 3)".
    pub figure: &'static str,
    /// The scenario that gives our figure. Claims that share a link share a run.
    pub link: &'static str,
    /// Picks our figure out of the values of that scenario.
    pub ours: fn(&Values) -> Option<f64>,
    /// The paper's figure.
    pub published: f64,
    /// As printed in the paper.
    pub decimals: usize,
    /// The largest gap that counts as a match: half a unit of the last digit printed.
    pub within: f64,
    /// What is known of any gap. Always given where the figures are not close.
    pub reason: Option<&'static str>,
}

/// Does the work once, from nothing cached, and gives one number of the result as a check.
pub type Timed = Box<dyn FnMut() -> Result<f64, Failure>>;

/// A job for `scripts/bench`.
pub struct Benchmark {
    /// What `debtlab bench` calls it.
    pub name: &'static str,
    /// Sets the job up. This is not timed.
    pub prepare: fn() -> Result<Timed, Failure>,
}
