//! A scenario against its baseline: the differences, and the shocks that it takes.

use super::super::declarations::params::{INCOME_FORECAST, RATE_CHANGE, keys};
use super::super::economy::gauge::{Gauge, Topic};
use super::super::economy::{Condition, Fan, Lead, NeededShocks, Variable, percent_level};
use super::plausibility::VISIBLE;
use super::projection::{Projection, Reading, Results, last};
use super::{Setup, fans, naming, outlook, plausibility};
use crate::report::{Chart, Report, Tone, XAxis, words};
use crate::series::Quarter;

const ODDS: [u32; 2] = [90, 50];

/// Scenario less baseline, draw by draw.
pub struct Comparison<'a> {
    results: &'a Results<'a>,
    scenario: &'a Projection,
    pub start: Quarter,
    /// In chart units.
    differences: Vec<(Gauge<'a>, Fan)>,
    /// In percent, for the variables that grow.
    levels: Vec<(Variable, Fan)>,
}

impl<'a> Comparison<'a> {
    pub fn new(results: &'a Results) -> Option<Self> {
        let level = |reading: Reading| {
            let variable = reading.gauge.variable().filter(|_| reading.gauge.is_quarterly())?;
            Some((variable, percent_level(reading.difference(), &ODDS)))
        };
        Some(Self {
            results,
            scenario: results.scenario.as_ref()?,
            start: results.start,
            differences: results
                .charted()
                .map(|reading| (reading.gauge, reading.difference().fan(&ODDS)))
                .collect(),
            levels: results.readings().filter_map(level).collect(),
        })
    }

    pub fn level(&self, variable: Variable) -> Option<&Fan> {
        self.levels.iter().find(|level| level.0 == variable).map(|level| &level.1)
    }

    pub fn difference(&self, topic: Topic) -> Option<&Fan> {
        self.differences.iter().find(|(gauge, _)| gauge.topic() == topic).map(|found| &found.1)
    }

    pub fn lead(&self, report: &mut Report, setup: &Setup) {
        let (link, end) = (setup.scenario, self.start + (setup.horizon as i32 - 1));
        let paths =
            Variable::ALL.iter().flat_map(|&variable| [keys(variable).pin.key, keys(variable).shift.key]);
        let set: Vec<String> = self.moved().into_iter().map(Variable::noun).collect();
        let cause = match paths.chain([INCOME_FORECAST.key]).any(|key| link.is_set(key)) {
            false => naming::rate_change(link.get(&RATE_CHANGE)),
            true if set.is_empty() => "this scenario".to_owned(),
            true => format!("this scenario for {}", words::list(&set)),
        };
        let effect = |variable: Variable| {
            Some(words::effect(&variable.noun(), last(&self.level(variable)?.median), "%"))
        };
        let effects: Vec<String> =
            [Variable::Debt, Variable::HousePrices].into_iter().filter_map(effect).collect();
        report.headline = format!("{cause} {} by {end}, compared with the baseline.", words::list(&effects));
        if let unsure @ [_, ..] = &self.unsure_of_sign()[..] {
            report.headline += &format!(" The effect on {} could go either way.", words::list(unsure));
        }
        for Reading { gauge, .. } in outlook::leading(self.results) {
            let (label, fan, unit) = match gauge.variable().filter(|variable| variable.is_growth()) {
                Some(variable) => (variable.label().to_owned(), self.level(variable), "%"),
                None => (gauge.title(), self.difference(gauge.topic()), " points"),
            };
            let Some(fan) = fan else { continue };
            // As the headline rounds it.
            let decimals = words::decimals_for(last(&fan.median), 2).clamp(1, 2);
            let [median, low, high] = [&fan.median, &fan.bands[0].low, &fan.bands[0].high]
                .map(|path| words::signed(last(path), decimals));
            let range =
                if low == high { String::new() } else { format!("; 90% likely to be {low} to {high}{unit}") };
            report.figure(label, format!("{median}{unit}"), format!("against the baseline in {end}{range}"));
        }
    }

    /// The headline's variables for which a quarter of the draws lie on each side of zero. Under a pin that says
    /// only that the baseline is uncertain, so it is asked of shifts alone.
    fn unsure_of_sign(&self) -> Vec<String> {
        let has_pins = self.scenario.conditions.values().any(|set| matches!(set, Condition::Pin(_)));
        let is_unsure = |variable: &Variable| {
            let half = self.level(*variable).map(|fan| &fan.bands[1]);
            !has_pins && half.is_some_and(|half| last(&half.low) < -VISIBLE && last(&half.high) > VISIBLE)
        };
        [Variable::Debt, Variable::HousePrices].into_iter().filter(is_unsure).map(Variable::noun).collect()
    }

    pub fn moved(&self) -> Vec<Variable> {
        let moved =
            self.scenario.conditions.iter().filter(|(_, condition)| **condition != Condition::Shift(0.0));
        let mut variables: Vec<Variable> = moved.map(|((variable, _), _)| *variable).collect();
        variables.dedup();
        variables
    }

    fn add_charts(&self, report: &mut Report) {
        let chart = |id: String, title: String, unit: &str, fan: &Fan| {
            let x = XAxis::Quarters { first: self.start, count: fan.median.len() };
            fans::draw(Chart::new(id, title, unit, x).with_zero(), "Difference", fan, fans::as_is)
        };
        let levels = self.levels.iter().map(|(variable, fan)| {
            let title = format!("{} against the baseline", variable.label());
            (chart(level_id(*variable), title, "% difference in the level", fan), fan)
        });
        let others = self.differences.iter().map(|(gauge, fan)| {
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
}

fn level_id(variable: Variable) -> String {
    format!("{}.level_vs_baseline", variable.key())
}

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
            comparison.add_charts(report);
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
