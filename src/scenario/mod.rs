//! A question put to a model: its parameters, their validation, and the link that carries them.

mod control;
mod data;
pub mod file;
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub mod kinds;
pub mod link;
mod packed;
mod param;
mod range;
mod spec;

use std::collections::BTreeMap;
use std::sync::Arc;

#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use control::{Alternative, Control, Slider, Unit, tidy};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use data::{DataNeeds, Inputs, Source, VINTAGE};
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub use param::{Declared, Kind, Param};
pub use range::TimeRange;
pub use spec::{About, Group, Place, Spec, View};

use crate::run::{Failure, quoted};
use crate::series::{Dataset, Quarter};

const ANY_PATH: kinds::Path = kinds::Path { limits: (f64::MIN, f64::MAX) };

/// Every value in it is within its declared range.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    spec: &'static Spec,
    view: &'static View,
    range: TimeRange,
    /// As a link writes them. A default is left out, except that of `data` or an automatic key.
    values: BTreeMap<&'static str, String>,
    own_data: Arc<Dataset>,
    /// An earlier scenario to draw beneath this one. It holds none itself.
    held: Option<Box<Scenario>>,
}

impl Scenario {
    /// The model's defaults, in its first view.
    pub fn new(spec: &'static Spec) -> Self {
        let (view, range) = (&spec.views[0], TimeRange::default());
        Self { spec, view, range, values: BTreeMap::new(), own_data: Arc::default(), held: None }
    }

