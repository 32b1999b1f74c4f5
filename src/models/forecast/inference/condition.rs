//! Conditional forecasts, after Waggoner and Zha (1999).
//!
//! A path is linear in its shocks e. With R the effect of the shocks that are free to move on the pinned
//! values, the smallest change that meets every pin is
//!
//! ```text
//! e += R' inv(R R') (pins - path)
//! ```
//!
//! If e was standard normal, the new path is a draw from the forecast given the pins.

use super::Draw;
use super::lanes::{Lanes, Matrix, add_scaled, dot};
use super::paths::Trail;

/// The largest miss, relative to the size of the move or to 1, with which a pin counts as met.
const TOLERANCE: f64 = 1e-6;

/// A place in a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pinned {
    pub quarter: usize,
    pub variable: usize,
}

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("the free shocks cannot move variable {} in quarter {} apart from the other pins", .0.variable, .0.quarter)]
pub struct Unreachable(pub Pinned);

/// Meets one pattern of pins in draw after draw.
pub struct Conditioner {
    /// Ascending, with quarters counted from `first`.
    pins: Vec<Pinned>,
    first: usize,
    misses: Vec<Lanes>,
    trail: Trail,
    shocks: Matrix,
    /// `None` when every free shock has a pin on its own variable, up to the last pinned quarter. R is
    /// then square and triangular, and the shocks can be found one by one as the path is run.
    projection: Option<Projection>,
}

impl Conditioner {
    /// `pins` must ascend, within `first..horizon`. The shocks of the `free` variables may move from
    /// quarter `first` on. `like` gives the model's size.
    pub fn new(like: &Draw, pins: &[Pinned], free: &[usize], first: usize, horizon: usize) -> Self {
        let pins: Vec<Pinned> =
            pins.iter().map(|&pin| Pinned { quarter: pin.quarter - first, ..pin }).collect();
        let reach = pins.last().map_or(0, |pin| pin.quarter + 1);
        let square =
            (0..reach).flat_map(|quarter| free.iter().map(move |&variable| Pinned { quarter, variable }));
        Self {
            projection: (!square.eq(pins.iter().copied())).then(|| Projection::new(like, &pins, free, reach)),
            misses: vec![Lanes::ZERO; pins.len()],
            trail: Trail::new(like, horizon - first),
            shocks: Matrix::zeros(horizon - first, like.variables()),
            pins,
            first,
        }
    }

    /// Moves `path` through `targets`, one for each pin.
    pub fn meet(&mut self, draw: &Draw, targets: &[Lanes], path: &mut Matrix) -> Result<(), Unreachable> {
        self.meet_again(draw, false, targets, path)
    }

    /// With `is_same_draw` as in the last call, most of the work is done already.
    pub(crate) fn meet_again(
        &mut self,
        draw: &Draw,
        is_same_draw: bool,
        targets: &[Lanes],
        path: &mut Matrix,
    ) -> Result<(), Unreachable> {
        let first = self.first;
        let unreachable = |pin: Pinned| Unreachable(Pinned { quarter: first + pin.quarter, ..pin });
        for ((miss, pin), &target) in self.misses.iter_mut().zip(&self.pins).zip(targets) {
            *miss = target - path[first + pin.quarter][pin.variable];
        }
        match &mut self.projection {
            Some(projection) => {
                if !is_same_draw {
                    projection.factor(draw, &self.pins).map_err(unreachable)?;
                }
                projection.solve(&self.pins, &self.misses, &mut self.shocks);
                self.trail.add_effect(draw, &self.shocks, path, first);
            }
            None => self.meet_in_turn(draw, path),
        }
        for ((miss, &pin), &target) in self.misses.iter().zip(&self.pins).zip(targets) {
            let reached = &mut path[first + pin.quarter][pin.variable];
            if !(*reached - target).abs().simd_le((miss.abs() + 1.0) * TOLERANCE).all() {
                return Err(unreachable(pin));
            }
            *reached = target;
        }
        Ok(())
    }

    /// What the last [`meet`](Self::meet) added to the shocks, from quarter `first` on.
    pub fn added_shocks(&self) -> &Matrix {
        &self.shocks
    }

    fn meet_in_turn(&mut self, draw: &Draw, path: &mut Matrix) {
        let mut pins = self.pins.iter().zip(&self.misses).peekable();
        for quarter in 0..self.shocks.rows() {
            let (changes, shocks) = (self.trail.advance(draw, quarter), &mut self.shocks[quarter]);
            for (variable, change) in changes.iter_mut().enumerate() {
                *change += dot(&draw.impact[variable][..variable], shocks);
                if let Some((_, &miss)) = pins.next_if(|(pin, _)| **pin == Pinned { quarter, variable }) {
                    shocks[variable] = (miss - *change) / draw.impact[variable][variable];
                    *change = miss;
                }
            }
            add_scaled(&mut path[self.first + quarter], Lanes::ONE, changes);
        }
    }
}

