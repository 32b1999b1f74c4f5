//! The posterior: its mode, and chains that sample it a segment at a time.
//!
//! Both work in coordinates that cover the whole line and in which each prior is about 1 wide. The mode
//! is that of the parameters themselves; the chains' density includes the change of variables.
//!
//! Browsers store [`Mode`], [`Curvature`] and [`Segment`] under a hash of the [`Problem`]. Their layout,
//! and the numbers in them beyond rounding, may change only together with the labels in `views::estimation::job`.

use serde::{Deserialize, Serialize};

use super::fit::log_likelihood;
use super::priors::{Density, Prior};
use super::sample::Sample;
use crate::models::mortgage_default::economy::{Extent, Linearised, Parameters, Unsolvable};
use crate::numerics::Progress;
use crate::numerics::matrix::Matrix;
use crate::numerics::metropolis::{Chain, Tally};
use crate::numerics::optimise::{Maximum, Objective, Stop, laplace, maximise};
use crate::numerics::random::Stream;
use crate::numerics::valley::Valley;

pub const SEGMENT_STEPS: usize = 1000;
/// One step in this many is kept.
pub const THINNING: usize = 10;
/// The first segments of each chain tune its proposal, and are not draws from the posterior.
pub const WARM_UP_SEGMENTS: usize = 5;
/// Two searches whose log posteriors end this close have found one mode.
const SAME_PEAK: f64 = 1e-3;

/// A parameter that is estimated.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Free {
    /// The position among the parameters.
    pub at: usize,
    pub prior: Prior,
}

