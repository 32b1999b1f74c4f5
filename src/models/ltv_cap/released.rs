//! The machinery, under the paths that it was released with.

pub use super::economy::{Households, LongRun, Portfolio, Preferences, StateSpace};
