//! The paper's figures beside ours.
//!
//! The paper's sample runs from 2002Q1 to 2015Q2. The bundled mortgage rate starts later, so ours runs from
//! 2006Q1, on a later vintage and on close substitutes for its debt and mortgage rate series.

use crate::models::Claim;
use crate::models::cited::Standing::{Given, OtherData, Plain};
use crate::models::cited::{Cited, at, claims};
use crate::report::Values;

pub const CLAIMS: &[Claim] = &claims::<{ CITED.len() }>(CITED);

const OUTLOOK: &str = "#/forecast?v=1&data=sweden&from=2006Q1&to=2015Q2&horizon=14";
const RESPONSES: &str = "#/forecast?v=1&view=responses&data=sweden&from=2006Q1&to=2015Q2&horizon=14";
const BOOM: &str = "#/forecast?v=1&data=sweden&from=2006Q1&to=2015Q2&horizon=14\
                    &shift.house_prices=2015Q3:4,2015Q4:4,2016Q1:4,2016Q2:4";

const SAMPLE: &str = "Our sample starts in 2006 and the paper's in 2002, since the bundled mortgage rate goes no \
    further back. Its debt and mortgage rate are also substitutes for the paper's, in a later vintage.";
const OTHER_RATE: &str = "The bundled rate is that on new loans fixed for up to three months, from 2006, and the \
    paper's is a weighted rate from 2002.";
const UNCONDITIONAL: &str = "The paper imposes an unpublished outlook from the National Institute of Economic \
    Research, in which the policy rate stays negative through 2016. Ours is the model's own forecast, in which \
    rates rise sooner, and its sample starts in 2006 instead of 2002.";
const PRIOR: &str = "This is the prior's own limit, which the data hardly move.";
const IMPOSED: &str =
    "The scenario sets house price growth from mid-2015 to mid-2016, so this follows from it.";

/// What the scenario adds to an annual average of house price growth.
fn uplift(values: &Values, year: usize) -> Option<f64> {
    Some(at(values, "house_prices.annual", year)? - at(values, "baseline.house_prices.annual", year)?)
}

#[rustfmt::skip]
pub(crate) const CITED: &[Cited] = &[
    Cited::new("Steady-state confidence, lower limit (Table 1)", OUTLOOK, (-0.1, 1), |v| at(v, "steady_state.confidence", 0))
        .because(Given, PRIOR),
    Cited::new("Steady-state confidence, upper limit (Table 1)", OUTLOOK, (0.1, 1), |v| at(v, "steady_state.confidence", 2))
        .because(Given, PRIOR),
    Cited::new("Steady-state house price growth, lower limit, % (Table 1)", OUTLOOK, (3.6, 1), |v| at(v, "steady_state.house_prices", 0))
        .because(OtherData, SAMPLE),
    Cited::new("Steady-state house price growth, upper limit, % (Table 1)", OUTLOOK, (5.1, 1), |v| at(v, "steady_state.house_prices", 2))
        .because(OtherData, SAMPLE),
    Cited::new("Steady-state debt growth, lower limit, % (Table 1)", OUTLOOK, (4.1, 1), |v| at(v, "steady_state.debt", 0))
        .because(OtherData, SAMPLE),
    Cited::new("Steady-state debt growth, upper limit, % (Table 1)", OUTLOOK, (5.6, 1), |v| at(v, "steady_state.debt", 2))
        .because(OtherData, SAMPLE),
    Cited::new("Steady-state mortgage rate, lower limit, % (Table 1)", OUTLOOK, (2.6, 1), |v| at(v, "steady_state.mortgage_rate", 0))
        .because(OtherData, OTHER_RATE),
    Cited::new("Steady-state mortgage rate, upper limit, % (Table 1)", OUTLOOK, (3.6, 1), |v| at(v, "steady_state.mortgage_rate", 2))
        .because(OtherData, OTHER_RATE),
    Cited::new("Size of a confidence shock (Appendix 4)", RESPONSES, (0.4, 1), |v| at(v, "response.confidence.confidence", 0))
        .because(Plain, "The paper does not say how it scales confidence. We take the index less 100, over 10, and the size \
                         of the shock depends on that choice."),
    Cited::new("Size of a debt shock, % in the quarter (Appendix 4)", RESPONSES, (0.25, 2), |v| at(v, "level_response.debt.debt", 0))
        .because(OtherData, "The paper gives this figure as approximate. Its debt is lending by monetary financial \
                             institutions from 2002, and ours is all household loans from 2006."),
    Cited::new("Size of a mortgage rate shock, points (Appendix 4)", RESPONSES, (0.3, 1), |v| at(v, "response.mortgage_rate.mortgage_rate", 0))
        .because(OtherData, OTHER_RATE),
    Cited::new("Debt growth in 2015, % (Chart 10)", OUTLOOK, (6.4, 1), |v| at(v, "debt.annual", 0))
        .because(OtherData, "Half of 2015 was data already, and ours is all household loans in a later vintage, where the \
                             paper has lending by monetary financial institutions."),
    Cited::new("Debt growth in 2016, % (Chart 10)", OUTLOOK, (6.5, 1), |v| at(v, "debt.annual", 1))
        .because(OtherData, UNCONDITIONAL),
    Cited::new("Debt growth in 2018, % (Chart 10)", OUTLOOK, (5.5, 1), |v| at(v, "debt.annual", 3))
        .because(OtherData, UNCONDITIONAL),
    Cited::new("House price growth in 2015, % (Chart 11)", OUTLOOK, (9.5, 1), |v| at(v, "house_prices.annual", 0))
        .because(OtherData, "Half of 2015 was data already, and it differs by about as much: growth in 2014 is 7.3% in the \
                             bundled index and 7.1% in the paper."),
    Cited::new("House price growth in 2016, % (Chart 11)", OUTLOOK, (7.7, 1), |v| at(v, "house_prices.annual", 1))
        .because(OtherData, UNCONDITIONAL),
    Cited::new("House price growth in 2018, % (Chart 11)", OUTLOOK, (4.9, 1), |v| at(v, "house_prices.annual", 3))
        .because(OtherData, UNCONDITIONAL),
    Cited::new("Debt to income at the end of 2018, % (Chart 12)", OUTLOOK, (185.0, 0), |v| at(v, "debt_to_income.median", 13))
        .because(OtherData, UNCONDITIONAL),
    Cited::new("Faster house prices: extra growth in 2015, points (Chart 11)", BOOM, (0.8, 1), |v| uplift(v, 0))
        .because(Given, IMPOSED),
    Cited::new("Faster house prices: extra growth in 2016, points (Chart 11)", BOOM, (3.6, 1), |v| uplift(v, 1))
        .because(Given, IMPOSED),
    Cited::new("Faster house prices: debt at the end of 2018, % above the base scenario", BOOM, (2.5, 1), |v| at(v, "debt.level_vs_baseline", 13))
        .because(OtherData, "The link from house prices to debt is much weaker without the years 2002 to 2005, which the \
                             bundled data lacks."),
];
