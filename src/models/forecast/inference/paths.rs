//! Running the VAR forward. A path, like a set of shocks, has a row a quarter and a column a variable.

use super::lanes::{Lanes, Matrix, add_scaled, dot, lanes};
use super::{Draw, Observations};
use crate::numerics::random::{Stream, standard_normal};

/// Gaps from the steady state, newest quarter first, so that a quarter's regressors lie just after it.
pub(super) struct Trail {
    gaps: Vec<Lanes>,
    variables: usize,
    horizon: usize,
}

impl Trail {
    /// Starts from the steady state.
    pub(super) fn new(draw: &Draw, horizon: usize) -> Self {
        let variables = draw.variables();
        Self {
            gaps: vec![Lanes::ZERO; variables * horizon + draw.coefficients.columns()],
            variables,
            horizon,
        }
    }

    /// Sets a quarter's gaps to what the earlier ones imply, and hands them over for its shocks.
    #[inline(always)]
    pub(super) fn advance(&mut self, draw: &Draw, quarter: usize) -> &mut [Lanes] {
        let newest = (self.horizon - 1 - quarter) * self.variables;
        let (now, lagged) = self.gaps[newest..].split_at_mut(self.variables);
        draw.coefficients.times(lagged, now);
        now
    }

    /// Adds to `path`, from row `first` on, the gaps that follow when the shocks strike from row 0 on.
    pub(super) fn add_effect(&mut self, draw: &Draw, shocks: &Matrix, path: &mut Matrix, first: usize) {
        for quarter in 0..self.horizon {
            let gaps = self.advance(draw, quarter);
            for (i, gap) in gaps.iter_mut().enumerate() {
                *gap += dot(&draw.impact[i][..=i], &shocks[quarter]);
            }
            add_scaled(&mut path[first + quarter], Lanes::ONE, gaps);
        }
    }
}

impl Draw {
    /// The path that follows the data when these standard normal shocks strike.
    pub fn forecast(&self, data: &Observations, shocks: &Matrix) -> Matrix {
        let (k, horizon) = (self.variables(), shocks.rows());
        let mut trail = Trail::new(self, horizon);
        for (gaps, t) in trail.gaps[k * horizon..].chunks_exact_mut(k).zip((0..data.quarters()).rev()) {
            gaps.iter_mut().zip(&data.series).for_each(|(gap, series)| *gap = Lanes::splat(series[t]));
            for (a, term) in data.terms.iter().enumerate() {
                add_scaled(gaps, Lanes::splat(-term[t]), &self.steady_states[a]);
            }
        }
        let mut path = Matrix::zeros(horizon, k);
        path.fill(|_, i| self.steady_states[0][i]);
        trail.add_effect(self, shocks, &mut path, 0);
        path
    }

    /// The effect of one standard deviation of a variable's shock, from the quarter in which it strikes.
    pub fn response(&self, shock: usize, horizon: usize) -> Matrix {
        let mut shocks = Matrix::zeros(horizon, self.variables());
        let mut path = shocks.clone();
        shocks[0][shock] = Lanes::ONE;
        Trail::new(self, horizon).add_effect(self, &shocks, &mut path, 0);
        path
    }
}

/// Standard normal shocks for one draw after another. Every second set is the one before with its signs
/// turned, which takes most of the simulation noise out of a median.
pub struct Shocks {
    /// One for each quarter, so that a longer horizon leaves the earlier quarters as they were.
    streams: Vec<Stream>,
    current: Matrix,
    is_mirrored: bool,
    /// The standard deviation of each variable's shocks.
    scales: Vec<f64>,
}

impl Shocks {
    /// Takes the `horizon` streams that a long jump apart follow `stream`.
    pub fn new(mut stream: Stream, horizon: usize, variables: usize) -> Self {
        let next = |_| {
            stream.long_jump();
            stream.clone()
        };
        Self {
            streams: (0..horizon).map(next).collect(),
            current: Matrix::zeros(horizon, variables),
            is_mirrored: true,
            scales: vec![1.0; variables],
        }
    }

    pub(crate) fn scaled(self, scales: Vec<f64>) -> Self {
        Self { scales, ..self }
    }

    pub fn draw(&mut self) -> &Matrix {
        self.is_mirrored = !self.is_mirrored;
        if self.is_mirrored {
            self.current.entries.iter_mut().for_each(|shock| *shock = -*shock);
        } else {
            self.current
                .fill(|quarter, i| lanes(|_| standard_normal(&mut self.streams[quarter])) * self.scales[i]);
        }
        &self.current
    }
}