struct Projection {
    free: Vec<usize>,
    /// How many quarters' responses each variable needs: up to its last pin.
    reaches: Vec<usize>,
    /// For each pin, the one on the same variable a quarter earlier.
    earlier: Vec<Option<usize>>,
    /// One variable's row of each moving-average matrix, in order.
    moving_average: Vec<Lanes>,
    /// A row for each variable: its responses to the free shocks, longest lag first. A row of R is a tail.
    responses: Matrix,
    gram: Matrix,
    weights: Vec<Lanes>,
    moves: Vec<Lanes>,
}

impl Projection {
    fn new(like: &Draw, pins: &[Pinned], free: &[usize], reach: usize) -> Self {
        let k = like.variables();
        let reach_of = |i| pins.iter().rfind(|pin| pin.variable == i).map_or(0, |pin| pin.quarter + 1);
        let before =
            |pin: &Pinned| pins.binary_search(&Pinned { quarter: pin.quarter.checked_sub(1)?, ..*pin }).ok();
        Self {
            free: free.to_vec(),
            reaches: (0..k).map(reach_of).collect(),
            earlier: pins.iter().map(before).collect(),
            moving_average: vec![Lanes::ZERO; reach * k],
            responses: Matrix::zeros(k, reach * free.len()),
            gram: Matrix::zeros(pins.len(), pins.len()),
            weights: vec![Lanes::ZERO; pins.len()],
            moves: vec![Lanes::ZERO; reach * free.len()],
        }
    }

    fn factor(&mut self, draw: &Draw, pins: &[Pinned]) -> Result<(), Pinned> {
        (0..self.reaches.len()).for_each(|variable| self.respond(draw, variable));
        let (f, width) = (self.free.len(), self.moves.len());
        let row = |pin: Pinned| &self.responses[pin.variable][width - (pin.quarter + 1) * f..];
        for (a, &late) in pins.iter().enumerate() {
            for (b, &early) in pins[..=a].iter().enumerate() {
                // Two pins covary as they did a quarter earlier, but for the first quarter's shocks.
                self.gram[a][b] = match (self.earlier[a], self.earlier[b]) {
                    (Some(a), Some(b)) => self.gram[a][b] + dot(&row(late)[..f], row(early)),
                    _ => dot(row(late), row(early)),
                };
            }
        }
        self.gram.factor().map_err(|singular| pins[singular.row])
    }

    fn solve(&mut self, pins: &[Pinned], misses: &[Lanes], shocks: &mut Matrix) {
        let (f, width) = (self.free.len(), self.moves.len());
        let row = |pin: Pinned| &self.responses[pin.variable][width - (pin.quarter + 1) * f..];
        self.weights.copy_from_slice(misses);
        self.gram.solve_lower(&mut self.weights);
        self.gram.solve_upper(&mut self.weights);
        self.moves.fill(Lanes::ZERO);
        pins.iter()
            .zip(&self.weights)
            .for_each(|(&pin, &weight)| add_scaled(&mut self.moves, weight, row(pin)));
        for (quarter, moves) in self.moves.chunks_exact(f).enumerate() {
            self.free.iter().zip(moves).for_each(|(&shock, &size)| shocks[quarter][shock] = size);
        }
    }

    /// Uses Phi(h) = sum over p of Phi(h-p) C_p, which gives one row of Phi without the others.
    fn respond(&mut self, draw: &Draw, variable: usize) {
        let (k, reach) = (draw.variables(), self.reaches[variable]);
        let moving_average = &mut self.moving_average[..reach * k];
        moving_average.fill(Lanes::ZERO);
        for (lag, responses) in
            self.responses[variable].rchunks_exact_mut(self.free.len().max(1)).take(reach).enumerate()
        {
            let (now, later) = moving_average[lag * k..].split_at_mut(k);
            if lag == 0 {
                now[variable] = Lanes::ONE;
            }
            draw.coefficients.add_weighted_rows(now, later);
            for (response, &shock) in responses.iter_mut().zip(&self.free) {
                *response = (shock..k).fold(Lanes::ZERO, |sum, i| sum + now[i] * draw.impact[i][shock]);
            }
        }
    }
}
