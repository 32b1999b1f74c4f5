//! The records of an xlsb part, checked before calamine reads them. It takes some of their lengths on trust, and
//! in the browser a panic cannot be caught.

use super::damaged;
use crate::series::import::ImportError;

/// The parts in which that happens.
pub const TRUSTED_PARTS: [&str; 2] = ["xl/styles.bin", "xl/sharedStrings.bin"];
/// Kinds of record in [MS-XLSB], and the bytes that are read of each: a shared string, a number format, a cell
/// format, and the counts of those three.
const LEAST_BYTES: [(usize, usize); 6] = [(0x13, 5), (0x2c, 6), (0x2f, 4), (0x9f, 8), (0x267, 4), (0x269, 4)];

pub fn check_records(mut part: &[u8]) -> Result<(), ImportError> {
    while !part.is_empty() {
        let header = number(&mut part, 2).zip(number(&mut part, 4));
        let is_whole = |&(kind, length): &(usize, usize)| {
            LEAST_BYTES.iter().all(|&(known, least)| known != kind || length >= least)
        };
        part = header
            .filter(is_whole)
            .and_then(|(_, length)| part.get(length..))
            .ok_or_else(|| damaged("a record is cut off"))?;
    }
    Ok(())
}

/// Seven bits a byte, the lowest first, with the eighth set while more follow.
fn number(bytes: &mut &[u8], most: usize) -> Option<usize> {
    let mut value = 0;
    for place in 0..most {
        let byte = *bytes.split_off_first()?;
        value |= usize::from(byte & 0x7f) << (7 * place);
        if byte < 0x80 {
            break;
        }
    }
    Some(value)
}
