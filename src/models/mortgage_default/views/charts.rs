//! Words and chart pieces that the views share. Charts take their numbers from the report's values, so
//! that what is printed is what is plotted.

use crate::models::mortgage_default::economy::{Measure, Paths, Scale};
use crate::report::{Chart, Section, Tone, Values, XAxis, words};

/// A measure's name within a sentence.
pub fn noun(measure: Measure) -> String {
    let label = measure.label();
    match measure {
        Measure::Gdp => label.to_owned(),
        Measure::InterestRate | Measure::LoanToValue | Measure::DefaultRate => {
            format!("the {}", label.to_lowercase())
        }
        _ => label.to_lowercase(),
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The unit of a change from `reference`: "normal", "trend" or a quarter.
pub fn unit(measure: Measure, reference: &str) -> String {
    match measure.scale() {
        Scale::LogPercent | Scale::PercentOfSteadyState => format!("% from {reference}"),
        Scale::QuarterlyPoints => format!("Points a quarter from {reference}"),
        Scale::Annualised | Scale::AnnualPoints => format!("Points a year from {reference}"),
        Scale::PercentOfOutput => "% of a quarter's output".to_owned(),
        Scale::Utility => "Lifetime utility".to_owned(),
    }
}

/// What follows a change in running text.
pub fn suffix(measure: Measure) -> &'static str {
    match measure.scale() {
        Scale::QuarterlyPoints | Scale::Annualised | Scale::AnnualPoints => " points",
        _ => "%",
    }
}

/// "+4.1 points" or "−13%".
pub fn change(value: f64, suffix: &str) -> String {
    format!("{}{suffix}", words::signed(value, words::decimals_for(value, 2).min(4)))
}

/// The value of a path that is furthest from zero.
#[derive(Clone, Copy)]
pub struct Peak {
    pub index: usize,
    pub value: f64,
}

impl Peak {
    pub fn extreme(self) -> &'static str {
        if self.value < 0.0 { "at its lowest" } else { "at its highest" }
    }
}

pub fn peak(path: &[f64]) -> Peak {
    let further = |peak: Peak, (index, &value): (usize, &f64)| {
        if value.abs() > peak.value.abs() { Peak { index, value } } else { peak }
    };
    path.iter().enumerate().fold(Peak { index: 0, value: 0.0 }, further)
}

/// The paths of those `measures` that there are, each under `prefix.id`.
pub fn values_of(prefix: &str, paths: &Paths, measures: &[Measure]) -> Values {
    let mut values = Values::default();
    for (measure, path) in paths.iter().filter(|(measure, _)| measures.contains(measure)) {
        values.set_list(format!("{prefix}.{}", measure.id()), path.iter().copied());
    }
    values
}

/// Records a series of data, unless it has gaps, which a list of numbers cannot hold.
pub fn record_whole(values: &mut Values, id: String, series: &[Option<f64>]) {
    if let Some(whole) = series.iter().copied().collect::<Option<Vec<f64>>>() {
        values.set_list(id, whole);
    }
}

/// The ids of the lower and upper edges of the band around an id.
pub fn edges(id: &str) -> [String; 2] {
    [format!("{id}.p05"), format!("{id}.p95")]
}

pub fn after_shock(quarters: usize) -> XAxis {
    XAxis::steps("Quarter", 1..=quarters)
}

pub trait Charts {
    fn charts(&mut self, charts: impl IntoIterator<Item = Chart>) -> &mut Self;
}

impl Charts for Section {
    fn charts(&mut self, charts: impl IntoIterator<Item = Chart>) -> &mut Self {
        charts.into_iter().fold(self, Section::chart)
    }
}

pub trait Plot {
    /// The line with this id, on its band if it has one.
    fn plot(self, label: &str, tone: Tone, values: &Values, id: &str) -> Self;
}

impl Plot for Chart {
    fn plot(self, label: &str, tone: Tone, values: &Values, id: &str) -> Self {
        let list = |id: &str| values.list(id).map(<[f64]>::to_vec);
        let banded = match edges(id).map(|edge| list(&edge)) {
            [Some(low), Some(high)] => self.band(format!("{label}, 90% band"), tone, low, high),
            _ => self,
        };
        banded.line(label, tone, list(id).unwrap_or_default())
    }
}
