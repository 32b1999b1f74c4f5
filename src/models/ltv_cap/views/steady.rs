//! The steady states before and after a reform, as ids and as tables.

use super::Question;
use super::measures::MEASURES;
use crate::models::ltv_cap::economy::{Preferences, Totals};
use crate::report::{Cell, Table, Values};

/// A row of the table of steady states. Its id holds the level as a plain number, and the table shows
/// that times `scale`.
struct Level {
    id: &'static str,
    label: &'static str,
    scale: f64,
    of: fn(&Totals) -> f64,
}

const fn share(id: &'static str, label: &'static str, of: fn(&Totals) -> f64) -> Level {
    Level { id, label, scale: 100.0, of }
}

const fn level(id: &'static str, label: &'static str, of: fn(&Totals) -> f64) -> Level {
    Level { id, label, scale: 1.0, of }
}

const LEVELS: [Level; 12] = [
    share("cap", "Cap, %", |totals| totals.terms.cap),
    share("borrower_share", "Households in debt, %", |totals| totals.borrower_share),
    share("constrained_share", "Households at the cap, %", |totals| totals.constrained_share),
    share("debt_to_gdp", "Debt, % of annual GDP", Totals::debt_to_gdp),
    share("house_to_gdp", "Housing, % of annual GDP", |totals| totals.house_value() / totals.annual_output()),
    share("rate", "Interest rate, % a year", Totals::annual_rate),
    share("net_exports", "Net exports, % of output", Totals::net_exports),
    share("hours", "Time spent at work, %", |totals| totals.hours),
    level("house_price", "House price", |totals| totals.terms.price),
    level("wealth", "Mean wealth", Totals::wealth),
    level("consumption", "Mean consumption in a quarter", |totals| totals.consumption),
    level("output", "Mean output in a quarter", |totals| totals.output),
];

pub fn calibration_values(preferences: Preferences, before: &Totals) -> Values {
    let mut values = Values::default();
    values.set("beta", preferences.discount);
    values.set("alpha", preferences.housing_weight);
    values.set("chi", preferences.work_aversion);
    values.set("housing_supply", before.housing);
    values.set("borrower_share", before.borrower_share);
    values.set("constrained_share", before.constrained_share);
    values.set("debt_to_gdp", before.debt_to_gdp());
    values.include("before.", levels(before));
    values
}

pub fn long_run_values(before: &Totals, after: &Totals) -> Values {
    let mut values = Values::default();
    for measure in MEASURES {
        values.set(format!("long_run.{}", measure.id), (measure.of)(after, before));
    }
    values.include("after.", levels(after));
    values
}

fn levels(totals: &Totals) -> Values {
    let mut values = Values::default();
    LEVELS.iter().for_each(|level| values.set(level.id, (level.of)(totals)));
    values
}

pub fn levels_table(before: &Totals, after: &[(&str, &Totals)]) -> Table {
    let later = after.iter().map(|(name, _)| format!("{name}, long run"));
    let headings = ["".to_owned(), "Before".to_owned()].into_iter().chain(later);
    let mut table = Table::new("steady_states", "Steady states", headings);
    for Level { label, scale, of, .. } in LEVELS {
        let columns = [before].into_iter().chain(after.iter().map(|(_, totals)| *totals));
        table.row(
            label,
            columns.map(|totals| Cell::number(scale * of(totals), if scale == 1.0 { 4 } else { 2 })),
        );
    }
    table.caption(
        "The paper's Table 1. The last four rows are in the model's units, in which the first house price \
         and the median wage are 1.",
    )
}

pub fn calibration_table(question: Question, preferences: Preferences, before: &Totals) -> Table {
    let patience = if question.debt_to_gdp.is_some() {
        "debt has its size relative to GDP"
    } else {
        "saving equals borrowing"
    };
    let mut table = Table::new("calibration", "Calibration", ["Parameter", "Value", "Set so that"]);
    for (label, value, target) in [
        ("Quarterly discount factor, β", preferences.discount, patience),
        ("Weight on housing, α", preferences.housing_weight, "housing has its value relative to GDP"),
        ("Weight on hours, χ", preferences.work_aversion, "households work a third of their time"),
        ("Stock of housing", before.housing, "the house price starts at 1"),
    ] {
        table.row(label, [Cell::number(value, 5), Cell::text(target)]);
    }
    table
}
