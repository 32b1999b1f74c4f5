//! Why an economy has no solution.

use crate::numerics::roots::NoConvergence;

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
