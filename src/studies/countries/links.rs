//! The ways between a country, its forecast and the table. They link no engine, so the page uses them.

use crate::models::forecast;
use crate::run::Failure;
use crate::scenario::{Scenario, link};
use crate::series::places::Place;
use crate::series::publishers::countries::Country;

/// For a forecast on the user's own series: the paper's priors describe Sweden.
pub(crate) fn prefer_pooled(scenario: &mut Scenario) -> Result<(), Failure> {
    if scenario.is_set("method") { Ok(()) } else { scenario.set("method", "pooled") }
}

/// Says whose series a forecast runs on.
pub(crate) fn name_country(scenario: &mut Scenario, place: &Place) -> Result<(), Failure> {
    scenario.set("country", place.code)?;
    prefer_pooled(scenario)
}

/// The forecast on a country's series, which the link carries.
pub(crate) fn to_own(Country { place, data }: &Country) -> Result<String, Failure> {
    let mut scenario = Scenario::new(&forecast::SPEC);
    scenario.set_own_data(data.clone());
    scenario.set("data", "own")?;
    name_country(&mut scenario, place)?;
    Ok(link::write(&scenario))
}

pub(super) fn to_bundled(place: &Place) -> String {
    format!("#/{}?v={}&data={}&method=pooled", forecast::SPEC.route, link::VERSION, place.key)
}
