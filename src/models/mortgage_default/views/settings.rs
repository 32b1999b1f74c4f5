//! Reading a scenario into the library's terms.

use crate::models::mortgage_default::declarations::controls::{RULE, SHOCKS_OFF};
use crate::models::mortgage_default::declarations::numbers::{CALIBRATED, ESTIMATED, priors};
use crate::models::mortgage_default::economy::Parameters;
use crate::models::mortgage_default::inference::estimation::Free;
use crate::scenario::{Declared, Scenario};

/// The link's parameters. A coefficient of the relief rule that it leaves out is zero.
pub fn parameters(scenario: &Scenario) -> Parameters {
    let numbers = CALIBRATED.iter().chain(ESTIMATED).map(|(at, param)| (*at, scenario.get(param)));
    let silenced = scenario.get(&SHOCKS_OFF).into_iter().map(|shock| (shock.deviation_at(), 0.0));
    Parameters::PAPER.with(numbers.chain(given_rule(scenario)).chain(silenced))
}

/// The coefficients of the relief rule that the link gives.
pub fn given_rule(scenario: &Scenario) -> impl Iterator<Item = (usize, f64)> {
    RULE.iter().filter_map(|(at, param)| Some((*at, scenario.get(param)?)))
}

/// The parameters that have a prior and whose shock is not switched off, in their own order.
pub fn free(scenario: &Scenario) -> Vec<Free> {
    let off = scenario.get(&SHOCKS_OFF);
    let is_idle =
        |at| off.iter().any(|shock| shock.deviation_at() == at || shock.persistence_at() == Some(at));
    let with_prior =
        priors::ALL.iter().filter_map(|param| Some(Free { at: param.kind.at, prior: scenario.get(param)? }));
    let mut free: Vec<Free> = with_prior.filter(|free| !is_idle(free.at)).collect();
    free.sort_by_key(|free| free.at);
    free
}

/// A control by its label and its key, so that a remedy serves the page and the command line alike.
pub fn named(param: &dyn Declared) -> String {
    format!("“{}” ({})", param.label(), param.key())
}

/// The model's parameters that the link sets.
pub fn moved(scenario: &Scenario) -> Vec<&'static dyn Declared> {
    let numbers = CALIBRATED.iter().chain(ESTIMATED).map(|&(_, param)| param as &dyn Declared);
    let rule = RULE.iter().map(|(_, param)| param as &dyn Declared);
    numbers.chain(rule).filter(|param| scenario.is_set(param.key())).collect()
}

/// A link's value as people read it, and a number to three digits.
pub fn shown(param: &dyn Declared, text: &str) -> String {
    let rounded = text.parse::<f64>().map_or(text.to_owned(), |number| format!("{number:.2e}"));
    param.control().describe(&rounded).replace('-', "−")
}
