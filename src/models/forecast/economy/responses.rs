//! Impulse responses and the variance decomposition, with shocks identified by the Cholesky order.

use serde::Serialize;

use super::super::inference::lanes::{Lanes, Matrix};
use super::Variable;
use super::draws::{Fan, Panel};
use super::forecaster::Fit;
use super::measure::percent_level;

const ODDS: [u32; 2] = [95, 50];

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum ShockSize {
    StandardDeviation,
    /// One point on a rate, 1% on a level that grows, or one of the model's units of confidence.
    Natural,
}

pub struct Response {
    pub shock: Variable,
    pub variable: Variable,
    /// In the model's units, from the quarter of the shock.
    pub path: Fan,
    /// For a growth variable, the percent change in its level.
    pub level: Option<Fan>,
    /// The percentage of the variable's forecast variance at each horizon that the shock accounts for.
    /// It is the mean over the draws, so that the shares add up.
    pub variance_share: Vec<f64>,
}

/// Every variable's response to the first shock, then to the second, and so on.
pub fn responses(Fit { sample, posterior }: Fit, size: ShockSize, horizon: usize) -> Vec<Response> {
    let (mut found, mut variances) = (vec![], vec![]);
    for (s, shock) in sample.variables().enumerate() {
        let paths: Vec<Matrix> = posterior.draws.iter().map(|draw| draw.response(s, horizon)).collect();
        let natural = if shock.is_growth() { 400.0 * 1.01_f64.ln() } else { 1.0 };
        let sizes = Panel::from_fn(horizon, paths.len(), |_, n| match size {
            ShockSize::StandardDeviation => Lanes::ONE,
            ShockSize::Natural => natural / paths[n][0][s],
        });
        for (v, variable) in sample.variables().enumerate() {
            let panel = Panel::of(&paths, v);
            variances.push(panel.map(|_, response| response * response).cumulated());
            let panel = panel.zip(&sizes, |response, size| response * size);
            let path = panel.fan(&ODDS);
            let level = variable.is_growth().then(|| percent_level(panel, &ODDS));
            found.push(Response { shock, variable, path, level, variance_share: vec![] });
        }
    }
    let k = sample.columns.len();
    for v in 0..k {
        let total = variances[v + k..]
            .iter()
            .step_by(k)
            .fold(variances[v].clone(), |sum, part| sum.zip(part, |a, b| a + b));
        for at in (v..k * k).step_by(k) {
            found[at].variance_share =
                total.clone().zip(&variances[at], |total, part| part * 100.0 / total).means();
        }
    }
    found
}
