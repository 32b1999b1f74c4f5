//! The quantities that an outlook is reported in, each worked out draw by draw.

use super::super::inference::lanes::Lanes;
use super::Variable;
use super::draws::{Fan, Panel};
use super::forecaster::Outlook;
use super::income::Income;
use super::model_pair::Study;
use super::one_model::Sample;
use super::transformation::Column;
use crate::series::{Quarter, Year};

/// Where a variable's paths are found. Those that both models have are read from the household model.
#[derive(Clone, Copy)]
pub struct Located<'a> {
    pub column: &'a Column,
    index: usize,
    in_bridge: bool,
}

#[derive(Clone, Copy)]
pub enum Measure<'a> {
    /// The level, or for a growth variable the percent change on a year earlier.
    Shown(Located<'a>),
    /// Annualised quarterly growth: the unit of a pin.
    Quarterly(Located<'a>),
    /// In percent of four quarters' disposable income.
    DebtToIncome { debt: Located<'a>, bridge: Located<'a>, income: &'a Income },
}

impl<'a> Located<'a> {
    pub fn find(study: &'a Study, variable: Variable) -> Option<Self> {
        let within = |(n, sample): (usize, &'a Sample)| {
            sample.index(variable).map(|index| Self {
                column: &sample.columns[index],
                index,
                in_bridge: n > 0,
            })
        };
        study.samples().enumerate().find_map(within)
    }

    /// In the model's units.
    pub fn paths(&self, outlook: &Outlook) -> Panel {
        Panel::of(if self.in_bridge { &outlook.bridge } else { &outlook.household }, self.index)
    }
}

/// The percentage change in a level that these changes in its growth add up to. The exponential keeps
/// draws in order, so it is taken of the fan and not of every draw.
pub fn percent_level(growth: Panel, odds: &[u32]) -> Fan {
    growth.cumulated().fan(odds).map(|sum| 100.0 * (sum / 400.0).exp_m1())
}

impl<'a> Measure<'a> {
    /// Every one that the data allows: debt first, then the rest by their bearing on it.
    pub fn all(study: &'a Study) -> Vec<Self> {
        use Variable::{Confidence, Debt, Gdp, HousePrices, Income, MortgageRate, PolicyRate};
        let order = [Debt, HousePrices, MortgageRate, PolicyRate, Confidence, Income, Gdp];
        let located = || order.iter().filter_map(|&variable| Located::find(study, variable));
        let mut all: Vec<Self> = located().map(Self::Shown).collect();
        if let (Some(debt), Some(bridge), Some(income)) =
            (Located::find(study, Debt), Located::find(study, Income), &study.income)
        {
            all.insert(1, Self::DebtToIncome { debt, bridge, income });
        }
        all.extend(located().filter(|place| place.column.variable().is_growth()).map(Self::Quarterly));
        all
    }

    /// `None` for debt to income.
    pub fn variable(&self) -> Option<Variable> {
        match self {
            Self::Shown(place) | Self::Quarterly(place) => Some(place.column.variable()),
            Self::DebtToIncome { .. } => None,
        }
    }

    /// What the data says, within the sample or after it.
    pub fn observed(&self, quarter: Quarter) -> Option<f64> {
        match self {
            Self::Shown(place) => place.column.published.shown(quarter),
            Self::Quarterly(place) => place.column.modelled(quarter),
            Self::DebtToIncome { debt, income, .. } => {
                Some(100.0 * debt.column.published.levels.get(quarter)? / income.year_to(quarter)?)
            }
        }
        .filter(|value| value.is_finite())
    }

    pub fn panel(&self, outlook: &Outlook) -> Panel {
        match self {
            Self::Shown(place) => place.column.show(&place.paths(outlook)),
            Self::Quarterly(place) => place.paths(outlook),
            Self::DebtToIncome { debt, bridge, income } => {
                let income = income.years_ahead(bridge.column, &bridge.paths(outlook));
                debt.column.levels(&debt.paths(outlook)).zip(&income, |debt, income| debt * 100.0 / income)
            }
        }
    }

    /// The mean of a year's four quarters, by the data.
    pub fn observed_average(&self, Year(year): Year) -> Option<f64> {
        (1..=4).map(|number| Some(self.observed(Quarter::new(year, number))? / 4.0)).sum()
    }

    /// The median of that mean, for each year that ends within a forecast from `start`.
    pub fn annual_averages(&self, panel: &Panel, start: Quarter) -> Vec<f64> {
        annual_averages(panel, start, |quarter| self.observed(quarter))
    }
}

pub(super) fn annual_averages(
    panel: &Panel,
    start: Quarter,
    observed: impl Fn(Quarter) -> Option<f64>,
) -> Vec<f64> {
    let past = [3, 2, 1].map(|back| observed(start - back).filter(|_| back <= start.season() as i32));
    let past = past.map(Option::unwrap_or_default);
    let sums = panel.four_quarter_sums_to((3 - start.season()..panel.quarters()).step_by(4), past);
    (0..sums.quarters()).map(|year| sums.median(year) / 4.0).collect()
}

/// The chances, quarter by quarter and in percent, of a path being beyond a level.
pub struct Chances {
    pub in_quarter: Vec<f64>,
    /// In that quarter or an earlier one.
    pub by_quarter: Vec<f64>,
}

impl Chances {
    pub fn beyond(level: f64, upwards: bool, panel: &Panel) -> Self {
        let level = Lanes::splat(level);
        let is_beyond = |value: Lanes| if upwards { value.simd_gt(level) } else { value.simd_lt(level) };
        let beyond = panel.map(|_, value| is_beyond(value).select(Lanes::splat(100.0), Lanes::ZERO));
        Self { in_quarter: beyond.means(), by_quarter: beyond.carried(1, Lanes::fast_max).means() }
    }
}
