//! The states of a household apart from its status: a house, or none, and real financial wealth.
//!
//! For each house, wealth runs in equal steps from the deepest debt allowed up to a common ceiling. The
//! states are numbered house by house, renters first, with wealth ascending.

use std::ops::Range;

use super::{Economy, Error, Status};
use crate::numerics::interpolation::linear;

/// Over all three statuses. The paper has 16,002.
pub const MOST_STATES: usize = 600_000;
/// Keeps a bound that is a whole number of steps from being lost to rounding.
const SLACK: f64 = 1e-9;

/// The states of those who own the same house.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    /// Zero for renters.
    pub house: f64,
    /// Their numbers.
    pub states: Range<usize>,
}

/// Every house with every amount of financial wealth.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    /// Renters first, and then the houses by price.
    pub blocks: Vec<Block>,
    /// Financial wealth in each state; negative for debt.
    pub assets: Vec<f64>,
    /// The house in each state.
    pub house: Vec<f64>,
}

impl Grid {
    /// The state of a renter with no savings, in which every household starts.
    pub const PENNILESS: usize = 0;

    /// Checks the parameters and the size.
    pub fn new(economy: &Economy) -> Result<Self, Error> {
        economy.check()?;
        let step = economy.spacing.step;
        let top = (economy.spacing.ceiling / step + SLACK).floor();
        // Debt stays strictly below the resale value, or a new retiree would have nothing to eat.
        let depth = |house: f64| {
            let covered = (economy.housing.resale * house / step - SLACK).ceil() - 1.0;
            (economy.ltv * house / step + SLACK).floor().min(covered).max(0.0)
        };
        let houses = || [0.0].iter().chain(&economy.houses).copied();
        let states = Status::ALL.len() as f64 * houses().map(|house| depth(house) + top + 1.0).sum::<f64>();
        if states > MOST_STATES as f64 {
            return Err(Error::TooLarge { states, limit: MOST_STATES });
        }

        let mut grid = Self { blocks: vec![], assets: vec![], house: vec![] };
        for house in houses() {
            let start = grid.assets.len();
            grid.assets.extend((-depth(house) as i32..=top as i32).map(|steps| f64::from(steps) * step));
            grid.house.resize(grid.assets.len(), house);
            grid.blocks.push(Block { house, states: start..grid.assets.len() });
        }
        Ok(grid)
    }

    /// The numbers of all states.
    pub fn states(&self) -> Range<usize> {
        0..self.assets.len()
    }

    /// Those without a house.
    pub fn renters(&self) -> Range<usize> {
        self.blocks[0].states.clone()
    }

    /// Whether a state has the most wealth that the grid allows.
    pub fn is_at_ceiling(&self, state: usize) -> bool {
        self.assets.last() == Some(&self.assets[state])
    }

    /// Values on another grid with the same houses, read at these states.
    pub(super) fn read(&self, other: &Self, values: &[f64]) -> Vec<f64> {
        let blocks = self.blocks.iter().zip(&other.blocks);
        let read = blocks.flat_map(|(own, its)| {
            let (nodes, values) = (&other.assets[its.states.clone()], &values[its.states.clone()]);
            self.assets[own.states.clone()].iter().map(move |&assets| linear(nodes, values, assets))
        });
        read.collect()
    }

    /// The number of each of these states in a grid that differs only by allowing as much debt or more.
    pub(super) fn within(&self, wider: &Self) -> Vec<usize> {
        let blocks = self.blocks.iter().zip(&wider.blocks);
        blocks.flat_map(|(own, wide)| wide.states.end - own.states.len()..wide.states.end).collect()
    }
}
