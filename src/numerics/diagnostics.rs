//! Summaries of Markov chain Monte Carlo output.
//!
//! Split R-hat and the effective sample size follow Gelman and others, *Bayesian Data Analysis* (2013),
//! chapter 11: each chain is cut in two, and the variance within the halves is set against that of all
//! the draws. Autocorrelations are summed by the initial monotone sequence of Geyer (1992).

use wide::f64x4;

use super::normal;
use super::statistics::{mean, quantiles, variance};

/// Chains that are still correlated at this lag are averaged in pairs, which halves their length and
/// leaves the variance of their mean as it was. So the work is linear however sticky they are.
const MOST_LAGS: usize = 64;
const SHORTEST_HALF: usize = 4;
/// How many bins of the density's histogram fit in one bandwidth.
const BINS_PER_BANDWIDTH: f64 = 8.0;
const KERNEL_REACH: f64 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Convergence {
    /// Near 1 when the chains agree; above 1.01 or so they need to run longer.
    pub r_hat: f64,
    /// How many independent draws would estimate the mean as well as all the chains together.
    pub effective_size: f64,
}

impl Convergence {
    /// What "converged" means in every model, after Vehtari and others (2021).
    pub(crate) const HIGHEST_R_HAT: f64 = 1.01;
    pub(crate) const FEWEST_EFFECTIVE: f64 = 400.0;

    pub(crate) fn is_reached(&self) -> bool {
        self.r_hat < Self::HIGHEST_R_HAT && self.effective_size >= Self::FEWEST_EFFECTIVE
    }
}

/// Takes one parameter's draws, chain by chain, and uses the last draws of each that all of them have.
/// `None` if that is fewer than eight, or if no chain ever moves.
pub fn convergence(chains: &[impl AsRef<[f64]>]) -> Option<Convergence> {
    let half = chains.iter().map(|chain| chain.as_ref().len() / 2).min().filter(|&n| n >= SHORTEST_HALF)?;
    let halves = chains.iter().flat_map(|chain| chain.as_ref().rchunks_exact(half).take(2));
    if halves.clone().all(|draws| draws.iter().all(|&draw| draw == draws[0])) {
        return None;
    }
    let mut pool = Pool::new(halves.map(<[f64]>::to_vec).collect());
    let (r_hat, spread) = ((pool.overall / pool.within).sqrt(), pool.overall);
    let variance_of_mean = loop {
        match pool.autocorrelation_time() {
            Some(time) => break pool.overall * time / pool.draws(),
            None => pool = pool.averaged_in_pairs(),
        }
    };
    let effective_size = spread / variance_of_mean;
    (r_hat.is_finite() && effective_size.is_finite()).then_some(Convergence { r_hat, effective_size })
}

/// Chains of one length, each less its own mean.
struct Pool {
    centred: Vec<Vec<f64>>,
    means: Vec<f64>,
    within: f64,
    /// The variance of all the draws, which disagreement between chains raises above `within`.
    overall: f64,
}

impl Pool {
    fn new(mut chains: Vec<Vec<f64>>) -> Self {
        let means: Vec<f64> = chains.iter().map(|chain| mean(chain)).collect();
        for (chain, centre) in chains.iter_mut().zip(&means) {
            chain.iter_mut().for_each(|draw| *draw -= centre);
        }
        let mut pool = Self { centred: chains, means, within: 0.0, overall: 0.0 };
        let (length, spread) = (pool.length() as f64, pool.autocovariance(0));
        pool.within = spread * length / (length - 1.0);
        pool.overall = spread + variance(&pool.means);
        pool
    }

    fn length(&self) -> usize {
        self.centred[0].len()
    }

    fn draws(&self) -> f64 {
        (self.centred.len() * self.length()) as f64
    }

    fn autocovariance(&self, lag: usize) -> f64 {
        let products = |chain: &Vec<f64>| {
            let (early, early_rest) = chain[..chain.len() - lag].as_chunks::<4>();
            let (late, late_rest) = chain[lag..].as_chunks::<4>();
            let sums = early
                .iter()
                .zip(late)
                .fold(f64x4::ZERO, |s, (&a, &b)| s + f64x4::from_array(a) * f64x4::from_array(b));
            sums.to_array().iter().sum::<f64>()
                + early_rest.iter().zip(late_rest).map(|(a, b)| a * b).sum::<f64>()
        };
        self.centred.iter().map(products).sum::<f64>() / self.draws()
    }

