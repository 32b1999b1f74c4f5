//! Putting the chosen series into the scenario.

use leptos::prelude::*;

use crate::models::forecast;
use crate::report::words;
use crate::run::Failure;
use crate::scenario::{DataNeeds, Kind, Scenario, Source};
use crate::series::places::Place;
use crate::series::{Dataset, Need};
use crate::studies::countries::links;
use crate::ui::session::Session;

/// The data that a scenario is to run on.
#[derive(Clone)]
pub struct Change {
    pub data: Dataset,
    pub source: Source,
    pub country: Option<&'static Place>,
}

/// Whether the series only add to the bundled ones, and replace none.
pub fn only_supplements(needs: &DataNeeds, data: &Dataset) -> bool {
    data.keys().all(|key| needs.roles.iter().any(|role| role.key == key && role.need == Need::Supplement))
}

impl Change {
    /// Says afterwards what it has set aside, and goes up to the headline and any warning about the data.
    pub fn make(self, needs: &DataNeeds, session: Session) {
        let mut cleared = String::new();
        session.act(|scenario| self.apply(needs, scenario).map(|labels| cleared = labels));
        window().scroll_to_with_x_and_y(0.0, 0.0);
        if !cleared.is_empty() {
            session.remark.set(format!(
                "The change of data has set aside {cleared}. The browser's Back button undoes it."
            ));
        }
    }

    /// Gives what it clears, in words: quarters chosen for one sample may not exist in another.
    pub fn apply(self, needs: &DataNeeds, scenario: &mut Scenario) -> Result<String, Failure> {
        let (old, old_source) = (scenario.own_data(), needs.source_of(scenario));
        let stays_bundled = old_source == Source::Bundled && self.source == Source::Bundled;
        let keeps_sample =
            (stays_bundled && only_supplements(needs, old) && only_supplements(needs, &self.data))
                || (old_source == self.source && *old == self.data);
        let mut required = needs.roles.iter().filter(|role| role.need == Need::Required);
        let is_same_country = old_source == self.source
            && required.all(|role| old.quarterly.get(role.key) == self.data.quarterly.get(role.key));
        let params = scenario.spec().params().into_iter();
        let of_data =
            params.filter(|param| is_same_country && param.is_of_data() && scenario.is_set(param.key()));
        let kept: Vec<_> = of_data.map(|param| (param.key(), scenario.text(param))).collect();
        // A model may have several bundled sets, of which the one in use stays.
        let source =
            if stays_bundled { scenario.text(needs.source) } else { needs.source.kind.write(&self.source) };

        let cleared = match keeps_sample {
            true => scenario.set(needs.source.key, &source).map(|()| vec![])?,
            false => scenario.switch_data(&source)?,
        };
        scenario.set_own_data(self.data);
        kept.iter().try_for_each(|(key, value)| scenario.set(key, value))?;
        if *scenario.spec() == forecast::SPEC && self.source == Source::Own && !keeps_sample {
            links::prefer_pooled(scenario)?;
        }
        self.country.map_or(Ok(()), |place| links::name_country(scenario, place))?;
        Ok(words::list(&cleared.iter().map(|label| format!("“{label}”")).collect::<Vec<_>>()))
    }
}
