//! Means over households, in one quarter.

use serde::{Deserialize, Serialize};
use wide::f64x2;

use super::household::{Households, Portfolio, Terms};
use crate::numerics::matrix::dot;

/// Means over households. Flows are quarterly, and stocks are those chosen in the quarter.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Totals {
    /// The cap and the prices of the quarter.
    pub terms: Terms,
    /// Of goods, without housing.
    pub consumption: f64,
    /// Earnings: productivity times hours.
    pub output: f64,
    /// The share of time spent at work.
    pub hours: f64,
    /// In units that cost one before any reform.
    pub housing: f64,
    /// Net of debt: the economy's claims on the rest of the world.
    pub bonds: f64,
    /// At face value, with savers counted as owing nothing.
    pub debt: f64,
    /// Those who owe anything.
    pub borrower_share: f64,
    /// Those who owe as much as the cap allows.
    pub constrained_share: f64,
    /// Those whose saving the top of the grid cuts off. It should be next to none.
    pub mass_at_top: f64,
}

/// An amount below this is what rounding leaves of nothing.
const ROUNDING: f64 = 1e-10;

pub fn is_in_debt(bonds: f64) -> bool {
    bonds < -ROUNDING
}

/// Whether a household owes all that it may, up to rounding.
pub fn is_constrained(terms: Terms, house: f64, bonds: f64) -> bool {
    bonds + terms.cap * terms.price * house < ROUNDING
}

impl Totals {
    /// Sums these choices over this distribution.
    pub fn new(
        households: &Households,
        terms: Terms,
        consumption: &[f64],
        portfolio: &Portfolio,
        mass: &[f64],
    ) -> Self {
        let space = &households.space;
        let (mut hours, mut output) = (0.0, 0.0);
        for ((&productivity, consumption), mass) in
            space.productivity.iter().zip(space.rows(consumption)).zip(space.rows(mass))
        {
            let worked: f64 =
                consumption.iter().zip(mass).map(|(&c, m)| m * households.hours(productivity, c)).sum();
            hours += worked;
            output += productivity * worked;
        }
        let (mut debt, mut borrower_share, mut constrained_share) = (0.0, 0.0, 0.0);
        for ((&bonds, &house), &mass) in portfolio.bonds.iter().zip(&portfolio.house).zip(mass) {
            if is_in_debt(bonds) {
                debt -= mass * bonds;
                borrower_share += mass;
            }
            if is_constrained(terms, house, bonds) {
                constrained_share += mass;
            }
        }
        Self {
            terms,
            consumption: dot(mass, consumption),
            output,
            hours,
            housing: dot(mass, &portfolio.house),
            bonds: dot(mass, &portfolio.bonds),
            debt,
            borrower_share,
            constrained_share,
            mass_at_top: space.mass_at_top(mass),
        }
    }

    /// The same for a transition, in one pass that keeps no portfolios and leaves next quarter's wealth.
    pub(super) fn surveyed(
        households: &Households,
        terms: Terms,
        rule: &[f64],
        mass: &[f64],
        next_wealth: &mut [f64],
    ) -> Self {
        let [rounding, most_debt] = [ROUNDING, terms.cap * terms.price].map(f64x2::splat);
        let mut sums = [f64x2::ZERO; 8];
        households.survey(terms, rule, mass, next_wealth, |two| {
            let borrowers = two.bonds.simd_lt(-rounding) & two.mass;
            sums[0] += two.mass * two.consumption;
            sums[1] += two.mass * two.earnings;
            sums[2] += two.mass * two.hours;
            sums[3] += two.mass * two.house;
            sums[4] += two.mass * two.bonds;
            sums[5] -= borrowers * two.bonds;
            sums[6] += borrowers;
            sums[7] += (two.bonds + most_debt * two.house).simd_lt(rounding) & two.mass;
        });
        let [consumption, output, hours, housing, bonds, debt, borrower_share, constrained_share] =
            sums.map(f64x2::reduce_add);
        let mass_at_top = households.space.mass_at_top(mass);
        Self {
            terms,
            consumption,
            output,
            hours,
            housing,
            bonds,
            debt,
            borrower_share,
            constrained_share,
            mass_at_top,
        }
    }

    /// The stock of housing at the quarter's price.
    pub fn house_value(&self) -> f64 {
        self.terms.price * self.housing
    }

    /// Housing and net bonds.
    pub fn wealth(&self) -> f64 {
        self.bonds + self.house_value()
    }

    /// Also the mean household's income in a year.
    pub fn annual_output(&self) -> f64 {
        4.0 * self.output
    }

    /// Four times the quarterly real rate.
    pub fn annual_rate(&self) -> f64 {
        4.0 * self.terms.rate
    }

    /// Debt over a year's output.
    pub fn debt_to_gdp(&self) -> f64 {
        self.debt / self.annual_output()
    }

    /// As a share of output.
    pub fn net_exports(&self) -> f64 {
        1.0 - self.consumption / self.output
    }
}
