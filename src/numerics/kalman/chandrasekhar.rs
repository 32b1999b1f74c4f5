//! The likelihood of complete data by the square-root Chandrasekhar recursions (Morf, Sidhu and Kailath
//! 1974; Herbst 2015).
//!
//! From a stationary start, the state's covariance falls in each period by `L' L`, where `L` has no
//! more rows than there are series. The gains can be updated from `L` alone, with hyperbolic rotations,
//! and the covariance is never formed. As the filter learns the state, most directions of `L` shrink to
//! rounding error and are dropped, so later periods cost less than the first.

use super::{Joint, Mean, StateSpace, remainder};
use crate::numerics::matrix::{Matrix, add_rows, add_scaled, dot};

/// A row of `L` is dropped when its square is below this share of the smallest forecast variance.
const NEGLIGIBLE: f64 = 1e-18;
/// Periods between attempts to drop rows.
const SHRINK_EVERY: usize = 4;
/// For how many periods after the presample [`remainder`] is tried.
const LATEST_SHORT_CUT: usize = 12;

/// `None` if a forecast variance is singular or nearly so, which the plain filter must then judge.
pub fn log_likelihood(
    space: &StateSpace,
    stationary: &Matrix,
    data: &Matrix,
    presample: usize,
) -> Option<f64> {
    let series = space.series();
    let joint = Joint::new(space, stationary);
    let (mut gains, _) = joint.condition(stationary, |_| true).ok()?;
    let mut fall = Fall { rows: gains.clone(), spare: gains.clone(), rank: series, series, weights: vec![] };
    let mut mean = Mean::new(space);
    let mut log_likelihood = 0.0;
    for period in 0..data.height() {
        let log_density = mean.update(&gains, data.row(period));
        log_likelihood += if period < presample { 0.0 } else { log_density };
        if period % SHRINK_EVERY == SHRINK_EVERY - 1 {
            fall.shrink(NEGLIGIBLE * (0..series).map(|i| gains[(i, i)].powi(2)).fold(f64::MAX, f64::min));
            // A fall that has lost rank has usually found its subspace.
            if fall.rank < series && (presample..presample + LATEST_SHORT_CUT).contains(&(period + 1)) {
                let rows = fall.rows.rows_at(0..fall.rank).columns(series..fall.rows.width());
                let later = data.rows_at(period + 1..data.height());
                if let Some(rest) = remainder::log_likelihood(&mean, &gains, &rows, &later) {
                    return Some(log_likelihood + rest);
                }
            }
        }
        fall.advance(&space.from_state);
        for (i, &floor) in joint.floors.iter().enumerate() {
            fall.rotate_into(&mut gains.row_mut(i)[i..], floor)?;
        }
    }
    Some(log_likelihood)
}

/// The factor `L`. Its rows have room for `(y, s)`, and between periods only the part for `s` counts.
struct Fall {
    rows: Matrix,
    spare: Matrix,
    rank: usize,
    series: usize,
    weights: Vec<f64>,
}

impl Fall {
    /// Carries the fall in the covariance of `s[t-1]` over to `(y[t], s[t])`.
    fn advance(&mut self, from_state: &Matrix) {
        for k in 0..self.rank {
            self.spare.row_mut(k).fill(0.0);
            from_state.add_weighted(self.spare.row_mut(k), &self.rows.row(k)[self.series..]);
        }
        std::mem::swap(&mut self.rows, &mut self.spare);
    }

    /// Takes the fall out of one series' gain, given from its diagonal on, and so clears that column.
    fn rotate_into(&mut self, gain: &mut [f64], floor: f64) -> Option<()> {
        let width = self.rows.width();
        let column = width - gain.len();
        self.weights.clear();
        self.weights.extend(self.rows.column(column).take(self.rank).map(|value| -value));
        let old = gain[0];
        let new =
            Some(old * old - dot(&self.weights, &self.weights)).filter(|&variance| variance > floor)?.sqrt();
        // The new gain is (old * gain - Σ row[column] * row) / new. `sum` is `new` times the two gains' sum.
        let sum = &mut self.spare.row_mut(0)[column..];
        sum.iter_mut().zip(&*gain).for_each(|(sum, gain)| *sum = (old + new) * gain);
        add_rows(sum, &self.weights, &self.rows.values()[column..], width);
        let reciprocal = new.recip();
        gain.iter_mut().zip(&*sum).for_each(|(gain, sum)| *gain = sum * reciprocal - *gain);
        let scale = reciprocal / (old + new);
        for (k, weight) in self.weights.iter().enumerate() {
            add_scaled(&mut self.rows.row_mut(k)[column..], weight * scale, sum);
        }
        Some(())
    }

    /// Reflects the rows so that as few as possible hold all of `L' L`, and drops the rest: Householder's
    /// QR factorisation with the largest column as each pivot.
    fn shrink(&mut self, negligible: f64) {
        let (series, width) = (self.series, self.rows.width());
        for done in 0..self.rank {
            let squares = &mut self.spare.row_mut(0)[series..];
            squares.fill(0.0);
            for k in done..self.rank {
                squares.iter_mut().zip(&self.rows.row(k)[series..]).for_each(|(sum, x)| *sum += x * x);
            }
            let largest = (series..).zip(squares.iter().copied()).max_by(|a, b| a.1.total_cmp(&b.1));
            let Some((pivot, square)) = largest.filter(|&(_, square)| square > negligible) else {
                self.rank = done;
                return;
            };
            self.weights.clear();
            self.weights.extend(self.rows.column(pivot).take(self.rank).skip(done));
            let length = square.sqrt().copysign(self.weights[0]);
            self.weights[0] += length;
            let projection = squares;
            projection.fill(0.0);
            add_rows(projection, &self.weights, &self.rows.values()[done * width + series..], width);
            let scale = -1.0 / (length * self.weights[0]);
            for (k, weight) in (done..).zip(&self.weights) {
                add_scaled(&mut self.rows.row_mut(k)[series..], weight * scale, projection);
            }
        }
    }
}
