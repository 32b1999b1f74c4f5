//! The keys of a link. Rates and flows are yearly here, and eight times the period's.

use crate::models::down_payment::economy::{
    Banks, Careers, Economy, Housing, OldLoans, PERIODS_A_YEAR, Policy, Preferences, Spacing,
};
use crate::scenario::Unit::{Percent, Plain};
use crate::scenario::kinds::{Choice, Count, Number, NumberList, Switch};
use crate::scenario::{Param, Scenario};

const fn yearly(per_period: f64) -> f64 {
    PERIODS_A_YEAR * per_period
}

const fn limit(default: f64) -> Number {
    Number::new(default, (0.0, 1.0), 0.01, Percent)
}

pub static LTV: Param<Number> = Param {
    key: "ltv",
    label: "Loan limit before",
    help: "The share of a house's price that could be borrowed; the rest is the down payment.",
    kind: limit(Economy::PAPER_LTV),
};

pub static LTV_NEW: Param<Number> = Param {
    key: "ltv_new",
    label: "Loan limit after",
    help: "The share that can be borrowed after the reform: 80% means a down payment of 20%.",
    kind: limit(0.8),
};

pub static HOUSES: Param<NumberList> = Param {
    key: "houses",
    label: "Houses on offer",
    help: "Their prices, in years of standard pay: 3 for one size, or 1,2,3 for a ladder.",
    kind: NumberList { default: Economy::PAPER_HOUSES, limits: (0.1, 20.0), most: 8 },
};

pub static INFLATION: Param<Number> = Param {
    key: "inflation",
    label: "Inflation",
    help: "The yearly rise in prices, which wears away both deposits and debts.",
    kind: Number::new(yearly(Policy::PAPER.inflation), (-0.1, 1.0), 0.005, Percent).track(0.06, 0.2),
};

pub static BILL_RATE: Param<Number> = Param {
    key: "bill_rate",
    label: "Interest rate",
    help: "The yearly rate on Treasury bills, from which banks set their rates on loans and deposits.",
    kind: Number::new(yearly(Policy::PAPER.bill_rate), (0.0, 1.0), 0.005, Percent).track(0.08, 0.22),
};

pub static OLD_LOANS: Param<Choice<OldLoans>> = Param {
    key: "old_loans",
    label: "Loans above a tighter limit",
    help: "What becomes of owners who owe more than a lower limit allows.",
    kind: Choice(&[(OldLoans::Kept, "kept", "May run on"), (OldLoans::Called, "called", "Are called in")]),
};

pub static YEARS: Param<Count> = Param {
    key: "years",
    label: "Years shown",
    help: "How long to follow the economy after the reform.",
    kind: Count::new(30, (1, 200), "years").track(5, 100, 5),
};

pub static SWEEP_FROM: Param<Number> = Param {
    key: "sweep_from",
    label: "Lowest limit",
    help: "One end of the range of loan limits to try.",
    kind: limit(0.0).track(0.0, 0.8),
};

pub static SWEEP_TO: Param<Number> = Param {
    key: "sweep_to",
    label: "Highest limit",
    help: "The other end of the range of loan limits to try.",
    kind: limit(0.9).track(0.1, 1.0),
};

pub static SWEEP_POINTS: Param<Count> = Param {
    key: "sweep_points",
    label: "Limits tried",
    help: "How many evenly spaced limits to solve.",
    kind: Count::new(10, (2, 51), ""),
};

pub static TAX_RATE: Param<Number> = Param {
    key: "tax_rate",
    label: "Tax rate",
    help: "The tax on wages and on interest received; interest paid is deductible.",
    kind: Number::new(Policy::PAPER.tax_rate, (0.0, 0.9), 0.01, Percent).track(0.1, 0.5),
};

pub static TRANSFER: Param<Number> = Param {
    key: "transfer",
    label: "Minimum pension",
    help: "The yearly payment to a retiree who has nothing left, as a share of standard pay.",
    kind: Number::new(yearly(Policy::PAPER.transfer), (0.005, 2.0), 0.005, Percent).track(0.05, 0.4),
};

pub static RESERVE_RATIO: Param<Number> = Param {
    key: "reserve_ratio",
    label: "Reserve requirement",
    help: "The share of deposits that banks must hold as reserves, which earn nothing.",
    kind: Number::new(Banks::PAPER.reserve_ratio, (0.0, 1.0), 0.01, Percent).track(0.0, 0.4),
};

