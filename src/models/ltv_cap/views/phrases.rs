//! Names, colours and turns of phrase that the views share.

use super::Question;
use crate::models::ltv_cap::economy::{Economy, Reform};
use crate::report::Tone;
use crate::report::words::{self, percent, rounds_to_zero, size};

pub fn key(economy: Economy) -> &'static str {
    match economy {
        Economy::Open => "open",
        Economy::Closed => "closed",
    }
}

pub fn name(economy: Economy) -> &'static str {
    match economy {
        Economy::Open => "Open economy",
        Economy::Closed => "Closed economy",
    }
}

pub fn tone(economy: Economy) -> Tone {
    match economy {
        Economy::Open => Tone::FIRST,
        Economy::Closed => Tone::SECOND,
    }
}

/// Opens a headline.
pub fn setting(economy: Economy) -> &'static str {
    match economy {
        Economy::Open => "In an open economy",
        Economy::Closed => "In a closed economy",
    }
}

/// "lowering the cap from 55% to 40%", with any unusual timing and any jump in the rate.
pub fn action(question: Question) -> String {
    let reform = question.reform();
    let (old, new) = (percent(reform.old_cap), percent(reform.new_cap));
    if !question.moves_cap() {
        return if question.moves_rate() { jump(question) } else { format!("keeping the cap at {old}") };
    }
    let verb = if reform.new_cap < reform.old_cap { "lowering" } else { "raising" };
    format!("{verb} the cap from {old} to {new}{}{}", timing(reform), with_jump(question))
}

/// "a surprise 1-point rise in the interest rate".
pub fn jump(question: Question) -> String {
    let points = 100.0 * question.shock.size;
    let way = if points > 0.0 { "rise" } else { "fall" };
    format!("a surprise {}-point {way} in the interest rate", words::short(points.abs()))
}

/// Goes between a reform and its verb; empty if the rate does not jump.
pub fn with_jump(question: Question) -> String {
    if question.moves_rate() { format!(", together with {},", jump(question)) } else { String::new() }
}

/// What the changes in a chart are measured from.
pub fn unit(question: Question, unit: &str) -> String {
    if question.moves_rate() && !question.moves_cap() {
        unit.replace("reform", "surprise")
    } else {
        unit.to_owned()
    }
}

/// " for 3 years with notice of a quarter"; empty for a lasting reform that starts at once.
pub fn timing(reform: Reform) -> String {
    let duration = reform.duration.map(|quarters| format!(" for {}", span(quarters)));
    let notice = (reform.notice > 0).then(|| format!(" with notice of {}", span(reform.notice)));
    duration.into_iter().chain(notice).collect()
}

/// "a quarter", "6 quarters", "a year" or "3 years".
pub fn span(quarters: usize) -> String {
    match quarters {
        1 => "a quarter".to_owned(),
        4 => "a year".to_owned(),
        _ if quarters.is_multiple_of(4) => format!("{} years", quarters / 4),
        _ => format!("{quarters} quarters"),
    }
}

pub fn within(quarters: usize) -> String {
    if quarters == 1 { "at once".to_owned() } else { format!("within {}", span(quarters)) }
}

pub fn is_nil(change: f64) -> bool {
    rounds_to_zero(change, 3)
}

/// A change to two significant digits: "−4.3", "+0.88" or "0".
pub fn signed(change: f64) -> String {
    if is_nil(change) { "0".to_owned() } else { words::signed(change, words::decimals_for(change, 2).min(3)) }
}

/// "74%", and never "0%" or "100%" for a share that is neither.
pub fn share(fraction: f64) -> String {
    match 100.0 * fraction {
        share if share > 1e-7 && share < 0.5 => "under 1%".to_owned(),
        share if share > 99.5 && share < 100.0 - 1e-7 => "over 99%".to_owned(),
        share => format!("{}%", words::number(share, 0)),
    }
}

/// What a reform does to someone whose gain is this many per cent of consumption.
pub fn verdict(who: &str, gain: f64) -> String {
    if is_nil(gain) {
        return format!("leaves {who} no better or worse off");
    }
    let (state, change) = if gain > 0.0 { ("better", "rise") } else { ("worse", "cut") };
    format!("leaves {who} {state} off, by as much as a lasting {}% {change} in consumption", size(gain))
}
