//! Why an economy has no solution.

use crate::numerics::kalman::FilterError;
use crate::numerics::perturbation::{NoPath, NoSolution};

/// Why the parameters give no balanced growth path.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum NoSteadyState {
    /// `betab` is not below `beta`.
    #[error("borrowers are no less patient than savers")]
    NobodyBorrows,
    /// Foreclosure is too cheap beside the spread of house values.
    #[error("no default threshold balances the cost of foreclosure against the gain from borrowing")]
    NoThreshold,
    /// `mu_h`, `mu_l` and `mu_b` add up to 1 or more.
    #[error("capital, land and materials leave no share for labour in building")]
    NoBuilders,
    /// A house would be worth an infinite amount.
    #[error("house prices grow faster than the future is discounted")]
    UnboundedHousePrice,
    /// `eps` or `epsb` is too high.
    #[error("habits outrun the growth of consumption")]
    HabitsTooStrong,
    /// Names a quantity that must be positive, or an input that is outside the limits which links have.
    #[error("{0} is not positive")]
    NotPositive(&'static str),
}

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Unsolvable {
    /// An input is out of range, or the economy has no growth path to return to.
    #[error("no steady state: {0}")]
    SteadyState(#[from] NoSteadyState),
    /// No solution is stable, or many are.
    #[error(transparent)]
    Dynamics(#[from] NoSolution),
    /// The shock is too large for the exact path to be found.
    #[error(transparent)]
    Path(#[from] NoPath),
    /// The data have no likelihood.
    #[error(transparent)]
    Filter(#[from] FilterError),
}
