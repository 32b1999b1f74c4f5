//! The eleven observables, from published series or from columns that are in the model's units already.
//!
//! Quantities are logs per head and rates are quarterly fractions. The model has no intercepts, so a
//! trending series is shifted to zero in its first quarter and any other has its mean removed.

use serde::Serialize;

use crate::models::mortgage_default::economy::{Economy, Measure, Variables};
use crate::numerics::statistics::mean;
use crate::series::{Dataset, Quarter};

/// How an observable is made from a published level.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Trending,
    Log,
    LogChange,
    Rate,
}

fn form(measure: Measure) -> Form {
    use Measure::*;
    match measure {
        Consumption | HousingInvestment | BusinessInvestment | HousePrice => Form::Trending,
        Inflation | GoodsWageInflation | HousingWageInflation => Form::LogChange,
        InterestRate => Form::Rate,
        _ => Form::Log,
    }
}

pub(crate) fn is_trending(measure: Measure) -> bool {
    form(measure) == Form::Trending
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("the series behind {} are not positive in {quarter}, so it has no logarithm", measure.id())]
pub struct NotPositive {
    pub measure: Measure,
    pub quarter: Quarter,
}

/// Series under their FRED codes, or under the names of the `obs_` variables.
pub struct Sources<'a> {
    pub data: &'a Dataset,
    /// Whether `USSTHPI` is net of inflation already.
    pub real_house_prices: bool,
}

/// Part of the key of stored chains.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Sample {
    pub first: Quarter,
    pub last: Quarter,
    /// Only those with at least one value.
    pub series: Vec<Observed>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Observed {
    pub measure: Measure,
    /// The quarter in which the trend has grown for one quarter.
    pub origin: Quarter,
    /// One for each quarter of the sample.
    pub values: Vec<Option<f64>>,
}

