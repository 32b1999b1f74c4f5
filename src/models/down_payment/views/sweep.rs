//! Steady states across a range of limits, each compared with the present one.

use serde::{Deserialize, Serialize};

use super::notices;
use super::phrases::{AMOUNTS, OF_HOUSEHOLDS, OF_WEALTH, share, signed_percent};
use super::plot::Plot;
use super::study::{solve, steady_state};
use crate::models::down_payment::declarations::params::{OLD_LOANS, SWEEP_FROM, SWEEP_POINTS, SWEEP_TO};
use crate::models::down_payment::economy::{
    Budget, Economy, Equilibrium, Error, FirstHome, OldLoans, Reform, Welfare,
};
use crate::report::{Chart, Guide, Report, Tone, XAxis, words};
use crate::run::{Failure, Run};
use crate::scenario::{Scenario, tidy};

/// Gains that differ by less than this, in per cent, look the same on the page.
const TIE: f64 = 5e-4;

/// What is kept of the steady state under one limit.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Point {
    ltv: f64,
    ownership: f64,
    loans: f64,
    output: f64,
    public_consumption: f64,
    median_wait: Option<f64>,
    gain: f64,
    share_at_ceiling: f64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Outcome {
    Solved(Point),
    NoEquilibrium,
}

struct Series {
    id: &'static str,
    title: &'static str,
    unit: &'static str,
    read: fn(&Point) -> Option<f64>,
}

const SERIES: [Series; 6] = [
    Series {
        id: "ownership",
        title: "Home ownership",
        unit: OF_HOUSEHOLDS,
        read: |p| Some(100.0 * p.ownership),
    },
    Series {
        id: "years_to_buy",
        title: "Typical wait for a first home",
        unit: "years",
        read: |p| p.median_wait,
    },
    Series { id: "loans", title: "Mortgage debt per household", unit: AMOUNTS, read: |p| Some(p.loans) },
    Series {
        id: "welfare",
        title: "Gain or loss from moving to each limit",
        unit: OF_WEALTH,
        read: |p| Some(p.gain),
    },
    Series { id: "output", title: "Yearly output per household", unit: AMOUNTS, read: |p| Some(p.output) },
    Series {
        id: "public_consumption",
        title: "Yearly public consumption per household",
        unit: AMOUNTS,
        read: |p| Some(p.public_consumption),
    },
];

pub fn report(economy: &Economy, scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let (limits, old_loans) = (limits(scenario)?, scenario.get(&OLD_LOANS));
    let loosest = limits.iter().copied().fold(economy.ltv, f64::max);
    // The loosest limit has the largest grid, so a sweep that is too large is refused before any work.
    Budget::new(&economy.with_ltv(loosest))?;
    let Some(before) = steady_state(Budget::new(economy)?, run)? else {
        run.expect_parts(limits.len());
        return Ok(Report::pending());
    };
    let point = |ltv: &f64| {
        run.part("down_payment.sweep", &(economy, ltv, old_loans), || {
            Ok(outcome(&before, *ltv, old_loans, run)?)
        })
    };
    let outcomes: Vec<Option<Outcome>> = limits.iter().map(point).collect::<Result<_, _>>()?;
    let points: Vec<Option<&Point>> = outcomes.iter().map(|outcome| outcome.as_ref()?.point()).collect();
    let solved: Vec<&Point> = points.iter().flatten().copied().collect();

    let mut report = match solved[..] {
        [] if run.is_complete() => {
            return Err(Failure::new(
                "None of these limits has an equilibrium: each leaves public consumption at or below zero.",
                format!("Move “{}” and “{}” closer to the present limit.", SWEEP_FROM.label, SWEEP_TO.label),
            ));
        }
        [] => return Ok(Report::pending()),
        [first, ..] => summary(first, &solved),
    };
    let failed =
        limits.iter().zip(&outcomes).filter(|(_, outcome)| matches!(outcome, Some(Outcome::NoEquilibrium)));
    let failed: Vec<String> = failed.map(|(&ltv, _)| words::percent(ltv)).collect();
    if !failed.is_empty() {
        report.warn(format!(
            "There is no equilibrium at {}, since public consumption would be at or below zero. \
             The charts have gaps there.",
            words::list(&failed)
        ));
    }
    report.values.set("before.share_at_ceiling", before.share_at_ceiling());
    report.values.set_list("sweep.share_at_ceiling", solved.iter().map(|point| point.share_at_ceiling));
    if solved.iter().all(|point| point.ownership == 0.0) {
        report.note(notices::NOBODY_BUYS);
    }
    notices::resale(&mut report, economy, loosest);

    report.values.set_list("sweep.ltv", solved.iter().map(|point| point.ltv));
    let axis = XAxis::numbers("Loan limit, %", limits.iter().map(|ltv| tidy(100.0 * ltv)));
    let charts = SERIES.map(|Series { id, title, unit, read }| {
        let id = format!("sweep.{id}");
        let chart = Plot::new(&mut report.values, Chart::new(&id, title, unit, axis.clone()))
            .line(&id, "Long run", Tone::FIRST, points.iter().map(|point| point.and_then(read)))
            .done()
            .guide(Guide::Vertical(100.0 * economy.ltv, "Before".to_owned()));
        if unit == OF_WEALTH { chart.with_zero() } else { chart }
    });
    let section = report.section("");
    for chart in charts {
        section.chart(chart);
    }
    section.text(format!(
        "Each point is a steady state of its own. Gains are measured from the limit before, {}. \
         A lower one finds some owners above it. {}",
        words::percent(economy.ltv),
        notices::old_loans(old_loans)
    ));
    Ok(report)
}

