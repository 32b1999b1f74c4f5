//! The model with another country's debt.

use super::SPEC;
use super::params::{COUNTRY, DEBT_TO_GDP, HOUSE_TO_GDP, LTV, LTV_NEW, NODES, WEALTH_MAX};
use crate::scenario::{Kind, Scenario, link, tidy};
use crate::series::places;

/// The ratios of debt to GDP for which a link is offered. A test solves the whole range.
const OFFERED: (f64, f64) = (0.05, 1.6);
/// Below this ratio, most households are far up the grid of wealth, where its cells are wide.
const LITTLE_DEBT: f64 = 0.15;
/// Up to this ratio, Korea's cap and housing leave most borrowers room below the cap.
const LIKE_KOREA: f64 = 0.5;
/// Above it, the guess is a cap that is usual where debt is high, tightened by five points,
const HIGH_CAPS: (f64, f64) = (0.85, 0.8);
/// and housing that is worth at least this many times the debt.
const HOUSING_PER_DEBT: f64 = 3.0;

/// A link that tries a tighter cap with this country's debt. `None` for a code that is no country's, and for
/// a ratio that no country has.
pub(crate) fn link_for_country(code: &str, debt_in_percent_of_gdp: f64) -> Option<String> {
    let debt = tidy((10.0 * debt_in_percent_of_gdp).round() / 1000.0);
    (OFFERED.0..=OFFERED.1).contains(&debt).then_some(())?;
    let mut scenario = Scenario::new(&SPEC);
    scenario.set(COUNTRY.key, places::by_code(code)?.code).ok()?;
    for (key, value) in [(DEBT_TO_GDP.key, debt)].into_iter().chain(guesses(debt)) {
        scenario.set(key, &value.to_string()).ok()?;
    }
    Some(link::write(&scenario))
}

/// What must differ from Korea for households to hold this much debt.
fn guesses(debt: f64) -> Vec<(&'static str, f64)> {
    // Where debt is low households are rich, and where housing is dear they are too.
    let mut settings = vec![(WEALTH_MAX.key, 120.0)];
    if debt < LITTLE_DEBT {
        settings.push((NODES.key, 300.0));
    }
    if debt > LIKE_KOREA {
        settings.extend([(LTV.key, HIGH_CAPS.0), (LTV_NEW.key, HIGH_CAPS.1)]);
    }
    if HOUSING_PER_DEBT * debt > HOUSE_TO_GDP.kind.default() {
        settings.push((HOUSE_TO_GDP.key, (10.0 * HOUSING_PER_DEBT * debt).ceil() / 10.0));
    }
    settings
}
