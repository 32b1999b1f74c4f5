//! The priors: normal for the steady states, the Minnesota prior of Doan, Litterman and Sims (1984) for
//! the coefficients, and inverse Wishart for the covariance of the shocks.

use nalgebra::DVector;
use serde::{Deserialize, Serialize};

use super::Observations;
use super::lanes::Matrix;
use crate::numerics::normal::Z_95;

/// A regressor repeats the earlier ones if they leave less than this share of its length unexplained.
const REPEATED: f64 = 1e-10;
/// The prior s.d. of a coefficient that an exogeneity restriction holds at zero.
const RESTRICTED: f64 = 1e-4;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Normal {
    pub mean: f64,
    pub sd: f64,
}

impl Normal {
    /// The normal distribution with this central 95% interval.
    pub fn spanning((low, high): (f64, f64)) -> Self {
        Self { mean: 0.5 * (low + high), sd: (high - low) / (2.0 * Z_95) }
    }
}

/// In equation i, lag p of variable j has prior s.d. `overall / p^decay`, times `cross s_i / s_j` when j
/// is not i.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Shrinkage {
    pub overall: f64,
    pub cross: f64,
    pub decay: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum CovariancePrior {
    /// Two more degrees of freedom than variables, and the squared scales as its mean.
    InverseWishart,
    Jeffreys,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Prior {
    /// By deterministic term, then by variable.
    pub steady_states: Vec<Vec<Normal>>,
    /// The mean of each variable's coefficient on its own first lag.
    pub own_lags: Vec<f64>,
    /// s_i, all above zero: see [`Autoregression`].
    pub scales: Vec<f64>,
    pub shrinkage: Shrinkage,
    /// An equation, and a variable whose lags it is not to contain.
    pub exclusions: Vec<(usize, usize)>,
    pub covariance: CovariancePrior,
}

impl Prior {
    /// The regressors run through the variables at lag 1, then at lag 2, and so on.
    pub fn coefficient(&self, equation: usize, regressor: usize) -> Normal {
        let (lag, variable) = (regressor / self.scales.len() + 1, regressor % self.scales.len());
        let Shrinkage { overall, cross, decay } = self.shrinkage;
        let own = overall / (lag as f64).powf(decay);
        let sd = if self.exclusions.contains(&(equation, variable)) {
            RESTRICTED
        } else if variable == equation {
            own
        } else {
            own * cross * self.scales[equation] / self.scales[variable]
        };
        Normal { mean: if regressor == equation { self.own_lags[equation] } else { 0.0 }, sd }
    }

    /// Whether every equation's prior s.d.s are the first's, times the ratio of their scales.
    pub(super) fn is_kronecker(&self) -> bool {
        self.shrinkage.cross == 1.0 && self.exclusions.is_empty()
    }
}

/// Departures from the plain model. The default is none.
#[derive(Default)]
pub(crate) struct Tuning {
    /// The coefficients' prior means, a row an equation. Regressors past the end of a row have zero.
    pub means: Option<Vec<Vec<f64>>>,
    /// The power to which each row's likelihood is raised.
    pub weights: Option<Vec<f64>>,
}

impl Tuning {
    pub fn coefficient(&self, prior: &Prior, equation: usize, regressor: usize) -> Normal {
        let plain = prior.coefficient(equation, regressor);
        let Some(means) = &self.means else { return plain };
        let is_excluded = prior.exclusions.contains(&(equation, regressor % prior.scales.len()));
        Normal {
            mean: means[equation].get(regressor).filter(|_| !is_excluded).map_or(0.0, |&mean| mean),
            ..plain
        }
    }

    pub(super) fn means(&self, prior: &Prior, lags: usize) -> Matrix {
        let k = prior.scales.len();
        Matrix::splat(k, k * lags, |equation, regressor| self.coefficient(prior, equation, regressor).mean)
    }

    pub(super) fn weights(&self, data: &Observations) -> Vec<f64> {
        self.weights.clone().unwrap_or_else(|| vec![1.0; data.rows.len()])
    }
}

/// One variable's least-squares regression on the deterministic terms and its own lags.
pub struct Autoregression {
    constant: f64,
    lags: Vec<f64>,
    /// Over the degrees of freedom.
    pub residual_sd: f64,
}

impl Autoregression {
    /// `None` with no more rows than regressors.
    pub fn fit(data: &Observations, variable: usize) -> Option<Self> {
        let (series, terms) = (&data.series[variable], data.terms.len());
        let (count, rows) = (terms + data.lags, data.rows.len());
        let freedom = rows.checked_sub(count).filter(|&freedom| freedom > 0)?;
        let values =
            |of: &[f64], back: usize| DVector::from_iterator(rows, data.rows.iter().map(|&t| of[t - back]));
        // Gram and Schmidt's method, which can pass over lags that repeat one another, as those of a fixed rate
        // do. Each direction comes with the mix of regressors that makes it.
        let mut directions: Vec<(DVector<f64>, DVector<f64>)> = vec![];
        let explain = |directions: &[(DVector<f64>, DVector<f64>)], rest: &mut DVector<f64>| {
            let mut fitted = DVector::zeros(count);
            for (direction, mix) in directions {
                let share = direction.dot(rest);
                rest.axpy(-share, direction, 1.0);
                fitted.axpy(share, mix, 1.0);
            }
            fitted
        };
        for r in 0..count {
            let mut rest = if r < terms { values(&data.terms[r], 0) } else { values(series, 1 + r - terms) };
            let length = rest.norm();
            let mut mix = -explain(&directions, &mut rest);
            mix[r] += 1.0;
            let left = rest.norm();
            if left > REPEATED * length {
                directions.push((rest / left, mix / left));
            }
        }
        let mut residuals = values(series, 0);
        let fitted = explain(&directions, &mut residuals);
        let residual_sd = (residuals.norm_squared() / freedom as f64).sqrt();
        Some(Self { constant: fitted[0], lags: fitted.as_slice()[terms..].to_vec(), residual_sd })
    }

    /// The quarters that follow `past`.
    pub fn forecast(&self, past: &[f64], horizon: usize) -> Vec<f64> {
        let mut path = past.to_vec();
        for _ in 0..horizon {
            path.push(
                self.constant + self.lags.iter().zip(path.iter().rev()).map(|(c, x)| c * x).sum::<f64>(),
            );
        }
        path.split_off(past.len())
    }
}
