//! The forecast, and any scenario against it.

use super::super::declarations::params::{ARRIVED, NEWEST, RATE_CHANGE};
use super::super::economy::gauge::{FutureGdp, Gauge, Topic};
use super::super::economy::{Fit, Forecaster, Variable};
use super::comparison::Comparison;
use super::projection::{self, MAIN, Results, last};
use super::screening::Trust;
use super::{Setup, assessment, chance, editor, effects, fans, record_explosive, tables};
use crate::report::{Report, words};
use crate::run::Failure;

/// In %: the lowest that a central bank has set its rate is a little above this.
const LOWEST_MARKET_RATE: f64 = -1.0;

pub fn report(setup: &Setup) -> Result<Report, Failure> {
    let posteriors =
        setup.study().samples().map(|sample| setup.estimate(sample)).collect::<Result<Vec<_>, _>>()?;
    let fits: Vec<Fit> = setup
        .study()
        .samples()
        .zip(&posteriors)
        .map(|(sample, posterior)| Fit { sample, posterior })
        .collect();
    let arrived = projection::arrived(setup);
    let forecaster = Forecaster {
        household: fits[0],
        bridge: fits.get(1).copied(),
        horizon: setup.horizon,
        arrived: &arrived,
    };
    let gdp = projection::fading_gdp(setup)?;
    let results = projection::results(setup, &forecaster, gdp.as_deref())?;
    let comparison = Comparison::new(&results);

    let mut report = Report::default();
    match &comparison {
        Some(comparison) => comparison.lead(&mut report, setup),
        None => lead(&mut report, &results),
    }
    record(&mut report, &results);
    main_charts(&mut report, setup, &results, &forecaster);
    // The editor comes first, so that a first pin does not push away the chart that is being dragged.
    editor::add(&mut report, setup, &results, &forecaster);
    effects::add(&mut report, setup, &results, comparison.as_ref());
    assessment::add(&mut report, setup, &results, comparison.as_ref(), &forecaster)?;

    chance::add(&mut report, setup, &results)?;
    tables::annual(&mut report, &results);
    tables::steady_states(&mut report, setup, &fits)?;
    fits.iter().for_each(|fit| {
        record_explosive(&mut report, fit.sample, fit.posterior.explosive, fit.posterior.count())
    });
    note_newest(&mut report, setup, &arrived);
    note_ratios(&mut report, setup, &results);
    note_rates(&mut report, setup, &results);
    Ok(report)
}

fn lead(report: &mut Report, results: &Results) {
    let Some(debt) = results.reading(Topic::Of(Variable::Debt)) else { return };
    let (end, growth) = (debt.last_quarter(), debt.last_median());
    let change = match growth {
        _ if words::rounds_to_zero(growth, 1) => "stand still".to_owned(),
        _ => {
            format!("{} by {}%", if growth > 0.0 { "grow" } else { "shrink" }, words::number(growth.abs(), 1))
        }
    };
    let lately = debt.latest().map(|(quarter, latest)| match growth - latest {
        _ if growth < 0.0 || latest < 0.0 => format!(", against {}% in {quarter}", words::signed(latest, 1)),
        _ if debt.gauge.figure(growth) == debt.gauge.figure(latest) => format!(", as it did in {quarter}"),
        rise => format!(
            ", {} from {} in {quarter}",
            if rise > 0.0 { "up" } else { "down" },
            debt.gauge.figure(latest)
        ),
    });
    let ratio =
        [(Topic::DebtToGdp, "GDP"), (Topic::DebtToIncome, "income")].into_iter().find_map(|(topic, base)| {
            let ratio = results.reading(topic)?;
            let [first, then] =
                [ratio.latest()?.1, ratio.last_median()].map(|value| ratio.gauge.figure(value));
            let course =
                if first == then { format!("stay at {first}") } else { format!("go from {first} to {then}") };
            Some(format!(", and to {course} of {base}"))
        });
    report.headline = format!(
        "Household debt is forecast to {change} in the year to {end}{}{}.",
        lately.unwrap_or_default(),
        ratio.unwrap_or_default()
    );
    for reading in results.leading() {
        let (gauge, band) = (reading.gauge, &reading.shown.fan.bands[0]);
        let [low, high] = [&band.low, &band.high].map(|path| gauge.figure(last(path)));
        report.figure(
            gauge.title(),
            gauge.figure(reading.last_median()),
            format!("in {end}; 90% likely to be {low} to {high}"),
        );
    }
}

