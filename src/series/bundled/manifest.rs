//! Where each bundled series comes from: `data/manifest.json`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// What FRED's terms ask every program that uses its service to show.
pub(crate) const FRED_NOTICE: &str = "This product uses the FRED® API but is not endorsed or certified by the Federal Reserve Bank of St. Louis.";

/// The series of one file in `data/`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Set {
    /// The file's name, without `.csv`.
    pub name: String,
    pub series: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// The column's name, and the key of its role.
    pub key: String,
    pub title: String,
    pub publisher: String,
    pub licence: String,
    /// When it was gathered. `None` until an update has added it.
    pub vintage: Option<String>,
    pub source: Source,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Source {
    /// An address that returns a file of one series.
    File { address: String },
    /// The same, once the user's key is added to the address.
    Fred { address: String },
    /// A PxWeb table, with the one value to take of each variable, or `*` for all.
    PxWeb { address: String, select: BTreeMap<String, String> },
    /// One series as a percentage of another, which is summed over so many quarters. Both are listed earlier.
    Percentage { of: String, over: String, quarters: u8 },
}

pub fn built_in() -> Vec<Set> {
    serde_json::from_str(super::files::MANIFEST).unwrap_or_default()
}

impl Set {
    /// The series that the file holds.
    pub fn shipped(&self) -> impl Iterator<Item = &Entry> {
        self.series.iter().filter(|entry| entry.vintage.is_some())
    }

    /// That of the newest series.
    pub fn vintage(&self) -> String {
        self.shipped().filter_map(|entry| entry.vintage.clone()).max().unwrap_or_default()
    }

    pub fn credit(&self) -> String {
        let mut publishers = vec![];
        for entry in self.shipped() {
            if !publishers.contains(&entry.publisher.as_str()) {
                publishers.push(&entry.publisher);
            }
        }
        let last = publishers.pop().unwrap_or_default();
        if publishers.is_empty() { last.to_owned() } else { format!("{} and {last}", publishers.join(", ")) }
    }
}

impl Source {
    pub fn address(&self) -> Option<&str> {
        match self {
            Self::File { address } | Self::Fred { address } | Self::PxWeb { address, .. } => Some(address),
            Self::Percentage { .. } => None,
        }
    }
}
