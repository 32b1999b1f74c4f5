//! Why there is no result, and which control to move.

use crate::models::down_payment::declarations::params::{
    BILL_RATE, GRID_STEP, HOUSES, INFLATION, RESALE, TAX_RATE, WEALTH_MAX,
};
use crate::models::down_payment::economy::Error;
use crate::report::words;
use crate::run::Failure;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::IllPosed(rule) => Self::new(
                format!("The model is not defined with these settings: {rule}."),
                "Change those settings, or reset them.",
            ),
            Error::TooLarge { states, limit } => Self::new(
                format!(
                    "These settings give {} situations to solve, and the limit is {}.",
                    words::number(states, 0),
                    words::number(limit as f64, 0)
                ),
                format!(
                    "Raise “{}”, lower “{}”, or list fewer “{}”.",
                    GRID_STEP.label, WEALTH_MAX.label, HOUSES.label
                ),
            ),
            Error::Destitute { assets, house } => Self::new(
                format!(
                    "A household with financial wealth of {} and a house worth {} would have nothing to live on.",
                    words::short(assets),
                    words::short(house)
                ),
                format!("Lower the loan limit, or raise “{}”.", RESALE.label),
            ),
            Error::NotConverged { iterations, .. } => Self::new(
                format!("Households' choices had not settled after {iterations} rounds."),
                format!(
                    "Raise “{}”, or move the last setting you changed back towards its default.",
                    GRID_STEP.label
                ),
            ),
            Error::NoPublicConsumption { ltv, left, bills } => {
                // Dearer bills cost a government that borrows, and pay one that lends.
                let (rate, inflation) = if bills > 0.0 { ("lower", "raise") } else { ("raise", "lower") };
                Self::new(
                    format!(
                        "There is no equilibrium with a loan limit of {}: households and banks use up all that is \
                         produced, which leaves public consumption at or below zero ({}% of standard pay).",
                        words::percent(ltv),
                        words::signed(100.0 * left, words::decimals_for(100.0 * left, 2).min(2))
                    ),
                    format!(
                        "Raise “{}”, {rate} “{}”, {inflation} “{}”, or undo your last change.",
                        TAX_RATE.label, BILL_RATE.label, INFLATION.label
                    ),
                )
            }
        }
    }
}