pub static DEPOSIT_COST: Param<Number> = Param {
    key: "deposit_cost",
    label: "Cost of handling deposits",
    help: "What a deposit costs a bank each year, which comes off the rate that savers get.",
    kind: Number::new(yearly(Banks::PAPER.deposit_cost), (0.0, 0.3), 0.001, Percent).track(0.0, 0.1),
};

pub static LOAN_COST: Param<Number> = Param {
    key: "loan_cost",
    label: "Cost of handling loans",
    help: "What a loan costs a bank each year, which is added to the rate that borrowers pay.",
    kind: Number::new(yearly(Banks::PAPER.loan_cost), (0.0, 0.3), 0.001, Percent).track(0.0, 0.1),
};

pub static UPKEEP: Param<Number> = Param {
    key: "upkeep",
    label: "Upkeep",
    help: "The yearly cost of maintaining a house, as a share of its price.",
    kind: Number::new(yearly(Housing::PAPER.upkeep), (0.0, 0.3), 0.005, Percent).track(0.0, 0.1),
};

pub static RESALE: Param<Number> = Param {
    key: "resale",
    label: "Resale value",
    help: "The share of its price that a house fetches when sold; no loan may reach it.",
    kind: Number::new(Housing::PAPER.resale, (0.1, 1.0), 0.01, Percent).track(0.6, 1.0),
};

pub static RENT: Param<Number> = Param {
    key: "rent",
    label: "Rent",
    help: "The yearly rent on a home, as a share of what it would cost to buy.",
    kind: Number::new(yearly(Housing::PAPER.rent), (0.01, 1.0), 0.002, Percent).track(0.05, 0.4),
};

pub static HIGH_WAGE: Param<Number> = Param {
    key: "high_wage",
    label: "High wage",
    help: "A year's pay in a good job, as a share of standard pay.",
    kind: Number::new(yearly(Careers::PAPER.high_wage), (0.1, 5.0), 0.01, Percent).track(0.6, 1.5),
};

pub static LOW_WAGE: Param<Number> = Param {
    key: "low_wage",
    label: "Low wage",
    help: "A year's pay for someone who has lost a good job, as a share of standard pay.",
    kind: Number::new(yearly(Careers::PAPER.low_wage), (0.01, 5.0), 0.002, Percent).track(0.1, 0.6),
};

pub static SETBACK_RATE: Param<Number> = Param {
    key: "setback_rate",
    label: "Risk of a setback",
    help: "The yearly rate at which high earners fall to the low wage.",
    kind: Number::new(yearly(Careers::PAPER.setback), (0.0, 1.0), 0.005, Percent).track(0.0, 0.4),
};

pub static RECOVERY_RATE: Param<Number> = Param {
    key: "recovery_rate",
    label: "Rate of recovery",
    help: "The yearly rate at which low earners return to the high wage: 80% means after 15 months on average.",
    kind: Number::new(yearly(Careers::PAPER.recovery), (0.0, 2.0), 0.01, Percent).track(0.2, 2.0),
};

pub static RETIREMENT_RATE: Param<Number> = Param {
    key: "retirement_rate",
    label: "Rate of retirement",
    help: "The share of workers who retire each year: 3% means a working life of 33 years on average.",
    kind: Number::new(yearly(Careers::PAPER.retirement), (0.01, 0.5), 0.001, Percent).track(0.02, 0.05),
};

pub static DEATH_RATE: Param<Number> = Param {
    key: "death_rate",
    label: "Death rate of retirees",
    help: "The share of retirees who die each year: 10% means a retirement of ten years on average.",
    kind: Number::new(yearly(Careers::PAPER.death), (0.02, 1.0), 0.001, Percent).track(0.04, 0.2),
};

pub static START_HIGH: Param<Number> = Param {
    key: "start_high",
    label: "Starting on the high wage",
    help: "The share of new households whose first job is a good one.",
    kind: Number::new(Careers::PAPER.start_high, (0.0, 1.0), 0.01, Percent),
};

pub static LOW_WAGE_OWNERS_WORK: Param<Switch> = Param {
    key: "low_wage_owners_work",
    label: "Owners may take low-wage work",
    help: "Turn it off to impose the paper's finding that owners sell rather than work for the low wage.",
    kind: Switch { default: Careers::PAPER.low_wage_owners_work },
};

pub static DISCOUNT: Param<Number> = Param {
    key: "discount",
    label: "Patience",
    help: "The weight that households give to the next eighth of a year, against 1 for the present.",
    kind: Number::new(Preferences::PAPER.discount, (0.9, 1.0), 0.0001, Plain("")).track(0.99, 1.0),
};

