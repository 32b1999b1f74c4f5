//! Forecasts as they would have been made in the past, and how they fared.
//!
//! Everything is estimated afresh at each origin, the seasonal means and the prior's scales included. The
//! yardsticks are a random walk, which keeps the charted figure where it is, and each variable's own
//! least-squares autoregression.

use serde::{Deserialize, Serialize};

use super::super::inference::Autoregression;
use super::draws::{Fan, Panel};
use super::transformation::Column;
use super::{Fit, Forecaster, Lead, ScenarioError};
use crate::numerics::statistics::mean;
use crate::series::Quarter;

pub const ODDS: [u32; 2] = [90, 50];

/// One origin's forecasts, for each of the household model's variables.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    /// The last quarter of data.
    pub origin: Quarter,
    pub forecasts: Vec<Forecast>,
}

/// In chart units.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Forecast {
    pub model: Fan,
    pub random_walk: f64,
    pub autoregression: Vec<f64>,
}

/// How the forecasts of one variable fared at one horizon.
pub struct Score {
    pub count: usize,
    /// Root mean squared errors.
    pub model: f64,
    pub random_walk: f64,
    pub autoregression: f64,
    /// The mean of outcome less forecast.
    pub bias: f64,
    /// The percentage of outcomes inside each band of [`ODDS`].
    pub coverage: [f64; 2],
}

pub fn attempt(fit: Fit, horizon: usize) -> Result<Attempt, ScenarioError> {
    let sample = fit.sample;
    let outlook =
        Forecaster { household: fit, bridge: None, horizon, arrived: &[] }.baseline(Lead::Household)?;
    let forecast = |(index, column): (usize, &Column)| {
        let own = Autoregression::fit(&sample.observations, index)?
            .forecast(&sample.observations.series[index], horizon);
        Some(Forecast {
            model: column.show(&Panel::of(&outlook.household, index)).fan(&ODDS),
            random_walk: column.published.shown(sample.to)?,
            autoregression: column.show(&Panel::certain(&own)).means(),
        })
    };
    Ok(Attempt {
        origin: sample.to,
        forecasts: sample.columns.iter().enumerate().map_while(forecast).collect(),
    })
}

/// From one quarter ahead, for as far as there is an outcome within the column's sample to score.
pub fn scores(attempts: &[Attempt], index: usize, column: &Column) -> Vec<Score> {
    let score = |ahead: usize| {
        let with_outcome = |attempt: &'_ Attempt| {
            let quarter = Some(attempt.origin + 1 + ahead as i32).filter(|&quarter| quarter <= column.to)?;
            attempt.forecasts.get(index)?.model.median.get(ahead).and(column.published.shown(quarter))
        };
        let cases: Vec<(&Forecast, f64)> = attempts
            .iter()
            .filter_map(|attempt| with_outcome(attempt).map(|y| (&attempt.forecasts[index], y)))
            .collect();
        let average = |of: &dyn Fn(&Forecast, f64) -> f64| {
            mean(&cases.iter().map(|&(f, y)| of(f, y)).collect::<Vec<_>>())
        };
        let error = |of: &dyn Fn(&Forecast) -> f64| {
            average(&|forecast, outcome| (outcome - of(forecast)).powi(2)).sqrt()
        };
        let inside = |band: usize| {
            average(&|forecast, outcome| {
                let band = &forecast.model.bands[band];
                if (band.low[ahead]..=band.high[ahead]).contains(&outcome) { 100.0 } else { 0.0 }
            })
        };
        (!cases.is_empty()).then(|| Score {
            count: cases.len(),
            model: error(&|forecast| forecast.model.median[ahead]),
            random_walk: error(&|forecast| forecast.random_walk),
            autoregression: error(&|forecast| forecast.autoregression[ahead]),
            bias: average(&|forecast, outcome| outcome - forecast.model.median[ahead]),
            coverage: [0, 1].map(inside),
        })
    };
    (0..).map_while(score).collect()
}
