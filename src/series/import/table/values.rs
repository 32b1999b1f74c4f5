//! The numbers of a value line, under the decimal mark that the table shows it uses.

use super::axis::Axis;
use super::lines::Sorted;
use crate::series::import::cells::number::number;
use crate::series::import::collector::Collector;
use crate::series::import::grid::{Cell, Kind, Line};
use crate::series::import::{DecimalMark, ImportError, Question};

const FLAGS_NOTICE: &str =
    "A capital letter straight after a number was read as a quality flag, and ignored.";

/// How many cells can only have a decimal point, and how many a decimal comma.
fn evidence<'a>(cells: impl Iterator<Item = Cell<'a>>) -> (usize, usize) {
    cells.fold((0, 0), |(points, commas), cell| match cell.unflagged().unwrap_or(cell).kind {
        Kind::Marked(DecimalMark::Point) => (points + 1, commas),
        Kind::Marked(DecimalMark::Comma) => (points, commas + 1),
        _ => (points, commas),
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Missing,
    Number(f64),
    /// A remark or a fault, which depends on where in its series it stands.
    Text,
}

pub struct Marks {
    chosen: Option<DecimalMark>,
    /// What the table as a whole shows, if it agrees with itself.
    shown: Option<DecimalMark>,
    usual: Option<DecimalMark>,
}

impl Marks {
    pub fn of(tables: &[(Sorted, Axis)], chosen: Option<DecimalMark>, usual: Option<DecimalMark>) -> Self {
        let cells =
            tables.iter().flat_map(|(sorted, axis)| sorted.values.iter().flat_map(|&line| axis.cells(line)));
        let shown = match evidence(cells) {
            (1.., 0) => Some(DecimalMark::Point),
            (0, 1..) => Some(DecimalMark::Comma),
            _ => None,
        };
        Self { chosen, shown, usual }
    }

    /// A value for each position of the axis. The line's own evidence comes before the table's.
    pub fn read(
        &self,
        line: Line,
        axis: &Axis,
        collector: &mut Collector,
    ) -> Result<Vec<Reading>, ImportError> {
        let own = match evidence(axis.cells(line)) {
            (0, 0) => None,
            (points, commas) if points >= commas => Some(DecimalMark::Point),
            _ => Some(DecimalMark::Comma),
        };
        let mark = self.chosen.or(own).or(self.shown);
        let mut numbers = vec![Reading::Missing; axis.len()];
        for cell in axis.cells(line) {
            let cell = cell.unflagged().inspect(|_| collector.notice(FLAGS_NOTICE)).unwrap_or(cell);
            let spot = || line.spot(cell.at);
            let with = |mark| number(cell.text, mark).ok_or_else(|| ImportError::MixedMarks(spot()));
            numbers[cell.at - axis.first()] = Reading::Number(match (cell.kind, mark) {
                (Kind::Missing, _) => continue,
                (Kind::Text, _) if cell.text == "F" => {
                    collector.notice("“F” among numbers was read as a value too unreliable to publish.");
                    continue;
                }
                (Kind::Text, _) => {
                    numbers[cell.at - axis.first()] = Reading::Text;
                    continue;
                }
                (Kind::Number, _) => with(DecimalMark::Point)?,
                (_, Some(mark)) => with(mark)?,
                // Between commas, 1.234 is what it seems, but a quoted "1,234" comes from either convention.
                _ if self.usual == Some(DecimalMark::Point) && cell.text.contains('.') => {
                    with(DecimalMark::Point)?
                }
                _ => {
                    let (with_point, with_comma) = (with(DecimalMark::Point)?, with(DecimalMark::Comma)?);
                    let question = Question::DecimalMark { spot: spot(), with_point, with_comma };
                    return Err(ImportError::Ambiguous(question));
                }
            });
        }
        Ok(numbers)
    }
}
