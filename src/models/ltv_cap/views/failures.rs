//! Why there is no result, and which control to move.

use super::Question;
use crate::models::ltv_cap::declarations::params::*;
use crate::models::ltv_cap::economy::{Economy, Error, Unsolved};
use crate::report::words::{percent, short};
use crate::run::Failure;

pub fn explain(error: impl Into<Error>, question: Question) -> Failure {
    match error.into() {
        Error::Unsolved(error) => unsolved(error, question),
        Error::DebtOutOfReach { bound } => Failure::new(
            format!(
                "Household debt must be below {} of GDP, which it would reach only if everyone borrowed up to \
                 the cap: {} of homes that are worth {} times GDP.",
                percent(bound),
                percent(question.setup.cap),
                short(question.setup.house_to_gdp)
            ),
            format!("Lower “{}”, or raise “{}” or “{}”.", DEBT_TO_GDP.label, LTV.label, HOUSE_TO_GDP.label),
        ),
        // A link's own limits are narrower than the library's, and a closed economy is given no shock.
        error @ (Error::OutOfRange { .. } | Error::ShockWhenClosed) => Failure::new(
            format!("The model cannot take these settings: {error}."),
            "Please report this link.",
        ),
    }
}

/// Names only the controls that can be the cause.
fn smaller_change(question: Question) -> String {
    let cap = format!("“{}” closer to “{}”", LTV_NEW.label, LTV.label);
    let rate = format!("“{}” or “{}” closer to zero", RATE_SHOCK.label, RATE_PERSISTENCE.label);
    match (question.moves_cap(), question.moves_rate()) {
        (true, true) => format!("Move {cap}, or {rate}"),
        (false, true) => format!("Move {rate}"),
        (_, false) => format!("Move {cap}"),
    }
}

fn unmatched_debt(debt: f64, question: Question) -> Failure {
    let bound = question.setup.most_debt();
    let remedy = if debt > bound / 2.0 {
        format!("Lower “{}”, or raise “{}” or “{}”.", DEBT_TO_GDP.label, LTV.label, HOUSE_TO_GDP.label)
    } else {
        format!(
            "Raise “{}”, since little debt goes with much wealth, or raise “{}”.",
            WEALTH_MAX.label, DEBT_TO_GDP.label
        )
    };
    Failure::new(
        format!(
            "The model cannot match this country: no degree of patience was found that makes households owe {} \
             of GDP, where the cap allows up to {}.",
            percent(debt),
            percent(bound)
        ),
        remedy,
    )
}

fn unsolved(error: Unsolved, question: Question) -> Failure {
    let (setup, smaller_change) = (question.setup, smaller_change(question));
    let must_keep_owing = question.economy() == Economy::Closed
        && question.debt_to_gdp.is_some()
        && question.reform().new_cap < question.reform().old_cap;
    let better_income = format!("lower “{}” or raise “{}”", INCOME_PERSISTENCE.label, INCOME_STATES.label);
    match error {
        Unsolved::FrozenIncome => Failure::new(
            "Wages are so persistent that no household ever moves from one wage level to another.",
            format!("To let them move, {better_income}."),
        ),
        Unsolved::Calibration(_) if let Some(debt) = question.debt_to_gdp => unmatched_debt(debt, question),
        Unsolved::Calibration(_) => Failure::new(
            "The model cannot match this country: no degree of patience was found that makes households hold \
             just the wealth that its housing is worth.",
            format!(
                "Raise “{}”, or lower “{}”. If wages are very persistent, {better_income}.",
                WEALTH_MAX.label, HOUSE_TO_GDP.label
            ),
        ),
        Unsolved::NoCredit => Failure::new(
            "With no borrowing at all, nothing settles the interest rate of a closed economy.",
            format!("Raise “{}” above zero, or choose the open economy.", LTV_NEW.label),
        ),
        Unsolved::LongRun(_) | Unsolved::Transition(_) if must_keep_owing => Failure::new(
            "A closed economy's households must go on owing as much on balance as they do now, and under the \
             tighter cap no path of interest rates was found that makes them.",
            format!("{smaller_change}, lower “{}”, or choose the open economy.", DEBT_TO_GDP.label),
        ),
        Unsolved::LongRun(_) => Failure::new(
            "No steady state was found under the new cap.",
            format!("Move “{}” closer to “{}”, or raise “{}”.", LTV_NEW.label, LTV.label, WEALTH_MAX.label),
        ),
        Unsolved::HorizonTooShort { needed } => Failure::new(
            format!("The cap is still changing in quarter {needed}, after the last quarter that is solved."),
            format!(
                "Raise “{}” well above that, or shorten “{}”, “{}” or “{}”.",
                QUARTERS.label, PHASE_IN.label, NOTICE.label, DURATION.label
            ),
        ),
        Unsolved::Transition(_) => Failure::new(
            "No path of prices was found that clears markets in every quarter.",
            format!(
                "{smaller_change}, or raise “{}”.",
                if question.moves_cap() { PHASE_IN.label } else { QUARTERS.label }
            ),
        ),
        Unsolved::EquityWipedOut => Failure::new(
            format!(
                "House prices would fall by more than {} at once, which wipes out the equity of households \
                 that borrowed {} of their home's value. The model has no default, so it has no equilibrium \
                 here.",
                percent(1.0 - setup.cap),
                percent(setup.cap)
            ),
            format!("{smaller_change}, or lower “{}”.", LTV.label),
        ),
        Unsolved::Welfare(_) => Failure::new(
            "Households' lifetime welfare could not be computed.",
            format!("Raise “{}” or “{}”.", NODES.label, RATE.label),
        ),
    }
}