    /// One plus twice the sum of the autocorrelations; `None` if that needs more than [`MOST_LAGS`].
    fn autocorrelation_time(&self) -> Option<f64> {
        let correlation =
            |lag| if lag == 0 { 1.0 } else { 1.0 - (self.within - self.autocovariance(lag)) / self.overall };
        let (mut time, mut pair) = (-1.0, f64::INFINITY);
        for lag in (0..self.length() - 1).step_by(2) {
            pair = pair.min(correlation(lag) + correlation(lag + 1));
            if pair <= 0.0 {
                break;
            }
            if lag >= MOST_LAGS {
                return None;
            }
            time += 2.0 * pair;
        }
        // Draws that alternate can make the sum zero or less.
        Some(f64::max(time, 1.0 / self.draws().log10()))
    }

    fn averaged_in_pairs(&self) -> Self {
        let halved = |(chain, centre): (&Vec<f64>, &f64)| {
            chain.as_chunks().0.iter().map(|[a, b]| centre + 0.5 * (a + b)).collect()
        };
        Self::new(self.centred.iter().zip(&self.means).map(halved).collect())
    }
}

/// A Gaussian kernel estimate of the sample's density at each point of `grid`, with the bandwidth of
/// Silverman's rule. All zeros for a sample with no spread.
pub fn density(sample: &[f64], grid: &[f64]) -> Vec<f64> {
    let mut sorted = sample.to_vec();
    let [low, high] = quantiles(&mut sorted, [0.25, 0.75]);
    let deviation = variance(sample).sqrt();
    let spread = if high > low { deviation.min((high - low) / 1.34) } else { deviation };
    let bandwidth = 0.9 * spread * (sample.len() as f64).powf(-0.2);
    if !bandwidth.is_normal() {
        return vec![0.0; grid.len()];
    }
    sorted.sort_unstable_by(f64::total_cmp);
    let bin = |draw: f64| (draw * BINS_PER_BANDWIDTH / bandwidth).floor();
    let bins: Vec<(f64, usize)> =
        sorted.chunk_by(|&a, &b| bin(a) == bin(b)).map(|b| (mean(b), b.len())).collect();
    let at = |&x: &f64| {
        let first = bins.partition_point(|&(centre, _)| centre < x - KERNEL_REACH * bandwidth);
        let near = bins[first..].iter().take_while(|&&(centre, _)| centre <= x + KERNEL_REACH * bandwidth);
        let mass = near
            .fold(0.0, |sum, &(centre, count)| sum + count as f64 * normal::pdf((x - centre) / bandwidth));
        mass / (sample.len() as f64 * bandwidth)
    };
    grid.iter().map(at).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::random::{standard_normal, stream};

    /// Four stationary AR(1) chains of unit variance.
    fn chains(persistence: f64, length: usize) -> Vec<Vec<f64>> {
        let chain = |index| {
            let mut stream = stream(5, index);
            let mut x = standard_normal(&mut stream);
            let step = |_| {
                x = persistence * x + (1.0 - persistence * persistence).sqrt() * standard_normal(&mut stream);
                x
            };
            (0..length).map(step).collect()
        };
        (0..4).map(chain).collect()
    }

    #[test]
    fn the_effective_size_of_an_autoregression_is_its_known_share_of_the_draws() {
        for persistence in [-0.3, 0.0, 0.6, 0.99] {
            let found = convergence(&chains(persistence, 100_001)).unwrap();
            let known = 400_000.0 * (1.0 - persistence) / (1.0 + persistence);
            assert!((found.effective_size / known - 1.0).abs() < 0.12, "{persistence}: {found:?}");
            assert!((found.r_hat - 1.0).abs() < 0.01);
        }
    }

    #[test]
    fn a_chain_that_stands_apart_or_drifts_is_caught() {
        let mut apart = chains(0.0, 2_000);
        apart[0].iter_mut().for_each(|draw| *draw += 3.0);
        let drifting: Vec<f64> =
            apart[1].iter().zip(0..).map(|(draw, t)| draw + f64::from(t) / 400.0).collect();
        for found in [convergence(&apart).unwrap(), convergence(&[drifting]).unwrap()] {
            assert!(found.r_hat > 1.3 && found.effective_size < 20.0, "{found:?}");
        }
    }

    #[test]
    fn chains_that_are_too_short_or_never_move_have_no_diagnostics() {
        assert_eq!(convergence(&chains(0.0, 7)), None);
        assert_eq!(convergence(&[[0.1; 50], [0.7; 50]]), None);
        assert_eq!(density(&[1.0; 9], &[1.0]), [0.0]);
    }

    #[test]
    fn the_density_of_normal_draws_is_the_normal_density() {
        let grid = [-9.0, -2.0, -0.5, 0.0, 1.0];
        for (x, found) in grid.iter().zip(density(&chains(0.0, 50_000).concat(), &grid)) {
            assert!((found - normal::pdf(*x)).abs() < 0.008, "{x}: {found}");
        }
    }
}
