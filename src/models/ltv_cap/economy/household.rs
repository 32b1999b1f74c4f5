//! The household's problem, and what follows from its choice of consumption.
//!
//! ```text
//! maximise    E Σ β^t [ln c + α ln h - χ l²/2]
//! budget      c + p h' + b'/R = θ l + b + p h
//! collateral  -b' ≤ cap p h'
//! ```
//!
//! Housing trades freely, so bonds b and the house h matter only through wealth x = b + p h. Hours are
//! l = θ/(χc), which makes earnings k/c with k = θ²/χ.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use wide::f64x2;

use super::space::StateSpace;

/// The weights in a household's utility.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preferences {
    /// β, for a quarter.
    pub discount: f64,
    /// α.
    pub housing_weight: f64,
    /// χ.
    pub work_aversion: f64,
}

/// Everyone's preferences, and the states that they can be in.
#[derive(Clone)]
pub struct Households {
    /// The grid.
    pub space: Rc<StateSpace>,
    /// The same for all.
    pub preferences: Preferences,
}

/// What a household faces in one quarter.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Terms {
    /// The most that it may owe, as a share of its house's value.
    pub cap: f64,
    /// From this quarter to the next.
    pub rate: f64,
    /// Of a unit of housing, this quarter.
    pub price: f64,
    /// The same next quarter, which is foreseen.
    pub next_price: f64,
}

impl Terms {
    /// The cost of holding a unit of housing for the quarter, paid at its end.
    pub fn user_cost(self) -> f64 {
        (1.0 + self.rate) * self.price - self.next_price
    }

    /// What a unit bought with the largest loan leaves next quarter.
    pub fn equity(self) -> f64 {
        self.next_price - self.cap * self.price
    }

    /// The cash that such a unit takes now.
    pub fn down_payment(self) -> f64 {
        self.price * (1.0 - self.cap / (1.0 + self.rate))
    }

    /// The model has no default, so the largest loan must leave its borrower some stake.
    pub fn is_feasible(self) -> bool {
        self.price > 0.0 && 1.0 + self.rate > self.cap && self.equity() > 0.0
    }
}

/// What households in each state take into the next quarter.
#[derive(Clone, Debug)]
pub struct Portfolio {
    /// In units of housing.
    pub house: Vec<f64>,
    /// Face value; negative for a debt.
    pub bonds: Vec<f64>,
    /// At next quarter's price.
    pub next_wealth: Vec<f64>,
}

impl Portfolio {
    /// Next quarter's wealth at any house price, foreseen or not.
    pub fn worth(&self, price: f64) -> Vec<f64> {
        self.bonds.iter().zip(&self.house).map(|(bonds, house)| bonds + price * house).collect()
    }
}

/// The households of two states, side by side in vectors.
pub(super) struct Two {
    pub mass: f64x2,
    pub consumption: f64x2,
    pub earnings: f64x2,
    pub hours: f64x2,
    pub house: f64x2,
    pub bonds: f64x2,
}

impl Households {
    /// The share of its time that a household works.
    pub fn hours(&self, productivity: f64, consumption: f64) -> f64 {
        productivity / (self.preferences.work_aversion * consumption)
    }

    /// What a consumption rule leaves households holding.
    pub fn portfolio(&self, terms: Terms, consumption: &[f64]) -> Portfolio {
        let zeros = || self.space.zeros();
        let mut portfolio = Portfolio { house: zeros(), bonds: zeros(), next_wealth: zeros() };
        self.invest(terms, consumption, &mut portfolio);
        portfolio
    }

