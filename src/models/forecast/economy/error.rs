//! Why a model cannot be set up, or a scenario run.

use super::Variable;
use crate::series::chow_lin::ChowLinError;
use crate::series::{Quarter, Year};

/// What is wrong with one series.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{series} {problem}.")]
pub struct Flaw {
    /// The label of the series.
    pub series: &'static str,
    /// What is wrong with it.
    pub problem: Problem,
}

/// A reason why a series cannot be used.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Problem {
    /// It was not given.
    #[error("is not among the quarterly series")]
    Absent,
    /// It starts after the sample does.
    #[error("can be used from {first} on, but the sample starts in {from}")]
    StartsLate {
        /// Its first usable quarter.
        first: Quarter,
        /// The sample's first quarter.
        from: Quarter,
    },
    /// It ends before the sample does.
    #[error("ends in {last}, but the sample runs to {to}")]
    EndsEarly {
        /// Its last quarter.
        last: Quarter,
        /// The sample's last quarter.
        to: Quarter,
    },
    /// A quarter of the sample is missing.
    #[error("has no value for {0}")]
    Gap(Quarter),
    /// One of the last quarters is missing, and those cannot be left out.
    #[error("has no value for {0}, one of the quarters that the forecast starts from")]
    GapAtEnd(Quarter),
    /// A level has no logarithm.
    #[error("is {value} in {quarter}, and a growth rate needs a level above zero")]
    NotPositive {
        /// When.
        quarter: Quarter,
        /// The value as given.
        value: f64,
    },
    /// A value is beyond reason.
    #[error("is {value} in {quarter}, far beyond any index or rate")]
    TooLarge {
        /// When.
        quarter: Quarter,
        /// The value as given.
        value: f64,
    },
    /// It has no shocks to estimate.
    #[error("is constant, or follows an exact rule, from {from} to {to}, so there is nothing to estimate")]
    Constant {
        /// The sample's first quarter.
        from: Quarter,
        /// The sample's last quarter.
        to: Quarter,
    },
    /// It leaves too few quarters.
    #[error(
        "gives too short a sample: {from} to {to} leaves {rows} quarters after the lags, and {needed} are needed"
    )]
    TooShort {
        /// The sample's first quarter.
        from: Quarter,
        /// The sample's last quarter.
        to: Quarter,
        /// The quarters that are left.
        rows: usize,
        /// The fewest that will do.
        needed: usize,
    },
    /// The seasonal mean of this quarter of the year has no data.
    #[error("has no value in any quarter {0} of the year that is not left out")]
    NoSeason(usize),
    /// It could not be made quarterly.
    #[error("is annual and cannot be made quarterly: {0}")]
    Annual(ChowLinError),
}

/// Why a path cannot be met.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum ScenarioError {
    /// The model lacks the variable.
    #[error("A path is set for {} in {quarter}, but the model has no such series.", .variable.noun())]
    Absent {
        /// Whose path it is.
        variable: Variable,
        /// The quarter at fault.
        quarter: Quarter,
    },
    /// The quarter is not in the forecast.
    #[error("A path is set for {} in {quarter}, outside the forecast, which is open from {first} to {last}.", .variable.noun())]
    Outside {
        /// Whose path it is.
        variable: Variable,
        /// The quarter at fault.
        quarter: Quarter,
        /// The first quarter that may be set.
        first: Quarter,
        /// The last.
        last: Quarter,
    },
    /// The free shocks have too little effect on the variable.
    #[error("The chosen shocks cannot bring {} to the value set for {quarter}.", .variable.noun())]
    Unreachable {
        /// Whose path it is.
        variable: Variable,
        /// The quarter at fault.
        quarter: Quarter,
    },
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
