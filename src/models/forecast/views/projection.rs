//! The baseline and the scenario that a link asks for, run and summarised.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::{Rc, Weak};

use super::super::declarations::params::{
    ARRIVED, DRIVERS, INCOME_FORECAST, NEWEST, PINNED_BASELINE, RATE_CHANGE, SHOCKS, keys,
};
use super::super::economy::drag::Drag;
use super::super::economy::gauge::{FutureGdp, Gauge, Topic};
use super::super::economy::{
    Condition, Conditions, Fan, Forecaster, Lead, Located, Outlook, Panel, Paths, ScenarioError, Strain,
    Variable,
};
use super::super::inference::lanes::LANES;
use super::{Setup, failures, screening};
use crate::run::Failure;
use crate::series::Quarter;

/// The quarters over which `rate_change` is reached.
const PHASE_IN: i32 = 4;
/// Past this many draws times quarters, a drag could keep over 50 MB.
const MOST_DRAGGED: usize = 200_000;
const ODDS: [u32; 3] = [90, 70, 50];

/// What the page opens with, in this order.
pub const MAIN: [Topic; 5] = [
    Topic::Of(Variable::Debt),
    Topic::DebtToGdp,
    Topic::DebtToIncome,
    Topic::Of(Variable::HousePrices),
    Topic::Of(Variable::MortgageRate),
];

/// An outlook, and what it took to get there from the one before.
pub struct Projection {
    pub outlook: Outlook,
    /// One for each of [`Gauge::all`].
    pub summaries: Vec<Summary>,
    pub conditions: Paths,
    pub strain: Strain,
}

impl Projection {
    pub fn draws(&self) -> usize {
        LANES * self.outlook.household.len()
    }
}

pub struct Summary {
    pub panel: Panel,
    pub fan: Fan,
    /// From the year in which the forecast starts.
    pub annual: Vec<f64>,
}

pub struct Results<'a> {
    pub gauges: Vec<Gauge<'a>>,
    pub start: Quarter,
    pub lead: Lead,
    pub baseline: Rc<Projection>,
    pub scenario: Option<Projection>,
}

/// A gauge, with its part of the results.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub gauge: Gauge<'a>,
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
        self.gauges.iter().enumerate().map(|(n, &gauge)| Reading {
            gauge,
            start: self.start,
            shown: &self.shown().summaries[n],
            baseline: self.scenario.as_ref().map(|_| &self.baseline.summaries[n]),
        })
    }

    /// Those in chart units.
    pub fn charted(&self) -> impl Iterator<Item = Reading<'_>> {
        self.readings().filter(|reading| !reading.gauge.is_quarterly())
    }

    /// Those that get a figure: the main ones, with only the first of the two ratios.
    pub fn leading(&self) -> impl Iterator<Item = Reading<'_>> {
        let has_both = self.reading(Topic::DebtToGdp).is_some();
        MAIN.into_iter()
            .filter(move |&topic| !(has_both && topic == Topic::DebtToIncome))
            .filter_map(|topic| self.reading(topic))
    }

    /// In chart units.
    pub fn reading(&self, topic: Topic) -> Option<Reading<'_>> {
        self.charted().find(|reading| reading.gauge.topic() == topic)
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

    /// The sample's last figure, with its quarter.
    pub fn latest(&self) -> Option<(Quarter, f64)> {
        let last = if let Gauge::DebtToGdp { gdp, .. } = self.gauge { gdp.last } else { self.start - 1 };
        Some((last, self.gauge.observed(last)?))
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
        let place = Located::find(setup.study(), *variable);
        place.is_some_and(|place| place.column.modelled(setup.study().start()).is_some())
            && (listed.is_empty() || listed.contains(variable))
    };
    Variable::ALL.into_iter().filter(|_| setup.scenario.get(&NEWEST)).filter(is_used).collect()
}

/// Paths of a year's GDP, where debt can be measured against it.
pub fn fading_gdp(setup: &Setup) -> Result<Option<Rc<Panel>>, Failure> {
    let Some(gdp) = screening::sound_gdp(&setup.prepared) else { return Ok(None) };
    let key = (&setup.inputs.data, &setup.recipe, setup.horizon);
    setup
        .run
        .cached("forecast GDP", &key, || Ok(gdp.simulate(&setup.study().household, setup.horizon)))
        .map(Some)
}

