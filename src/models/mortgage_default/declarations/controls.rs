//! The keys that pick an experiment, a sample or a way of estimating.

use super::numbers;
use crate::models::mortgage_default::economy::relief::Method;
use crate::models::mortgage_default::economy::{Measure, Parameters, Shock};
use crate::scenario::kinds::{AnyQuarter, Automatic, Choice, Count, Number, Optional, Path, Subset, Switch};
use crate::scenario::{Param, Source, Unit};
use crate::series::Quarter;

/// The paper's sample, which is the default on the bundled data.
pub const PAPER_SAMPLE: (Quarter, Quarter) = (Quarter::new(1981, 1), Quarter::new(2006, 4));

pub static SHOCK: Param<Choice<Shock>> = Param {
    key: "shock",
    label: "What hits the economy",
    help: "Mortgage risk spreads house values more widely, so that more borrowers owe more than their house is worth.",
    kind: Choice(&Shock::NAMED),
};

pub static SIZE_SD: Param<Optional<Number>> = Param {
    key: "size_sd",
    label: "Size, in typical shocks",
    help: "A typical shock is one standard deviation; a negative size is the opposite shock, and an empty box gives the paper's size.",
    kind: Optional {
        kind: Number::new(1.0, (-50.0, 50.0), 0.1, Unit::Plain("")).track(-3.0, 3.0),
        unset: "automatic",
    },
};

pub static SIZE_BP: Param<Optional<Number>> = Param {
    key: "size_bp",
    label: "Move in the policy rate",
    help: "Sizes a monetary policy shock by how far the yearly rate moves in its first quarter; 100 basis points are one percentage point.",
    kind: Optional {
        kind: Number::new(25.0, (-2000.0, 2000.0), 5.0, Unit::Plain("basis points")).track(-200.0, 200.0),
        unset: "not set",
    },
};

pub static SIZE: Param<Optional<Number>> = Param {
    key: "size",
    label: "Size in the model's units",
    help: "The innovation itself, a log change or a quarterly rate; it takes the place of any other size.",
    kind: Optional {
        kind: Number::new(0.0, (-10.0, 10.0), 0.001, Unit::Plain("")).track(-0.5, 0.5),
        unset: "none",
    },
};

pub static QUARTERS: Param<Count> = Param {
    key: "quarters",
    label: "Quarters shown",
    help: "How long the economy is followed after the shock.",
    kind: Count::new(40, (4, 400), "quarters").track(4, 80, 4),
};

