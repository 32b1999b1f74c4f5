//! Where each bundled series comes from: `data/manifest.json`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// What FRED's terms ask every program that uses its service to show.
#[cfg(any(not(target_arch = "wasm32"), feature = "page"))]
pub(crate) const FRED_NOTICE: &str = "This product uses the FRED® API but is not endorsed or certified by the Federal Reserve Bank of St. Louis.";

/// The series of one file in `data/`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Set {
    /// The file's name, without `.csv`.
    pub name: String,
    /// One for each column, and for each that a refresh would add.
    pub series: Vec<Entry>,
}

/// One series, and where it is published.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// The column's name, and the key of its role.
    pub key: String,
    /// What it measures, with its unit.
    pub title: String,
    /// Who is credited with it.
    pub publisher: String,
    /// The terms on which it is bundled.
    pub licence: String,
    /// When it was gathered. `None` until an update has added it.
    pub vintage: Option<String>,
    /// Where a refresh gets it.
    pub source: Source,
}

/// A way to get a series.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Source {
    /// An address that returns a file of one series.
    File {
        /// Where to ask.
        address: String,
    },
    /// The same, once the user's key is added to the address.
    Fred {
        /// Where to ask, without the key.
        address: String,
    },
    /// A PxWeb table, with the one value to take of each variable, or `*` for all.
    PxWeb {
        /// The table's address.
        address: String,
        /// The code of the value to take, by the code of its variable.
        select: BTreeMap<String, String>,
    },
    /// One series as a percentage of another, which is summed over so many quarters. Both are listed earlier.
    Percentage {
        /// The key of the numerator.
        of: String,
        /// The key of the denominator.
        over: String,
        /// How many quarters of the denominator are summed.
        quarters: u8,
    },
}

/// The manifest that this program was built with.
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

    /// The publishers, as a list in words.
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
    /// `None` for a series that is worked out from others.
    pub fn address(&self) -> Option<&str> {
        match self {
            Self::File { address } | Self::Fred { address } | Self::PxWeb { address, .. } => Some(address),
            Self::Percentage { .. } => None,
        }
    }
}
