//! The kinds of parameter that only this model has.

use std::collections::BTreeMap;

use crate::scenario::kinds::Path;
use crate::scenario::{Alternative, Control, Kind};
use crate::series::Year;
use crate::series::bundled::countries;

/// The country of the paper, and of a link that names none.
pub const SWEDEN: &str = "sweden";
pub const OWN: &str = "own";

/// The key of a bundled country, or [`OWN`].
pub struct DataSet;

impl DataSet {
    fn alternatives() -> impl Iterator<Item = Alternative> {
        let listed = countries::listed().into_iter().map(|place| (place.key, place.name));
        listed.chain([(OWN, "My own data")]).map(|(key, label)| Alternative { key, label })
    }
}

impl Kind for DataSet {
    type Value = &'static str;

    fn default(&self) -> &'static str {
        SWEDEN
    }

    fn parse(&self, text: &str) -> Option<&'static str> {
        Self::alternatives().map(|alternative| alternative.key).find(|key| *key == text)
    }

    fn write(&self, key: &&'static str) -> String {
        (*key).to_owned()
    }

    fn allowed(&self) -> String {
        format!("a bundled country, such as {SWEDEN}, korea or united_states, or {OWN}")
    }

    fn control(&self) -> Control {
        Control::OneOf(Self::alternatives().collect())
    }
}

/// A percentage for each of some years: `2026:4,2027:3.5`. The default is none.
pub struct YearlyGrowth;

impl YearlyGrowth {
    /// A year's value is read as its first quarter's.
    const AS_PATH: Path = Path { limits: (-90.0, 1_000.0) };
}

impl Kind for YearlyGrowth {
    type Value = BTreeMap<Year, f64>;

    fn default(&self) -> Self::Value {
        BTreeMap::new()
    }

    fn parse(&self, text: &str) -> Option<Self::Value> {
        let path = Self::AS_PATH.parse(&text.replace(':', "Q1:"))?;
        Some(path.into_iter().map(|(quarter, growth)| (quarter.year(), growth)).collect())
    }

    fn write(&self, years: &Self::Value) -> String {
        years.iter().map(|(year, growth)| format!("{year}:{growth}")).collect::<Vec<_>>().join(",")
    }

    fn allowed(&self) -> String {
        let (min, max) = Self::AS_PATH.limits;
        format!("year:growth pairs as in 2026:4,2027:3.5, each year once, with values from {min} to {max}")
    }

    fn control(&self) -> Control {
        Control::Text { placeholder: "2026:4,2027:3.5" }
    }
}
