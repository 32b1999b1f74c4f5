//! The model's parameters as link keys, and the priors of those that are estimated.

use super::prior::PriorKind;
use crate::models::mortgage_default::economy::Parameters;
use crate::models::mortgage_default::economy::limits::{LIMITS, Limits};
use crate::scenario::kinds::Number;
use crate::scenario::{Declared, Param, Unit};

/// What the slider covers, its step and its unit.
#[derive(Clone, Copy)]
struct Range((f64, f64), f64, Unit);

const PLAIN: Unit = Unit::Plain("");
const SHARE: Range = Range((0.01, 0.95), 0.005, Unit::Percent);
const DISCOUNT: Range = Range((0.9, 0.999), 0.0005, PLAIN);
const WEAR: Range = Range((0.002, 0.06), 0.001, Unit::Percent);
const MARKUP: Range = Range((1.0, 1.5), 0.01, PLAIN);
const FRACTION: Range = Range((0.0, 0.95), 0.005, Unit::Percent);
const CURVATURE: Range = Range((0.0, 3.0), 0.01, PLAIN);
const ADJUSTMENT: Range = Range((0.0, 30.0), 0.1, PLAIN);
const TREND: Range = Range((-0.005, 0.01), 0.0001, Unit::Percent);
const PERSISTENCE: Range = Range((0.0, 0.99), 0.005, PLAIN);

const fn size(largest: f64) -> Range {
    Range((0.0, largest), largest / 100.0, Unit::Percent)
}

const fn plain(track: (f64, f64), step: f64) -> Range {
    Range(track, step, PLAIN)
}

const fn number(default: f64, limits: Limits, Range((low, high), step, unit): Range) -> Number {
    Number::new(default, limits, step, unit).track(low, high)
}

/// A static for each parameter under its key, a list for each group, and `$all`, which gives every
/// parameter's position.
macro_rules! numbers {
    ($all:ident: $($group:ident { $($key:ident $label:literal $range:expr, $help:literal;)* })*) => {
        $($(
            #[allow(non_upper_case_globals)]
            pub static $key: Param<Number> =
                Param { key: stringify!($key), label: $label, help: $help, kind: number(Parameters::PAPER.$key, LIMITS.$key, $range) };
        )*)*
        $(pub static $group: &[&dyn Declared] = &[$(&$key),*];)*
        pub static $all: &[(usize, &Param<Number>)] = &[$($((Parameters::AT.$key, &$key),)*)*];
    };
}

/// As `numbers!`, and in `priors` the same statics and lists for the parameters' priors.
macro_rules! estimated {
    ($($group:ident { $($key:ident $label:literal $range:expr, $help:literal;)* })*) => {
        numbers!(ESTIMATED: $($group { $($key $label $range, $help;)* })*);
        /// The entries of a choice among the estimated parameters.
        pub const NAMED: &[(usize, &str, &str)] = &[$($((Parameters::AT.$key, stringify!($key), $label),)*)*];

        pub mod priors {
            use super::{Declared, Param, Parameters, PriorKind};
            $($(
                #[allow(non_upper_case_globals)]
                static $key: Param<PriorKind> = Param {
                    key: concat!("prior.", stringify!($key)),
                    label: concat!($label, ": prior"),
                    help: "A family, mean and standard deviation, as in beta:0.5:0.1; or fixed, to keep the parameter at its own setting.",
                    kind: PriorKind { at: Parameters::AT.$key },
                };
            )*)*
            $(pub static $group: &[&dyn Declared] = &[$(&$key),*];)*
            pub static ALL: &[&Param<PriorKind>] = &[$($(&$key,)*)*];
        }
    };
}

numbers! { CALIBRATED:
    CONTRACT {
        mu "Cost of foreclosure" Range((0.01, 0.5), 0.005, Unit::Percent),
            "The share of a house's value that is lost when its mortgage defaults.";
        mup "Cost of running relief" Range((0.0, 2.0), 0.01, Unit::Percent),
            "What it costs to administer relief, on top of the principal that is written off.";
        beta "Savers' patience" DISCOUNT, "The weight that savers put on next quarter, which sets the real interest rate.";
        betab "Borrowers' patience" DISCOUNT, "The weight that borrowers put on next quarter; it must be below the savers'.";
        jbar "Taste for housing" plain((0.02, 0.4), 0.005), "The weight on housing in utility, against 1 on consumption.";
    }
    TECHNOLOGY {
        mu_c "Capital's share in goods" SHARE, "The share of the cost of goods that pays for capital.";
        mu_h "Capital's share in building" SHARE, "The share of the cost of new houses that pays for capital.";
        mu_l "Land's share in building" FRACTION, "The share of the cost of new houses that pays for land.";
        mu_b "Materials' share in building" SHARE, "The share of the cost of new houses that pays for materials.";
        del_kc "Depreciation of capital in goods" WEAR, "How much of the goods sector's capital wears out each quarter.";
        del_kh "Depreciation of capital in building" WEAR, "How much of builders' capital wears out each quarter.";
        del_h "Depreciation of houses" WEAR, "How much of the housing stock wears out each quarter.";
        Xss "Price markup" MARKUP, "The normal ratio of prices to marginal cost.";
        Xw "Wage markup" MARKUP, "The normal ratio of wages to what would just make work worthwhile.";
        rho_s "Persistence of the inflation target" PERSISTENCE, "How much of a change in the inflation target is left a quarter later.";
    }
}

