//! What cannot be true of a sound result. Every view's report passes through all of these.

use super::phrases::some_share;
use crate::models::Rule;
use crate::models::down_payment::declarations::params::{self, GRID_STEP, INFLATION, WEALTH_MAX};
use crate::report::{Action, Doubt, Report, words};
use crate::scenario::{Declared, Scenario};

pub(crate) static RULES: &[Rule] = &[coarse_grid, saving_cut_off, negative_rent];

/// The step as a share of a period's pay after tax. The paper's is 0.027. From the first bound, the gain from a
/// reform can be a tenth off. From the second it can double, and soon after nobody saves at all.
const COARSE: f64 = 0.08;
const TOO_COARSE: f64 = 0.25;
/// The share of the cheapest house that a step may be, or debt cannot be set near its limit.
const COARSE_FOR_HOUSE: f64 = 0.02;
/// A smaller share of households at the top of the grid cannot move any figure shown.
const NEGLIGIBLE: f64 = 1e-9;
/// With this share there, the grid sets the totals.
const MANY: f64 = 0.1;

fn doubt(is_grave: bool, finding: String, remedy: String) -> Doubt {
    if is_grave { Doubt::grave(finding, remedy) } else { Doubt::caution(finding, remedy) }
}

/// Offers to set a control, if it can take that value.
fn offering(doubt: Doubt, param: &dyn Declared, value: f64) -> Doubt {
    match param.canonical(&words::number(value, words::decimals_for(value, 2))) {
        Some(text) => {
            doubt.offer(Action::new(format!("Set “{}” to {text}", param.label())).set(param.key(), text))
        }
        None => doubt,
    }
}

fn coarse_grid(scenario: &Scenario, _: &Report) -> Option<Doubt> {
    let economy = params::economy(scenario);
    let (step, careers) = (economy.spacing.step, economy.careers);
    let pay = (1.0 - economy.policy.tax_rate) * careers.high_wage.max(careers.low_wage);
    let cheapest = economy.houses.first()?;
    let (is_grave, finding) = if step > COARSE * pay {
        let share = words::number(100.0 * step / pay, 0);
        (
            step > TOO_COARSE * pay,
            format!(
                "{share}% of a period's pay, so households cannot save the amounts that they would choose"
            ),
        )
    } else if step > COARSE_FOR_HOUSE * cheapest {
        let share = words::size(100.0 * step / cheapest);
        (
            false,
            format!("{share}% of the price of the cheapest house, so loans fall well short of their limit"),
        )
    } else {
        return None;
    };
    let doubt = doubt(
        is_grave,
        format!("The grid's step is too large: it is {finding}."),
        format!("Lower “{}”.", GRID_STEP.label),
    );
    Some(offering(doubt, &GRID_STEP, (COARSE * pay).min(COARSE_FOR_HOUSE * cheapest) / 3.0))
}

fn saving_cut_off(scenario: &Scenario, report: &Report) -> Option<Doubt> {
    let shares = report.values.iter().filter(|(id, _)| id.ends_with(".share_at_ceiling"));
    let share = shares.flat_map(|(_, shares)| shares.as_slice()).copied().reduce(f64::max)?;
    (share > NEGLIGIBLE).then(|| {
        let finding = format!(
            "Some households ({}) reach the top of the grid, which holds their saving down.",
            some_share(share)
        );
        let doubt = doubt(share > MANY, finding, format!("Raise “{}”.", WEALTH_MAX.label));
        offering(doubt, &WEALTH_MAX, 2.0 * scenario.get(&WEALTH_MAX))
    })
}

fn negative_rent(scenario: &Scenario, _: &Report) -> Option<Doubt> {
    (params::economy(scenario).user_cost() < 0.0).then(|| {
        Doubt::caution(
            "Inflation is above the rate on loans, so the imputed rent on houses is negative, and output and \
             private consumption, which include it, are hard to interpret.",
            format!("Go by ownership and debt, or lower “{}”.", INFLATION.label),
        )
    })
}
