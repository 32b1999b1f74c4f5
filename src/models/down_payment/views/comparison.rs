//! The default view: the steady states before and after, side by side.

use super::phrases::{self, AMOUNTS, OF_HOUSEHOLDS, growth, share, signed_percent, wait};
use super::plot::Plot;
use super::study::Study;
use super::tables::{self, LEDGERS};
use crate::models::down_payment::economy::years;
use crate::models::down_payment::economy::{Equilibrium, PERIODS_A_YEAR, Status, YEARS_FOLLOWED};
use crate::report::{Action, Block, Chart, Report, Size, Values, XAxis, words};

pub fn report(study: &Study) -> Report {
    let [before, after] = study.sides().map(|side| &side.equilibrium.accounts);
    let ownership = phrases::moves("home ownership", &share(before.ownership), &share(after.ownership));
    let mut report =
        Report::new(format!("{} {ownership} and {}.", phrases::reform(study), phrases::debt_effect(study)));

    let [old_wait, new_wait] = study.sides().map(|side| wait(side.first_home.median_wait()));
    report.figure(
        "Home ownership",
        share(after.ownership),
        format!("of households, from {}", share(before.ownership)),
    );
    report.figure("Typical wait to buy", new_wait, format!("from {old_wait}"));
    match growth(before.loans, after.loans) {
        Some(change) => report.figure("Mortgage debt", signed_percent(change), "in the long run"),
        None => {
            report.figure("Mortgage debt", words::number(after.loans, 2), format!("{AMOUNTS} per household"))
        }
    }
    report.figure("Welfare", signed_percent(study.gain.total()), "of lifetime wealth");

    let values = &mut report.values;
    let charts = [first_home(values, study), tenure(values, study), balance_sheet(values, study)];
    let section = report.section("");
    for chart in charts {
        section.chart(chart);
    }
    if study.before.equilibrium.economy().houses.len() == 1 {
        section
            .text(
                "With one size of house, everything hangs on one large down payment. The effects can \
                 be very different when households can start small and trade up.",
            )
            .add(Block::Actions(vec![Action::new("Compare with several sizes").set("view", "sizes")]));
    }

    let accounts = report.section("The whole economy, before and after");
    for ledger in &LEDGERS {
        accounts.table(ledger.table(study));
    }
    accounts.table(tables::welfare(study));
    report
}

fn first_home(values: &mut Values, study: &Study) -> Chart {
    let nearly_all = study.sides().map(|side| side.first_home.wait(0.98).unwrap_or(YEARS_FOLLOWED as f64));
    let span = (nearly_all[0].max(nearly_all[1]) / 5.0).ceil().max(1.0) * 5.0;
    let periods = 0..=(span * PERIODS_A_YEAR) as usize;
    let axis = XAxis::numbers("Years since starting work", periods.clone().map(years));
    let chart =
        Chart::new("first_home", "How soon new households buy their first home", "% who have bought", axis);
    let mut plot = Plot::new(values, chart);
    for side in study.sides() {
        let bought = side.first_home.bought[periods.clone()].iter().map(|share| 100.0 * share);
        plot = plot.line(&format!("first_home.{}", side.key), side.label, side.tone, bought);
    }
    plot.done().with_zero().size(Size::Full).caption(
        "Everyone starts with nothing. Those who keep the high wage throughout all buy at the same moment; spells on \
         the low wage delay the rest.",
    )
}

fn tenure(values: &mut Values, study: &Study) -> Chart {
    let axis = XAxis::categories("Housing", ["Renting", "Mortgaged", "Own outright", "Retired"]);
    let mut plot = Plot::new(values, Chart::new("tenure", "Who rents and who owns", OF_HOUSEHOLDS, axis));
    for side in study.sides() {
        plot = plot.bars(
            &format!("tenure.{}", side.key),
            side.label,
            side.tone,
            tenure_shares(&side.equilibrium),
        );
    }
    plot.done().caption("In this model everyone sells on retiring.")
}

/// By what households choose, as the accounts count ownership.
fn tenure_shares(equilibrium: &Equilibrium) -> [f64; 4] {
    let grid = &equilibrium.budget.grid;
    let [mut renting, mut mortgaged, mut outright, mut retired] = [0.0; 4];
    for (status, state, mass) in equilibrium.population.occupied() {
        let next = equilibrium.rules()[status].next(state);
        let group = match status {
            Status::Retired => &mut retired,
            _ if grid.house[next] == 0.0 => &mut renting,
            _ if grid.assets[next] < 0.0 => &mut mortgaged,
            _ => &mut outright,
        };
        *group += 100.0 * mass;
    }
    [renting, mortgaged, outright, retired]
}

fn balance_sheet(values: &mut Values, study: &Study) -> Chart {
    let axis = XAxis::categories("Balance sheet", ["Houses", "Deposits", "Debt", "Net worth"]);
    let mut plot =
        Plot::new(values, Chart::new("holdings", "What the average household owns and owes", AMOUNTS, axis));
    for side in study.sides() {
        let accounts = &side.equilibrium.accounts;
        let holdings = [accounts.capital, accounts.deposits, accounts.loans, accounts.net_worth()];
        plot = plot.bars(&format!("holdings.{}", side.key), side.label, side.tone, holdings);
    }
    plot.done()
}
