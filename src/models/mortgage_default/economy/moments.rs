//! Population moments of the first-order solution, and the same moments of data.
//!
//! A shock's contribution to a covariance is the sum of products of the responses to it. Passing the
//! shock through the one-sided form of the Hodrick-Prescott filter first gives the moments of the cycle.

use super::{Linearised, Measure, Shock};
use crate::numerics::hodrick_prescott::{QUARTERLY, one_sided_weights};
use crate::numerics::matrix::{Matrix, add_scaled, dot, stationary_covariance};
use crate::numerics::perturbation::NoSolution;
use crate::numerics::statistics::{mean, variance};

/// After this many quarters the filter's weights are below 1e-9.
const FILTER_LENGTH: usize = 200;

/// The variables of the paper's Tables 4 and 5, in its order.
pub const TABULATED: [Measure; 8] = [
    Measure::Consumption,
    Measure::HousingInvestment,
    Measure::BusinessInvestment,
    Measure::LoanToValue,
    Measure::HousePrice,
    Measure::Inflation,
    Measure::InterestRate,
    Measure::Gdp,
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Filter {
    HodrickPrescott,
    None,
}

/// Without measurement error, and in the measures' units.
pub struct Moments {
    measures: Vec<Measure>,
    /// The covariance matrix of the measures that each shock would give alone.
    by_shock: Vec<Matrix>,
}

impl Moments {
    pub fn new(model: &Linearised, measures: &[Measure], filter: Filter) -> Result<Self, NoSolution> {
        let (solution, count) = (&model.solution, measures.len());
        let states = solution.states.len();
        // From the states and shocks to the measures and the next states.
        let effects =
            Matrix::from_fn(solution.effects.height(), count + states, |cause, k| match measures.get(k) {
                Some(measure) => measure.factor(&model.economy) * solution.effects[(cause, measure.at())],
                None => solution.effects[(cause, solution.states[k - count])],
            });
        let weights = match filter {
            Filter::HodrickPrescott => one_sided_weights(QUARTERLY, FILTER_LENGTH),
            Filter::None => vec![1.0],
        };
        let contribution = |shock: Shock| {
            let deviation = model.economy.parameters().deviation(shock);
            let impact = effects.row(states + shock as usize);
            let mut responses = Matrix::zeros(weights.len(), count + states);
            let mut state = vec![0.0; states];
            for (quarter, weight) in weights.iter().enumerate() {
                let response = responses.row_mut(quarter);
                effects.add_weighted(response, &state);
                add_scaled(response, deviation * weight, impact);
                state.copy_from_slice(&response[count..]);
            }
            let responses = responses.columns(0..count);
            let mut covariance = &responses.transposed() * &responses;
            covariance += &remainder(&effects.rows_at(0..states), &state, &covariance)?;
            Ok(covariance)
        };
        let by_shock = Shock::all().into_iter().map(contribution).collect::<Result<_, NoSolution>>()?;
        Ok(Self { measures: measures.to_vec(), by_shock })
    }

    /// NaN for a measure that was not asked for.
    fn covariance(&self, shocks: &[Shock], pair: [Measure; 2]) -> f64 {
        match pair.map(|measure| self.measures.iter().position(|&known| known == measure)) {
            [Some(i), Some(j)] => shocks.iter().map(|&shock| self.by_shock[shock as usize][(i, j)]).sum(),
            _ => f64::NAN,
        }
    }

    pub fn deviation(&self, measure: Measure) -> f64 {
        self.covariance(&Shock::all(), [measure; 2]).sqrt()
    }

    /// Zero where either never moves.
    pub fn correlation(&self, pair: [Measure; 2]) -> f64 {
        ratio(self.covariance(&Shock::all(), pair), self.deviation(pair[0]) * self.deviation(pair[1]))
    }

    /// The percentage of the variance that is due to one shock.
    pub fn share(&self, measure: Measure, shock: Shock) -> f64 {
        100.0 * ratio(self.covariance(&[shock], [measure; 2]), self.deviation(measure).powi(2))
    }
}

fn ratio(part: f64, whole: f64) -> f64 {
    if whole == 0.0 { 0.0 } else { part / whole }
}

/// What the responses still add once the input has died out and only `state` is left.
fn remainder(from_state: &Matrix, state: &[f64], so_far: &Matrix) -> Result<Matrix, NoSolution> {
    let (count, states) = (so_far.height(), state.len());
    // The filter all but removes slow roots, so there is seldom anything left to sum.
    if dot(state, state) <= 1e-14 * so_far.norm() {
        return Ok(Matrix::zeros(count, count));
    }
    let start = Matrix::from_fn(states, states, |i, j| state[i] * state[j]);
    let sum = stationary_covariance(from_state.columns(count..count + states), start)
        .ok_or(NoSolution::Explosive)?;
    let loadings = from_state.columns(0..count);
    Ok(&loadings.transposed() * &(&sum * &loadings))
}

/// Over the quarters that have a value; `None` if they are too few.
pub fn sample_deviation(series: &[Option<f64>]) -> Option<f64> {
    Some(variance(&series.iter().flatten().copied().collect::<Vec<_>>()).sqrt()).filter(|sd| sd.is_finite())
}

/// Over the quarters that both have; `None` if they are too few or either is constant.
pub fn sample_correlation(first: &[Option<f64>], second: &[Option<f64>]) -> Option<f64> {
    let (first, second): (Vec<f64>, Vec<f64>) =
        first.iter().zip(second).filter_map(|(a, b)| a.zip(*b)).unzip();
    let [first, second] = [first, second].map(|series| {
        let centre = mean(&series);
        series.iter().map(|value| value - centre).collect::<Vec<_>>()
    });
    Some(dot(&first, &second) / (dot(&first, &first) * dot(&second, &second)).sqrt())
        .filter(|r| r.is_finite())
}
