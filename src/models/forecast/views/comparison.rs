//! A scenario against its baseline: the differences, and the shocks that it takes.

use super::super::economy::{Condition, Fan, Lead, Measure, NeededShocks, Variable, percent_level};
use super::projection::{Projection, Reading, Results, last};
use super::{Setup, fans};
use crate::numerics::normal;
use crate::report::{Chart, Report, Tone, XAxis, words};
use crate::series::Quarter;

const ODDS: [u32; 2] = [90, 50];
/// A scenario is implausible if one shock must be this many standard deviations, or if chance would give
/// shocks as large, taken together, less often than this.
const LARGEST_PLAUSIBLE: f64 = 3.0;
const RAREST_PLAUSIBLE: f64 = 0.01;

/// Scenario less baseline, draw by draw.
pub struct Comparison<'a> {
    scenario: &'a Projection,
    start: Quarter,
    /// In chart units.
    differences: Vec<(Measure<'a>, Fan)>,
    /// In percent, for the variables that grow.
    levels: Vec<(Variable, Fan)>,
}

impl<'a> Comparison<'a> {
    pub fn new(results: &'a Results) -> Option<Self> {
        let level = |reading: Reading| match reading.measure {
            Measure::Quarterly(place) => {
                Some((place.column.variable(), percent_level(reading.difference(), &ODDS)))
            }
            _ => None,
        };
        Some(Self {
            scenario: results.scenario.as_ref()?,
            start: results.start,
            differences: results
                .charted()
                .map(|reading| (reading.measure, reading.difference().fan(&ODDS)))
                .collect(),
            levels: results.readings().filter_map(level).collect(),
        })
    }

    fn level(&self, variable: Variable) -> Option<&Fan> {
        self.levels.iter().find(|level| level.0 == variable).map(|level| &level.1)
    }

    pub fn difference(&self, variable: Option<Variable>) -> Option<&Fan> {
        self.differences.iter().find(|(measure, _)| measure.variable() == variable).map(|found| &found.1)
    }

    pub fn lead(&self, report: &mut Report) {
        let (Some(debt), Some(prices)) = (self.level(Variable::Debt), self.level(Variable::HousePrices))
        else {
            return;
        };
        let end = self.start + (debt.median.len() as i32 - 1);
        let set: Vec<String> = self.moved().into_iter().map(Variable::noun).collect();
        report.headline = format!(
            "By {end}, {} {} and {}, compared with the baseline.",
            if set.is_empty() {
                "this scenario".to_owned()
            } else {
                format!("this scenario for {}", words::list(&set))
            },
            words::effect("household debt", last(&debt.median), "%"),
            words::effect("house prices", last(&prices.median), "%"),
        );
        let figures = [
            ("Household debt", Some(debt), "%"),
            ("Debt to income", self.difference(None), " points"),
            ("House prices", Some(prices), "%"),
            ("Mortgage rate", self.difference(Some(Variable::MortgageRate)), " points"),
        ];
        for (label, fan, unit) in figures {
            if let Some(fan) = fan {
                let value = format!("{}{unit}", words::signed(last(&fan.median), 1));
                report.figure(label, value, format!("against the baseline in {end}"));
            }
        }
    }

    /// Says how a path for one of the bridge's own variables reaches debt, since the sign can surprise.
    fn explain_route(&self, report: &mut Report) {
        let peak = |variable| {
            let path = &self.difference(Some(variable))?.median;
            let (ahead, size) = (0..).zip(path).max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
            Some(format!("{} points in {}", words::signed(*size, 1), self.start + ahead))
        };
        let set = self.moved().into_iter().find(|variable| variable.is_bridge_only());
        if let (Some(set), [Some(confidence), Some(rate)]) = (set, Variable::SHARED.map(peak)) {
            report.note(format!(
            "In this model {} reaches debt only through consumer confidence and the mortgage rate, which respond \
             as they have in the sample: at most by {confidence} and by {rate}.",
            set.noun()
        ));
        }
    }

    fn moved(&self) -> Vec<Variable> {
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
        let others = self.differences.iter().map(|(measure, fan)| {
            let unit = if measure.suffix().is_empty() { "index points" } else { "percentage points" };
            (
                chart(
                    format!("{}.vs_baseline", measure.id()),
                    format!("{} against the baseline", measure.title()),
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
    warn_if_implausible(report, "The pins in the baseline need", &results.baseline, results.start);
    if results.lead != Lead::Household {
        report.note(
        "With the policy rate, income or GDP pinned, the baseline too takes confidence and the mortgage rate from \
         the bridge model, so it differs a little from the outlook with no scenario.",
    );
    }
    match comparison {
        Some(comparison) => {
            comparison.explain_route(report);
            comparison.add_charts(report);
            add_shocks(report, comparison.scenario, results.start);
            warn_if_implausible(report, "This scenario needs", comparison.scenario, results.start);
        }
        None => {
            for variable in [Variable::Debt, Variable::HousePrices] {
                report.values.set_list(level_id(variable), vec![0.0; setup.horizon]);
            }
        }
    }
}

/// Goes at the end of the last section.
fn add_shocks(report: &mut Report, scenario: &Projection, start: Quarter) {
    let count = scenario.needed.first().map_or(0, |needed| needed.sizes.len());
    let x = XAxis::Quarters { first: start, count };
    let mut chart = Chart::new("shocks", "The surprises that the scenario takes", "standard deviations", x)
        .with_zero()
        .caption(
            "The average over the draws. In the data, about 1 quarter in 20 has a shock beyond 2 either way.",
        );
    for (n, NeededShocks { variable, in_bridge, sizes }) in scenario.needed.iter().enumerate() {
        let (prefix, place) = if *in_bridge { ("bridge.", ", bridge") } else { ("", "") };
        report.values.set_list(format!("{prefix}shocks.{}", variable.key()), sizes.clone());
        chart = chart.bars(format!("{}{place}", variable.label()), Tone::Colour(n), fans::as_is(sizes));
    }
    report
        .values
        .set("shocks.largest", shocks(scenario).fold(0.0, |largest, (_, _, size)| size.abs().max(largest)));
    report.sections.last_mut().map(|section| section.chart(chart));
}

/// Each with its variable, and the quarters from the start.
fn shocks(projection: &Projection) -> impl Iterator<Item = (Variable, i32, f64)> {
    projection
        .needed
        .iter()
        .flat_map(|needed| (0..).zip(&needed.sizes).map(|(ahead, &size)| (needed.variable, ahead, size)))
}

fn warn_if_implausible(report: &mut Report, subject: &str, projection: &Projection, start: Quarter) {
    let Some((variable, ahead, size)) = shocks(projection).max_by(|a, b| a.2.abs().total_cmp(&b.2.abs()))
    else {
        return;
    };
    // The sum of squares is chi-squared with a degree of freedom for each condition, whose tail Wilson and
    // Hilferty (1931) approximate by a cube root.
    let count = projection.conditions.len() as f64;
    let (squares, spread) =
        (shocks(projection).map(|shock| shock.2.powi(2)).sum::<f64>(), 2.0 / (9.0 * count));
    let chance = normal::cdf((1.0 - spread - (squares / count).cbrt()) / spread.sqrt());
    if size.abs() > LARGEST_PLAUSIBLE || chance < RAREST_PLAUSIBLE {
        report.warn(format!(
            "{subject} implausibly large shocks by the standard of the sample: the largest is {} standard \
             deviations, to {} in {}. Read it as a stress test, in which past relations may not hold.",
            words::number(size.abs(), 1),
            variable.noun(),
            start + ahead
        ));
    }
}
