//! The states that a household can be in: a level of productivity, and wealth on a grid.
//!
//! Every array over states holds a row for each level of productivity, lowest first, and in each row a
//! value for each node of the grid.

use std::slice::ChunksExact;

use serde::Serialize;

use super::Unsolved;
use crate::numerics::interpolation::{Lottery, linear};
use crate::numerics::markov::{Autoregression, Banded, Chain};

/// How many unconditional standard deviations the levels of productivity reach each way.
const INCOME_WIDTH: f64 = 3.0;

/// The quarterly process of log productivity.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Income {
    /// The share of a surprise that is left a quarter later.
    pub persistence: f64,
    /// The standard deviation of an innovation.
    pub risk: f64,
    /// How many levels stand for the process. At least two.
    pub states: usize,
}

impl Income {
    /// Log productivity at each level, and the moves between them.
    pub(super) fn levels(self) -> (Vec<f64>, Chain) {
        Autoregression { persistence: self.persistence, innovation_sd: self.risk }
            .tauchen(self.states, INCOME_WIDTH)
    }
}

/// The levels of productivity and of wealth.
pub struct StateSpace {
    /// Bonds plus the value of the house, from zero up.
    pub wealth: Vec<f64>,
    /// Earnings for each unit of hours. Its median is one.
    pub productivity: Vec<f64>,
    /// The moves between the levels of productivity.
    pub chain: Chain,
    /// The share of households at each level of productivity.
    pub shares: Vec<f64>,
}

impl StateSpace {
    /// Nodes crowd towards zero, where the rules bend most: they are equally spaced after taking
    /// ln(1 + x) three times.
    pub fn new(income: Income, nodes: usize, wealth_max: f64) -> Result<Self, Unsolved> {
        let (logs, chain) = income.levels();
        let step = wealth_max.ln_1p().ln_1p().ln_1p() / (nodes - 1) as f64;
        Ok(Self {
            wealth: (0..nodes).map(|node| (node as f64 * step).exp_m1().exp_m1().exp_m1()).collect(),
            productivity: logs.into_iter().map(f64::exp).collect(),
            shares: chain.stationary().ok_or(Unsolved::FrozenIncome)?,
            chain,
        })
    }

    /// The number of states.
    pub fn size(&self) -> usize {
        self.wealth.len() * self.productivity.len()
    }

    /// An array over the states.
    pub fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.size()]
    }

    /// Splits an array by the level of productivity.
    pub fn rows<'a>(&self, array: &'a [f64]) -> ChunksExact<'a, f64> {
        array.chunks_exact(self.wealth.len())
    }

    /// The productivity and the wealth of each state, in the order of the arrays.
    pub fn states(&self) -> impl Iterator<Item = (f64, f64)> {
        self.productivity.iter().flat_map(|&level| self.wealth.iter().map(move |&wealth| (level, wealth)))
    }

    /// The share of households on the highest node, whose wealth the grid cuts off.
    pub fn mass_at_top(&self, mass: &[f64]) -> f64 {
        self.rows(mass).filter_map(<[f64]>::last).sum()
    }

    /// The bounds of the stretch of wealth that each node stands for.
    pub fn edges(&self) -> Vec<f64> {
        let midpoints = self.wealth.windows(2).map(|cell| (cell[0] + cell[1]) / 2.0);
        [0.0].into_iter().chain(midpoints).chain(self.wealth.last().copied()).collect()
    }

    /// A rule read at other levels of wealth.
    pub fn rule_at(&self, rule: &[f64], wealth: &[f64]) -> Vec<f64> {
        self.rows(rule).flat_map(|row| wealth.iter().map(|&x| linear(&self.wealth, row, x))).collect()
    }

    /// The mass between each pair of neighbouring `edges`, with each node's spread evenly over its stretch.
    pub fn mass_between(&self, mass: &[f64], edges: &[f64]) -> Vec<f64> {
        let own_edges = self.edges();
        let rebin = |row: &[f64]| {
            let mut below = vec![0.0];
            for (node, mass) in row.iter().enumerate() {
                below.push(below[node] + mass);
            }
            let below: Vec<f64> = edges.iter().map(|&edge| linear(&own_edges, &below, edge)).collect();
            below.windows(2).map(|pair| (pair[1] - pair[0]).max(0.0)).collect::<Vec<_>>()
        };
        self.rows(mass).flat_map(rebin).collect()
    }
}

/// From one quarter's states to the next: households reach the wealth that they chose, and then draw
/// their productivity.
pub struct Motion<'a> {
    space: &'a StateSpace,
    lottery: Lottery<'a>,
    between: Vec<f64>,
}

impl<'a> Motion<'a> {
    pub fn new(space: &'a StateSpace, next_wealth: &[f64]) -> Self {
        Self { space, lottery: Lottery::new(&space.wealth, next_wealth), between: space.zeros() }
    }

    pub fn aim(&mut self, next_wealth: &[f64]) {
        self.lottery.aim(next_wealth);
    }

    /// The two nodes that the households of a state reach, each with its share.
    pub fn shares(&self, state: usize) -> [(usize, f64); 2] {
        self.lottery.shares(state)
    }

    /// Moves a distribution on by a quarter.
    pub fn advance(&mut self, mass: &mut [f64]) {
        self.lottery.scatter(mass, &mut self.between);
        self.space.chain.advance(&self.between, mass);
    }

    /// Aims and advances in one pass.
    pub fn advance_towards(&mut self, next_wealth: &[f64], mass: &mut [f64]) {
        self.lottery.scatter_towards(next_wealth, mass, &mut self.between);
        self.space.chain.advance(&self.between, mass);
    }

    /// The distribution that this motion leaves unchanged, by elimination. `None` if that needs too
    /// much memory.
    pub fn stationary(&self) -> Option<Vec<f64>> {
        const MOST_ENTRIES: usize = 10_000_000;
        let (levels, nodes) = (self.space.productivity.len(), self.space.wealth.len());
        // Ordered by wealth first, states lie near those that they lead to.
        let shares = |from: usize| self.lottery.shares(from % levels * nodes + from / levels);
        let reach =
            (0..levels * nodes).map(shares).map(|[(low, _), (high, _)]| low * levels..(high + 1) * levels);
        let probability = |from: usize, to: usize| {
            let share = shares(from).into_iter().find(|&(node, _)| node == to / levels);
            share.map_or(0.0, |(_, share)| share * self.space.chain.probability(from % levels, to % levels))
        };
        let mass = Banded::new(&reach.collect::<Vec<_>>(), probability, MOST_ENTRIES)?.stationary();
        Some((0..mass.len()).map(|state| mass[state % nodes * levels + state / nodes]).collect())
    }

    /// Replaces next quarter's values by what is expected of them now.
    pub fn expect(&mut self, values: &mut [f64]) {
        self.space.chain.expect(values, &mut self.between);
        self.lottery.gather(&self.between, values);
    }
}
