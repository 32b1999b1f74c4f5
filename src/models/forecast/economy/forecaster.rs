//! Forecasts and scenarios from the two models together, draw paired with draw.
//!
//! In every draw the models agree on confidence and the mortgage rate: one model leads with its own
//! forecast of those two, and the other is pinned to it. A scenario then moves that baseline:
//!
//! 1. conditions on GDP, income or the policy rate go into the bridge, whose confidence and mortgage rate
//!    then pin the household model;
//! 2. the other conditions go into the household model, whose confidence and mortgage rate then pin the
//!    bridge, where the conditions of step 1 still hold.
//!
//! So a scenario that asks for no change gives none, and a difference holds no simulation noise.

use std::collections::BTreeMap;

use serde::Serialize;

use super::super::inference::lanes::Matrix;
use super::super::inference::{Draw, Pinned, Posterior, Shocks};
use super::conditioning::{Step, Strain, Target};
use super::one_model::Sample;
use super::recipe::{AS_ESTIMATED, ShockScales};
use super::{ScenarioError, Variable};
use crate::numerics::random::stream;
use crate::series::Quarter;

/// A model and its estimate.
#[derive(Clone, Copy)]
pub struct Fit<'a> {
    pub sample: &'a Sample,
    pub posterior: &'a Posterior,
}

pub struct Forecaster<'a> {
    pub household: Fit<'a>,
    pub bridge: Option<Fit<'a>>,
    pub horizon: usize,
    /// Variables whose figure for the first quarter is known already. If there are any, that quarter is
    /// part of the baseline and closed to scenarios.
    pub arrived: &'a [Variable],
}

/// A path for each draw of each model, in the model's units.
#[derive(Clone)]
pub struct Outlook {
    pub household: Vec<Matrix>,
    pub bridge: Vec<Matrix>,
}

/// Which shocks bring a condition about.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Drivers {
    /// Those of the pinned variables: the path is imposed.
    Own,
    /// All of them: the path is observed.
    All,
}

/// Which model's own forecast of confidence and the mortgage rate the baseline has.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Lead {
    Household,
    /// For pins on the bridge's own variables, so that they condition its forecast and not the other's.
    Bridge(Drivers),
}

/// Confidence is in the units of its data, and growth is annualised and net of its seasonal part.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum Condition {
    /// The same value in every draw.
    Pin(f64),
    /// From each draw's own baseline.
    Shift(f64),
}

/// What a scenario sets, by variable and quarter.
pub type Paths = BTreeMap<(Variable, Quarter), Condition>;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Conditions {
    pub paths: Paths,
    pub drivers: Drivers,
    /// If there are any, the shocks that meet the conditions, whatever the drivers.
    pub shocks: Vec<Variable>,
}

/// The mean change in one variable's shocks that a scenario takes, in standard deviations a quarter.
pub struct NeededShocks {
    pub variable: Variable,
    pub in_bridge: bool,
    pub sizes: Vec<f64>,
}

