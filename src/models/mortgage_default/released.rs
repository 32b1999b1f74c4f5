//! Where these modules stood in the first release.

pub use super::economy::{crisis, moments, relief};
pub use super::inference::published;
