//! The machinery, under the paths that it was released with.

pub use super::economy::{
    Chances, Column, Conditions, Drivers, Fit, Forecaster, Income, IncomeForecastError, Lead, Located,
    Measure, NeededShocks, Outlook, Panel, Published, Response, Sample, ShockSize, Study, backtest,
    diagnosis, percent_level, responses,
};

/// The Bayesian vector autoregression, in any number of variables.
pub mod bvar {
    pub use super::super::inference::{
        Autoregression, Collinear, Conditioner, CovariancePrior, Draw, Normal, Observations, Pinned,
        Posterior, Prior, Sampling, Shocks, Shrinkage, Unreachable, lanes, sample,
    };
}
