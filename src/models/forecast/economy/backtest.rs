//! Forecasts as they would have been made in the past, and how they fared.
//!
//! Everything is estimated afresh at each origin, the seasonal means and the prior's scales included. The
//! yardsticks are a random walk, which keeps the charted figure where it is, and each variable's own
//! least-squares autoregression.

use serde::{Deserialize, Serialize};

use super::super::inference::Autoregression;
use super::draws::{Fan, Panel};
use super::gdp::{self, YearlyGdp};
use super::recipe::{AS_ESTIMATED, ShockScales};
use super::transformation::Column;
use super::{Fit, Forecaster, Lead, ScenarioError, Variable};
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

/// An attempt, and its forecast of debt to GDP.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Trial {
    pub attempt: Attempt,
    pub debt_to_gdp: Option<Forecast>,
}

pub fn attempt(fit: Fit, horizon: usize) -> Result<Attempt, ScenarioError> {
    Ok(Trial::new(fit, horizon, &AS_ESTIMATED, None)?.attempt)
}

impl Trial {
    pub fn new(
        fit: Fit,
        horizon: usize,
        scales: &ShockScales,
        gdp: Option<&YearlyGdp>,
    ) -> Result<Self, ScenarioError> {
        let sample = fit.sample;
        let forecaster = Forecaster { household: fit, bridge: None, horizon, arrived: &[] };
        let paths = forecaster.scaled_baseline(Lead::Household, scales)?.household;
        let own = |index: usize| {
            let fit = Autoregression::fit(&sample.observations, index)?;
            Some(Panel::certain(&fit.forecast(&sample.observations.series[index], horizon)))
        };
        let forecast = |(index, column): (usize, &Column)| {
            Some(Forecast {
                model: column.show(&Panel::of(&paths, index)).fan(&ODDS),
                random_walk: column.published.shown(sample.to)?,
                autoregression: column.show(&own(index)?).means(),
            })
        };
        let ratio = |(gdp, index): (&YearlyGdp, usize)| {
            let (debt, sums) = (&sample.columns[index], gdp.simulate(sample, horizon));
            Some(Forecast {
                model: gdp::ratios(debt, &Panel::of(&paths, index), &sums).fan(&ODDS),
                random_walk: gdp.ratio(debt, gdp.last)?,
                autoregression: gdp::ratios(debt, &own(index)?, &Panel::certain(&sums.means())).means(),
            })
        };
        let forecasts = sample.columns.iter().enumerate().map_while(forecast).collect();
        let debt_to_gdp = gdp.zip(sample.index(Variable::Debt)).and_then(ratio);
        Ok(Self { attempt: Attempt { origin: sample.to, forecasts }, debt_to_gdp })
    }
}

/// From one quarter ahead, for as far as there is an outcome within the column's sample to score.
pub fn scores(attempts: &[Attempt], index: usize, column: &Column) -> Vec<Score> {
    let made = attempts.iter().filter_map(|attempt| Some((attempt.origin, attempt.forecasts.get(index)?)));
    scores_of(&made.collect::<Vec<_>>(), |quarter| {
        column.published.shown(quarter).filter(|_| quarter <= column.to)
    })
}

/// `made` holds forecasts with their origins.
pub(crate) fn scores_of(
    made: &[(Quarter, &Forecast)],
    outcome: impl Fn(Quarter) -> Option<f64>,
) -> Vec<Score> {
    let score = |ahead: usize| {
        let reaching = made.iter().filter(|(_, forecast)| ahead < forecast.model.median.len());
        let cases: Vec<(&Forecast, f64)> = reaching
            .filter_map(|&(origin, forecast)| Some((forecast, outcome(origin + 1 + ahead as i32)?)))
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
