//! The parameters of the economy, and the paper's calibration to Spain in 1982 (its Tables 1 and 2).
//!
//! Rates and flows are per period. The unit of value is a year of the paper's high wage.

use std::ops::{Index, IndexMut};

use serde::Serialize;

use super::Error;

/// A yearly rate or flow is this many times the period's, without compounding.
pub const PERIODS_A_YEAR: f64 = 8.0;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Economy {
    /// The largest debt allowed, as a share of the price of the house.
    pub ltv: f64,
    /// The prices of the houses on offer, ascending. Renting is always possible too.
    pub houses: Vec<f64>,
    pub housing: Housing,
    pub policy: Policy,
    pub banks: Banks,
    pub careers: Careers,
    pub preferences: Preferences,
    pub spacing: Spacing,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Housing {
    /// Per unit of house.
    pub upkeep: f64,
    /// The share of its price that a house fetches when sold.
    pub resale: f64,
    /// The price of the services of a unit of house to a tenant.
    pub rent: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Policy {
    pub inflation: f64,
    /// Nominal, and like all interest paid in advance.
    pub bill_rate: f64,
    /// On wages and on interest received less interest paid.
    pub tax_rate: f64,
    /// To a retiree who has nothing.
    pub transfer: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Banks {
    /// The share of deposits that earns no interest.
    pub reserve_ratio: f64,
    pub deposit_cost: f64,
    pub loan_cost: f64,
}

/// Wages, and the chances of each change of [`Status`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Careers {
    pub high_wage: f64,
    pub low_wage: f64,
    /// From the high wage to the low.
    pub setback: f64,
    /// From the low wage to the high.
    pub recovery: f64,
    pub retirement: f64,
    /// Only retirees die.
    pub death: f64,
    /// The share of new households that start on the high wage.
    pub start_high: f64,
    /// The paper's equations allow it, but its footnote 30 reports that it never happens.
    pub low_wage_owners_work: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Preferences {
    pub discount: f64,
    /// Above 1, so that utility is negative.
    pub risk_aversion: f64,
    /// The weight on goods and housing together. The rest is on leisure.
    pub consumption_weight: f64,
    /// The part of that weight that is on housing.
    pub housing_weight: f64,
    /// A job takes 1.
    pub time: f64,
    pub retirement_weight: f64,
    pub public_weight: f64,
}

/// The amounts of financial wealth that a household can hold.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Spacing {
    pub step: f64,
    pub ceiling: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    HighWage,
    LowWage,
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
    pub const PAPER_LTV: f64 = 0.5;
    pub const PAPER_HOUSES: &[f64] = &[3.0];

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

    /// Refuses parameters for which the household's problem is not well posed.
    pub(super) fn check(&self) -> Result<(), Error> {
        let Self { housing, policy, careers, preferences: tastes, spacing, .. } = self;
        let ascending = self.houses.first() > Some(&0.0) && self.houses.is_sorted_by(|a, b| a < b);
        let chances = [careers.setback, careers.recovery, careers.retirement, careers.death];
        let requirements = [
            (ascending, "house prices must be positive and ascending"),
            (self.ltv >= 0.0, "the loan limit cannot be negative"),
            (housing.resale > 0.0 && housing.rent > 0.0, "resale values and rents must be positive"),
            (policy.transfer > 0.0 && policy.tax_rate < 1.0, "every household needs some income"),
            (careers.high_wage > 0.0 && careers.low_wage > 0.0, "wages must be positive"),
            (policy.inflation > -1.0 && self.loan_rate() < 1.0, "saving must have a positive price"),
            (chances.iter().all(|p| (0.0..=0.5).contains(p)), "chances must be at most a half a period"),
            (careers.retirement.min(careers.death) >= 1e-4, "households must retire and die"),
            (tastes.discount > 0.0 && tastes.discount <= 1.0, "the discount factor must be in (0, 1]"),
            (tastes.risk_aversion > 1.0, "risk aversion must be above 1"),
            (tastes.time > 1.0, "a job must leave some leisure"),
            (
                tastes.housing_weight > 0.0 && tastes.housing_weight < tastes.consumption_weight,
                "the weight on housing must be positive and below the weight on goods and housing",
            ),
            (spacing.step > 0.0 && spacing.ceiling >= spacing.step, "the grid needs at least two points"),
        ];
        requirements.iter().find(|(met, _)| !met).map_or(Ok(()), |(_, rule)| Err(Error::IllPosed(rule)))
    }
}

impl Housing {
    pub const PAPER: Self = Self { upkeep: 0.00625, resale: 0.9, rent: 0.027 };
}

impl Policy {
    pub const PAPER: Self = Self { inflation: 0.015, bill_rate: 0.019375, tax_rate: 0.2, transfer: 0.02 };
}

impl Banks {
    pub const PAPER: Self = Self { reserve_ratio: 0.06, deposit_cost: 0.00821, loan_cost: 0.0025 };
}

impl Spacing {
    pub const PAPER: Self = Self { step: 0.0027, ceiling: 6.0 };
}

impl Preferences {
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
    pub const ALL: ByStatus<Self> = [Self::HighWage, Self::LowWage, Self::Retired];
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
