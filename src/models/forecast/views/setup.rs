//! What every view starts from: the link's data, and the models made ready on it.

use std::rc::Rc;

use super::super::declarations::NEEDS;
use super::super::declarations::params::{self, COUNTRY, DATA, FRACTIONS, HORIZON};
use super::super::economy::recipe::{Prepared, Recipe};
use super::super::economy::{Sample, Study};
use super::super::inference::Posterior;
use super::failures;
use super::screening::Trust;
use crate::run::{Failure, Run};
use crate::scenario::{Inputs, Scenario, Source};
use crate::series::Series;
use crate::series::bundled::{self, countries};
use crate::series::places::{self, Place};

/// Past this many draws times quarters, ahead and twice those lagged, a result takes over 100 MB.
const LARGE: usize = 700_000;

pub struct Setup<'a> {
    pub scenario: &'a Scenario,
    pub run: &'a Run<'a>,
    pub inputs: Inputs,
    /// `None` for the user's own data, unless the link names its country.
    pub place: Option<&'static Place>,
    pub recipe: Recipe,
    pub prepared: Rc<Prepared>,
    pub horizon: usize,
}

impl<'a> Setup<'a> {
    pub fn new(scenario: &'a Scenario, run: &'a Run<'a>) -> Result<Self, Failure> {
        let (recipe, horizon) = (params::recipe(scenario), scenario.get(&HORIZON));
        let settings = &recipe.settings;
        failures::check_size(settings, horizon)?;
        if settings.draws * (horizon + 2 * settings.lags) > LARGE {
            run.spare_memory();
        }
        let (place, bundle) = match (NEEDS.source_of(scenario), places::by_key(scenario.get(&DATA))) {
            (Source::Bundled, Some(place)) => {
                (Some(place), countries::bundle(place.key).ok_or_else(|| unfetched(place))?)
            }
            _ => (scenario.get(&COUNTRY), bundled::sweden()),
        };
        let mut inputs = NEEDS.inputs(scenario, bundle);
        for key in scenario.get(&FRACTIONS) {
            let in_percent =
                |rate: &Series| Series::new(rate.first(), rate.values().iter().map(|x| x.map(|x| 100.0 * x)));
            let scaled = inputs.data.quarterly.get(key).and_then(in_percent);
            inputs.data.quarterly.extend(scaled.map(|series| (key.to_owned(), series)));
        }
        let prepared = run.cached("forecast study", &(&inputs.data, &recipe), || {
            recipe.prepare(&inputs.data).map(Prepared::with_lighter_bridge)
        })?;
        failures::check_breaks(settings, &prepared.study.household)?;
        Ok(Self { scenario, run, inputs, place, recipe, prepared, horizon })
    }

    pub fn study(&self) -> &Study {
        &self.prepared.study
    }

    pub fn trust(&self) -> Trust {
        if self.scenario.own_data().is_empty() { Trust::Published } else { Trust::Unchecked }
    }

    pub fn estimate(&self, sample: &Sample) -> Result<Rc<Posterior>, Failure> {
        let (label, stage) = if sample.is_bridge() {
            ("forecast bridge posterior", "Estimating the bridge model")
        } else {
            ("forecast household posterior", "Estimating the household model")
        };
        let method = self.recipe.method;
        let variables: Vec<_> = sample.variables().collect();
        let inputs = (&sample.observations, &sample.prior, sample.sampling, method, sample.to, variables);
        let estimate = || method.estimate(sample, &|done| self.run.progress(stage, done));
        Ok(self.run.cached(label, &inputs, estimate)?)
    }
}

fn unfetched(place: &Place) -> Failure {
    Failure::new(
        format!("The data for {} could not be loaded.", place.in_sentence()),
        "Check the connection, and reload the page.",
    )
}
