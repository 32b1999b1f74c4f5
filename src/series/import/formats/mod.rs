//! The file formats, told apart by their content and never by their names.

mod archive;
mod cube;
mod delimited;
mod encoding;
mod json;
mod pc_axis;
mod periods;
mod sdmx;
mod workbook;
mod xml;

use super::collector::Collector;
use super::{ImportError, Options, table};

pub fn read(bytes: &[u8], options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    match bytes {
        [b'P', b'K', 3, 4, ..] => archive::read_zip(bytes, options, collector),
        [0x1f, 0x8b, ..] => read_plain(&archive::gunzip(bytes)?, options, collector),
        _ => read_plain(bytes, options, collector),
    }
}

/// Anything but an archive.
fn read_plain(bytes: &[u8], options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let unsupported = |what: &str| Err(ImportError::Unsupported(what.to_owned()));
    match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => return workbook::read_xls(bytes, options, collector),
        [b'%', b'P', b'D', b'F', ..] => return unsupported("a PDF document"),
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, ..] => return unsupported("an archive within an archive"),
        _ => {}
    }
    let text = encoding::decode(bytes, options.encoding.as_deref(), collector)?;
    let start = text.trim_start();
    let is_control = |c: &char| c.is_control() && !c.is_whitespace();
    if start.chars().take(1_000).filter(is_control).count() > 30 {
        unsupported("not text")
    } else if start.starts_with("<?xml") || (start.starts_with('<') && start.trim_end().ends_with('>')) {
        let opening = start[..start.floor_char_boundary(1_000)].to_ascii_lowercase();
        if ["<html", "<!doctype html", "<table"].iter().any(|tag| opening.contains(tag)) {
            unsupported("a web page")
        } else {
            sdmx::xml::read(start, options, collector)
        }
    } else if let Some(text) = json::within(start) {
        json::read(text, options, collector)
    } else if pc_axis::is_pc_axis(start) {
        pc_axis::read(&text, options, collector)
    } else {
        let grid = delimited::grid(&text)?;
        drop(text);
        table::read(&grid, options, collector)
    }
}
