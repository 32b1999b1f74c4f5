//! A scenario against its baseline: the differences, and the headline that they give.

use super::super::declarations::params::{INCOME_FORECAST, RATE_CHANGE, keys};
use super::super::economy::gauge::{Gauge, Topic};
use super::super::economy::{Condition, Fan, Variable, percent_level};
use super::projection::{Projection, Reading, Results, last};
use super::{Setup, naming};
use crate::report::{Report, words};
use crate::series::Quarter;

const ODDS: [u32; 2] = [90, 50];
/// In % of a level: a smaller effect needs no explaining.
pub const VISIBLE: f64 = 0.005;

/// Scenario less baseline, draw by draw.
pub struct Comparison<'a> {
    results: &'a Results<'a>,
    pub scenario: &'a Projection,
    pub start: Quarter,
    /// In chart units.
    pub differences: Vec<(Gauge<'a>, Fan)>,
    /// In percent, for the variables that grow.
    pub levels: Vec<(Variable, Fan)>,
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
        let unsure = self.unsure_of_sign();
        if !unsure.is_empty() {
            report.headline += &format!(" The effect on {} could go either way.", words::list(&unsure));
        }
        for Reading { gauge, .. } in self.results.leading() {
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
}
