//! The backward step of the endogenous grid method (Carroll 2006), in the symbols of [`household`](super::household).

use super::household::{Households, Preferences, Terms, greater, lesser};
use crate::numerics::interpolation::linear_at_each;

/// Works out consumption one quarter at a time, backwards.
pub struct Planner<'a> {
    households: &'a Households,
    /// 1/x' at every node but the first: nobody chooses x' = 0, which means having no house.
    inverse_wealth: Vec<f64>,
    /// Next quarter's expected marginal utility.
    expected: Vec<f64>,
    /// The wealth and the consumption of a household that chooses each x' > 0.
    origin: Vec<f64>,
    spending: Vec<f64>,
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
            expected: space.zeros(),
            origin: choices.clone(),
            spending: choices,
            cells: (0..space.size())
                .map(|state| (state % space.wealth.len()).saturating_sub(2) as u32)
                .collect(),
        }
    }

    /// Replaces next quarter's consumption rule by this quarter's. The terms must be feasible.
    pub fn step_back(&mut self, terms: Terms, consumption: &mut [f64]) {
        self.look_ahead(consumption);
        self.choose(terms, consumption);
    }

    /// The first half of a step: takes in next quarter's rule.
    pub fn look_ahead(&mut self, consumption: &[f64]) {
        self.households.space.chain.expect_inverse(consumption, &mut self.expected);
    }

    /// The second half: writes this quarter's.
    pub fn choose(&mut self, terms: Terms, consumption: &mut [f64]) {
        let households = self.households;
        let rows = consumption.chunks_exact_mut(households.space.wealth.len());
        for (level, (k, row)) in households.earning_powers().zip(rows).enumerate() {
            self.invert_euler(terms, level, k);
            let cells = &mut self.cells[level * row.len()..];
            linear_at_each(&self.origin, &self.spending, &households.space.wealth, cells, row);
            self.keep_housed(k, row);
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

    /// With next to no earnings, a household on the lowest nodes cannot afford even the smallest x', and
    /// extrapolation could leave it a negative house. Consumption there is held to what leaves, for each
    /// unit consumed, a tenth of what that smallest choice puts by.
    fn keep_housed(&self, k: f64, consumption: &mut [f64]) {
        let (first_origin, spending) = (self.origin[0], self.spending[0]);
        let nodes = consumption.iter_mut().zip(&self.households.space.wealth);
        for (c, x) in nodes.take_while(|&(_, &x)| x < first_origin) {
            let outlay = 1.0 + 0.1 * (first_origin + k / spending - spending) / spending;
            let most = (x + (x * x + 4.0 * outlay * k).sqrt()) / (2.0 * outlay);
            *c = if *c > 0.0 { c.min(most) } else { most };
        }
    }
}