pub static SHOCKS_OFF: Param<Subset<Shock>> = Param {
    key: "shocks_off",
    label: "Shocks switched off",
    help: "These never strike, and their size and persistence are not estimated.",
    kind: Subset(&Shock::NAMED),
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BandSource {
    Shipped,
    Own,
    None,
}

pub static BANDS: Param<Choice<BandSource>> = Param {
    key: "bands",
    label: "Uncertainty bands",
    help: "Which estimate's uncertainty about the parameters is shown around the results.",
    kind: Choice(&[
        (BandSource::Shipped, "shipped", "Built-in estimate"),
        (BandSource::Own, "own", "My estimate"),
        (BandSource::None, "none", "None"),
    ]),
};

pub static STRENGTH: Param<Number> = Param {
    key: "strength",
    label: "Strength of relief",
    help: "How far the default threshold is lowered; 100% is the paper's rule, or your own if you have set one.",
    kind: Number::new(1.0, (0.0, 20.0), 0.05, Unit::Percent).track(0.0, 2.0),
};

pub static METHOD: Param<Choice<Method>> = Param {
    key: "method",
    label: "Method",
    help: "The paper's second-order approximation, or the exact path when nothing further is expected to happen.",
    kind: Choice(&[(Method::SecondOrder, "second_order", "Second order"), (Method::Exact, "exact", "Exact")]),
};

const fn coefficient(
    key: &'static str,
    label: &'static str,
    help: &'static str,
    reach: f64,
) -> Param<Optional<Number>> {
    let kind = Number::new(0.0, (-100.0, 100.0), reach / 100.0, Unit::Plain("")).track(-reach, reach);
    Param { key, label, help, kind: Optional { kind, unset: "paper's" } }
}

/// The relief rule's coefficients, with their positions among the parameters. One that is given holds in
/// every view. One that is left out is the paper's in the relief view, and zero in the others.
pub static RULE: [(usize, Param<Optional<Number>>); 4] = [
    (
        Parameters::AT.phi0,
        coefficient(
            "phi0",
            "Relief for a risk surprise",
            "The cut in the default threshold for each unit of the surprise; the paper's rule has 0.05.",
            0.2,
        ),
    ),
    (
        Parameters::AT.phi1,
        coefficient(
            "phi1",
            "Relief while risk is high",
            "The cut in the threshold for each unit of extra spread in house values; the paper's rule has 1.",
            4.0,
        ),
    ),
    (
        Parameters::AT.phi0j,
        coefficient(
            "phi0j",
            "Relief for a demand surprise",
            "The cut in the threshold for each unit of the surprise; the paper's rule has −0.01.",
            0.1,
        ),
    ),
    (
        Parameters::AT.phi1j,
        coefficient(
            "phi1j",
            "Relief while demand is low",
            "The cut in the threshold for each unit of extra taste for housing; the paper's rule has −0.075.",
            1.0,
        ),
    ),
];

/// A choice's default is its first entry.
const fn second_as_default<T, const N: usize>(mut entries: [T; N]) -> [T; N] {
    entries.swap(0, 1);
    entries
}

const fn named(measure: Measure) -> (Measure, &'static str, &'static str) {
    (measure, measure.id(), measure.label())
}

const VARIABLES: [(Measure, &str, &str); 14] = [
    named(Measure::Gdp),
    named(Measure::HousingInvestment),
    named(Measure::HousePrice),
    named(Measure::LoanToValue),
    named(Measure::DefaultRate),
    named(Measure::Loans),
    named(Measure::Consumption),
    named(Measure::BusinessInvestment),
    named(Measure::Inflation),
    named(Measure::InterestRate),
    named(Measure::GoodsHours),
    named(Measure::HousingHours),
    named(Measure::GoodsWageInflation),
    named(Measure::HousingWageInflation),
];

pub static VARIABLE: Param<Choice<Measure>> = Param {
    key: "variable",
    label: "Variable to explain",
    help: "Its history is split into the contributions of the ten shocks.",
    kind: Choice(&VARIABLES),
};

pub static CRISIS_SHOCK: Param<Choice<Shock>> = Param {
    key: "crisis_shock",
    label: "Shock behind the episode",
    help: "The one kind of shock that strikes, quarter after quarter.",
    kind: Choice(&second_as_default(Shock::NAMED)),
};

pub static TARGET: Param<Choice<Measure>> = Param {
    key: "target",
    label: "Variable to match",
    help: "The shocks are chosen so that this variable follows its target.",
    kind: Choice(&second_as_default(VARIABLES)),
};

pub static TARGET_SHARE: Param<Number> = Param {
    key: "target_share",
    label: "Share of the target to match",
    help: "How much of the target's movement this one shock is to account for.",
    kind: Number::new(1.0, (0.0, 10.0), 0.05, Unit::Percent).track(0.0, 1.0),
};

pub static TARGET_SMOOTHING: Param<Count> = Param {
    key: "target_smoothing",
    label: "Smoothing of the target",
    help: "The data are averaged over this many quarters, centred on each; 1 leaves them as they are.",
    kind: Count::new(1, (1, 21), "quarters").track(1, 9, 2),
};

pub static TARGET_FROM_DATA: Param<Switch> = Param {
    key: "target_from_data",
    label: "Start the target from the data",
    help: "Switch off to draw a target of your own from a flat line.",
    kind: Switch { default: true },
};

pub static TARGET_PATH: Param<Path> = Param {
    key: "target_path",
    label: "Points of the target",
    help: "The target is pulled through these points, which are in the unit of its chart.",
    kind: Path { limits: (-1000.0, 1000.0) },
};

pub static CRISIS_FROM: Param<AnyQuarter> = Param {
    key: "crisis_from",
    label: "First quarter of the episode",
    help: "Changes are measured from the quarter before this one.",
    kind: AnyQuarter { default: Quarter::new(2006, 4) },
};

pub static CRISIS_TO: Param<AnyQuarter> = Param {
    key: "crisis_to",
    label: "Last quarter of the episode",
    help: "The episode may last up to 200 quarters.",
    kind: AnyQuarter { default: Quarter::new(2012, 1) },
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DataSet {
    /// The bundled series without house prices, mortgages and real estate.
    Nine,
    Eleven,
    Own,
}

const ELEVEN: &str = "us_full";
const OWN: &str = "own";

/// A link that names no data runs on [`SOURCE`]'s, and the page then writes that into it.
pub static DATA: Param<Choice<DataSet>> = Param {
    key: "data",
    label: "Data",
    help: "The bundled US series with any that you add, or your own series alone; a link that names none runs on all eleven.",
    kind: Choice(&[
        (DataSet::Nine, "us", "United States, nine series"),
        (DataSet::Eleven, ELEVEN, "United States, all eleven series"),
        (DataSet::Own, OWN, "My own"),
    ]),
};

/// [`DATA`] as the import of series sees it.
pub static SOURCE: Param<Choice<Source>> = Param {
    key: DATA.key,
    label: DATA.label,
    help: DATA.help,
    kind: Choice(&[(Source::Bundled, ELEVEN, "United States"), (Source::Own, OWN, "My own")]),
};

pub static FROM: Param<Optional<AnyQuarter>> = Param {
    key: "from",
    label: "First quarter of the sample",
    help: "Left empty, it is 1981Q1 for the bundled data and the first quarter of your own.",
    kind: Optional { kind: AnyQuarter { default: PAPER_SAMPLE.0 }, unset: "default" },
};

pub static TO: Param<Optional<AnyQuarter>> = Param {
    key: "to",
    label: "Last quarter of the sample",
    help: "Left empty, it is 2006Q4 for the bundled data, as in the paper, and the last quarter of your own.",
    kind: Optional { kind: AnyQuarter { default: PAPER_SAMPLE.1 }, unset: "default" },
};

pub static PRESAMPLE: Param<Count> = Param {
    key: "presample",
    label: "Quarters that only start the filter",
    help: "The first quarters of the sample are left out of the likelihood.",
    kind: Count::new(4, (0, 100), "quarters").track(0, 20, 1),
};

pub static REAL_HOUSE_PRICES: Param<Switch> = Param {
    key: "real_house_prices",
    label: "My house prices are net of inflation",
    help: "Otherwise the index is divided by the business sector's price deflator.",
    kind: Switch { default: false },
};

pub static DRAWS: Param<Automatic<Count>> = Param {
    key: "draws",
    label: "Draws in each chain",
    help: "Rounded up to thousands, after 5,000 for tuning: raise it to extend a run, use 0 for the mode alone, or leave it empty for 30,000 on the eleven US series and 10,000 on others.",
    kind: Automatic(Count::new(10_000, (0, MOST_DRAWS), "").track(0, 100_000, 1000)),
};

pub const MOST_DRAWS: usize = 200_000;

pub static CHAINS: Param<Count> = Param {
    key: "chains",
    label: "Chains",
    help: "Independent runs of the sampler, whose agreement shows that it has converged.",
    kind: Count::new(4, (1, 8), ""),
};

pub static SEED: Param<Count> = Param {
    key: "seed",
    label: "Random seed",
    help: "The same seed gives the same draws.",
    kind: Count::new(1, (0, 1_000_000_000), "").track(1, 100, 1),
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    Paper,
    Prior,
}

pub static START: Param<Choice<Start>> = Param {
    key: "start",
    label: "Search for the mode from",
    help: "Where the search for the most likely parameters begins. Of two searches, the better is kept.",
    kind: Choice(&[
        (Start::Paper, "paper", "The paper's and the prior means"),
        (Start::Prior, "prior", "The prior means only"),
    ]),
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sampler {
    Plain,
    Sliding,
}

pub static SAMPLER: Param<Choice<Option<Sampler>>> = Param {
    key: "sampler",
    label: "Sampler",
    help: "The sliding one also follows the curved ridges along which parameters trade off; automatic takes it for the eleven US series only.",
    kind: Choice(&[
        (None, "auto", "Automatic"),
        (Some(Sampler::Plain), "plain", "Plain"),
        (Some(Sampler::Sliding), "sliding", "Sliding"),
    ]),
};

pub static PARAMETER: Param<Choice<usize>> = Param {
    key: "parameter",
    label: "Parameter to watch",
    help: "Its draws, prior and posterior are charted.",
    kind: Choice(numbers::NAMED),
};
