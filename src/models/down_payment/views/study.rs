//! The two steady states that most views compare.

use crate::models::down_payment::declarations::params::{LTV_NEW, OLD_LOANS};
use crate::models::down_payment::economy::{
    Budget, Economy, Equilibrium, Error, FirstHome, Gain, OldLoans, Reform, Solution, Welfare,
};
use crate::report::{Tone, words};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

/// The economy under one of the two limits.
pub struct Side {
    /// What its ids start with.
    pub key: &'static str,
    pub label: &'static str,
    pub tone: Tone,
    pub equilibrium: Equilibrium,
    pub first_home: FirstHome,
}

pub struct Study {
    pub before: Side,
    pub after: Side,
    pub old_loans: OldLoans,
    pub gain: Gain,
    /// For a tighter limit: the gain from loosening it again, which needs no rule for old loans.
    pub reversed_gain: Option<Gain>,
    pub share_above_limit: f64,
}

impl Side {
    pub fn ltv(&self) -> f64 {
        self.equilibrium.economy().ltv
    }

    /// "Before (50%)".
    pub fn heading(&self) -> String {
        format!("{} ({})", self.label, words::percent(self.ltv()))
    }
}

impl Study {
    /// `None` until both steady states are solved.
    pub fn solve(economy: &Economy, scenario: &Scenario, run: &Run) -> Result<Option<Self>, Failure> {
        // Both sizes are checked before either is solved.
        let [old, new] = [Budget::new(economy)?, Budget::new(&economy.with_ltv(scenario.get(&LTV_NEW)))?];
        let is_null = old == new;
        let before = steady_state(old, run)?;
        let after = if is_null { before.clone() } else { steady_state(new, run)? };
        Ok(before.zip(after).map(|(before, after)| Self::new(before, after, scenario.get(&OLD_LOANS))))
    }

    fn new(before: Equilibrium, after: Equilibrium, old_loans: OldLoans) -> Self {
        let reform = Reform::new(&before, &after, old_loans);
        let (gain, share_above_limit) = (Welfare::of(&reform).overall(), reform.share_above_limit);
        let tightens = after.economy().ltv < before.economy().ltv;
        let reversed_gain = tightens.then(|| Welfare::of(&Reform::new(&after, &before, old_loans)).overall());
        let side = |key, label, tone, equilibrium| Side {
            key,
            label,
            tone,
            first_home: FirstHome::of(&equilibrium),
            equilibrium,
        };
        Self {
            before: side("before", "Before", Tone::SECOND, before),
            after: side("after", "After", Tone::FIRST, after),
            old_loans,
            gain,
            reversed_gain,
            share_above_limit,
        }
    }

    pub fn sides(&self) -> [&Side; 2] {
        [&self.before, &self.after]
    }

    pub fn reform(&self) -> Reform<'_> {
        Reform::new(&self.before.equilibrium, &self.after.equilibrium, self.old_loans)
    }
}

/// Each limit is a part of its own, so that two workers share a comparison and a change of one limit
/// reuses the other.
pub fn steady_state(budget: Budget, run: &Run) -> Result<Option<Equilibrium>, Failure> {
    let solution = run.part("down_payment.solution", &budget.economy, || Ok(solve(&budget, run)?))?;
    Ok(solution.map(|solution| Equilibrium::new(budget, solution)).transpose()?)
}

pub fn solve(budget: &Budget, run: &Run) -> Result<Solution, Error> {
    Solution::find(budget, &|done| run.progress("Working out what households do", done))
}