impl Sources<'_> {
    fn given(&self, measure: Measure) -> Option<&crate::series::Series> {
        self.data.quarterly.get(Variables::NAMES[measure.at()])
    }

    /// The series that an observable is made from.
    pub(crate) fn codes(&self, measure: Measure) -> Vec<&'static str> {
        match measure {
            _ if self.given(measure).is_some() => vec![Variables::NAMES[measure.at()]],
            Measure::Consumption => vec!["PCECC96", "CNP16OV"],
            Measure::HousingInvestment => vec!["PRFI", "FPI", "FPIx", "CNP16OV"],
            Measure::BusinessInvestment => vec!["PNFI", "FPI", "FPIx", "CNP16OV"],
            Measure::HousePrice if self.real_house_prices => vec!["USSTHPI"],
            Measure::HousePrice => vec!["USSTHPI", "IPDNBS"],
            Measure::Inflation => vec!["IPDNBS"],
            Measure::InterestRate => vec!["TB3MS"],
            Measure::GoodsHours => vec!["PAYEMS", "USCONS", "AWHNONAG", "CNP16OV"],
            Measure::HousingHours => vec!["USCONS", "CES0600000007", "CNP16OV"],
            Measure::GoodsWageInflation => vec!["AHETPI"],
            Measure::HousingWageInflation => vec!["CES2000000008"],
            Measure::LoanToValue => vec!["HHMSDODNS", "HNOREMV"],
            _ => vec![],
        }
    }

    /// Those of them that the data do not have.
    pub(crate) fn lacking(&self, measure: Measure) -> Vec<&'static str> {
        self.codes(measure).into_iter().filter(|code| !self.data.quarterly.contains_key(*code)).collect()
    }

    fn level(&self, measure: Measure, quarter: Quarter) -> Option<f64> {
        let at = |code: &str| self.data.quarterly.get(code)?.get(quarter);
        let per_head = |total: f64| Some(total / at("CNP16OV")?);
        let investment = |code| per_head(at(code)? * at("FPIx")? / at("FPI")?);
        match measure {
            Measure::Consumption => per_head(at("PCECC96")?),
            Measure::HousingInvestment => investment("PRFI"),
            Measure::BusinessInvestment => investment("PNFI"),
            Measure::HousePrice if self.real_house_prices => at("USSTHPI"),
            Measure::HousePrice => Some(at("USSTHPI")? / at("IPDNBS")?),
            Measure::Inflation => at("IPDNBS"),
            Measure::InterestRate => Some(at("TB3MS")? / 400.0),
            Measure::GoodsHours => per_head((at("PAYEMS")? - at("USCONS")?) * at("AWHNONAG")?),
            Measure::HousingHours => per_head(at("USCONS")? * at("CES0600000007")?),
            Measure::GoodsWageInflation => at("AHETPI"),
            Measure::HousingWageInflation => at("CES2000000008"),
            Measure::LoanToValue => Some(at("HHMSDODNS")? / at("HNOREMV")?),
            _ => None,
        }
    }

    /// Before it is shifted. Not finite where a level has no logarithm.
    fn built(&self, measure: Measure, quarter: Quarter) -> Option<f64> {
        let level = self.level(measure, quarter)?;
        Some(match form(measure) {
            Form::Trending | Form::Log => libm::log(level),
            Form::LogChange => libm::log(level) - libm::log(self.level(measure, quarter - 1)?),
            Form::Rate => level,
        })
    }

    /// The first and last quarters with any observable. The first quarter of published levels is passed
    /// over, as it has no growth rates.
    pub fn span(&self) -> Option<(Quarter, Quarter)> {
        let all = self.data.quarterly.values();
        let (first, last) =
            (all.clone().map(|series| series.first()).min()?, all.map(|series| series.last()).max()?);
        let has = |measure: Measure, quarter: Quarter| match self.given(measure) {
            Some(series) => series.get(quarter).is_some(),
            None => self.level(measure, quarter).and(self.level(measure, quarter - 1)).is_some(),
        };
        let mut covered =
            first.through(last).filter(|&quarter| Measure::OBSERVABLE.iter().any(|&m| has(m, quarter)));
        covered.clone().next().zip(covered.next_back())
    }

    pub fn sample(&self, first: Quarter, last: Quarter) -> Result<Sample, NotPositive> {
        // Columns in the model's units were shifted by whoever made the file, so their trends start with it.
        let file_start =
            Measure::OBSERVABLE.iter().filter_map(|&measure| Some(self.given(measure)?.first())).min();
        let mut series = vec![];
        for &measure in Measure::OBSERVABLE {
            let observed = match self.given(measure).zip(file_start) {
                Some((given, origin)) => Observed {
                    measure,
                    origin,
                    values: first.through(last).map(|quarter| given.get(quarter)).collect(),
                },
                None => self.shifted(measure, first, last)?,
            };
            series.extend(observed.values.iter().any(Option::is_some).then_some(observed));
        }
        Ok(Sample { first, last, series })
    }

    fn shifted(&self, measure: Measure, first: Quarter, last: Quarter) -> Result<Observed, NotPositive> {
        let checked = |quarter| match self.built(measure, quarter) {
            Some(value) if !value.is_finite() => Err(NotPositive { measure, quarter }),
            value => Ok(value),
        };
        let mut values = first.through(last).map(checked).collect::<Result<Vec<_>, _>>()?;
        let present: Vec<f64> = values.iter().flatten().copied().collect();
        let shift =
            present.first().copied().filter(|_| is_trending(measure)).unwrap_or_else(|| mean(&present));
        values.iter_mut().flatten().for_each(|value| *value -= shift);
        let origin = first + values.iter().position(Option::is_some).unwrap_or(0) as i32;
        Ok(Observed { measure, origin, values })
    }
}

impl Sample {
    pub fn quarters(&self) -> usize {
        self.first.through(self.last).count()
    }

    pub fn absent(&self) -> Vec<Measure> {
        let is_absent = |measure: &Measure| self.series.iter().all(|series| series.measure != *measure);
        Measure::OBSERVABLE.iter().copied().filter(is_absent).collect()
    }

    /// A series less the model's trend.
    pub fn detrended<'a>(
        &self,
        series: &'a Observed,
        economy: &Economy,
    ) -> impl Iterator<Item = Option<f64>> + 'a {
        let slope = economy.parameters().growth().of(series.measure);
        let elapsed = self.first - series.origin + 1..;
        elapsed.zip(&series.values).map(move |(t, value)| Some((*value)? - f64::from(t) * slope))
    }

    /// The data's counterpart of a measure, in its unit and less the model's trend if `detrend` is set.
    /// GDP is the model's own index of its three parts.
    pub fn measured(&self, measure: Measure, economy: &Economy, detrend: bool) -> Option<Vec<Option<f64>>> {
        if measure == Measure::Gdp {
            let [a, b, c] = Measure::SPENDING.map(|part| self.measured(part, economy, detrend));
            let (parts, weights) = ([a?, b?, c?], economy.gdp_weights());
            let index =
                |quarter: usize| parts.iter().zip(weights).map(|(part, w)| Some(w * part[quarter]?)).sum();
            return Some((0..self.quarters()).map(index).collect());
        }
        let series = self.series.iter().find(|series| series.measure.at() == measure.at())?;
        let values = if detrend { self.detrended(series, economy).collect() } else { series.values.clone() };
        Some(values.iter().map(|value| Some(measure.factor(economy) * (*value)?)).collect())
    }
}
