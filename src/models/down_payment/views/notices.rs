//! What a reader should know before taking a result at face value.

use super::phrases::some_share;
use super::study::Study;
use crate::models::down_payment::declarations::params::RESALE;
use crate::models::down_payment::economy::{Economy, OldLoans};
use crate::report::{Report, words};

pub const NOBODY_BUYS: &str = "Nobody buys a house with these settings: owning costs too much beside pay and rent, so the limit binds no one.";

pub fn add(report: &mut Report, study: &Study) {
    let before = &study.before.equilibrium;
    resale(report, before.economy(), study.before.ltv().max(study.after.ltv()));
    if study.share_above_limit > 0.0 {
        report.note(format!(
            "When the limit falls, {} of households owe more than it allows. {}",
            some_share(study.share_above_limit),
            old_loans(study.old_loans)
        ));
    }
    if study.sides().iter().all(|side| side.equilibrium.accounts.ownership == 0.0) {
        report.note(NOBODY_BUYS);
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
