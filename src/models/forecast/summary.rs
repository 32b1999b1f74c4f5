//! A country's forecast in a few numbers, with no link or report.

use serde::{Deserialize, Serialize};

use super::economy::gauge::{FutureGdp, Gauge, Topic};
use super::economy::gdp::YearlyGdp;
use super::economy::recipe::{Prepared, Recipe};
use super::economy::{Chances, Fan, Fit, Forecaster, Lead, Located, Method, Settings, Study, Variable};
use super::views::{self, screening};
use crate::report::Report;
use crate::run::Failure;
use crate::series::{Dataset, Quarter, Series};

/// What [`summarise`] finds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// The last quarter of the sample. Forecasts start in the next.
    pub last: Quarter,
    /// In % on a year earlier.
    pub debt_growth: Course,
    /// In % on a year earlier, where there are house prices.
    pub house_price_growth: Option<Course>,
    /// In % of a year's GDP, where GDP or that ratio is given.
    pub debt_to_gdp: Option<Course>,
    /// In %: that house prices are lower at the horizon than in the last quarter.
    pub chance_of_lower_prices: Option<f64>,
    /// What is odd about the data, and which series were left out.
    pub warnings: Vec<String>,
    /// Whether the first warning is so grave that the numbers should not be used.
    pub is_doubtful: bool,
}

/// One quantity's past and future.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Course {
    /// Up to the last quarter of the sample.
    pub history: Series,
    /// From the quarter after it, with bands of 90% and 50%.
    pub fan: Fan,
}

/// Forecasts `horizon` quarters with the page's default settings, and gives the page's numbers.
///
/// `data` needs a quarterly `debt`, and may have `house_prices`, `mortgage_rate` or `short_rate`, `confidence`,
/// `debt_to_gdp`, `gdp` and `income`.
pub fn summarise(data: &Dataset, method: Method, horizon: usize) -> Result<Summary, Failure> {
    views::check_horizon(horizon)?;
    let recipe = Recipe::new(method, Settings::default());
    let selection = recipe.select(data)?;
    let (household, trend) = recipe.household(data, &selection, selection.to)?;
    let gdp = YearlyGdp::new(data, &household, &trend, recipe.gdp_unit);
    let study = Study { household, bridge: None, income: None, unused: vec![] };
    let prepared = Prepared { study, selection, trend, gdp };

    let sample = &prepared.study.household;
    let posterior = method.estimate(sample, &|_| ())?;
    let forecaster =
        Forecaster { household: Fit { sample, posterior: &posterior }, bridge: None, horizon, arrived: &[] };
    let outlook = forecaster.scaled_baseline(Lead::Household, &method.shock_scales(sample.to))?;
    let gdp = screening::sound_gdp(&prepared).map(|gdp| (gdp, gdp.simulate(sample, horizon)));
    let gauges = Gauge::all(&prepared.study, gdp.as_ref().map(|(gdp, sums)| (*gdp, FutureGdp::Fading(sums))));
    let course = |topic| {
        let gauge = gauges.iter().find(|gauge| gauge.topic() == topic)?;
        let first = data.quarterly.get(Variable::Debt.key())?.first();
        let history = Series::new(first, first.through(sample.to).map(|quarter| gauge.observed(quarter)))?;
        let fan = gauge.panel(&outlook).fan(&[90, 50]);
        fan.bands[0]
            .low
            .iter()
            .chain(&fan.bands[0].high)
            .all(|x| x.is_finite())
            .then_some(Course { history, fan })
    };
    let chance = Located::find(&prepared.study, Variable::HousePrices).and_then(|prices| {
        let levels = prices.column.levels(&prices.paths(&outlook));
        Chances::beyond(prices.column.published.levels.get(sample.to)?, false, &levels).in_quarter.pop()
    });

    let mut notes = Report::default();
    let mut doubts = screening::doubts(data, &recipe, &prepared, screening::Trust::Published);
    doubts.extend(views::stuck(sample.is_bridge(), posterior.explosive as f64 / posterior.count() as f64));
    doubts.sort_by_key(|doubt| !doubt.is_grave());
    doubts.into_iter().for_each(|doubt| notes.doubt(doubt));
    views::remarks::on_selection(&mut notes, &prepared.selection);
    let no_growth =
        || Failure::new("Debt's growth cannot be forecast from this series.", "Check its values.");
    Ok(Summary {
        last: sample.to,
        debt_growth: course(Topic::Of(Variable::Debt)).ok_or_else(no_growth)?,
        house_price_growth: course(Topic::Of(Variable::HousePrices)),
        debt_to_gdp: course(Topic::DebtToGdp),
        chance_of_lower_prices: chance,
        is_doubtful: notes.is_withdrawn(),
        warnings: notes.notices.into_iter().map(|notice| notice.text).collect(),
    })
}
