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

mod benchmarks;
pub(super) mod claims;
mod declarations;
mod economy;
mod released;
#[cfg(test)]
mod tests;
mod views;

pub use declarations::SPEC;
pub use economy::{
    Accounts, Banks, Careers, Economy, Equilibrium, Error, FirstHome, Gain, Housing, OldLoans,
    PERIODS_A_YEAR, Policy, Preferences, Reform, Spacing, Welfare, transition,
};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use released::*;
pub(crate) use views::RULES;

use super::Engine;

/// Runs the model's links.
pub static ENGINE: Engine =
    Engine { spec: &SPEC, run: views::run, claims: claims::CLAIMS, benchmarks: benchmarks::BENCHMARKS };
