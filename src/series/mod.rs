//! Time series: periods, values, the bundled data and reading files.

pub mod bundled;
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod chow_lin;
mod dataset;
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod import;
mod period;
pub(crate) mod places;
pub(crate) mod publishers;
mod role;
pub(crate) mod screen;
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod spreadsheet;
mod values;

pub use dataset::Dataset;
pub use period::{NotAQuarter, Period, Quarter, Year};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use role::{Aggregation, Need, Role};
pub use values::Series;
