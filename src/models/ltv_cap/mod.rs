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

mod baseline;
mod benchmarks;
mod calibration;
pub(super) mod claims;
mod household;
mod jacobian;
mod markets;
mod params;
mod reform;
mod search;
mod space;
mod spec;
mod steady;
#[cfg(test)]
mod tests;
mod totals;
mod transition;
mod views;
mod welfare;

pub use baseline::{Baseline, Economy, LongRun};
pub use calibration::Setup;
pub use household::{Households, Portfolio, Preferences, Terms};
pub use reform::Reform;
pub use space::{Income, StateSpace};
pub use spec::SPEC;
pub use steady::SteadyState;
pub use totals::Totals;
pub use transition::{Experiment, Transition};
pub use welfare::{Gains, Position, Welfare};

use super::Engine;
use crate::numerics::roots::NoConvergence;

pub(crate) static RULES: &[super::Rule] = &[];

pub static ENGINE: Engine =
    Engine { spec: &SPEC, run: views::run, claims: claims::CLAIMS, benchmarks: benchmarks::BENCHMARKS };

/// Why there is no equilibrium to report.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Unsolved {
    #[error("households never move between the levels of productivity")]
    FrozenIncome,
    #[error("no preferences meet the targets ({0})")]
    Calibration(NoConvergence),
    #[error("without borrowing, a closed economy has no definite interest rate")]
    NoCredit,
    #[error("no steady state was found under the new cap ({0})")]
    LongRun(NoConvergence),
    #[error("the cap is still changing in quarter {needed}, after the last one solved")]
    HorizonTooShort { needed: usize },
    #[error("no path of prices clears markets ({0})")]
    Transition(NoConvergence),
    #[error("house prices fall so far that some households owe more than they own")]
    EquityWipedOut,
    #[error("lifetime utility could not be computed ({0})")]
    Welfare(NoConvergence),
}
