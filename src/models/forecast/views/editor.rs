//! Where a scenario is made: charts to drag, and tables to type or paste in.

use super::super::declarations::params::{
    DRIVERS, INCOME_FORECAST, Keys, PINNED_BASELINE, RATE_CHANGE, RATIO_ASSESSMENT, keys,
};
use super::super::economy::gauge::Topic;
use super::super::economy::{Forecaster, Variable};
use super::projection::{Reading, Results};
use super::{Setup, fans};
use crate::report::{Action, Block, Chart, Handle, Handles, PathColumn, PathTable, Report};
use crate::scenario::Param;
use crate::scenario::kinds::Path;

/// The variable, if the reading is in the unit of its pins.
fn pinnable(reading: &Reading) -> Option<Variable> {
    reading.gauge.variable().filter(|variable| variable.is_growth() == reading.gauge.is_quarterly())
}

pub fn draggable(setup: &Setup, reading: &Reading, forecaster: &Forecaster) -> Chart {
    let chart = fans::chart(reading, fans::SHORT_HISTORY);
    let Some(variable) = pinnable(reading) else { return chart };
    let Keys { pin, shift, .. } = keys(variable);
    let (pins, shifts) = (setup.scenario.get(pin), setup.scenario.get(shift));
    let years =
        if variable == Variable::Income { setup.scenario.get(&INCOME_FORECAST) } else { Default::default() };
    // A quarter that is set some other way cannot be pinned too.
    let is_free = |handle: &Handle| {
        let Handle { quarter, .. } = handle;
        *quarter >= forecaster.first_open()
            && !shifts.contains_key(quarter)
            && !years.contains_key(&quarter.year())
    };
    let handle = |(quarter, &value)| Handle { quarter, value, pinned: pins.contains_key(&quarter) };
    let points = reading.start.through(forecaster.last()).zip(&reading.shown.fan.median).map(handle);
    chart.handles(Handles { key: pin.key.to_owned(), points: points.filter(is_free).collect() })
}

pub fn add(report: &mut Report, setup: &Setup, results: &Results, forecaster: &Forecaster) {
    let section = report.section("Make your own scenario");
    section
        .text("Drag a point to pin a value in that quarter. Everything else adjusts.")
        .text(
            "Imposed: the pinned variable alone is pushed onto your path, as by a decision, and the rest only react. \
             Observed: your path simply comes about, so the model also infers whatever usually causes such a move.",
        );
    let mut controls = vec![DRIVERS.key.to_owned()];
    controls.extend(results.reading(Topic::DebtToIncome).map(|_| INCOME_FORECAST.key.to_owned()));
    section.add(Block::Controls(controls));
    let paths = Variable::ALL.iter().flat_map(|&variable| [keys(variable).pin.key, keys(variable).shift.key]);
    let set: Vec<&str> = paths
        .chain([INCOME_FORECAST.key, RATE_CHANGE.key])
        .filter(|key| setup.scenario.is_set(key))
        .collect();
    if !set.is_empty() {
        let clear = set.iter().fold(Action::new("Clear the scenario"), |action, key| action.set(key, ""));
        section.add(Block::Actions(vec![clear]));
    }

    let with = |wanted: &'static [Variable]| {
        results
            .readings()
            .filter(|reading| pinnable(reading).is_some_and(|variable| wanted.contains(&variable)))
    };
    for reading in with(&[Variable::PolicyRate, Variable::Confidence, Variable::HousePrices, Variable::Debt])
    {
        section.chart(draggable(setup, &reading, forecaster));
    }
    if with(&[Variable::Income, Variable::Gdp]).next().is_some() {
        let section =
            report.section(if setup.study().has(Variable::Gdp) { "Income and GDP" } else { "Income" }).fold();
        for quarterly in with(&[Variable::Income, Variable::Gdp]) {
            results
                .reading(quarterly.gauge.topic())
                .map(|annual| section.chart(fans::chart(&annual, fans::HISTORY)));
            section.chart(draggable(setup, &quarterly, forecaster));
        }
    }
    add_tables(report, results, forecaster);
}

fn add_tables(report: &mut Report, results: &Results, forecaster: &Forecaster) {
    let closed = (forecaster.first_open() - results.start) as usize;
    let column = |param: &Param<Path>, reading: &Reading, unit: &str, hints: &[f64]| PathColumn {
        key: param.key.to_owned(),
        label: reading.gauge.variable().map_or("Debt to income", Variable::label).to_owned(),
        unit: unit.to_owned(),
        hints: hints.iter().skip(closed).copied().collect(),
    };
    let table = |title: &str, columns| {
        let quarters = forecaster.first_open().through(forecaster.last()).collect();
        Block::PathTable(PathTable { title: title.to_owned(), quarters, columns })
    };
    let (mut pins, mut shifts) = (vec![], vec![]);
    for (variable, reading) in results.readings().filter_map(|reading| Some((pinnable(&reading)?, reading))) {
        let unit = if variable.is_growth() { "% a year, over the quarter" } else { reading.gauge.unit() };
        pins.push(column(&keys(variable).pin, &reading, unit, &reading.shown.fan.median));
        shifts.push(column(&keys(variable).shift, &reading, "points", &[]));
    }
    let assessment = |reading: Reading| {
        let param = reading.gauge.variable().map_or(&RATIO_ASSESSMENT, |variable| &keys(variable).assessment);
        column(param, &reading, reading.gauge.unit(), &reading.baseline.unwrap_or(reading.shown).fan.median)
    };
    report
        .section("Type or paste a path")
        .fold()
        .text(
            "A pin fixes a value, and a shift adds to whatever the baseline would have been. Growth is over the \
             quarter at an annual rate, so 1% a quarter is about 4.",
        )
        .add(table("Pins", pins))
        .add(table("Shifts", shifts))
        .add(Block::Controls(vec![PINNED_BASELINE.key.to_owned()]));
    report
        .section("Add an outside assessment")
        .fold()
        .text("Enter another forecaster's figures to see the scenario's effect around them. They do not move the model.")
        .add(table("Outside assessment", results.charted().filter(|reading| reading.gauge.topic() != Topic::DebtToGdp).map(assessment).collect()));
}
