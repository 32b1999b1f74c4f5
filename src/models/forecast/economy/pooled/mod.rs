//! The pooled method: normal levels from the country's own data, dynamics from many countries, more weight
//! on recent quarters, and future shocks as large as the pool's past errors call for.

#[cfg(not(target_arch = "wasm32"))]
pub mod estimator;
mod trend;
mod vintage;

use std::collections::BTreeSet;

pub use trend::{Trend, TrendSource};
pub use vintage::Vintage;

use super::super::inference::{Normal, Tuning};
use super::{Column, Sample, Variable};
use crate::series::Quarter;

/// λ1, around the pool's coefficients.
pub const SHRINKAGE: f64 = 0.02;
/// In quarters.
const HALF_LIFE: f64 = 20.0;
const RATE_HALF_LIFE: f64 = 8.0;

/// The weight of a quarter in a sample that ends in `to`.
pub fn weight(quarter: Quarter, to: Quarter) -> f64 {
    fading(to - quarter, HALF_LIFE)
}

fn fading(age: i32, half_life: f64) -> f64 {
    libm::exp2(-f64::from(age) / half_life)
}

/// NaN without values.
fn recent_mean(column: &Column, from: Quarter, omitted: &BTreeSet<Quarter>, half_life: f64) -> f64 {
    let kept = from.through(column.to).filter(|quarter| !omitted.contains(quarter));
    let weighted = kept.filter_map(|at| Some((column.modelled(at)?, fading(column.to - at, half_life))));
    let (sum, total) =
        weighted.fold((0.0, 0.0), |(sum, total), (x, weight)| (sum + weight * x, total + weight));
    sum / total
}

/// The prior on a variable's steady state.
pub fn normal_level(column: &Column, from: Quarter, trend: &Trend, omitted: &BTreeSet<Quarter>) -> Normal {
    let (centre, half_width) = match column.variable() {
        Variable::Confidence => (0.0, 0.2),
        Variable::MortgageRate | Variable::PolicyRate => {
            (recent_mean(column, from, omitted, RATE_HALF_LIFE), 0.5)
        }
        _ => (trend.growth, 1.0),
    };
    Normal::spanning((centre - half_width, centre + half_width))
}

/// The bridge keeps the paper's prior on its dynamics, since the pool lacks its series.
pub fn tuning(sample: &Sample) -> Tuning {
    let weights = sample.observations.rows.iter().map(|&row| weight(sample.from + row as i32, sample.to));
    let variables: Vec<Variable> = sample.variables().collect();
    let means = Vintage::of(sample.to).dynamics(&variables, sample.observations.lags);
    Tuning { means, weights: Some(weights.collect()) }
}
