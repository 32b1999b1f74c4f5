//! Where the decision rules change: the figures of the paper's section 4.1.

use super::Equilibrium;
use super::Status::{self, HighWage, LowWage};

/// Amounts of financial wealth at the start of a period, unless said otherwise. Each is `None` when no
/// household behaves so. They are read off the whole grid, except those said to be reached.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Thresholds {
    /// The least with which a high-wage renter buys.
    pub buy: Option<f64>,
    /// The most that a high-wage renter reaches before buying.
    pub buy_reached: Option<f64>,
    /// The least with which a low-wage renter buys.
    pub low_wage_buy: Option<f64>,
    /// The range in which a low-wage owner sells or moves to a smaller house.
    pub sell_from: Option<f64>,
    /// The top of that range.
    pub sell_up_to: Option<f64>,
    /// The least net worth, house included, at which a high earner stops working.
    pub stop_work: Option<f64>,
    /// The most with which a low-wage renter works.
    pub low_wage_renter_works_up_to: Option<f64>,
    /// The range in which a low-wage owner works.
    pub low_wage_owner_works_from: Option<f64>,
    /// The top of that range.
    pub low_wage_owner_works_up_to: Option<f64>,
    /// The most net worth that anyone reaches.
    pub richest: Option<f64>,
}

impl Thresholds {
    /// Reads them off the rules.
    pub fn of(equilibrium: &Equilibrium) -> Self {
        let (grid, rules, population) =
            (&equilibrium.budget.grid, equilibrium.rules(), &equilibrium.population);
        let growth = |status: Status, state| grid.house[rules[status].next(state)] - grid.house[state];
        let assets = |state: usize| grid.assets[state];
        let net_worth = |state: usize| grid.assets[state] + grid.house[state];

        let buyers = |status| grid.renters().filter(move |&state| growth(status, state) > 0.0);
        let reached = buyers(HighWage).filter(|&state| population.mass[HighWage][state] > 0.0);
        let sellers = grid.states().filter(|&state| growth(LowWage, state) < 0.0).map(assets);
        let idle = grid.states().filter(|&state| !rules[HighWage].works[state]);
        let works = |&state: &usize| rules[LowWage].works[state];
        let working_owners = (grid.renters().end..grid.states().end).filter(works).map(assets);
        Self {
            buy: buyers(HighWage).map(assets).reduce(f64::min),
            buy_reached: reached.map(assets).reduce(f64::max),
            low_wage_buy: buyers(LowWage).map(assets).reduce(f64::min),
            sell_from: sellers.clone().reduce(f64::min),
            sell_up_to: sellers.reduce(f64::max),
            stop_work: idle.map(net_worth).reduce(f64::min),
            low_wage_renter_works_up_to: grid.renters().filter(works).map(assets).reduce(f64::max),
            low_wage_owner_works_from: working_owners.clone().reduce(f64::min),
            low_wage_owner_works_up_to: working_owners.reduce(f64::max),
            richest: population.occupied().map(|(_, state, _)| net_worth(state)).reduce(f64::max),
        }
    }
}