fn record(report: &mut Report, results: &Results) {
    for reading in results.readings() {
        let (id, baseline) = (reading.gauge.id(), reading.baseline.unwrap_or(reading.shown));
        fans::record(&mut report.values, &id, &reading.shown.fan);
        report.values.set_list(format!("{id}.history"), fans::history(&reading, fans::HISTORY));
        report.values.set_list(format!("baseline.{id}.median"), baseline.fan.median.clone());
    }
}

fn main_charts(report: &mut Report, setup: &Setup, results: &Results, forecaster: &Forecaster) {
    let section = report.section("");
    for reading in MAIN.into_iter().filter_map(|topic| results.reading(topic)) {
        let plain = || fans::chart(&reading, fans::HISTORY);
        section.chart(match (reading.gauge, reading.gauge.variable()) {
            (_, Some(Variable::MortgageRate)) => editor::draggable(setup, &reading, forecaster)
                .caption("Drag a point up or down to fix the rate in that quarter, and see what it does to debt."),
            (_, Some(Variable::Debt)) => plain().caption(
                "The line is the middle outcome. The model gives the innermost band a 50% chance, and the whole fan 90%.",
            ),
            (Gauge::DebtToGdp { future: FutureGdp::Fading(_), .. }, _) => plain().caption(
                "GDP growth is taken to fade to its trend, whatever the scenario. The bands include the uncertainty in it.",
            ),
            _ => plain(),
        });
    }
}

fn note_newest(report: &mut Report, setup: &Setup, arrived: &[Variable]) {
    let start = setup.study().start();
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

fn note_ratios(report: &mut Report, setup: &Setup, results: &Results) {
    let (study, gdp) = (setup.study(), setup.prepared.gdp.as_ref());
    if study.income.is_none() && gdp.is_none() && study.unused.is_empty() && setup.trust() == Trust::Unchecked
    {
        report.note("Add a recent series for GDP, debt to GDP or disposable income to see debt as a ratio.");
    }
    if let Some(indicator) = study.income.as_ref().and_then(|income| income.indicator) {
        report.note(format!(
            "Income is annual, and was spread over the quarters along {indicator} by Chow and Lin's method. That \
             smooths it, so the bands for income and debt to income may be too narrow."
        ));
    }
    let latest = results.reading(Topic::DebtToGdp).and_then(|ratio| ratio.latest());
    if let Some((quarter, _)) = latest.filter(|latest| latest.0 < study.household.to) {
        report.note(format!("Debt to GDP is known only to {quarter}, and is forecast from there."));
    }
}

fn note_rates(report: &mut Report, setup: &Setup, results: &Results) {
    if setup.scenario.is_set(RATE_CHANGE.key) && !setup.study().has(Variable::MortgageRate) {
        report.warn(format!("These data have no interest rate, so “{}” changes nothing.", RATE_CHANGE.label));
    }
    let is_mortgage_rate = super::naming::stand_in(setup).is_none();
    let floors = [
        (Variable::MortgageRate, if is_mortgage_rate { -0.05 } else { LOWEST_MARKET_RATE }),
        (Variable::PolicyRate, LOWEST_MARKET_RATE),
    ];
    let breach = floors.into_iter().find_map(|(variable, floor)| {
        let lowest = results.reading(Topic::Of(variable))?.shown.fan.bands[0]
            .low
            .iter()
            .copied()
            .fold(floor, f64::min);
        (lowest < floor).then_some((variable, lowest))
    });
    if let Some((variable, lowest)) = breach {
        report.note(format!(
            "The model has no floor under interest rates, so the band for {} reaches {}%. Read that as rates at \
             their lowest, not as a forecast of such a rate.",
            variable.noun(),
            words::number(lowest, 1)
        ));
    }
}
