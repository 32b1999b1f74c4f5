//! The quarters of an episode, the data in them, and the target.

use crate::models::mortgage_default::declarations::controls::{
    CRISIS_FROM, CRISIS_TO, TARGET, TARGET_FROM_DATA, TARGET_PATH, TARGET_SMOOTHING,
};
use crate::models::mortgage_default::economy::Economy;
use crate::models::mortgage_default::economy::Measure::{self, Gdp};
use crate::models::mortgage_default::economy::crisis::{moving_average, pulled_through};
use crate::models::mortgage_default::inference::sample::Sample;
use crate::models::mortgage_default::views::absent::note_with_remedy;
use crate::models::mortgage_default::views::charts::noun;
use crate::models::mortgage_default::views::data::Data;
use crate::models::mortgage_default::views::settings::named;
use crate::numerics::hodrick_prescott::{QUARTERLY, cycle};
use crate::report::Report;
use crate::run::Failure;
use crate::scenario::Scenario;
use crate::series::Quarter;

const LONGEST: i32 = 200;
/// The trend is fitted from this many quarters before the episode to this many after, so that data
/// beyond those do not move the result.
const CONTEXT: (i32, i32) = (103, 12);

pub type Points = Vec<Option<f64>>;

pub struct Episode<'a> {
    pub quarters: Vec<Quarter>,
    pub economy: &'a Economy,
    pub context: Sample,
    pub source: String,
}

/// The observables that give a measure's data.
pub fn observables_of(measure: Measure) -> Vec<Measure> {
    let is_part = |part: &Measure| *part == measure || (measure == Gdp && Measure::SPENDING.contains(part));
    Measure::OBSERVABLE.iter().copied().filter(is_part).collect()
}

impl<'a> Episode<'a> {
    pub fn new(scenario: &Scenario, data: &Data, economy: &'a Economy) -> Result<Self, Failure> {
        let (first, last) = (scenario.get(&CRISIS_FROM), scenario.get(&CRISIS_TO));
        if !(1..LONGEST).contains(&(last - first)) {
            return Err(Failure::new(
                format!("An episode from {first} to {last} does not last from 2 to {LONGEST} quarters."),
                format!("Change {} or {}.", named(&CRISIS_FROM), named(&CRISIS_TO)),
            ));
        }
        let context = data.sources().sample(first - CONTEXT.0, last + CONTEXT.1)?;
        Ok(Self { quarters: first.through(last).collect(), economy, context, source: data.source() })
    }

    pub fn base(&self) -> Quarter {
        self.quarters[0] - 1
    }

    /// The data's change since the quarter before the episode, after a moving average of this width.
    pub fn observed(&self, measure: Measure, smoothing: usize) -> Option<Points> {
        let mut series = self.context.measured(measure, self.economy, false)?;
        if measure == Gdp || Measure::SPENDING.contains(&measure) {
            series = cycle(&series, QUARTERLY);
        }
        let series = moving_average(&series, smoothing);
        let start = CONTEXT.0 as usize;
        let base = series[start - 1]?;
        let changes: Points =
            series[start..][..self.quarters.len()].iter().map(|value| Some((*value)? - base)).collect();
        changes.iter().any(Option::is_some).then_some(changes)
    }

    /// The whole target, of which the model matches a share.
    pub fn target(&self, scenario: &Scenario, data: &Data, report: &mut Report) -> Points {
        let (measure, from_data) = (scenario.get(&TARGET), scenario.get(&TARGET_FROM_DATA));
        let observed = self.observed(measure, scenario.get(&TARGET_SMOOTHING)).filter(|_| from_data);
        if from_data && observed.is_none() {
            let finding = format!(
                "The data do not cover {} from {} on, so the target starts as a flat line whose points you can drag.",
                noun(measure),
                self.base()
            );
            note_with_remedy(&finding, &observables_of(measure), data, report);
        }
        let pins = scenario.get(&TARGET_PATH);
        let place = |(index, quarter)| Some((index, *pins.get(quarter)?));
        let points: std::collections::BTreeMap<_, _> =
            self.quarters.iter().enumerate().filter_map(place).collect();
        if points.len() < pins.len() {
            report.note("Points of the target that lie outside the episode are not used.");
        }
        let target =
            pulled_through(&observed.unwrap_or_else(|| vec![Some(0.0); self.quarters.len()]), &points);
        if target.contains(&None) {
            report.note("The data have no value in some quarters of the episode. No shock strikes in those.");
        }
        target
    }

    /// The target, in words.
    pub fn path(&self, scenario: &Scenario) -> String {
        let what = noun(scenario.get(&TARGET));
        if scenario.get(&TARGET_FROM_DATA) && !scenario.is_set(TARGET_PATH.key) {
            format!("the change in {what} after {}", self.base())
        } else {
            format!("the path drawn for {what}")
        }
    }
}
