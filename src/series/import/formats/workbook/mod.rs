//! Spreadsheets. Every sheet is read as a table of its own.

mod excel;
mod open_document;
mod records;

pub use excel::{read_xls, read_xlsb, read_xlsx};
pub use open_document::read_ods;
pub use records::{TRUSTED_PARTS, check_records};

use crate::series::import::collector::Collector;
use crate::series::import::grid::Grid;
use crate::series::import::limits::Limit;
use crate::series::import::{ImportError, Options, table};

fn damaged(error: impl std::fmt::Display) -> ImportError {
    ImportError::damaged("workbook", error)
}

/// The limit on text holds for all sheets together, since each can repeat one long string.
fn read_sheets(
    names: &[String],
    options: &Options,
    collector: &mut Collector,
    mut grid: impl FnMut(usize) -> Result<Grid, ImportError>,
) -> Result<(), ImportError> {
    let mut bytes = 0;
    collector.parts(names, |index, collector| {
        let grid = grid(index)?;
        bytes += grid.ids();
        Limit::TextBytes.check(bytes)?;
        table::read(&grid, options, collector)
    })
}
