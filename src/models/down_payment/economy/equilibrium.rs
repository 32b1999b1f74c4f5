//! The steady state (the paper's section 2.6).
//!
//! Policy fixes every price, so there is no market to clear: households choose, their distribution settles,
//! and the government consumes what is left. An equilibrium exists exactly when that is positive.

use serde::{Deserialize, Serialize};

use super::{Accounts, Budget, ByStatus, Economy, Error, Households, Population, Rule};
use crate::numerics::Progress;

/// The costly part of an equilibrium, in a form that can be stored or sent.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// Their best choices.
    pub households: Households,
    /// How many are in each state.
    pub population: Population,
}

/// A steady state: what households do, how many are in each state, and the totals.
#[derive(Clone, Debug, PartialEq)]
pub struct Equilibrium {
    /// The economy on its grid.
    pub budget: Budget,
    /// Their best choices.
    pub households: Households,
    /// How many are in each state.
    pub population: Population,
    /// Public consumption is positive.
    pub accounts: Accounts,
}

impl Solution {
    /// Solves the households' problem, and then their distribution.
    pub fn find(budget: &Budget, progress: Progress) -> Result<Self, Error> {
        let households = Households::solve(budget, progress)?;
        let population = Population::stationary(&budget.grid, &budget.economy.careers, &households.rules);
        Ok(Self { households, population })
    }
}

impl Equilibrium {
    /// Finds the steady state. Parameters that have no meaning give [`Error::IllPosed`].
    pub fn solve(economy: &Economy, progress: Progress) -> Result<Self, Error> {
        let budget = Budget::new(economy)?;
        let solution = Solution::find(&budget, progress)?;
        Self::new(budget, solution)
    }

    /// The solution must be the one found for this budget.
    pub fn new(budget: Budget, Solution { households, population }: Solution) -> Result<Self, Error> {
        let accounts = Accounts::of(&budget, &households.rules, &population);
        let left = accounts.public_consumption();
        if left <= 0.0 {
            return Err(Error::NoPublicConsumption { ltv: budget.economy.ltv, left, bills: accounts.bills });
        }
        Ok(Self { budget, households, population, accounts })
    }

    /// What it is the steady state of.
    pub fn economy(&self) -> &Economy {
        &self.budget.economy
    }

    /// What households do in each state.
    pub fn rules(&self) -> &ByStatus<Rule> {
        &self.households.rules
    }

    /// The sum over households of a quantity of the state that each chooses.
    pub fn sum_chosen(&self, quantity: impl Fn(usize) -> f64) -> f64 {
        self.population.sum(|status, state| quantity(self.rules()[status].next(state)))
    }

    /// The share of households whose saving the top of the grid may be holding down.
    pub fn share_at_ceiling(&self) -> f64 {
        self.sum_chosen(|next| self.budget.grid.is_at_ceiling(next).into())
    }
}
