//! Disposable income, which the bridge model carries forward and debt is measured against.
//!
//! The bridge takes payroll where there is any, and each quarter's disposable income then grows on a year
//! earlier as payroll does. Otherwise it takes the four-quarter sum of disposable income itself.

use std::collections::BTreeMap;

use serde::Serialize;

use super::draws::Panel;
use super::error::{Flaw, IncomeForecastError, Problem};
use super::transformation::{Column, Published};
use super::{PAYROLL_KEY, Variable};
use crate::series::chow_lin::{self, ChowLinError, Total};
use crate::series::{Dataset, Quarter, Series, Year};

const NAME: &str = "Disposable income";
/// How far past its last year an annual series is extrapolated: a year's figure may come late in the next.
const LONGEST_EXTRAPOLATION: i32 = 7;
/// How many known quarters an annual forecast is joined on to.
const JOINED_QUARTERS: i32 = 20;

#[derive(Serialize)]
pub struct Income {
    /// A quarter's flow, in the unit of debt. It is above zero in the sample's last four quarters.
    quarterly: Series,
    follows_payroll: bool,
    /// If it was given by the year, what its quarters were modelled on.
    pub indicator: Option<&'static str>,
}

impl Income {
    /// `None` if the data has no disposable income.
    pub fn new(data: &Dataset, to: Quarter, unit: f64, follows_payroll: bool) -> Result<Option<Self>, Flaw> {
        let flaw = |problem| Flaw { series: NAME, problem };
        let key = Variable::Income.key();
        let (given, indicator) = match (data.quarterly.get(key), data.annual.get(key)) {
            (Some(quarterly), _) => (quarterly.clone(), None),
            (None, Some(annual)) => {
                from_annual(annual, data, to).map(|(s, name)| (s, Some(name))).map_err(flaw)?
            }
            (None, None) => return Ok(None),
        };
        if given.last() < to {
            return Err(flaw(Problem::EndsEarly { last: given.last(), to }));
        }
        for quarter in (to - 3).through(to) {
            let value = given.get(quarter).ok_or(flaw(Problem::GapAtEnd(quarter)))?;
            if value <= 0.0 {
                return Err(flaw(Problem::NotPositive { quarter, value }));
            }
        }
        let quarterly =
            Series::new(given.first(), given.values().iter().map(|value| value.map(|v| v * unit)));
        Ok(quarterly.map(|quarterly| Self { quarterly, follows_payroll, indicator }))
    }

    /// The bridge's income variable when there is no payroll.
    pub fn for_bridge(&self) -> Option<Published> {
        let quarterly = &self.quarterly;
        // A quarter at or below zero stands in for its sum, so that it is reported instead of hidden.
        let sum = |quarter| quarterly.get(quarter).filter(|&value| value <= 0.0).or(self.year_to(quarter));
        let levels = Series::new(quarterly.first(), quarterly.first().through(quarterly.last()).map(sum))?;
        Some(Published { variable: Variable::Income, name: NAME, levels })
    }

    /// The sum of the four quarters that end with this one.
    pub fn year_to(&self, quarter: Quarter) -> Option<f64> {
        (quarter - 3).through(quarter).map(|quarter| self.quarterly.get(quarter)).sum()
    }

    /// Four-quarter sums of disposable income, from paths of the bridge's income variable.
    pub fn years_ahead(&self, bridge: &Column, growth: &Panel) -> Panel {
        let levels = bridge.levels(growth);
        if !self.follows_payroll {
            return levels;
        }
        let known = |quarter| self.quarterly.get(quarter).unwrap_or(f64::NAN);
        let past = [2, 1, 0].map(|back| known(bridge.to - back));
        levels.map(|ahead, payroll| payroll * self.per_payroll(bridge, ahead)).four_quarter_sums(past)
    }

    /// Income over payroll, which stays for each quarter of the year as it last was.
    fn per_payroll(&self, bridge: &Column, ahead: usize) -> f64 {
        let quarter = bridge.to - 3 + (ahead % 4) as i32;
        self.quarterly.get(quarter).zip(bridge.published.levels.get(quarter)).map_or(f64::NAN, |(y, p)| y / p)
    }

    /// The values of the bridge's income variable, from quarter `first` on, under which disposable income
    /// grows by the percentages in `forecast`, year on year. Chow and Lin's method spreads each year over
    /// its quarters, with the path that `expected` growth implies as the indicator.
    pub fn path_for(
        &self,
        bridge: &Column,
        expected: &[f64],
        forecast: &BTreeMap<Year, f64>,
        first: Quarter,
    ) -> Result<BTreeMap<Quarter, f64>, IncomeForecastError> {
        let indicator = self.projected(bridge, expected)?;
        let totals = totals(&indicator, forecast, first)?;
        let spread = chow_lin::distribute(&totals, &indicator)?.quarterly;
        let income =
            |quarter| if quarter < first { &indicator } else { &spread }.get(quarter).unwrap_or(f64::NAN);
        let level = |quarter: Quarter| {
            if self.follows_payroll {
                income(quarter) / self.per_payroll(bridge, (quarter + 3 - bridge.to) as usize)
            } else {
                (quarter - 3).through(quarter).map(income).sum()
            }
        };
        let growth = |quarter: Quarter| {
            let value = bridge.model_value(400.0 * (level(quarter) / level(quarter - 1)).ln(), quarter);
            (income(quarter) > 0.0)
                .then_some((quarter, value))
                .ok_or(IncomeForecastError::NotPositive(quarter))
        };
        totals
            .iter()
            .filter(|total| total.first >= first)
            .flat_map(|t| t.first.through(t.last))
            .map(growth)
            .collect()
    }

