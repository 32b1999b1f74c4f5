//! Which data a scenario runs on: the bundled set, the user's own series, or both.

use super::kinds::Choice;
use super::{Control, Declared, Kind, Param, Scenario};
use crate::series::bundled::Bundle;
use crate::series::{Dataset, Need, Role};

/// What a model that runs on data declares about it.
pub struct DataNeeds {
    /// The `data` key. The bundled set comes first.
    pub source: &'static Param<Choice<Source>>,
    pub roles: &'static [Role],
    /// Keys that name quarters of the sample, and so are cleared when the user brings other data.
    pub dated_keys: &'static [&'static str],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    /// The bundled set, with any series of the user's added to it.
    Bundled,
    /// The user's series alone.
    Own,
}

/// Belongs in a hidden group of every model that has [`DataNeeds`].
pub static VINTAGE: Param<Vintage> = Param {
    key: "vintage",
    label: "Data vintage",
    help: "When the bundled data behind this link was gathered; the page says so if it has since been revised.",
    kind: Vintage,
};

pub struct Vintage;

impl Kind for Vintage {
    type Value = String;

    fn default(&self) -> String {
        String::new()
    }

    fn parse(&self, text: &str) -> Option<String> {
        let is_date =
            matches!(text.len(), 0 | 7 | 10) && text.bytes().all(|b| b.is_ascii_digit() || b == b'-');
        is_date.then(|| text.to_owned())
    }

    fn write(&self, vintage: &String) -> String {
        vintage.clone()
    }

    fn allowed(&self) -> String {
        "a month or a day, such as 2026-08".to_owned()
    }

    fn control(&self) -> Control {
        Control::Text { placeholder: "" }
    }
}

/// The data for a run.
pub struct Inputs {
    pub data: Dataset,
    pub source: Source,
    /// Whose data it is, for the line beneath a chart.
    pub credit: String,
    /// For the report's anchors: `data` and `vintage`. The model adds `to`.
    pub anchors: Vec<(String, String)>,
    /// A warning for the report, when the link was made on another vintage.
    pub revised: Option<String>,
}

impl DataNeeds {
    /// Where the link does not say, the user's series stand alone unless all of them are supplements.
    pub fn source_of(&self, scenario: &Scenario) -> Source {
        let supplements =
            |key| self.roles.iter().any(|role| role.key == key && role.need == Need::Supplement);
        if scenario.is_set(self.source.key) || scenario.own_data().keys().all(supplements) {
            scenario.get(self.source)
        } else {
            Source::Own
        }
    }

    pub fn inputs(&self, scenario: &Scenario, bundle: Bundle) -> Inputs {
        let own = scenario.own_data();
        let source = self.source_of(scenario);
        // A model may have more bundled sets than the one that its `source` lists.
        let linked_set = scenario.is_set(self.source.key).then(|| scenario.text(self.source));
        let set = linked_set.unwrap_or_else(|| self.source.kind.write(&source));
        let mut anchors = vec![(self.source.key.to_owned(), set)];
        if source == Source::Own {
            let credit = "the user's own series".to_owned();
            return Inputs { data: own.clone(), source, credit, anchors, revised: None };
        }
        let Bundle { mut data, vintage, mut credit } = bundle;
        data.add(own);
        if !own.is_empty() {
            credit += ", with the user's own series";
        }
        let linked = scenario.get(&VINTAGE);
        let revised = (!linked.is_empty() && linked != vintage).then(|| {
            format!(
                "This link was made on the data of {linked}, and this site has the data of {vintage}. \
                 The sample is the same, but revisions may have moved the numbers."
            )
        });
        anchors.push((VINTAGE.key().to_owned(), vintage));
        Inputs { data, source, credit, anchors, revised }
    }
}
