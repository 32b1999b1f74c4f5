//! The household model and its bridge, set up from a dataset.
//!
//! The household model needs only debt. The bridge takes whichever of GDP, income and the
//! policy rate it can use, and a flaw in one of those costs only that variable.

use serde::Serialize;

use super::selection::{Selection, published};
use super::transformation::Published;
use super::{Flaw, Problem, Sample, Settings, Variable};
use super::{Income, PAYROLL_KEY};
use crate::series::{Dataset, Quarter};

#[derive(Serialize)]
pub struct Study {
    pub household: Sample,
    pub bridge: Option<Sample>,
    /// Given only when the bridge has an income variable to carry it forward.
    pub income: Option<Income>,
    /// Why series that were given are not used.
    #[serde(skip)]
    pub unused: Vec<Flaw>,
}

impl Study {
    /// The first quarter of the forecast.
    pub fn start(&self) -> Quarter {
        self.household.to + 1
    }

    pub fn has(&self, variable: Variable) -> bool {
        self.samples().any(|sample| sample.index(variable).is_some())
    }

    pub fn samples(&self) -> impl Iterator<Item = &Sample> {
        std::iter::once(&self.household).chain(&self.bridge)
    }
}

pub fn with_bridge(household: Sample, data: &Dataset, selection: &Selection, settings: &Settings) -> Study {
    let mut unused = vec![];
    let payroll = payroll(data, household.to, &mut unused);
    let income =
        Income::new(data, household.to, settings.income_unit, payroll.is_some()).unwrap_or_else(|flaw| {
            unused.push(flaw);
            None
        });
    let series = Variable::BRIDGE.into_iter().filter_map(|variable| match variable {
        Variable::Income => payroll.clone().or_else(|| income.as_ref()?.for_bridge()),
        _ if Variable::SHARED.contains(&variable) => selection.get(variable).cloned(),
        _ => published(data, variable).filter(|_| selection.carrier(variable) == variable),
    });
    let bridge = bridge(series.collect(), &household, settings, &mut unused);
    let is_carried = bridge.as_ref().is_some_and(|bridge| bridge.index(Variable::Income).is_some());
    Study { household, bridge, income: income.filter(|_| is_carried), unused }
}

/// If it stops short, disposable income takes its place.
fn payroll(data: &Dataset, to: Quarter, unused: &mut Vec<Flaw>) -> Option<Published> {
    let (name, levels) = ("Payroll", data.quarterly.get(PAYROLL_KEY)?.clone());
    if levels.last() < to {
        unused.push(Flaw { series: name, problem: Problem::EndsEarly { last: levels.last(), to } });
        return None;
    }
    Some(Published { variable: Variable::Income, name, levels })
}

fn bridge(
    mut series: Vec<Published>,
    household: &Sample,
    settings: &Settings,
    unused: &mut Vec<Flaw>,
) -> Option<Sample> {
    let is_own = |series: &Published| !Variable::SHARED.contains(&series.variable);
    while series.iter().any(is_own) {
        let from = series.iter().map(Published::first).fold(household.from, Quarter::max);
        let mut flaw = match Sample::new(series.clone(), (from, household.to), settings, Some(household)) {
            Ok(sample) => return Some(sample),
            Err(flaw) => flaw,
        };
        // Confidence and the mortgage rate passed over the whole sample. If they fail now, or if the
        // sample is too short, the series that starts last is to blame.
        let named = series.iter().find(|series| is_own(series) && series.name == flaw.series);
        let named = named.filter(|_| !matches!(flaw.problem, Problem::TooShort { .. }));
        let blamed =
            named.or(series.iter().filter(|series| is_own(series)).max_by_key(|series| series.first()))?.name;
        series.retain(|series| series.name != blamed);
        flaw.series = blamed;
        unused.push(flaw);
    }
    None
}
