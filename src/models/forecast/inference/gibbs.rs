//! The Gibbs sampler of Villani (2009): the shocks' covariance, the coefficients and the steady states,
//! each drawn in turn given the other two.

use rand_distr::{ChiSquared, Distribution};
use serde::Serialize;

use super::coefficients::CoefficientStep;
use super::lanes::{LANES, Lanes, Matrix, Singular, add_scaled, dot, lanes};
use super::stability::Stability;
use super::steady_states::SteadyStateStep;
use super::{CovariancePrior, Draw, Observations, Prior, Tuning};
use crate::numerics::Progress;
use crate::numerics::random::{Stream, standard_normal, stream};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Sampling {
    /// To keep from all the chains together; rounded up to share evenly.
    pub draws: usize,
    pub seed: u64,
    /// The chains take the seed's streams from this one on.
    pub first_stream: usize,
    pub refuse_explosive: bool,
}

impl Sampling {
    /// The sweeps that each chain discards. It forgets its start within a few dozen.
    pub fn burn_in(&self) -> usize {
        (self.draws / 10).clamp(100, 250)
    }
}

pub struct Posterior {
    /// In the order drawn.
    pub draws: Vec<Draw>,
    /// Explosive coefficients met after the burn-in, whether refused or kept.
    pub explosive: usize,
}

impl Posterior {
    pub fn count(&self) -> usize {
        self.draws.len() * LANES
    }

    /// A draw for each of so many paths, in order, and whether it is the same as the one before.
    pub(crate) fn spread_over(&self, paths: usize) -> impl Iterator<Item = (&Draw, bool)> {
        let index = move |path: usize| (path as u64 * self.draws.len() as u64 / paths as u64) as usize;
        (0..paths).filter_map(move |path| {
            Some((self.draws.get(index(path))?, path > 0 && index(path - 1) == index(path)))
        })
    }

    /// One number from each draw, chain by chain.
    pub fn chains(&self, pick: impl Fn(&Draw) -> Lanes) -> [Vec<f64>; LANES] {
        let picked: Vec<Lanes> = self.draws.iter().map(pick).collect();
        std::array::from_fn(|chain| picked.iter().map(|values| values.as_array()[chain]).collect())
    }
}

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("the data and the priors leave some combination of the parameters undetermined")]
pub struct Collinear;

pub fn sample(
    data: &Observations,
    prior: &Prior,
    sampling: Sampling,
    progress: Progress,
) -> Result<Posterior, Collinear> {
    sample_tuned(data, prior, &Tuning::default(), sampling, progress)
}

pub(crate) fn sample_tuned(
    data: &Observations,
    prior: &Prior,
    tuning: &Tuning,
    sampling: Sampling,
    progress: Progress,
) -> Result<Posterior, Collinear> {
    let mut chains = Chains::new(data, prior, tuning, sampling)?;
    let (burn_in, kept) = (sampling.burn_in(), sampling.draws.div_ceil(LANES));
    let mut posterior = Posterior { draws: Vec::with_capacity(kept), explosive: 0 };
    for sweep in 0..burn_in + kept {
        if sweep % 128 == 0 {
            progress(sweep as f64 / (burn_in + kept) as f64);
        }
        let stable = chains.sweep(sampling.refuse_explosive).map_err(|_| Collinear)?;
        if sweep >= burn_in {
            posterior.explosive += LANES - stable.to_bitmask().count_ones() as usize;
            posterior.draws.push(chains.current());
        }
    }
    Ok(posterior)
}

struct Chains {
    streams: [Stream; LANES],
    coefficient_step: CoefficientStep,
    steady_state_step: SteadyStateStep,
    stability: Stability,
    /// The diagonal of the covariance prior's scale.
    prior_scale: Vec<f64>,
    /// The squared diagonal of the Bartlett factor.
    chi_squares: Vec<ChiSquared<f64>>,
    coefficients: Matrix,
    /// The inverse of the impact matrix.
    unmixing: Matrix,
    // The rest is room to work in.
    gaps: Matrix,
    filter: Matrix,
    square: Matrix,
    candidate: Matrix,
    noise: Matrix,
    steady_noise: Matrix,
}

