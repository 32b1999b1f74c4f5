//! Reads a headline as a visitor would, and holds its signs, dates and sizes against the report's values.

use super::super::declarations::params::*;
use crate::report::Report;
use crate::scenario::Scenario;

/// The text after the first `mark`.
fn after<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    Some(text.split_once(mark)?.1)
}

/// Whether the text starts with a percentage that is `value` rounded.
fn starts_with_size(text: &str, value: f64) -> bool {
    let digits = text.split_once('%').unwrap().0.replace(',', "");
    let decimals = after(&digits, ".").map_or(0, str::len);
    (digits.parse::<f64>().unwrap() - value).abs() <= 0.500001 * 0.1f64.powi(decimals as i32)
}

/// Whether the text says that `what` changes by this many per cent.
fn tells(text: &str, what: &str, change: f64) -> bool {
    let verb = if change > 0.0 { "raises" } else { "cuts" };
    let second = after(text, &format!("{verb} house prices by "))
        .and_then(|rest| after(rest, &format!("and {what} by ")));
    match after(text, &format!("{verb} {what} by ")).or(second) {
        Some(rest) => starts_with_size(rest, change.abs()),
        None => change.abs() < 5e-4 && !text.contains(&format!("{what} by")),
    }
}

/// The quarter that the text gives for debt.
fn quarter(text: &str) -> usize {
    let Some(span) = after(text, "within ").or(after(text, "after ")) else { return 1 };
    let (count, unit) = span.split_once(' ').unwrap();
    count.parse().unwrap_or(1) * if unit.starts_with("year") { 4 } else { 1 }
}

pub fn assert_true(scenario: &Scenario, report: &Report) {
    let (text, values) = (report.headline.as_str(), &report.values);
    let (number, list) = (|id| values.number(id).unwrap(), |id| values.list(id).unwrap());
    let is_share = |text: &str, share: f64| match text {
        _ if text.starts_with("under 1%") => share > 0.0 && share < 0.01,
        _ if text.starts_with("over 99%") => share > 0.99 && share < 1.0,
        _ => starts_with_size(text, 100.0 * share),
    };
    let holds = match scenario.view().key {
        "transition" => {
            tells(text, "house prices", list("house_price")[0])
                && tells(text, "debt", list("debt")[quarter(text) - 1])
        }
        "households" => {
            is_share(after(text, "Today ").unwrap(), number("borrower_share"))
                && is_share(after(text, ", and ").unwrap(), number("constrained_share"))
                && after(text, "in time leave ")
                    .is_none_or(|rest| is_share(rest, number("after.constrained_share")))
        }
        "welfare" => {
            let gain = number("welfare.all");
            let state = if gain > 0.0 { "household better off" } else { "household worse off" };
            match after(text, state).and_then(|rest| after(rest, "a lasting ")) {
                Some(rest) => starts_with_size(rest, gain.abs()),
                None => gain.abs() < 5e-4 && text.contains("no better or worse"),
            }
        }
        _ => {
            let ends = text.split_once(", and moving it to ").unwrap_or((text, text));
            tells(ends.0, "debt", list("sweep.debt")[0])
                && tells(ends.1, "debt", *list("sweep.debt").last().unwrap())
        }
    };
    assert!(holds, "{text} in {}", crate::scenario::link::write(scenario));
    assert!(!text.contains("lowering") || scenario.get(&LTV_NEW) < scenario.get(&LTV), "{text}");
    assert!(!text.contains("raising") || scenario.get(&LTV_NEW) > scenario.get(&LTV), "{text}");
    assert!(!text.contains("point rise") || scenario.get(&RATE_SHOCK) > 0.0, "{text}");
    assert!(!text.contains("point fall") || scenario.get(&RATE_SHOCK) < 0.0, "{text}");
}
