//! Why a model cannot be set up, or a scenario run.

use super::Variable;
use crate::series::chow_lin::ChowLinError;
use crate::series::{Quarter, Year};

/// What is wrong with one series.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{series} {problem}.")]
pub struct Flaw {
    pub series: &'static str,
    pub problem: Problem,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Problem {
    #[error("is not among the quarterly series")]
    Absent,
    #[error("can be used from {first} on, but the sample starts in {from}")]
    StartsLate { first: Quarter, from: Quarter },
    #[error("ends in {last}, but the sample runs to {to}")]
    EndsEarly { last: Quarter, to: Quarter },
    #[error("has no value for {0}")]
    Gap(Quarter),
    #[error("has no value for {0}, one of the quarters that the forecast starts from")]
    GapAtEnd(Quarter),
    #[error("is {value} in {quarter}, and a growth rate needs a level above zero")]
    NotPositive { quarter: Quarter, value: f64 },
    #[error("is {value} in {quarter}, far beyond any index or rate")]
    TooLarge { quarter: Quarter, value: f64 },
    #[error("is constant, or follows an exact rule, from {from} to {to}, so there is nothing to estimate")]
    Constant { from: Quarter, to: Quarter },
    #[error(
        "gives too short a sample: {from} to {to} leaves {rows} quarters after the lags, and {needed} are needed"
    )]
    TooShort { from: Quarter, to: Quarter, rows: usize, needed: usize },
    #[error("has no value in any quarter {0} of the year that is not left out")]
    NoSeason(usize),
    #[error("is annual and cannot be made quarterly: {0}")]
    Annual(ChowLinError),
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum ScenarioError {
    #[error("A path is set for {} in {quarter}, but the model has no such series.", .variable.noun())]
    Absent { variable: Variable, quarter: Quarter },
    #[error("A path is set for {} in {quarter}, outside the forecast, which is open from {first} to {last}.", .variable.noun())]
    Outside { variable: Variable, quarter: Quarter, first: Quarter, last: Quarter },
    #[error("The chosen shocks cannot bring {} to the value set for {quarter}.", .variable.noun())]
    Unreachable { variable: Variable, quarter: Quarter },
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum IncomeForecastError {
    #[error("The income forecast gives {given} where {expected} should come.")]
    OutOfTurn { given: Year, expected: Year },
    #[error("The income forecast for {year} reaches past the forecast's last quarter, {last}.")]
    BeyondHorizon { year: Year, last: Quarter },
    #[error("The income forecast leaves nothing for {0}, given the quarters already known.")]
    NotPositive(Quarter),
    #[error("The income forecast cannot be made quarterly: {0}.")]
    Undistributed(#[from] ChowLinError),
}
