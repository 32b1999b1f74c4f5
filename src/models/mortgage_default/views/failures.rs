//! The library's errors, in terms of the controls to move.

use super::settings::named;
use crate::models::mortgage_default::declarations::controls::{FROM, SHOCKS_OFF, START, TO};
use crate::models::mortgage_default::declarations::numbers as p;
use crate::models::mortgage_default::economy::{NoSteadyState, Unsolvable};
use crate::models::mortgage_default::inference::estimation::NoEstimate;
use crate::models::mortgage_default::inference::sample::NotPositive;
use crate::numerics::kalman::FilterError;
use crate::numerics::perturbation::{NoPath, NoSolution};
use crate::run::Failure;

impl From<NoSteadyState> for Failure {
    fn from(error: NoSteadyState) -> Self {
        let remedy = match error {
            NoSteadyState::NobodyBorrows => format!("Set {} below {}.", named(&p::betab), named(&p::beta)),
            NoSteadyState::NoThreshold => format!("Raise {}, or lower {}.", named(&p::mu), named(&p::sigbar)),
            NoSteadyState::NoBuilders => {
                format!(
                    "Keep the sum of {}, {} and {} below 100%.",
                    named(&p::mu_h),
                    named(&p::mu_l),
                    named(&p::mu_b)
                )
            }
            NoSteadyState::UnboundedHousePrice => {
                format!(
                    "Lower {}, or raise {} or {}.",
                    named(&p::gam_AC),
                    named(&p::gam_AH),
                    named(&p::del_h)
                )
            }
            NoSteadyState::HabitsTooStrong => format!("Lower {} and {}.", named(&p::eps), named(&p::epsb)),
            NoSteadyState::NotPositive(_) => format!(
                "Move the growth rates, the rates of depreciation, {} and {} back towards their defaults.",
                named(&p::jbar),
                named(&p::mu_c)
            ),
        };
        Self::new(format!("The economy has no steady state: {error}."), remedy)
    }
}

impl From<NoSolution> for Failure {
    fn from(error: NoSolution) -> Self {
        match error {
            NoSolution::Explosive => Self::new(
                "The model has no stable solution: after a shock the economy never returns to its steady state.",
                format!(
                    "Keep the persistence of every shock between −1 and 1, and move {} and {} towards their defaults.",
                    named(&p::r_Y),
                    named(&p::r_R)
                ),
            ),
            NoSolution::Indeterminate => Self::new(
                "The model has many stable solutions: nothing pins down expectations, so there is no one answer.",
                format!("Set {} above 1, and {} below 100%.", named(&p::r_pi), named(&p::r_R)),
            ),
            NoSolution::Singular => Self::new(
                "With these parameters the model's equations do not determine every variable.",
                format!(
                    "Move parameters that are at or near a limit, such as {} or {}, towards their defaults.",
                    named(&p::zeta),
                    named(&p::xi)
                ),
            ),
        }
    }
}

impl From<FilterError> for Failure {
    fn from(error: FilterError) -> Self {
        match error {
            FilterError::NotStationary => NoSolution::Explosive.into(),
            FilterError::SingularForecast { .. } => Self::new(
                "The forecast variance is singular: with so few shocks, the model says that some of the series follow \
                 exactly from the others, which no data do.",
                format!(
                    "Take a shock out of {}, give every shock and measurement error a size above zero, or use fewer series.",
                    named(&SHOCKS_OFF)
                ),
            ),
        }
    }
}

impl From<Unsolvable> for Failure {
    fn from(error: Unsolvable) -> Self {
        match error {
            Unsolvable::SteadyState(error) => error.into(),
            Unsolvable::Dynamics(error) => error.into(),
            Unsolvable::Filter(error) => error.into(),
            Unsolvable::Path(NoPath { reached }) => Self::new(
                format!(
                    "No exact path was found for more than {:.0}% of this shock.",
                    (100.0 * reached).floor()
                ),
                "Use a smaller shock.",
            ),
        }
    }
}

impl From<NoEstimate> for Failure {
    fn from(error: NoEstimate) -> Self {
        let elsewhere = format!("change {} or the priors", named(&START));
        match error {
            NoEstimate::Start(error) => {
                let Self { cause, remedy } = error.into();
                Self::new(
                    format!("The estimation cannot start. {cause}"),
                    format!("{remedy} For estimated parameters, {elsewhere}."),
                )
            }
            NoEstimate::Vanishes => Self::new(
                "The estimation cannot start: the posterior density is zero where it begins.",
                format!("Check the units of the data, or {elsewhere}."),
            ),
        }
    }
}

impl From<NotPositive> for Failure {
    fn from(NotPositive { measure, quarter }: NotPositive) -> Self {
        Self::new(
            format!(
                "The series behind “{}” give a level that is not positive in or just before {quarter}.",
                measure.label()
            ),
            format!(
                "Supply levels, not growth rates, or leave that quarter out with {} and {}.",
                named(&FROM),
                named(&TO)
            ),
        )
    }
}
