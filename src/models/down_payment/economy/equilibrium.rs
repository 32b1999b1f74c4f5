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
    pub households: Households,
    pub population: Population,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Equilibrium {
    pub budget: Budget,
    pub households: Households,
    pub population: Population,
    /// Public consumption is positive.
    pub accounts: Accounts,
}

impl Solution {
    pub fn find(budget: &Budget, progress: Progress) -> Result<Self, Error> {
        let households = Households::solve(budget, progress)?;
        let population = Population::stationary(&budget.grid, &budget.economy.careers, &households.rules);
        Ok(Self { households, population })
    }
}

impl Equilibrium {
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

    pub fn economy(&self) -> &Economy {
        &self.budget.economy
    }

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
