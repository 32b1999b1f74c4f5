//! The parameters that every variable has: its priors, and the paths that a scenario sets for it.

use super::super::economy::Variable;
use crate::scenario::Param;
use crate::scenario::kinds::{Automatic, Interval, Path, Subset};

/// The keys that each variable has.
pub struct Keys {
    pub prior: Param<Automatic<Interval>>,
    pub step: Param<Interval>,
    pub ignores: Param<Subset<Variable>>,
    pub pin: Param<Path>,
    pub shift: Param<Path>,
    pub assessment: Param<Path>,
}

const WIDE: (f64, f64) = (-10_000.0, 10_000.0);

macro_rules! variables {
    ($($key:literal, $name:literal, $prior:expr, $step:expr, $modelled:literal, $pinned:literal;)*) => {
        /// In the order of [`Variable::ALL`].
        static KEYS: [Keys; 7] = [$(Keys {
            prior: Param {
                key: concat!("prior.", $key),
                label: concat!("Normal ", $name),
                help: concat!("Where you are 95% sure that it settles in the long run, in ", $modelled, "; left out, the pooled method takes it from the data."),
                kind: Automatic(Interval { default: $prior, limits: WIDE }),
            },
            step: Param {
                key: concat!("step.", $key),
                label: concat!("Step in normal ", $name),
                help: concat!("Your 95% range for its rise at each shift, in ", $modelled, "."),
                kind: Interval { default: (-$step, $step), limits: WIDE },
            },
            ignores: Param {
                key: concat!("ignores.", $key),
                label: concat!("No effect on ", $name, " from"),
                help: "The past values of these variables are held out of its equation.",
                kind: Subset(&Variable::NAMES),
            },
            pin: Param {
                key: concat!("pin.", $key),
                label: concat!("Pinned ", $name),
                help: concat!("Values that every simulated path must meet, in ", $pinned, "."),
                kind: Path { limits: WIDE },
            },
            shift: Param {
                key: concat!("shift.", $key),
                label: concat!("Shift in ", $name),
                help: concat!("Amounts added to the baseline, in ", $pinned, "."),
                kind: Path { limits: WIDE },
            },
            assessment: Param {
                key: concat!("assessment.", $key),
                label: concat!("Outside assessment of ", $name),
                help: "Someone else's forecast, in the unit of its chart, to which the scenario's effect is added.",
                kind: Path { limits: WIDE },
            },
        }),*];

        pub static DATED_KEYS: &[&str] = &[
            "from", "to", "omit", "breaks", "arrived", "backtest_from", "income_forecast", "assessment.debt_to_income",
            $(concat!("pin.", $key), concat!("shift.", $key), concat!("assessment.", $key)),*
        ];
    };
}

variables! {
    "confidence", "confidence", (-0.1, 0.1), 1.0, "tens of index points from 100 (or standard deviations)", "points of its index";
    "house_prices", "house price growth", (3.8, 5.3), 3.0, "% a year", "% a year over the quarter";
    "debt", "debt growth", (3.8, 5.3), 3.0, "% a year", "% a year over the quarter";
    "mortgage_rate", "mortgage rate", (3.0, 4.0), 2.0, "%", "%";
    "gdp", "GDP growth", (3.8, 5.3), 3.0, "% a year at current prices", "% a year over the quarter";
    "income", "income growth", (3.8, 5.3), 3.0, "% a year", "% a year over the quarter";
    "policy_rate", "policy rate", (1.5, 2.5), 2.0, "%", "%";
}

pub static RATIO_ASSESSMENT: Param<Path> = Param {
    key: "assessment.debt_to_income",
    label: "Outside assessment of debt to income",
    help: "Someone else's forecast, in % of a year's income, to which the scenario's effect is added.",
    kind: Path { limits: WIDE },
};

pub const fn keys(variable: Variable) -> &'static Keys {
    &KEYS[variable as usize]
}