pub fn results<'a>(
    setup: &'a Setup,
    forecaster: &Forecaster,
    fading: Option<&'a Panel>,
) -> Result<Results<'a>, Failure> {
    let (study, link) = (setup.study(), setup.scenario);
    let mut pins = given(setup, |variable| link.get(&keys(variable).pin), Condition::Pin)?;
    let mut shifts = given(setup, |variable| link.get(&keys(variable).shift), Condition::Shift)?;
    add_rate_change(setup, forecaster, &pins, &mut shifts);
    let sets_gdp = pins.keys().chain(shifts.keys()).any(|(variable, _)| *variable == Variable::Gdp);
    let future = Located::find(study, Variable::Gdp).filter(|_| sets_gdp).map(FutureGdp::Bridge);
    let gdp = screening::sound_gdp(&setup.prepared).zip(future.or(fading.map(FutureGdp::Fading)));
    let (gauges, start) = (Gauge::all(study, gdp), study.start());
    let summarise = |outlook: Outlook, conditions, strain| {
        let summary = |gauge: &Gauge| {
            let panel = gauge.panel(&outlook);
            let annual = if gauge.is_quarterly() { vec![] } else { gauge.annual_averages(&panel, start) };
            Summary { fan: panel.fan(&ODDS), annual, panel }
        };
        Projection { summaries: gauges.iter().map(summary).collect(), outlook, conditions, strain }
    };
    let conditions = |paths| Conditions { paths, drivers: link.get(&DRIVERS), shocks: link.get(&SHOCKS) };
    // One model fails to follow the other only where its paths have run away.
    let explained = |error: ScenarioError, set: &Paths| match error {
        ScenarioError::Unreachable { variable, quarter } if !set.contains_key(&(variable, quarter)) => {
            failures::runaway(&setup.recipe.settings, setup.horizon)
        }
        error => error.into(),
    };
    let project = |from: &Rc<Projection>, conditions: Conditions| {
        let moved = moved(setup, forecaster, from, &conditions);
        let (outlook, strain) = moved.map_err(|error| explained(error, &conditions.paths))?;
        Ok::<_, Failure>(summarise(outlook, conditions.paths, strain))
    };

    setup.run.progress("Simulating the forecast", 0.0);
    let pins_bridge =
        pins.keys().any(|(variable, _)| variable.is_bridge_only()) || link.is_set(INCOME_FORECAST.key);
    let lead = if pins_bridge { Lead::Bridge(link.get(&DRIVERS)) } else { Lead::Household };
    let key = (&setup.inputs.data, &setup.recipe, forecaster.horizon, forecaster.arrived, lead, sets_gdp);
    let own = || {
        let outlook = forecaster.scaled_baseline(lead, &setup.recipe.method.shock_scales(study.household.to));
        let outlook = outlook.map_err(|error| explained(error, &Paths::new()))?;
        let baseline = summarise(outlook, Paths::new(), Strain::default());
        let mut edges = baseline.summaries.iter().flat_map(|summary| &summary.fan.bands[0].high);
        match edges.all(|edge| edge.is_finite()) {
            true => Ok(baseline),
            false => Err(failures::runaway(&setup.recipe.settings, setup.horizon)),
        }
    };
    let mut baseline = setup.run.cached("forecast baseline", &key, own)?;
    join(&mut pins, income_pins(setup, forecaster, &baseline.outlook)?, "set by the annual income forecast")?;
    if link.get(&PINNED_BASELINE) && !pins.is_empty() {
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
    Ok(Results { gauges, start, lead, baseline, scenario })
}

/// A worker remembers one drag, for as long as it keeps the baseline that the drag starts from.
fn moved(
    setup: &Setup,
    forecaster: &Forecaster,
    baseline: &Rc<Projection>,
    conditions: &Conditions,
) -> Result<(Outlook, Strain), ScenarioError> {
    if baseline.draws() * setup.horizon > MOST_DRAGGED {
        return forecaster.strained_scenario(&baseline.outlook, conditions);
    }
    let slot = setup
        .run
        .cached("forecast drag", &(), || Ok::<RefCell<(Weak<Projection>, Drag)>, _>(RefCell::default()))?;
    let (start, drag) = &mut *slot.borrow_mut();
    if !start.ptr_eq(&Rc::downgrade(baseline)) {
        (*start, *drag) = (Rc::downgrade(baseline), Drag::default());
    }
    drag.scenario(forecaster, &baseline.outlook, conditions)
}

fn given(
    setup: &Setup,
    path: impl Fn(Variable) -> BTreeMap<Quarter, f64>,
    kind: fn(f64) -> Condition,
) -> Result<Paths, Failure> {
    let mut paths = Paths::new();
    for variable in Variable::ALL {
        let carrier = setup.prepared.selection.carrier(variable);
        let own = path(variable).into_iter().map(|(quarter, value)| ((carrier, quarter), kind(value)));
        join(&mut paths, own.collect(), "set as the policy rate")?;
    }
    Ok(paths)
}

/// It adds to a shift, and gives way to a pin unless that is part of the baseline.
fn add_rate_change(setup: &Setup, forecaster: &Forecaster, pins: &Paths, shifts: &mut Paths) {
    let (change, first, last) =
        (setup.scenario.get(&RATE_CHANGE), forecaster.first_open(), forecaster.last());
    if change == 0.0 || !setup.study().has(Variable::MortgageRate) {
        return;
    }
    let steps = PHASE_IN.min(last + 1 - first);
    let places = first.through(last).map(|quarter| (Variable::MortgageRate, quarter));
    for place in places.filter(|place| !pins.contains_key(place) || setup.scenario.get(&PINNED_BASELINE)) {
        let (Condition::Shift(by) | Condition::Pin(by)) =
            shifts.entry(place).or_insert(Condition::Shift(0.0));
        *by += change * f64::from(steps.min(place.1 + 1 - first)) / f64::from(steps);
    }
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
        setup.study().income.as_ref().zip(Located::find(setup.study(), Variable::Income)).ok_or_else(
            || {
                Failure::new(
                    "There is an income forecast, but no disposable income for it to start from.",
                    format!(
                        "Import that series up to the end of the sample, or clear “{}”.",
                        INCOME_FORECAST.label
                    ),
                )
            },
        )?;
    let expected = bridge.paths(baseline).fan(&[]).median;
    let path = income.path_for(bridge.column, &expected, &forecast, forecaster.first_open())?;
    Ok(path
        .into_iter()
        .map(|(quarter, value)| ((Variable::Income, quarter), Condition::Pin(value)))
        .collect())
}
