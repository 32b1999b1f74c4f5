//! Who borrows, today and once the new cap has settled in: the paper's Table 1 and Figure 2.

use super::curves::{WEALTH_AXIS, add_curves};
use super::phrases::{key, name, setting, share};
use super::profile::{Landmark, Profile};
use super::rules::Accuracy;
use super::{Question, explain, steady};
use crate::models::ltv_cap::economy::SteadyState;
use crate::models::ltv_cap::economy::accuracy::grid_noise;
use crate::report::words::{number, percent, short};
use crate::report::{Cell, Report, Table};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

pub fn report(question: Question, _: &Scenario, run: &Run) -> Result<Report, Failure> {
    let baseline = question.baseline(run)?;
    let (cap, economy) = (question.reform().new_cap, question.economy());
    let long_run =
        run.cached("ltv-cap long run", &(question.setup, question.debt_to_gdp, cap, economy), || {
            baseline.long_run(cap, economy).map_err(|error| explain(error, question))
        })?;
    let (before, after) = (baseline.state(), &long_run.state);
    let (old, new) = (&before.totals, &after.totals);

    let mut report = Report::new(headline(question, before, after));
    let mut figure = |label: &str, old: String, new: String| {
        report.figure(label, old, format!("today; {new} under a cap of {}", percent(cap)));
    };
    figure("Households in debt", share(old.borrower_share), share(new.borrower_share));
    figure("Households at the cap", share(old.constrained_share), share(new.constrained_share));
    let [old_debt, new_debt] = [old, new].map(|totals| number(100.0 * totals.debt_to_gdp(), 1) + "%");
    figure("Debt relative to GDP", old_debt, new_debt);

    let preferences = before.households.preferences;
    report.values = steady::calibration_values(preferences, old);
    for prefix in [String::new(), format!("{}.", key(economy))] {
        report.values.include(&prefix, steady::long_run_values(old, new));
    }
    Accuracy {
        mass_at_top: old.mass_at_top.max(new.mass_at_top),
        end_gap: 0.0,
        grid_noise: grid_noise(before),
    }
    .record(&mut report.values);
    if question.moves_rate() {
        report.note(
            "The jump in the interest rate fades, so it plays no part in the long run that this tab shows.",
        );
    }
    if question.reform().duration.is_some() {
        report
            .note("The new cap is temporary. This tab shows where the economy would settle if it were kept.");
    }
    let today = Profile::new(before);
    add_curves(&mut report, &today, &Profile::new(after), old);

    let landmarks = today.landmarks();
    for Landmark { id, wealth, .. } in &landmarks {
        wealth.iter().for_each(|&wealth| report.values.set(format!("landmark.{id}"), wealth));
    }
    report.section("Before and after").table(steady::levels_table(old, &[(name(economy), new)]));
    report
        .section("Calibration, wages and the paper's Figure 2")
        .table(steady::calibration_table(question, preferences, old))
        .table(wage_table(before))
        .table(landmark_table(&landmarks, old.annual_output()))
        .fold();
    Ok(report)
}

fn headline(question: Question, before: &SteadyState, after: &SteadyState) -> String {
    let (old, new) = (&before.totals, &after.totals);
    let today = format!(
        "Today {} of households have a mortgage, and {} borrow all that they may.",
        share(old.borrower_share),
        share(old.constrained_share)
    );
    if new.terms.cap == old.terms.cap {
        return today;
    }
    let (setting, cap) = (setting(question.economy()), percent(new.terms.cap));
    if new.terms.cap == 0.0 {
        return format!("{today} {setting}, a cap of 0% would leave nobody in debt.");
    }
    format!(
        "{today} {setting}, a cap of {cap} would in time leave {} at their limit.",
        share(new.constrained_share)
    )
}

fn wage_table(state: &SteadyState) -> Table {
    let space = &state.households.space;
    let headings = ["Wage, times the median", "Households, %", "Chance of keeping it for a quarter, %"];
    let mut table = Table::new("wages", "Wage levels", headings);
    for (level, (&wage, share)) in space.productivity.iter().zip(&space.shares).enumerate() {
        let staying = space.chain.probability(level, level);
        table.row(short(wage), [Cell::number(100.0 * share, 2), Cell::number(100.0 * staying, 2)]);
    }
    table
}

fn landmark_table(landmarks: &[Landmark], income: f64) -> Table {
    let headings = ["", "Wealth, in the model's units", WEALTH_AXIS];
    let mut table = Table::new("landmarks", "Where today's curves peak and end", headings);
    for Landmark { label, wealth, .. } in landmarks {
        table.row(*label, [Cell::number(*wealth, 2), Cell::number(wealth.map(|wealth| wealth / income), 2)]);
    }
    table.caption(
        "The grid's cells widen as wealth rises, so its heaviest node is not where households are densest.",
    )
}
