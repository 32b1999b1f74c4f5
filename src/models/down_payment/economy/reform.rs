//! An unforeseen and lasting change of the limit, as it finds the households of the old steady state.
//!
//! No price moves, so households follow the new steady state's rules at once. The paper only loosens the
//! limit. A tighter one finds some owners above it, in states that the new rules do not cover, and
//! [`OldLoans`] says what becomes of them. No one can enter those states from outside, so the new steady
//! state is the same under either rule.

use serde::Serialize;

use super::Status::{HighWage, LowWage, Retired};
use super::budget::LEAST_CONSUMPTION;
use super::choice::{Choices, Lifestyle, Utility};
use super::household::discounted_chances;
use super::{Budget, ByStatus, Equilibrium, Population, Rule, Status};
use crate::numerics::discrete::Envelope;

/// The rule for owners who owe more than a new limit allows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub enum OldLoans {
    /// While they keep their house they may keep their debt, but not add to it in real terms.
    Kept,
    /// They must come within the limit at once, out of income or by selling.
    Called,
}

/// A surprise change from one limit to another.
pub struct Reform<'a> {
    /// The steady state that it finds.
    pub before: &'a Equilibrium,
    /// The one that it leads to.
    pub after: &'a Equilibrium,
    /// That of the looser limit, whose grid holds the states of both.
    pub budget: &'a Budget,
    /// What households do after the reform, on that grid.
    pub rules: ByStatus<Rule>,
    /// Where each state from before the reform is on that grid.
    pub places: Vec<usize>,
    /// The share of households that owe more than the new limit allows.
    pub share_above_limit: f64,
}

impl<'a> Reform<'a> {
    /// The two economies must differ in their limit alone.
    pub fn new(before: &'a Equilibrium, after: &'a Equilibrium, old_loans: OldLoans) -> Self {
        let (old, new) = (&before.budget.grid, &after.budget.grid);
        if new.states().len() >= old.states().len() {
            let (rules, places) = (after.rules().clone(), old.within(new));
            return Self { before, after, budget: &after.budget, rules, places, share_above_limit: 0.0 };
        }
        let mut tightening = Tightening::new(before, after);
        tightening.settle_old_loans(old_loans);
        let Tightening { budget, rules, allowed } = tightening;
        let share_above_limit = before.population.sum(|_, state| (!allowed[state]).into());
        Self { before, after, budget, rules, places: old.states().collect(), share_above_limit }
    }

    /// The households on the day of the reform, on the reform's grid.
    pub fn population(&self) -> Population {
        let mut population = Population::empty(&self.budget.grid);
        for (status, state, mass) in self.before.population.occupied() {
            population.mass[status][self.places[state]] = mass;
        }
        population
    }
}

/// The new rules, spread over the old grid.
struct Tightening<'a> {
    budget: &'a Budget,
    rules: ByStatus<Rule>,
    /// Whether each state is within the new limit.
    allowed: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Move {
    next: usize,
    works: bool,
    worth: f64,
}

impl<'a> Tightening<'a> {
    /// Retirees never borrow, so their old rule stands.
    fn new(before: &'a Equilibrium, after: &Equilibrium) -> Self {
        let places = after.budget.grid.within(&before.budget.grid);
        let mut rules = before.rules().clone();
        let mut allowed = vec![false; before.budget.grid.states().len()];
        for (state, &place) in places.iter().enumerate() {
            allowed[place] = true;
            for status in Status::WORKERS {
                let new = &after.rules()[status];
                let chosen =
                    Move { next: places[new.next(state)], works: new.works[state], worth: new.value[state] };
                chosen.write(&mut rules[status], place);
            }
        }
        Self { budget: &before.budget, rules, allowed }
    }

