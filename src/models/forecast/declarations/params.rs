//! The parameters that a link can set.

use super::super::economy::gauge::Topic;
use super::super::economy::recipe::Recipe;
use super::super::economy::selection::RATES;
use super::super::economy::{Belief, ConfidenceScale, Drivers, Method, Settings, ShockSize, Variable};
use super::super::inference::{CovariancePrior, Shrinkage};
pub use super::by_variable::{DATED_KEYS, Keys, RATIO_ASSESSMENT, keys};
use super::kinds::{DataSet, OWN, SWEDEN, YearlyGrowth};
use crate::scenario::kinds::{
    AnyQuarter, Automatic, Choice, Count, CountryCode, Number, OfData, Optional, QuarterSet, Subset, Switch,
};
use crate::scenario::{Group, Param, Place, Scenario, Unit, VINTAGE};
use crate::series::Quarter;

const PLAIN: Unit = Unit::Plain("");

const UNIT: OfData<Number> = OfData(Number::new(1.0, (1e-12, 1e12), 0.25, PLAIN).track(0.25, 4.0));

const fn quarter(unset: &'static str) -> Optional<AnyQuarter> {
    Optional { kind: AnyQuarter { default: Quarter::new(2000, 1) }, unset }
}

pub static DATA: Param<DataSet> = Param {
    key: "data",
    label: "Country",
    help: "A country's bundled statistics, or only the series that you have imported.",
    kind: DataSet,
};
pub(crate) static COUNTRY: Param<OfData<CountryCode>> = Param {
    key: "country",
    label: "Country of your own data",
    help: "Names the country in headlines and charts, and changes no number.",
    kind: OfData(CountryCode),
};
pub static METHOD: Param<OfData<Choice<Option<Method>>>> = Param {
    key: "method",
    label: "Method",
    help: "The paper's priors describe Sweden in 2015, and the pooled method learns from many countries; automatic \
           takes the paper's for Sweden and for your own data.",
    kind: OfData(Choice(&[
        (None, "auto", "Automatic"),
        (Some(Method::Paper), "paper", "Paper"),
        (Some(Method::Pooled), "pooled", "Pooled"),
    ])),
};
pub static RATE_CHANGE: Param<Number> = Param {
    key: "rate_change",
    label: "Mortgage rates higher or lower by",
    help: "Added to the forecast rate in even steps over the first year, and then kept.",
    kind: Number::new(0.0, (-20.0, 20.0), 0.25, Unit::Plain("points")).track(-3.0, 3.0),
};
pub static FROM: Param<Optional<AnyQuarter>> = Param {
    key: "from",
    label: "First quarter",
    help: "Where the sample starts; growth rates also need the quarter before.",
    kind: quarter("earliest"),
};
pub static TO: Param<Optional<AnyQuarter>> = Param {
    key: "to",
    label: "Last quarter",
    help: "Where the sample ends; the forecast starts in the next quarter.",
    kind: quarter("latest"),
};
pub static OMIT: Param<QuarterSet> = Param {
    key: "omit",
    label: "Quarters to leave out",
    help: "Quarters that the estimate ignores, such as the pandemic's or a gap in the data.",
    kind: QuarterSet,
};
pub static NEWEST: Param<Switch> = Param {
    key: "newest",
    label: "Use the newest figures",
    help: "Takes the first forecast quarter from the series that are already published for it.",
    kind: Switch { default: false },
};
pub static ARRIVED: Param<Subset<Variable>> = Param {
    key: "arrived",
    label: "Newest figures used",
    help: "Limits the newest figures to these series, so that later releases do not move a link.",
    kind: Subset(&Variable::NAMES),
};
pub static CONFIDENCE_SCALE: Param<OfData<Choice<ConfidenceScale>>> = Param {
    key: "confidence_scale",
    label: "Scale of confidence",
    help: "Under the paper's method an index is measured from 100 in tens of points, and anything else from its mean in standard deviations.",
    kind: OfData(Choice(&[
        (ConfidenceScale::Automatic, "auto", "Tell from the data"),
        (ConfidenceScale::Index, "index", "Index around 100"),
        (ConfidenceScale::Standardised, "standardised", "Another scale"),
    ])),
};
pub static INCOME_UNIT: Param<OfData<Number>> = Param {
    key: "income_unit",
    label: "Multiply income by",
    help: "Puts income in the unit of debt: 1000 for billions against millions, or 0.25 for an annual rate.",
    kind: UNIT,
};
pub static GDP_UNIT: Param<OfData<Number>> = Param {
    key: "gdp_unit",
    label: "Multiply GDP by",
    help: "Puts a quarter's GDP in the unit of debt, in the same way.",
    kind: UNIT,
};
pub static FRACTIONS: Param<OfData<Subset<&str>>> = Param {
    key: "fractions",
    label: "Rates given as fractions",
    help: "These series are multiplied by 100, so that 0.035 becomes 3.5%.",
    kind: OfData(Subset(&[
        (RATES[0].0, RATES[0].0, RATES[0].1),
        (RATES[1].0, RATES[1].0, RATES[1].1),
        (RATES[2].0, RATES[2].0, RATES[2].1),
    ])),
};

