//! The parameters of the economy, and the paper's calibration to Spain in 1982 (its Tables 1 and 2).
//!
//! Rates and flows are per period. The unit of value is a year of the paper's high wage.

use std::ops::{Index, IndexMut};

use serde::Serialize;

/// A yearly rate or flow is this many times the period's, without compounding.
pub const PERIODS_A_YEAR: f64 = 8.0;

/// Everything that describes an economy. Rates and flows are per period, and amounts in years of the high wage.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Economy {
    /// The largest debt allowed, as a share of the price of the house.
    pub ltv: f64,
    /// The prices of the houses on offer, ascending. Renting is always possible too.
    pub houses: Vec<f64>,
    /// What houses cost to keep, sell and rent.
    pub housing: Housing,
    /// What the government sets.
    pub policy: Policy,
    /// What banks add to the interest rate.
    pub banks: Banks,
    /// What households earn, and for how long.
    pub careers: Careers,
    /// What households care for.
    pub preferences: Preferences,
    /// The grid of wealth.
    pub spacing: Spacing,
}

/// The terms on which houses are held.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Housing {
    /// Per unit of house.
    pub upkeep: f64,
    /// The share of its price that a house fetches when sold.
    pub resale: f64,
    /// The price of the services of a unit of house to a tenant.
    pub rent: f64,
}

/// The rates and payments that the government sets.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Policy {
    /// The rise in prices over a period.
    pub inflation: f64,
    /// Nominal, and like all interest paid in advance.
    pub bill_rate: f64,
    /// On wages and on interest received less interest paid.
    pub tax_rate: f64,
    /// To a retiree who has nothing.
    pub transfer: f64,
}

/// The costs of banks, which break even.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Banks {
    /// The share of deposits that earns no interest.
    pub reserve_ratio: f64,
    /// For each unit of deposits.
    pub deposit_cost: f64,
    /// For each unit of loans.
    pub loan_cost: f64,
}

/// Wages, and the chances of each change of [`Status`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Careers {
    /// A period's pay in a good job.
    pub high_wage: f64,
    /// A period's pay after a setback.
    pub low_wage: f64,
    /// From the high wage to the low.
    pub setback: f64,
    /// From the low wage to the high.
    pub recovery: f64,
    /// The same at either wage.
    pub retirement: f64,
    /// Only retirees die.
    pub death: f64,
    /// The share of new households that start on the high wage.
    pub start_high: f64,
    /// The paper's equations allow it, but its footnote 30 reports that it never happens.
    pub low_wage_owners_work: bool,
}

/// The weights in a household's utility.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Preferences {
    /// The weight on the next period, against 1 for this one.
    pub discount: f64,
    /// Above 1, so that utility is negative.
    pub risk_aversion: f64,
    /// The weight on goods and housing together. The rest is on leisure.
    pub consumption_weight: f64,
    /// The part of that weight that is on housing.
    pub housing_weight: f64,
    /// A job takes 1.
    pub time: f64,
    /// On a retiree's consumption.
    pub retirement_weight: f64,
    /// On public consumption, which affects welfare and no choice.
    pub public_weight: f64,
}

/// The amounts of financial wealth that a household can hold.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Spacing {
    /// Between neighbouring amounts.
    pub step: f64,
    /// The largest amount.
    pub ceiling: f64,
}

/// What a household can earn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// In a good job.
    HighWage,
    /// After a setback.
    LowWage,
    /// For the rest of its life.
    Retired,
}

/// Indexed by [`Status`].
pub type ByStatus<T> = [T; 3];

impl Default for Economy {
    /// The paper's first experiment.
    fn default() -> Self {
        Self {
            ltv: Self::PAPER_LTV,
            houses: Self::PAPER_HOUSES.to_vec(),
            housing: Housing::PAPER,
            policy: Policy::PAPER,
            banks: Banks::PAPER,
            careers: Careers::PAPER,
            preferences: Preferences::PAPER,
            spacing: Spacing::PAPER,
        }
    }
}

impl Economy {
    /// The limit before Spain's reform.
    pub const PAPER_LTV: f64 = 0.5;
    /// The paper's one house.
    pub const PAPER_HOUSES: &[f64] = &[3.0];

