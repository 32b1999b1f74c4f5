//! Pieces of sentences, each true for any input.

use super::study::Study;
use crate::models::down_payment::economy::{Gain, YEARS_FOLLOWED};
use crate::report::words;

pub const AMOUNTS: &str = "years of standard pay";
pub const OF_WEALTH: &str = "% of lifetime wealth";
pub const OF_HOUSEHOLDS: &str = "% of households";
/// A level below this is too small to measure growth from.
const NEXT_TO_NOTHING: f64 = 1e-6;

/// In percent; `None` when there is no positive level to start from.
pub fn growth(before: f64, after: f64) -> Option<f64> {
    (before > NEXT_TO_NOTHING).then(|| 100.0 * (after / before - 1.0))
}

/// "64.5%".
pub fn share(fraction: f64) -> String {
    format!("{}%", words::number(100.0 * fraction, 1))
}

/// A share that is known to be positive, however small.
pub fn some_share(fraction: f64) -> String {
    if fraction < 0.001 { "under 0.1%".to_owned() } else { share(fraction) }
}

/// A share of households, which is "0.0%" only if there are none.
pub fn headcount(fraction: f64) -> String {
    if fraction > 0.0 { some_share(fraction) } else { share(0.0) }
}

/// "+0.59%".
pub fn signed_percent(change: f64) -> String {
    format!("{}%", words::signed(change, words::decimals_for(change, 2).min(3)))
}

/// "6.1 years" or "over 40 years".
pub fn wait(years: Option<f64>) -> String {
    years.map_or(format!("over {YEARS_FOLLOWED} years"), |years| format!("{} years", words::number(years, 1)))
}

/// The subject of a headline: "Letting buyers borrow 80% of the price instead of 50%".
pub fn reform(study: &Study) -> String {
    let [old, new] = study.sides().map(|side| side.ltv());
    if old == new {
        return format!("Keeping the loan limit at {}", words::percent(old));
    }
    let only = if new < old { "only " } else { "" };
    format!(
        "Letting buyers borrow {only}{} of the price instead of {}",
        words::percent(new),
        words::percent(old)
    )
}

/// "takes home ownership from 64.5% to 72.1%" or "leaves home ownership at 64.5%".
pub fn moves(what: &str, before: &str, after: &str) -> String {
    if before == after {
        format!("leaves {what} at {before}")
    } else {
        format!("takes {what} from {before} to {after}")
    }
}

/// "raises mortgage debt by 152%".
pub fn debt_effect(study: &Study) -> String {
    let [before, after] = study.sides().map(|side| side.equilibrium.accounts.loans);
    match growth(before, after) {
        Some(change) => words::effect("mortgage debt", change, "%"),
        None if after > NEXT_TO_NOTHING => "raises mortgage debt from next to nothing".to_owned(),
        None => "leaves next to no mortgage debt".to_owned(),
    }
}

/// "is worth 0.59% of lifetime wealth to households".
pub fn welfare_effect(gain: Gain) -> String {
    let size = words::size(gain.total());
    if words::rounds_to_zero(gain.total(), 3) {
        "leaves households as a whole no better or worse off".to_owned()
    } else if gain.total() > 0.0 {
        format!("is worth {size}% of lifetime wealth to households")
    } else {
        format!("costs households {size}% of their lifetime wealth")
    }
}
