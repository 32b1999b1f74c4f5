//! Summaries of the chains, and the draws that give other results their bands.

use super::estimation::{Free, Mode, Segment};
use super::published;
use crate::models::mortgage_default::economy::Parameters;
use crate::numerics::diagnostics::{Convergence, convergence};
use crate::numerics::metropolis::Tally;
use crate::numerics::statistics::{mean, quantiles, variance};

/// How many draws a summary keeps.
const KEPT: usize = 400;

/// What the chains say of one parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Marginal {
    /// The position among the parameters.
    pub at: usize,
    pub mode: f64,
    pub mean: f64,
    pub deviation: f64,
    /// The 2.5th and 97.5th percentiles.
    pub low: f64,
    pub high: f64,
    /// `None` if no chain has moved.
    pub convergence: Option<Convergence>,
    /// Evenly spaced through one chain after another, and from the same steps for every parameter.
    pub draws: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Posterior {
    pub marginals: Vec<Marginal>,
    pub chains: usize,
    pub tally: Tally,
    pub log_posterior_at_mode: f64,
}

/// One parameter's draws along a chain.
pub fn trace(segments: &[Segment], parameter: usize) -> Vec<f64> {
    segments.iter().flat_map(|segment| &segment.draws[parameter]).map(|&draw| f64::from(draw)).collect()
}

pub fn tally<'a>(segments: impl IntoIterator<Item = &'a Segment>) -> Tally {
    segments.into_iter().fold(Tally::default(), |sum, Segment { tally, .. }| Tally {
        proposed: sum.proposed + tally.proposed,
        accepted: sum.accepted + tally.accepted,
        undefined: sum.undefined + tally.undefined,
    })
}

impl Posterior {
    /// From each chain's segments after its warm-up. `None` if there are none.
    pub fn new(free: &[Free], mode: &Mode, chains: &[&[Segment]]) -> Option<Self> {
        let chains: Vec<&[Segment]> = chains.iter().copied().filter(|chain| !chain.is_empty()).collect();
        let marginal = |(parameter, free): (usize, &Free)| {
            let traces: Vec<Vec<f64>> = chains.iter().map(|chain| trace(chain, parameter)).collect();
            let mut all = traces.concat();
            let kept = KEPT.min(all.len());
            let draws = (0..kept).map(|k| all[k * all.len() / kept]).collect();
            let (mean, deviation) = (mean(&all), variance(&all).sqrt());
            let [low, high] = quantiles(&mut all, [0.025, 0.975]);
            let (mode, convergence) = (mode.values[parameter], convergence(&traces));
            Marginal { at: free.at, mode, mean, deviation, low, high, convergence, draws }
        };
        (!chains.is_empty()).then(|| Self {
            marginals: free.iter().enumerate().map(marginal).collect(),
            chains: chains.len(),
            tally: tally(chains.iter().copied().flatten()),
            log_posterior_at_mode: mode.log_posterior,
        })
    }

    /// The largest R-hat and the smallest effective sample size of any parameter.
    pub fn worst(&self) -> Option<Convergence> {
        let each: Option<Vec<Convergence>> =
            self.marginals.iter().map(|marginal| marginal.convergence).collect();
        each?.into_iter().reduce(|a, b| Convergence {
            r_hat: a.r_hat.max(b.r_hat),
            effective_size: a.effective_size.min(b.effective_size),
        })
    }

    /// Up to `count` draws, moved so that `centre` takes the place of the posterior mean. At the mean
    /// they are the draws themselves. Shares move in log-odds and positive parameters in logs, so that
    /// each stays within its range.
    pub fn draws_around(&self, centre: &Parameters, count: usize) -> Vec<Parameters> {
        let available = self.marginals.first().map_or(0, |marginal| marginal.draws.len());
        let (count, centres) = (count.min(available), centre.entries());
        let moved = |marginal: &Marginal, index: usize| {
            let (to, from, draw) = (centres[marginal.at], marginal.mean, marginal.draws[index]);
            let within_range = published::estimate(marginal.at).map(|estimate| {
                let family = estimate.prior.family;
                family.bounded(family.unbounded(to) - family.unbounded(from) + family.unbounded(draw))
            });
            (marginal.at, within_range.filter(|value| value.is_finite()).unwrap_or(to - from + draw))
        };
        let draw = |k: usize| {
            centre.with(self.marginals.iter().map(|marginal| moved(marginal, k * available / count)))
        };
        (0..count).map(draw).collect()
    }
}