pub static HORIZON: Param<Count> = Param {
    key: "horizon",
    label: "Quarters ahead",
    help: "How far the model looks.",
    kind: Count::new(12, (1, 100), "quarters").track(4, 40, 1),
};
pub static DRIVERS: Param<Choice<Drivers>> = Param {
    key: "drivers",
    label: "Treat my path as",
    help: "An imposed path is forced on the economy, and an observed one is also a sign of what else is going on.",
    kind: Choice(&[(Drivers::Own, "own", "Imposed"), (Drivers::All, "all", "Observed")]),
};
pub static SHOCKS: Param<Subset<Variable>> = Param {
    key: "shocks",
    label: "Meet the path with these shocks",
    help: "Names the surprises that bring your path about, in place of those that imposed or observed implies.",
    kind: Subset(&Variable::NAMES),
};
pub static PINNED_BASELINE: Param<Choice<bool>> = Param {
    key: "baseline",
    label: "Baseline",
    help: "With your pins in the baseline, such as a forecaster's outlook, only the shifts count as the scenario.",
    kind: Choice(&[(false, "model", "The model's own"), (true, "pins", "With my pins")]),
};
pub static INCOME_FORECAST: Param<YearlyGrowth> = Param {
    key: "income_forecast",
    label: "Annual income forecast",
    help: "Growth in disposable income, in % a year from the current year on, which is made quarterly and pinned.",
    kind: YearlyGrowth,
};
pub static WATCH: Param<Choice<Topic>> = Param {
    key: "watch",
    label: "Chance for",
    help: "The series whose chance of passing a level is shown.",
    kind: Choice(&[
        (Topic::DebtToIncome, "debt_to_income", "Debt to income"),
        (Topic::DebtToGdp, "debt_to_gdp", "Debt to GDP"),
        (Topic::Of(Variable::Debt), "debt", "Debt growth"),
        (Topic::Of(Variable::HousePrices), "house_prices", "House price growth"),
        (Topic::Of(Variable::MortgageRate), "mortgage_rate", "Mortgage rate"),
        (Topic::Of(Variable::PolicyRate), "policy_rate", "Policy rate"),
        (Topic::Of(Variable::Confidence), "confidence", "Consumer confidence"),
        (Topic::Of(Variable::Income), "income", "Income growth"),
        (Topic::Of(Variable::Gdp), "gdp", "GDP growth"),
    ]),
};
pub static THRESHOLD: Param<Optional<Number>> = Param {
    key: "threshold",
    label: "Level to pass",
    help: "In the unit of that series' chart; a level below the latest figure is passed downwards.",
    kind: Optional {
        kind: Number::new(0.0, (-1e6, 1e6), 1.0, PLAIN).track(-10.0, 250.0),
        unset: "automatic",
    },
};

pub static SHOCK: Param<Choice<Variable>> = Param {
    key: "shock",
    label: "Surprise in",
    help: "The shock that the page leads with; all of them are in the grid beneath.",
    kind: Choice(&[Variable::NAMES[3], Variable::NAMES[1], Variable::NAMES[0], Variable::NAMES[2]]),
};
pub static SHOCK_SIZE: Param<Choice<ShockSize>> = Param {
    key: "shock_size",
    label: "Size of the surprise",
    help: "One standard deviation, or a round amount: a point on a rate, 1% on a level, ten points of confidence.",
    kind: Choice(&[
        (ShockSize::StandardDeviation, "sd", "Typical"),
        (ShockSize::Natural, "unit", "One point or 1%"),
    ]),
};

