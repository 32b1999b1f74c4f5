//! Everything that an estimate depends on, besides the data.

use std::collections::BTreeSet;

use serde::Serialize;

use super::super::inference::{CovariancePrior, Shrinkage};
use super::Variable;
use crate::series::Quarter;

/// Where the priors come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Method {
    /// Finansinspektionen's, which describe Sweden in 2015.
    Paper,
    /// Normal levels from the country's own data, dynamics from many countries, and more weight on recent
    /// quarters.
    Pooled,
}

/// The sample, the priors and the sampler of an estimate.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Settings {
    /// The first and last quarters of the transformed data. Left out, they are as far apart as it allows.
    pub from: Option<Quarter>,
    /// See `from`.
    pub to: Option<Quarter>,
    /// How many past quarters each equation has.
    pub lags: usize,
    /// Quarters that take no part in the estimate, as outcomes or as lags.
    pub omitted: BTreeSet<Quarter>,
    /// The first quarter of each new steady state.
    pub breaks: BTreeSet<Quarter>,
    /// How confidence is put into the model's units.
    pub confidence_scale: ConfidenceScale,
    /// What disposable income is multiplied by, to be a quarter's flow in the unit of debt.
    pub income_unit: f64,
    /// In the order of [`Variable::ALL`].
    pub beliefs: [Belief; 7],
    /// How tight the prior on the coefficients is.
    pub shrinkage: Shrinkage,
    /// The prior on the shocks' covariance.
    pub covariance: CovariancePrior,
    /// How many draws are kept, over all chains.
    pub draws: usize,
    /// The same seed gives the same draws.
    pub seed: u64,
    /// Whether a draw of explosive coefficients is refused.
    pub refuse_explosive: bool,
}

/// The priors on one variable, in the model's units.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Belief {
    /// A 95% interval for the steady state at the end of the sample.
    pub steady_state: (f64, f64),
    /// A 95% interval for its rise at each break.
    pub step: (f64, f64),
    /// The prior mean of the coefficient on its own last quarter.
    pub own_lag: f64,
    /// The variables whose past is not to affect it.
    pub ignores: Vec<Variable>,
}

/// How a confidence survey is put into the model's units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum ConfidenceScale {
    /// An index if its mean is near 100, and otherwise standardised.
    Automatic,
    /// Less 100, over 10.
    Index,
    /// Less its mean, over its standard deviation.
    Standardised,
}

impl Settings {
    /// The priors on one variable.
    pub fn belief(&self, variable: Variable) -> &Belief {
        &self.beliefs[variable as usize]
    }
}