    /// Debt above the limit can only fall, so each state is solved from those with less debt.
    fn settle_old_loans(&mut self, old_loans: OldLoans) {
        let (budget, utility) = (self.budget, Utility::new(&self.budget.economy));
        let lifestyles = Status::WORKERS.map(|status| utility.lifestyles(budget, status));
        let complying = Status::WORKERS.map(|status| self.comply(status, &lifestyles[status as usize]));
        for state in budget.grid.states().rev() {
            if self.allowed[state] {
                continue;
            }
            let mut moves = complying.each_ref().map(|choices| Move {
                next: choices.next[state] as usize,
                works: choices.works[state],
                worth: choices.to_beat[state],
            });
            if old_loans == OldLoans::Kept {
                let holds = Status::WORKERS.map(|status| {
                    self.pay_down_or_hold(
                        status,
                        state,
                        &lifestyles[status as usize],
                        &mut moves[status as usize],
                    )
                });
                moves = self.hold_or_move(state, holds, moves);
            }
            for (status, chosen) in Status::WORKERS.into_iter().zip(moves) {
                chosen.write(&mut self.rules[status], state);
            }
        }
    }

    /// The best move from each state to one within the limit. Selling always makes one affordable.
    fn comply(&self, status: Status, lifestyles: &[Lifestyle]) -> Choices {
        let worth = |state| if self.allowed[state] { self.future(status, state) } else { f64::NEG_INFINITY };
        let future: Vec<f64> = self.budget.grid.states().map(worth).collect();
        let mut choices = Choices::none(&self.budget.grid);
        choices.improve(self.budget, status, lifestyles, &future, &mut Envelope::new(LEAST_CONSUMPTION));
        choices
    }

    /// Raises `best` to the best move that repays some debt and stays above the limit. Returns the best way
    /// to hold the debt where it is, worth that period's utility alone.
    fn pay_down_or_hold(
        &self,
        status: Status,
        state: usize,
        lifestyles: &[Lifestyle],
        best: &mut Move,
    ) -> Option<Move> {
        let mut hold: Option<Move> = None;
        for lifestyle in lifestyles.iter().filter(|lifestyle| lifestyle.block.states.contains(&state)) {
            let works = lifestyle.works;
            for next in (state..).take_while(|&next| !self.allowed[next]) {
                let Some(utility) = lifestyle.utility(self.budget.consumption(status, state, next, works))
                else {
                    break;
                };
                if next > state {
                    *best = best.or_better(Move { next, works, worth: utility + self.future(status, next) });
                } else {
                    let held = Move { next, works, worth: utility };
                    hold = Some(hold.map_or(held, |other| other.or_better(held)));
                }
            }
        }
        hold
    }

    /// Holding at one wage is worth what the household would do at the other, so the two are decided
    /// together. One of the four combinations is best at both wages.
    fn hold_or_move(&self, state: usize, holds: [Option<Move>; 2], moves: [Move; 2]) -> [Move; 2] {
        let (weights, retired) = (discounted_chances(self.budget), self.rules[Retired].value[state]);
        // An option at one wage, with the weight in its value of this state's value at each status.
        let options = |status: Status| {
            let held = holds[status as usize].map(|held| (held, weights[status]));
            held.into_iter().chain([(moves[status as usize], [0.0; 3])])
        };
        let mut best = moves;
        for (high, from_high) in options(HighWage) {
            for (low, from_low) in options(LowWage) {
                let known =
                    [high.worth + from_high[Retired] * retired, low.worth + from_low[Retired] * retired];
                let own = [1.0 - from_high[HighWage], 1.0 - from_low[LowWage]];
                let determinant = own[0] * own[1] - from_high[LowWage] * from_low[HighWage];
                let high =
                    Move { worth: (own[1] * known[0] + from_high[LowWage] * known[1]) / determinant, ..high };
                let low =
                    Move { worth: (own[0] * known[1] + from_low[HighWage] * known[0]) / determinant, ..low };
                if high.worth + low.worth > best[0].worth + best[1].worth {
                    best = [high, low];
                }
            }
        }
        best
    }

    /// The discounted worth of moving to a state that is already solved.
    fn future(&self, status: Status, next: usize) -> f64 {
        let weights = discounted_chances(self.budget)[status];
        weights.iter().zip(&self.rules).map(|(weight, rule)| weight * rule.value[next]).sum()
    }
}

impl Move {
    fn or_better(self, other: Self) -> Self {
        if other.worth > self.worth { other } else { self }
    }

    fn write(self, rule: &mut Rule, state: usize) {
        rule.next[state] = self.next as u32;
        rule.works[state] = self.works;
        rule.value[state] = self.worth;
    }
}
