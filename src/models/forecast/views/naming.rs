//! What a result is about: its country, its scenario in words, and the rate that stands in for the mortgage rate.

use super::super::declarations::params::{INCOME_FORECAST, RATE_CHANGE, keys};
use super::super::economy::{Method, Variable};
use super::{Setup, capitalised};
use crate::report::{Report, Subject, words};
use crate::run::Failure;
use crate::scenario::Source;
use crate::series::Quarter;

/// Puts the country in the headline and every chart, and a stand-in rate's name wherever the rate is named.
pub fn apply(report: &mut Report, setup: &Setup) {
    if let Some(name) = stand_in(setup) {
        report.reword(&|text| renamed(text, name));
    }
    let whose = match (setup.place, setup.scenario.view().key) {
        (Some(place), "backtest" | "diagnostics") => format!("For {}", place.in_sentence()),
        (Some(place), _) => format!("In {}", place.in_sentence()),
        (None, _) => "On your own data".to_owned(),
    };
    let mut letters = report.headline.chars();
    let rest: String = letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
    report.headline = format!("{whose}, {rest}");
    if let Some(place) = setup.place {
        report.charts_mut().for_each(|chart| chart.title = format!("{}, {}", chart.title, place.name));
    }
}

pub fn of_failure(setup: &Setup, failure: Failure) -> Failure {
    let Some(name) = stand_in(setup) else { return failure };
    Failure::new(renamed(&failure.cause, name), renamed(&failure.remedy, name))
}

pub fn stand_in(setup: &Setup) -> Option<&'static str> {
    setup.prepared.selection.rate().map(|rate| rate.1).filter(|name| *name != Variable::MortgageRate.label())
}

/// Text in quotation marks is a control's label, and stays.
fn renamed(text: &str, name: &str) -> String {
    let label = Variable::MortgageRate.label();
    let rename = |(n, part): (usize, &str)| match n % 2 {
        0 => part.replace(label, name).replace(&label.to_lowercase(), &name.to_lowercase()),
        _ => part.to_owned(),
    };
    text.split_inclusive(['“', '”']).enumerate().map(rename).collect()
}

/// For the line beneath a chart.
pub fn model(setup: &Setup) -> String {
    let paper = setup.scenario.spec().about.paper;
    match setup.recipe.method {
        Method::Paper => paper.to_owned(),
        Method::Pooled => format!("after {paper}, with priors pooled over countries"),
    }
}

pub fn subject(setup: &Setup) -> Subject {
    let what = match setup.scenario.view().key {
        "responses" => "Responses to a surprise".to_owned(),
        "backtest" => "Past forecasts".to_owned(),
        "diagnostics" => "Checks on the estimate".to_owned(),
        _ => scenario(setup),
    };
    let method = if setup.recipe.method == Method::Paper { "the paper's priors" } else { "pooled method" };
    let vintage = setup.inputs.anchors.iter().find(|(key, _)| key == crate::scenario::VINTAGE.key);
    let origin = match (vintage, setup.inputs.source) {
        (Some((_, vintage)), Source::Bundled) => format!("gathered {vintage}"),
        _ => "imported by the user".to_owned(),
    };
    Subject {
        country: setup.place.map_or("Own data", |place| place.name).to_owned(),
        scenario: format!("{}; {method}", stand_in(setup).map_or(what.clone(), |name| renamed(&what, name))),
        data: format!("Data to {}, {origin}", setup.prepared.selection.to),
    }
}

/// "a rise of 1 point in the mortgage rate".
pub fn rate_change(points: f64) -> String {
    format!(
        "a {} of {} in the mortgage rate",
        if points > 0.0 { "rise" } else { "fall" },
        words::points(points.abs())
    )
}

fn scenario(setup: &Setup) -> String {
    let link = setup.scenario;
    let change = Some(link.get(&RATE_CHANGE))
        .filter(|&points| points != 0.0 && setup.study().has(Variable::MortgageRate));
    let mut parts: Vec<String> = change.map(rate_change).into_iter().collect();
    for variable in Variable::ALL {
        let (name, unit) = match variable {
            _ if variable.is_growth() => (format!("growth in {}", variable.noun()), "% a year"),
            Variable::Confidence => (variable.noun(), ""),
            _ => (variable.noun(), "%"),
        };
        let pins = link.get(&keys(variable).pin);
        parts.extend(
            course(pins.into_iter().collect(), words::short, unit).map(|to| format!("{name} fixed at {to}")),
        );
        let shifts = link.get(&keys(variable).shift).into_iter().collect();
        let signed = |by: f64| format!("{}{}", if by > 0.0 { "+" } else { "" }, words::short(by));
        parts.extend(course(shifts, signed, " points").map(|by| format!("{name} moved by {by}")));
    }
    let years: Vec<String> = link
        .get(&INCOME_FORECAST)
        .iter()
        .map(|(year, by)| format!("{}% in {year}", words::short(*by)))
        .collect();
    parts.extend((!years.is_empty()).then(|| format!("income growth of {}", words::list(&years))));
    if parts.is_empty() { "Forecast with no scenario".to_owned() } else { capitalised(&words::list(&parts)) }
}

/// "3% in 2026Q2", or "3 to 4% between 2026Q2 and 2027Q1".
fn course(path: Vec<(Quarter, f64)>, number: impl Fn(f64) -> String, unit: &str) -> Option<String> {
    let (first, last) = (path.first()?.0, path.last()?.0);
    let values = || path.iter().map(|point| (point.1 * 100.0).round() / 100.0);
    let [low, high] = [values().reduce(f64::min)?, values().reduce(f64::max)?].map(number);
    let size = if low == high { low } else { format!("{low} to {high}") };
    let when = if first == last { format!("in {first}") } else { format!("between {first} and {last}") };
    Some(format!("{size}{unit} {when}"))
}
