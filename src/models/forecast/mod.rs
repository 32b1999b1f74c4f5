//! Where is household debt heading? The steady-state Bayesian VAR of Finansinspektionen (2015).
//!
//! A [`Study`] sets up the household model and its bridge from a dataset, [`bvar`] estimates each, and a
//! [`Forecaster`] makes the baseline and scenarios, which a [`Measure`] turns into what is reported.

mod about;
pub mod backtest;
pub mod bvar;
pub(super) mod claims;
mod column;
pub mod diagnosis;
mod income;
mod measure;
mod outlook;
mod panel;
mod params;
mod responses;
mod roles;
mod sample;
mod settings;
mod step;
mod study;
#[cfg(test)]
mod tests;
mod variable;
mod views;

pub use column::{Column, Published};
pub use income::{Income, IncomeForecastError};
pub use measure::{Chances, Located, Measure, percent_level};
pub use outlook::{
    Condition, Conditions, Drivers, Fit, Forecaster, Lead, NeededShocks, Outlook, Paths, ScenarioError,
};
pub use panel::{Band, Fan, Panel};
pub use responses::{Response, ShockSize, responses};
pub use sample::{Flaw, Problem, Sample};
pub use settings::{Belief, ConfidenceScale, Settings};
pub use study::Study;
pub use variable::Variable;

use super::{Benchmark, Engine, Timed};
use crate::numerics::statistics::mean;
use crate::run::Failure;
use crate::scenario::{DataNeeds, Scenario, Spec, View};
use crate::series::{Quarter, bundled};

const NEEDS: DataNeeds =
    DataNeeds { source: &params::DATA, roles: roles::ROLES, dated_keys: params::DATED_KEYS };

pub static SPEC: Spec = Spec {
    route: "forecast",
    name: "Debt forecast",
    question: "Where is household debt heading?",
    summary: "The Swedish financial supervisor's model of debt, house prices and interest rates, run on the latest data or on yours.",
    views: &[
        View { key: "outlook", label: "Outlook" },
        View { key: "responses", label: "Responses" },
        View { key: "backtest", label: "Track record" },
        View { key: "diagnostics", label: "Diagnostics" },
    ],
    groups: params::GROUPS,
    data: Some(NEEDS),
    about: about::ABOUT,
};

pub(crate) static RULES: &[super::Rule] = &[];

pub static ENGINE: Engine = Engine {
    spec: &SPEC,
    run: views::run,
    claims: claims::CLAIMS,
    benchmarks: &[Benchmark { name: "forecast-fit", prepare: fit_benchmark }],
};

/// The paper's settings, on the longest sample.
impl Default for Settings {
    fn default() -> Self {
        params::settings(&Scenario::new(&SPEC))
    }
}

/// Checked by the posterior mean of the steady-state mortgage rate.
fn fit_benchmark() -> Result<Timed, Failure> {
    let data = bundled::sweden().data;
    let settings = Settings {
        from: Some(Quarter::new(2006, 1)),
        to: Some(Quarter::new(2026, 1)),
        ..Settings::default()
    };
    Ok(Box::new(move || {
        let posterior = study::household(&data, &settings)?.estimate(&|_| ())?;
        Ok(mean(&posterior.chains(|draw| draw.steady_states[0][Variable::MortgageRate as usize]).concat()))
    }))
}
