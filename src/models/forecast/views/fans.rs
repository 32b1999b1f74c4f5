//! Fan charts, and what each measure is called.

use super::super::economy::gauge::{Gauge, Topic};
use super::super::economy::{Fan, Variable};
use super::projection::Reading;
use crate::report::{Chart, Guide, Points, Stroke, Tone, Values, XAxis, words};
use crate::series::Quarter;

/// Quarters of history before a forecast. A chart with handles shows fewer, to leave them room.
pub const HISTORY: usize = 40;
pub const SHORT_HISTORY: usize = 16;

impl Gauge<'_> {
    pub(super) fn id(&self) -> String {
        match self.topic() {
            Topic::Of(variable) if self.is_quarterly() => format!("{}.quarterly", variable.key()),
            Topic::Of(variable) => variable.key().to_owned(),
            Topic::DebtToIncome => "debt_to_income".to_owned(),
            Topic::DebtToGdp => "debt_to_gdp".to_owned(),
        }
    }

    pub(super) fn title(&self) -> String {
        match self.topic() {
            Topic::Of(variable) if self.is_quarterly() => {
                format!("{}, quarter by quarter", growth_title(variable))
            }
            Topic::Of(variable) if variable.is_growth() => growth_title(variable).to_owned(),
            Topic::Of(variable) => variable.label().to_owned(),
            Topic::DebtToIncome => "Debt to income".to_owned(),
            Topic::DebtToGdp => "Debt to GDP".to_owned(),
        }
    }

    pub(super) fn unit(&self) -> &'static str {
        match self.topic() {
            _ if self.is_quarterly() => "% a year, seasonally adjusted",
            Topic::DebtToIncome => "% of a year's disposable income",
            Topic::DebtToGdp => "% of a year's GDP",
            Topic::Of(Variable::Confidence) => "index",
            Topic::Of(variable) if variable.is_growth() => "% change on a year earlier",
            Topic::Of(_) => "%",
        }
    }

    /// What follows a number in a sentence.
    pub(super) fn suffix(&self) -> &'static str {
        if self.variable() == Some(Variable::Confidence) { "" } else { "%" }
    }

    pub(super) fn decimals(&self) -> usize {
        if matches!(self.variable(), Some(Variable::MortgageRate | Variable::PolicyRate)) { 2 } else { 1 }
    }

    pub(super) fn figure(&self, value: f64) -> String {
        let decimals = if self.variable().is_none() { 0 } else { 1 };
        format!("{}{}", words::number(value, decimals), self.suffix())
    }
}

fn growth_title(variable: Variable) -> &'static str {
    match variable {
        Variable::HousePrices => "House price growth",
        Variable::Debt => "Household debt growth",
        Variable::Gdp => "GDP growth",
        _ => "Income growth",
    }
}

/// A variable's name and unit as the model has it.
pub fn modelled(variable: Variable, is_standardised: bool) -> (&'static str, &'static str) {
    match variable {
        Variable::Confidence if is_standardised => (variable.label(), "standard deviations"),
        Variable::Confidence => (variable.label(), "tens of index points"),
        _ if variable.is_growth() => (growth_title(variable), "% a year"),
        _ => (variable.label(), "%"),
    }
}

/// Sets `id.median`, and `id.p05` and its like for the ends of each band.
pub fn record(values: &mut Values, id: &str, fan: &Fan) {
    values.set_list(format!("{id}.median"), fan.median.clone());
    record_bands(values, id, fan);
}

pub fn record_bands(values: &mut Values, id: &str, fan: &Fan) {
    for band in &fan.bands {
        for (thousandths, path) in [(500 - 5 * band.odds, &band.low), (500 + 5 * band.odds, &band.high)] {
            let digits = format!("{thousandths:03}");
            values.set_list(format!("{id}.p{}", digits.strip_suffix('0').unwrap_or(&digits)), path.clone());
        }
    }
}

/// Draws the bands, and the median under this label. `place` lays a path along the x axis.
pub fn draw(chart: Chart, label: &str, fan: &Fan, place: impl Fn(&[f64]) -> Points) -> Chart {
    let banded = fan.bands.iter().fold(chart, |chart, band| {
        chart.band(format!("{}% band", band.odds), Tone::FIRST, place(&band.low), place(&band.high))
    });
    banded.line(label, Tone::FIRST, place(&fan.median))
}

pub fn as_is(path: &[f64]) -> Points {
    path.iter().copied().map(Some).collect()
}

/// The data's last unbroken run before the forecast, of at most this many quarters.
pub fn history(reading: &Reading, quarters: usize) -> Vec<f64> {
    let last = reading.latest().map_or(reading.start - 1, |latest| latest.0);
    let mut past: Vec<f64> =
        (0..quarters as i32).map_while(|back| reading.gauge.observed(last - back)).collect();
    past.reverse();
    past
}

pub fn chart(reading: &Reading, quarters_back: usize) -> Chart {
    let Reading { gauge, start, shown, baseline } = *reading;
    let mut past = as_is(&history(reading, quarters_back));
    // GDP may end before the sample does.
    past.extend(
        reading.latest().into_iter().flat_map(|(last, _)| (last + 1).through(start - 1)).map(|_| None),
    );
    let x = XAxis::Quarters { first: start - past.len() as i32, count: past.len() + shown.fan.median.len() };
    // A forecast opens out from the last known value.
    let after_history = |path: &[f64]| {
        let joint = (1..=past.len()).map(|n| past.last().copied().flatten().filter(|_| n == past.len()));
        joint.chain(as_is(path)).collect()
    };
    let chart = Chart::new(gauge.id(), gauge.title(), gauge.unit(), x)
        .guide(Guide::Vertical((start - 1).in_years(), "Forecast".to_owned()));
    let label = if baseline.is_some() { "Scenario" } else { "Forecast" };
    let mut chart = draw(chart, label, &shown.fan, after_history).line("History", Tone::Ink, past.clone());
    if let Some(baseline) = baseline {
        chart = chart.stroked("Baseline", Tone::Muted, Stroke::Dashed, after_history(&baseline.fan.median));
    }
    let later = |quarter: Quarter| gauge.observed(quarter).filter(|_| quarter >= start);
    let outcomes: Points = (start - past.len() as i32).through(reading.last_quarter()).map(later).collect();
    // A figure or two that have only just arrived say nothing of the forecast.
    if outcomes.iter().flatten().count() > 2 {
        chart = chart.stroked("Outcome", Tone::Ink, Stroke::Dots, outcomes);
    }
    chart
}