/// Ascending, and rounded as a person would type them.
fn limits(scenario: &Scenario) -> Result<Vec<f64>, Failure> {
    let (from, to, count) = (scenario.get(&SWEEP_FROM), scenario.get(&SWEEP_TO), scenario.get(&SWEEP_POINTS));
    let (low, high) = (from.min(to), from.max(to));
    let mut limits: Vec<f64> =
        (0..count).map(|n| tidy(low + (high - low) * n as f64 / (count - 1) as f64)).collect();
    limits.dedup();
    if limits.len() < 2 {
        return Err(Failure::new(
            format!("The range of limits starts and ends at {}.", words::percent(low)),
            format!("Move “{}” or “{}”.", SWEEP_FROM.label, SWEEP_TO.label),
        ));
    }
    Ok(limits)
}

fn outcome(before: &Equilibrium, ltv: f64, old_loans: OldLoans, run: &Run) -> Result<Outcome, Error> {
    let budget = Budget::new(&before.economy().with_ltv(ltv))?;
    let solution = solve(&budget, run)?;
    let after = match Equilibrium::new(budget, solution) {
        Err(Error::NoPublicConsumption { .. }) => return Ok(Outcome::NoEquilibrium),
        other => other?,
    };
    Ok(Outcome::Solved(Point {
        ltv,
        ownership: after.accounts.ownership,
        loans: after.accounts.loans,
        output: after.accounts.output(),
        public_consumption: after.accounts.public_consumption(),
        median_wait: FirstHome::of(&after).median_wait(),
        gain: Welfare::of(&Reform::new(before, &after, old_loans)).overall().total(),
        share_at_ceiling: after.share_at_ceiling(),
    }))
}

impl Outcome {
    fn point(&self) -> Option<&Point> {
        if let Self::Solved(point) = self { Some(point) } else { None }
    }
}

/// The headline and figures, from the points solved so far.
fn summary(first: &Point, solved: &[&Point]) -> Report {
    let last = solved.last().copied().unwrap_or(first);
    let highest = solved.iter().map(|point| point.gain).fold(first.gain, f64::max);
    let best: Vec<&Point> = solved.iter().copied().filter(|point| highest - point.gain < TIE).collect();
    let (all_tie, is_flat) = (
        best.len() == solved.len(),
        solved.iter().all(|point| share(point.ownership) == share(first.ownership)),
    );
    let [lowest, loosest] = [first, last].map(|point| words::percent(point.ltv));
    let [start, end] = [first, last].map(|point| share(point.ownership));
    let mut report = Report::new(match solved.len() {
        1 => format!("Home ownership is {start} with a loan limit of {lowest}."),
        _ if all_tie && is_flat => format!(
            "From {lowest} to {loosest} the loan limit makes no difference: home ownership is {start} throughout, \
             and welfare is the same."
        ),
        _ => format!(
            "Home ownership is {start} with a loan limit of {lowest}, and {end} with one of {loosest}."
        ),
    });
    let Some(leader) = best.first().filter(|_| !all_tie) else {
        let note = if solved.len() > 1 { "at every limit tried" } else { "at the one limit solved" };
        report.figure("Welfare", signed_percent(highest), format!("of lifetime wealth, {note}"));
        return report;
    };
    let mut limits = best.iter().map(|point| words::percent(point.ltv)).collect::<Vec<_>>();
    let among = if best.len() > 1 { "equally, of the limits tried" } else { "of the limits tried" };
    if best.len() > 2 && solved.ends_with(&best) {
        limits = vec![format!("{} and above", limits[0])];
    }
    report.figure(
        "Welfare is highest at",
        words::list(&limits),
        format!("{among}, with no defaults or price rises"),
    );
    report.figure("Welfare there", signed_percent(highest), "of lifetime wealth");
    let place = if best.len() > 1 {
        format!("of households, at {}", words::percent(leader.ltv))
    } else {
        "of households".to_owned()
    };
    report.figure("Home ownership there", share(leader.ownership), place);
    report
}
