//! The baseline and the scenario that a link asks for, run and summarised.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::super::declarations::params::{
    ARRIVED, DRIVERS, INCOME_FORECAST, NEWEST, PINNED_BASELINE, SHOCKS, keys,
};
use super::super::economy::{
    Condition, Conditions, Fan, Forecaster, Lead, Located, Measure, NeededShocks, Outlook, Panel, Paths,
    Variable,
};
use super::Setup;
use crate::run::Failure;
use crate::series::Quarter;

const ODDS: [u32; 3] = [90, 70, 50];

/// An outlook, and what it took to get there from the one before.
pub struct Projection {
    pub outlook: Outlook,
    /// One for each of [`Measure::all`].
    pub summaries: Vec<Summary>,
    pub conditions: Paths,
    pub needed: Vec<NeededShocks>,
}

pub struct Summary {
    pub panel: Panel,
    pub fan: Fan,
    /// From the year in which the forecast starts.
    pub annual: Vec<f64>,
}

pub struct Results<'a> {
    pub measures: Vec<Measure<'a>>,
    pub start: Quarter,
    pub lead: Lead,
    pub baseline: Rc<Projection>,
    pub scenario: Option<Projection>,
}

/// A measure, with its part of the results.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub measure: Measure<'a>,
    pub start: Quarter,
    /// The scenario, or the baseline if there is none.
    pub shown: &'a Summary,
    /// Given only beside a scenario.
    pub baseline: Option<&'a Summary>,
}

impl Results<'_> {
    pub fn shown(&self) -> &Projection {
        self.scenario.as_ref().unwrap_or(&self.baseline)
    }

    pub fn readings(&self) -> impl Iterator<Item = Reading<'_>> {
        self.measures.iter().enumerate().map(|(n, &measure)| Reading {
            measure,
            start: self.start,
            shown: &self.shown().summaries[n],
            baseline: self.scenario.as_ref().map(|_| &self.baseline.summaries[n]),
        })
    }

    /// Those in chart units.
    pub fn charted(&self) -> impl Iterator<Item = Reading<'_>> {
        self.readings().filter(|reading| !matches!(reading.measure, Measure::Quarterly(_)))
    }

    /// In chart units; `None` asks for debt to income.
    pub fn reading(&self, variable: Option<Variable>) -> Option<Reading<'_>> {
        self.charted().find(|reading| reading.measure.variable() == variable)
    }
}

impl Reading<'_> {
    pub fn last_quarter(&self) -> Quarter {
        self.start + (self.shown.fan.median.len() as i32 - 1)
    }

    pub fn last_median(&self) -> f64 {
        last(&self.shown.fan.median)
    }

    /// Scenario less baseline, draw by draw.
    pub fn difference(&self) -> Panel {
        self.shown
            .panel
            .clone()
            .zip(&self.baseline.unwrap_or(self.shown).panel, |scenario, baseline| scenario - baseline)
    }

    pub fn latest(&self) -> Option<f64> {
        self.measure.observed(self.start - 1)
    }
}

/// NaN for an empty path, which no horizon gives.
pub fn last(path: &[f64]) -> f64 {
    path.last().copied().unwrap_or(f64::NAN)
}

/// The variables whose figure for the first forecast quarter is to be used.
pub fn arrived(setup: &Setup) -> Vec<Variable> {
    let listed = setup.scenario.get(&ARRIVED);
    let is_used = |variable: &Variable| {
        let place = Located::find(&setup.study, *variable);
        place.is_some_and(|place| place.column.modelled(setup.study.start()).is_some())
            && (listed.is_empty() || listed.contains(variable))
    };
    Variable::ALL.into_iter().filter(|_| setup.scenario.get(&NEWEST)).filter(is_used).collect()
}

