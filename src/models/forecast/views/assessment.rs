//! A scenario around an outside assessment: that assessment, plus the scenario less its baseline.

use super::super::declarations::params::{RATIO_ASSESSMENT, keys};
use super::super::economy::gauge::Topic;
use super::super::economy::{Forecaster, Variable};
use super::Setup;
use super::comparison::Comparison;
use super::projection::Results;
use crate::report::{Chart, Guide, Report, Stroke, Tone, XAxis};
use crate::run::Failure;
use crate::series::Quarter;

pub fn add(
    report: &mut Report,
    setup: &Setup,
    results: &Results,
    comparison: Option<&Comparison>,
    forecaster: &Forecaster,
) -> Result<(), Failure> {
    let mut charts = vec![];
    for variable in Variable::ALL.map(Some).into_iter().chain([None]) {
        let assessment =
            setup.scenario.get(variable.map_or(&RATIO_ASSESSMENT, |variable| &keys(variable).assessment));
        let Some(&first) = assessment.keys().next() else { continue };
        assessment
            .keys()
            .try_for_each(|&quarter| forecaster.check(variable.unwrap_or(Variable::Debt), quarter))?;
        let topic = variable.map_or(Topic::DebtToIncome, Topic::Of);
        let reading = results.reading(topic).ok_or_else(|| {
            Failure::new(
                format!("There is an assessment of debt to income for {first}, but no disposable income."),
                "Import that series up to the end of the sample, or clear the assessment.",
            )
        })?;
        let effect = comparison.and_then(|comparison| comparison.difference(topic));
        let moved = |quarter: Quarter| {
            Some(
                assessment.get(&quarter)?
                    + effect.map_or(0.0, |fan| fan.median[(quarter - results.start) as usize]),
            )
        };
        let (id, quarters) =
            (format!("{}.around_assessment", reading.gauge.id()), results.start.through(forecaster.last()));
        report.values.set_list(&id, quarters.clone().filter_map(moved));
        let x = XAxis::Quarters { first: results.start, count: setup.horizon };
        let is_unbroken =
            assessment.len() > 1 && assessment.keys().zip(0..).all(|(&quarter, n)| quarter == first + n);
        let stroke = if is_unbroken { Stroke::Solid } else { Stroke::Dots };
        let mut chart = Chart::new(
            id,
            format!("{} around the assessment", reading.gauge.title()),
            reading.gauge.unit(),
            x,
        )
        .stroked(
            "Assessment",
            Tone::Muted,
            stroke,
            quarters.clone().map(|quarter| assessment.get(&quarter).copied()),
        )
        .stroked("With the scenario", Tone::FIRST, stroke, quarters.map(moved));
        if let Some((_, latest)) = reading.latest() {
            chart = chart.guide(Guide::Horizontal(latest, "Latest".to_owned()));
        }
        charts.push(chart);
    }
    if !charts.is_empty() {
        let section = report.section("Around an outside assessment");
        section.text(
            "The scenario's median effect, added to a forecast from elsewhere instead of to the baseline.",
        );
        charts.into_iter().for_each(|chart| _ = section.chart(chart));
    }
    Ok(())
}
