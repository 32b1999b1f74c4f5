//! A year's GDP, which debt is measured against. Its growth fades to the country's trend:
//!
//! ```text
//! g(t) - trend = 0.8 (g(t-1) - trend) + e(t)
//! ```
//!
//! where g is the annualised quarterly growth of the four-quarter sum, and e has the spread that this
//! rule's errors have had, with more weight on recent ones.

use super::super::inference::Shocks;
use super::super::inference::lanes::{LANES, Lanes};
use super::pooled::{self, Trend};
use super::{Column, DEBT_TO_GDP_KEY, Panel, Sample, Variable};
use crate::numerics::random::stream;
use crate::series::{Dataset, Quarter, Series};

const PERSISTENCE: f64 = 0.8;
/// GDP is carried forward from at most so many quarters before the sample ends.
const LONGEST_LAG: i32 = 8;
/// Of the rule's errors, for their spread to be known.
const FEWEST_ERRORS: usize = 8;
/// The two models take the streams before it.
const STREAM: usize = 2 * LANES;

pub struct YearlyGdp {
    /// Four-quarter sums, in the unit of debt.
    pub sums: Series,
    /// The last of them within the sample.
    pub last: Quarter,
    latest_growth: f64,
    trend: f64,
    spread: f64,
}

/// Debt over its ratio to GDP.
pub fn implied(data: &Dataset) -> Option<Series> {
    let (debt, ratio) = (data.quarterly.get(Variable::Debt.key())?, data.quarterly.get(DEBT_TO_GDP_KEY)?);
    let sum = |quarter| Some(100.0 * debt.get(quarter)? / ratio.get(quarter)?);
    Series::new(ratio.first(), ratio.first().through(ratio.last()).map(sum))
}

fn summed(data: &Dataset, unit: f64) -> Option<Series> {
    let gdp = data.quarterly.get(Variable::Gdp.key())?;
    let sum =
        |last: Quarter| (last - 3).through(last).map(|at| Some(unit * gdp.get(at)?)).sum::<Option<f64>>();
    Series::new(gdp.first(), gdp.first().through(gdp.last()).map(sum))
}

/// Debt to GDP in %, from paths of debt's growth and of a year's GDP.
pub fn ratios(debt: &Column, growth: &Panel, sums: &Panel) -> Panel {
    debt.levels(growth).zip(sums, |debt, gdp| debt * 100.0 / gdp)
}

impl YearlyGdp {
    /// From the published ratio where there is one, so that the history is the publisher's. It reads nothing
    /// after the sample.
    pub fn new(data: &Dataset, sample: &Sample, trend: &Trend, unit: f64) -> Option<Self> {
        let from = |sums: Series| {
            let last = sums.last().min(sample.to);
            let level = |quarter| sums.get(quarter).filter(|&sum| sum > 0.0);
            let gap = |at| Some(400.0 * (level(at)? / level(at - 1)?).ln() - trend.growth);
            let error = |at| Some((gap(at)? - PERSISTENCE * gap(at - 1)?, pooled::weight(at, last)));
            let errors: Vec<(f64, f64)> = sample.from.through(last).filter_map(error).collect();
            let squares: f64 = errors.iter().map(|(error, weight)| weight * error * error).sum();
            let spread = (squares / errors.iter().map(|error| error.1).sum::<f64>()).sqrt();
            let latest_growth = gap(last)? + trend.growth;
            let serves =
                errors.len() >= FEWEST_ERRORS && sample.to - last <= LONGEST_LAG && spread.is_finite();
            serves.then_some(Self { sums, last, latest_growth, trend: trend.growth, spread })
        };
        implied(data).and_then(from).or_else(|| from(summed(data, unit)?))
    }

    /// Debt to GDP by the data, in %.
    pub fn ratio(&self, debt: &Column, quarter: Quarter) -> Option<f64> {
        Some(100.0 * debt.published.levels.get(quarter)? / self.sums.get(quarter)?)
            .filter(|ratio| ratio.is_finite())
    }

    /// A path for each of the sample's draws, from the quarter after it.
    pub fn simulate(&self, sample: &Sample, horizon: usize) -> Panel {
        let (unknown, columns) = ((sample.to - self.last) as usize, sample.sampling.draws.div_ceil(LANES));
        let mut shocks = Shocks::new(stream(sample.sampling.seed, STREAM), unknown + horizon, 1);
        let start = self.sums.get(self.last).unwrap_or(f64::NAN);
        let mut paths = Vec::with_capacity(columns * horizon);
        for _ in 0..columns {
            let (mut gap, mut log) = (Lanes::splat(self.latest_growth - self.trend), Lanes::ZERO);
            for (step, &shock) in shocks.draw().entries.iter().enumerate() {
                gap = gap * PERSISTENCE + shock * self.spread;
                log += (gap + self.trend) * (1.0 / 400.0);
                paths.extend((step >= unknown).then(|| log.exp() * start));
            }
        }
        Panel::from_fn(horizon, columns, |quarter, column| paths[column * horizon + quarter])
    }
}
