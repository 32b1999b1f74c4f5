//! Excess demand in every quarter of a transition, given a path of prices: households plan backwards
//! from the final steady state, and their distribution moves forwards from the first.

use super::baseline::Economy;
use super::household::{Planner, Portfolio, Terms};
use super::reform::{RateShock, Reform};
use super::space::Motion;
use super::steady::SteadyState;
use super::totals::Totals;
use crate::numerics::matrix::dot;

/// The unknowns are the house price in each quarter, and after them, if the economy is closed, the
/// interest rate in each. The residuals are the changes in housing demand and in net bonds, in the same order.
pub struct Markets<'a> {
    pub before: &'a SteadyState,
    pub after: &'a SteadyState,
    pub reform: Reform,
    pub shock: RateShock,
    pub economy: Economy,
    pub quarters: usize,
}

/// What households face and consume in each quarter, from the first.
#[derive(Default)]
pub struct Plans {
    pub terms: Vec<Terms>,
    /// A quarter after another. The portfolios follow from it, so they are not stored.
    consumption: Vec<f64>,
}

/// One quarter of a transition.
pub struct Snapshot<'a> {
    pub terms: Terms,
    pub consumption: &'a [f64],
    pub portfolio: &'a Portfolio,
    pub mass: &'a [f64],
}

impl Plans {
    pub fn quarters(&self) -> impl DoubleEndedIterator<Item = (Terms, &[f64])> {
        self.terms
            .iter()
            .copied()
            .zip(self.consumption.chunks_exact(self.consumption.len() / self.terms.len()))
    }
}

impl Markets<'_> {
    /// The unknowns if the user cost of housing, and a closed economy's rate, went straight to their final
    /// values. Without a shock to the rate, so does the house price.
    pub fn final_prices(&self) -> Vec<f64> {
        let Terms { price, rate, .. } = self.after.totals.terms;
        let (mut unknowns, mut discount) = (Vec::from_iter(self.shock.path().take(self.quarters)), 0.0);
        for unknown in unknowns.iter_mut().rev() {
            discount = (discount + *unknown) / (1.0 + rate + *unknown);
            *unknown = price * (1.0 - discount);
        }
        if self.economy == Economy::Closed {
            unknowns.resize(2 * self.quarters, rate);
        }
        unknowns
    }

    /// Leaves the plans behind for these prices. `None` if the prices are not feasible.
    pub fn excess_demand(&self, unknowns: &[f64], plans: &mut Plans) -> Option<Vec<f64>> {
        self.plan(unknowns, plans)?;
        let (mut housing, mut bonds) = (vec![], vec![]);
        self.simulate(plans, |now| {
            housing.push(dot(now.mass, &now.portfolio.house) - self.before.totals.housing);
            if self.economy == Economy::Closed {
                bonds.push(dot(now.mass, &now.portfolio.bonds) - self.before.totals.bonds);
            }
        });
        Some([housing, bonds].concat())
    }

    pub fn totals(&self, plans: &Plans) -> Vec<Totals> {
        let (households, mut path) = (&self.before.households, vec![]);
        self.simulate(plans, |now| {
            path.push(Totals::new(households, now.terms, now.consumption, now.portfolio, now.mass));
        });
        path
    }

    fn plan(&self, unknowns: &[f64], plans: &mut Plans) -> Option<()> {
        let last = self.after.totals.terms;
        let (prices, rates) = unknowns.split_at(self.quarters);
        let terms = (0..self.quarters).zip(self.shock.path()).map(|(t, shock)| Terms {
            cap: self.reform.cap(t + 1),
            rate: rates.get(t).copied().unwrap_or(last.rate + shock),
            price: prices[t],
            next_price: prices.get(t + 1).copied().unwrap_or(last.price),
        });
        plans.terms = terms.map(|terms| terms.is_feasible().then_some(terms)).collect::<Option<_>>()?;

        let mut planner = Planner::new(&self.after.households);
        let mut consumption = self.after.consumption.clone();
        plans.consumption.resize(self.quarters * consumption.len(), 0.0);
        for (&terms, kept) in
            plans.terms.iter().zip(plans.consumption.chunks_exact_mut(consumption.len())).rev()
        {
            planner.step_back(terms, &mut consumption);
            kept.copy_from_slice(&consumption);
        }
        Some(())
    }

    pub fn simulate(&self, plans: &Plans, mut visit: impl FnMut(Snapshot)) {
        let households = &self.before.households;
        let mut portfolio = self.before.portfolio.clone();
        let mut mass = self.before.mass.clone();
        // The surprise: portfolios chosen before the reform are worth what the first new price says.
        portfolio.next_wealth = portfolio.worth(plans.terms[0].price);
        let mut motion = Motion::new(&households.space, &portfolio.next_wealth);
        for (terms, consumption) in plans.quarters() {
            motion.advance_towards(&portfolio.next_wealth, &mut mass);
            households.invest(terms, consumption, &mut portfolio);
            visit(Snapshot { terms, consumption, portfolio: &portfolio, mass: &mass });
        }
    }
}
