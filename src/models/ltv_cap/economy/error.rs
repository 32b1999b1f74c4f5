//! Why an economy has no solution.

use crate::numerics::roots::NoConvergence;

/// Why there is no equilibrium to report.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Unsolved {
    /// Wages are too persistent for so few levels.
    #[error("households never move between the levels of productivity")]
    FrozenIncome,
    /// No preferences match the country, or [`Setup::check`](super::Setup::check) refuses it.
    #[error("no preferences meet the targets ({})", shortfall(.0, "`Setup::check`"))]
    Calibration(NoConvergence),
    /// The new cap is zero in a closed economy whose savers need borrowers.
    #[error("without borrowing, a closed economy has no definite interest rate")]
    NoCredit,
    /// The economy does not settle under the new cap, or that cap is not from zero up to one.
    #[error("no steady state was found under the new cap ({})", shortfall(.0, "`Experiment::check`"))]
    LongRun(NoConvergence),
    /// The reform outlasts the quarters that are solved.
    #[error("the cap is still changing in quarter {needed}, after the last one solved")]
    HorizonTooShort {
        /// The quarter of the last change.
        needed: usize,
    },
    /// Markets do not clear, or [`Experiment::check`](super::Experiment::check) refuses the experiment.
    #[error("no path of prices clears markets ({})", shortfall(.0, "`Experiment::check`"))]
    Transition(NoConvergence),
    /// The model has no default, so it cannot say what such households do.
    #[error("house prices fall so far that some households owe more than they own")]
    EquityWipedOut,
    /// The iteration for lifetime utility did not settle.
    #[error("lifetime utility could not be computed ({0})")]
    Welfare(NoConvergence),
}

fn shortfall(search: &NoConvergence, checker: &str) -> String {
    if *search == NoConvergence::UNSTARTED {
        format!("the search could not start; {checker} names any input that is out of range")
    } else {
        search.to_string()
    }
}

/// An input that the model cannot take, or else why there is no equilibrium.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input has no meaning, or would take too much memory.
    #[error("{input} cannot be {value}: it must be {allowed}")]
    OutOfRange {
        /// The field or the argument.
        input: &'static str,
        /// What it was.
        value: f64,
        /// What it may be, in words.
        allowed: &'static str,
    },
    /// More debt is asked for than the cap allows.
    #[error("debt cannot reach {bound} times a year's output, which is the cap times the value of housing")]
    DebtOutOfReach {
        /// What debt would be if everyone borrowed up to the cap, over a year's output.
        bound: f64,
    },
    /// A [`RateShock`](super::RateShock) was put to a closed economy.
    #[error("a closed economy sets its own interest rate, so a shock to it has no meaning")]
    ShockWhenClosed,
    /// The inputs are sound, and have no equilibrium that could be found.
    #[error(transparent)]
    Unsolved(#[from] Unsolved),
}
