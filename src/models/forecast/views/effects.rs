//! What a scenario changes: the charts of its differences, the shocks that it takes, and remarks on both.

use super::super::economy::{Fan, Lead, NeededShocks, Variable};
use super::comparison::Comparison;
use super::projection::{Projection, Results};
use super::{Setup, fans, plausibility};
use crate::report::{Chart, Report, Tone, XAxis};
use crate::series::Quarter;

pub fn add(report: &mut Report, setup: &Setup, results: &Results, comparison: Option<&Comparison>) {
    plausibility::warn_of_strain(report, "The pins in the baseline need", &results.baseline, results.start);
    plausibility::note_logs(report, results.shown());
    if results.lead != Lead::Household {
        report.note(
            "With the policy rate, income or GDP pinned, the baseline too takes confidence and the mortgage rate from \
             the bridge model, so it differs a little from the outlook with no scenario.",
        );
    }
    match comparison {
        Some(comparison) => {
            add_charts(report, comparison);
            add_shocks(report, comparison.scenario, results.start);
            plausibility::explain(report, setup, comparison);
            plausibility::warn_of_strain(report, "This scenario needs", comparison.scenario, results.start);
        }
        None => {
            for variable in
                [Variable::Debt, Variable::HousePrices].into_iter().filter(|&v| setup.study().has(v))
            {
                report.values.set_list(level_id(variable), vec![0.0; setup.horizon]);
            }
        }
    }
}

fn level_id(variable: Variable) -> String {
    format!("{}.level_vs_baseline", variable.key())
}

fn add_charts(report: &mut Report, comparison: &Comparison) {
    let chart = |id: String, title: String, unit: &str, fan: &Fan| {
        let x = XAxis::Quarters { first: comparison.start, count: fan.median.len() };
        fans::draw(Chart::new(id, title, unit, x).with_zero(), "Difference", fan, fans::as_is)
    };
    let levels = comparison.levels.iter().map(|(variable, fan)| {
        let title = format!("{} against the baseline", variable.label());
        (chart(level_id(*variable), title, "% difference in the level", fan), fan)
    });
    let others = comparison.differences.iter().map(|(gauge, fan)| {
        let unit = if gauge.suffix().is_empty() { "index points" } else { "percentage points" };
        (
            chart(
                format!("{}.vs_baseline", gauge.id()),
                format!("{} against the baseline", gauge.title()),
                unit,
                fan,
            ),
            fan,
        )
    });
    let mut charts: Vec<Chart> = vec![];
    for (chart, fan) in levels.chain(others) {
        report.values.set_list(&chart.id, fan.median.clone());
        fans::record_bands(&mut report.values, &chart.id, fan);
        charts.push(chart);
    }
    let main = [
        "debt.level_vs_baseline",
        "debt_to_gdp.vs_baseline",
        "debt_to_income.vs_baseline",
        "house_prices.level_vs_baseline",
        "mortgage_rate.vs_baseline",
    ];
    let section = report.section("What the scenario changes");
    section.text(
        "Each simulated future is run twice, with and without your scenario. The bands show how the difference \
         varies; a pinned value differs more or less from the baseline as that happens to turn out.",
    );
    for id in main {
        charts.extract_if(.., |chart| chart.id == id).for_each(|chart| _ = section.chart(chart));
    }
    let section = report.section("Every other difference, and the shocks behind them").fold();
    charts.into_iter().for_each(|chart| _ = section.chart(chart));
}

/// Goes at the end of the last section.
fn add_shocks(report: &mut Report, scenario: &Projection, start: Quarter) {
    let count = scenario.strain.needed.first().map_or(0, |needed| needed.sizes.len());
    let x = XAxis::Quarters { first: start, count };
    let mut chart = Chart::new("shocks", "The surprises that the scenario takes", "standard deviations", x)
        .with_zero()
        .caption(
            "Those of a typical draw. In the data, about 1 quarter in 20 has a shock beyond 2 either way.",
        );
    for (n, NeededShocks { variable, in_bridge, sizes }) in scenario.strain.needed.iter().enumerate() {
        let (prefix, place) = if *in_bridge { ("bridge.", ", bridge") } else { ("", "") };
        report.values.set_list(format!("{prefix}shocks.{}", variable.key()), sizes.clone());
        chart = chart.bars(format!("{}{place}", variable.label()), Tone::Colour(n), fans::as_is(sizes));
    }
    report.values.set(
        "shocks.largest",
        plausibility::shocks(scenario).fold(0.0, |largest, (_, _, size)| size.abs().max(largest)),
    );
    report.sections.last_mut().map(|section| section.chart(chart));
}