    /// Divides what consumption leaves between the house and bonds. The budget and the cap hold exactly.
    pub fn invest(&self, terms: Terms, consumption: &[f64], portfolio: &mut Portfolio) {
        let Terms { price, next_price, .. } = terms;
        let (gross, leverage) = (1.0 + terms.rate, 1.0 / terms.down_payment());
        let wanted = self.house_per_consumption(terms);
        let (x, n) = (&self.space.wealth[..], self.space.wealth.len());
        for (level, (k, c)) in self.earning_powers().zip(self.space.rows(consumption)).enumerate() {
            let house = &mut portfolio.house[level * n..][..n];
            let bonds = &mut portfolio.bonds[level * n..][..n];
            let next_wealth = &mut portfolio.next_wealth[level * n..][..n];
            for i in 0..n {
                let spend = x[i] + k / c[i] - c[i];
                let h = lesser(spend * leverage, wanted * c[i]);
                let b = gross * (spend - price * h);
                (house[i], bonds[i], next_wealth[i]) = (h, b, b + next_price * h);
            }
        }
    }

    /// The same without keeping the portfolios: gives the means of the house and of bonds, and leaves only next
    /// quarter's wealth.
    pub(super) fn demand(
        &self,
        terms: Terms,
        consumption: &[f64],
        mass: &[f64],
        next_wealth: &mut [f64],
    ) -> [f64; 2] {
        let (mut houses, mut bonds) = (f64x2::ZERO, f64x2::ZERO);
        self.survey(terms, consumption, mass, next_wealth, |two| {
            (houses, bonds) = (houses + two.mass * two.house, bonds + two.mass * two.bonds);
        });
        [houses.reduce_add(), bonds.reduce_add()]
    }

    /// Shows `visit` the choices of two states at a time, and leaves next quarter's wealth.
    #[inline(always)]
    pub(super) fn survey(
        &self,
        terms: Terms,
        consumption: &[f64],
        mass: &[f64],
        next_wealth: &mut [f64],
        mut visit: impl FnMut(Two),
    ) {
        let constants = [
            terms.price,
            terms.next_price,
            1.0 + terms.rate,
            1.0 / terms.down_payment(),
            self.house_per_consumption(terms),
        ];
        let [price, next_price, gross, leverage, wanted] = constants.map(f64x2::splat);
        let (wealth, n) = (&self.space.wealth[..], self.space.wealth.len());
        for (level, (k, theta)) in self.earning_powers().zip(&self.space.productivity).enumerate() {
            let (k, per_earnings) = (f64x2::splat(k), f64x2::splat(1.0 / theta));
            let mut choose = |x: f64x2, c: f64x2, mass: f64x2| {
                let earnings = k / c;
                let spend = x + earnings - c;
                let house = (spend * leverage).fast_min(wanted * c);
                let bonds = gross * (spend - price * house);
                visit(Two { mass, consumption: c, earnings, hours: earnings * per_earnings, house, bonds });
                (bonds + next_price * house).to_array()
            };
            let (c, mass) = (&consumption[level * n..][..n], &mass[level * n..][..n]);
            let (pairs, last) = next_wealth[level * n..][..n].as_chunks_mut::<2>();
            let given =
                wealth.as_chunks::<2>().0.iter().zip(c.as_chunks::<2>().0).zip(mass.as_chunks::<2>().0);
            for (next, ((&x, &c), &mass)) in pairs.iter_mut().zip(given) {
                *next = choose(f64x2::from_array(x), f64x2::from_array(c), f64x2::from_array(mass));
            }
            if let [next] = last {
                *next = choose(
                    f64x2::splat(wealth[n - 1]),
                    f64x2::splat(c[n - 1]),
                    f64x2::from_array([mass[n - 1], 0.0]),
                )[0];
            }
        }
    }

    pub(super) fn earning_powers(&self) -> impl Iterator<Item = f64> {
        self.space.productivity.iter().map(|theta| theta * theta / self.preferences.work_aversion)
    }

    /// h'/c where the cap is slack. A house that costs nothing to hold is wanted without limit.
    pub(super) fn house_per_consumption(&self, terms: Terms) -> f64 {
        let Preferences { discount, housing_weight, .. } = self.preferences;
        let user_cost = terms.user_cost();
        if user_cost > 0.0 {
            discount * housing_weight * (1.0 + terms.rate) / user_cost
        } else {
            f64::INFINITY
        }
    }
}

// Unlike `f64::min` and `f64::max`, these are one vector instruction each.
pub(super) fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

pub(super) fn greater(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}