pub static BACKTEST_FROM: Param<Optional<AnyQuarter>> = Param {
    key: "backtest_from",
    label: "First forecast made in",
    help: "The last quarter of data for the earliest forecast; by default six years after the first lags.",
    kind: quarter("automatic"),
};
pub static BACKTEST_DRAWS: Param<Count> = Param {
    key: "backtest_draws",
    label: "Draws for each past forecast",
    help: "More give smoother bands, and take longer.",
    kind: Count::new(2_000, (100, 100_000), "draws").track(500, 10_000, 500),
};

pub static LAGS: Param<Count> = Param {
    key: "lags",
    label: "Lags",
    help: "How many past quarters each equation looks at.",
    kind: Count::new(4, (1, 16), "quarters").track(1, 8, 1),
};
pub static LAMBDA1: Param<Automatic<Number>> = Param {
    key: "lambda1",
    label: "Weight on the data",
    help: "The overall looseness of the prior on the dynamics (λ1): larger lets the data speak more; left out, the pooled method takes 0.02.",
    kind: Automatic(Number::new(0.2, (1e-4, 1e3), 0.01, PLAIN).track(0.01, 1.0)),
};
pub static LAMBDA2: Param<Number> = Param {
    key: "lambda2",
    label: "Weight on other variables",
    help: "How much room other variables' lags get beside a variable's own (λ2).",
    kind: Number::new(1.0, (1e-4, 100.0), 0.05, PLAIN).track(0.05, 2.0),
};
pub static LAMBDA3: Param<Number> = Param {
    key: "lambda3",
    label: "Fading of older lags",
    help: "How fast the prior tightens as the lag grows (λ3).",
    kind: Number::new(1.0, (0.0, 10.0), 0.1, PLAIN).track(0.0, 3.0),
};
pub static OWN_LAG_LEVELS: Param<Number> = Param {
    key: "own_lag.levels",
    label: "Persistence of rates and confidence",
    help: "The prior mean of such a variable's coefficient on its own last quarter.",
    kind: Number::new(0.5, (-1.0, 1.0), 0.05, PLAIN).track(0.0, 1.0),
};
pub static OWN_LAG_GROWTH: Param<Number> = Param {
    key: "own_lag.growth",
    label: "Persistence of growth",
    help: "The prior mean of a growth rate's coefficient on its own last quarter.",
    kind: Number::new(0.3, (-1.0, 1.0), 0.05, PLAIN).track(0.0, 1.0),
};
pub static COVARIANCE_PRIOR: Param<Choice<CovariancePrior>> = Param {
    key: "covariance_prior",
    label: "Prior on the size of shocks",
    help: "Weakly centred on each variable's own autoregression, or uninformative.",
    kind: Choice(&[
        (CovariancePrior::InverseWishart, "wishart", "Inverse Wishart"),
        (CovariancePrior::Jeffreys, "jeffreys", "Jeffreys"),
    ]),
};
pub static BREAKS: Param<QuarterSet> = Param {
    key: "breaks",
    label: "The normal state shifts in",
    help: "The first quarter of each new steady state; the long-run views then apply to the last.",
    kind: QuarterSet,
};

pub static DRAWS: Param<Count> = Param {
    key: "draws",
    label: "Draws",
    help: "How many simulated versions of the model are kept, from four chains together.",
    kind: Count::new(10_000, (100, 250_000), "draws").track(1_000, 50_000, 1_000),
};
pub static SEED: Param<Count> = Param {
    key: "seed",
    label: "Random seed",
    help: "Another seed shows how much of a result is simulation noise.",
    kind: Count::new(1, (0, 4_294_967_295), "").track(1, 100, 1),
};
pub static REFUSE_EXPLOSIVE: Param<Choice<bool>> = Param {
    key: "explosive",
    label: "Explosive draws",
    help: "What becomes of a draw whose forecasts would never settle.",
    kind: Choice(&[(true, "refuse", "Refuse"), (false, "keep", "Keep")]),
};

/// Some parameters, and then one key of each variable, debt first.
macro_rules! each {
    ($($before:expr,)* ; $field:ident) => {
        each!($($before,)* ; $field of Debt, HousePrices, MortgageRate, Confidence, PolicyRate, Income, Gdp)
    };
    ($($before:expr,)* ; $field:ident of $($variable:ident),*) => {
        &[$(&$before,)* $(&keys(Variable::$variable).$field),*]
    };
}