    /// The model that it is for.
    pub fn spec(&self) -> &'static Spec {
        self.spec
    }

    /// The view that a run will report on.
    pub fn view(&self) -> &'static View {
        self.view
    }

    /// The stretch of time that its charts show.
    pub fn range(&self) -> TimeRange {
        self.range
    }

    /// A parameter's value, or its default.
    pub fn get<K: Kind>(&self, param: &Param<K>) -> K::Value {
        let given = self.values.get(param.key).and_then(|text| param.kind.parse(text));
        given.unwrap_or_else(|| param.kind.default())
    }

    /// The value as a link writes it.
    pub fn text(&self, param: &dyn Declared) -> String {
        self.values.get(param.key()).cloned().unwrap_or_else(|| param.default_text())
    }

    /// The same as a control shows it: empty for an automatic key that the link does not set.
    pub fn shown_text(&self, param: &dyn Declared) -> String {
        if param.is_automatic() && !self.is_set(param.key()) { String::new() } else { self.text(param) }
    }

    /// Whether the link carries this key.
    pub fn is_set(&self, key: &str) -> bool {
        self.values.contains_key(key)
    }

    /// Sets a parameter, `view` or `range` from a link's spelling. A refusal changes nothing.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Failure> {
        if key == "view" {
            return self.set_view(text);
        }
        if key == TimeRange::KEY {
            return TimeRange::read(text).map(|range| self.range = range);
        }
        let param = self.spec.param(key).ok_or_else(|| self.unknown_key(key))?;
        let value = param.canonical(text).ok_or_else(|| {
            Failure::new(
                format!("{} ({key}) cannot be {}.", param.label(), quoted(text)),
                format!("Use {}.", param.allowed()),
            )
        })?;
        let names_data = self.spec.data.as_ref().is_some_and(|needs| needs.source.key == key);
        if value == param.default_text() && !names_data && !param.is_automatic() {
            self.reset(key);
        } else {
            self.values.insert(param.key(), value);
        }
        Ok(())
    }

    /// The value of a [`kinds::Path`] key in one quarter.
    pub fn point(&self, key: &str, quarter: Quarter) -> Option<f64> {
        ANY_PATH.parse(self.values.get(key)?)?.get(&quarter).copied()
    }

    /// Sets or clears one quarter of a [`kinds::Path`] key.
    pub fn set_point(&mut self, key: &str, quarter: Quarter, value: Option<f64>) -> Result<(), Failure> {
        let mut path = self.values.get(key).and_then(|text| ANY_PATH.parse(text)).unwrap_or_default();
        path.remove(&quarter);
        path.extend(value.map(|value| (quarter, value)));
        self.set(key, &ANY_PATH.write(&path))
    }

    /// Returns one parameter to its default.
    pub fn reset(&mut self, key: &str) {
        if key == TimeRange::KEY {
            self.range = TimeRange::default();
        }
        self.values.remove(key);
    }

    /// Returns every parameter to its default, but keeps the view, the range, the data and the held scenario.
    pub fn reset_all(&mut self) {
        let source = self.spec.data.as_ref().map(|needs| needs.source.key);
        let describes_data = |key| self.spec.param(key).is_some_and(|param| param.is_of_data());
        self.values.retain(|key, _| Some(*key) == source || describes_data(key));
    }

    /// Sets the `data` key, and clears what was meant for the data before it. Gives the labels of the paths
    /// and quarters that were cleared, of which the user must be told.
    pub fn switch_data(&mut self, source: &str) -> Result<Vec<&'static str>, Failure> {
        let Some(needs) = &self.spec.data else { return Ok(vec![]) };
        self.set(needs.source.key, source)?;
        let mut cleared = vec![];
        for param in self.spec.params() {
            let is_dated = needs.dated_keys.contains(&param.key());
            // The page itself adds the anchors to every link.
            if is_dated && self.is_set(param.key()) && !["to", "arrived"].contains(&param.key()) {
                cleared.push(param.label());
            }
            if is_dated || param.is_of_data() || param.key() == VINTAGE.key {
                self.reset(param.key());
            }
        }
        Ok(cleared)
    }

    /// The user's own series. They travel in the link.
    pub fn own_data(&self) -> &Dataset {
        &self.own_data
    }

    /// Replaces the user's own series.
    pub fn set_own_data(&mut self, data: Dataset) {
        self.own_data = Arc::new(data);
    }

    /// The held scenario, in this scenario's view.
    pub fn held(&self) -> Option<Self> {
        self.held.as_deref().map(|held| Self { view: self.view, ..held.clone() })
    }

    /// Holds this scenario, so that later changes are drawn over it.
    pub fn hold(&mut self) {
        let (values, own_data) = (self.values.clone(), self.own_data.clone());
        self.held = Some(Box::new(Self { values, own_data, ..Self::new(self.spec) }));
    }

    /// Drops the held scenario.
    pub fn release(&mut self) {
        self.held = None;
    }

    /// How this scenario differs from an earlier one, in words: "New cap from 40% to 45%".
    pub fn changes_from(&self, earlier: &Self) -> Vec<String> {
        let change = |param: &dyn Declared| {
            let (old, new) = (earlier.shown_text(param), self.shown_text(param));
            (old != new).then(|| format!("{} {}", param.label(), param.control().describe_change(&old, &new)))
        };
        let data = (self.own_data != earlier.own_data).then(|| "The imported data".to_owned());
        self.spec.params().into_iter().filter_map(change).chain(data).collect()
    }

    /// Sets each of a report's anchors that the link lacks.
    pub fn anchor(&mut self, anchors: &[(String, String)]) -> Result<(), Failure> {
        anchors
            .iter()
            .try_for_each(|(key, value)| if self.is_set(key) { Ok(()) } else { self.set(key, value) })
    }

    fn set_view(&mut self, key: &str) -> Result<(), Failure> {
        self.view = self.spec.views.iter().find(|view| view.key == key).ok_or_else(|| {
            let keys: Vec<_> = self.spec.views.iter().map(|view| view.key).collect();
            Failure::new(
                format!("{} has no view {}.", self.spec.route, quoted(key)),
                format!("Use one of {}.", keys.join(", ")),
            )
        })?;
        Ok(())
    }

    fn unknown_key(&self, key: &str) -> Failure {
        let known = self.spec.params().into_iter().map(|param| param.key()).chain(["view", TimeRange::KEY]);
        let remedy = match link::nearest(key, known) {
            Some(near) => format!("Did you mean {near}? Correct it, or remove it from the link."),
            None => "Remove it from the link.".to_owned(),
        };
        Failure::new(format!("{} has no key {}.", self.spec.route, quoted(key)), remedy)
    }
}