pub fn results<'a>(setup: &'a Setup, forecaster: &Forecaster) -> Result<Results<'a>, Failure> {
    let (measures, start) = (Measure::all(&setup.study), setup.study.start());
    let summarise = |outlook: Outlook, conditions, needed| {
        let summary = |measure: &Measure| {
            let panel = measure.panel(&outlook);
            let is_charted = !matches!(measure, Measure::Quarterly(_));
            Summary {
                fan: panel.fan(&ODDS),
                annual: if is_charted { measure.annual_averages(&panel, start) } else { vec![] },
                panel,
            }
        };
        Projection { summaries: measures.iter().map(summary).collect(), outlook, conditions, needed }
    };
    let conditions = |paths| Conditions {
        paths,
        drivers: setup.scenario.get(&DRIVERS),
        shocks: setup.scenario.get(&SHOCKS),
    };
    let project = |from: &Projection, conditions: Conditions| {
        let (outlook, needed) = forecaster.scenario(&from.outlook, &conditions)?;
        Ok::<_, Failure>(summarise(outlook, conditions.paths, needed))
    };

    setup.run.progress("Simulating the forecast", 0.0);
    let mut pins = given(|variable| setup.scenario.get(&keys(variable).pin), Condition::Pin);
    let shifts = given(|variable| setup.scenario.get(&keys(variable).shift), Condition::Shift);
    let pins_bridge = pins.keys().any(|(variable, _)| variable.is_bridge_only())
        || setup.scenario.is_set(INCOME_FORECAST.key);
    let lead = if pins_bridge { Lead::Bridge(setup.scenario.get(&DRIVERS)) } else { Lead::Household };
    let key = (&*setup.study, forecaster.horizon, forecaster.arrived, lead);
    let own = || forecaster.baseline(lead).map(|outlook| summarise(outlook, Paths::new(), vec![]));
    let mut baseline = setup.run.cached("forecast baseline", &key, own)?;
    join(&mut pins, income_pins(setup, forecaster, &baseline.outlook)?, "set by the annual income forecast")?;
    if setup.scenario.get(&PINNED_BASELINE) && !pins.is_empty() {
        let pinned = conditions(pins);
        baseline = setup
            .run
            .cached("forecast pinned baseline", &(key, &pinned), || project(&baseline, pinned.clone()))?;
        let held = pinned.paths.into_keys().map(|place| (place, Condition::Shift(0.0)));
        pins = if shifts.is_empty() { shifts } else { held.chain(shifts).collect() };
    } else {
        join(&mut pins, shifts, "shifted")?;
    }
    let scenario = (!pins.is_empty()).then(|| project(&baseline, conditions(pins))).transpose()?;
    Ok(Results { measures, start, lead, baseline, scenario })
}

fn given(path: impl Fn(Variable) -> BTreeMap<Quarter, f64>, kind: fn(f64) -> Condition) -> Paths {
    let of =
        |variable| path(variable).into_iter().map(move |(quarter, value)| ((variable, quarter), kind(value)));
    Variable::ALL.into_iter().flat_map(of).collect()
}

/// `also` says what the others do to a variable.
fn join(pins: &mut Paths, others: Paths, also: &str) -> Result<(), Failure> {
    if let Some((variable, quarter)) = others.keys().find(|place| pins.contains_key(place)) {
        return Err(Failure::new(
            format!("{} in {quarter} is both pinned and {also}.", variable.label()),
            "Clear one of the two for that quarter.",
        ));
    }
    pins.extend(others);
    Ok(())
}

fn income_pins(setup: &Setup, forecaster: &Forecaster, baseline: &Outlook) -> Result<Paths, Failure> {
    let forecast = setup.scenario.get(&INCOME_FORECAST);
    if forecast.is_empty() {
        return Ok(Paths::new());
    }
    let (income, bridge) =
        setup.study.income.as_ref().zip(Located::find(&setup.study, Variable::Income)).ok_or_else(|| {
            Failure::new(
                "There is an income forecast, but no disposable income for it to start from.",
                format!(
                    "Import that series up to the end of the sample, or clear “{}”.",
                    INCOME_FORECAST.label
                ),
            )
        })?;
    let expected = bridge.paths(baseline).fan(&[]).median;
    let path = income.path_for(bridge.column, &expected, &forecast, forecaster.first_open())?;
    Ok(path
        .into_iter()
        .map(|(quarter, value)| ((Variable::Income, quarter), Condition::Pin(value)))
        .collect())
}
