//! Who gains from a reform, counting the whole transition. This goes beyond the paper.
//!
//! Leaving out the house that a household already lives in, its lifetime utility is
//! W(x, θ) = ln c - χl²/2 + βα ln h' + β E W'(x', θ'). Its gain is the lasting proportional change in
//! consumption, without the reform, that is worth as much as the reform:
//!
//! ```text
//! gain = exp((1 - β) [W₁(b + p₁h, θ) - W₀(b + p₀h, θ)]) - 1
//! ```

use std::array::from_fn;

use serde::{Deserialize, Serialize};
use wide::f64x4;

use super::Unsolved;
use super::household::{Households, Portfolio, Preferences};
use super::space::Motion;
use super::steady::{MOST_STRIDES, STRIDE, SteadyState};
use super::totals::is_in_debt;
use super::transition::Transition;
use crate::numerics::interpolation::linear;
use crate::numerics::roots::fixed_point;

/// For the root mean square change in (1 - β)W over a stride.
const TOLERANCE: f64 = 1e-11;
pub const WEALTH_GROUPS: usize = 10;

/// A household as it enters quarter 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    /// Negative for a debt.
    pub bonds: f64,
    /// In units that cost one before the reform.
    pub house: f64,
    /// Its level of productivity, counted from the lowest.
    pub level: usize,
}

/// Lifetime utility in quarter 1, without the reform and with it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Welfare {
    wealth: Vec<f64>,
    without: Prospect,
    with: Prospect,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Prospect {
    price: f64,
    /// (1 - β)W in each state.
    utility: Vec<f64>,
}

/// Mean gains, as shares of consumption.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Gains {
    /// Over all households.
    pub all: f64,
    /// Over those in debt before the reform. NaN if there are none.
    pub borrowers: f64,
    /// Over the others. NaN if there are none.
    pub savers: f64,
    /// The share of households that are better off.
    pub share_gaining: f64,
    /// By the level of productivity in quarter 1.
    pub by_income: Vec<f64>,
    /// In groups of equal size by wealth before the reform, poorest first.
    pub by_wealth: Vec<f64>,
}

impl Welfare {
    /// Values a transition that starts from this steady state.
    pub fn new(before: &SteadyState, transition: &Transition) -> Result<Self, Unsolved> {
        let households = &before.households;
        let mut utility = steady_utility(&transition.after)?;
        let mut portfolio = transition.after.portfolio.clone();
        let mut motion = Motion::new(&households.space, &portfolio.next_wealth);
        let mut flow = households.space.zeros();
        for (terms, consumption) in transition.plans.quarters().rev() {
            households.invest(terms, consumption, &mut portfolio);
            motion.aim(&portfolio.next_wealth);
            felicity(households, consumption, &portfolio, &mut flow);
            discount_back(households, &mut motion, &flow, &mut utility);
        }
        Ok(Self {
            wealth: households.space.wealth.clone(),
            without: Prospect { price: before.totals.terms.price, utility: steady_utility(before)? },
            with: Prospect { price: transition.plans.terms[0].price, utility },
        })
    }

    /// Whether the household's wealth is on the grid both before and after the price moves.
    pub fn covers(&self, position: Position) -> bool {
        let grid = 0.0..=self.wealth[self.wealth.len() - 1];
        [&self.without, &self.with].iter().all(|prospect| grid.contains(&prospect.wealth(position)))
    }

    /// One household's gain, as a share of consumption. NaN for a level that does not exist.
    pub fn gain(&self, position: Position) -> f64 {
        let read = |prospect: &Prospect| {
            let row = prospect.utility.chunks_exact(self.wealth.len()).nth(position.level);
            row.map_or(f64::NAN, |row| linear(&self.wealth, row, prospect.wealth(position)))
        };
        (read(&self.with) - read(&self.without)).exp_m1()
    }

