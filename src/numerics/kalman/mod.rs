//! The Kalman filter and smoother (Durbin and Koopman 2012), for
//!
//! ```text
//! (y[t], s[t]) = s[t-1] from_state + u[t] from_noise,    u[t] ~ N(0, I)
//! ```
//!
//! with row vectors. Observations `y` depend on the state *before* and share its noise, which keeps the
//! state as small as it can be. It starts from its stationary distribution. In the data, which have a
//! row for each period, NaN marks a missing observation.

mod chandrasekhar;
mod remainder;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use super::matrix::{Matrix, add_scaled, dot, stationary_covariance};

/// A forecast variance below this share of the series' unconditional variance is rounding error.
const SINGULAR: f64 = 1e-11;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum FilterError {
    #[error("the state has no stationary distribution")]
    NotStationary,
    #[error("series {series} is an exact function of earlier observations in period {period}")]
    SingularForecast { series: usize, period: usize },
}

pub struct StateSpace {
    pub from_state: Matrix,
    pub from_noise: Matrix,
}

/// The best estimates given all the data.
pub struct Smoothed {
    /// The state before the first period.
    pub start: Vec<f64>,
    /// A row for each period.
    pub noise: Matrix,
    /// Each period's observations as expected one period before.
    pub forecasts: Matrix,
}

/// What one period's observations teach, taken one at a time.
struct Update<'a> {
    /// Row `i` is the covariance of `(y, s)` with the standardised surprise in series `i`, given the
    /// series before it. Its entries before the `i`th are not used.
    gains: &'a Matrix,
    forecast: &'a [f64],
    surprises: &'a [f64],
}

impl StateSpace {
    fn series(&self) -> usize {
        self.from_state.width() - self.from_state.height()
    }

    fn stationary(&self) -> Result<Matrix, FilterError> {
        let states = self.series()..self.from_state.width();
        let noise = self.from_noise.columns(states.clone());
        stationary_covariance(self.from_state.columns(states), &noise.transposed() * &noise)
            .ok_or(FilterError::NotStationary)
    }

    /// The log density of the data after the first `presample` periods, given those.
    pub fn log_likelihood(&self, data: &Matrix, presample: usize) -> Result<f64, FilterError> {
        let stationary = self.stationary()?;
        let complete = data.values().iter().all(|value| !value.is_nan());
        match complete.then(|| chandrasekhar::log_likelihood(self, &stationary, data, presample)).flatten() {
            Some(log_likelihood) => Ok(log_likelihood),
            None => self.filter(stationary, data, presample, |_| ()),
        }
    }

    /// The plain filter, which returns the log likelihood.
    fn filter(
        &self,
        mut covariance: Matrix,
        data: &Matrix,
        presample: usize,
        mut on_update: impl FnMut(Update),
    ) -> Result<f64, FilterError> {
        let series = self.series();
        let joint = Joint::new(self, &covariance);
        let mut mean = Mean::new(self);
        let mut log_likelihood = 0.0;
        for period in 0..data.height() {
            let observed = data.row(period);
            let (gains, next) = joint
                .condition(&covariance, |i| !observed[i].is_nan())
                .map_err(|series| FilterError::SingularForecast { series, period })?;
            let log_density = mean.update(&gains, observed);
            log_likelihood += if period < presample { 0.0 } else { log_density };
            on_update(Update {
                gains: &gains,
                forecast: &mean.forecast[..series],
                surprises: &mean.surprises,
            });
            covariance = next;
        }
        Ok(log_likelihood)
    }

