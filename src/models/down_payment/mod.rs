//! Saving for a down payment on an indivisible house, after Díaz-Giménez and Puch (1998).
//!
//! Households work, save, borrow against a house, retire and die. Policy fixes every price, so a steady
//! state takes one dynamic programme and one stationary distribution. docs/models/down-payment.md has the
//! method.
//!
//! ```
//! use debtlab::models::down_payment::{Economy, Equilibrium, OldLoans, Reform, Welfare};
//!
//! let spain = Economy::default();
//! let before = Equilibrium::solve(&spain, &|_| ())?;
//! let after = Equilibrium::solve(&spain.with_ltv(0.8), &|_| ())?;
//! assert!(after.accounts.ownership > before.accounts.ownership);
//! assert!(Welfare::of(&Reform::new(&before, &after, OldLoans::Kept)).overall().total() > 0.0);
//! # Ok::<(), debtlab::models::down_payment::Error>(())
//! ```

mod accounts;
mod budget;
mod choice;
pub(super) mod claims;
mod economy;
mod equilibrium;
mod error;
mod first_home;
mod grid;
mod household;
mod params;
mod population;
mod reform;
mod spec;
#[cfg(test)]
mod tests;
mod thresholds;
mod transition;
mod views;
mod welfare;

pub use accounts::Accounts;
pub use budget::Budget;
pub use economy::{
    Banks, ByStatus, Careers, Economy, Housing, PERIODS_A_YEAR, Policy, Preferences, Spacing, Status,
};
pub use equilibrium::{Equilibrium, Solution};
pub use error::Error;
pub use first_home::{FirstHome, YEARS_FOLLOWED};
pub use grid::{Block, Grid, MOST_STATES};
pub use household::{Households, Rule};
pub use population::Population;
pub use reform::{OldLoans, Reform};
pub use spec::SPEC;
pub use thresholds::Thresholds;
pub use transition::transition;
pub use welfare::{Gain, Welfare};

use super::{Benchmark, Engine, Timed};
use crate::run::Failure;

pub(crate) static RULES: &[super::Rule] = &[];

pub static ENGINE: Engine = Engine {
    spec: &SPEC,
    run: views::run,
    claims: claims::CLAIMS,
    benchmarks: &[Benchmark { name: "down-payment", prepare: first_experiment }],
};

/// Policy iteration on the paper's grid, checked by the value of a high earner who has nothing.
fn first_experiment() -> Result<Timed, Failure> {
    let budget = Budget::new(&Economy::default())?;
    Ok(Box::new(move || {
        Ok(Households::solve(&budget, &|_| ())?.rules[Status::HighWage].value[Grid::PENNILESS])
    }))
}
