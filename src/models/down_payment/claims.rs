//! The paper's published figures.

use crate::models::Claim;
use crate::models::cited::Standing::{Given, InError, Plain};
use crate::models::cited::{Cited, claims};
use crate::report::Values;

pub const CLAIMS: &[Claim] = &claims::<{ CITED.len() }>(CITED);

const TOTALS: &str = "#/down-payment?v=1";
const HOUSEHOLDS: &str = "#/down-payment?v=1&view=households";
const NO_LOW_WAGE_WORK: &str = "#/down-payment?v=1&view=households&low_wage_owners_work=off";

const STEP: &str = "The gap is within one step of the grid.";

/// As the paper's tables show it: over output under the 50% limit.
fn scaled(values: &Values, id: &str) -> Option<f64> {
    Some(values.number(id)? / values.number("before.output")?)
}

#[rustfmt::skip]
pub(crate) const CITED: &[Cited] = &[
    Cited::new("Output at a 50% limit, level (Table 3, note)", TOTALS, (0.7701, 4), |v| v.number("before.output"))
        .because(Plain, "We are 0.1% higher. About half of the gap is the work of low-wage owners, which the paper's \
                         equations allow and its results do not show."),
    Cited::new("Output at 80%, over output at 50% (Table 3)", TOTALS, (1.018, 3), |v| scaled(v, "after.output")),
    Cited::new("Private consumption at 50%, over output (Table 3)", TOTALS, (0.837, 3), |v| scaled(v, "before.private_consumption")),
    Cited::new("Private consumption at 80%, over output at 50% (Table 3)", TOTALS, (0.853, 3), |v| scaled(v, "after.private_consumption")),
    Cited::new("Banking services at 80%, over output at 50% (Table 3)", TOTALS, (0.056, 3), |v| scaled(v, "after.banking_services")),
    Cited::new("Public consumption at 80%, over output at 50% (Table 4)", TOTALS, (0.1553, 4), |v| scaled(v, "after.public_consumption")),
    Cited::new("Interest payments at 80%, over output at 50% (Table 4)", TOTALS, (0.0519, 4), |v| scaled(v, "after.interest_payments"))
        .because(Plain, "The gap is two units of the fourth decimal. Interest is paid on the difference between deposits and \
                         loans, and those stocks move by up to 0.001 with the grid, which the paper gives only in round figures."),
    Cited::new("Housing stock at 50%, over output (Table 5)", TOTALS, (2.51, 2), |v| scaled(v, "before.capital")),
    Cited::new("Housing stock at 80%, over output at 50% (Table 5)", TOTALS, (2.81, 2), |v| scaled(v, "after.capital")),
    Cited::new("Deposits at 50%, over output (Table 5)", TOTALS, (0.89, 2), |v| scaled(v, "before.deposits")),
    Cited::new("Deposits at 80%, over output at 50% (Table 5)", TOTALS, (0.74, 2), |v| scaled(v, "after.deposits")),
    Cited::new("Loans at 50%, over output (Table 5)", TOTALS, (0.15, 2), |v| scaled(v, "before.loans")),
    Cited::new("Loans at 80%, over output at 50% (Table 5)", TOTALS, (0.37, 2), |v| scaled(v, "after.loans")),
    Cited::new("Rise in loans, % (Table 5)", TOTALS, (146.7, 1), |v| v.number("change.loans"))
        .because(InError, "146.7% is the growth from 0.15 to 0.37, the table's rounded entries. Our loans round to the same \
                           two figures; the growth here is taken before rounding."),
    Cited::new("Home ownership at 50%, % (section 4.2)", TOTALS, (64.0, 0), |v| Some(100.0 * v.number("before.ownership")?)),
    Cited::new("Home ownership at 80%, % (section 4.2)", TOTALS, (72.0, 0), |v| Some(100.0 * v.number("after.ownership")?)),
    Cited::new("Welfare gain, % of wealth (Table 6)", TOTALS, (0.60, 2), |v| v.number("welfare.total")),
    Cited::new("Its private part, % of wealth (Table 6)", TOTALS, (0.55, 2), |v| v.number("welfare.private")),
    Cited::new("Its public part, % of wealth (Table 6)", TOTALS, (0.05, 2), |v| v.number("welfare.public")),
    Cited::new("Savings at which a high earner buys, at 50% (section 4.1)", HOUSEHOLDS, (1.4371, 4), |v| v.number("before.buy_threshold"))
        .because(Plain, STEP),
    Cited::new("Savings at which a high earner buys, at 80% (section 4.1)", HOUSEHOLDS, (0.5416, 4), |v| v.number("after.buy_threshold"))
        .because(Plain, STEP),
    Cited::new("Financial wealth up to which a low earner sells, at 50% (section 4.1)", HOUSEHOLDS, (-1.4752, 4), |v| v.number("before.sell_up_to"))
        .because(Plain, "In the model as written, a low earner close to the limit works to keep the house, and so sells later. \
                         The paper finds that owners never do. Forbidding it gives the paper's figure, as the next row shows."),
    Cited::new("The same, if owners may not take low-wage work", NO_LOW_WAGE_WORK, (-1.4752, 4), |v| v.number("before.sell_up_to"))
        .because(Given, "The paper's finding is imposed here, to show where the gap above comes from."),
    Cited::new("Net worth at which a high earner stops working, at 50% (section 4.1)", HOUSEHOLDS, (6.6853, 4), |v| v.number("before.stop_work_net_worth"))
        .because(Plain, STEP),
    Cited::new("The most net worth that anyone reaches, at 50% (footnote 29)", HOUSEHOLDS, (6.6853, 4), |v| v.number("before.highest_net_worth"))
        .because(Plain, "The paper takes households to save until they stop working. In our solution they stop saving well \
                         before that. Exactly where depends on the grid, and the totals hardly do."),
];
