//! The keys of a link. Defaults are the paper's.

use crate::models::ltv_cap::economy::{Economy, Reform, Setup};
use crate::scenario::kinds::{Choice, Count, CountryCode, Number, Optional};
use crate::scenario::{Param, Unit};

const PLAIN: Unit = Unit::Plain("");
const YEARS_OF_INCOME: Unit = Unit::Plain("× income");
pub const MOST_WAGE_LEVELS: usize = 51;
const MOST_QUARTERS: usize = 1200;

/// A loan of the whole value would leave its borrower no stake, which the model rules out.
const fn cap(default: f64, lowest: f64) -> Number {
    Number::new(default, (lowest, 0.99), 0.01, Unit::Percent)
}

pub static LTV: Param<Number> = Param {
    key: "ltv",
    label: "Cap today",
    help: "The most that a household may owe before the reform, as a share of its home's value.",
    kind: cap(Setup::KOREA.cap, 0.01).track(0.2, 0.8),
};

pub static LTV_NEW: Param<Number> = Param {
    key: "ltv_new",
    label: "New cap",
    help: "The cap after the reform: below today's to tighten it, above to loosen it.",
    kind: cap(Reform::PAPER.new_cap, 0.0).track(0.2, 0.9),
};

pub static PHASE_IN: Param<Count> = Param {
    key: "phase_in",
    label: "Phased in over",
    help: "The cap moves in this many equal quarterly steps; with one, it changes at once.",
    kind: Count::new(Reform::PAPER.phase_in, (1, MOST_QUARTERS), "quarters").track(1, 40, 1),
};

pub static ECONOMY: Param<Choice<Economy>> = Param {
    key: "economy",
    label: "Economy",
    help: "An open economy takes its interest rate from abroad; in a closed one the rate moves until \
           saving equals borrowing.",
    kind: Choice(&[(Economy::Open, "open", "Open"), (Economy::Closed, "closed", "Closed")]),
};

pub static NOTICE: Param<Count> = Param {
    key: "notice",
    label: "Announced ahead by",
    help: "How long the old cap still holds after the reform is announced.",
    kind: Count::new(0, (0, MOST_QUARTERS), "quarters").track(0, 20, 1),
};

pub static DURATION: Param<Optional<Count>> = Param {
    key: "duration",
    label: "Duration",
    help: "How long a temporary cap holds in full, before it is phased out as it was phased in.",
    kind: Optional {
        kind: Count::new(8, (1, MOST_QUARTERS), "quarters").track(1, 40, 1),
        unset: "permanent",
    },
};

pub static HOUSE_TO_GDP: Param<Number> = Param {
    key: "house_to_gdp",
    label: "Value of housing",
    help: "What all homes are worth before the reform, as a multiple of a year's GDP.",
    kind: Number::new(Setup::KOREA.house_to_gdp, (0.1, 12.0), 0.005, Unit::Plain("× GDP")).track(1.0, 5.0),
};

pub static DEBT_TO_GDP: Param<Optional<Number>> = Param {
    key: "debt_to_gdp",
    label: "Household debt",
    help: "What households owe before the reform, as a share of a year's GDP; left empty, they owe as much \
           as they lend.",
    kind: Optional {
        kind: Number::new(0.44, (0.01, 12.0), 0.01, Unit::Percent).track(0.1, 1.3),
        unset: "automatic",
    },
};

pub(crate) static COUNTRY: Param<CountryCode> = Param {
    key: "country",
    label: "Country",
    help: "The country that the household debt is taken from, which names the result and changes no number.",
    kind: CountryCode,
};

pub static RATE_SHOCK: Param<Number> = Param {
    key: "rate_shock",
    label: "Jump in the interest rate",
    help: "A surprise change in an open economy's annual rate, with the reform or without: 1% adds a point.",
    kind: Number::new(0.0, (-0.1, 0.1), 0.0025, Unit::Percent).track(-0.015, 0.04),
};

pub static RATE_PERSISTENCE: Param<Number> = Param {
    key: "rate_persistence",
    label: "Persistence of the jump",
    help: "How much of the jump in the interest rate is still there a quarter later.",
    kind: Number::new(0.8, (0.0, 0.999), 0.01, Unit::Percent).track(0.0, 0.95),
};

pub static RATE: Param<Number> = Param {
    key: "rate",
    label: "Interest rate",
    help: "The real rate for a year before the reform, the same for saving and for borrowing.",
    kind: Number::new(Setup::KOREA.annual_rate, (0.0005, 0.25), 0.0005, Unit::Percent).track(0.005, 0.08),
};

