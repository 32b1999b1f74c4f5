//! Reading files as statistical offices export them, and giving their series to a model.
//!
//! [`read`] tells the format from the content. Delimited text, workbooks and JSON records become a grid
//! whose layout is then worked out; PC-Axis, JSON-stat and SDMX declare theirs. What a file leaves open comes
//! back as a [`Question`], and what was inferred is listed in the notices.
//!
//! ```
//! use debtlab::series::import::{Options, read};
//!
//! let file = read("kvartal;skuld\n2015K2;1 204,5\n2015K1;..\n".as_bytes(), &Options::default())?;
//! let points: Vec<_> = file.series[0].points().map(|(time, value)| (time.to_string(), value)).collect();
//! assert_eq!(points, [("2015Q1".to_owned(), None), ("2015Q2".to_owned(), Some(1204.5))]);
//! # Ok::<(), debtlab::series::import::ImportError>(())
//! ```

mod cells;
mod collector;
mod error;
mod formats;
mod grid;
mod job;
pub mod kept;
pub mod limits;
pub mod mapping;
mod obstacle;
mod options;
pub mod quarterly;
mod raw;
mod table;
#[cfg(test)]
mod tests;
mod time;

pub use error::{ImportError, Spot};
pub use job::{Request, Response, answer};
pub use options::{DateOrder, DecimalMark, Options, Question};
pub use raw::{Imported, Label, RawSeries};
pub use time::{Frequency, Time};

use collector::Collector;
use limits::Limit;

/// Every series in a file.
pub fn read(bytes: &[u8], options: &Options) -> Result<Imported, ImportError> {
    Limit::FileBytes.check(bytes.len())?;
    let mut collector = Collector::default();
    formats::read(bytes, options, &mut collector)?;
    collector.finish()
}
