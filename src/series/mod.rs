//! Time series: periods, values, the bundled data and reading files.

pub mod bundled;
pub mod chow_lin;
mod dataset;
pub mod import;
mod period;
pub(crate) mod places;
pub(crate) mod publishers;
mod role;
pub(crate) mod screen;
pub mod spreadsheet;
mod values;

pub use dataset::Dataset;
pub use period::{NotAQuarter, Period, Quarter, Year};
pub use role::{Aggregation, Need, Role};
pub use values::Series;
