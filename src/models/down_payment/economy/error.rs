//! Why an economy has no solution.

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    IllPosed(&'static str),
    #[error("the grid has {states} states, and the limit is {limit}")]
    TooLarge { states: f64, limit: usize },
    #[error("a household with financial wealth {assets} and a house worth {house} has nothing to live on")]
    Destitute { assets: f64, house: f64 },
    #[error("choices still changed after {iterations} iterations, with a residual of {residual:e}")]
    NotConverged { iterations: usize, residual: f64 },
    /// `left` is a yearly flow, and `bills` the government's debt to banks.
    #[error("under a limit of {ltv}, households and banks leave {left} for public consumption")]
    NoPublicConsumption { ltv: f64, left: f64, bills: f64 },
}
