//! The steady-state Bayesian vector autoregression of Villani (2009), in any number of variables:
//!
//! ```text
//! x(t) - Psi d(t) = sum over p of C_p (x(t-p) - Psi d(t-p)) + a(t),     a ~ N(0, Omega)
//! ```
//!
//! d is a constant, then one term for each level shift, which is zero at the end of the sample. So the
//! first row of `steady_states` is where the forecasts settle.
//!
//! Every number in this module is four numbers side by side, one for each Markov chain: see [`lanes`].

mod coefficients;
mod condition;
mod gibbs;
pub mod lanes;
mod paths;
mod prior;
mod stability;
mod steady_states;
#[cfg(test)]
mod tests;

use serde::Serialize;

pub use condition::{Conditioner, Pinned, Unreachable};
pub(crate) use gibbs::sample_tuned;
pub use gibbs::{Collinear, Posterior, Sampling, sample};
use lanes::Matrix;
pub use paths::Shocks;
pub(crate) use prior::Tuning;
pub use prior::{Autoregression, CovariancePrior, Normal, Prior, Shrinkage};

/// The data in the model's units.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Observations {
    pub lags: usize,
    /// A list for each variable, oldest first. Quarters that no row reads may hold anything.
    pub series: Vec<Vec<f64>>,
    /// A list for each deterministic term. The first is all ones.
    pub terms: Vec<Vec<f64>>,
    /// The quarters that the model is to explain. None is less than `lags`.
    pub rows: Vec<usize>,
}

impl Observations {
    pub fn variables(&self) -> usize {
        self.series.len()
    }

    pub fn quarters(&self) -> usize {
        self.terms[0].len()
    }
}

/// One draw of the parameters from each chain.
#[derive(Clone, Debug)]
pub struct Draw {
    /// C_1 to C_P side by side: a row for each equation.
    pub coefficients: Matrix,
    /// The lower Cholesky factor of Omega: column j is the immediate effect of variable j's shock.
    pub impact: Matrix,
    /// Psi transposed: a row for each deterministic term.
    pub steady_states: Matrix,
}

impl Draw {
    pub fn variables(&self) -> usize {
        self.impact.rows()
    }
}
