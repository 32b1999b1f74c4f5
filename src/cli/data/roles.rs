//! Giving the series of files to a model. Only a series named as its role is, or named with `--map`, is
//! used; a likely one is offered as the flag to give. One run reports every fault.

use std::path::Path;

use super::note;
use crate::run::{Failure, quoted};
use crate::scenario::Scenario;
use crate::series::import::quarterly::assign;
use crate::series::import::{RawSeries, mapping};
use crate::series::{Aggregation, Role};

/// What one file holds.
pub struct Supply<'a> {
    pub path: &'a Path,
    pub series: Vec<RawSeries>,
    /// Those that a code assigns to a country and a role.
    pub by_country: Vec<RawSeries>,
}

#[derive(Default)]
pub struct Faults(Vec<Failure>);

impl Faults {
    pub fn note<T>(&mut self, outcome: Result<T, Failure>) -> Option<T> {
        outcome.map_err(|failure| self.0.push(failure)).ok()
    }

    /// All of them as one failure, a line each.
    pub fn verdict(self) -> Result<(), Failure> {
        let joined =
            |all: Failure, next: Failure| Failure::new(format!("{all}\n{}", next.cause), next.remedy);
        self.0.into_iter().reduce(joined).map_or(Ok(()), Err)
    }
}

/// A model's roles, and what the flags say of them.
pub struct Mapping<'a> {
    pub roles: &'a [Role],
    pub maps: &'a [(String, String)],
    pub aggregations: &'a [(String, Aggregation)],
}

/// The last value given for a role.
fn given<'a, T>(pairs: &'a [(String, T)], role: &Role) -> Option<&'a T> {
    pairs.iter().rev().find(|(key, _)| key == role.key).map(|(_, value)| value)
}

impl Mapping<'_> {
    pub fn unknown_roles(&self) -> Faults {
        let keys = self.maps.iter().map(|pair| &pair.0).chain(self.aggregations.iter().map(|pair| &pair.0));
        let fault = |key: &String| {
            Failure::new(format!("There is no role {}.", quoted(key)), format!("Use one of {}.", self.keys()))
        };
        Faults(keys.filter(|key| self.roles.iter().all(|role| role.key != *key)).map(fault).collect())
    }

    fn keys(&self) -> String {
        self.roles.iter().map(|role| role.key).collect::<Vec<_>>().join(", ")
    }

    pub fn apply(&self, supplies: &[Supply], scenario: &mut Scenario) -> Result<(), Failure> {
        let listed = supplies.iter().flat_map(|file| file.series.iter().map(|one| (file.path, one)));
        let (paths, series): (Vec<&Path>, Vec<&RawSeries>) = listed.unzip();
        let is_by_country =
            |path| supplies.iter().any(|file| file.path == path && !file.by_country.is_empty());
        // A table of many countries is no place to guess in.
        let open: Vec<_> = (0..series.len()).filter(|&place| !is_by_country(paths[place])).collect();
        let suggestions =
            mapping::suggest(self.roles, &open.iter().map(|&at| series[at]).collect::<Vec<_>>());

        let (mut faults, mut data) = (self.unknown_roles(), scenario.own_data().clone());
        let (mut used, mut offers, mut is_astray) = (vec![], vec![], !faults.0.is_empty());
        for (role, suggestion) in self.roles.iter().zip(suggestions) {
            let place = match (given(self.maps, role), suggestion) {
                (Some(text), _) => faults.note(named(text, &paths, &series)),
                (None, Some(found)) if found.is_certain => Some(open[found.series]),
                (None, likely) => {
                    offers.extend(likely.map(|likely| (role.key, open[likely.series])));
                    continue;
                }
            };
            is_astray |= place.is_none();
            let Some(place) = place else { continue };
            let name = series[place].name();
            if name != role.key {
                note(format!("{} is taken from {}.", role.key, quoted(&name)));
            }
            let how = given(self.aggregations, role).copied().unwrap_or(role.aggregation);
            let assigned = assign(&mut data, role, series[place], how).map_err(|error| {
                let cause = format!("{} cannot serve as {}: {error}.", quoted(&name), role.key);
                Failure::new(cause, "Use another series.")
            });
            faults.note(assigned).flatten().into_iter().for_each(note);
            used.push(place);
        }
        offers.retain(|(_, place)| !used.contains(place));
        let flags = |file: Option<&Path>| {
            let from = offers.iter().filter(|(_, place)| file.is_none_or(|file| paths[*place] == file));
            let flag = |&(key, place): &(_, usize)| {
                format!("--map '{key}={}'", series[place].name().replace('\'', " "))
            };
            from.map(flag).collect::<Vec<_>>().join(" ")
        };
        // A file that gave nothing is an error: a result without it would look like one with it. But it may
        // be the one that a mistaken flag was meant for.
        let is_idle =
            |file: &&Supply| file.by_country.is_empty() && used.iter().all(|&at| paths[at] != file.path);
        for file in supplies.iter().filter(is_idle) {
            let flags = flags(Some(file.path));
            faults.0.extend((!is_astray || !flags.is_empty()).then(|| self.idle(file.path, &flags)));
        }
        if !offers.is_empty()
            && offers.iter().any(|&(_, at)| used.iter().any(|&other| paths[other] == paths[at]))
        {
            note(format!("Some series were not used. To use the likely ones, give {}.", flags(None)));
        }
        faults.verdict().map(|()| scenario.set_own_data(data))
    }

    fn idle(&self, path: &Path, flags: &str) -> Failure {
        let remedy = match flags {
            "" => format!(
                "Give --map ROLE=SERIES, with a name from `debtlab data show` and one of {}.",
                self.keys()
            ),
            _ => format!("Give --map ROLE=SERIES for each; the likely choice is {flags}."),
        };
        Failure::new(format!("No series in {} is the only one named as a role is.", path.display()), remedy)
    }
}

/// The one series that `--map` names.
fn named(text: &str, paths: &[&Path], series: &[&RawSeries]) -> Result<usize, Failure> {
    let in_file: Vec<_> = (0..paths.len()).filter(|&place| paths[place].ends_with(text)).collect();
    let found = if in_file.is_empty() { mapping::find(text, series) } else { in_file };
    match found[..] {
        [only] => Ok(only),
        [] => Err(Failure::new(
            format!("No series is called {}.", quoted(text)),
            "List the names with `debtlab data show FILE`.",
        )),
        [first, second, ..] => {
            let example = |place: usize| format!("“{}” in {}", series[place].name(), paths[place].display());
            Err(Failure::new(
                format!(
                    "{} fits {} series, such as {} and {}.",
                    quoted(text),
                    found.len(),
                    example(first),
                    example(second)
                ),
                "Give more of the name.",
            ))
        }
    }
}
