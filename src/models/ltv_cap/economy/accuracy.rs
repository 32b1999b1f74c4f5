//! How well the two grids stand for the model.

use super::space::{Income, Motion};
use super::steady::SteadyState;

/// The levels of productivity beside the process that they stand for. Both ratios are one if they are alike.
#[derive(Clone, Copy, Debug)]
pub struct Likeness {
    /// How many times as long a surprise lasts, by one over one less the autocorrelation.
    pub duration: f64,
    /// How many times as large the standard deviation of log productivity is.
    pub spread: f64,
}

impl Likeness {
    /// `None` if households never move between the levels.
    pub fn of(income: Income) -> Option<Self> {
        let (logs, chain) = income.levels();
        let shares = chain.stationary()?;
        let variance: f64 = shares.iter().zip(&logs).map(|(share, z)| share * z * z).sum();
        // Taken from the changes, since the autocorrelation itself may round to one.
        let mean_square_change: f64 = (0..logs.len())
            .flat_map(|from| (0..logs.len()).map(move |to| (from, to)))
            .map(|(from, to)| shares[from] * chain.probability(from, to) * (logs[to] - logs[from]).powi(2))
            .sum();
        Some(Self {
            duration: (1.0 - income.persistence) * 2.0 * variance / mean_square_change,
            spread: (variance * (1.0 - income.persistence.powi(2))).sqrt() / income.risk,
        })
    }
}

/// The share of the variance in a quarter's change of wealth that comes from splitting households between
/// two nodes. To them it is a risk like any other, so a large share makes them save too much.
pub fn grid_noise(state: &SteadyState) -> f64 {
    let (space, chosen) = (&state.households.space, &state.portfolio.next_wealth);
    let motion = Motion::new(space, chosen);
    let (mut noise, mut change) = (0.0, 0.0);
    for (index, ((_, wealth), mass)) in space.states().zip(&state.mass).enumerate() {
        let [(low, to_low), (high, to_high)] = motion.shares(index);
        noise += mass * to_low * to_high * (space.wealth[high] - space.wealth[low]).powi(2);
        change += mass * (chosen[index] - wealth).powi(2);
    }
    if noise > 0.0 { noise / (noise + change) } else { 0.0 }
}
