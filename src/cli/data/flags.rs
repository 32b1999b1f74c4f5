//! The flags of `debtlab run` that bring data.

use std::path::PathBuf;

use super::countries;
use super::files::ReadArgs;
use super::roles::{Faults, Mapping, Supply};
use crate::run::Failure;
use crate::scenario::Scenario;
use crate::series::places::Place;
use crate::series::publishers::countries::{among, together};
use crate::series::{Aggregation, Role};
use crate::{models, studies};

#[derive(clap::Args)]
pub struct DataArgs {
    /// A file of series to run on, as it was downloaded. May be given several times.
    #[arg(long = "data", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The country to forecast, such as ES: from files of the BIS, OECD or ECB, or else the bundled one.
    #[arg(long, value_name = "CODE", value_parser = countries::place)]
    country: Option<&'static Place>,
    /// The series for a role: its name, a label or code in it, words from it, or a file of one series.
    #[arg(long = "map", value_name = "ROLE=SERIES", value_parser = pair, requires = "files")]
    maps: Vec<(String, String)>,
    /// How a role's daily or monthly series becomes quarterly: mean, sum or last.
    #[arg(long = "aggregate", value_name = "ROLE=HOW", value_parser = aggregation, requires = "files")]
    aggregations: Vec<(String, Aggregation)>,
    #[command(flatten)]
    reading: ReadArgs,
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (role, value) = text.split_once('=').ok_or("write the role, then =, then its value")?;
    Ok((role.trim().to_owned(), value.trim().to_owned()))
}

fn aggregation(text: &str) -> Result<(String, Aggregation), &'static str> {
    let (role, how) = pair(text)?;
    Ok((role, Aggregation::ALL.into_iter().find(|known| known.key() == how).ok_or("use mean, sum or last")?))
}

impl DataArgs {
    /// Adds the files' series to those that the link carries.
    pub fn add_to(&self, scenario: &mut Scenario) -> Result<(), Failure> {
        let spec = scenario.spec();
        if self.country.is_some() && *spec != models::forecast::SPEC {
            return Err(Failure::new("Only the forecast is run for one country.", "Leave out --country."));
        }
        if self.files.is_empty() {
            return self.country.map_or(Ok(()), |place| countries::choose_bundled(scenario, place));
        }
        let roles = spec.data.as_ref().map(|needs| needs.roles).ok_or_else(|| {
            Failure::new(format!("{} does not run on data.", spec.route), "Leave out --data.")
        })?;
        if *spec == studies::countries::SPEC {
            return self.add_countries(scenario, roles);
        }
        let mapping = Mapping { roles, maps: &self.maps, aggregations: &self.aggregations };
        let supplies = self.read(mapping.unknown_roles(), self.country.is_some())?;
        if let Some(place) = self.country {
            countries::choose(scenario, place, &supplies, roles)?;
        }
        mapping.apply(&supplies, scenario).map_err(|failure| match self.country {
            None if self.maps.is_empty() && *spec == models::forecast::SPEC => {
                countries::choice_needed(&self.files, roles).unwrap_or(failure)
            }
            _ => failure,
        })
    }

    fn add_countries(&self, scenario: &mut Scenario, roles: &[Role]) -> Result<(), Failure> {
        if !(self.maps.is_empty() && self.aggregations.is_empty()) {
            let cause = "The countries' series are found by their codes.";
            return Err(Failure::new(cause, "Leave out --map and --aggregate."));
        }
        let supplies = self.read(Faults::default(), true)?;
        let found = among(supplies.iter().flat_map(|supply| &supply.by_country), roles);
        let idle = supplies.iter().find(|supply| supply.by_country.is_empty());
        if let Some(Supply { path, .. }) = idle {
            return Err(countries::unrecognised(path));
        }
        if found.is_empty() {
            return Err(countries::no_debt());
        }
        let mut data = scenario.own_data().clone();
        data.add(&together(&found));
        scenario.set_own_data(data);
        Ok(())
    }

    /// Gives the faults so far with those of every file that cannot be read.
    fn read(&self, mut faults: Faults, by_country: bool) -> Result<Vec<Supply<'_>>, Failure> {
        let mut supplies = vec![];
        for path in &self.files {
            let supply = match by_country {
                true => countries::read(path, &self.reading, !self.maps.is_empty()),
                false => self.reading.read(path).map(|series| Supply { path, series, by_country: vec![] }),
            };
            supplies.extend(faults.note(supply));
        }
        if supplies.len() < self.files.len() {
            faults.verdict()?;
        }
        Ok(supplies)
    }
}
