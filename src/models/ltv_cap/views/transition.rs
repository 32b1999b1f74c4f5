//! What happens, quarter by quarter, in both economies: the paper's Figures 3 and 4.

use super::measures::*;
use super::outcome::{Contrast, Outcome};
use super::phrases::{action, is_nil, name, setting, signed, span, tone, unit, within};
use super::{Question, steady};
use crate::models::ltv_cap::declarations::params::QUARTERS_SHOWN;
use crate::models::ltv_cap::economy::Economy;
use crate::report::words::{effect, size};
use crate::report::{Cell, Chart, Report, Table, Tone, XAxis};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

pub fn report(question: Question, scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let Some(contrast) = Contrast::of(question, run)? else { return Ok(Report::pending()) };
    let (chosen, solved) = (&contrast.chosen, contrast.solved());
    let mut report = contrast.report(headline(question, chosen));
    add_figures(&mut report, question, chosen);

    let automatic = (question.reform().last_change() + 20).max(40);
    let shown = scenario.get(&QUARTERS_SHOWN).unwrap_or(automatic).min(chosen.path.len());
    let since =
        if question.moves_cap() { "Quarters after the announcement" } else { "Quarters after the surprise" };
    let frame = |measure: &Measure| {
        Chart::new(measure.id, measure.title, unit(question, measure.unit), XAxis::steps(since, 0..=shown))
    };
    let path = |measure: &Measure, outcome: &Outcome| -> Vec<f64> {
        let quarters = [&outcome.before].into_iter().chain(&outcome.path[..shown]);
        quarters.map(|now| denoised((measure.of)(now, &outcome.before))).collect()
    };
    let lines = |measure: &Measure| {
        let add = |chart: Chart, &(economy, outcome)| {
            chart.line(name(economy), tone(economy), path(measure, outcome))
        };
        solved.iter().fold(frame(measure), add)
    };
    let chart = |measure: &Measure| lines(measure).with_zero();

    let first = report.section("").chart(chart(&HOUSE_PRICE)).chart(chart(&DEBT));
    if let Some(text) = why_they_differ(question, &solved) {
        first.text(text);
    }
    if question.moves_rate() {
        first.text("Only the open economy is shown, since a closed one sets its own interest rate.");
    }
    report
        .section("The wider economy")
        .chart(chart(&CONSUMPTION))
        .chart(
            chart(&OUTPUT)
                .caption("Households work more when they feel poorer, and less when they feel richer."),
        )
        .chart(chart(&INTEREST_RATE))
        .chart(chart(&NET_EXPORTS));
    report
        .section("The cap, and whom it binds")
        .chart(frame(&CAP).line("Cap", Tone::Ink, path(&CAP, chosen)))
        .chart(lines(&AT_CAP).caption("Small steps come from the grid on which the model is solved."));
    let long_runs: Vec<_> =
        solved.iter().map(|&(economy, outcome)| (name(economy), &outcome.after)).collect();
    report
        .section("Steady states, calibration and accuracy")
        .table(steady::levels_table(&chosen.before, &long_runs))
        .table(steady::calibration_table(question, chosen.preferences, &chosen.before))
        .table(accuracy_table(&solved))
        .fold();
    Ok(report)
}

/// Markets clear only to a tolerance, and a chart of no change should not magnify what is left.
fn denoised(value: f64) -> f64 {
    if value.abs() < 1e-5 { 0.0 } else { value }
}

fn headline(question: Question, outcome: &Outcome) -> String {
    let in_force = question.quoted_quarter();
    let (price, debt) = (outcome.in_quarter(&HOUSE_PRICE, 1), outcome.in_quarter(&DEBT, in_force));
    let on_prices = format!("{} at once", effect("house prices", price, "%"));
    let effects = match (is_nil(price), is_nil(debt)) {
        (true, true) if !question.moves_cap() && !question.moves_rate() => "changes nothing".to_owned(),
        (true, true) => "has no noticeable effect on house prices or debt at first".to_owned(),
        (true, false) => {
            format!("{} {}, with no jump in house prices", effect("debt", debt, "%"), within(in_force))
        }
        (false, true) => format!("{on_prices}, with no change in debt after {}", span(in_force)),
        _ if (price > 0.0) == (debt > 0.0) => {
            format!("{on_prices} and debt by {}% {}", size(debt), within(in_force))
        }
        _ => format!("{on_prices} but {} {}", effect("debt", debt, "%"), within(in_force)),
    };
    format!("{}, {} {effects}.", setting(question.economy()), action(question))
}

fn add_figures(report: &mut Report, question: Question, outcome: &Outcome) {
    let in_force = question.quoted_quarter();
    let mut add = |measure: &Measure, quarter: usize, unit: &str| {
        let when =
            if quarter == 1 { "in the first quarter".to_owned() } else { format!("after {}", span(quarter)) };
        report.figure(measure.title, signed(outcome.in_quarter(measure, quarter)) + unit, when);
    };
    add(&HOUSE_PRICE, 1, "%");
    add(&DEBT, in_force, "%");
    match question.economy() {
        Economy::Open => add(&CONSUMPTION, 1, "%"),
        Economy::Closed => add(&INTEREST_RATE, in_force, " points"),
    }
    report.figure(
        "Average welfare",
        signed(100.0 * outcome.gains.all) + "%",
        "as a lasting change in consumption",
    );
}

fn why_they_differ(question: Question, solved: &[(Economy, &Outcome)]) -> Option<String> {
    let [(_, open), (_, closed)] = solved else { return None };
    let in_force = question.quoted_quarter();
    let rate = Some(closed.in_quarter(&INTEREST_RATE, in_force)).filter(|rate| !is_nil(*rate))?;
    let (abroad, moves) = match (question.reform().new_cap < question.reform().old_cap, rate < 0.0) {
        (true, true) => ("lends abroad what its households no longer borrow", "falls"),
        (false, false) => ("borrows the extra credit from abroad", "rises"),
        // The rate has moved with the cap, which this account would not explain.
        _ => return None,
    };
    let [open, closed] = [open, closed].map(|outcome| signed(outcome.in_quarter(&HOUSE_PRICE, 1)));
    Some(format!(
        "The interest rate makes the difference. An open economy {abroad}, at an unchanged rate. A closed \
         economy cannot, so its rate {moves} by {} points {}. House prices therefore move by {closed}% at \
         once, against {open}% in the open economy.",
        size(rate),
        within(in_force),
    ))
}

fn accuracy_table(solved: &[(Economy, &Outcome)]) -> Table {
    let headings = [""].into_iter().chain(solved.iter().map(|(economy, _)| name(*economy)));
    let mut table = Table::new("accuracy", "Accuracy", headings);
    let mut add = |label: &str, cell: fn(&Outcome) -> Cell| {
        table.row(label, solved.iter().map(|(_, outcome)| cell(outcome)));
    };
    add("Largest excess demand in any quarter", |outcome| Cell::text(format!("{:.0e}", outcome.residual)));
    add("Paths tried in the last search", |outcome| Cell::number(outcome.evaluations as f64, 0));
    add("Households at the top of the grid, %", |outcome| {
        Cell::number(100.0 * outcome.accuracy().mass_at_top, 4)
    });
    add("Distance from the steady state in the last quarter, %", |outcome| {
        Cell::number(outcome.accuracy().end_gap, 4)
    });
    add("Share of the swings in wealth that the grid adds, %", |outcome| {
        Cell::number(100.0 * outcome.grid_noise, 1)
    });
    table
}
