//! Excess demand in every quarter of a transition, given a path of prices: households plan backwards
//! from the final steady state, and their distribution moves forwards from the first.

use super::baseline::Economy;
use super::household::Terms;
use super::planner::Planner;
use super::reform::{RateShock, Reform};
use super::space::Motion;
use super::steady::SteadyState;
use super::totals::Totals;

/// The unknowns run a quarter after another: its house price and, if the economy is closed, its interest rate.
/// The residuals are the changes in housing demand and in net bonds, in the same order.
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
    /// The cap and the prices.
    pub terms: Vec<Terms>,
    /// A quarter after another. The portfolios follow from it, so they are not stored.
    consumption: Vec<f64>,
}

impl Plans {
    /// Each quarter's terms and consumption rule.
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
        unknowns.into_iter().flat_map(|price| [price, rate].into_iter().take(self.count())).collect()
    }

    /// How many markets must clear in a quarter.
    pub fn count(&self) -> usize {
        if self.economy == Economy::Closed { 2 } else { 1 }
    }

    /// The residuals of a quarter with these means of the house and of bonds.
    pub fn excess(&self, [housing, bonds]: [f64; 2]) -> impl Iterator<Item = f64> {
        [housing - self.before.totals.housing, bonds - self.before.totals.bonds]
            .into_iter()
            .take(self.count())
    }

    /// The residuals of the first `quarters`, for which it renews the plans. The later plans must be those of
    /// these prices already. `None`, with the plans as they were, if the prices are not feasible.
    pub fn excess_demand(&self, unknowns: &[f64], quarters: usize, plans: &mut Plans) -> Option<Vec<f64>> {
        self.plan(unknowns, quarters, plans)?;
        let (households, mut residuals) = (&self.before.households, vec![]);
        self.follow(plans, quarters, |terms, rule, mass, next_wealth| {
            residuals.extend(self.excess(households.demand(terms, rule, mass, next_wealth)));
        });
        Some(residuals)
    }

    pub fn totals(&self, plans: &Plans) -> Vec<Totals> {
        let (households, mut path) = (&self.before.households, vec![]);
        self.follow(plans, self.quarters, |terms, rule, mass, next_wealth| {
            path.push(Totals::surveyed(households, terms, rule, mass, next_wealth));
        });
        path
    }

    /// Moves the distribution through the first `quarters`. Given a quarter's terms, consumption rule and
    /// distribution, `choose` must write the wealth that each state takes into the next.
    pub fn follow(
        &self,
        plans: &Plans,
        quarters: usize,
        mut choose: impl FnMut(Terms, &[f64], &[f64], &mut [f64]),
    ) {
        // The surprise: portfolios chosen before the reform are worth what the first new price says.
        let mut wealth = self.before.portfolio.worth(plans.terms[0].price);
        let (mut motion, mut mass) =
            (Motion::new(&self.before.households.space, &wealth), self.before.mass.clone());
        for (terms, rule) in plans.quarters().take(quarters) {
            motion.advance_towards(&wealth, &mut mass);
            choose(terms, rule, &mass, &mut wealth);
        }
    }

    fn plan(&self, unknowns: &[f64], quarters: usize, plans: &mut Plans) -> Option<()> {
        let (last, count) = (self.after.totals.terms, self.count());
        let terms = (0..self.quarters).zip(self.shock.path()).map(|(t, shock)| Terms {
            cap: self.reform.cap(t + 1),
            rate: if self.economy == Economy::Closed { unknowns[count * t + 1] } else { last.rate + shock },
            price: unknowns[count * t],
            next_price: unknowns.get(count * (t + 1)).copied().unwrap_or(last.price),
        });
        plans.terms = terms.map(|terms| terms.is_feasible().then_some(terms)).collect::<Option<_>>()?;

        let (mut planner, size) = (Planner::new(&self.after.households), self.after.consumption.len());
        if plans.consumption.is_empty() {
            plans.consumption = vec![0.0; self.quarters * size];
        }
        let (renewed, kept) = plans.consumption.split_at_mut(quarters * size);
        let mut later = kept.get(..size).unwrap_or(&self.after.consumption);
        for (&terms, rule) in plans.terms[..quarters].iter().zip(renewed.chunks_exact_mut(size)).rev() {
            planner.look_ahead(later);
            planner.choose(terms, rule);
            later = rule;
        }
        Some(())
    }
}