    /// The disturbance smoother (Koopman 1993).
    pub fn smooth(&self, data: &Matrix) -> Result<Smoothed, FilterError> {
        let (series, stationary) = (self.series(), self.stationary()?);
        let mut forecasts = Matrix::zeros(data.height(), series);
        let mut updates = vec![];
        self.filter(stationary.clone(), data, 0, |update| {
            forecasts.row_mut(updates.len()).copy_from_slice(update.forecast);
            updates.push((update.gains.clone(), update.surprises.to_vec()));
        })?;
        let mut noise = Matrix::zeros(data.height(), self.from_noise.height());
        // The slope of the log density of all later data in the mean of the state.
        let mut score = vec![0.0; stationary.height()];
        let through = |loadings: &Matrix, joint: &[f64]| -> Vec<f64> {
            (0..loadings.height()).map(|i| dot(loadings.row(i), joint)).collect()
        };
        for (period, (gains, surprises)) in updates.iter().enumerate().rev() {
            let mut joint = [vec![0.0; series], score].concat();
            for i in (0..series).rev().filter(|&i| !data[(period, i)].is_nan()) {
                joint[i] = (surprises[i] - dot(&gains.row(i)[i..], &joint[i..])) / gains[(i, i)];
            }
            noise.row_mut(period).copy_from_slice(&through(&self.from_noise, &joint));
            score = through(&self.from_state, &joint);
        }
        Ok(Smoothed { start: through(&stationary, &score), noise, forecasts })
    }
}

/// The covariance of `(y[t], s[t])`, as a function of that of `s[t-1]`.
struct Joint<'a> {
    from_state: &'a Matrix,
    transposed: Matrix,
    noise: Matrix,
    /// For each series, the least forecast variance that is not singular.
    floors: Vec<f64>,
}

impl<'a> Joint<'a> {
    fn new(space: &'a StateSpace, stationary: &Matrix) -> Self {
        let (from_state, transposed) = (&space.from_state, space.from_state.transposed());
        let noise = &space.from_noise.transposed() * &space.from_noise;
        let half = &transposed.rows_at(0..space.series()) * stationary;
        let floor = |i| SINGULAR * (noise[(i, i)] + dot(half.row(i), transposed.row(i)));
        Self { from_state, floors: (0..space.series()).map(floor).collect(), transposed, noise }
    }

    /// The gains and the state's next covariance, by as many steps of a Cholesky factorisation as
    /// there are observations. The error is the series whose forecast variance is singular.
    fn condition(
        &self,
        covariance: &Matrix,
        is_observed: impl Fn(usize) -> bool,
    ) -> Result<(Matrix, Matrix), usize> {
        let (series, size) = (self.floors.len(), self.noise.width());
        let mut joint = self.noise.clone();
        joint.add_product(&self.transposed, &(covariance * self.from_state));
        let mut gains = Matrix::zeros(series, size);
        for i in (0..series).filter(|&i| is_observed(i)) {
            let variance = Some(joint[(i, i)]).filter(|&variance| variance > self.floors[i]).ok_or(i)?;
            let gain = gains.row_mut(i);
            add_scaled(&mut gain[i..], variance.sqrt().recip(), &joint.row(i)[i..]);
            for j in i + 1..size {
                add_scaled(&mut joint.row_mut(j)[j..], -gain[j], &gain[j..]);
            }
        }
        let upper = |i: usize, j: usize| joint[(series + i.min(j), series + i.max(j))];
        Ok((gains, Matrix::from_fn(size - series, size - series, upper)))
    }
}

/// The filter's mean of `(y, s)`.
#[derive(Clone)]
struct Mean<'a> {
    from_state: &'a Matrix,
    forecast: Vec<f64>,
    updated: Vec<f64>,
    surprises: Vec<f64>,
}

impl<'a> Mean<'a> {
    fn new(space: &'a StateSpace) -> Self {
        let zeros = vec![0.0; space.from_state.width()];
        let surprises = vec![0.0; space.series()];
        Self { from_state: &space.from_state, forecast: zeros.clone(), updated: zeros, surprises }
    }

    /// Moves on one period, and returns the log density of its observations.
    fn update(&mut self, gains: &Matrix, observed: &[f64]) -> f64 {
        self.forecast.fill(0.0);
        self.from_state.add_weighted(&mut self.forecast, &self.updated[observed.len()..]);
        self.updated.copy_from_slice(&self.forecast);
        let (mut squares, mut determinant) = (0.0, 1.0);
        for (i, value) in observed.iter().enumerate().filter(|(_, value)| !value.is_nan()) {
            let gain = &gains.row(i)[i..];
            let surprise = (value - self.updated[i]) / gain[0];
            add_scaled(&mut self.updated[i..], surprise, gain);
            self.surprises[i] = surprise;
            squares += surprise * surprise;
            determinant *= TAU.sqrt() * gain[0];
        }
        -0.5 * squares - libm::log(determinant)
    }
}