#[derive(Clone, Debug, Serialize)]
pub struct Problem {
    /// Where the search for the mode starts, and where the parameters that are not free stay.
    pub start: Parameters,
    pub free: Vec<Free>,
    pub sample: Sample,
    pub presample: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mode {
    /// Of the free parameters.
    pub values: Vec<f64>,
    pub log_posterior: f64,
    pub iterations: u32,
    pub converged: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curvature {
    /// Of the normal approximation in the sampler's coordinates, row after row.
    covariance: Vec<f64>,
    /// In how many directions the Hessian was not positive definite.
    pub repaired: u32,
}

impl Curvature {
    pub(super) fn matrix(&self) -> Matrix {
        let size = self.covariance.len().isqrt();
        Matrix::from_fn(size, size, |i, j| self.covariance[i * size + j])
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    /// The chain as the segment leaves it.
    pub chain: Chain,
    /// For each free parameter, its thinned draws.
    pub draws: Vec<Vec<f32>>,
    pub tally: Tally,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum NoEstimate {
    #[error("at the starting point: {0}")]
    Start(#[from] Unsolvable),
    #[error("the posterior density vanishes at the starting point")]
    Vanishes,
}

/// The sum over the free parameters; `None` if one is outside its prior's support.
pub fn log_prior(free: &[Free], parameters: &Parameters) -> Option<f64> {
    let values = parameters.entries();
    free.iter().map(|free| free.prior.density().log_at(values[free.at])).sum()
}

/// The best of some searches, and the first of those that found one peak.
pub(crate) fn highest(searches: impl IntoIterator<Item = Option<Mode>>) -> Result<Mode, NoEstimate> {
    let higher = |best: Mode, next: Mode| {
        if next.log_posterior > best.log_posterior + SAME_PEAK { next } else { best }
    };
    searches.into_iter().flatten().reduce(higher).ok_or(NoEstimate::Vanishes)
}

/// One free parameter's coordinate.
struct Axis {
    free: Free,
    density: Density,
    origin: f64,
    unit: f64,
}

impl Axis {
    fn new(free: Free) -> Self {
        let prior = free.prior;
        Self {
            free,
            density: prior.density(),
            origin: prior.family.unbounded(prior.mean),
            unit: prior.unit(),
        }
    }

    fn value(&self, coordinate: f64) -> f64 {
        self.free.prior.family.bounded(self.origin + self.unit * coordinate)
    }

    fn coordinate(&self, value: f64) -> f64 {
        (self.free.prior.family.unbounded(value) - self.origin) / self.unit
    }
}

pub struct Estimator {
    problem: Problem,
    axes: Vec<Axis>,
}

impl Estimator {
    pub fn new(problem: Problem) -> Self {
        Self { axes: problem.free.iter().copied().map(Axis::new).collect(), problem }
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Up to its constant, at these values of the free parameters.
    pub fn log_posterior(&self, values: &[f64]) -> Result<f64, NoEstimate> {
        let Problem { sample, presample, .. } = &self.problem;
        let prior: Option<f64> =
            self.axes.iter().zip(values).map(|(axis, &value)| axis.density.log_at(value)).sum();
        let prior = prior.ok_or(NoEstimate::Vanishes)?;
        let model = Linearised::of_draw(&self.parameters(values), Extent::Equilibrium)?;
        let likelihood = log_likelihood(&model, sample, *presample).map_err(Unsolvable::from)?;
        Some(prior + likelihood).filter(|sum| sum.is_finite()).ok_or(NoEstimate::Vanishes)
    }

    pub(crate) fn parameters(&self, values: &[f64]) -> Parameters {
        self.problem.start.with(self.problem.free.iter().zip(values).map(|(free, &value)| (free.at, value)))
    }

    pub fn starting_values(&self) -> Vec<f64> {
        self.problem.free.iter().map(|free| self.problem.start.entries()[free.at]).collect()
    }

    pub(super) fn values(&self, coordinates: &[f64]) -> Vec<f64> {
        self.axes.iter().zip(coordinates).map(|(axis, &coordinate)| axis.value(coordinate)).collect()
    }

    pub(super) fn coordinates(&self, values: &[f64]) -> Vec<f64> {
        self.axes.iter().zip(values).map(|(axis, &value)| axis.coordinate(value)).collect()
    }

    /// The log density of the coordinates.
    pub(super) fn target(&self, coordinates: &[f64]) -> Option<f64> {
        let values = self.values(coordinates);
        let stretch = |(axis, &value): (&Axis, &f64)| libm::log(axis.free.prior.family.stretch(value));
        Some(self.log_posterior(&values).ok()? + self.axes.iter().zip(&values).map(stretch).sum::<f64>())
    }

    /// The higher of the modes found from the starting point and from the prior means. Estimates made on
    /// other data can lie on the slope of a lesser peak, as the paper's do for the nine bundled series.
    pub fn mode(&self, progress: Progress) -> Result<Mode, NoEstimate> {
        self.log_posterior(&self.starting_values())?;
        let starts = self.starts();
        let search = |(number, start): (usize, &Vec<f64>)| {
            self.search(start, &|done| progress((number as f64 + done) / starts.len() as f64))
        };
        highest(starts.iter().enumerate().map(search))
    }

    /// Where the searches of [`Self::mode`] begin.
    pub(crate) fn starts(&self) -> Vec<Vec<f64>> {
        let mut starts =
            vec![self.starting_values(), self.axes.iter().map(|axis| axis.free.prior.mean).collect()];
        starts.dedup();
        starts
    }

    /// A local search, and a second one if the first has left a useful shock idle.
    pub(crate) fn search(&self, start: &[f64], progress: Progress) -> Option<Mode> {
        let first = self.climb(start, progress)?;
        let Some(second) =
            self.with_idle_shocks_revived(&first).and_then(|start| self.climb(&start, progress))
        else {
            return Some(first);
        };
        let iterations = first.iterations + second.iterations;
        Some(Mode { iterations, ..if second.log_posterior > first.log_posterior { second } else { first } })
    }

    fn climb(&self, start: &[f64], progress: Progress) -> Option<Mode> {
        let height = |coordinates: &[f64]| self.log_posterior(&self.values(coordinates)).ok();
        let Maximum { point, value, iterations, stop } =
            maximise(&height, self.coordinates(start), progress)?;
        Some(Mode {
            values: self.values(&point),
            log_posterior: value,
            iterations,
            converged: stop == Stop::Converged,
        })
    }

    /// The priors of the shocks' sizes peak where a shock is too small to matter, which makes a local mode.
    /// Each size that the likelihood alone would put far higher is moved there. `None` if there is none.
    fn with_idle_shocks_revived(&self, mode: &Mode) -> Option<Vec<f64>> {
        let mut revived = mode.values.clone();
        for (i, axis) in
            self.axes.iter().enumerate().filter(|(_, axis)| axis.free.at >= Parameters::AT.sd_e_c)
        {
            let fit = |factor: f64| {
                let mut values = mode.values.clone();
                values[i] *= factor;
                Some((values[i], self.log_posterior(&values).ok()? - axis.density.log_at(values[i])?))
            };
            let (_, present) = fit(1.0)?;
            let better = [10.0, 30.0, 100.0, 300.0, 1000.0]
                .into_iter()
                .filter_map(fit)
                .filter(|(_, fit)| *fit > present + 1.0);
            revived[i] = better.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(revived[i], |(size, _)| size);
        }
        (revived != mode.values).then_some(revived)
    }

    pub fn curvature(&self, mode: &Mode, progress: Progress) -> Result<Curvature, NoEstimate> {
        let centre = self.coordinates(&mode.values);
        let height = self.target(&centre).ok_or(NoEstimate::Vanishes)?;
        let normal = laplace(&|coordinates: &[f64]| self.target(coordinates), &centre, height, progress);
        Ok(Curvature { covariance: normal.covariance.values().to_vec(), repaired: normal.repaired })
    }

    pub fn start_chain(
        &self,
        mode: &Mode,
        curvature: &Curvature,
        stream: Stream,
    ) -> Result<Chain, NoEstimate> {
        let target = |coordinates: &[f64]| self.target(coordinates);
        Chain::start(&target, &self.coordinates(&mode.values), &curvature.matrix(), stream)
            .map_err(|_| NoEstimate::Vanishes)
    }

    /// The chain's `index`th segment. A draw at which the model cannot be solved is rejected and counted.
    pub fn segment(&self, chain: Chain, index: usize, progress: Progress) -> Segment {
        self.segment_of(&|coordinates: &[f64]| self.target(coordinates), &[], chain, index, progress)
    }

    pub(super) fn segment_of(
        &self,
        target: &impl Objective,
        valleys: &[Valley],
        mut chain: Chain,
        index: usize,
        progress: Progress,
    ) -> Segment {
        let step = if index < WARM_UP_SEGMENTS { Chain::tune_along } else { Chain::sample_along };
        let batch = step(&mut chain, target, valleys, SEGMENT_STEPS as u32, progress);
        let kept = batch.positions.iter().skip(THINNING - 1).step_by(THINNING);
        let along =
            |(i, axis): (usize, &Axis)| kept.clone().map(|position| axis.value(position[i]) as f32).collect();
        Segment { chain, draws: self.axes.iter().enumerate().map(along).collect(), tally: batch.tally }
    }
}
