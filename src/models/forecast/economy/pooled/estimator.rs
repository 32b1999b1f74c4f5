//! Learning the pooled method's two tables from many countries' data.

use std::fmt::Write;

use nalgebra::{DMatrix, DVector};

use super::super::backtest::Trial;
use super::super::recipe::{AS_ESTIMATED, Recipe, ShockScales};
use super::super::{Fit, Method, Sample, Settings, Variable};
use super::vintage::{LAGS, Vintage, set_name};
use crate::numerics::statistics::quantiles;
use crate::series::{Dataset, Quarter};

/// Of levels, for a country to join a vintage or to make a past forecast.
const FEWEST_QUARTERS: i32 = 24;
const RIDGE: f64 = 300.0;
/// The weight with which the rate's coefficients in the debt equation are held to a sum of zero. Without
/// that, years of high rates and high nominal growth make a rate rise raise debt.
const RESTRICTION: f64 = 1e8;

/// The past forecasts that the shock scales are learned from.
const HORIZON: usize = 12;
const DRAWS: usize = 400;
/// Each round takes most of what is left of the gap in coverage.
const ROUNDS: usize = 5;

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("No country has {FEWEST_QUARTERS} usable quarters of {variables} by the end of {year}.")]
pub struct EmptyPool {
    variables: String,
    year: crate::series::Year,
}

/// `data/pooled_dynamics.csv`.
pub fn dynamics_csv(pool: &[Dataset]) -> Result<String, EmptyPool> {
    let mut csv = "vintage,variables,equation,variable,lag,coefficient\n".to_owned();
    for (vintage, set) in
        Vintage::ALL.into_iter().flat_map(|vintage| sets().into_iter().map(move |s| (vintage, s)))
    {
        let (name, k) = (set_name(&set), set.len());
        let rows =
            dynamics(pool, vintage, &set).ok_or(EmptyPool { variables: name.clone(), year: vintage.0 })?;
        for (regressor, equation) in (0..k * LAGS).flat_map(|r| (0..k).map(move |e| (r, e))) {
            let (keys, value) = ([equation, regressor % k].map(|i| set[i].key()), rows[equation][regressor]);
            // Writing to a string cannot fail.
            let _ = writeln!(
                csv,
                "{},{name},{},{},{},{value:.5}",
                vintage.0,
                keys[0],
                keys[1],
                regressor / k + 1
            );
        }
    }
    Ok(csv)
}

/// Every set of the household model's variables that has debt, the smallest first.
fn sets() -> Vec<Vec<Variable>> {
    let members = |mask: usize| (0..4).filter(move |i| mask >> i & 1 == 1).map(|i| Variable::HOUSEHOLD[i]);
    let mut sets: Vec<Vec<Variable>> = (0..16).map(|mask| members(mask).collect()).collect();
    sets.retain(|set| set.contains(&Variable::Debt));
    sets.sort_by_key(|set| (set.len(), set.clone()));
    sets
}

/// A country's model as it stood in `to`, or at the end of its data, on those of `wanted` that it can use.
fn sample(data: &Dataset, wanted: &[Variable], to: Quarter) -> Option<Sample> {
    let recipe = Recipe::new(Method::Pooled, Settings { lags: LAGS, draws: DRAWS, ..Settings::default() });
    let mut selection = recipe.select(data).ok()?;
    selection.series.retain(|series| wanted.contains(&series.variable));
    let to = to.min(selection.to);
    let (sample, _) = recipe.household(data, &selection, to).ok()?;
    (to + 2 - selection.from >= FEWEST_QUARTERS).then_some(sample)
}

