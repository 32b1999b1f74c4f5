//! The files of `data/`. The command line has them all built in. A browser's worker has only those that
//! the home page runs on, and fetches the other countries, as one file, when it first needs one.

use std::collections::BTreeMap;
use std::sync::OnceLock;

/// Each country's code, and the name of its set.
pub const COUNTRIES: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/countries.rs"));
pub const MANIFEST: &str = include_str!("../../../data/manifest.json");
/// Each set's name, and its file. `build.rs` makes both lists from the manifest.
static BUILT_IN: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/files.rs"));

static FETCH: OnceLock<fn() -> Option<String>> = OnceLock::new();

/// `fetch` gives a JSON object of each file's text by the name of its set.
#[cfg(all(target_arch = "wasm32", feature = "worker"))]
pub fn fetch_with(fetch: fn() -> Option<String>) {
    FETCH.get_or_init(|| fetch);
}

/// A fetch that fails is tried again at the next call.
pub fn of(set: &str) -> Option<&'static str> {
    static FETCHED: OnceLock<BTreeMap<String, String>> = OnceLock::new();
    if let Some((_, file)) = BUILT_IN.iter().find(|(name, _)| *name == set) {
        return Some(file);
    }
    if FETCHED.get().is_none() {
        let files = serde_json::from_str(&FETCH.get()?()?).ok()?;
        FETCHED.get_or_init(|| files);
    }
    FETCHED.get()?.get(set).map(String::as_str)
}
