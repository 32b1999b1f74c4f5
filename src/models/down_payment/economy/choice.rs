//! One step of Bellman's equation: the best choice in every state, given what each state is worth next.
//!
//! With z = 1 − ψ, a period's utility is (the paper's equations 30 to 33)
//!
//! ```text
//! owner      [c^(α − αₖ) k′^αₖ (τ − n)^(1 − α)]^z / z
//! renter     [R c^α (τ − n)^(1 − α)]^z / z        R = (1 − b)^(α − αₖ) (b / γ)^αₖ,  b = αₖ / α
//! retiree    δ c^(α z) / z
//! ```
//!
//! Once the house and the work are fixed, that is a multiple of a power of c, so one upper envelope gives
//! the best saving from every state. Value is not concave, and the saving rule is not monotone across
//! houses or work, so each such lifestyle is searched apart.

use libm::pow;

use super::budget::LEAST_CONSUMPTION;
use super::grid::Block;
use super::{Budget, Economy, Grid, Status};
use crate::numerics::discrete::{Descent, Envelope, Isoelastic};

/// A house to live in and whether to work.
pub(super) struct Lifestyle<'a> {
    pub block: &'a Block,
    pub works: bool,
    curve: &'a Isoelastic,
    scale: f64,
}

/// How utility bends with consumption.
pub(super) struct Utility {
    owning: Isoelastic,
    renting: Isoelastic,
}

/// The best choices found so far for one status, by state.
pub(super) struct Choices {
    pub next: Vec<u32>,
    pub works: Vec<bool>,
    /// In the period of the choice; −∞ where there is no choice yet.
    pub utility: Vec<f64>,
    /// What a choice must be worth to replace this one.
    pub to_beat: Vec<f64>,
}

impl Lifestyle<'_> {
    pub fn utility(&self, consumption: f64) -> Option<f64> {
        (consumption > LEAST_CONSUMPTION).then(|| self.scale * self.curve.at(consumption))
    }
}

impl Utility {
    pub fn new(economy: &Economy) -> Self {
        let tastes = economy.preferences;
        let on_goods = (tastes.consumption_weight - tastes.housing_weight) * (1.0 - tastes.risk_aversion);
        Self { owning: Isoelastic::new(on_goods), renting: Isoelastic::new(tastes.homogeneity()) }
    }

    /// Those open to a status. Retirees must sell, and cannot work.
    pub fn lifestyles<'a>(&'a self, budget: &'a Budget, status: Status) -> Vec<Lifestyle<'a>> {
        let Economy { preferences: tastes, housing, careers, .. } = &budget.economy;
        let (alpha, alpha_k, z) =
            (tastes.consumption_weight, tastes.housing_weight, 1.0 - tastes.risk_aversion);
        if status == Status::Retired {
            let scale = tastes.retirement_weight / -z;
            return vec![Lifestyle {
                block: &budget.grid.blocks[0],
                works: false,
                curve: &self.renting,
                scale,
            }];
        }
        let b = alpha_k / alpha;
        let rented = pow(1.0 - b, alpha - alpha_k) * pow(b / housing.rent, alpha_k);
        let mut lifestyles = vec![];
        for block in &budget.grid.blocks {
            let owns = block.house > 0.0;
            let (curve, shelter) =
                if owns { (&self.owning, pow(block.house, alpha_k)) } else { (&self.renting, rented) };
            let may_work = !owns || status == Status::HighWage || careers.low_wage_owners_work;
            for works in [false, true].into_iter().filter(|&works| may_work || !works) {
                let leisure = pow(tastes.time - f64::from(works), 1.0 - alpha);
                lifestyles.push(Lifestyle { block, works, curve, scale: pow(shelter * leisure, z) / -z });
            }
        }
        lifestyles
    }
}

impl Choices {
    pub fn none(grid: &Grid) -> Self {
        let count = grid.states().len();
        let worthless = vec![f64::NEG_INFINITY; count];
        Self {
            next: vec![0; count],
            works: vec![false; count],
            utility: worthless.clone(),
            to_beat: worthless,
        }
    }

    /// Replaces each choice by the best one, where that is worth more than `to_beat`, and says whether any
    /// was. `future` is the discounted worth of moving to each state: −∞ for one that is barred.
    pub fn improve(
        &mut self,
        budget: &Budget,
        status: Status,
        lifestyles: &[Lifestyle],
        future: &[f64],
        envelope: &mut Envelope,
    ) -> bool {
        let mut improved = false;
        for lifestyle in lifestyles {
            let Block { house, states } = lifestyle.block;
            let (costs, rewards) = (&budget.saving_cost[states.clone()], &future[states.clone()]);
            let savings = envelope.build(lifestyle.curve, lifestyle.scale, costs, rewards);
            for from in &budget.grid.blocks {
                let income = budget.net_income(status, lifestyle.works, from.house, *house);
                let (poorest, end) = (from.states.start, from.states.end);
                // A transfer can leave the poorest with more cash than their neighbours, so they go apart.
                let topped_up = income + budget.transfer(status, poorest);
                let assets = &budget.grid.assets;
                improved |=
                    self.offer(lifestyle, savings.fork(), poorest, &assets[poorest..=poorest], topped_up);
                improved |=
                    self.offer(lifestyle, savings.fork(), poorest + 1, &assets[poorest + 1..end], income);
            }
        }
        improved
    }

    /// Offers a lifestyle to the states from `first` on, which have these assets and the same income.
    fn offer(
        &mut self,
        lifestyle: &Lifestyle,
        mut savings: Descent,
        first: usize,
        assets: &[f64],
        income: f64,
    ) -> bool {
        let mut improved = false;
        // Less cash is never worth more, so each result bounds those below it, and most need no search.
        let mut bound = f64::INFINITY;
        for (offset, (assets, to_beat)) in assets.iter().zip(&mut self.to_beat[first..]).enumerate().rev() {
            if bound <= *to_beat {
                continue;
            }
            let Some(best) = savings.best(assets + income) else { break };
            bound = best.total;
            if best.total > *to_beat {
                *to_beat = best.total;
                self.next[first + offset] = (lifestyle.block.states.start + best.index) as u32;
                self.works[first + offset] = lifestyle.works;
                self.utility[first + offset] = best.payoff;
                improved = true;
            }
        }
        improved
    }
}