impl Forecaster<'_> {
    /// The first quarter that a scenario may set.
    pub fn first_open(&self) -> Quarter {
        self.household.sample.to + 1 + self.closed() as i32
    }

    pub fn last(&self) -> Quarter {
        self.household.sample.to + self.horizon as i32
    }

    fn closed(&self) -> usize {
        usize::from(!self.arrived.is_empty())
    }

    pub fn baseline(&self, lead: Lead) -> Result<Outlook, ScenarioError> {
        self.scaled_baseline(lead, &AS_ESTIMATED)
    }

    /// The scales set the bands' width. Shocks are symmetric and paths linear in them, so no median moves.
    pub(crate) fn scaled_baseline(&self, lead: Lead, scales: &ShockScales) -> Result<Outlook, ScenarioError> {
        let mut household = self.simulate(self.household, scales)?;
        let Some(fit) = self.bridge else { return Ok(Outlook { household, bridge: vec![] }) };
        let mut bridge = self.simulate(fit, scales)?;
        match lead {
            Lead::Household => {
                // The household model's path comes of every kind of shock, so the bridge observes it.
                let step = self.step(fit, &BTreeMap::new()).handed(self.household.sample);
                step.take(&Variable::ALL, &mut bridge, &[], &household)?;
            }
            Lead::Bridge(drivers) => self.hand_to_household(fit, drivers, &mut household, &bridge)?,
        }
        Ok(Outlook { household, bridge })
    }

    pub fn scenario(
        &self,
        baseline: &Outlook,
        conditions: &Conditions,
    ) -> Result<(Outlook, Vec<NeededShocks>), ScenarioError> {
        self.strained_scenario(baseline, conditions).map(|(outlook, strain)| (outlook, strain.needed))
    }

    pub(crate) fn strained_scenario(
        &self,
        baseline: &Outlook,
        conditions: &Conditions,
    ) -> Result<(Outlook, Strain), ScenarioError> {
        conditions.paths.keys().try_for_each(|&(variable, quarter)| self.check(variable, quarter))?;
        let Outlook { mut household, mut bridge } = baseline.clone();
        let (drivers, step) = (conditions.drivers, |fit| self.step(fit, &conditions.paths));
        let chosen = |step: &Step| {
            if conditions.shocks.is_empty() { step.free(drivers) } else { conditions.shocks.clone() }
        };
        let set = || conditions.paths.keys().map(|&(variable, _)| variable);

        let starts_in_bridge = set().chain(conditions.shocks.iter().copied()).any(Variable::is_bridge_only);
        let mut strain = Strain::default();

        let first_stage = self.bridge.filter(|_| starts_in_bridge);
        if let Some(fit) = first_stage {
            let own = step(fit);
            strain.add(own.take(&chosen(&own), &mut bridge, &baseline.bridge, &[])?);
            self.hand_to_household(fit, drivers, &mut household, &bridge)?;
        }
        if first_stage.is_none() || set().any(|variable| !Variable::BRIDGE.contains(&variable)) {
            let own = step(self.household);
            strain.add(own.take(&chosen(&own), &mut household, &baseline.household, &[])?);
            if let Some(back) = self.bridge.map(|fit| step(fit).handed(self.household.sample)) {
                // The household model has no policy rate, so its rate shock stands for that one's too.
                let free = [back.free(drivers), vec![Variable::PolicyRate]].concat();
                back.take(&free, &mut bridge, &baseline.bridge, &household)?;
            }
        }
        Ok((Outlook { household, bridge }, strain))
    }

    /// Whether a scenario may set this variable in this quarter.
    pub fn check(&self, variable: Variable, quarter: Quarter) -> Result<(), ScenarioError> {
        let (first, last) = (self.first_open(), self.last());
        if [Some(self.household), self.bridge]
            .iter()
            .flatten()
            .all(|fit| fit.sample.index(variable).is_none())
        {
            Err(ScenarioError::Absent { variable, quarter })
        } else if quarter < first || quarter > last {
            Err(ScenarioError::Outside { variable, quarter, first, last })
        } else {
            Ok(())
        }
    }

    /// One model's own forecast, given the newest figures.
    fn simulate(&self, fit: Fit, scales: &ShockScales) -> Result<Vec<Matrix>, ScenarioError> {
        let Fit { sample, posterior } = fit;
        let source = stream(sample.sampling.seed, sample.sampling.first_stream);
        let mut shocks = Shocks::new(source, self.horizon, sample.columns.len())
            .scaled(sample.variables().map(|variable| scales[variable as usize]).collect());
        let mut forecast = |draw: &Draw| draw.forecast(&sample.observations, shocks.draw());
        let count = self.household.posterior.draws.len();
        let mut paths: Vec<Matrix> = posterior.spread_over(count).map(|(draw, _)| forecast(draw)).collect();
        let newest = Step { fit, targets: self.newest_figures(sample), first: 0, horizon: self.horizon };
        newest.take(&Variable::ALL, &mut paths, &[], &[])?;
        Ok(paths)
    }

    fn hand_to_household(
        &self,
        from: Fit,
        drivers: Drivers,
        household: &mut [Matrix],
        bridge: &[Matrix],
    ) -> Result<(), ScenarioError> {
        let step = self.step(self.household, &BTreeMap::new()).handed(from.sample);
        step.take(&step.free(drivers), household, &[], bridge).map(drop)
    }

    fn newest_figures(&self, sample: &Sample) -> BTreeMap<Pinned, Target> {
        let known = |&variable: &Variable| {
            let variable = sample.index(variable)?;
            Some((
                Pinned { quarter: 0, variable },
                Target::Value(sample.columns[variable].modelled(sample.to + 1)?),
            ))
        };
        self.arrived.iter().filter_map(known).collect()
    }

    /// Onto those of the conditions whose variables the model has.
    fn step<'a>(&self, fit: Fit<'a>, paths: &Paths) -> Step<'a> {
        let target = |(&(variable, quarter), &condition): (&(Variable, Quarter), &Condition)| {
            let variable = fit.sample.index(variable)?;
            let column = &fit.sample.columns[variable];
            let target = match condition {
                Condition::Pin(value) => Target::Value((value - column.origin()) / column.scale),
                Condition::Shift(by) => Target::Baseline { plus: by / column.scale },
            };
            Some((Pinned { quarter: (quarter - 1 - fit.sample.to) as usize, variable }, target))
        };
        let targets = paths.iter().filter_map(target).collect();
        Step { fit, targets, first: self.closed(), horizon: self.horizon }
    }
}
