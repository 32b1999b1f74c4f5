//! Roots of systems of equations, and fixed points.
//!
//! [`solve`] tries Broyden's method, which costs one evaluation a step, and turns to Newton's method
//! where that stalls. Both are as in Kelley, *Iterative Methods for Linear and Nonlinear Equations* (1995).

mod anderson;
mod blocks;
mod broyden;
mod newton;
#[cfg(test)]
mod tests;

pub use anderson::fixed_point;
pub(crate) use anderson::{History, fixed_point_after};
pub use broyden::InverseJacobian;

use super::matrix::{add_scaled, dot};

/// Gives the residuals at a point, or `None` outside its domain.
pub type Equations<'a> = &'a mut dyn FnMut(&[f64]) -> Option<Vec<f64>>;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// For the largest residual.
    pub tolerance: f64,
    /// The furthest that any unknown moves in a step.
    pub longest_step: f64,
    /// The step of a finite difference.
    pub probe: f64,
    pub most_evaluations: usize,
}

/// The last point at which the equations were evaluated, so whatever that left behind belongs to it.
#[derive(Clone, Debug)]
pub struct Root {
    pub point: Vec<f64>,
    pub residual: f64,
    pub evaluations: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("no convergence: the residual is {residual:.1e} after {evaluations} evaluations")]
pub struct NoConvergence {
    /// Infinite if not even the start could be evaluated.
    pub residual: f64,
    pub evaluations: usize,
}

impl NoConvergence {
    pub const UNSTARTED: Self = Self { residual: f64::INFINITY, evaluations: 0 };
}

/// Finds a root near `start`. `inverse` need only be rough; it learns from the steps taken, and then
/// suits a neighbouring problem.
pub fn solve(
    equations: Equations,
    start: Vec<f64>,
    inverse: &mut InverseJacobian,
    settings: Settings,
) -> Result<Root, NoConvergence> {
    let mut search = Search { equations, settings, evaluations: 0 };
    let first = search.evaluate(start).ok_or(NoConvergence::UNSTARTED)?;
    let untaught = inverse.clone();
    let mut best = broyden::iterate(&mut search, first, inverse);
    if !search.accepts(&best) {
        *inverse = untaught;
        best = newton::iterate(&mut search, best, inverse);
    }
    let (residual, evaluations) = (largest(&best.residuals), search.evaluations);
    if search.accepts(&best) {
        Ok(Root { point: best.point, residual, evaluations })
    } else {
        Err(NoConvergence { residual, evaluations })
    }
}

/// Continuation: solves a hard problem by way of easier ones. `attempt` is given the share of the way
/// from 0 to 1, and the last share solved with its solution. The whole is tried first, and the stride is
/// halved after each failure that is `worth_retrying`. Gives the first such failure if the stages run out.
pub fn by_stages<T, E>(
    most_stages: usize,
    mut attempt: impl FnMut(f64, Option<&(f64, T)>) -> Result<T, E>,
    worth_retrying: impl Fn(&E) -> bool,
) -> Result<T, E> {
    let failure = match attempt(1.0, None) {
        Err(error) if worth_retrying(&error) => error,
        result => return result,
    };
    let (mut solved, mut stride): (Option<(f64, T)>, f64) = (None, 0.5);
    for _ in 1..most_stages {
        let reached = solved.as_ref().map_or(0.0, |(share, _)| *share);
        let share = (reached + stride).min(1.0);
        match attempt(share, solved.as_ref()) {
            Ok(solution) if share < 1.0 => solved = Some((share, solution)),
            Err(error) if worth_retrying(&error) => stride = (share - reached) / 2.0,
            result => return result,
        }
    }
    Err(failure)
}

/// A point and its residuals, which are finite.
#[derive(Clone)]
struct Trial {
    point: Vec<f64>,
    residuals: Vec<f64>,
    norm: f64,
}

struct Search<'a> {
    equations: Equations<'a>,
    settings: Settings,
    evaluations: usize,
}

impl Search<'_> {
    /// `None` outside the domain, and once the evaluations are used up.
    fn evaluate(&mut self, point: Vec<f64>) -> Option<Trial> {
        if self.evaluations == self.settings.most_evaluations {
            return None;
        }
        self.evaluations += 1;
        let residuals = (self.equations)(&point)?;
        let norm = dot(&residuals, &residuals).sqrt();
        norm.is_finite().then_some(Trial { point, residuals, norm })
    }

    fn accepts(&self, trial: &Trial) -> bool {
        largest(&trial.residuals) <= self.settings.tolerance
    }

    /// Subtracts `correction`, halved as often as it takes to bring the norm below `ceiling`.
    fn step(&mut self, from: &Trial, correction: &[f64], ceiling: f64) -> Option<Trial> {
        const MOST_HALVINGS: i32 = 12;
        let full = (self.settings.longest_step / largest(correction)).min(1.0);
        (0..MOST_HALVINGS).find_map(|halvings| {
            let point = moved(&from.point, -full * 0.5f64.powi(halvings), correction);
            self.evaluate(point).filter(|trial| trial.norm < ceiling)
        })
    }
}

/// The largest absolute value.
pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

fn moved(point: &[f64], length: f64, direction: &[f64]) -> Vec<f64> {
    point.iter().zip(direction).map(|(x, d)| x + length * d).collect()
}
