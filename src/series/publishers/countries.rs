//! Many countries' series together, under keys such as `ES.debt`. It links no reader, so the page uses it.

use std::collections::BTreeMap;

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
pub(crate) fn coded(series: &RawSeries) -> Option<(&'static Place, &str)> {
    let [label] = &series.labels[..] else { return None };
    split(&label.code).or_else(|| split(&label.text))
}

/// One country's series among these. Of two for one role, the later holds.
pub(crate) fn series_of(place: &Place, series: &[&RawSeries], roles: &[Role]) -> Dataset {
    let mut data = Dataset::default();
    for raw in series {
        let key = coded(raw).filter(|(of, _)| *of == place).map(|(_, key)| key);
        if let Some(role) = roles.iter().find(|role| Some(role.key) == key) {
            // A series that is unusable is one that the country lacks.
            let _ = assign(&mut data, role, raw, role.aggregation);
        }
    }
    // Quarters before debt starts are of no use, and would lengthen a link.
    if let Some(first) = data.quarterly.get(DEBT).map(first_with_debt) {
        let cut = |(key, series): (String, Series)| {
            Some((key, Series::new(first, first.through(series.last()).map(|at| series.get(at)))?))
        };
        data.quarterly = data.quarterly.into_iter().filter_map(cut).collect();
    }
    data
}

/// The countries that have debt among these series, in the order of their names.
pub(crate) fn among<'a>(series: impl IntoIterator<Item = &'a RawSeries>, roles: &[Role]) -> Vec<Country> {
    let series: Vec<_> = series.into_iter().filter(|raw| coded(raw).is_some()).collect();
    let all = places::ALL.iter().map(|place| Country { place, data: series_of(place, &series, roles) });
    all.filter(|country| country.data.quarterly.contains_key(DEBT)).collect()
}

/// All their series in one set, as a link carries them.
pub(crate) fn together(countries: &[Country]) -> Dataset {
    let mut all = Dataset::default();
    for Country { place, data } in countries {
        all.quarterly.extend(data.quarterly.iter().map(|(role, series)| (key(place, role), series.clone())));
        all.annual.extend(data.annual.iter().map(|(role, series)| (key(place, role), series.clone())));
    }
    all
}

/// The reverse of [`together`]. Series of no country are left out.
pub(crate) fn apart(all: &Dataset) -> Vec<Country> {
    fn of<T: Clone>(place: &Place, all: &BTreeMap<String, T>) -> BTreeMap<String, T> {
        let prefix = key(place, "");
        all.iter()
            .filter_map(|(key, series)| Some((key.strip_prefix(&prefix)?.to_owned(), series.clone())))
            .collect()
    }
    let data = |place| Dataset { quarterly: of(place, &all.quarterly), annual: of(place, &all.annual) };
    places::ALL
        .iter()
        .map(|place| Country { place, data: data(place) })
        .filter(|one| !one.data.is_empty())
        .collect()
}

/// Passes over the years in which debt rounds to nothing, as it does before a great inflation.
pub(crate) fn first_with_debt(debt: &Series) -> Quarter {
    debt.points().filter(|&(_, value)| value <= 0.0).last().map_or(debt.first(), |(at, _)| at + 1)
}