pub static INCOME_RISK: Param<Number> = Param {
    key: "income_risk",
    label: "Income risk",
    help: "The size of a typical quarterly surprise in a household's wage: its standard deviation, in logs.",
    kind: Number::new(Setup::KOREA.income.risk, (0.01, 1.0), 0.001, Unit::Percent).track(0.1, 0.45),
};

pub static INCOME_PERSISTENCE: Param<Number> = Param {
    key: "income_persistence",
    label: "Income persistence",
    help: "How much of a surprise in a household's wage is still there a quarter later.",
    kind: Number::new(Setup::KOREA.income.persistence, (0.0, 0.995), 0.01, Unit::Percent).track(0.5, 0.95),
};

pub static INCOME_STATES: Param<Count> = Param {
    key: "income_states",
    label: "Wage levels",
    help: "How many levels stand for the range of wages; very persistent incomes need more.",
    kind: Count::new(Setup::KOREA.income.states, (2, MOST_WAGE_LEVELS), "").track(3, 15, 1),
};

pub static NODES: Param<Count> = Param {
    key: "nodes",
    label: "Wealth levels",
    help: "How many points the grid of wealth has; twice as many leave about a quarter of the error.",
    kind: Count::new(Setup::KOREA.nodes, (20, 10_000), "").track(60, 1000, 20),
};

pub static WEALTH_MAX: Param<Number> = Param {
    key: "wealth_max",
    label: "Highest wealth",
    help: "The top of the grid, in the model's units, in which a year's average income is about 2.",
    kind: Number::new(Setup::KOREA.wealth_max, (5.0, 10_000.0), 10.0, PLAIN).track(20.0, 400.0),
};

pub static QUARTERS: Param<Count> = Param {
    key: "quarters",
    label: "Quarters solved",
    help: "How long the economy is given to reach its new steady state.",
    kind: Count::new(120, (4, MOST_QUARTERS), "quarters").track(40, 400, 10),
};

pub static QUARTERS_SHOWN: Param<Optional<Count>> = Param {
    key: "quarters_shown",
    label: "Quarters on the charts",
    help: "Left empty, the charts show ten years, or five past the last change of cap if that is later.",
    kind: Optional {
        kind: Count::new(40, (4, MOST_QUARTERS), "quarters").track(8, 120, 4),
        unset: "automatic",
    },
};

pub static OWN_HOUSE: Param<Number> = Param {
    key: "household.house",
    label: "Its home is worth",
    help: "The home's value before the reform, as a multiple of the average household's income in a year.",
    kind: Number::new(2.0, (0.05, 100.0), 0.05, YEARS_OF_INCOME).track(0.25, 10.0),
};

pub static OWN_MORTGAGE: Param<Number> = Param {
    key: "household.mortgage",
    label: "Its mortgage",
    help: "What the household owes, as a share of its home's value.",
    kind: cap(0.5, 0.0).track(0.0, 0.9),
};

pub static OWN_SAVINGS: Param<Number> = Param {
    key: "household.savings",
    label: "Its savings",
    help: "What it holds besides its home, as a multiple of the average household's income in a year.",
    kind: Number::new(0.0, (0.0, 100.0), 0.05, YEARS_OF_INCOME).track(0.0, 10.0),
};

pub static OWN_WAGE: Param<Number> = Param {
    key: "household.wage",
    label: "Its wage",
    help: "What it earns for an hour's work at present, as a share of the median household's wage.",
    kind: Number::new(1.0, (0.01, 100.0), 0.05, Unit::Percent).track(0.25, 4.0),
};

pub static SWEEP_FROM: Param<Number> = Param {
    key: "sweep_from",
    label: "Lowest new cap",
    help: "One end of the range of new caps to try.",
    kind: cap(0.3, 0.0).track(0.2, 0.9),
};

pub static SWEEP_TO: Param<Number> = Param {
    key: "sweep_to",
    label: "Highest new cap",
    help: "The other end of the range of new caps to try.",
    kind: cap(0.8, 0.0).track(0.2, 0.9),
};

pub static SWEEP_POINTS: Param<Count> = Param {
    key: "sweep_points",
    label: "Caps tried",
    help: "How many equally spaced caps are tried, each in both economies.",
    kind: Count::new(11, (2, 101), "").track(3, 31, 1),
};
