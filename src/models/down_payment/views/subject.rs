//! What a result is about, for a chart that leaves the page.

use crate::models::down_payment::declarations::params::*;
use crate::models::down_payment::economy::OldLoans;
use crate::report::Subject;
use crate::report::words::{list, percent, short};
use crate::scenario::Scenario;

/// More settings than this are counted, not named.
const MOST_NAMED: usize = 3;

pub fn of(scenario: &Scenario) -> Subject {
    let changed = changed_settings(scenario);
    let (country, but) = match changed.len() {
        0 => ("Spain", String::new()),
        1..=MOST_NAMED => ("Spain, with changes", format!(", except for {}", list(&changed))),
        count => ("Spain, with changes", format!(", except for {count} settings")),
    };
    Subject {
        country: country.to_owned(),
        scenario: reform(scenario),
        data: format!("Calibrated to 1982{but}"),
    }
}

/// "Loan limit raised from 50% to 80%".
fn reform(scenario: &Scenario) -> String {
    let (old, new, view) = (scenario.get(&LTV), scenario.get(&LTV_NEW), scenario.view().key);
    let (from, to) = (percent(old), percent(new));
    let mut text = match view {
        "sweep" => format!("Loan limit moved from {from} to a range of others"),
        _ if new == old => format!("Loan limit kept at {from}"),
        _ => format!("Loan limit {} from {from} to {to}", if new < old { "lowered" } else { "raised" }),
    };
    if scenario.get(&OLD_LOANS) == OldLoans::Called && (view == "sweep" || new < old) {
        text += ", with loans above it called in";
    }
    if scenario.is_set(HOUSES.key) {
        let prices: Vec<String> = scenario.get(&HOUSES).into_iter().map(short).collect();
        text += &format!(", houses at {} years of pay", list(&prices));
    }
    text
}

/// "inflation (2%)", for each setting of the economy that is not the paper's.
fn changed_settings(scenario: &Scenario) -> Vec<String> {
    let of_reform = [
        LTV.key,
        LTV_NEW.key,
        HOUSES.key,
        OLD_LOANS.key,
        YEARS.key,
        SWEEP_FROM.key,
        SWEEP_TO.key,
        SWEEP_POINTS.key,
    ];
    let of_grid = [GRID_STEP.key, WEALTH_MAX.key];
    let mut params = scenario.spec().params();
    params.retain(|param| {
        scenario.is_set(param.key()) && !of_reform.contains(&param.key()) && !of_grid.contains(&param.key())
    });
    let named = params.into_iter().map(|param| {
        format!("{} ({})", param.label().to_lowercase(), param.control().describe(&scenario.text(param)))
    });
    named.collect()
}