pub static RISK_AVERSION: Param<Number> = Param {
    key: "risk_aversion",
    label: "Risk aversion",
    help: "How much households dislike ups and downs in their standard of living.",
    kind: Number::new(Preferences::PAPER.risk_aversion, (1.1, 10.0), 0.1, Plain("")).track(1.5, 8.0),
};

pub static CONSUMPTION_WEIGHT: Param<Number> = Param {
    key: "consumption_weight",
    label: "Weight on goods and housing",
    help: "Their share in a household's standard of living; the rest is leisure.",
    kind: Number::new(Preferences::PAPER.consumption_weight, (0.1, 0.9), 0.001, Percent).track(0.25, 0.6),
};

pub static HOUSING_WEIGHT: Param<Number> = Param {
    key: "housing_weight",
    label: "Weight on housing",
    help: "The share of housing alone, which must be below that of goods and housing together.",
    kind: Number::new(Preferences::PAPER.housing_weight, (0.005, 0.5), 0.001, Percent).track(0.02, 0.2),
};

pub static TIME: Param<Number> = Param {
    key: "time",
    label: "Time available",
    help: "The time that can go to work or leisure, where a job takes 1.",
    kind: Number::new(Preferences::PAPER.time, (1.1, 10.0), 0.01, Plain("")).track(1.8, 4.0),
};

pub static RETIREMENT_WEIGHT: Param<Number> = Param {
    key: "retirement_weight",
    label: "Weight on retirement",
    help: "How much consumption in retirement matters, and so how much households save for it.",
    kind: Number::new(Preferences::PAPER.retirement_weight, (0.01, 5.0), 0.01, Plain("")).track(0.05, 1.0),
};

pub static PUBLIC_WEIGHT: Param<Number> = Param {
    key: "public_weight",
    label: "Weight on public services",
    help: "How much public consumption matters; it affects welfare, but no one's choices.",
    kind: Number::new(Preferences::PAPER.public_weight, (0.0, 1.0), 0.0001, Plain("")).track(0.0, 0.05),
};

pub static GRID_STEP: Param<Number> = Param {
    key: "grid_step",
    label: "Grid step",
    help: "The smallest amount that can be saved or borrowed, in years of standard pay.",
    kind: Number::new(Spacing::PAPER.step, (0.0001, 0.1), 0.0001, Plain("")).track(0.0005, 0.01),
};

pub static WEALTH_MAX: Param<Number> = Param {
    key: "wealth_max",
    label: "Top of the grid",
    help: "The most that a household can hold in deposits, in years of standard pay.",
    kind: Number::new(Spacing::PAPER.ceiling, (1.0, 100.0), 0.5, Plain("")).track(3.0, 20.0),
};

/// The economy before the reform.
pub fn economy(scenario: &Scenario) -> Economy {
    let number = |param: &Param<Number>| scenario.get(param);
    let per_period = |param| number(param) / PERIODS_A_YEAR;
    Economy {
        ltv: number(&LTV),
        houses: scenario.get(&HOUSES),
        housing: Housing { upkeep: per_period(&UPKEEP), resale: number(&RESALE), rent: per_period(&RENT) },
        policy: Policy {
            inflation: per_period(&INFLATION),
            bill_rate: per_period(&BILL_RATE),
            tax_rate: number(&TAX_RATE),
            transfer: per_period(&TRANSFER),
        },
        banks: Banks {
            reserve_ratio: number(&RESERVE_RATIO),
            deposit_cost: per_period(&DEPOSIT_COST),
            loan_cost: per_period(&LOAN_COST),
        },
        careers: Careers {
            high_wage: per_period(&HIGH_WAGE),
            low_wage: per_period(&LOW_WAGE),
            setback: per_period(&SETBACK_RATE),
            recovery: per_period(&RECOVERY_RATE),
            retirement: per_period(&RETIREMENT_RATE),
            death: per_period(&DEATH_RATE),
            start_high: number(&START_HIGH),
            low_wage_owners_work: scenario.get(&LOW_WAGE_OWNERS_WORK),
        },
        preferences: Preferences {
            discount: number(&DISCOUNT),
            risk_aversion: number(&RISK_AVERSION),
            consumption_weight: number(&CONSUMPTION_WEIGHT),
            housing_weight: number(&HOUSING_WEIGHT),
            time: number(&TIME),
            retirement_weight: number(&RETIREMENT_WEIGHT),
            public_weight: number(&PUBLIC_WEIGHT),
        },
        spacing: Spacing { step: number(&GRID_STEP), ceiling: number(&WEALTH_MAX) },
    }
}
