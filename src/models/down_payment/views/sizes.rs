//! The same reform with one size of house and with several: the check in the paper's footnote 23.

use super::phrases::{self, AMOUNTS, OF_WEALTH, growth, signed_percent};
use super::plot::Plot;
use super::study::Study;
use super::{ids, notices};
use crate::models::down_payment::economy::{Accounts, Economy};
use crate::report::{Cell, Chart, Report, Table, Tone, Values, XAxis, words};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

const KEYS: [&str; 2] = ["one_size", "several_sizes"];
const LABELS: [&str; 2] = ["One size", "Several sizes"];

struct Effect {
    id: &'static str,
    title: &'static str,
    unit: &'static str,
    read: fn(&Study) -> Option<f64>,
}

const EFFECTS: [Effect; 4] = [
    Effect {
        id: "loans",
        title: "Mortgage debt",
        unit: "% change",
        read: |study| change(study, |a| a.loans),
    },
    Effect {
        id: "ownership",
        title: "Home ownership",
        unit: "change in percentage points",
        read: |study| {
            Some(ids::ownership_change(&study.before.equilibrium.accounts, &study.after.equilibrium.accounts))
        },
    },
    Effect {
        id: "capital",
        title: "Value of all houses",
        unit: "% change",
        read: |study| change(study, |a| a.capital),
    },
    Effect { id: "welfare", title: "Welfare", unit: OF_WEALTH, read: |study| Some(study.gain.total()) },
];

/// A link with one house is set beside a ladder up to it, and a link with several beside its dearest alone.
pub fn report(economy: &Economy, scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let dearest = economy.houses.iter().copied().fold(0.0, f64::max);
    let has_ladder = economy.houses.len() > 1;
    let ladder =
        if has_ladder { economy.houses.clone() } else { vec![dearest / 3.0, 2.0 * dearest / 3.0, dearest] };
    let solve = |houses| Study::solve(&Economy { houses, ..economy.clone() }, scenario, run);
    // The ladder is the slower, so it is asked for first.
    let (Some(several), Some(one)) = (solve(ladder.clone())?, solve(vec![dearest])?) else {
        return Ok(Report::pending());
    };
    let studies = [&one, &several];

    let mut report = Report::new(format!(
        "{} {} with one size of house; with {} sizes it {}.",
        phrases::reform(&one),
        phrases::debt_effect(&one),
        ladder.len(),
        phrases::debt_effect(&several).replace("mortgage debt by", "debt by")
    ));
    for (label, study) in ["Welfare, one size", "Welfare, several sizes"].into_iter().zip(studies) {
        report.figure(label, signed_percent(study.gain.total()), "of lifetime wealth");
    }
    for (label, study) in ["Wait to buy, one size", "Wait to buy, several sizes"].into_iter().zip(studies) {
        let [old, new] = study.sides().map(|side| phrases::wait(side.first_home.median_wait()));
        report.figure(label, new, format!("from {old}"));
    }

    let named = if has_ladder { &several } else { &one };
    notices::add(&mut report, named);
    ids::record(&mut report.values, named);
    for (key, study) in KEYS.into_iter().zip(studies) {
        let mut values = Values::default();
        ids::record(&mut values, study);
        report.values.include(&format!("{key}."), values);
    }

    let charts = EFFECTS.map(|Effect { id, title, unit, read }| {
        let id = format!("sizes.{id}");
        let chart = Chart::new(&id, title, unit, XAxis::categories("Houses on offer", LABELS));
        Plot::new(&mut report.values, chart)
            .bars(&id, "Effect of the reform", Tone::FIRST, studies.map(read))
            .done()
            .with_zero()
    });
    let section = report.section("");
    section.text(format!(
        "One size is a house worth {} {AMOUNTS}. Several sizes are houses worth {}: a household can buy a small one \
         early, and pays only the difference to trade up.",
        words::short(dearest),
        words::list(&Vec::from_iter(ladder.iter().map(|&price| words::short(price))))
    ));
    for chart in charts {
        section.chart(chart);
    }
    section.table(levels(studies));
    Ok(report)
}

fn change(study: &Study, read: fn(&Accounts) -> f64) -> Option<f64> {
    growth(read(&study.before.equilibrium.accounts), read(&study.after.equilibrium.accounts))
}

fn levels(studies: [&Study; 2]) -> Table {
    let headings = ["", "One size, before", "One size, after", "Several, before", "Several, after"];
    let mut table = Table::new("levels", "The four steady states", headings);
    let mut row = |label: &str, decimals, read: fn(&Accounts) -> f64| {
        let sides = studies.into_iter().flat_map(Study::sides);
        table.row(label, sides.map(|side| Cell::number(read(&side.equilibrium.accounts), decimals)));
    };
    row("Home ownership, %", 1, |a| 100.0 * a.ownership);
    row("Houses", 3, |a| a.capital);
    row("Mortgage debt", 3, |a| a.loans);
    row("Deposits", 3, |a| a.deposits);
    row("Output, a year", 3, Accounts::output);
    table.caption(format!("Amounts are per household, in {AMOUNTS}."))
}
