//! The data that a scenario runs on.

use super::charts::capitalised;
use super::needs::nothing_observed;
use super::settings::named;
use crate::models::mortgage_default::declarations::controls::{
    DATA, DataSet, FROM, PAPER_SAMPLE, PRESAMPLE, REAL_HOUSE_PRICES, TO,
};
use crate::models::mortgage_default::declarations::{DATA_NEEDS, SPEC};
use crate::models::mortgage_default::inference::sample::{Sample, Sources};
use crate::report::{Action, Report};
use crate::run::Failure;
use crate::scenario::{Inputs, Kind, Scenario, Source, VINTAGE};
use crate::series::{Quarter, Series, bundled};

/// Quarters in a sample.
const SHORTEST: usize = 8;
const LONGEST: usize = 2000;

pub struct Data {
    pub set: DataSet,
    inputs: Inputs,
    /// The keys of the series that the user brought.
    own: Vec<String>,
    real_house_prices: bool,
    from: Option<Quarter>,
    to: Option<Quarter>,
    pub presample: usize,
}

fn data_set(scenario: &Scenario) -> DataSet {
    match DATA_NEEDS.source_of(scenario) {
        Source::Own => DataSet::Own,
        Source::Bundled if scenario.is_set(DATA.key) => scenario.get(&DATA),
        Source::Bundled => DataSet::Eleven,
    }
}

impl Data {
    pub fn read(scenario: &Scenario) -> Self {
        let (set, nine, eleven) =
            (data_set(scenario), bundled::united_states(), bundled::united_states_in_full());
        let (bundle, other) = if set == DataSet::Nine { (nine, eleven) } else { (eleven, nine) };
        let mut inputs = DATA_NEEDS.inputs(scenario, bundle);
        // A link keeps its vintage when the user moves from one bundled set to the other, which is no revision.
        inputs.revised.take_if(|_| scenario.get(&VINTAGE) == other.vintage);
        Self {
            set,
            inputs,
            own: scenario.own_data().keys().map(str::to_owned).collect(),
            real_house_prices: scenario.get(&REAL_HOUSE_PRICES),
            from: scenario.get(&FROM),
            to: scenario.get(&TO),
            presample: scenario.get(&PRESAMPLE),
        }
    }

    pub fn sources(&self) -> Sources<'_> {
        Sources { data: &self.inputs.data, real_house_prices: self.real_house_prices }
    }

    pub fn own(&self, code: &str) -> Option<&Series> {
        self.inputs.data.quarterly.get(code).filter(|_| self.own.iter().any(|key| key == code))
    }

    pub fn has_own(&self) -> bool {
        !self.own.is_empty()
    }

    /// The quarters asked for, as far as the data reach.
    fn window(&self) -> Option<(Quarter, Quarter)> {
        let span = self.sources().span()?;
        let usual = if self.set == DataSet::Own { span } else { PAPER_SAMPLE };
        Some((self.from.unwrap_or(usual.0).max(span.0), self.to.unwrap_or(usual.1).min(span.1)))
    }

    pub fn sample(&self) -> Result<Sample, Failure> {
        let (first, last) = self.window().ok_or_else(|| nothing_observed(&self.sources()))?;
        let (quarters, shortest) =
            (usize::try_from(last - first + 1).unwrap_or(0), self.presample + SHORTEST);
        let mut remedies = vec![];
        if self.sources().span() != Some((first, last)) || quarters > LONGEST {
            remedies.push(format!("change {} or {}", named(&FROM), named(&TO)));
        }
        if (SHORTEST..shortest).contains(&quarters) {
            remedies.push(format!("lower {}", named(&PRESAMPLE)));
        }
        let unusable = |problem: String| {
            let remedy =
                if remedies.is_empty() { "use longer series".to_owned() } else { remedies.join(", or ") };
            Failure::new(
                format!("The sample from {first} to {last} {problem}."),
                format!("{}.", capitalised(&remedy)),
            )
        };
        if !(shortest..=LONGEST).contains(&quarters) {
            return Err(unusable(format!("has {quarters} quarters, and needs from {shortest} to {LONGEST}")));
        }
        let sample = self.sources().sample(first, last)?;
        if sample.series.is_empty() { Err(unusable("has no observations".into())) } else { Ok(sample) }
    }

    /// The line beneath a chart that shows data.
    pub fn source(&self) -> String {
        format!("Data: {}. Model: {}", self.inputs.credit, SPEC.about.paper)
    }

    pub fn country(&self) -> &'static str {
        match self.set {
            DataSet::Own => "Your own data",
            _ if self.has_own() => "United States, with your own series",
            _ => "United States",
        }
    }

    /// "Data for 1981Q1 to 2006Q4, gathered 2026-08".
    pub fn dates(&self, [first, last]: [Quarter; 2]) -> String {
        let vintage = self.inputs.anchors.iter().find(|(key, _)| key == VINTAGE.key);
        let gathered = vintage.map(|(_, vintage)| format!(", gathered {vintage}"));
        format!("Data for {first} to {last}{}", gathered.unwrap_or_default())
    }

    /// Moves an experiment from the nine bundled series to all eleven.
    pub fn in_full(&self, action: Action) -> Action {
        if self.set == DataSet::Nine {
            action.set(DATA.key, DATA.kind.write(&DataSet::Eleven))
        } else {
            action
        }
    }

    /// Ties the link to these data.
    pub fn anchor(&self, report: &mut Report) {
        report.anchors.extend(self.inputs.anchors.iter().cloned());
        if let Some(warning) = &self.inputs.revised {
            report.warn(warning);
        }
        report.anchors.extend(self.window().map(|(_, last)| (TO.key.to_owned(), last.to_string())));
    }

    /// Also says if the sample is not the one asked for.
    pub fn annotate(&self, report: &mut Report) {
        self.anchor(report);
        let Some((first, last)) = self.window() else { return };
        if self.from.is_some_and(|from| from < first) || self.to.is_some_and(|to| to > last) {
            report.note(format!(
                "The data do not cover all the quarters asked for, so the sample is {first} to {last}."
            ));
        }
    }
}
