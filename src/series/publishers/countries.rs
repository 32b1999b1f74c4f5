//! Many countries' series together, under keys such as `ES.debt`. It links no reader, so the page uses it.

use crate::series::import::RawSeries;
use crate::series::import::quarterly::assign;
use crate::series::places::{self, Place};
use crate::series::{Dataset, Quarter, Role, Series};

/// The one series that a country cannot do without.
pub(crate) const DEBT: &str = "debt";

/// One country's series, by the key of their role.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Country {
    pub place: &'static Place,
    pub data: Dataset,
}

pub(crate) fn key(place: &Place, role: &str) -> String {
    format!("{}.{role}", place.code)
}

/// The country and the role in a [`key`].
pub(crate) fn split(key: &str) -> Option<(&'static Place, &str)> {
    let (code, role) = key.split_once('.')?;
    Some((places::by_code(code).filter(|place| place.code == code)?, role))
}

/// The country and role of a series that has a [`key`] as its code, or as its whole name.
pub(crate) fn owner<'r>(series: &RawSeries, roles: &'r [Role]) -> Option<(&'static Place, &'r Role)> {
    let [label] = &series.labels[..] else { return None };
    let (place, key) = split(&label.code).or_else(|| split(&label.text))?;
    Some((place, roles.iter().find(|role| role.key == key)?))
}

/// The countries that have debt among these series, in the order of their names. Of two series for one
/// role, the later holds.
pub(crate) fn among<'a>(series: impl IntoIterator<Item = &'a RawSeries>, roles: &[Role]) -> Vec<Country> {
    let owned: Vec<_> = series.into_iter().filter_map(|raw| Some((owner(raw, roles)?, raw))).collect();
    let country = |place: &'static Place| {
        let mut data = Dataset::default();
        for ((_, role), raw) in owned.iter().filter(|((of, _), _)| *of == place) {
            // A series that is unusable is one that the country lacks.
            let _ = assign(&mut data, role, raw, role.aggregation);
        }
        Country::new(place, data)
    };
    places::ALL.iter().filter_map(country).collect()
}

/// All their series in one set, as a link carries them.
pub(crate) fn together(countries: &[Country]) -> Dataset {
    let mut all = Dataset::default();
    for Country { place, data } in countries {
        all.quarterly.extend(data.quarterly.iter().map(|(role, series)| (key(place, role), series.clone())));
    }
    all
}

/// Passes over the years in which debt rounds to nothing, as it does before a great inflation.
pub(crate) fn first_with_debt(debt: &Series) -> Quarter {
    debt.points().filter(|&(_, value)| value <= 0.0).last().map_or(debt.first(), |(at, _)| at + 1)
}

impl Country {
    /// `None` without debt. Quarters before debt starts are of no use, and would lengthen a link.
    fn new(place: &'static Place, mut data: Dataset) -> Option<Self> {
        let first = first_with_debt(data.quarterly.get(DEBT)?);
        let cut = |(key, series): (String, Series)| {
            Some((key, Series::new(first, first.through(series.last()).map(|at| series.get(at)))?))
        };
        data.quarterly = data.quarterly.into_iter().filter_map(cut).collect();
        data.quarterly.contains_key(DEBT).then_some(Self { place, data })
    }
}
