//! Why an economy has no solution.

/// Why there is no steady state.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    /// A parameter has no meaning. The text says what is required.
    #[error("{0}")]
    IllPosed(&'static str),
    /// The grid would take too much time and memory.
    #[error("the grid has {states} states, and the limit is {limit}")]
    TooLarge {
        /// How many it would have.
        states: f64,
        /// How many it may have.
        limit: usize,
    },
    /// In some state no choice leaves anything to consume.
    #[error("a household with financial wealth {assets} and a house worth {house} has nothing to live on")]
    Destitute {
        /// Negative for a debt.
        assets: f64,
        /// Zero for a renter.
        house: f64,
    },
    /// Policy iteration did not end.
    #[error("choices still changed after {iterations} iterations, with a residual of {residual:e}")]
    NotConverged {
        /// How many were made.
        iterations: usize,
        /// The largest relative gap in Bellman's equation.
        residual: f64,
    },
    /// Households and banks use all that is produced.
    #[error("under a limit of {ltv}, households and banks leave {left} for public consumption")]
    NoPublicConsumption {
        /// The loan limit.
        ltv: f64,
        /// A yearly flow, at or below zero.
        left: f64,
        /// The government's debt to banks.
        bills: f64,
    },
}
