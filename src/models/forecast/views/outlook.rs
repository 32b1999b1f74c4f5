//! The forecast, and any scenario against it.

use super::super::declarations::params::{ARRIVED, INCOME_UNIT, NEWEST};
use super::super::economy::{Fit, Forecaster, Measure, Variable};
use super::comparison::{self, Comparison};
use super::projection::{self, Reading, Results, last};
use super::{Setup, assessment, chance, editor, fans, tables, warn_of_explosive};
use crate::report::{Report, words};
use crate::run::Failure;

/// Debt to income outside this range suggests that the two are in different units.
const PLAUSIBLE_RATIOS: std::ops::Range<f64> = 5.0..500.0;

pub fn report(setup: &Setup) -> Result<Report, Failure> {
    let posteriors =
        setup.study.samples().map(|sample| setup.estimate(sample)).collect::<Result<Vec<_>, _>>()?;
    let fits: Vec<Fit> =
        setup.study.samples().zip(&posteriors).map(|(sample, posterior)| Fit { sample, posterior }).collect();
    let arrived = projection::arrived(setup);
    let forecaster = Forecaster {
        household: fits[0],
        bridge: fits.get(1).copied(),
        horizon: setup.horizon,
        arrived: &arrived,
    };
    let results = projection::results(setup, &forecaster)?;
    let comparison = Comparison::new(&results);

    let mut report = Report::default();
    match &comparison {
        Some(comparison) => comparison.lead(&mut report),
        None => lead(&mut report, &results),
    }
    record(&mut report, &results);
    main_charts(&mut report, setup, &results, &forecaster);
    // The editor comes first, so that a first pin does not push away the chart that is being dragged.
    editor::add(&mut report, setup, &results, &forecaster);
    comparison::add(&mut report, setup, &results, comparison.as_ref());
    assessment::add(&mut report, setup, &results, comparison.as_ref(), &forecaster)?;

    chance::add(&mut report, setup, &results)?;
    tables::annual(&mut report, &results);
    tables::steady_states(&mut report, &fits);
    fits.iter().for_each(|fit| {
        warn_of_explosive(&mut report, fit.sample, fit.posterior.explosive, fit.posterior.count())
    });
    note_newest(&mut report, setup, &arrived);
    note_income(&mut report, setup, &results);
    Ok(report)
}

fn lead(report: &mut Report, results: &Results) {
    let Some(debt) = results.reading(Some(Variable::Debt)) else { return };
    let (end, growth) = (debt.last_quarter(), debt.last_median());
    let change = match growth {
        _ if words::rounds_to_zero(growth, 1) => "stand still".to_owned(),
        _ => {
            format!("{} by {}%", if growth > 0.0 { "grow" } else { "shrink" }, words::number(growth.abs(), 1))
        }
    };
    let lately = debt.latest().map(|now| match growth - now {
        _ if growth < 0.0 || now < 0.0 => format!(" (latest: {}%)", words::signed(now, 1)),
        _ if debt.measure.figure(growth) == debt.measure.figure(now) => ", as it does now".to_owned(),
        rise => format!(", {} from {} now", if rise > 0.0 { "up" } else { "down" }, debt.measure.figure(now)),
    });
    let ratio = results.reading(None).and_then(|ratio| {
        let (now, then) = (ratio.measure.figure(ratio.latest()?), ratio.measure.figure(ratio.last_median()));
        let course = if now == then { format!("stay at {now}") } else { format!("go from {now} to {then}") };
        Some(format!(", and to {course} of income"))
    });
    report.headline = format!(
        "Household debt is forecast to {change} in the year to {end}{}{}.",
        lately.unwrap_or_default(),
        ratio.unwrap_or_default()
    );
    for reading in results.charted().take(4) {
        let (measure, band) = (reading.measure, &reading.shown.fan.bands[0]);
        let range = [&band.low, &band.high].map(|path| measure.figure(last(path)));
        let note = format!("in {end}; 9 in 10 between {} and {}", range[0], range[1]);
        report.figure(measure.title(), measure.figure(reading.last_median()), note);
    }
}

fn record(report: &mut Report, results: &Results) {
    for reading in results.readings() {
        let (id, baseline) = (reading.measure.id(), reading.baseline.unwrap_or(reading.shown));
        fans::record(&mut report.values, &id, &reading.shown.fan);
        report.values.set_list(format!("{id}.history"), fans::history(&reading, fans::HISTORY));
        report.values.set_list(format!("baseline.{id}.median"), baseline.fan.median.clone());
    }
}

fn main_charts(report: &mut Report, setup: &Setup, results: &Results, forecaster: &Forecaster) {
    let section = report.section("");
    let is_main = |reading: &Reading| {
        matches!(
            reading.measure.variable(),
            None | Some(Variable::Debt | Variable::HousePrices | Variable::MortgageRate)
        )
    };
    for reading in results.charted().filter(is_main) {
        section.chart(match reading.measure.variable() {
            Some(Variable::MortgageRate) => editor::draggable(setup, &reading, forecaster)
                .caption("Drag a point up or down to fix the rate in that quarter, and see what it does to debt."),
            Some(Variable::Debt) => fans::chart(&reading, fans::HISTORY).caption(
                "The line is the middle outcome. The model expects the darkest band to hold 5 times in 10, and \
                 the whole fan 9 times in 10.",
            ),
            _ => fans::chart(&reading, fans::HISTORY),
        });
    }
}

fn note_newest(report: &mut Report, setup: &Setup, arrived: &[Variable]) {
    let start = setup.study.start();
    if !arrived.is_empty() {
        let names: Vec<String> = arrived.iter().map(|variable| variable.noun()).collect();
        report.note(format!(
            "For {start} the forecast uses the published figures for {}.",
            words::list(&names)
        ));
        let keys: Vec<&str> = arrived.iter().map(|variable| variable.key()).collect();
        report.anchors.push((ARRIVED.key.to_owned(), keys.join(",")));
    } else if setup.scenario.get(&NEWEST) {
        report
            .note(format!("No series has a figure for {start} yet, so “{}” changes nothing.", NEWEST.label));
    }
}

fn note_income(report: &mut Report, setup: &Setup, results: &Results) {
    let Some((Measure::DebtToIncome { income, .. }, now)) =
        results.reading(None).map(|r| (r.measure, r.latest()))
    else {
        if setup.study.unused.is_empty() {
            report.note("Add a series for disposable income to see debt to income.");
        }
        return;
    };
    if let Some(indicator) = income.indicator {
        report.note(format!(
            "Income is annual, and was spread over the quarters along {indicator} by Chow and Lin's method. That \
             smooths it, so the bands for income and debt to income may be too narrow."
        ));
    }
    if let Some(now) = now.filter(|now| !PLAUSIBLE_RATIOS.contains(now)) {
        report.warn(format!(
            "Debt is {}% of a year's income, so the two are probably in different units. Set “{}” to match them.",
            words::short(now),
            INCOME_UNIT.label
        ));
    }
}
