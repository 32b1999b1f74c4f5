//! The published statistics that are built into the program, from `data/`.

pub(crate) mod countries;
pub(crate) mod files;
pub mod manifest;
pub(crate) mod records;

use std::sync::LazyLock;

use super::import::{self, ImportError, Options, quarterly::quarterly};
use super::{Aggregation, Dataset};

/// Series that come with the program.
#[derive(Clone)]
pub struct Bundle {
    /// The series, by the keys of their roles.
    pub data: Dataset,
    /// When the data was gathered, as a month or a day.
    pub vintage: String,
    /// The publishers, for the line beneath a chart.
    pub credit: String,
}

static SETS: LazyLock<Vec<manifest::Set>> = LazyLock::new(manifest::built_in);

/// The series behind the mortgage-default model's house prices and loan-to-value ratio.
const AMERICAN_HOUSING: [&str; 3] = ["USSTHPI", "HHMSDODNS", "HNOREMV"];

/// Sweden's series for the forecast.
pub fn sweden() -> Bundle {
    countries::bundle("sweden").unwrap_or_else(empty)
}

/// The series behind nine of the mortgage-default model's eleven observables, under their FRED codes.
pub fn united_states() -> Bundle {
    static BUNDLE: LazyLock<Option<Bundle>> =
        LazyLock::new(|| load("united_states", |key| !AMERICAN_HOUSING.contains(&key)));
    BUNDLE.clone().unwrap_or_else(empty)
}

/// [`united_states`] with house prices, mortgages and real estate, which give the other two observables.
pub fn united_states_in_full() -> Bundle {
    static BUNDLE: LazyLock<Option<Bundle>> = LazyLock::new(|| load("united_states", |_| true));
    BUNDLE.clone().unwrap_or_else(empty)
}

/// What a damaged file gives, which the models report and the test below catches.
fn empty() -> Bundle {
    Bundle { data: Dataset::default(), vintage: String::new(), credit: String::new() }
}

/// The wanted series of a set, with the vintage and the publishers of those alone.
fn load(name: &str, is_wanted: impl Fn(&str) -> bool) -> Option<Bundle> {
    let mut set = SETS.iter().find(|set| set.name == name)?.clone();
    let mut data = read(files::of(name)?.as_bytes()).ok()?;
    set.series.retain(|entry| is_wanted(&entry.key));
    data.quarterly.retain(|key, _| is_wanted(key));
    Some(Bundle { data, vintage: set.vintage(), credit: set.credit() })
}

/// The quarterly series of a file, under their own names.
pub fn read(file: &[u8]) -> Result<Dataset, ImportError> {
    let series = import::read(file, &Options::default())?.series;
    let named =
        series.iter().filter_map(|raw| Some((raw.name(), quarterly(raw, Aggregation::Mean).ok()?.series)));
    Ok(Dataset { quarterly: named.collect(), ..Dataset::default() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_file_holds_exactly_the_series_that_the_manifest_dates() {
        for set in manifest::built_in() {
            let bundle = load(&set.name, |_| true).unwrap();
            let mut listed: Vec<_> = set.shipped().map(|entry| entry.key.as_str()).collect();
            listed.sort_unstable();
            assert_eq!(bundle.data.keys().collect::<Vec<_>>(), listed);
            assert!(bundle.vintage.len() >= 7 && !bundle.credit.is_empty(), "{}", set.name);
        }
    }

    #[test]
    fn every_listed_country_has_debt() {
        let keys: Vec<_> = countries::listed().iter().map(|place| place.key).collect();
        assert_eq!(keys.len(), files::COUNTRIES.len(), "a country's code is not in series::places");
        assert!(["korea", "sweden", "united_states"].iter().all(|key| keys.contains(key)));
        assert!(keys.iter().all(|key| countries::bundle(key).unwrap().data.quarterly.contains_key("debt")));
        assert!(countries::bundle("atlantis").is_none());
    }

    #[test]
    fn the_housing_series_leave_the_nine_observables_alone() {
        let (nine, mut full) = (united_states(), united_states_in_full());
        assert!(AMERICAN_HOUSING.iter().all(|key| full.data.quarterly.remove(*key).is_some()));
        assert!(nine.data == full.data && nine.vintage <= full.vintage);
    }
}
