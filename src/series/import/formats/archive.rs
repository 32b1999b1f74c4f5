//! Zip and gzip files. What they unpack to is counted as it comes, since a header can lie.

use std::io::{self, Cursor, Read};

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use zip::ZipArchive;

use super::{read_plain, workbook};
use crate::series::import::collector::Collector;
use crate::series::import::limits::Limit;
use crate::series::import::{ImportError, Options};

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

fn damaged(error: impl std::fmt::Display) -> ImportError {
    ImportError::damaged("workbook or archive", error)
}

/// A workbook, or text files packed together.
pub fn read_zip(bytes: &[u8], options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    Limit::Parts.check(archive.len() / 4)?;
    let has = |name| archive.index_for_name(name).is_some();
    if has("xl/workbook.bin") {
        check_size(&mut archive, Limit::WorkbookBytes)?;
        for name in workbook::TRUSTED_PARTS {
            let mut part = vec![];
            if let Ok(mut entry) = archive.by_name(name) {
                entry.read_to_end(&mut part).map_err(damaged)?;
            }
            workbook::check_records(&part)?;
        }
        return workbook::read_xlsb(bytes, options, collector);
    }
    if has("mimetype") && has("content.xml") {
        check_size(&mut archive, Limit::WorkbookBytes)?;
        let content =
            io::read_to_string(archive.by_name("content.xml").map_err(damaged)?).map_err(damaged)?;
        return workbook::read_ods(&content, options, collector);
    }
    if has("[Content_Types].xml") || has("xl/workbook.xml") {
        check_size(&mut archive, Limit::WorkbookBytes)?;
        return workbook::read_xlsx(bytes, options, collector);
    }
    let names = check_size(&mut archive, Limit::FileBytes)?;
    collector.parts(&names, |index, collector| {
        let mut content = vec![];
        archive.by_index(index).map_err(damaged)?.read_to_end(&mut content).map_err(damaged)?;
        read_plain(&content, options, collector)
    })
}

/// Gives the names of the entries, if together they are within the limit and of the size they claim.
fn check_size(archive: &mut Archive, limit: Limit) -> Result<Vec<String>, ImportError> {
    limit.check(archive.decompressed_size().unwrap_or(0))?;
    let (mut names, mut total) = (vec![], 0_u64);
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let size = entry.size();
        total = total.saturating_add(size);
        limit.check(total)?;
        names.push(String::from_utf8_lossy(entry.name_raw()).into_owned());
        if io::copy(&mut entry.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    Ok(names)
}

/// The content of a gzip file of one member (RFC 1952).
pub fn gunzip(bytes: &[u8]) -> Result<Vec<u8>, ImportError> {
    let cut_off = || damaged("it is cut off or corrupt");
    let (body, size) = gzip_body(bytes).ok_or_else(cut_off)?;
    let content =
        decompress_to_vec_with_limit(body, Limit::FileBytes.most()).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => ImportError::TooLarge(Limit::FileBytes),
            _ => cut_off(),
        })?;
    if content.len() as u32 == size { Ok(content) } else { Err(cut_off()) }
}

/// The deflated data, and the size that the trailer gives for it.
fn gzip_body(bytes: &[u8]) -> Option<(&[u8], u32)> {
    const CHECKSUM: u8 = 2;
    const EXTRA: u8 = 4;
    const NAME: u8 = 8;
    const COMMENT: u8 = 16;
    let (flags, (mut rest, size)) = (*bytes.get(3)?, bytes.get(10..)?.split_last_chunk()?);
    if flags & EXTRA != 0 {
        rest = rest.get(2 + usize::from(u16::from_le_bytes(*rest.first_chunk()?))..)?;
    }
    for _ in [NAME, COMMENT].iter().filter(|&flag| flags & flag != 0) {
        rest = &rest[rest.iter().position(|&byte| byte == 0)? + 1..];
    }
    Some((rest.get(if flags & CHECKSUM == 0 { 0 } else { 2 }..)?, u32::from_le_bytes(*size)))
}
