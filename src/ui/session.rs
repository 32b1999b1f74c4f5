//! The scenario on the page, kept in step with the address and the browser's history.

use leptos::prelude::*;

use super::browser::{self, Entry};
use crate::catalogue;
use crate::report::words;
use crate::run::Failure;
use crate::scenario::{DataNeeds, Scenario, Source, Spec, link};
use crate::series::Dataset;

/// Changes to one key that follow this closely, as from a held arrow key, make one history entry.
const ONE_GESTURE_MS: f64 = 600.0;

/// Provided as context to everything on a model's page.
#[derive(Clone, Copy)]
pub struct Session {
    pub scenario: RwSignal<Scenario>,
    /// What was wrong with the link that was opened, or with the last button's change.
    pub problems: RwSignal<Vec<Failure>>,
    /// What the last change set aside, in words. Empty if nothing.
    pub remark: RwSignal<String>,
    /// The key last changed, and when.
    last_change: StoredValue<(String, f64)>,
}

impl Session {
    /// Follows `fragment` for as long as it names this model.
    pub fn follow(spec: &'static Spec, fragment: Signal<String>) -> Self {
        let session = Self {
            scenario: RwSignal::new(Scenario::new(spec)),
            problems: RwSignal::default(),
            remark: RwSignal::default(),
            last_change: StoredValue::default(),
        };
        let open = move |fragment: &String| match catalogue::open(fragment) {
            Ok((scenario, problems)) if scenario.spec() == spec => {
                session.scenario.set(scenario);
                session.problems.set(problems);
                session.remark.set(String::new());
            }
            Err(failure) if link::split(fragment).0 == spec.route => session.problems.set(vec![failure]),
            _ => {}
        };
        open(&fragment.get_untracked());
        Effect::watch(move || fragment.get(), move |fragment, _, _| open(fragment), false);
        session
    }

    pub fn current() -> Self {
        expect_context()
    }

    pub fn spec(self) -> &'static Spec {
        self.scenario.read_untracked().spec()
    }

    pub fn link(self) -> String {
        link::write(&self.scenario.read())
    }

    /// Changes the scenario but not yet the address, as during a drag. A refusal changes nothing.
    pub fn preview(self, change: impl FnOnce(&mut Scenario) -> Result<(), Failure>) -> Result<(), Failure> {
        let mut scenario = self.scenario.get_untracked();
        change(&mut scenario)?;
        if scenario != *self.scenario.read_untracked() {
            self.scenario.set(scenario);
        }
        Ok(())
    }

    /// Ends a gesture on `key` by putting the scenario in the address.
    pub fn commit(self, key: &str) {
        let (last_key, when) = self.last_change.get_value();
        let goes_on = !key.is_empty() && key == last_key && browser::now() - when < ONE_GESTURE_MS;
        self.last_change.set_value((key.to_owned(), browser::now()));
        self.problems.set(vec![]);
        self.remark.set(String::new());
        browser::show_fragment(&untrack(|| self.link()), if goes_on { Entry::Same } else { Entry::New });
    }

    /// One change, and one history entry.
    pub fn edit(self, change: impl FnOnce(&mut Scenario) -> Result<(), Failure>) -> Result<(), Failure> {
        self.preview(change)?;
        self.commit("");
        Ok(())
    }

    /// An edit from a button, which has no place of its own for a refusal.
    pub fn act(self, change: impl FnOnce(&mut Scenario) -> Result<(), Failure>) {
        if let Err(failure) = self.edit(change) {
            self.problems.set(vec![failure]);
        }
    }

    /// Moves to another country. The user's own series would pass for that country's, so they stay behind.
    pub fn switch_data(self, source: &str) {
        let mut cleared = vec![];
        self.act(|scenario| {
            cleared = scenario.switch_data(source)?.into_iter().map(|label| format!("“{label}”")).collect();
            let is_bundled = |needs: &DataNeeds| needs.source_of(scenario) == Source::Bundled;
            if !scenario.own_data().is_empty() && scenario.spec().data.as_ref().is_some_and(is_bundled) {
                scenario.set_own_data(Dataset::default());
                cleared.push("your own series".to_owned());
            }
            Ok(())
        });
        if !cleared.is_empty() {
            self.remark.set(format!(
                "The change of data has set aside {}. The browser's Back button undoes it.",
                words::list(&cleared)
            ));
        }
    }

    /// Ties the link to the data it ran on. A faulty link is left in the address, to be corrected.
    pub fn anchor(self, anchors: &[(String, String)]) {
        let before = self.scenario.get_untracked();
        if self.preview(|scenario| scenario.anchor(anchors)).is_ok()
            && self.problems.read().is_empty()
            && *self.scenario.read() != before
        {
            browser::show_fragment(&self.link(), Entry::Same);
        }
    }
}
