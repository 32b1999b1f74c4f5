//! Steady states: the rules and the distribution that constant terms lead to.

use super::household::{Households, Portfolio, Terms};
use super::planner::Planner;
use super::space::{Motion, StateSpace};
use super::totals::Totals;
use crate::numerics::matrix::dot;
use crate::numerics::roots::{History, NoConvergence, fixed_point_after};

/// Quarters in each step of an accelerated iteration. Several make the cost of accelerating small.
pub(super) const STRIDE: usize = 8;
pub(super) const MOST_STRIDES: usize = 2000;

/// For the root mean square change over a stride: in consumption, and in mass relative to its mean.
pub(super) const TIGHT: f64 = 1e-12;
/// After this many strides, elimination is the quicker way to a distribution.
const PATIENCE: usize = 80;

/// Where constant terms lead. Arrays hold a row of the wealth grid for each level of productivity.
#[derive(Clone)]
pub struct SteadyState {
    /// The preferences and the grid.
    pub households: Households,
    /// In each state.
    pub consumption: Vec<f64>,
    /// What is chosen in each state.
    pub portfolio: Portfolio,
    /// The share of households in each state.
    pub mass: Vec<f64>,
    /// The means over them.
    pub totals: Totals,
}

/// Where the iterations start.
#[derive(Clone)]
pub struct Guess {
    consumption: Vec<f64>,
    mass: Vec<f64>,
}

/// What the two iterations have learnt from the neighbouring steady states solved so far.
pub(super) struct Experience {
    rule: History,
    mass: History,
}

impl Experience {
    pub fn none(guess: &Guess) -> Self {
        Self { rule: History::new(guess.consumption.len()), mass: History::new(guess.mass.len()) }
    }
}

impl Guess {
    pub fn rough(space: &StateSpace) -> Self {
        let nodes = space.wealth.len();
        Self {
            consumption: space
                .states()
                .map(|(productivity, x)| 0.3 * productivity.sqrt() + 0.03 * x)
                .collect(),
            mass: space.shares.iter().flat_map(|share| vec![share / nodes as f64; nodes]).collect(),
        }
    }
}

impl Terms {
    /// With logarithmic utility only the value of a house matters, so steady states are solved at a
    /// price of one and then [`repriced`](SteadyState::repriced).
    pub fn steady(cap: f64, rate: f64) -> Self {
        Self { cap, rate, price: 1.0, next_price: 1.0 }
    }
}

impl SteadyState {
    /// Iterates the rules, and then the distribution, from a guess.
    pub fn solve(households: Households, terms: Terms, guess: Guess) -> Result<Self, NoConvergence> {
        Self::solve_within(TIGHT, &mut Experience::none(&guess), households, terms, guess)
    }

    pub(super) fn solve_within(
        tolerance: f64,
        experience: &mut Experience,
        households: Households,
        terms: Terms,
        guess: Guess,
    ) -> Result<Self, NoConvergence> {
        // The nearer βR is to one, the more slowly wealth settles, and the more a small change hides.
        let impatience = 1.0 - households.preferences.discount * (1.0 + terms.rate);
        let tolerance = tolerance * (100.0 * impatience).clamp(0.003, 1.0);
        let consumption =
            steady_rule(&households, terms, guess.consumption, tolerance, &mut experience.rule)?;
        let portfolio = households.portfolio(terms, &consumption);
        let mass = steady_mass(&households.space, &portfolio, guess.mass, tolerance, &mut experience.mass)?;
        let totals = Totals::new(&households, terms, &consumption, &portfolio, &mass);
        Ok(Self { households, consumption, portfolio, mass, totals })
    }

    /// The same steady state at the price that makes households want `supply` of housing.
    pub fn repriced(self, supply: f64) -> Self {
        let price = self.totals.house_value() / supply;
        let terms = Terms { price, next_price: price, ..self.totals.terms };
        let portfolio = self.households.portfolio(terms, &self.consumption);
        let totals = Totals::new(&self.households, terms, &self.consumption, &portfolio, &self.mass);
        Self { portfolio, totals, ..self }
    }

    /// As the start for a neighbouring steady state.
    pub fn as_guess(&self) -> Guess {
        Guess { consumption: self.consumption.clone(), mass: self.mass.clone() }
    }

    /// As a guess for another grid of the same reach.
    pub fn as_guess_on(&self, other: &StateSpace) -> Guess {
        let space = &self.households.space;
        Guess {
            consumption: space.rule_at(&self.consumption, &other.wealth),
            mass: space.mass_between(&self.mass, &other.edges()),
        }
    }
}

fn steady_rule(
    households: &Households,
    terms: Terms,
    mut rule: Vec<f64>,
    tolerance: f64,
    history: &mut History,
) -> Result<Vec<f64>, NoConvergence> {
    let mut planner = Planner::new(households);
    let plan = |later: &[f64], earlier: &mut [f64]| {
        earlier.copy_from_slice(later);
        (0..STRIDE).for_each(|_| planner.step_back(terms, earlier));
        // An accelerated iterate can stray to rules that mean nothing, and must not settle there.
        if !households.space.rows(earlier).all(is_positive_and_rising) {
            earlier.fill(f64::NAN);
        }
    };
    let tolerance = tolerance * dot(&rule, &rule).max(rule.len() as f64).sqrt();
    fixed_point_after(history, plan, &mut rule, tolerance, MOST_STRIDES)?;
    Ok(rule)
}

/// Has no early exit, so that it can use vector instructions.
fn is_positive_and_rising(rule: &[f64]) -> bool {
    rule.iter().zip(&rule[1..]).fold(rule[0] > 0.0, |rising, (poorer, richer)| rising & (poorer <= richer))
}

fn steady_mass(
    space: &StateSpace,
    portfolio: &Portfolio,
    mut mass: Vec<f64>,
    tolerance: f64,
    history: &mut History,
) -> Result<Vec<f64>, NoConvergence> {
    let tolerance = tolerance / (mass.len() as f64).sqrt();
    let mut iterate = |motion: &mut Motion, mass: &mut [f64], strides| {
        let advance = |earlier: &[f64], later: &mut [f64]| {
            later.copy_from_slice(earlier);
            (0..STRIDE).for_each(|_| motion.advance(later));
        };
        fixed_point_after(history, advance, mass, tolerance, strides)
    };
    let mut motion = Motion::new(space, &portfolio.next_wealth);
    if iterate(&mut motion, &mut mass, PATIENCE).is_err() {
        if let Some(exact) = motion.stationary() {
            return Ok(exact);
        }
        iterate(&mut motion, &mut mass, MOST_STRIDES)?;
    }
    // Acceleration leaves some mass a hair below zero, and rows a hair off their shares.
    for (row, share) in mass.chunks_exact_mut(space.wealth.len()).zip(&space.shares) {
        let total: f64 = row.iter().map(|mass| mass.max(0.0)).sum();
        row.iter_mut().for_each(|mass| *mass = mass.max(0.0) * share / total);
    }
    Ok(mass)
}
