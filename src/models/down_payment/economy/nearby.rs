//! A cheap step of improvement, which tries only one step more of saving and one less.
//!
//! Late in policy iteration, a change of choice in one state leads to a change in its neighbour, and so on for
//! dozens of rounds. Nearly all of those changes are of one step. The utility of the two steps depends on the
//! choice alone, so it is kept, and a round costs two additions a state.

use super::choice::{Choices, Lifestyle};
use super::{Budget, Status};

/// In one round. A choice that has further to go gets there sooner by a full pass.
const MOST_STEPS: usize = 2;

/// For one status, by state.
pub(super) struct Nearby {
    options: Vec<Options>,
}

#[derive(Clone, Copy)]
struct Options {
    /// The choice that they lie beside.
    next: u32,
    works: bool,
    /// Of saving a step less and a step more; −∞ where that is not possible.
    utility: [f64; 2],
}

impl Nearby {
    pub fn new(states: usize) -> Self {
        Self { options: vec![Options { next: u32::MAX, works: false, utility: [0.0; 2] }; states] }
    }

    /// Moves each choice by a step or two while that multiplies its worth, which is negative, by less than `bar`. Says
    /// whether any moved. `future` is the discounted worth of moving to each state.
    pub fn improve(
        &mut self,
        choices: &mut Choices,
        (budget, status, lifestyles): (&Budget, Status, &[Lifestyle]),
        future: &[f64],
        bar: f64,
    ) -> bool {
        let (mut improved, last) = (false, future.len() - 1);
        let chosen = choices.next.iter_mut().zip(&choices.works).zip(&mut choices.utility);
        for (state, (options, ((next, &works), utility))) in self.options.iter_mut().zip(chosen).enumerate() {
            for _ in 0..MOST_STEPS {
                let at = *next as usize;
                if (options.next, options.works) != (*next, works) {
                    let lifestyle =
                        lifestyles.iter().find(|it| it.works == works && it.block.states.contains(&at));
                    let utility = [at.wrapping_sub(1), at + 1].map(|to| {
                        let lifestyle = lifestyle.filter(|it| it.block.states.contains(&to))?;
                        lifestyle.utility(budget.consumption(status, state, to, works))
                    });
                    *options = Options {
                        next: *next,
                        works,
                        utility: utility.map(|it| it.unwrap_or(f64::NEG_INFINITY)),
                    };
                }
                let [less, more] = options.utility;
                let to_beat = (*utility + future[at]) * bar;
                (*next, *utility) = if more + future[last.min(at + 1)] > to_beat {
                    (*next + 1, more)
                } else if less + future[at.saturating_sub(1)] > to_beat {
                    (*next - 1, less)
                } else {
                    break;
                };
                improved = true;
            }
        }
        improved
    }
}
