//! Broyden's good method. After a step s that changed the residuals by y, the inverse Jacobian H becomes
//! (I + (s - Hy) s' / s'Hy) H. The factors are kept apart, so that H itself is never formed.

use std::rc::Rc;

use nalgebra::DMatrix;

use super::blocks::Blocks;
use super::{Equations, Search, Trial, add_scaled, dot, moved};
use crate::numerics::matrix::Matrix;

/// Steps in a row that may fail to halve the best norm before the method counts as stalled.
const PATIENCE: usize = 10;

#[derive(Clone)]
pub struct InverseJacobian {
    factors: Rc<Blocks>,
    updates: Vec<Update>,
}

/// The factor I + gain step'.
#[derive(Clone)]
struct Update {
    gain: Vec<f64>,
    step: Vec<f64>,
}

impl InverseJacobian {
    /// `None` if the matrix is singular.
    pub fn new(jacobian: DMatrix<f64>) -> Option<Self> {
        let (height, width) = jacobian.shape();
        Self::by_blocks(Matrix::from_fn(height, width, |i, j| jacobian[(i, j)]), height)
    }

    /// For hundreds of unknowns in the order of time. Each leading part of whole blocks must be regular.
    pub(crate) fn by_blocks(jacobian: Matrix, block_size: usize) -> Option<Self> {
        Some(Self { factors: Rc::new(Blocks::new(jacobian, block_size)?), updates: vec![] })
    }

    /// From forward differences, at the cost of an evaluation for each unknown and one more.
    pub fn by_differences(equations: Equations, point: &[f64], probe: f64) -> Option<Self> {
        let base = equations(point)?;
        let mut columns = vec![];
        for unknown in 0..point.len() {
            let mut bumped = point.to_vec();
            bumped[unknown] += probe;
            columns.extend(equations(&bumped)?.iter().zip(&base).map(|(new, old)| (new - old) / probe));
        }
        Self::new(DMatrix::from_vec(point.len(), point.len(), columns))
    }

    pub(super) fn apply(&self, residuals: &[f64]) -> Vec<f64> {
        let mut solved = self.factors.solve(residuals);
        self.updates.iter().for_each(|update| update.apply(&mut solved));
        solved
    }

    /// Takes the correction that held at `from`, and gives the one that holds at `to` after learning.
    fn learn(&mut self, from: &Trial, to: &Trial, correction: &[f64]) -> Vec<f64> {
        let step = moved(&to.point, -1.0, &from.point);
        let mut next = self.apply(&to.residuals);
        let predicted = moved(&next, -1.0, correction);
        let scale = dot(&step, &predicted);
        if scale.is_normal() {
            let gain = step.iter().zip(&predicted).map(|(s, p)| (s - p) / scale).collect();
            self.updates.push_mut(Update { gain, step }).apply(&mut next);
        }
        next
    }
}

impl Update {
    fn apply(&self, vector: &mut [f64]) {
        add_scaled(vector, dot(&self.step, vector), &self.gain);
    }
}

/// Gives a root, or the best point met before stalling. A step may double the norm, since even a poor
/// one improves the Jacobian.
pub(super) fn iterate(search: &mut Search, start: Trial, inverse: &mut InverseJacobian) -> Trial {
    let mut best = start.clone();
    let mut now = start;
    let (mut milestone, mut idle) = (now.norm, 0);
    let mut correction = inverse.apply(&now.residuals);
    while !search.accepts(&now) {
        let Some(next) = search.step(&now, &correction, 2.0 * now.norm) else { return best };
        correction = inverse.learn(&now, &next, &correction);
        now = next;
        if now.norm < best.norm {
            best = now.clone();
        }
        (milestone, idle) = if now.norm < milestone / 2.0 { (now.norm, 0) } else { (milestone, idle + 1) };
        if idle > PATIENCE && !search.accepts(&now) {
            return best;
        }
    }
    now
}
