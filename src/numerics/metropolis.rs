//! Metropolis-Hastings sampling of a density that is roughly bell-shaped.
//!
//! Most proposals are t-preconditioned Crank-Nicolson steps (Kamatani 2018; Grumitt, Karamanis and
//! Seljak 2024): in coordinates where a Student t fitted to the target is standard,
//!
//! ```text
//! z' = sqrt(1 - stride²) z + stride sqrt(scale) normal,    scale ~ InvGamma((d + ν)/2, (ν + |z|²)/2)
//! ```
//!
//! which leaves that t unchanged. Only the target's departure from the t can cause a rejection, so
//! strides stay long in many dimensions, where a random walk's must shrink. A stride of 1 is an
//! independent draw. The other proposals are a random walk, which works where the fit is poor, and
//! slides along any `Valley` that is given.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::Progress;
use super::matrix::{Matrix, Singular, cholesky, dot};
use super::optimise::Objective;
use super::random::{Stream, standard_normal};
use super::valley::Valley;

/// The degrees of freedom ν.
const FREEDOM: usize = 20;
/// The shares of steps that take the tuned stride, and that are a random walk. The rest take this much
/// of the stride, and free a chain from a tail in which long steps are all rejected.
const LONG_SHARE: f64 = 0.45;
const RANDOM_WALK_SHARE: f64 = 0.05;
const SHORT_STRIDE: f64 = 0.6;
/// Where there are valleys: the share of all steps that slide, and the standard deviation of a slide.
const SLIDE_SHARE: f64 = 0.35;
const SLIDE: f64 = 2.0;
/// Tuning moves the stride until this share of its proposals is accepted.
const ACCEPTANCE: f64 = 0.25;
/// How many draws the first guesses of the mean and of the covariance count for. A covariance takes
/// many more draws to estimate.
const CENTRE_WEIGHT: f64 = 200.0;
const COVARIANCE_WEIGHT: f64 = 6000.0;
/// Chains start this many standard deviations out, so that their agreement is evidence of convergence.
const DISPERSION: f64 = 1.5;

/// A chain between two steps. It holds all that is needed to go on, and may be stored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chain {
    position: Vec<f64>,
    log_density: f64,
    stream: Stream,
    centre: Vec<f64>,
    /// The Cholesky factor of the t's scale, as rows that end at the diagonal.
    root: Vec<Vec<f64>>,
    stride: f64,
    /// How many steps the proposal has been tuned on.
    tuned: u32,
}

/// What became of the proposals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub proposed: u32,
    pub accepted: u32,
    /// Rejected because the density is undefined there.
    pub undefined: u32,
}

/// The state after each step.
pub struct Batch {
    pub positions: Vec<Vec<f64>>,
    pub log_densities: Vec<f64>,
    pub tally: Tally,
}

impl Chain {
    /// Starts at a random point around `centre`. Fails if `covariance` is not positive definite or the
    /// density is undefined even at the centre.
    pub fn start(
        target: &impl Objective,
        centre: &[f64],
        covariance: &Matrix,
        stream: Stream,
    ) -> Result<Self, Singular> {
        let (position, root) = (centre.to_vec(), cholesky(covariance)?);
        let log_density = target(centre).ok_or(Singular)?;
        let mut chain =
            Self { centre: position.clone(), position, log_density, stream, root, stride: 0.5, tuned: 0 };
        for attempt in 0..40 {
            let spread = DISPERSION * 0.9f64.powi(attempt);
            let offset: Vec<f64> =
                centre.iter().map(|_| spread * standard_normal(&mut chain.stream)).collect();
            let position = chain.place(&offset);
            if let Some(log_density) = target(&position) {
                return Ok(Self { position, log_density, ..chain });
            }
        }
        Ok(chain)
    }

    /// Steps with a fixed proposal.
    pub fn sample(&mut self, target: &impl Objective, steps: u32, progress: Progress) -> Batch {
        self.sample_along(target, &[], steps, progress)
    }

    pub(crate) fn sample_along(
        &mut self,
        target: &impl Objective,
        valleys: &[Valley],
        steps: u32,
        progress: Progress,
    ) -> Batch {
        self.advance(target, valleys, steps, 0.0, progress)
    }

    /// Steps while adapting the stride, then refits the t to where the chain has been. These are not
    /// draws from the target.
    pub fn tune(&mut self, target: &impl Objective, steps: u32, progress: Progress) -> Batch {
        self.tune_along(target, &[], steps, progress)
    }

    pub(crate) fn tune_along(
        &mut self,
        target: &impl Objective,
        valleys: &[Valley],
        steps: u32,
        progress: Progress,
    ) -> Batch {
        let batch = self.advance(target, valleys, steps, 20.0 / f64::from(steps + self.tuned), progress);
        let (size, before, added) = (self.centre.len(), f64::from(self.tuned), f64::from(steps));
        for (i, centre) in self.centre.iter_mut().enumerate() {
            let pull: f64 = batch.positions.iter().map(|position| position[i] - *centre).sum();
            *centre += pull / (CENTRE_WEIGHT + before + added);
        }
        let offsets =
            Matrix::from_fn(steps as usize, size, |step, i| batch.positions[step][i] - self.centre[i]);
        let weight = COVARIANCE_WEIGHT + before;
        let mut scatter = Matrix::from_fn(size, size, |i, j| weight * dot(&self.root[i], &self.root[j]));
        scatter.add_product(&offsets.transposed(), &offsets);
        if let Ok(root) = cholesky(&scatter.scaled(1.0 / (weight + added))) {
            self.root = root;
        }
        self.tuned += steps;
        batch
    }

