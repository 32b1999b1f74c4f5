//! Excel's three formats. Cells are streamed where calamine allows it, because its ranges are dense: two cells in
//! opposite corners of a sheet would ask for 500 GB.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{
    Cell, Data, DataRef, ExcelDateTime, Reader, Sheet, SheetType, Xls, XlsError, XlsOptions, Xlsb, Xlsx,
};

use super::{damaged, read_sheets};
use crate::series::import::collector::Collector;
use crate::series::import::grid::Grid;
use crate::series::import::limits::Limit;
use crate::series::import::{ImportError, Options};

/// The spreadsheet's count of days at the end of the year 9999.
const LAST_DAY: f64 = 2_958_465.0;
/// The area that an xls file's sheets may cover, blanks included: so many cells, and 8 more for each byte.
const FREE_AREA: usize = 4_000_000;

fn names(sheets: &[Sheet]) -> Vec<String> {
    sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).map(|sheet| sheet.name.clone()).collect()
}

/// For damage that makes calamine panic, and that no check before it has foreseen.
fn guarded<T>(read: impl FnOnce() -> T) -> Result<T, ImportError> {
    catch_unwind(AssertUnwindSafe(read)).map_err(|_| damaged("a record is shorter than its kind must be"))
}

pub fn read_xlsx(bytes: &[u8], options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = names(workbook.sheets_metadata());
    read_sheets(&names, options, collector, |index| {
        let mut cells = workbook.worksheet_cells_reader(&names[index]).map_err(damaged)?;
        streamed(|| cells.next_cell().map_err(damaged))
    })
}

pub fn read_xlsb(bytes: &[u8], options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let mut workbook = guarded(|| Xlsb::new(Cursor::new(bytes)))?.map_err(damaged)?;
    let names = names(workbook.sheets_metadata());
    read_sheets(&names, options, collector, |index| {
        guarded(|| {
            let mut cells = workbook.worksheet_cells_reader(&names[index]).map_err(damaged)?;
            streamed(|| cells.next_cell().map_err(damaged))
        })?
    })
}

pub fn read_xls(bytes: &[u8], options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let mut bounds = XlsOptions::default();
    bounds.max_cells = Limit::Cells.most().min(FREE_AREA + 8 * bytes.len());
    let locked = || ImportError::Unsupported("a workbook with a password".to_owned());
    // A newer workbook with a password is wrapped in the old container, under this name.
    let wrapper: Vec<_> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut workbook =
        guarded(|| Xls::new_with_options(Cursor::new(bytes), bounds))?.map_err(|error| match error {
            XlsError::Password => locked(),
            XlsError::CellLimitExceeded { requested, .. } if requested > Limit::Cells.most() => {
                ImportError::TooLarge(Limit::Cells)
            }
            XlsError::CellLimitExceeded { .. } => damaged("a few cells lie far outside its tables"),
            _ if bytes.windows(wrapper.len()).any(|name| name == wrapper) => locked(),
            _ => damaged(error),
        })?;
    let names = names(workbook.sheets_metadata());
    read_sheets(&names, options, collector, |index| {
        let range = workbook.worksheet_range(&names[index]).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut cells = range
            .used_cells()
            .map(|(row, column, value)| Cell::new((top + row as u32, left + column as u32), borrowed(value)));
        streamed(|| Ok(cells.next()))
    })
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Int(value) => DataRef::Int(*value),
        Data::Float(value) => DataRef::Float(*value),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => DataRef::SharedString(text),
        Data::Bool(value) => DataRef::Bool(*value),
        Data::DateTime(date) => DataRef::DateTime(*date),
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::Empty => DataRef::Empty,
    }
}

fn streamed<'a>(
    mut next: impl FnMut() -> Result<Option<Cell<DataRef<'a>>>, ImportError>,
) -> Result<Grid, ImportError> {
    let mut grid = Grid::default();
    let is_date = |date: &ExcelDateTime| date.is_datetime() && (1.0..=LAST_DAY).contains(&date.as_f64());
    while let Some(cell) = next()? {
        let (row, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
        match cell.get_value() {
            DataRef::Empty => Ok(()),
            DataRef::Int(value) => grid.push_number(row, column, *value as f64),
            DataRef::Float(value) => grid.push_number(row, column, *value),
            DataRef::SharedString(text) => grid.push(row, column, text),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                grid.push(row, column, text)
            }
            DataRef::DateTime(date) if is_date(date) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                grid.push(row, column, &format!("{year:04}-{month:02}-{day:02}"))
            }
            DataRef::DateTime(other) => grid.push_number(row, column, other.as_f64()),
            DataRef::Bool(value) => grid.push(row, column, &value.to_string()),
            DataRef::Error(_) => grid.push(row, column, "#N/A"),
        }?;
    }
    Ok(grid)
}
