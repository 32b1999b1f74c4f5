//! The folder of data: reading it, and replacing its files all at once.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::run::Failure;
use crate::series::bundled::records::Listing;
use crate::series::places::{self, Place};
use crate::series::publishers::Feed;
use crate::series::{Series, bundled};

pub const MANIFEST: &str = "manifest.json";

pub struct Folder {
    pub stocks: Vec<Stock>,
    pub feeds: Vec<Feed>,
}

/// A data file with its entry in the manifest.
pub struct Stock {
    pub listing: Listing,
    pub columns: Columns,
    as_read: Columns,
}

type Columns = BTreeMap<String, Series>;

impl Folder {
    /// A folder may lack feeds, and a set that has no series yet may lack its file.
    pub fn open(dir: &Path) -> Result<Self, Failure> {
        let stock = |listing: Listing| {
            let path = file_of(dir, &listing);
            let is_shipped = listing.series.iter().any(|record| record.entry.vintage.is_some());
            let columns = match is_shipped || path.exists() {
                true => load(&path, |bytes| Ok(bundled::read(bytes)?.quarterly))?,
                false => Columns::new(),
            };
            Ok(Stock { listing, as_read: columns.clone(), columns })
        };
        let listings: Vec<Listing> = load(&dir.join(MANIFEST), |bytes| Ok(serde_json::from_slice(bytes)?))?;
        let feeds = Some(dir.join("feeds.json")).filter(|path| path.exists());
        Ok(Self {
            stocks: listings.into_iter().map(stock).collect::<Result<_, Failure>>()?,
            feeds: feeds
                .map_or(Ok(vec![]), |path| load(&path, |bytes| Ok(serde_json::from_slice(bytes)?)))?,
        })
    }
}

impl Stock {
    pub fn new(place: &Place) -> Self {
        let listing = Listing { name: place.key.into(), country: Some(place.code.into()), series: vec![] };
        Self { listing, columns: Columns::new(), as_read: Columns::new() }
    }

    pub fn place(&self) -> Option<&'static Place> {
        places::by_code(self.listing.country.as_ref()?)
    }

    fn csv(&self) -> String {
        let keys = self.listing.series.iter().map(|record| record.entry.key.as_str());
        let (keys, columns): (Vec<_>, Vec<_>) =
            keys.filter_map(|key| Some((key, self.columns.get(key)?))).unzip();
        let row = |at| {
            let cells = columns.iter().map(|series| series.get(at).map(|value| value.to_string()));
            format!("{at},{}\n", cells.map(Option::unwrap_or_default).collect::<Vec<_>>().join(","))
        };
        let span =
            columns.iter().map(|one| one.first()).min().zip(columns.iter().map(|one| one.last()).max());
        let rows: String = span.into_iter().flat_map(|(first, last)| first.through(last)).map(row).collect();
        format!("quarter,{}\n{rows}", keys.join(","))
    }
}

fn file_of(dir: &Path, listing: &Listing) -> PathBuf {
    dir.join(format!("{}.csv", listing.name))
}

fn load<T>(path: &Path, parse: impl Fn(&[u8]) -> Result<T, Box<dyn Error>>) -> Result<T, Failure> {
    fs::read(path).map_err(Into::into).and_then(|bytes| parse(&bytes)).map_err(|error| {
        Failure::new(
            format!("Cannot read {}: {error}.", path.display()),
            "Run this in the project's folder, or give --dir.",
        )
    })
}

/// Writes the files that have changed, and the manifest last.
pub fn write(dir: &Path, stocks: &[Stock]) -> Result<(), Failure> {
    let changed = stocks.iter().filter(|stock| stock.columns != stock.as_read);
    let mut files: Vec<_> = changed.map(|stock| (file_of(dir, &stock.listing), stock.csv())).collect();
    let listings = stocks.iter().map(|stock| &stock.listing).filter(|listing| !listing.series.is_empty());
    let manifest = serde_json::to_string_pretty(&listings.collect::<Vec<_>>()).map_err(unwritten)?;
    files.push((dir.join(MANIFEST), manifest + "\n"));
    replace(&files).map_err(unwritten)
}

fn unwritten(error: impl Error) -> Failure {
    Failure::new(
        format!("Cannot write the new data: {error}."),
        "The old data is unchanged. Check the folder's permissions and space.",
    )
}

/// Writes every file in full beside its place, and only then renames them all, which cannot leave one
/// half written. If a rename fails, those before it are undone.
fn replace(files: &[(PathBuf, String)]) -> io::Result<()> {
    let staged = |path: &Path| path.with_added_extension("new");
    let old = files.iter().map(|(path, _)| path.exists().then(|| fs::read(path)).transpose());
    let old: Vec<_> = old.collect::<Result<_, _>>()?;
    let stage = |path: &Path, bytes: &[u8]| {
        let mut file = File::create(staged(path))?;
        file.write_all(bytes).and_then(|()| file.sync_all())
    };
    let mut renamed = 0;
    let outcome = files.iter().try_for_each(|(path, text)| stage(path, text.as_bytes())).and_then(|()| {
        files.iter().try_for_each(|(path, _)| fs::rename(staged(path), path).map(|()| renamed += 1))
    });
    if outcome.is_err() {
        for (path, _) in files {
            // It may never have been made.
            let _ = fs::remove_file(staged(path));
        }
        for ((path, _), bytes) in files.iter().zip(&old).take(renamed) {
            match bytes {
                Some(bytes) => stage(path, bytes).and_then(|()| fs::rename(staged(path), path))?,
                None => fs::remove_file(path)?,
            }
        }
    }
    outcome
}
