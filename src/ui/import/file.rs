//! A file that the user has brought.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::series::import::{Imported, Options, mapping};
use crate::series::publishers::countries;

/// A file's bytes, with the answers given so far.
#[derive(Clone)]
pub struct Upload {
    pub name: String,
    pub bytes: Arc<[u8]>,
    pub options: Options,
}

pub struct File {
    pub name: String,
    pub imported: Imported,
    /// One a series, for the search box.
    pub searchable: Vec<String>,
    /// Held while the page is open if the encoding was guessed, so that another can be tried.
    pub upload: Option<Upload>,
    /// A series suggested from a table of several countries would be a random country's.
    pub has_many_countries: bool,
}

impl File {
    pub fn new(name: String, imported: Imported, upload: Option<Upload>) -> Arc<Self> {
        let searchable = imported.series.iter().map(|series| mapping::searchable(&series.name())).collect();
        let codes: BTreeSet<_> =
            imported.series.iter().filter_map(countries::coded).map(|(place, _)| place.code).collect();
        Arc::new(Self { name, imported, searchable, upload, has_many_countries: codes.len() > 1 })
    }
}
