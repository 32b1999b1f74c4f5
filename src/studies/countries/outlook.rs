//! One country's figures.

use serde::{Deserialize, Serialize};

use super::columns::Column;
use crate::models::forecast::{self, Course, Method};
use crate::numerics::hodrick_prescott;
use crate::run::Failure;
use crate::series::{Dataset, Quarter, Series};

/// Three years, which the headings name.
pub const HORIZON: usize = 12;
/// The Basel Committee's, for cycles about four times as long as the business cycle.
const SMOOTHING: f64 = 400_000.0;
/// With less than ten years, the trend is little more than a line through the last few points.
const LEAST_QUARTERS: usize = 40;
const QUARTERS_DRAWN: i32 = 60;

#[derive(Serialize, Deserialize)]
pub struct Outlook {
    pub last: Quarter,
    pub ratio: Option<f64>,
    pub gap: Option<f64>,
    pub debt_growth: Option<f64>,
    pub price_growth: Option<f64>,
    /// `None` where the forecast cannot be trusted. The figures above are data, and stand.
    pub forecast: Option<Forecast>,
    /// Of debt to GDP, or of debt's growth where there is no ratio: up to `last`.
    pub history: Vec<Option<f64>>,
    pub warnings: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Forecast {
    /// These three go on from the history.
    pub median: Vec<f64>,
    pub low: Vec<f64>,
    pub high: Vec<f64>,
    pub chance_of_lower_prices: Option<f64>,
}

impl Outlook {
    pub fn of(data: &Dataset) -> Result<Self, Failure> {
        let summary = forecast::summarise(data, Method::Pooled, HORIZON)?;
        let last = summary.last;
        let latest = |course: &Course| course.history.get(last);
        let ratio = summary.debt_to_gdp.as_ref().filter(|course| latest(course).is_some());
        let Course { history, fan } = ratio.unwrap_or(&summary.debt_growth);
        let band = fan.bands.first().filter(|_| !summary.is_doubtful);
        Ok(Self {
            last,
            ratio: ratio.and_then(latest),
            gap: ratio.and_then(|course| gap(&course.history, last)),
            debt_growth: latest(&summary.debt_growth),
            price_growth: summary.house_price_growth.as_ref().and_then(latest),
            forecast: band.map(|band| Forecast {
                median: fan.median.clone(),
                low: band.low.clone(),
                high: band.high.clone(),
                chance_of_lower_prices: summary.chance_of_lower_prices,
            }),
            history: history
                .first()
                .max(last - QUARTERS_DRAWN)
                .through(last)
                .map(|at| history.get(at))
                .collect(),
            warnings: summary.warnings.clone(),
        })
    }
}

/// A trend is one-sided at the end of its sample, where there is no later data to see.
pub fn gap(ratio: &Series, at: Quarter) -> Option<f64> {
    let values: Vec<_> = ratio.first().through(at).map(|quarter| ratio.get(quarter)).collect();
    let is_long = values.iter().flatten().count() >= LEAST_QUARTERS;
    is_long.then(|| *hodrick_prescott::cycle(&values, SMOOTHING).last()?)?
}

impl Column {
    /// `None` for a column of words, or a figure that the country lacks.
    pub(super) fn number(self, outlook: &Outlook) -> Option<f64> {
        let ahead = |path: fn(&Forecast) -> &[f64]| {
            outlook.ratio.and(path(outlook.forecast.as_ref()?).last().copied())
        };
        match self {
            Self::Ratio => outlook.ratio,
            Self::FutureRatio => ahead(|forecast| &forecast.median),
            Self::FutureLow => ahead(|forecast| &forecast.low),
            Self::FutureHigh => ahead(|forecast| &forecast.high),
            Self::Gap => outlook.gap,
            Self::DebtGrowth => outlook.debt_growth,
            Self::PriceGrowth => outlook.price_growth,
            Self::Chance => outlook.forecast.as_ref()?.chance_of_lower_prices,
            Self::Country | Self::Latest | Self::Forecast | Self::Cap | Self::Remarks => None,
        }
    }
}
