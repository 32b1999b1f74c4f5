//! The household's problem, solved by the endogenous grid method (Carroll 2006).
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

use super::space::StateSpace;
use crate::numerics::interpolation::{locate, open_ends};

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

    fn earning_powers(&self) -> impl Iterator<Item = f64> {
        self.space.productivity.iter().map(|theta| theta * theta / self.preferences.work_aversion)
    }

    /// h'/c where the cap is slack. A house that costs nothing to hold is wanted without limit.
    fn house_per_consumption(&self, terms: Terms) -> f64 {
        let Preferences { discount, housing_weight, .. } = self.preferences;
        let user_cost = terms.user_cost();
        if user_cost > 0.0 {
            discount * housing_weight * (1.0 + terms.rate) / user_cost
        } else {
            f64::INFINITY
        }
    }
}

/// Works out consumption one quarter at a time, backwards.
pub struct Planner<'a> {
    households: &'a Households,
    /// 1/x' at every node but the first: nobody chooses x' = 0, which means having no house.
    inverse_wealth: Vec<f64>,
    marginal_utility: Vec<f64>,
    expected: Vec<f64>,
    /// The wealth and the consumption of a household that chooses each x' > 0, and the lines between.
    origin: Vec<f64>,
    spending: Vec<f64>,
    slope: Vec<f64>,
    intercept: Vec<f64>,
    /// Where each node fell among the origins in the last step.
    cells: Vec<u32>,
}

impl<'a> Planner<'a> {
    pub fn new(households: &'a Households) -> Self {
        let space = &households.space;
        let choices = vec![0.0; space.wealth.len() - 1];
        Self {
            households,
            inverse_wealth: space.wealth[1..].iter().map(|x| 1.0 / x).collect(),
            marginal_utility: space.zeros(),
            expected: space.zeros(),
            origin: choices.clone(),
            spending: choices.clone(),
            slope: choices.clone(),
            intercept: choices,
            cells: (0..space.size())
                .map(|state| (state % space.wealth.len()).saturating_sub(2) as u32)
                .collect(),
        }
    }

    /// Replaces next quarter's consumption rule by this quarter's. The terms must be feasible.
    pub fn step_back(&mut self, terms: Terms, consumption: &mut [f64]) {
        let households = self.households;
        for (marginal, c) in self.marginal_utility.iter_mut().zip(&*consumption) {
            *marginal = 1.0 / c;
        }
        households.space.chain.expect(&self.marginal_utility, &mut self.expected);
        let rows = consumption.chunks_exact_mut(households.space.wealth.len());
        for (level, (k, row)) in households.earning_powers().zip(rows).enumerate() {
            self.invert_euler(terms, level, k);
            let first_origin = self.origin[0];
            self.onto_grid(level, row);
            self.keep_housed(first_origin, k, row);
        }
    }

    /// For each choice of x', the consumption and the wealth that make it optimal. Marginal utility is
    /// the better of two returns: on a bond, and on a house bought with the largest loan.
    fn invert_euler(&mut self, terms: Terms, level: usize, k: f64) {
        let Preferences { discount, housing_weight, .. } = self.households.preferences;
        let (gross, equity) = (1.0 + terms.rate, terms.equity());
        let (on_bond, on_house) = (discount * gross, discount * equity / terms.down_payment());
        let (bond_price, rent, largest) = (1.0 / gross, terms.user_cost() / gross, 1.0 / equity);
        let wanted = self.households.house_per_consumption(terms);
        let n = self.inverse_wealth.len();
        let (next, inverse) = (&self.households.space.wealth[1..][..n], &self.inverse_wealth[..n]);
        let expected = &self.expected[level * (n + 1) + 1..][..n];
        let (origin, spending) = (&mut self.origin[..n], &mut self.spending[..n]);
        for j in 0..n {
            let marginal =
                greater(on_bond * expected[j], on_house * (expected[j] + housing_weight * inverse[j]));
            let c = 1.0 / marginal;
            let h = lesser(largest * next[j], wanted * c);
            (origin[j], spending[j]) = (c - k * marginal + bond_price * next[j] + rent * h, c);
        }
    }

    /// Interpolates linearly between the origins, and extrapolates beyond them. Uses them up.
    fn onto_grid(&mut self, level: usize, consumption: &mut [f64]) {
        let n = self.origin.len() - 1;
        let (origin, spending) = (&mut self.origin[..n + 1], &self.spending[..n + 1]);
        let (slope, intercept) = (&mut self.slope[..n], &mut self.intercept[..n]);
        for j in 0..n {
            slope[j] = (spending[j + 1] - spending[j]) / (origin[j + 1] - origin[j]);
            intercept[j] = spending[j] - slope[j] * origin[j];
        }
        open_ends(origin);
        let cells = &mut self.cells[level * consumption.len()..];
        for ((c, cell), &x) in consumption.iter_mut().zip(cells).zip(&self.households.space.wealth) {
            let j = locate(origin, x, cell);
            *c = intercept[j] + slope[j] * x;
        }
    }

    /// With next to no earnings, a household on the lowest nodes cannot afford even the smallest x', and
    /// extrapolation could leave it a negative house. Consumption there is held to what leaves, for each
    /// unit consumed, a tenth of what that smallest choice puts by.
    fn keep_housed(&self, first_origin: f64, k: f64, consumption: &mut [f64]) {
        let spending = self.spending[0];
        let nodes = consumption.iter_mut().zip(&self.households.space.wealth);
        for (c, x) in nodes.take_while(|&(_, &x)| x < first_origin) {
            let outlay = 1.0 + 0.1 * (first_origin + k / spending - spending) / spending;
            let most = (x + (x * x + 4.0 * outlay * k).sqrt()) / (2.0 * outlay);
            *c = if *c > 0.0 { c.min(most) } else { most };
        }
    }
}

// Unlike `f64::min` and `f64::max`, these are one vector instruction each.
fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

fn greater(a: f64, b: f64) -> f64 {
    if a < b { b } else { a }
}