    /// The latest known quarters of disposable income, and then those that `growth` implies.
    fn projected(&self, bridge: &Column, growth: &[f64]) -> Result<Series, ChowLinError> {
        let known = (bridge.to + 1 - JOINED_QUARTERS).through(bridge.to).rev();
        let mut path: Vec<f64> = known.map_while(|quarter| self.quarterly.get(quarter)).collect();
        path.reverse();
        let first = bridge.to + 1 - path.len() as i32;
        for year in self.years_ahead(bridge, &Panel::certain(growth)).means() {
            path.push(year - path.iter().rev().take(3).sum::<f64>());
        }
        Series::new(first, path).ok_or(ChowLinError::Degenerate)
    }
}

/// Each quarter before `first` as it is, and then what is left of each forecast year.
fn totals(
    income: &Series,
    forecast: &BTreeMap<Year, f64>,
    first: Quarter,
) -> Result<Vec<Total>, IncomeForecastError> {
    let known = income.points().take_while(|point| point.0 < first);
    let mut totals: Vec<Total> =
        known.map(|(quarter, sum)| Total { first: quarter, last: quarter, sum }).collect();
    let sum = |from: Quarter, to| {
        from.through(to)
            .map(|quarter| income.get(quarter).ok_or(ChowLinError::Uncovered(quarter)))
            .sum::<Result<f64, _>>()
    };
    let before = Total::of_year(first.year() - 1, 0.0);
    let mut year_sum = sum(before.first, before.last)?;
    for (step, (&year, growth)) in (0..).zip(forecast) {
        if year != first.year() + step {
            return Err(IncomeForecastError::OutOfTurn { given: year, expected: first.year() + step });
        }
        year_sum *= 1.0 + growth / 100.0;
        let whole = Total::of_year(year, year_sum);
        if whole.last > income.last() {
            return Err(IncomeForecastError::BeyondHorizon { year, last: income.last() });
        }
        totals.push(Total {
            first: whole.first.max(first),
            sum: year_sum - sum(whole.first, first - 1)?,
            ..whole
        });
    }
    Ok(totals)
}

/// Uses no year that ends after `to`. The indicator is payroll, or GDP, or else a steady trend.
fn from_annual(
    annual: &Series<Year>,
    data: &Dataset,
    to: Quarter,
) -> Result<(Series, &'static str), Problem> {
    let mut totals = vec![];
    for year in (annual.first().0..=annual.last().0).map(Year).filter(|&year| year < (to + 1).year()) {
        let quarter = Quarter::new(year.0, 1);
        match annual.get(year).ok_or(Problem::Gap(quarter))? {
            value if value <= 0.0 => return Err(Problem::NotPositive { quarter, value }),
            value => totals.push(Total::of_year(year, value)),
        }
    }
    let &[oldest, _, .., newest] = &totals[..] else {
        return Err(Problem::Annual(ChowLinError::TooFew(totals.len())));
    };
    if newest.last + LONGEST_EXTRAPOLATION < to {
        return Err(Problem::EndsEarly { last: newest.last, to });
    }
    let related =
        [(PAYROLL_KEY, "payroll"), (Variable::Gdp.key(), "GDP")].into_iter().find_map(|(key, name)| {
            let series = data.quarterly.get(key).filter(|series| series.last() >= to)?;
            let indicator =
                Series::new(series.first(), series.first().through(to).map(|quarter| series.get(quarter)))?;
            let covered: Vec<Total> =
                totals.iter().copied().filter(|total| total.first >= indicator.first()).collect();
            Some((chow_lin::distribute(&covered, &indicator).ok()?.quarterly, name))
        });
    if let Some(found) = related {
        return Ok(found);
    }
    // The floor keeps the trend apart from the constant when income ends where it began.
    let rate = ((newest.sum / oldest.sum).ln() / f64::from(newest.first - oldest.first)).max(1e-4);
    let trend = oldest.first.through(to).map(|quarter| (rate * f64::from(quarter - to)).exp());
    let trend = Series::new(oldest.first, trend).ok_or(Problem::Annual(ChowLinError::Degenerate))?;
    Ok((chow_lin::distribute(&totals, &trend).map_err(Problem::Annual)?.quarterly, "a steady trend"))
}
