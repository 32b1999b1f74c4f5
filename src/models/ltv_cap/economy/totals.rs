//! Means over households, in one quarter.

use serde::{Deserialize, Serialize};

use super::household::{Households, Portfolio, Terms};
use crate::numerics::matrix::dot;

/// Flows are quarterly, and stocks are those chosen in the quarter.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Totals {
    pub terms: Terms,
    pub consumption: f64,
    pub output: f64,
    pub hours: f64,
    pub housing: f64,
    /// Net of debt: the economy's claims on the rest of the world.
    pub bonds: f64,
    pub debt: f64,
    pub borrower_share: f64,
    /// Those who owe as much as the cap allows.
    pub constrained_share: f64,
    pub mass_at_top: f64,
}

/// Whether a household owes all that it may, up to rounding.
pub fn is_constrained(terms: Terms, house: f64, bonds: f64) -> bool {
    bonds + terms.cap * terms.price * house < 1e-10
}

impl Totals {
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
            if bonds < 0.0 {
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

    pub fn house_value(&self) -> f64 {
        self.terms.price * self.housing
    }

    pub fn wealth(&self) -> f64 {
        self.bonds + self.house_value()
    }

    /// Also the mean household's income in a year.
    pub fn annual_output(&self) -> f64 {
        4.0 * self.output
    }

    pub fn annual_rate(&self) -> f64 {
        4.0 * self.terms.rate
    }

    pub fn debt_to_gdp(&self) -> f64 {
        self.debt / self.annual_output()
    }

    /// As a share of output.
    pub fn net_exports(&self) -> f64 {
        1.0 - self.consumption / self.output
    }
}
