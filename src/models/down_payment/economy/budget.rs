//! What a household can afford (the paper's equations 18 to 21).
//!
//! From wealth a and house k it picks a′, k′ and whether to work, and consumes the remainder:
//!
//! ```text
//! c = a + (1 − θ) w n + transfer − X(k, k′) − μ k′ − Q(a′)
//! X = max(k′ − k, 0) − φ max(k − k′, 0)        Q = e a′ (1 − (1 − θ) i)
//! ```
//!
//! where e is gross inflation and i the rate on deposits or on loans, paid in advance.

use super::{Economy, Error, Grid, Status};

/// A choice must leave more than this to consume.
pub(super) const LEAST_CONSUMPTION: f64 = 1e-12;

/// An economy laid out on its grid.
#[derive(Clone, Debug, PartialEq)]
pub struct Budget {
    /// The parameters.
    pub economy: Economy,
    /// The states.
    pub grid: Grid,
    /// What it costs today to start the next period with each state's financial wealth: Q.
    pub(super) saving_cost: Vec<f64>,
}

impl Budget {
    /// Checks the parameters, and lays the grid.
    pub fn new(economy: &Economy) -> Result<Self, Error> {
        let grid = Grid::new(economy)?;
        let policy = economy.policy;
        let cost = |&assets: &f64| {
            let rate = if assets >= 0.0 { economy.deposit_rate() } else { economy.loan_rate() };
            (1.0 + policy.inflation) * assets * (1.0 - (1.0 - policy.tax_rate) * rate)
        };
        Ok(Self { economy: economy.clone(), saving_cost: grid.assets.iter().map(cost).collect(), grid })
    }

    /// Net spending on a move between houses: X. Only the difference in size is traded.
    pub fn investment(&self, from: f64, to: f64) -> f64 {
        if to > from { to - from } else { self.economy.housing.resale * (to - from) }
    }

    /// Pay after tax, less the cost of moving between the houses and of keeping up the second.
    pub(super) fn net_income(&self, status: Status, works: bool, from: f64, to: f64) -> f64 {
        let Economy { careers, policy, housing, .. } = &self.economy;
        let pay = if works { (1.0 - policy.tax_rate) * careers.wages()[status] } else { 0.0 };
        pay - self.investment(from, to) - housing.upkeep * to
    }

    /// The minimum pension, for those who get it.
    pub fn transfer(&self, status: Status, state: usize) -> f64 {
        if status == Status::Retired && state == Grid::PENNILESS { self.economy.policy.transfer } else { 0.0 }
    }

    /// A renter's includes the rent.
    pub fn consumption(&self, status: Status, state: usize, next: usize, works: bool) -> f64 {
        let income = self.net_income(status, works, self.grid.house[state], self.grid.house[next]);
        self.grid.assets[state] + income + self.transfer(status, state) - self.saving_cost[next]
    }
}
