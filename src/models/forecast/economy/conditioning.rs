//! Moving every draw of one model onto some targets.

use std::collections::BTreeMap;

use super::super::inference::lanes::{LANES, Lanes, Matrix, add_scaled};
use super::super::inference::{Conditioner, Pinned, Unreachable};
use super::{Drivers, Fit, NeededShocks, Sample, ScenarioError, Variable};

#[derive(Clone, Copy)]
pub enum Target {
    Value(f64),
    Baseline {
        plus: f64,
    },
    /// The other model's path for its variable of this index.
    Handed(usize),
}

pub struct Step<'a> {
    pub fit: Fit<'a>,
    pub targets: BTreeMap<Pinned, Target>,
    /// The first quarter whose shocks may move, counted from 0.
    pub first: usize,
    pub horizon: usize,
}

impl Step<'_> {
    /// Adds the other model's confidence and mortgage rate, in every quarter.
    pub fn handed(mut self, other: &Sample) -> Self {
        for (variable, theirs) in
            Variable::SHARED.iter().filter_map(|&v| self.fit.sample.index(v).zip(other.index(v)))
        {
            let quarters = self.first..self.horizon;
            self.targets
                .extend(quarters.map(|quarter| (Pinned { quarter, variable }, Target::Handed(theirs))));
        }
        self
    }

    /// The variables whose shocks may move.
    pub fn free(&self, drivers: Drivers) -> Vec<Variable> {
        match drivers {
            Drivers::Own => {
                self.targets.keys().map(|pin| self.fit.sample.columns[pin.variable].variable()).collect()
            }
            Drivers::All => Variable::ALL.to_vec(),
        }
    }

    /// Moves `paths`. The model's `baseline` and the `other` model's paths are read only by targets that refer to them.
    pub fn take(
        &self,
        shocks: &[Variable],
        paths: &mut [Matrix],
        baseline: &[Matrix],
        other: &[Matrix],
    ) -> Result<Vec<NeededShocks>, ScenarioError> {
        let Fit { sample, posterior } = self.fit;
        let Some(like) = posterior.draws.first().filter(|_| !self.targets.is_empty()) else {
            return Ok(vec![]);
        };
        let variable = |index: usize| sample.columns[index].variable();
        let free: Vec<usize> =
            (0..sample.columns.len()).filter(|&index| shocks.contains(&variable(index))).collect();
        let (pins, targets): (Vec<Pinned>, Vec<Target>) = self.targets.iter().unzip();
        let mut conditioner = Conditioner::new(like, &pins, &free, self.first, self.horizon);
        let mut values = vec![Lanes::ZERO; pins.len()];
        let mut total = conditioner.added_shocks().clone();
        for (n, (draw, path)) in posterior.draws.iter().zip(paths).enumerate() {
            for ((value, pin), target) in values.iter_mut().zip(&pins).zip(&targets) {
                *value = match *target {
                    Target::Value(value) => Lanes::splat(value),
                    Target::Baseline { plus } => baseline[n][pin.quarter][pin.variable] + plus,
                    Target::Handed(theirs) => other[n][pin.quarter][theirs],
                };
            }
            conditioner.meet(draw, &values, path).map_err(|Unreachable(pin)| ScenarioError::Unreachable {
                variable: variable(pin.variable),
                quarter: sample.to + 1 + pin.quarter as i32,
            })?;
            add_scaled(&mut total.entries, Lanes::ONE, &conditioner.added_shocks().entries);
        }
        let mean = |sum: Lanes| sum.to_array().iter().sum::<f64>() / (LANES * posterior.draws.len()) as f64;
        let needed = |&index: &usize| NeededShocks {
            variable: variable(index),
            in_bridge: sample.is_bridge(),
            sizes: std::iter::repeat_n(0.0, self.first)
                .chain((0..total.rows()).map(|t| mean(total[t][index])))
                .collect(),
        };
        Ok(free.iter().map(needed).collect())
    }
}
