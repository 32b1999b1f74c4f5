//! The countries that the forecast has data for. Each is a file in `data/` and an entry in the manifest,
//! and its columns are named as the forecast's roles are.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::manifest::Set;
use super::{Bundle, SETS, files, load};
use crate::series::places::{self, Place};

/// In the order of their names. It touches no data, so the page may call it.
pub(crate) fn listed() -> Vec<&'static Place> {
    places::ALL.iter().filter(|place| set_of(place).is_some()).collect()
}

/// A country's data, by its key. `None` if it is not listed, or if a browser cannot fetch it just now.
pub(crate) fn bundle(key: &str) -> Option<Bundle> {
    static READ: Mutex<BTreeMap<&str, Bundle>> = Mutex::new(BTreeMap::new());
    let set = set_of(places::by_key(key)?)?;
    let mut read = READ.lock().unwrap_or_else(PoisonError::into_inner);
    if !read.contains_key(set) {
        read.insert(set, load(set, |_| true)?);
    }
    read.get(set).cloned()
}

/// The name of its file and of its entry in the manifest.
pub(crate) fn set_of(place: &Place) -> Option<&'static str> {
    files::COUNTRIES.iter().find(|(code, _)| *code == place.code).map(|&(_, set)| set)
}

/// The publishers behind the countries' debt, house prices and GDP, for the line beneath a chart of them all.
pub(crate) fn credit() -> String {
    let sets = SETS.iter().filter(|set| files::COUNTRIES.iter().any(|(_, name)| *name == set.name));
    let series =
        sets.flat_map(Set::shipped).filter(|entry| ["debt", "house_prices", "gdp"].contains(&&*entry.key));
    Set { series: series.cloned().collect(), ..Set::default() }.credit()
}