    fn advance(
        &mut self,
        target: &impl Objective,
        valleys: &[Valley],
        steps: u32,
        learning_rate: f64,
        progress: Progress,
    ) -> Batch {
        let mut batch = Batch { positions: vec![], log_densities: vec![], tally: Tally::default() };
        let mut standard = self.standardised(&self.position);
        for step in 0..steps {
            if step % 50 == 0 {
                progress(f64::from(step) / f64::from(steps));
            }
            let slides = !valleys.is_empty() && self.stream.random::<f64>() < SLIDE_SHARE;
            let kind = self.stream.random::<f64>();
            let is_long = !slides && kind < LONG_SHARE;
            let (proposal, correction) = if slides {
                let valley = &valleys[(kind * valleys.len() as f64) as usize];
                let distance = SLIDE * standard_normal(&mut self.stream);
                (self.standardised(&valley.slide(&self.position, distance)), 0.0)
            } else if kind < 1.0 - RANDOM_WALK_SHARE {
                self.leap(&standard, if is_long { self.stride } else { SHORT_STRIDE * self.stride })
            } else {
                (self.walk(&standard), 0.0)
            };
            let position = self.place(&proposal);
            let threshold = self.log_density - correction + libm::log(self.stream.random());
            let found = target(&position);
            let accepted = found.filter(|&log_density| log_density > threshold);
            if let Some(log_density) = accepted {
                (standard, self.position, self.log_density) = (proposal, position, log_density);
            }
            if is_long {
                let change = learning_rate * (f64::from(accepted.is_some()) - ACCEPTANCE);
                self.stride = (self.stride * libm::exp(change)).clamp(1e-3, 1.0);
            }
            batch.tally.proposed += 1;
            batch.tally.accepted += u32::from(accepted.is_some());
            batch.tally.undefined += u32::from(found.is_none());
            batch.positions.push(self.position.clone());
            batch.log_densities.push(self.log_density);
        }
        batch
    }

    /// A random walk with the scale of Roberts, Gelman and Gilks (1997).
    fn walk(&mut self, from: &[f64]) -> Vec<f64> {
        let scale = 2.38 / (from.len() as f64).sqrt();
        from.iter().map(|z| z + scale * standard_normal(&mut self.stream)).collect()
    }

    /// A Crank-Nicolson step, and the log of its Hastings ratio.
    fn leap(&mut self, from: &[f64], stride: f64) -> (Vec<f64>, f64) {
        let freedom = from.len() + FREEDOM;
        let reach = |z: &[f64]| FREEDOM as f64 + dot(z, z);
        let chi_squared: f64 = (0..freedom).map(|_| standard_normal(&mut self.stream).powi(2)).sum();
        let kept = (1.0 - stride * stride).sqrt();
        let spread = stride * (reach(from) / chi_squared).sqrt();
        let to: Vec<f64> =
            from.iter().map(|z| kept * z + spread * standard_normal(&mut self.stream)).collect();
        let correction = 0.5 * freedom as f64 * libm::log(reach(&to) / reach(from));
        (to, correction)
    }

    fn place(&self, standard: &[f64]) -> Vec<f64> {
        self.centre.iter().zip(&self.root).map(|(centre, row)| centre + dot(row, standard)).collect()
    }

    fn standardised(&self, position: &[f64]) -> Vec<f64> {
        let mut standard = Vec::with_capacity(self.centre.len());
        for (i, row) in self.root.iter().enumerate() {
            standard.push((position[i] - self.centre[i] - dot(row, &standard)) / row[i]);
        }
        standard
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::random::stream;
    use crate::numerics::statistics::{mean, variance};

    /// A gamma of shape 3, which is skewed and undefined below zero, and a unit normal centred on it.
    fn skewed(x: &[f64]) -> Option<f64> {
        (x[0] > 0.0).then(|| 2.0 * x[0].ln() - x[0] - 0.5 * (x[1] - x[0]).powi(2))
    }

    fn tuned() -> Chain {
        let mut chain = Chain::start(&skewed, &[1.0, -1.0], &Matrix::identity(2), stream(1, 0)).unwrap();
        for _ in 0..5 {
            chain.tune(&skewed, 1000, &|_| ());
        }
        chain
    }

    #[test]
    fn it_recovers_a_known_distribution_from_a_poor_first_guess() {
        let batch = tuned().sample(&skewed, 400_000, &|_| ());
        for (axis, expected) in [3.0, 4.0].into_iter().enumerate() {
            let draws: Vec<f64> = batch.positions.iter().map(|position| position[axis]).collect();
            assert!((mean(&draws) - 3.0).abs() < 0.04, "mean {}", mean(&draws));
            assert!((variance(&draws) - expected).abs() < 0.2, "variance {}", variance(&draws));
        }
        let below_one = batch.positions.iter().filter(|position| position[0] < 1.0).count() as f64 / 4e5;
        assert!((below_one - (1.0 - 2.5 / std::f64::consts::E)).abs() < 0.004);
        assert!(batch.tally.undefined > 0 && batch.tally.accepted > 100_000);
    }

    #[test]
    fn a_stored_chain_goes_on_exactly_as_it_would_have() {
        let mut chain = tuned();
        let mut restored: Chain = postcard::from_bytes(&postcard::to_stdvec(&chain).unwrap()).unwrap();
        assert_eq!(
            chain.sample(&skewed, 50, &|_| ()).positions,
            restored.sample(&skewed, 50, &|_| ()).positions
        );
    }
}
