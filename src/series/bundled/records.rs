//! The manifest in full: [`manifest`](super::manifest)'s entries with what the refresh and the credits
//! need besides.

use std::ops::Not;

use serde::{Deserialize, Serialize};

use super::files;
use super::manifest::{Entry, Set, Source};

/// One file in `data/`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Listing {
    pub name: String,
    /// The two-letter code of the country whose forecast runs on it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub country: Option<String>,
    pub series: Vec<Record>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Record {
    #[serde(flatten)]
    pub entry: Entry,
    /// A language model copied the figures from public copies of the tables. A download ends that.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub transcribed: bool,
    #[serde(flatten)]
    pub route: Route,
}

/// How a series is refreshed, where asking its source is not all there is to it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Route {
    /// The publisher has no service that works without a key, so the refresh passes it over.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub by_hand: bool,
    /// The id of the feed in `data/feeds.json` that it is taken from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feed: Option<String>,
    /// What to multiply by: 0.25 makes a quarter's flow of one at an annual rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scale: Option<f64>,
    /// Finds what stands for `{table}` in the source's address.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub search: Option<Search>,
    /// Asked when the source fails, or needs a key that the user has not given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fallback: Option<Source>,
}

/// A search of a PxWeb 2 database for a quarterly table.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Search {
    pub address: String,
    /// The id of a folder that holds the table.
    pub folder: String,
}

/// The manifest as the page shows it, with a copy's origin stated after its terms.
pub(crate) fn for_readers() -> Vec<Set> {
    let entry = |Record { mut entry, transcribed, .. }| {
        if transcribed {
            entry.licence += ". Model-transcribed: a language model copied the figures from public copies of \
                              the publisher's tables, so check any that you quote";
        }
        entry
    };
    let listings: Vec<Listing> = serde_json::from_str(files::MANIFEST).unwrap_or_default();
    let set = |Listing { name, series, .. }| Set { name, series: series.into_iter().map(entry).collect() };
    listings.into_iter().map(set).collect()
}
