//! Why there is no result, and which control to move.

use crate::models::ltv_cap::declarations::params::*;
use crate::models::ltv_cap::economy::{Setup, Unsolved};
use crate::numerics::roots::NoConvergence;
use crate::report::words::percent;
use crate::run::Failure;

pub fn explain(error: Unsolved, setup: Setup) -> Failure {
    let smaller_reform = format!("Move “{}” closer to “{}”", LTV_NEW.label, LTV.label);
    let better_income = format!("lower “{}” or raise “{}”", INCOME_PERSISTENCE.label, INCOME_STATES.label);
    match error {
        Unsolved::FrozenIncome => Failure::new(
            "Wages are so persistent that no household ever moves from one wage level to another.",
            format!("To let them move, {better_income}."),
        ),
        Unsolved::Calibration(search) => Failure::new(
            format!(
                "The model cannot match this country: no degree of patience was found that makes households \
                 hold just the wealth that its housing is worth{}.",
                shortfall(search)
            ),
            format!(
                "Raise “{}”, or lower “{}”. If wages are very persistent, {better_income}.",
                WEALTH_MAX.label, HOUSE_TO_GDP.label
            ),
        ),
        Unsolved::NoCredit => Failure::new(
            "With no borrowing at all, nothing settles the interest rate of a closed economy.",
            format!("Raise “{}” above zero, or choose the open economy.", LTV_NEW.label),
        ),
        Unsolved::LongRun(search) => Failure::new(
            format!("No steady state was found under the new cap{}.", shortfall(search)),
            format!("{smaller_reform}, or raise “{}”.", WEALTH_MAX.label),
        ),
        Unsolved::HorizonTooShort { needed } => Failure::new(
            format!("The cap is still changing in quarter {needed}, after the last quarter that is solved."),
            format!(
                "Raise “{}” well above that, or shorten “{}”, “{}” or “{}”.",
                QUARTERS.label, PHASE_IN.label, NOTICE.label, DURATION.label
            ),
        ),
        Unsolved::Transition(search) => Failure::new(
            format!("No path of prices was found that clears markets in every quarter{}.", shortfall(search)),
            format!("{smaller_reform}, or raise “{}” or “{}”.", PHASE_IN.label, QUARTERS.label),
        ),
        Unsolved::EquityWipedOut => Failure::new(
            format!(
                "House prices would fall by more than {} at once, which wipes out the equity of households \
                 that borrowed {} of their home's value. The model has no default, so it has no equilibrium \
                 here.",
                percent(1.0 - setup.cap),
                percent(setup.cap)
            ),
            format!("{smaller_reform}, or lower “{}”.", LTV.label),
        ),
        Unsolved::Welfare(search) => Failure::new(
            format!("Households' lifetime welfare could not be computed{}.", shortfall(search)),
            format!("Raise “{}” or “{}”.", NODES.label, RATE.label),
        ),
    }
}

fn shortfall(search: NoConvergence) -> String {
    if search.residual.is_finite() {
        format!(" (the closest try missed by {:.1e})", search.residual)
    } else {
        String::new()
    }
}