/// Weighted least squares on every country's gaps from its normal levels, an equation at a time.
fn dynamics(pool: &[Dataset], vintage: Vintage, set: &[Variable]) -> Option<Vec<DVector<f64>>> {
    let (k, n) = (set.len(), set.len() * LAGS);
    let samples = pool.iter().filter_map(|data| sample(data, set, vintage.last()));
    let samples: Vec<Sample> = samples.filter(|sample| sample.columns.len() == k).collect();
    let equation = |i: usize| {
        let (mut square, mut pull) = (DMatrix::identity(n, n) * RIDGE, DVector::zeros(n));
        for Sample { observations, prior, .. } in &samples {
            let gap = |t: usize, j: usize| observations.series[j][t] - prior.steady_states[0][j].mean;
            let weight = prior.scales[i].powi(-2);
            for &t in &observations.rows {
                let lagged = DVector::from_fn(n, |r, _| gap(t - 1 - r / k, r % k));
                square.ger(weight, &lagged, &lagged, 1.0);
                pull.axpy(weight * gap(t, i), &lagged, 1.0);
            }
        }
        if set[i] == Variable::Debt {
            let rate_lags = DVector::from_fn(n, |r, _| f64::from(set[r % k] == Variable::MortgageRate));
            square.ger(RESTRICTION, &rate_lags, &rate_lags, 1.0);
        }
        Some(square.cholesky()?.solve(&pull))
    };
    samples.first().and((0..k).map(equation).collect())
}

/// `data/pooled_shocks.csv`: for each vintage, the scales under which the 90% bands of the pool's past
/// forecasts held 90% of the outcomes known by then, at every horizon. None is below one. The forecasts use the bundled dynamics.
pub fn shocks_csv(pool: &[Dataset]) -> Result<String, EmptyPool> {
    let mut fits = vec![];
    for data in pool {
        let debt = data.quarterly.get(Variable::Debt.key());
        for origin in debt.into_iter().flat_map(|debt| debt.first().through(debt.last() - 1)) {
            let sample = sample(data, &Variable::HOUSEHOLD, origin).filter(|sample| sample.to == origin);
            fits.extend(
                sample.and_then(|sample| Some((Method::Pooled.estimate(&sample, &|_| ()).ok()?, sample))),
            );
        }
    }
    let mut csv = "vintage,variable,scale\n".to_owned();
    for vintage in Vintage::ALL {
        let known = fits.iter().filter(|(_, sample)| sample.to < vintage.last());
        let known: Vec<Fit> = known.map(|(posterior, sample)| Fit { sample, posterior }).collect();
        if known.is_empty() {
            return Err(EmptyPool { variables: Variable::Debt.key().to_owned(), year: vintage.0 });
        }
        let scales = (0..ROUNDS).fold(AS_ESTIMATED, |scales, _| rescaled(scales, &known, vintage.last()));
        for variable in Variable::HOUSEHOLD {
            let _ = writeln!(csv, "{},{},{:.2}", vintage.0, variable.key(), scales[variable as usize]);
        }
    }
    Ok(csv)
}

/// Multiplies each scale by the stretch that its bands would have needed at their worst horizon.
fn rescaled(mut scales: ShockScales, fits: &[Fit], last: Quarter) -> ShockScales {
    let mut stretches: [[Vec<f64>; HORIZON]; Variable::ALL.len()] = Default::default();
    for &fit in fits {
        let Ok(trial) = Trial::new(fit, HORIZON, &scales, None) else { continue };
        for (column, forecast) in fit.sample.columns.iter().zip(&trial.attempt.forecasts) {
            let (median, band) = (&forecast.model.median, &forecast.model.bands[0]);
            for (ahead, quarter) in (0..HORIZON).zip((fit.sample.to + 1).through(last)) {
                let Some(outcome) = column.published.shown(quarter) else { continue };
                let edge = if outcome > median[ahead] { band.high[ahead] } else { band.low[ahead] };
                stretches[column.variable() as usize][ahead]
                    .push((outcome - median[ahead]) / (edge - median[ahead]));
            }
        }
    }
    for (scale, by_horizon) in scales.iter_mut().zip(&mut stretches) {
        let needed =
            by_horizon.iter_mut().filter(|found| !found.is_empty()).map(|found| quantiles(found, [0.9])[0]);
        *scale *= needed.reduce(f64::max).unwrap_or(1.0);
    }
    scales
}
