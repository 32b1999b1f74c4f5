//! The paper's measure of welfare (its section 4.3).
//!
//! A household's value V is that of its own choices plus that of the steady state's public consumption.
//! Scaling its wealth W, future wages included, by λ scales V by λ^(α(1 − ψ)), so a reform is worth
//!
//! ```text
//! λ = (V₁ / V₀)^(1 / (α(1 − ψ)))        M = 100 E[W (λ − 1)] / E[W]
//! ```
//!
//! over the households of the old steady state. Each household's gain is split between private and public
//! in proportion to the two parts of V₁ − V₀.

use super::Status::{HighWage, LowWage, Retired};
use super::household::discounted_chances;
use super::{Budget, ByStatus, Equilibrium, PERIODS_A_YEAR, Population, Reform, Status};

/// A smaller relative change in value is within the accuracy of the solution, and counts as none.
const NOTICEABLE: f64 = 1e-11;

/// What a reform is worth, in percent of total wealth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Gain {
    /// From the household's own consumption, housing and leisure.
    pub private: f64,
    /// From public consumption.
    pub public: f64,
}

/// What a reform is worth to the households that it finds.
pub struct Welfare<'a> {
    reform: &'a Reform<'a>,
    /// Expected discounted wages.
    human_wealth: ByStatus<f64>,
    /// The value of public consumption.
    public_before: ByStatus<f64>,
    public_after: ByStatus<f64>,
}

impl Gain {
    /// Both parts.
    pub fn total(&self) -> f64 {
        self.private + self.public
    }
}

impl<'a> Welfare<'a> {
    /// Values a reform.
    pub fn of(reform: &'a Reform) -> Self {
        let (budget, tastes) = (reform.budget, reform.budget.economy.preferences);
        let public = |equilibrium: &Equilibrium| {
            let spending = equilibrium.accounts.public_consumption() / PERIODS_A_YEAR;
            let utility = tastes.public_weight * libm::pow(spending, tastes.homogeneity());
            present_value(budget, [utility / (1.0 - tastes.risk_aversion); 3])
        };
        Self {
            reform,
            human_wealth: present_value(budget, budget.economy.careers.wages()),
            public_before: public(reform.before),
            public_after: public(reform.after),
        }
    }

    /// For one household, by its state on the grid from before the reform.
    pub fn household(&self, status: Status, state: usize) -> Gain {
        let (private, public, before) = self.changes(status, state);
        let change = private + public;
        if change == 0.0 {
            return Gain::default();
        }
        let homogeneity = self.reform.budget.economy.preferences.homogeneity();
        let percent = 100.0 * libm::expm1(libm::log1p(change / before) / homogeneity);
        Gain { private: percent * private / change, public: percent * public / change }
    }

    /// For a part of the old population, weighted by wealth; `None` if it has none.
    pub fn group(&self, group: &Population) -> Option<Gain> {
        let grid = &self.reform.before.budget.grid;
        let (mut sum, mut all_wealth) = (Gain::default(), 0.0);
        for (status, state, mass) in group.occupied() {
            let wealth = mass * (grid.assets[state] + grid.house[state] + self.human_wealth[status]);
            let gain = self.household(status, state);
            sum.private += wealth * gain.private;
            sum.public += wealth * gain.public;
            all_wealth += wealth;
        }
        (all_wealth > 0.0)
            .then(|| Gain { private: sum.private / all_wealth, public: sum.public / all_wealth })
    }

    /// For everyone, weighted by wealth.
    pub fn overall(&self) -> Gain {
        // Every worker has wages to come, so the whole population always has wealth.
        self.group(&self.reform.before.population).unwrap_or_default()
    }

    /// The mass of those in a group who gain.
    pub fn winners(&self, group: &Population) -> f64 {
        group.sum(|status, state| (self.relative_change(status, state) > NOTICEABLE).into())
    }

    /// The mass of those in a group who lose.
    pub fn losers(&self, group: &Population) -> f64 {
        group.sum(|status, state| (self.relative_change(status, state) < -NOTICEABLE).into())
    }

    fn relative_change(&self, status: Status, state: usize) -> f64 {
        let (private, public, before) = self.changes(status, state);
        (private + public) / before.abs()
    }

    /// The private and the public part of V₁ − V₀, and V₀.
    fn changes(&self, status: Status, state: usize) -> (f64, f64, f64) {
        let Reform { before, rules, places, .. } = self.reform;
        let old = before.rules()[status].value[state];
        let public = self.public_after[status] - self.public_before[status];
        (rules[status].value[places[state]] - old, public, old + self.public_before[status])
    }
}

/// (I − βP)⁻¹ flow: what a flow that depends on status is worth over the rest of a life.
fn present_value(budget: &Budget, flow: ByStatus<f64>) -> ByStatus<f64> {
    let q = discounted_chances(budget);
    let retired = flow[Retired] / (1.0 - q[Retired][Retired]);
    let [high, low] = Status::WORKERS.map(|status| flow[status] + q[status][Retired] * retired);
    let [own_high, own_low] = Status::WORKERS.map(|status| 1.0 - q[status][status]);
    let (setback, recovery) = (q[HighWage][LowWage], q[LowWage][HighWage]);
    let determinant = own_high * own_low - setback * recovery;
    [
        (own_low * high + setback * low) / determinant,
        (own_high * low + recovery * high) / determinant,
        retired,
    ]
}
