//! The machinery, under the paths that it was released with.

pub use super::economy::{
    Block, Budget, ByStatus, Grid, Households, MOST_STATES, Population, Rule, Solution, Status, Thresholds,
    YEARS_FOLLOWED,
};
