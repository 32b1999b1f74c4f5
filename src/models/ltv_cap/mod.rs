//! Loan-to-value caps with heterogeneous households, after Lee (2019).
//!
//! Households with risky earnings save in bonds and housing, and may borrow up to a cap on their house's
//! value. The model is calibrated to a country, the cap changes by surprise, and prices then clear markets
//! in every quarter on the way to the new steady state.
//!
//! ```
//! use debtlab::models::ltv_cap::*;
//!
//! let baseline = Baseline::calibrate(Setup::KOREA)?;
//! let experiment = Experiment { reform: Reform::PAPER, economy: Economy::Open, quarters: 120 };
//! let transition = Transition::solve(&baseline, experiment, &|_| ())?;
//! assert!((transition.path[0].terms.price - 0.9565).abs() < 1e-4);
//! # Ok::<(), Unsolved>(())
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
pub(crate) use declarations::country::link_for_country;
pub use economy::{
    Baseline, Economy, Error, Experiment, Gains, Income, Position, RateShock, Reform, Setup, SteadyState,
    Terms, Totals, Transition, Unsolved, Welfare,
};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use released::*;
pub(crate) use views::RULES;

use super::Engine;

/// Runs the model's links.
pub static ENGINE: Engine =
    Engine { spec: &SPEC, run: views::run, claims: claims::CLAIMS, benchmarks: benchmarks::BENCHMARKS };
