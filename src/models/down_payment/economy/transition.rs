//! The way from one steady state to the other: the old population, moved on by the new rules.
//!
//! Prices are fixed by policy and public consumption does not affect anyone's choices, so this is exact for
//! households. The goods market is another matter: a rush to buy can need more than the economy produces.

use super::{Accounts, Population, Reform};
use crate::numerics::Progress;

/// The accounts of each of the first `periods` periods under the new limit.
pub fn transition(reform: &Reform, periods: usize, progress: Progress) -> Vec<Accounts> {
    let Reform { budget, rules, .. } = reform;
    let careers = &budget.economy.careers;
    let (mut population, mut spare) = (reform.population(), Population::empty(&budget.grid));
    let one_period = |period: usize| {
        progress(period as f64 / periods as f64);
        let accounts = Accounts::of(budget, rules, &population);
        population.advance(careers, rules, &mut spare);
        population.add_births(careers);
        accounts
    };
    (0..periods).map(one_period).collect()
}