impl Chains {
    fn new(
        data: &Observations,
        prior: &Prior,
        tuning: &Tuning,
        sampling: Sampling,
    ) -> Result<Self, Collinear> {
        let (k, n) = (data.variables(), data.variables() * data.lags);
        let (prior_freedom, prior_scale) = match prior.covariance {
            CovariancePrior::InverseWishart => (k + 2, prior.scales.iter().map(|s| s * s).collect()),
            CovariancePrior::Jeffreys => (0, vec![0.0; k]),
        };
        let (means, weights) = (tuning.means(prior, data.lags), tuning.weights(data));
        let freedom = prior_freedom as f64 + weights.iter().sum::<f64>() - k as f64 + 1.0;
        let chi_squares = (0..k).map(|i| ChiSquared::new(freedom + i as f64).map_err(|_| Collinear));
        let mut streams = std::array::from_fn(|chain| stream(sampling.seed, sampling.first_stream + chain));
        let mut steady_noise = Matrix::zeros(data.terms.len(), k);
        steady_noise.fill(|_, _| normals(&mut streams));
        Ok(Self {
            streams,
            coefficient_step: CoefficientStep::quickest(prior, &means),
            steady_state_step: SteadyStateStep::new(data, &weights, prior, &steady_noise),
            stability: Stability::new(k, data.lags),
            prior_scale,
            chi_squares: chi_squares.collect::<Result<_, _>>()?,
            coefficients: means,
            unmixing: Matrix::zeros(k, k),
            gaps: Matrix::zeros(k + n, k + n),
            filter: Matrix::zeros(k, k + n),
            square: Matrix::zeros(k, k),
            candidate: Matrix::zeros(k, n),
            noise: Matrix::zeros(k, n),
            steady_noise,
        })
    }

    /// Gives a mask of the chains whose new coefficients were stable.
    fn sweep(&mut self, refuse_explosive: bool) -> Result<Lanes, Singular> {
        self.steady_state_step.gaps(&mut self.gaps);
        self.draw_covariance()?;
        let stable = self.draw_coefficients(refuse_explosive)?;
        self.draw_steady_states()?;
        Ok(stable)
    }

    /// With L L' the posterior scale and T Bartlett's lower triangle, `T inv(L)` is the inverse of the
    /// Cholesky factor of an inverse Wishart draw.
    fn draw_covariance(&mut self) -> Result<(), Singular> {
        let k = self.prior_scale.len();
        for i in 0..k {
            // The cross-products of equation i's residuals with the gaps, and then with the residuals.
            let products = &mut self.filter[i];
            for (r, product) in products.iter_mut().enumerate() {
                *product = self.gaps[r][i] - dot(&self.gaps[r][k..], &self.coefficients[i]);
            }
            for j in 0..=i {
                self.square[i][j] = products[j] - dot(&products[k..], &self.coefficients[j]);
            }
            self.square[i][i] += Lanes::splat(self.prior_scale[i]);
        }
        self.square.factor()?;
        for (i, chi_square) in self.chi_squares.iter().enumerate() {
            let row = &mut self.unmixing[i];
            row[..i].fill_with(|| normals(&mut self.streams));
            row[i] = lanes(|chain| chi_square.sample(&mut self.streams[chain])).sqrt();
            self.square.solve_upper(row);
        }
        Ok(())
    }

    fn draw_coefficients(&mut self, refuse_explosive: bool) -> Result<Lanes, Singular> {
        let (k, unmixing) = (self.prior_scale.len(), &self.unmixing);
        self.square
            .fill(|i, j| (i.max(j)..k).fold(Lanes::ZERO, |sum, e| sum + unmixing[e][i] * unmixing[e][j]));
        self.noise.fill(|_, _| normals(&mut self.streams));
        if self.coefficient_step.is_joint() {
            self.coefficient_step.draw(&self.gaps, &self.square, &self.noise, &mut self.candidate)?;
        } else {
            self.candidate.entries.copy_from_slice(&self.coefficients.entries);
            let is_backward = standard_normal(&mut self.streams[0]) < 0.0;
            self.coefficient_step.scan(
                &self.gaps,
                &self.square,
                &self.noise,
                is_backward,
                &mut self.candidate,
            )?;
        }
        let stable = self.stability.test(&self.candidate);
        for (old, &new) in self.coefficients.entries.iter_mut().zip(&self.candidate.entries) {
            *old = if refuse_explosive { stable.select(new, *old) } else { new };
        }
        Ok(stable)
    }

    fn draw_steady_states(&mut self) -> Result<(), Singular> {
        let k = self.prior_scale.len();
        for shock in 0..k {
            let (now, lagged) = self.filter[shock].split_at_mut(k);
            now.copy_from_slice(&self.unmixing[shock]);
            lagged.fill(Lanes::ZERO);
            for (i, &weight) in now[..=shock].iter().enumerate() {
                add_scaled(lagged, -weight, &self.coefficients[i]);
            }
        }
        self.steady_noise.fill(|_, _| normals(&mut self.streams));
        self.steady_state_step.draw(&self.filter, &self.steady_noise.entries)
    }

    fn current(&self) -> Draw {
        let k = self.prior_scale.len();
        let mut impact = Matrix::zeros(k, k);
        for (j, i) in (0..k).flat_map(|j| (j..k).map(move |i| (j, i))) {
            let start = if i == j { Lanes::ONE } else { Lanes::ZERO };
            impact[i][j] =
                (j..i).fold(start, |sum, e| sum - self.unmixing[i][e] * impact[e][j]) / self.unmixing[i][i];
        }
        Draw {
            coefficients: self.coefficients.clone(),
            impact,
            steady_states: self.steady_state_step.current(),
        }
    }
}

#[inline(always)]
fn normals(streams: &mut [Stream; LANES]) -> Lanes {
    lanes(|chain| standard_normal(&mut streams[chain]))
}
