//! How well the sampler did, and how far the data moved each prior.

use serde::{Deserialize, Serialize};

use super::super::inference::lanes::{Lanes, dot};
use super::super::inference::{Draw, Normal, Tuning};
use super::{Fit, Variable};
use crate::numerics::diagnostics::{Convergence, convergence, density};
use crate::numerics::statistics::{mean, variance};

const TRACE_POINTS: usize = 200;
const DENSITY_POINTS: usize = 121;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Parameter {
    SteadyState(Variable),
    /// The rise in a steady state at the sample's break of this index.
    Step(Variable, usize),
    Coefficient {
        equation: Variable,
        variable: Variable,
        lag: usize,
    },
    /// Between two equations' residuals.
    Covariance(Variable, Variable),
}

#[derive(Serialize, Deserialize)]
pub struct Estimate {
    pub parameter: Parameter,
    /// The inverse Wishart prior has no standard deviation to show.
    pub prior: Option<Normal>,
    pub mean: f64,
    pub sd: f64,
    /// `None` for a parameter that no chain moved.
    pub convergence: Option<Convergence>,
}

/// One steady state's draws, in brief.
#[derive(Serialize, Deserialize)]
pub struct Portrait {
    /// Covers the prior and the posterior.
    pub grid: Vec<f64>,
    pub density: Vec<f64>,
    /// Every `Diagnosis::stride`th draw of each chain.
    pub traces: [Vec<f64>; 4],
}

#[derive(Serialize, Deserialize)]
pub struct Diagnosis {
    pub draws: usize,
    pub explosive: usize,
    pub estimates: Vec<Estimate>,
    pub stride: usize,
    /// One for each variable.
    pub portraits: Vec<Portrait>,
}

pub fn diagnose(fit: Fit) -> Diagnosis {
    diagnose_tuned(fit, &Tuning::default())
}

pub(crate) fn diagnose_tuned(Fit { sample, posterior }: Fit, tuning: &Tuning) -> Diagnosis {
    let variables: Vec<Variable> = sample.variables().collect();
    let k = variables.len();
    let mut estimates = vec![];
    let mut add = |parameter, prior, pick: &dyn Fn(&Draw) -> Lanes| {
        let chains = posterior.chains(pick);
        let all = chains.concat();
        estimates.push(Estimate {
            parameter,
            prior,
            mean: mean(&all),
            sd: variance(&all).sqrt(),
            convergence: convergence(&chains),
        });
    };
    for (i, &equation) in variables.iter().enumerate() {
        for (term, priors) in sample.prior.steady_states.iter().enumerate() {
            let parameter = term
                .checked_sub(1)
                .map_or(Parameter::SteadyState(equation), |at| Parameter::Step(equation, at));
            add(parameter, Some(priors[i]), &|draw| draw.steady_states[term][i]);
        }
        for r in 0..k * sample.observations.lags {
            let parameter = Parameter::Coefficient { equation, variable: variables[r % k], lag: r / k + 1 };
            add(parameter, Some(tuning.coefficient(&sample.prior, i, r)), &|draw| draw.coefficients[i][r]);
        }
        for (j, &other) in variables[..=i].iter().enumerate() {
            add(Parameter::Covariance(equation, other), None, &|draw| dot(&draw.impact[i], &draw.impact[j]));
        }
    }
    let stride = posterior.draws.len().div_ceil(TRACE_POINTS);
    let portrait = |(i, prior): (usize, &Normal)| {
        let chains = posterior.chains(|draw| draw.steady_states[0][i]);
        let all = chains.concat();
        let (centre, sd) = (mean(&all), variance(&all).sqrt());
        let low = (centre - 4.0 * sd).min(prior.mean - 3.0 * prior.sd);
        let high = (centre + 4.0 * sd).max(prior.mean + 3.0 * prior.sd);
        let grid: Vec<f64> = (0..DENSITY_POINTS)
            .map(|n| low + (high - low) * n as f64 / (DENSITY_POINTS - 1) as f64)
            .collect();
        Portrait {
            density: density(&all, &grid),
            grid,
            traces: chains.map(|chain| chain.into_iter().step_by(stride).collect()),
        }
    };
    let portraits = sample.prior.steady_states[0].iter().enumerate().map(portrait).collect();
    Diagnosis { draws: posterior.count(), explosive: posterior.explosive, estimates, stride, portraits }
}
