//! The household's problem, v(a, k, s) = max u + β Σ P(s, s′) v(a′, k′, s′), solved exactly on the grid.

use serde::{Deserialize, Serialize};

use super::{Budget, ByStatus};

/// What the households of one status do, by state.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rule {
    /// The house lived in this period, and the wealth carried into the next.
    pub next: Vec<u32>,
    /// Whether the household works.
    pub works: Vec<bool>,
    /// Expected lifetime utility, apart from that of public consumption. Always negative.
    pub value: Vec<f64>,
}

/// The solution of the households' problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Households {
    /// The best choices.
    pub rules: ByStatus<Rule>,
    /// The full passes on this grid, of retirees and workers together.
    pub iterations: u32,
    /// The largest relative gap in Bellman's equation.
    pub residual: f64,
}

impl Rule {
    /// The state that a state leads to.
    pub fn next(&self, state: usize) -> usize {
        self.next[state] as usize
    }
}

/// β P: the weight today of each status next period, by this period's.
pub(super) fn discounted_chances(budget: &Budget) -> ByStatus<ByStatus<f64>> {
    budget.economy.careers.chances().map(|row| row.map(|chance| budget.economy.preferences.discount * chance))
}
