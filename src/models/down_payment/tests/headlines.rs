//! Holds the signs, dates and sizes in a headline against the report's values.

use crate::models::down_payment::declarations::params::{LTV, LTV_NEW};
use crate::report::Report;
use crate::scenario::Scenario;

/// The text after the first `mark`.
fn after<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    Some(text.split_once(mark)?.1)
}

/// Whether `mark` is followed by `value`, rounded.
fn says(text: &str, mark: &str, value: f64) -> bool {
    let Some(rest) = after(text, mark) else { return false };
    let digits = rest.split(['%', ' ']).next().unwrap().replace(',', "");
    let decimals = after(&digits, ".").map_or(0, str::len);
    (digits.parse::<f64>().unwrap() - value).abs() <= 0.500001 * 0.1f64.powi(decimals as i32)
}

fn moves(text: &str, what: &str, old: f64, new: f64) -> bool {
    match after(text, &format!("takes {what}")) {
        Some(rest) => says(rest, " from ", old) && says(rest, " to ", new),
        None => [old, new].iter().all(|&value| says(text, &format!("leaves {what} at "), value)),
    }
}

fn debt(text: &str, change: Option<f64>) -> bool {
    let text = text.replace("mortgage debt by", "debt by");
    match change {
        None => text.contains("next to no"),
        Some(change) if change.abs() < 5e-4 => text.contains("debt unchanged"),
        Some(change) => {
            says(&text, if change > 0.0 { "raises debt by " } else { "cuts debt by " }, change.abs())
        }
    }
}

pub fn assert_true(scenario: &Scenario, report: &Report) {
    let (text, values) = (report.headline.as_str(), &report.values);
    let (percent, list) = (|id| 100.0 * values.number(id).unwrap(), |id| values.list(id).unwrap());
    let holds = match scenario.view().key {
        "comparison" => {
            moves(text, "home ownership", percent("before.ownership"), percent("after.ownership"))
                && debt(text, values.number("change.loans"))
        }
        "households" => match ["before.buy_threshold", "after.buy_threshold"].map(|id| values.number(id)) {
            [Some(old), Some(new)] => moves(text, "the savings with which a high earner buys", old, new),
            [None, Some(new)] => says(text, "once they have saved ", new),
            [Some(_), None] => text.contains("stops high earners"),
            [None, None] => text.contains("leaves high earners renting"),
        },
        "welfare" => match values.number("welfare.total").unwrap() {
            gain if gain.abs() < 5e-4 => text.contains("no better or worse"),
            gain => says(text, if gain > 0.0 { "is worth " } else { "costs households " }, gain.abs()),
        },
        "transition" => {
            let ownership = list("transition.ownership");
            let year = list("transition.ownership.x").iter().position(|&years| years == 1.0).unwrap();
            moves(text, "home ownership", ownership[0], ownership[year])
                && says(text, "settles at ", percent("after.ownership"))
        }
        "sizes" => text.split_once(';').is_some_and(|(one, several)| {
            debt(one, values.number("one_size.change.loans"))
                && debt(several, values.number("several_sizes.change.loans"))
        }),
        _ => {
            let (ownership, gains) = (list("sweep.ownership"), list("sweep.welfare"));
            let spread = gains.iter().flat_map(|a| gains.iter().map(move |b| a - b)).fold(0.0, f64::max);
            says(text, "ownership is ", ownership[0])
                && (!text.contains(", and ")
                    || text.contains("no difference")
                    || says(text, ", and ", ownership[ownership.len() - 1]))
                && report.figures[0].label.contains("highest") == (spread >= 5e-4)
        }
    };
    let (old, new) = (scenario.get(&LTV), scenario.get(&LTV_NEW));
    let names_reform =
        scenario.view().key == "sweep" || old == new || text.contains("borrow only") == (new < old);
    assert!(holds && names_reform, "{text} in {}", crate::scenario::link::write(scenario));
}
