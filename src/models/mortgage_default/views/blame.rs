//! Finding the settings that cause a failure, by putting them back and trying again.

use super::settings::{self, named, shown};
use crate::models::mortgage_default::declarations::controls::{SHOCKS_OFF, START, STRENGTH};
use crate::models::mortgage_default::declarations::numbers::priors;
use crate::models::mortgage_default::economy::{
    Extent, Linearised, NoSteadyState, Parameters, Shock, Unsolvable,
};
use crate::numerics::perturbation::NoSolution;
use crate::report::words;
use crate::run::Failure;
use crate::scenario::{Declared, Scenario};

const MOST_NAMED: usize = 4;

/// The link's economy, to first order.
pub fn solved(scenario: &Scenario) -> Result<Linearised, Failure> {
    or_blame(scenario, |scenario| Linearised::new(&settings::parameters(scenario), Extent::Reported))
}

/// The result of `attempt`, or its error with a remedy that fits this link. `attempt` must be quick.
pub fn or_blame<T>(
    scenario: &Scenario,
    attempt: impl Fn(&Scenario) -> Result<T, Unsolvable>,
) -> Result<T, Failure> {
    attempt(scenario).map_err(|error| blamed(error, scenario, |scenario| attempt(scenario).is_ok()))
}

pub fn blamed(error: Unsolvable, scenario: &Scenario, works: impl Fn(&Scenario) -> bool) -> Failure {
    let Failure { cause, remedy } = error.into();
    let remedy = match remedy_for(scenario, works) {
        Some(steps) if is_remedy_unmet(error, &settings::parameters(scenario)) => {
            format!("{remedy} Here, {steps}.")
        }
        Some(steps) => format!("To mend it, {steps}."),
        None => remedy,
    };
    Failure::new(cause, remedy)
}

/// Whether an error's usual remedy asks for something that the parameters do not yet satisfy.
fn is_remedy_unmet(error: Unsolvable, p: &Parameters) -> bool {
    match error {
        Unsolvable::Dynamics(NoSolution::Indeterminate) => p.r_pi <= 1.0 || p.r_R >= 1.0,
        Unsolvable::Dynamics(NoSolution::Explosive) => Shock::all()
            .iter()
            .filter_map(|shock| shock.persistence_at())
            .any(|at| p.entries()[at].abs() >= 1.0),
        Unsolvable::SteadyState(error) => {
            matches!(error, NoSteadyState::NobodyBorrows | NoSteadyState::NoBuilders)
        }
        _ => false,
    }
}

/// "move X from 99.9% back towards its default of 86.9%". `None` if the defaults fail too.
pub fn remedy_for(scenario: &Scenario, works: impl Fn(&Scenario) -> bool) -> Option<String> {
    let others: [&'static dyn Declared; 3] = [&SHOCKS_OFF, &STRENGTH, &START];
    let others = others.into_iter().chain(priors::ALL.iter().map(|&prior| prior as &dyn Declared));
    let mut suspects = settings::moved(scenario);
    suspects.extend(others.filter(|param| scenario.is_set(param.key())));
    let works_without = |params: &[&dyn Declared]| {
        let mut mended = scenario.clone();
        params.iter().for_each(|param| mended.reset(param.key()));
        works(&mended)
    };
    let steps = |params: &[&dyn Declared]| -> Vec<String> {
        params.iter().map(|&param| step(param, scenario)).collect()
    };

    let alone: Vec<_> =
        suspects.iter().copied().filter(|&param| works_without(&[param])).take(MOST_NAMED).collect();
    if !alone.is_empty() {
        return Some(steps(&alone).join(", or "));
    }
    works_without(&suspects).then_some(())?;
    for index in (0..suspects.len()).rev() {
        let param = suspects.remove(index);
        if !works_without(&suspects) {
            suspects.insert(index, param);
        }
    }
    Some(words::list(&steps(&suspects)))
}

fn step(param: &dyn Declared, scenario: &Scenario) -> String {
    let default = param.default_text();
    if default.parse::<f64>().is_err() {
        return format!("reset {}", named(param));
    }
    let [now, default] = [scenario.text(param), default].map(|text| shown(param, &text));
    format!("move {} from {now} back towards its default of {default}", named(param))
}
