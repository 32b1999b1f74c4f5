//! The search for preferences, or for an interest rate, under which a steady state meets given conditions.

use super::household::{Households, Terms};
use super::steady::{Experience, Guess, SteadyState, TIGHT};
use super::totals::Totals;
use crate::numerics::roots::{self, InverseJacobian, NoConvergence, Settings, largest};

/// Conditions and unknowns are logarithms or shares.
const SETTINGS: Settings =
    Settings { tolerance: 2e-9, longest_step: 1.0, probe: 1e-5, most_evaluations: 120 };
/// A trial far from the answer need not be solved exactly. It is solved to this share of the last miss,
const SLACK: f64 = 1e-6;
/// and solved again, tightly, if its tolerance then turns out to be over this share of its own miss.
const NOISE: f64 = 1e-3;

/// A steady state that meets its conditions, with what a search on a finer grid can start from.
#[derive(Clone)]
pub struct Found {
    pub state: SteadyState,
    pub residual: f64,
    pub unknowns: Vec<f64>,
    inverse: InverseJacobian,
}

/// A family of steady states on one grid, and the conditions that pick one of them.
pub struct Search<'a> {
    pub economy: &'a dyn Fn(&[f64]) -> (Households, Terms),
    pub conditions: &'a dyn Fn(&Totals) -> Vec<f64>,
}

impl Search<'_> {
    pub fn begin(&self, unknowns: Vec<f64>, guess: Guess) -> Result<Found, NoConvergence> {
        // Finite differences need every trial to be exact.
        let mut trials = Trials {
            search: self,
            experience: Experience::none(&guess),
            guess,
            slack: 0.0,
            miss: 1.0,
            last: None,
        };
        let inverse = InverseJacobian::by_differences(&mut |at| trials.try_at(at), &unknowns, SETTINGS.probe);
        trials.finish(unknowns, inverse.ok_or(NoConvergence::UNSTARTED)?)
    }

    /// Starts from the answer on another grid.
    pub fn refine(&self, coarse: &Found) -> Result<Found, NoConvergence> {
        let guess = coarse.state.as_guess_on(&(self.economy)(&coarse.unknowns).0.space);
        let trials = Trials {
            search: self,
            experience: Experience::none(&guess),
            guess,
            slack: SLACK,
            miss: 1.0,
            last: None,
        };
        trials.finish(coarse.unknowns.clone(), coarse.inverse.clone())
    }
}

/// Each trial starts from the one before.
struct Trials<'a> {
    search: &'a Search<'a>,
    guess: Guess,
    experience: Experience,
    slack: f64,
    miss: f64,
    last: Option<SteadyState>,
}

impl Trials<'_> {
    fn try_at(&mut self, unknowns: &[f64]) -> Option<Vec<f64>> {
        let tolerance = (self.slack * self.miss).max(TIGHT);
        let misses = self.solve(unknowns, tolerance)?;
        if tolerance > (NOISE * self.miss).max(TIGHT) { self.solve(unknowns, TIGHT) } else { Some(misses) }
    }

    fn solve(&mut self, unknowns: &[f64], tolerance: f64) -> Option<Vec<f64>> {
        let (households, terms) = (self.search.economy)(unknowns);
        let state =
            SteadyState::solve_within(tolerance, &mut self.experience, households, terms, self.guess.clone())
                .ok()?;
        let misses = (self.search.conditions)(&state.totals);
        (self.guess, self.miss, self.last) = (state.as_guess(), largest(&misses), Some(state));
        Some(misses)
    }

    fn finish(mut self, start: Vec<f64>, mut inverse: InverseJacobian) -> Result<Found, NoConvergence> {
        let root = roots::solve(&mut |at| self.try_at(at), start, &mut inverse, SETTINGS)?;
        let state = self.last.ok_or(NoConvergence::UNSTARTED)?;
        Ok(Found { state, residual: root.residual, unknowns: root.point, inverse })
    }
}