pub static GROUPS: &[Group] = &[
    Group { place: Place::Main, views: &[], params: &[&DATA] },
    Group { place: Place::Main, views: &["outlook"], params: &[&RATE_CHANGE] },
    Group { place: Place::Main, views: &[], params: &[&METHOD] },
    Group { place: Place::Main, views: &["responses"], params: &[&SHOCK, &SHOCK_SIZE] },
    Group { place: Place::Main, views: &["outlook", "responses", "backtest"], params: &[&HORIZON] },
    Group { place: Place::Main, views: &["backtest"], params: &[&BACKTEST_FROM] },
    Group { place: Place::Main, views: &["diagnostics"], params: &[&DRAWS, &SEED] },
    Group {
        place: Place::Advanced("Scenario"),
        views: &["outlook"],
        params: &[&NEWEST, &DRIVERS, &PINNED_BASELINE, &INCOME_FORECAST, &SHOCKS],
    },
    Group {
        place: Place::Advanced("Sample"),
        views: &[],
        params: &[&FROM, &TO, &OMIT, &CONFIDENCE_SCALE, &INCOME_UNIT, &GDP_UNIT],
    },
    Group { place: Place::Advanced("Long-run views"), views: &[], params: each!(; prior) },
    Group {
        place: Place::Advanced("Dynamics"),
        views: &[],
        params: &[&LAGS, &LAMBDA1, &LAMBDA2, &LAMBDA3, &OWN_LAG_LEVELS, &OWN_LAG_GROWTH, &COVARIANCE_PRIOR],
    },
    Group { place: Place::Advanced("Shifts in the normal state"), views: &[], params: each!(BREAKS, ; step) },
    Group { place: Place::Advanced("Exogeneity restrictions"), views: &[], params: each!(; ignores) },
    Group {
        place: Place::Advanced("Simulation"),
        views: &[],
        params: &[&DRAWS, &BACKTEST_DRAWS, &SEED, &REFUSE_EXPLOSIVE],
    },
    Group { place: Place::Hidden, views: &[], params: each!(WATCH, THRESHOLD, ; pin) },
    Group { place: Place::Hidden, views: &[], params: each!(; shift) },
    Group {
        place: Place::Hidden,
        views: &[],
        params: each!(COUNTRY, FRACTIONS, ARRIVED, VINTAGE, RATIO_ASSESSMENT, ; assessment),
    },
];

pub fn recipe(scenario: &Scenario) -> Recipe {
    // Links made before there was a choice ran the paper's method, on Sweden or on the user's data.
    let usual = if [SWEDEN, OWN].contains(&scenario.get(&DATA)) { Method::Paper } else { Method::Pooled };
    Recipe {
        method: scenario.get(&METHOD).unwrap_or(usual),
        settings: settings(scenario),
        own_priors: Variable::ALL
            .into_iter()
            .filter(|&variable| scenario.is_set(keys(variable).prior.key))
            .collect(),
        has_own_shrinkage: scenario.is_set(LAMBDA1.key),
        gdp_unit: scenario.get(&GDP_UNIT),
    }
}

fn settings(scenario: &Scenario) -> Settings {
    let belief = |variable: Variable| Belief {
        steady_state: scenario.get(&keys(variable).prior),
        step: scenario.get(&keys(variable).step),
        own_lag: scenario.get(if variable.is_growth() { &OWN_LAG_GROWTH } else { &OWN_LAG_LEVELS }),
        ignores: scenario.get(&keys(variable).ignores),
    };
    Settings {
        from: scenario.get(&FROM),
        to: scenario.get(&TO),
        lags: scenario.get(&LAGS),
        omitted: scenario.get(&OMIT),
        breaks: scenario.get(&BREAKS),
        confidence_scale: scenario.get(&CONFIDENCE_SCALE),
        income_unit: scenario.get(&INCOME_UNIT),
        beliefs: Variable::ALL.map(belief),
        shrinkage: Shrinkage {
            overall: scenario.get(&LAMBDA1),
            cross: scenario.get(&LAMBDA2),
            decay: scenario.get(&LAMBDA3),
        },
        covariance: scenario.get(&COVARIANCE_PRIOR),
        draws: scenario.get(&DRAWS),
        seed: scenario.get(&SEED) as u64,
        refuse_explosive: scenario.get(&REFUSE_EXPLOSIVE),
    }
}

/// The paper's settings, on the longest sample.
impl Default for Settings {
    fn default() -> Self {
        settings(&Scenario::new(&super::SPEC))
    }
}
