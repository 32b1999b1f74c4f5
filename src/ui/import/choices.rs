//! Which series is chosen for each role, before the choice is put to the model.

use std::sync::Arc;

use leptos::prelude::*;

use super::file::File;
use crate::report::words;
use crate::scenario::{DataNeeds, Source};
use crate::series::import::quarterly::{Unusable, assign};
use crate::series::import::{RawSeries, mapping};
use crate::series::{Aggregation, Dataset, Need, Role};
use crate::ui::session::Session;

pub fn fills(data: &Dataset, role: &Role) -> bool {
    data.keys().any(|key| key == role.key)
}

fn listed(needs: &DataNeeds, is_listed: impl Fn(&Role) -> bool) -> String {
    let roles = needs.roles.iter().filter(|role| is_listed(role));
    words::list(&roles.map(|role| role.label).collect::<Vec<_>>())
}

/// The roles that these series fill, as a list in words.
pub fn filled(needs: &DataNeeds, data: &Dataset) -> String {
    listed(needs, |role| fills(data, role))
}

/// The wanted roles that they leave empty, likewise.
pub fn unchosen(needs: &DataNeeds, data: &Dataset, is_wanted: impl Fn(&Role) -> bool) -> String {
    listed(needs, |role| is_wanted(role) && !fills(data, role))
}

/// One series of one file.
#[derive(Clone)]
pub struct Pick {
    pub file: Arc<File>,
    pub index: usize,
}

impl Pick {
    pub fn all(file: &Arc<File>) -> impl Iterator<Item = Self> {
        (0..file.imported.series.len()).map(|index| Self { file: file.clone(), index })
    }

    pub fn series(&self) -> &RawSeries {
        &self.file.imported.series[self.index]
    }

    pub fn matches(&self, query: &str) -> bool {
        mapping::matches(&self.file.searchable[self.index], query)
    }
}

impl PartialEq for Pick {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.file, &other.file) && self.index == other.index
    }
}

#[derive(Clone, PartialEq)]
pub enum Choice {
    Nothing,
    /// The series that the link already carries.
    InUse,
    Series {
        pick: Pick,
        aggregation: Aggregation,
        is_guess: bool,
    },
}

impl Choice {
    pub fn pick(&self) -> Option<&Pick> {
        if let Self::Series { pick, .. } = self { Some(pick) } else { None }
    }

    fn is_from(&self, file: &Arc<File>) -> bool {
        self.pick().is_some_and(|pick| Arc::ptr_eq(&pick.file, file))
    }

    /// Adds the series to `data`, and gives any notice on how it was made quarterly.
    pub fn add_to(
        &self,
        data: &mut Dataset,
        role: &Role,
        in_use: &Dataset,
    ) -> Result<Option<String>, Unusable> {
        let key = role.key;
        match self {
            Self::Series { pick, aggregation, .. } => return assign(data, role, pick.series(), *aggregation),
            Self::InUse => {
                data.quarterly
                    .extend(in_use.quarterly.get(key).map(|series| (key.to_owned(), series.clone())));
                data.annual.extend(in_use.annual.get(key).map(|series| (key.to_owned(), series.clone())));
            }
            Self::Nothing => {}
        }
        Ok(None)
    }
}

#[derive(Clone, Copy)]
pub struct Choices {
    pub needs: &'static DataNeeds,
    /// One a role.
    pub by_role: RwSignal<Vec<Choice>>,
    /// `None` until the user or the link says whether the bundled data is used too.
    pub source: RwSignal<Option<Source>>,
    pub in_use: Memo<Dataset>,
}

impl Choices {
    /// Starts afresh from the scenario's series whenever those become other than the chosen ones.
    pub fn follow(needs: &'static DataNeeds, session: Session) -> Self {
        let in_use = Memo::new(move |_| session.scenario.read().own_data().clone());
        let by_role = RwSignal::new(vec![Choice::Nothing; needs.roles.len()]);
        let choices = Self { needs, by_role, source: RwSignal::new(None), in_use };
        let restart = move |data: &Dataset| {
            if untrack(|| choices.dataset()).as_ref() != Some(data) {
                by_role.set(
                    needs
                        .roles
                        .iter()
                        .map(|role| if fills(data, role) { Choice::InUse } else { Choice::Nothing })
                        .collect(),
                );
            }
            choices
                .source
                .set((!data.is_empty()).then(|| needs.source_of(&session.scenario.read_untracked())));
        };
        Effect::watch(move || in_use.get(), move |data, _, _| restart(data), true);
        choices
    }

    /// `None` if a chosen series cannot be used.
    pub fn dataset(self) -> Option<Dataset> {
        let mut data = Dataset::default();
        for (role, choice) in self.needs.roles.iter().zip(self.by_role.read().iter()) {
            choice.add_to(&mut data, role, &self.in_use.read()).ok()?;
        }
        Some(data)
    }

    /// The series to go with a publisher's country: those chosen from files, unless by a guess. There are none
    /// once a required series is among them, since they are then some country's whole set.
    pub fn additions(self) -> Dataset {
        let mut data = Dataset::default();
        for (role, choice) in self.needs.roles.iter().zip(self.by_role.read().iter()) {
            match choice {
                Choice::Series { .. } if role.need == Need::Required => return Dataset::default(),
                // The role's own line says why a series is unusable.
                Choice::Series { is_guess: false, .. } => {
                    _ = choice.add_to(&mut data, role, &Dataset::default())
                }
                _ => {}
            }
        }
        data
    }

    /// Fills roles from these files. A guess never displaces anything but another guess.
    pub fn suggest(self, files: &[Arc<File>]) {
        let picks: Vec<_> =
            files.iter().filter(|file| !file.has_many_countries).flat_map(Pick::all).collect();
        let suggestions =
            mapping::suggest(self.needs.roles, &picks.iter().map(Pick::series).collect::<Vec<_>>());
        self.by_role.update(|choices| {
            for ((choice, role), suggestion) in choices.iter_mut().zip(self.needs.roles).zip(suggestions) {
                let is_open = matches!(choice, Choice::Nothing | Choice::Series { is_guess: true, .. });
                if let Some(found) = suggestion.filter(|found| found.is_certain || is_open) {
                    let pick = picks[found.series].clone();
                    *choice =
                        Choice::Series { pick, aggregation: role.aggregation, is_guess: !found.is_certain };
                }
            }
        });
    }

    pub fn uses(self, file: &Arc<File>) -> bool {
        self.by_role.read().iter().any(|choice| choice.is_from(file))
    }

    pub fn forget(self, file: &Arc<File>) {
        let in_use = self.in_use.get_untracked();
        self.by_role.update(|choices| {
            for (choice, role) in choices.iter_mut().zip(self.needs.roles) {
                if choice.is_from(file) {
                    *choice = if fills(&in_use, role) { Choice::InUse } else { Choice::Nothing };
                }
            }
        });
    }
}
