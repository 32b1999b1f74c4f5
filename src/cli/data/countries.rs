//! `--country`, and files in which a publisher gives many countries.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::files::ReadArgs;
use super::note;
use super::roles::Supply;
use crate::run::Failure;
use crate::scenario::Scenario;
use crate::series::import::limits::Limit;
use crate::series::import::{self, Imported, Options};
use crate::series::places::{self, Place};
use crate::series::publishers::countries::{Country, among, coded};
use crate::series::{Role, bundled, publishers};
use crate::studies::countries::links;

pub fn place(text: &str) -> Result<&'static Place, &'static str> {
    let by_name = || places::by_key(&text.trim().to_lowercase().replace(' ', "_"));
    places::by_code(text).or_else(by_name).ok_or("give a country's two-letter code, such as ES")
}

/// Stops just past the limit, since a pipe does not tell its size.
fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> = if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = vec![];
    source.take(Limit::FileBytes.most() as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A publisher's table is read in full only if `--map` may name one of its other series.
pub fn read<'a>(path: &'a Path, reading: &ReadArgs, in_full: bool) -> Result<Supply<'a>, Failure> {
    let name = path.display();
    let refused = |error: import::ImportError| Failure::new(format!("{name}: {error}"), error.remedy());
    let bytes = bytes(path)
        .map_err(|error| Failure::new(format!("Cannot read {name}: {error}."), "Check the path."))?;
    let Imported { series: mut by_country, notices, .. } = publishers::recognise(&bytes).map_err(refused)?;
    notices.iter().for_each(|notice| note(format!("{name}: {notice}")));
    let others = match by_country.is_empty() || in_full {
        true if path.is_file() => reading.read(path)?,
        // A pipe cannot be read twice.
        true => import::read(&bytes, &Options::default()).map_err(refused)?.series,
        false => vec![],
    };
    let (keyed, series): (Vec<_>, _) = others.into_iter().partition(|raw| coded(raw).is_some());
    by_country.extend(keyed);
    Ok(Supply { path, series, by_country })
}

/// Files of one country's own series are only given its name.
pub fn choose(
    scenario: &mut Scenario,
    place: &'static Place,
    supplies: &[Supply],
    roles: &[Role],
) -> Result<(), Failure> {
    let series: Vec<_> = supplies.iter().flat_map(|supply| &supply.by_country).collect();
    if series.is_empty() {
        return links::name_country(scenario, place);
    }
    let data = publishers::countries::series_of(place, &series, roles);
    if data.is_empty() {
        let found = among(series, roles);
        let cause = format!("The files have no series for {}.", place.in_sentence());
        return Err(if found.is_empty() { no_debt() } else { Failure::new(cause, offer(&found)) });
    }
    note(format!("Found for {}: {}.", place.in_sentence(), data.keys().collect::<Vec<_>>().join(", ")));
    scenario.set_own_data(data);
    scenario.set("data", "own")?;
    links::name_country(scenario, place)
}

pub fn choose_bundled(scenario: &mut Scenario, place: &Place) -> Result<(), Failure> {
    if bundled::countries::set_of(place).is_none() {
        let codes: Vec<_> = bundled::countries::listed().iter().map(|place| place.code).collect();
        return Err(Failure::new(
            format!("No data on {} is bundled.", place.in_sentence()),
            format!("Give the BIS's files with --data, or choose one of {}.", codes.join(", ")),
        ));
    }
    if scenario.is_set("data")
        && scenario.spec().param("data").is_some_and(|data| scenario.text(data) != place.key)
    {
        return Err(Failure::new(
            "The link names other data than --country does.",
            "Leave out one of the two.",
        ));
    }
    scenario.set("data", place.key)
}

/// What to say if the files that could not be mapped are a publisher's tables.
pub fn choice_needed(paths: &[PathBuf], roles: &[Role]) -> Option<Failure> {
    let files = paths.iter().filter(|path| path.is_file());
    let tables = files.filter_map(|path| publishers::recognise(&bytes(path).ok()?).ok());
    let series: Vec<_> = tables.flat_map(|table| table.series).collect();
    let found = among(&series, roles);
    (!found.is_empty()).then(|| Failure::new("The files give their series by country.", offer(&found)))
}

fn offer(found: &[Country]) -> String {
    let codes: Vec<_> = found.iter().map(|country| country.place.code).collect();
    format!("Give --country with one of {}.", codes.join(", "))
}

pub fn no_debt() -> Failure {
    Failure::new("The files have no country's household debt.", "Add the BIS's file of total credit.")
}

pub fn unrecognised(path: &Path) -> Failure {
    Failure::new(
        format!("No country's series was recognised in {}.", path.display()),
        "Give files of the BIS, OECD or ECB as they were downloaded, or name the columns as in ES.debt.",
    )
}
