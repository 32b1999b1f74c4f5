//! Moving every draw of one model onto some targets.

use std::collections::BTreeMap;

use super::super::inference::lanes::{LANES, Lanes, Matrix};
use super::super::inference::{Conditioner, Draw, Pinned, Unreachable};
use super::{Drivers, Fit, NeededShocks, Sample, ScenarioError, Variable};
use crate::numerics::statistics::quantiles;

/// In standard deviations. A draw that needs a larger shock of a variable with no pin is one in which that
/// shock has next to no effect on the pinned ones.
const ABSURD: f64 = 25.0;

/// What it took to meet some targets.
#[derive(Default)]
pub struct Strain {
    pub needed: Vec<NeededShocks>,
    /// The draws in which the free shocks hardly reach the targets.
    pub weak: usize,
    /// Those of them that could not be moved at all, and stay as they were.
    pub unmoved: usize,
}

impl Strain {
    pub fn add(&mut self, other: Self) {
        self.needed.extend(other.needed);
        (self.weak, self.unmoved) = (self.weak.max(other.weak), self.unmoved.max(other.unmoved));
    }
}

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
    ) -> Result<Strain, ScenarioError> {
        let Fit { sample, posterior } = self.fit;
        let Some(like) = posterior.draws.first().filter(|_| !self.targets.is_empty()) else {
            return Ok(Strain::default());
        };
        let variable = |index: usize| sample.columns[index].variable();
        let free: Vec<usize> =
            (0..sample.columns.len()).filter(|&index| shocks.contains(&variable(index))).collect();
        let (pins, targets): (Vec<Pinned>, Vec<Target>) = self.targets.iter().unzip();
        let mut conditioner = Conditioner::new(like, &pins, &free, self.first, self.horizon);
        let mut values = vec![Lanes::ZERO; pins.len()];
        // Through other variables' shocks a few draws may need vast ones, which would swamp a mean.
        let is_indirect = pins.iter().any(|pin| !free.contains(&pin.variable));
        let (mut total, mut each) = (conditioner.added_shocks().clone(), vec![]);
        let (mut strain, mut start, mut obstacle) = (Strain::default(), paths[0].clone(), None);
        let count = LANES * paths.len();
        for (n, ((draw, is_same), path)) in posterior.spread_over(paths.len()).zip(paths).enumerate() {
            for ((value, pin), target) in values.iter_mut().zip(&pins).zip(&targets) {
                *value = match *target {
                    Target::Value(value) => Lanes::splat(value),
                    Target::Baseline { plus } => baseline[n][pin.quarter][pin.variable] + plus,
                    Target::Handed(theirs) => other[n][pin.quarter][theirs],
                };
            }
            start.entries.copy_from_slice(&path.entries);
            let one_by_one;
            let added = match conditioner.meet_again(draw, is_same && obstacle.is_none(), &values, path) {
                Ok(()) => conditioner.added_shocks(),
                Err(Unreachable(pin)) => {
                    obstacle.get_or_insert(pin);
                    one_by_one = meet_singly(&mut conditioner, draw, &values, &start, path, &mut strain);
                    &one_by_one
                }
            };
            total.entries.iter_mut().zip(&added.entries).for_each(|(sum, &shock)| *sum += shock);
            if is_indirect {
                let largest = added.entries.iter().fold(Lanes::ZERO, |most, shock| most.max(shock.abs()));
                strain.weak += largest.simd_gt(Lanes::splat(ABSURD)).to_bitmask().count_ones() as usize;
                each.push(added.clone());
            }
        }
        if let Some(pin) = obstacle.filter(|_| 2 * strain.unmoved > count) {
            let quarter = sample.to + 1 + pin.quarter as i32;
            return Err(ScenarioError::Unreachable { variable: variable(pin.variable), quarter });
        }
        let typical = |t: usize, index: usize| match is_indirect {
            true => quantiles(
                &mut each.iter().flat_map(|added| added[t][index].to_array()).collect::<Vec<_>>(),
                [0.5],
            )[0],
            false => total[t][index].to_array().iter().sum::<f64>() / count as f64,
        };
        let needed = |&index: &usize| NeededShocks {
            variable: variable(index),
            in_bridge: sample.is_bridge(),
            sizes: std::iter::repeat_n(0.0, self.first)
                .chain((0..total.rows()).map(|t| typical(t, index)))
                .collect(),
        };
        Ok(Strain { needed: free.iter().map(needed).collect(), ..strain })
    }
}

/// For four draws of which at least one cannot be moved: moves the others, and gives the shocks added.
fn meet_singly(
    conditioner: &mut Conditioner,
    draw: &Draw,
    targets: &[Lanes],
    start: &Matrix,
    path: &mut Matrix,
    strain: &mut Strain,
) -> Matrix {
    let mut added = Matrix::zeros(conditioner.added_shocks().rows(), start.columns());
    path.entries.copy_from_slice(&start.entries);
    for lane in 0..LANES {
        let alone = Draw {
            coefficients: draw.coefficients.lane(lane),
            impact: draw.impact.lane(lane),
            steady_states: draw.steady_states.lane(lane),
        };
        let targets: Vec<Lanes> =
            targets.iter().map(|target| Lanes::splat(target.as_array()[lane])).collect();
        let mut moved = start.lane(lane);
        if conditioner.meet(&alone, &targets, &mut moved).is_ok() {
            path.set_lane(lane, &moved);
            added.set_lane(lane, conditioner.added_shocks());
        } else {
            (strain.weak, strain.unmoved) = (strain.weak + 1, strain.unmoved + 1);
        }
    }
    added
}
