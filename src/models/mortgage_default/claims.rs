//! The paper's figures, and how to compute ours.

use crate::models::Claim;
use crate::models::cited::Standing::{Given, InError, Plain};
use crate::models::cited::{Cited, at, claims};
use crate::report::Values;

pub const CLAIMS: &[Claim] = &claims::<{ CITED.len() }>(CITED);

const MOMENTS: &str = "#/mortgage-default?v=1&view=moments&bands=none";
/// The paper prints these two standard deviations as 0.0017 and 0.0002.
const UNROUNDED: &str = "#/mortgage-default?v=1&view=moments&bands=none&sd_e_R=0.001747&sd_e_s=0.000222";
const RELIEF: &str = "#/mortgage-default?v=1&view=relief&bands=none";

const ROUNDED: &str = "The paper computed this from unrounded estimates, and we from the printed ones.";
const POPULATION: &str = "The paper gives the median over simulated samples and parameter draws; ours is for an endless \
    sample at the mean parameters. It lies within the paper's 95% band.";
const COST: &str = "Our cost is five to eight times smaller, and still three to five times on the exact path. It reaches the \
    paper's only when multiplied by four, as for a yearly rate, and with the noise of simulated second-order responses.";

fn default_rate(values: &Values, id: &str) -> Option<f64> {
    Some(values.number("steady.default_rate")? + at(values, id, 0)?)
}

fn lending_share(values: &Values) -> Option<f64> {
    Some(at(values, "with.loans", 0)? / at(values, "without.loans", 0)?)
}

fn quarters_of_gain(values: &Values) -> Option<f64> {
    Some(values.list("welfare_gain.borrowers")?.iter().position(|&gain| gain < 0.0)? as f64)
}

#[rustfmt::skip]
pub(crate) const CITED: &[Cited] = &[
    Cited::new("Steady-state default rate, % a year (Table D.3)", MOMENTS, (2.7196, 4), |v| v.number("steady.default_rate"))
        .because(Plain, ROUNDED),
    Cited::new("Steady-state loans (Table D.3)", MOMENTS, (1.5690, 4), |v| v.number("steady.loans"))
        .because(Plain, ROUNDED),
    Cited::new("Steady-state house prices (Table D.3)", MOMENTS, (0.8936, 4), |v| v.number("steady.house_price"))
        .because(Plain, ROUNDED),
    Cited::new("Steady-state consumption (Table D.3)", MOMENTS, (1.8442, 4), |v| v.number("steady.consumption"))
        .because(Plain, ROUNDED),
    Cited::new("Steady-state loan-to-value ratio (Table D.3)", MOMENTS, (0.7523, 4), |v| v.number("steady.loan_to_value"))
        .because(Plain, "No definition that we tried gives it. New loans over the value of borrowers' houses are 0.7615, both \
                         here and from the table's own entries."),
    Cited::new("Steady-state housing investment (Table D.3)", MOMENTS, (0.1426, 4), |v| v.number("steady.housing_investment"))
        .because(InError, "The table's figure is the depreciation of the housing stock alone, which is 0.1423 here. Investment \
                           must also keep up with growth and replace what foreclosure destroys."),
    Cited::new("Standard deviation of inflation, points (Table 4)", MOMENTS, (0.31, 2), |v| v.number("sd.inflation")),
    Cited::new("Standard deviation of the interest rate, points (Table 4)", MOMENTS, (0.24, 2), |v| v.number("sd.interest_rate")),
    Cited::new("Standard deviation of GDP, % (Table 4)", MOMENTS, (1.79, 2), |v| v.number("sd.gdp"))
        .because(Plain, POPULATION),
    Cited::new("Standard deviation of housing investment, % (Table 4)", MOMENTS, (7.52, 2), |v| v.number("sd.housing_investment"))
        .because(Plain, POPULATION),
    Cited::new("Mortgage risk's share of loan-to-value variance, % (Table 5)", MOMENTS, (88.86, 2), |v| v.number("variance.loan_to_value.mortgage_risk"))
        .because(Plain, ROUNDED),
    Cited::new("Mortgage risk's share of GDP variance, % (Table 5)", MOMENTS, (0.98, 2), |v| v.number("variance.gdp.mortgage_risk"))
        .because(Plain, ROUNDED),
    Cited::new("The inflation target's share of inflation variance, % (Table 5)", MOMENTS, (15.43, 2), |v| v.number("variance.inflation.inflation_target"))
        .because(Plain, "The size of this shock is printed to one digit, as 0.0002. The next row shows that this can account \
                         for the gap."),
    Cited::new("The same, with two shock sizes fitted within their rounding (Table 5)", UNROUNDED, (15.43, 2), |v| v.number("variance.inflation.inflation_target"))
        .because(Given, "The sizes of this shock and of the monetary shock were fitted to Table 5. They round to the printed ones."),
    Cited::new("Default rate on impact without relief, % a year (section 7)", RELIEF, (10.0, 0), |v| default_rate(v, "without.default_rate"))
        .because(Plain, "Default is strongly convex in risk: the rate is 6.7 to first order, 8.9 to second and 9.4 on the exact path."),
    Cited::new("Default rate on impact with relief, % a year (section 7)", RELIEF, (4.0, 0), |v| default_rate(v, "with.default_rate")),
    Cited::new("Loans written down on impact, % a year (section 7)", RELIEF, (5.2, 1), |v| at(v, "with.modified_rate", 0))
        .because(Plain, "The second-order approximation falls a little short here too; the exact path gives 5.1."),
    Cited::new("Loans written down in 21 quarters, % (section 7.1)", RELIEF, (8.1, 1), |v| at(v, "relief.loans_modified", 20))
        .because(Plain, "The exact path gives 6.0. Second-order responses that are averaged over simulated histories, as is \
                         usual, are noisy enough to give the paper's figure."),
    Cited::new("Cost of relief on impact, % of output (section 7)", RELIEF, (0.043, 3), |v| at(v, "relief.cost", 0))
        .because(Plain, COST),
    Cited::new("Cost of relief over ten years, % of output (section 7)", RELIEF, (0.19, 2), |v| at(v, "relief.cost", 39))
        .because(Plain, COST),
    Cited::new("Principal written off in 21 quarters, % of debt (section 7.1)", RELIEF, (0.3, 1), |v| at(v, "relief.principal_forgiven", 20))
        .because(Plain, "This is the gap in the cost again. Under the paper's rule no loan is cut by more than about 4%."),
    Cited::new("Fall in lending with relief, as a share of that without (section 7)", RELIEF, (0.5, 1), lending_share)
        .because(Plain, "The paper says in words that the fall is halved. Here relief removes a little more than half of it."),
    Cited::new("Quarters after the shock until borrowers' gain reverses (section 7)", RELIEF, (4.0, 0), quarters_of_gain)
        .because(Plain, "The pattern is the paper's, with both groups gaining at first and savers throughout, but the turn comes sooner."),
];
