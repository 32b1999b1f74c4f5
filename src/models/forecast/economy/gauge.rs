//! Everything that an outlook reports: the [`Measure`]s, and debt to GDP.

use super::gdp::YearlyGdp;
use super::{Located, Measure, Outlook, Panel, Study, Variable};
use crate::series::{Quarter, Year};

/// What a chart is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    Of(Variable),
    DebtToIncome,
    DebtToGdp,
}

#[derive(Clone, Copy)]
pub enum Gauge<'a> {
    Measure(Measure<'a>),
    /// In percent of four quarters' GDP.
    DebtToGdp {
        debt: Located<'a>,
        gdp: &'a YearlyGdp,
        future: FutureGdp<'a>,
    },
}

#[derive(Clone, Copy)]
pub enum FutureGdp<'a> {
    /// From [`YearlyGdp::simulate`]: the same with a scenario and without.
    Fading(&'a Panel),
    /// For a scenario that sets GDP's own path.
    Bridge(Located<'a>),
}

impl<'a> Gauge<'a> {
    /// Debt first, then its ratios, then the rest.
    pub fn all(study: &'a Study, gdp: Option<(&'a YearlyGdp, FutureGdp<'a>)>) -> Vec<Self> {
        let mut all: Vec<Self> = Measure::all(study).into_iter().map(Self::Measure).collect();
        if let Some((debt, (gdp, future))) = Located::find(study, Variable::Debt).zip(gdp) {
            all.insert(1, Self::DebtToGdp { debt, gdp, future });
        }
        all
    }

    pub fn topic(&self) -> Topic {
        match self {
            Self::Measure(measure) => measure.variable().map_or(Topic::DebtToIncome, Topic::Of),
            Self::DebtToGdp { .. } => Topic::DebtToGdp,
        }
    }

    /// `None` for a ratio.
    pub fn variable(&self) -> Option<Variable> {
        if let Topic::Of(variable) = self.topic() { Some(variable) } else { None }
    }

    /// Whether it is growth over the quarter, and so not in chart units.
    pub fn is_quarterly(&self) -> bool {
        matches!(self, Self::Measure(Measure::Quarterly(_)))
    }

    /// What the data says, within the sample or after it.
    pub fn observed(&self, quarter: Quarter) -> Option<f64> {
        match self {
            Self::Measure(measure) => measure.observed(quarter),
            Self::DebtToGdp { debt, gdp, .. } => gdp.ratio(debt.column, quarter),
        }
    }

    /// The mean of a year's four quarters, by the data.
    pub fn observed_average(&self, Year(year): Year) -> Option<f64> {
        (1..=4).map(|number| Some(self.observed(Quarter::new(year, number))? / 4.0)).sum()
    }

    pub fn panel(&self, outlook: &Outlook) -> Panel {
        let (debt, gdp, future) = match self {
            Self::Measure(measure) => return measure.panel(outlook),
            Self::DebtToGdp { debt, gdp, future } => (debt, gdp, future),
        };
        let over = |sums: &Panel| super::gdp::ratios(debt.column, &debt.paths(outlook), sums);
        match future {
            FutureGdp::Fading(sums) => over(sums),
            FutureGdp::Bridge(place) => {
                let (column, known) = (place.column, &place.column.published.levels);
                let past = [3, 2, 1, 0].map(|back| known.get(column.to - back).unwrap_or(f64::NAN));
                let unit = gdp.sums.get(column.to).unwrap_or(f64::NAN) / past.iter().sum::<f64>();
                let sums =
                    column.levels(&place.paths(outlook)).four_quarter_sums([past[1], past[2], past[3]]);
                over(&sums.map(|_, sum| sum * unit))
            }
        }
    }

    /// The median of a year's mean, for each year that ends within a forecast from `start`. A quarter of the
    /// first year that the data lacks counts as the last one that it has.
    pub fn annual_averages(&self, panel: &Panel, start: Quarter) -> Vec<f64> {
        let latest_by = |quarter: Quarter| (0..=8).find_map(|back| self.observed(quarter - back));
        super::measure::annual_averages(panel, start, latest_by)
    }
}