    /// Over households as the old steady state leaves them, once they have drawn quarter 1's productivity.
    pub fn gains(&self, before: &SteadyState) -> Gains {
        /// Gains below this are rounding.
        const NOTHING: f64 = 1e-8;
        let (space, portfolio) = (&before.households.space, &before.portfolio);
        let (mut all, mut borrowers, mut savers) = (Mean::default(), Mean::default(), Mean::default());
        let mut by_income = vec![Mean::default(); space.productivity.len()];
        let mut by_wealth = [Mean::default(); WEALTH_GROUPS];
        let mut share_gaining = 0.0;

        let mut poorest_first: Vec<usize> = (0..space.size()).collect();
        poorest_first.sort_by(|&a, &b| portfolio.next_wealth[a].total_cmp(&portfolio.next_wealth[b]));
        for state in poorest_first {
            let (bonds, house, mass) = (portfolio.bonds[state], portfolio.house[state], before.mass[state]);
            let mut expected = 0.0;
            for (level, by_income) in by_income.iter_mut().enumerate() {
                let chance = space.chain.probability(state / space.wealth.len(), level);
                let gain = self.gain(Position { bonds, house, level });
                by_income.add(mass * chance, gain);
                expected += chance * gain;
                share_gaining += if gain > NOTHING { mass * chance } else { 0.0 };
            }
            // A state that straddles the border of two groups is shared between them.
            for (group, mean) in by_wealth.iter_mut().enumerate() {
                let [low, high] = [group, group + 1].map(|border| border as f64 / WEALTH_GROUPS as f64);
                mean.add((high.min(all.mass + mass) - low.max(all.mass)).max(0.0), expected);
            }
            if is_in_debt(bonds) { &mut borrowers } else { &mut savers }.add(mass, expected);
            all.add(mass, expected);
        }
        Gains {
            all: all.value(),
            borrowers: borrowers.value(),
            savers: savers.value(),
            share_gaining,
            by_income: by_income.iter().map(Mean::value).collect(),
            by_wealth: by_wealth.iter().map(Mean::value).collect(),
        }
    }
}

impl Prospect {
    fn wealth(&self, position: Position) -> f64 {
        position.bonds + self.price * position.house
    }
}

#[derive(Clone, Copy, Default)]
struct Mean {
    mass: f64,
    sum: f64,
}

impl Mean {
    fn add(&mut self, mass: f64, value: f64) {
        self.mass += mass;
        self.sum += mass * value;
    }

    fn value(&self) -> f64 {
        self.sum / self.mass
    }
}

/// (1 - β)W in a steady state.
pub fn steady_utility(state: &SteadyState) -> Result<Vec<f64>, Unsolved> {
    let households = &state.households;
    let mut flow = households.space.zeros();
    felicity(households, &state.consumption, &state.portfolio, &mut flow);
    let mut motion = Motion::new(&households.space, &state.portfolio.next_wealth);
    let step = |later: &[f64], earlier: &mut [f64]| {
        earlier.copy_from_slice(later);
        (0..STRIDE).for_each(|_| discount_back(households, &mut motion, &flow, earlier));
    };
    let mut utility = flow.clone();
    fixed_point(step, &mut utility, TOLERANCE * (flow.len() as f64).sqrt(), MOST_STRIDES)
        .map_err(Unsolved::Welfare)?;
    Ok(utility)
}

/// A quarter's utility in each state, counting the house bought for the next.
fn felicity(households: &Households, consumption: &[f64], portfolio: &Portfolio, flow: &mut [f64]) {
    let Preferences { discount, housing_weight, work_aversion } = households.preferences;
    // Four logarithms at a time cost little more than one.
    let four = |values: &[f64]| {
        f64x4::from_array(values.try_into().unwrap_or_else(|_| from_fn(|i| values[i.min(values.len() - 1)])))
    };
    let (space, nodes) = (&households.space, households.space.wealth.len());
    let rows = space.productivity.iter().zip(space.rows(consumption)).zip(space.rows(&portfolio.house));
    for (flow, ((productivity, consumption), house)) in flow.chunks_exact_mut(nodes).zip(rows) {
        let toil = productivity * productivity / (2.0 * work_aversion);
        for (flow, (c, house)) in flow.chunks_mut(4).zip(consumption.chunks(4).zip(house.chunks(4))) {
            let (c, house) = (four(c), four(house));
            let utility = c.ln() - toil / (c * c) + discount * housing_weight * house.ln();
            flow.iter_mut().zip(utility.to_array()).for_each(|(flow, utility)| *flow = utility);
        }
    }
}

fn discount_back(households: &Households, motion: &mut Motion, flow: &[f64], utility: &mut [f64]) {
    let discount = households.preferences.discount;
    motion.expect(utility);
    for (utility, flow) in utility.iter_mut().zip(flow) {
        *utility = (1.0 - discount) * flow + discount * *utility;
    }
}
