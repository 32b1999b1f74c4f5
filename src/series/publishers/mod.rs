//! The tables in which the BIS, the OECD and the ECB publish one series for many countries.
//!
//! `data/feeds.json` declares each [`Feed`]: where to ask for it, and the publisher's codes that pick it
//! out of a table. The refresh reads the services' replies by those declarations, and [`read`] finds the
//! same series in files that the user brings.

#[cfg_attr(
    all(target_arch = "wasm32", not(feature = "page")),
    expect(dead_code, reason = "the page uses more")
)]
pub(crate) mod countries;
mod feed;
mod sdmx;
#[cfg(test)]
mod tests;

use std::io::{Cursor, Read};

use zip::ZipArchive;

pub(crate) use feed::Feed;
pub(crate) use sdmx::{Found, pick};

use super::Quarter;
use super::import::limits::Limit;
use super::import::{self, Frequency, ImportError, Imported, Label, Options, RawSeries, Time};

/// The series of any feed that a file holds, coded as [`countries::key`] writes them. There may be none.
pub(crate) fn recognise(bytes: &[u8]) -> Result<Imported, ImportError> {
    Limit::FileBytes.check(bytes.len())?;
    let (feeds, mut known) = (Feed::built_in(), Imported::default());
    for_each_table(bytes, |table| {
        let feeds: Vec<_> = feeds.iter().filter(|feed| feed.may_be_in(table)).collect();
        match pick(table, &feeds) {
            Ok(found) => known.series.extend(found.iter().map(labelled)),
            Err(fault) => known.notices.push(format!("No countries were taken from it, since {fault}.")),
        }
    });
    Ok(known)
}

/// What [`import::read`] gives, followed by what [`recognise`] does.
pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Imported, ImportError> {
    let mut known = recognise(bytes)?;
    match import::read(bytes, options) {
        Ok(mut imported) => {
            imported.series.append(&mut known.series);
            imported.notices.append(&mut known.notices);
            Ok(imported)
        }
        Err(error) if known.series.is_empty() => Err(error),
        Err(_) => Ok(known),
    }
}

/// The file itself, or the CSV files in it: the BIS's bulk downloads are zipped.
fn for_each_table(bytes: &[u8], mut take: impl FnMut(&[u8])) {
    let archive = bytes.starts_with(b"PK").then(|| ZipArchive::new(Cursor::new(bytes)).ok());
    let Some(mut archive) = archive.flatten() else { return take(bytes) };
    let mut room = Limit::FileBytes.most() as u64;
    for index in 0..archive.len() {
        let Ok(entry) = archive.by_index(index) else { return };
        if entry.name_raw().to_ascii_lowercase().ends_with(b".csv") {
            let mut table = vec![];
            match entry.take(room).read_to_end(&mut table) {
                Ok(size) if (size as u64) < room => room -= size as u64,
                _ => return,
            }
            take(&table);
        }
    }
}

fn labelled(Found { feed, place, series }: &Found) -> RawSeries {
    let label = Label {
        text: format!("{}: {} ({})", place.name, feed.title, feed.publisher),
        code: countries::key(place, &feed.key),
    };
    let start = Quarter::new(0, 1);
    let points = series
        .points()
        .map(|(at, value)| (Time { frequency: Frequency::Quarterly, index: at - start }, Some(value)));
    RawSeries::new(vec![label], Frequency::Quarterly, &points.collect::<Vec<_>>())
}
