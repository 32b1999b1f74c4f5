//! The engine's errors, each with its remedy, and the limits on a run's size.

use super::super::declarations::params::{
    BREAKS, COVARIANCE_PRIOR, DRAWS, FROM, HORIZON, INCOME_FORECAST, LAGS, LAMBDA1, NEWEST, OMIT,
    REFUSE_EXPLOSIVE, SHOCKS, TO,
};
use super::super::economy::{Flaw, IncomeForecastError, Problem, Sample, ScenarioError, Settings};
use super::super::inference::Collinear;
use crate::report::words;
use crate::run::Failure;
use crate::scenario::Declared;

/// These two bound the memory that the paths and the posterior take.
const MOST_DRAWS_TIMES_QUARTERS: usize = 2_500_000;
const MOST_DRAWS_TIMES_LAGS: usize = 1_000_000;
const MOST_BREAKS: usize = 8;

/// For callers of the library, whom no link checks.
pub fn check_horizon(horizon: usize) -> Result<(), Failure> {
    let refusal =
        || Failure::new(format!("The horizon cannot be {horizon}."), format!("Use {}.", HORIZON.allowed()));
    HORIZON.canonical(&horizon.to_string()).map(drop).ok_or_else(refusal)
}

/// For paths that have grown too large to be worked with.
pub fn runaway(settings: &Settings, horizon: usize) -> Failure {
    let (draws, also) = match settings.refuse_explosive {
        true => ("Some draws are all but explosive", String::new()),
        false => ("Explosive draws are kept", format!(", or set “{}” to refuse", REFUSE_EXPLOSIVE.label)),
    };
    Failure::new(
        format!("{draws}, and over a horizon of {horizon} quarters their paths grow too large to work with."),
        format!("Lower “{}” or “{}”{also}.", HORIZON.label, LAMBDA1.label),
    )
}

pub fn check_size(settings: &Settings, horizon: usize) -> Result<(), Failure> {
    let limits = [
        (horizon, HORIZON.label, MOST_DRAWS_TIMES_QUARTERS),
        (settings.lags, LAGS.label, MOST_DRAWS_TIMES_LAGS),
    ];
    if let Some((count, label, most)) =
        limits.into_iter().find(|(count, _, most)| settings.draws * count > *most)
    {
        let number = |count: usize| words::number(count as f64, 0);
        return Err(Failure::new(
            format!(
                "“{}” times “{label}” is {}, and the limit is {}.",
                DRAWS.label,
                number(settings.draws * count),
                number(most)
            ),
            format!("Use at most {} draws, or lower “{label}”.", number(most / count)),
        ));
    }
    if settings.breaks.len() > MOST_BREAKS {
        return Err(Failure::new(
            format!(
                "The normal state shifts {} times, and the limit is {MOST_BREAKS}.",
                settings.breaks.len()
            ),
            format!("Under “{}”, give only the first quarter of each new state.", BREAKS.label),
        ));
    }
    Ok(())
}

pub fn check_breaks(settings: &Settings, sample: &Sample) -> Result<(), Failure> {
    let Some(lost) = settings.breaks.iter().find(|at| !sample.breaks.contains(at)) else { return Ok(()) };
    let first = sample.from + 1 + sample.observations.rows[0] as i32;
    Err(Failure::new(
        format!(
            "The normal state is set to shift in {lost}, but the sample has no data on one side of that."
        ),
        format!("Under “{}”, use a quarter from {first} to {}.", BREAKS.label, sample.to),
    ))
}

pub fn remedy(problem: &Problem) -> String {
    let (from, to, omit) = (FROM.label, TO.label, OMIT.label);
    match problem {
        Problem::Absent => "Import it by the quarter or the month, or use the bundled data.".to_owned(),
        Problem::StartsLate { first, .. } => {
            format!("Set “{from}” to {first} or later, or import a longer series.")
        }
        Problem::EndsEarly { last, .. } => {
            format!("Set “{to}” to {last} or earlier, or import a longer series.")
        }
        Problem::Gap(quarter) => {
            format!("Fill the gap, add {quarter} to “{omit}”, or start the sample after it with “{from}”.")
        }
        Problem::GapAtEnd(quarter) => format!("Fill the gap, or set “{to}” to {}.", *quarter - 1),
        Problem::NotPositive { .. } => {
            format!(
                "Give the level rather than its change, correct the value, or avoid that quarter with “{from}” or “{to}”."
            )
        }
        Problem::TooLarge { .. } => "Check that it is the right series, and in the right unit.".to_owned(),
        Problem::Constant { .. } => {
            "Check that it is the right series, or use a sample in which it varies.".to_owned()
        }
        Problem::TooShort { .. } => {
            format!(
                "Lengthen the sample with “{from}” and “{to}”, import longer series, or lower “{}”.",
                LAGS.label
            )
        }
        Problem::NoSeason(_) => format!("Take some quarters out of “{omit}”."),
        Problem::Annual(_) => "Import more years, or a quarterly series.".to_owned(),
    }
}

impl From<Flaw> for Failure {
    fn from(flaw: Flaw) -> Self {
        Self::new(flaw.to_string(), remedy(&flaw.problem))
    }
}

impl From<Collinear> for Failure {
    fn from(_: Collinear) -> Self {
        Self::new(
            "The data cannot tell the model's parameters apart: the sample is too short for priors this loose, \
             or two series move exactly together.",
            format!("Lower “{}” or “{}”, or reset “{}”.", LAMBDA1.label, LAGS.label, COVARIANCE_PRIOR.label),
        )
    }
}

impl From<ScenarioError> for Failure {
    fn from(error: ScenarioError) -> Self {
        let remedy = match error {
            ScenarioError::Absent { variable, .. } => {
                format!(
                    "Import a series for {} that reaches the end of the sample, or clear its path.",
                    variable.noun()
                )
            }
            ScenarioError::Outside { quarter, last, .. } if quarter > last => {
                format!("Raise “{}”, or clear that value.", HORIZON.label)
            }
            ScenarioError::Outside { .. } => format!(
                "That quarter is data already. Clear the value, set “{}” earlier, or turn off “{}” if it is on.",
                TO.label, NEWEST.label
            ),
            ScenarioError::Unreachable { variable, .. } => {
                format!("Add {} under “{}”, or clear that value.", variable.noun(), SHOCKS.label)
            }
        };
        Self::new(error.to_string(), remedy)
    }
}

impl From<IncomeForecastError> for Failure {
    fn from(error: IncomeForecastError) -> Self {
        let label = INCOME_FORECAST.label;
        let remedy = match error {
            IncomeForecastError::OutOfTurn { .. } => {
                format!("Under “{label}”, give every year in turn from the first that is not complete.")
            }
            IncomeForecastError::BeyondHorizon { year, .. } => {
                format!("Raise “{}”, or take {year} out of “{label}”.", HORIZON.label)
            }
            IncomeForecastError::NotPositive(_) => {
                format!("Under “{label}”, give growth in % that is nearer its usual rate.")
            }
            IncomeForecastError::Undistributed(_) => {
                format!("Import a longer income series, or clear “{label}”.")
            }
        };
        Self::new(error.to_string(), remedy)
    }
}
