//! Series in the wrong unit: debt, income and GDP that do not match, and ratios given for amounts of money.

use std::ops::Range;

use super::super::super::declarations::params::{GDP_UNIT, INCOME_UNIT};
use super::super::super::economy::gdp::{self, YearlyGdp};
use super::super::super::economy::recipe::{Prepared, Recipe};
use super::super::super::economy::{Column, DEBT_TO_GDP_KEY, Variable};
use super::Trust;
use crate::report::{Action, Doubt, words};
use crate::scenario::tidy;
use crate::series::{Dataset, Series};

/// Debt in % of a year's income, and of a year's GDP. A ratio outside suggests a mistake in a unit.
const OF_INCOME: Range<f64> = 5.0..500.0;
const OF_GDP: Range<f64> = 1.5..300.0;
/// Households' disposable income as a share of GDP, widely drawn.
const INCOME_SHARE: Range<f64> = 0.2..1.0;

fn debt(prepared: &Prepared) -> Option<&Column> {
    let sample = &prepared.study.household;
    Some(&sample.columns[sample.index(Variable::Debt)?])
}

fn latest_of_gdp(prepared: &Prepared) -> Option<f64> {
    let gdp = prepared.gdp.as_ref()?;
    gdp.ratio(debt(prepared)?, gdp.last)
}

/// GDP, unless debt's ratio to it is past belief.
pub fn sound_gdp(prepared: &Prepared) -> Option<&YearlyGdp> {
    prepared.gdp.as_ref().filter(|_| latest_of_gdp(prepared).is_some_and(|ratio| OF_GDP.contains(&ratio)))
}

pub fn doubts(data: &Dataset, recipe: &Recipe, prepared: &Prepared, trust: Trust) -> Vec<Doubt> {
    let found =
        [debt_as_ratio(data, prepared, trust), income(recipe, prepared), of_gdp(data, recipe, prepared)];
    found.into_iter().flatten().collect()
}

/// The power of a thousand that makes a ratio plausible, as a button.
fn rescaling(label: &str, key: &str, unit: f64, ratio: f64, plausible: &Range<f64>) -> Option<Action> {
    let factor =
        (-4..=4).map(|power| 1000_f64.powi(power)).find(|factor| plausible.contains(&(ratio / factor)))?;
    let (verb, by) = if factor > 1.0 { ("Multiply", factor) } else { ("Divide", 1.0 / factor) };
    Some(Action::new(format!("{verb} {label} by {}", words::number(by, 0))).set(key, tidy(unit * factor)))
}

fn income(recipe: &Recipe, prepared: &Prepared) -> Option<Doubt> {
    let (debt, unit) = (debt(prepared)?, recipe.settings.income_unit);
    let ratio =
        100.0 * debt.published.levels.get(debt.to)? / prepared.study.income.as_ref()?.year_to(debt.to)?;
    if !OF_INCOME.contains(&ratio) {
        let doubt = Doubt::grave(
            format!(
                "Debt is {}% of a year's income in {}, so the two are probably in different units.",
                words::short(ratio),
                debt.to
            ),
            format!("Check that debt is an amount of money, and set “{}” to match them.", INCOME_UNIT.label),
        );
        return Some(
            rescaling("income", INCOME_UNIT.key, unit, ratio, &OF_INCOME)
                .into_iter()
                .fold(doubt, Doubt::offer),
        );
    }
    let share = sound_gdp(prepared).and(latest_of_gdp(prepared))? / ratio;
    let (label, key, unit) = if share < INCOME_SHARE.start {
        ("GDP", GDP_UNIT.key, recipe.gdp_unit)
    } else {
        ("income", INCOME_UNIT.key, unit)
    };
    (!INCOME_SHARE.contains(&share)).then(|| {
        Doubt::caution(
            format!("Disposable income is {}% of GDP in {}.", words::number(100.0 * share, 0), debt.to),
            format!("Check whether {label} is given at an annual rate: it must be a quarter's own."),
        )
        .offer(Action::new(format!("Divide {label} by 4")).set(key, tidy(unit / 4.0)))
    })
}

fn of_gdp(data: &Dataset, recipe: &Recipe, prepared: &Prepared) -> Option<Doubt> {
    let (ratio, last) =
        (latest_of_gdp(prepared).filter(|ratio| !OF_GDP.contains(ratio))?, prepared.gdp.as_ref()?.last);
    let finding =
        format!("Debt to GDP is not forecast, since it comes to {}% in {last}.", words::short(ratio));
    if data.quarterly.contains_key(DEBT_TO_GDP_KEY) {
        return Some(Doubt::caution(
            finding,
            "Import that ratio in %, such as 85, not as a fraction or in money.",
        ));
    }
    let remedy =
        format!("Debt and GDP are probably in different units: set “{}” to match them.", GDP_UNIT.label);
    let action = rescaling("GDP", GDP_UNIT.key, recipe.gdp_unit, ratio, &OF_GDP);
    Some(action.into_iter().fold(Doubt::caution(finding, remedy), Doubt::offer))
}

/// Debt in money grows with the economy, and with house prices. A ratio is small, and does not.
fn debt_as_ratio(data: &Dataset, prepared: &Prepared, trust: Trust) -> Option<Doubt> {
    let (from, to) = (prepared.selection.from, prepared.selection.to);
    let levels = &debt(prepared).filter(|_| trust == Trust::Unchecked)?.published.levels;
    let growth =
        |series: &Series| Some(400.0 * (series.get(to)? / series.get(from)?).ln() / f64::from(to - from));
    let remedy = "Import debt as an amount of money, and any ratio to GDP as “Debt to GDP”.";
    let income = data.quarterly.get(Variable::Income.key()).and_then(growth);
    let nominal = [gdp::implied(data).as_ref(), data.quarterly.get(Variable::Gdp.key())]
        .map(|gdp| gdp.and_then(growth));
    if from
        .through(to)
        .all(|at| levels.get(at) == data.quarterly.get(DEBT_TO_GDP_KEY).and_then(|ratio| ratio.get(at)))
    {
        return Some(Doubt::grave("Household debt is the same series as its ratio to GDP.", remedy));
    }
    let prices = prepared.selection.get(Variable::HousePrices).and_then(|prices| growth(&prices.levels));
    let (own, highest) =
        (growth(levels)?, from.through(to).filter_map(|at| levels.get(at)).fold(0.0, f64::max));
    let lags_behind = [nominal[1], income, prices].into_iter().flatten().any(|other| other - own > 2.5);
    (highest < OF_GDP.end && nominal[0].is_none() && (own < 2.0 || lags_behind)).then(|| {
        let finding = format!(
            "Household debt never passes {} and grew by {}% a year from {from} to {to}, so it may be a ratio to GDP \
             or income, whose growth is not that of debt.",
            words::short(highest),
            words::number(own, 1)
        );
        Doubt::caution(finding, remedy)
    })
}
