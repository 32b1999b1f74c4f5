//! The first-order solution, by structure-preserving doubling (Anderson 1978; Chiang, Chu, Guo, Huang,
//! Lin and Xu 2009).
//!
//! One elimination removes every variable but the states `s` and the expectations `e`:
//!
//! ```text
//! s[t]   = E s[t-1] + G e[t]
//! e[t-1] = H s[t-1] + F e[t]
//! ```
//!
//! Joining two such stretches of time gives one of the same form and twice the length. `E` then carries
//! the past forward and `F` carries the future back over ever more periods. Both vanish exactly when
//! the conditions of Blanchard and Kahn (1980) hold, and `H` tends to the stable rule for expectations.

use super::linear::Linear;
use super::{Model, record, resting_point};
use crate::numerics::matrix::{Lu, Matrix, Singular};

/// 2^28 periods tell a root of 1 - 1e-7 from a unit root.
const MOST_DOUBLINGS: usize = 28;
const LARGEST_RESIDUAL: f64 = 1e-8;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum NoSolution {
    #[error("no solution is stable")]
    Explosive,
    #[error("many solutions are stable")]
    Indeterminate,
    #[error("the equations do not determine every variable")]
    Singular,
}

impl From<Singular> for NoSolution {
    fn from(_: Singular) -> Self {
        Self::Singular
    }
}

/// `y[t] = (s[t-1], u[t]) effects`, in deviations from the steady state.
#[derive(Clone, Debug)]
pub struct FirstOrder {
    /// The variables that appear with a lag.
    pub states: Vec<usize>,
    /// A row for each state and then for each shock; a column for each variable.
    pub effects: Matrix,
    /// The gap between the expectations assumed and those that the solution implies, relative to them.
    pub residual: f64,
}

impl FirstOrder {
    pub fn solve(model: &impl Model) -> Result<Self, NoSolution> {
        Self::of(&Linear::new(&record(model, &resting_point(model)), model.shock_count()))
    }

    /// Quicker, for an economy that only one of its shocks strikes. The others have no effect.
    pub(crate) fn solve_for(model: &impl Model, shock: usize) -> Result<Self, NoSolution> {
        Self::of(&Linear::new(&record(model, &resting_point(model)), model.shock_count()).with_only(shock))
    }

    pub(super) fn of(linear: &Linear) -> Result<Self, NoSolution> {
        let (height, width) = (linear.forward.len(), linear.states.len());
        match Self::from_guess(linear, &Matrix::zeros(height, width)) {
            Ok(solution) => Ok(solution),
            // With expectations held at zero, the equations may fail to fix the present even though the
            // model is sound, as when capital adjusts at no cost. Almost any other guess will do.
            Err(_) => {
                let irregular = |i, j| ((31 * i + 17 * j + 7 * i * j) % 23) as f64 / 23.0 - 0.5;
                Self::from_guess(linear, &Matrix::from_fn(height, width, irregular))
            }
        }
    }

    /// Solves for the expectations' departure from `guess * s[t]`.
    fn from_guess(linear: &Linear, guess: &Matrix) -> Result<Self, NoSolution> {
        let (states, causes, all) = (linear.states.len(), linear.causes(), linear.given.width());
        let present = Lu::new(linear.now_expecting(guess))?.solve(&linear.given).scaled(-1.0);
        let (backward, forward) = (linear.of_states(&present), &linear.lead * &present);
        let feedback = backward.columns(causes..all);
        let mut stretch = Stretch {
            e: backward.columns(0..states),
            g: feedback.clone(),
            h: forward.columns(0..states),
            f: forward.columns(causes..all),
        };
        stretch.h += &guess.clone().scaled(-1.0);
        let mut outlook = stretch.limit()?;

        let direct = &outlook * &backward.columns(0..causes);
        let expectations = Lu::new((&outlook * &feedback).complement())?.solve(&direct);
        let mut rule = present.columns(0..causes);
        rule.add_product(&present.columns(causes..all), &expectations);

        outlook += guess;
        let mut gap = (&linear.lead * &rule).columns(0..states).scaled(-1.0);
        gap += &outlook;
        let residual = gap.norm() / (1.0 + outlook.norm());
        let solution = Self { states: linear.states.clone(), effects: rule.transposed(), residual };
        (residual < LARGEST_RESIDUAL).then_some(solution).ok_or(NoSolution::Singular)
    }

    pub fn shock_count(&self) -> usize {
        self.effects.height() - self.states.len()
    }

    /// The states among a period's values, followed by the next period's shocks: what `effects` weighs.
    pub fn causes(&self, past: &[f64], shocks: &[f64]) -> Vec<f64> {
        self.states.iter().map(|&state| past[state]).chain(shocks.iter().copied()).collect()
    }

    /// The path from the states `start`, under a row of shocks for each period.
    pub fn simulate(&self, start: &[f64], shocks: &Matrix) -> Matrix {
        let mut path = Matrix::zeros(shocks.height(), self.effects.width());
        let mut causes = [start, &vec![0.0; shocks.width()]].concat();
        for period in 0..shocks.height() {
            causes[start.len()..].copy_from_slice(shocks.row(period));
            let now = path.row_mut(period);
            self.effects.add_weighted(now, &causes);
            causes.iter_mut().zip(&self.states).for_each(|(cause, &state)| *cause = now[state]);
        }
        path
    }

    /// The path after a surprise in the first period.
    pub fn response(&self, surprise: &[f64], periods: usize) -> Matrix {
        let mut shocks = Matrix::zeros(periods, surprise.len());
        shocks.values_mut().iter_mut().zip(surprise).for_each(|(shock, size)| *shock = *size);
        self.simulate(&vec![0.0; self.states.len()], &shocks)
    }
}

/// The four matrices of the module's equations, over some number of periods.
struct Stretch {
    e: Matrix,
    g: Matrix,
    h: Matrix,
    f: Matrix,
}

impl Stretch {
    fn double(&mut self) -> Result<(), Singular> {
        let Self { e, g, h, f } = self;
        let joint = Lu::new((&*h * g).complement())?;
        let (from_past, from_future) = (joint.solve(&(&*h * e)), joint.solve(f));
        let carried = &*e * g;
        h.add_product(f, &from_past);
        g.add_product(&carried, &from_future);
        *f = &*f * &from_future;
        *e = &*e * e;
        e.add_product(&carried, &from_past);
        Ok(())
    }

    fn limit(mut self) -> Result<Matrix, NoSolution> {
        for _ in 0..MOST_DOUBLINGS {
            let (past, future) = (self.e.norm(), self.f.norm());
            // The next change in `H` would be of the order of this product.
            if past * future < 1e-13 && past.max(future) < 1e-3 {
                return Ok(self.h);
            }
            if past.max(future) > 1e30 {
                break;
            }
            self.double()?;
        }
        Err(if self.e.norm() < self.f.norm() { NoSolution::Indeterminate } else { NoSolution::Explosive })
    }
}
