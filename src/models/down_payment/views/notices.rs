//! What a reader should know before taking a result at face value.

use super::phrases::some_share;
use super::study::Study;
use crate::models::down_payment::declarations::params::{RESALE, WEALTH_MAX};
use crate::models::down_payment::economy::{Economy, OldLoans};
use crate::report::{Report, words};

/// A smaller share of households at the top of the grid cannot move any figure shown.
const NEGLIGIBLE: f64 = 1e-9;

/// `study` is the one that the link names, and `others` any that are shown beside it.
pub fn add(report: &mut Report, study: &Study, others: &[&Study]) {
    let before = &study.before.equilibrium;
    let sides = others.iter().chain([&study]).flat_map(|study| study.sides());
    ceiling(report, sides.map(|side| side.equilibrium.share_at_ceiling()).fold(0.0, f64::max));
    resale(report, before.economy(), study.before.ltv().max(study.after.ltv()));
    if study.share_above_limit > 0.0 {
        report.note(format!(
            "When the limit falls, {} of households owe more than it allows. {}",
            some_share(study.share_above_limit),
            old_loans(study.old_loans)
        ));
    }
    if before.accounts.imputed_rent < 0.0 {
        report.warn(
            "Inflation is above the rate on loans, so the imputed rent on houses is negative, and output and \
             private consumption, which include it, are hard to interpret.",
        );
    }
}

pub fn ceiling(report: &mut Report, share_at_ceiling: f64) {
    if share_at_ceiling > NEGLIGIBLE {
        report.warn(format!(
            "Some households ({}) reach the top of the grid, which holds their saving down. Raise “{}”.",
            some_share(share_at_ceiling),
            WEALTH_MAX.label
        ));
    }
}

pub fn resale(report: &mut Report, economy: &Economy, loosest_limit: f64) {
    if loosest_limit > economy.housing.resale {
        report.note(format!(
            "Banks never lend as much as a house would fetch if sold, so any limit above {0} acts as one of {0}. \
             “{1}” sets that share.",
            words::percent(economy.housing.resale),
            RESALE.label
        ));
    }
}

pub fn old_loans(rule: OldLoans) -> &'static str {
    match rule {
        OldLoans::Kept => {
            "We let such owners keep their loans while they keep the house, but not add to them."
        }
        OldLoans::Called => "We make such owners come within the limit at once, out of income or by selling.",
    }
}
