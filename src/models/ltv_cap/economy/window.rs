//! Excess demand for a search, worked out only over the quarters that have yet to clear.
//!
//! The late quarters are nearly linear, and clear within a step or two. Their prices are then left alone, so
//! their plans stand and need not be made again. This only steers the search: before it may end, the
//! distribution is followed through every quarter, and the true residuals decide.

use super::markets::{Markets, Plans};
use super::totals::Totals;
use crate::numerics::roots::largest;

/// The window reaches this many quarters past the last that has not cleared.
const MARGIN: usize = 8;

/// How closely markets are to clear.
#[derive(Clone, Copy)]
pub struct Clearing {
    /// For the largest residual.
    pub tolerance: f64,
    /// A quarter with no larger residual may be left alone.
    pub settled: f64,
    /// Whether the whole path is wanted, and not only prices from which to start a finer search.
    pub is_final: bool,
}

pub struct Window<'a> {
    markets: &'a Markets<'a>,
    clearing: Clearing,
    /// How many quarters, from the first, the next evaluation covers.
    open: usize,
    /// The unknowns that the search last asked for, and those that the plans were made for.
    asked: Vec<f64>,
    used: Vec<f64>,
    pub plans: Plans,
    /// Under those plans, once a final search may end.
    pub path: Vec<Totals>,
}

impl<'a> Window<'a> {
    pub fn new(markets: &'a Markets<'a>, clearing: Clearing, start: &[f64]) -> Self {
        let (asked, used) = (start.to_vec(), start.to_vec());
        Self { markets, clearing, open: markets.quarters, asked, used, plans: Plans::default(), path: vec![] }
    }

    /// `None` if the prices are not feasible.
    pub fn excess_demand(&mut self, asked: &[f64]) -> Option<Vec<f64>> {
        let (markets, count, used) = (self.markets, self.markets.count(), self.moved_towards(asked));
        let mut residuals = markets.excess_demand(&used, self.open, &mut self.plans)?;
        (self.asked, self.used) = (asked.to_vec(), used);
        if self.clearing.is_final && largest(&residuals) <= self.clearing.tolerance {
            self.path = markets.totals(&self.plans);
            residuals = self.path.iter().flat_map(|now| markets.excess([now.housing, now.bonds])).collect();
        }
        let uncleared = residuals
            .iter()
            .rposition(|residual| residual.abs() > self.clearing.settled)
            .map_or(0, |at| at / count + 1);
        // A miss in the last quarter covered may go on beyond it.
        let is_cut_short = count * uncleared == residuals.len();
        self.open = if is_cut_short { markets.quarters } else { markets.quarters.min(uncleared + MARGIN) };
        residuals.resize(asked.len(), 0.0);
        Some(residuals)
    }

    /// The search's step, within the window. Housing demand turns on the change of price from one quarter to
    /// the next, so all prices give up the step of the first one that stays, and no cliff is left at the edge.
    fn moved_towards(&self, asked: &[f64]) -> Vec<f64> {
        let (count, mut used) = (self.markets.count(), self.used.clone());
        let edge = count * self.open;
        let left_out = asked.get(edge).map_or(0.0, |price| price - self.asked[edge]);
        for (at, unknown) in used[..edge].iter_mut().enumerate() {
            *unknown += asked[at] - self.asked[at] - if at % count == 0 { left_out } else { 0.0 };
        }
        used
    }
}