estimated! {
    HOUSEHOLDS {
        alpha "Savers' share of wages" SHARE, "The share of all wages that savers earn; borrowers earn the rest.";
        eps "Savers' habits" FRACTION, "How much of last quarter's consumption savers take for granted.";
        epsb "Borrowers' habits" FRACTION, "How much of last quarter's consumption borrowers take for granted.";
        eta "Savers' reluctance to work more" CURVATURE, "The inverse of the elasticity of savers' hours to wages.";
        etab "Borrowers' reluctance to work more" CURVATURE, "The inverse of the elasticity of borrowers' hours to wages.";
        xi "Savers' attachment to their sector" CURVATURE, "How hard it is for savers to move hours between goods and building; 0 is free movement.";
        xib "Borrowers' attachment to their sector" CURVATURE, "How hard it is for borrowers to move hours between goods and building; 0 is free movement.";
    }
    MORTGAGES {
        sd_e_sig "Size of mortgage risk shocks" size(0.5), "The standard deviation of surprises in how widely house values are spread.";
        rho_sig "Persistence of mortgage risk" PERSISTENCE, "How much of a change in mortgage risk is left a quarter later.";
        sigbar "Spread of house values" Range((0.02, 0.4), 0.002, Unit::Percent),
            "How far one house's value normally strays from the average in a quarter, as a standard deviation.";
        sd_e_j "Size of housing demand shocks" size(0.25), "The standard deviation of surprises in the taste for housing.";
        rho_j "Persistence of housing demand" PERSISTENCE, "How much of a change in the taste for housing is left a quarter later.";
    }
    FIRMS {
        phi_kc "Cost of adjusting capital in goods" ADJUSTMENT, "The higher it is, the more slowly the goods sector invests.";
        phi_kh "Cost of adjusting capital in building" ADJUSTMENT, "The higher it is, the more slowly builders invest.";
        zeta "Cost of working capital harder" plain((0.01, 0.99), 0.005), "Near 0, the use of capital varies freely; near 1 it is fixed.";
        gam_AC "Growth of goods technology" TREND, "Trend growth a quarter in the productivity of making goods.";
        gam_AH "Growth of building technology" TREND, "Trend growth a quarter in the productivity of building.";
        gam_AK "Growth of investment technology" TREND, "Trend growth a quarter in the capital that a unit of goods buys.";
    }
    PRICES {
        r_pi "Central bank's response to inflation" plain((1.05, 3.0), 0.01), "Points added to the interest rate, in time, for each point of inflation.";
        r_Y "Central bank's response to growth" plain((0.0, 1.0), 0.01), "Points added to the interest rate, in time, for each point of GDP growth.";
        r_R "Inertia of the interest rate" FRACTION, "The weight of last quarter's rate in this quarter's.";
        theta_pi "Stickiness of prices" SHARE, "The share of prices that are not reset in a quarter.";
        iota_pi "Indexation of prices" FRACTION, "How far prices that are not reset follow last quarter's inflation.";
        theta_wc "Stickiness of wages in goods" SHARE, "The share of wages outside building that are not reset in a quarter.";
        iota_wc "Indexation of wages in goods" FRACTION, "How far wages outside building follow last quarter's inflation.";
        theta_wh "Stickiness of wages in building" SHARE, "The share of builders' wages that are not reset in a quarter.";
        iota_wh "Indexation of wages in building" FRACTION, "How far builders' wages follow last quarter's inflation.";
    }
    SHOCKS {
        sd_e_c "Size of goods technology shocks" size(0.05), "The standard deviation of surprises in the productivity of making goods.";
        rho_AC "Persistence of goods technology" PERSISTENCE, "How much of such a surprise is left a quarter later.";
        sd_e_h "Size of building technology shocks" size(0.05), "The standard deviation of surprises in the productivity of building.";
        rho_AH "Persistence of building technology" PERSISTENCE, "How much of such a surprise is left a quarter later.";
        sd_e_k "Size of investment technology shocks" size(0.05), "The standard deviation of surprises in the capital that a unit of goods buys.";
        rho_AK "Persistence of investment technology" PERSISTENCE, "How much of such a surprise is left a quarter later.";
        sd_e_z "Size of impatience shocks" size(0.05), "The standard deviation of surprises in the weight on the present.";
        rho_z "Persistence of impatience" PERSISTENCE, "How much of such a surprise is left a quarter later.";
        sd_e_tau "Size of labour supply shocks" size(0.2), "The standard deviation of surprises in the dislike of work.";
        rho_tau "Persistence of labour supply" PERSISTENCE, "How much of such a surprise is left a quarter later.";
        sd_e_R "Size of monetary policy shocks" size(0.01), "The standard deviation of surprises in the quarterly interest rate.";
        sd_e_p "Size of cost shocks" size(0.01), "The standard deviation of surprises in quarterly inflation, given firms' costs.";
        sd_e_s "Size of inflation target shocks" size(0.001), "The standard deviation of lasting surprises in the central bank's rule.";
        sd_me_NH "Error in measuring hours in building" size(0.25), "The standard deviation of noise in that series.";
        sd_me_WH "Error in measuring wage growth in building" size(0.02), "The standard deviation of noise in that series.";
    }
}

/// The label of the parameter at a position, or its key if it has no plain control.
pub fn label(at: usize) -> &'static str {
    let mut all = CALIBRATED.iter().chain(ESTIMATED);
    all.find(|(known, _)| *known == at).map_or(Parameters::NAMES[at], |(_, param)| param.label)
}
