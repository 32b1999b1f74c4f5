//! A country's normal growth in money terms, at which debt and house prices are taken to settle.

use std::collections::BTreeSet;

use super::super::{Column, ConfidenceScale, Income, Published, Variable, gdp};
use super::{HALF_LIFE, recent_mean};
use crate::series::{Dataset, Quarter};

/// In % a year: two points of real growth and two of inflation.
const ASSUMED: f64 = 4.0;
/// A series serves if it has so many quarters of growth in the sample, and ends no more than so many before it.
const FEWEST_QUARTERS: usize = 8;
const LONGEST_LAG: i32 = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trend {
    /// In % a year.
    pub growth: f64,
    pub source: TrendSource,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TrendSource {
    Gdp,
    Income,
    Assumed,
}

impl Trend {
    /// Reads nothing after `to`.
    pub fn of(data: &Dataset, (from, to): (Quarter, Quarter), omitted: &BTreeSet<Quarter>) -> Self {
        let growth_of = |levels, source| {
            let series = Published { variable: Variable::Gdp, name: "", levels };
            let last = to.min(series.levels.last());
            let span = from.max(series.first()).through(last);
            let kept: Vec<Quarter> = span.filter(|quarter| !omitted.contains(quarter)).collect();
            let column = Column::new(series, &kept, last, ConfidenceScale::Automatic);
            let growth = recent_mean(&column, from, omitted, HALF_LIFE);
            let serves = kept.len() >= FEWEST_QUARTERS && to - last <= LONGEST_LAG && growth.is_finite();
            serves.then_some(Self { growth, source })
        };
        let income = || {
            let last = data.quarterly.get(Variable::Income.key()).map_or(to, |income| to.min(income.last()));
            Some(Income::new(data, last, 1.0, false).ok()??.for_bridge()?.levels)
        };
        let given = data.quarterly.get(Variable::Gdp.key());
        given
            .and_then(|levels| growth_of(levels.clone(), TrendSource::Gdp))
            .or_else(|| growth_of(gdp::implied(data)?, TrendSource::Gdp))
            .or_else(|| growth_of(income()?, TrendSource::Income))
            .unwrap_or(Self { growth: ASSUMED, source: TrendSource::Assumed })
    }
}