    /// The same economy under another limit.
    pub fn with_ltv(&self, ltv: f64) -> Self {
        Self { ltv, ..self.clone() }
    }

    /// The rate at which banks break even on deposits.
    pub fn deposit_rate(&self) -> f64 {
        (1.0 - self.banks.reserve_ratio) * self.policy.bill_rate - self.banks.deposit_cost
    }

    /// The rate at which banks break even on loans.
    pub fn loan_rate(&self) -> f64 {
        self.policy.bill_rate + self.banks.loan_cost
    }

    /// What owning a unit of house costs for a period: the real loan rate, and the expected loss on selling at
    /// retirement.
    pub(crate) fn user_cost(&self) -> f64 {
        self.loan_rate() - self.policy.inflation + (1.0 - self.housing.resale) * self.careers.retirement
    }
}

impl Housing {
    /// The paper's values.
    pub const PAPER: Self = Self { upkeep: 0.00625, resale: 0.9, rent: 0.027 };
}

impl Policy {
    /// The paper's values.
    pub const PAPER: Self = Self { inflation: 0.015, bill_rate: 0.019375, tax_rate: 0.2, transfer: 0.02 };
}

impl Banks {
    /// The paper's values.
    pub const PAPER: Self = Self { reserve_ratio: 0.06, deposit_cost: 0.00821, loan_cost: 0.0025 };
}

impl Spacing {
    /// The paper's values.
    pub const PAPER: Self = Self { step: 0.0027, ceiling: 6.0 };
}

impl Preferences {
    /// The paper's values.
    pub const PAPER: Self = Self {
        discount: 0.9994,
        risk_aversion: 4.0,
        consumption_weight: 0.333,
        housing_weight: 0.108,
        time: 2.22,
        retirement_weight: 0.45,
        public_weight: 0.0083,
    };

    /// Scaling all of a household's resources by λ scales its utility by λ to this power.
    pub fn homogeneity(&self) -> f64 {
        self.consumption_weight * (1.0 - self.risk_aversion)
    }
}

impl Careers {
    /// The paper's values.
    pub const PAPER: Self = Self {
        high_wage: 0.125,
        low_wage: 0.0265,
        setback: 0.0179,
        recovery: 0.0996,
        retirement: 0.0038,
        death: 0.0131,
        start_high: 0.85,
        low_wage_owners_work: true,
    };

    /// A period's pay in each status.
    pub fn wages(&self) -> ByStatus<f64> {
        [self.high_wage, self.low_wage, 0.0]
    }

    /// The chance of each status next period, by this period's. The retirees' row lacks the dead.
    pub fn chances(&self) -> ByStatus<ByStatus<f64>> {
        let Self { setback, recovery, retirement, death, .. } = *self;
        [
            [1.0 - setback - retirement, setback, retirement],
            [recovery, 1.0 - recovery - retirement, retirement],
            [0.0, 0.0, 1.0 - death],
        ]
    }

    /// The new households a period that keep the population at one.
    pub fn births(&self) -> ByStatus<f64> {
        let all = 1.0 / (1.0 / self.retirement + 1.0 / self.death);
        [all * self.start_high, all * (1.0 - self.start_high), 0.0]
    }

    /// Solving for each wage in turn, with the other given, shrinks an error by the chance that a worker
    /// moves to the other wage and back before retiring. This many rounds shrink it by `factor` at least.
    pub(super) fn rounds_to_shrink(&self, factor: f64) -> usize {
        let leaves = |chance: f64| chance / (chance + self.retirement);
        let round_trip = leaves(self.setback) * leaves(self.recovery);
        (libm::log(factor) / libm::log(round_trip)).ceil() as usize + 1
    }
}

impl Status {
    /// In the order of [`ByStatus`].
    pub const ALL: ByStatus<Self> = [Self::HighWage, Self::LowWage, Self::Retired];
    /// Those that can work.
    pub const WORKERS: [Self; 2] = [Self::HighWage, Self::LowWage];
}

impl<T> Index<Status> for ByStatus<T> {
    type Output = T;

    fn index(&self, status: Status) -> &T {
        &self[status as usize]
    }
}

impl<T> IndexMut<Status> for ByStatus<T> {
    fn index_mut(&mut self, status: Status) -> &mut T {
        &mut self[status as usize]
    }
}
