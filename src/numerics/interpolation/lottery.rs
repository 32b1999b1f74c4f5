//! Moving mass onto a grid, and reading values back from where it went.

use wide::f64x2;

use super::{is_inside, walk};

/// Where each node of a grid sends its mass. Arrays hold one or more rows, each as long as the grid,
/// and mass stays in its row. A target beyond the grid goes wholly to the nearest end.
pub struct Lottery<'a> {
    nodes: &'a [f64],
    spans: Vec<Span>,
    cells: Vec<u32>,
    /// The share that goes to the upper node of the cell.
    weights: Vec<f64>,
    /// What each cell gives its lower and its upper node. Adding straight into the nodes would make
    /// every addition wait for the one before.
    received: Vec<f64x2>,
}

/// The lower node of a cell, and one over its width.
type Span = [f64; 2];

/// The weight of `x` in its cell. `cell` holds a guess, and is corrected.
#[inline(always)]
fn place(nodes: &[f64], spans: &[Span], x: f64, cell: &mut u32) -> f64 {
    let [low, inverse_width] = spans[walk(nodes, x, cell)];
    ((x - low) * inverse_width).clamp(0.0, 1.0)
}

/// The same for two points, with one branch where both guesses are right.
#[inline(always)]
fn place_pair(nodes: &[f64], spans: &[Span], x: [f64; 2], cells: &mut [u32; 2]) -> [f64; 2] {
    let [first, second] = cells.map(|cell| f64x2::from_array(spans[cell as usize]));
    let weights = (f64x2::from_array(x) - first.interleave_low(second)) * first.interleave_high(second);
    if is_inside(weights) {
        weights.to_array()
    } else {
        [place(nodes, spans, x[0], &mut cells[0]), place(nodes, spans, x[1], &mut cells[1])]
    }
}

#[inline(always)]
fn split(mass: f64, weight: f64) -> f64x2 {
    f64x2::from_array([mass - mass * weight, mass * weight])
}

#[inline(always)]
fn send_pair(received: &mut [f64x2], cells: [u32; 2], weights: [f64; 2], mass: [f64; 2]) {
    let upper = f64x2::from_array(mass) * f64x2::from_array(weights);
    let lower = f64x2::from_array(mass) - upper;
    received[cells[0] as usize] += lower.interleave_low(upper);
    received[cells[1] as usize] += lower.interleave_high(upper);
}

/// Hands what the cells received to their nodes, and empties them.
fn deliver(received: &mut [f64x2], moved: &mut [f64]) {
    let mut from_below = 0.0;
    for (moved, cell) in moved.iter_mut().zip(received.iter_mut()) {
        let [lower, upper] = std::mem::take(cell).to_array();
        (*moved, from_below) = (from_below + lower, upper);
    }
    moved[received.len()] = from_below;
}

impl<'a> Lottery<'a> {
    pub fn new(nodes: &'a [f64], targets: &[f64]) -> Self {
        let span = |cell: &[f64]| [cell[0], 1.0 / (cell[1] - cell[0])];
        let mut lottery = Self {
            nodes,
            spans: nodes.windows(2).map(span).collect(),
            cells: targets.iter().scan(0, |cell, &x| Some(walk(nodes, x, cell) as u32)).collect(),
            weights: vec![0.0; targets.len()],
            received: vec![f64x2::ZERO; nodes.len() - 1],
        };
        lottery.aim(targets);
        lottery
    }

    /// Changes the targets. Quick when they are near the last ones.
    pub fn aim(&mut self, targets: &[f64]) {
        let (nodes, spans) = (self.nodes, &self.spans[..]);
        let ((cells, last_cell), (weights, last_weight)) =
            (self.cells.as_chunks_mut::<2>(), self.weights.as_chunks_mut::<2>());
        let (targets, last) = targets.as_chunks::<2>();
        for ((cells, weights), &x) in cells.iter_mut().zip(weights).zip(targets) {
            *weights = place_pair(nodes, spans, x, cells);
        }
        if let ([cell], [weight], [x]) = (last_cell, last_weight, last) {
            *weight = place(nodes, spans, *x, cell);
        }
    }

    /// The two nodes to which a point goes, each with its share.
    pub fn shares(&self, point: usize) -> [(usize, f64); 2] {
        let (cell, weight) = (self.cells[point] as usize, self.weights[point]);
        [(cell, 1.0 - weight), (cell + 1, weight)]
    }

    /// The mass at each node after the move.
    pub fn scatter(&mut self, mass: &[f64], moved: &mut [f64]) {
        let (n, received) = (self.nodes.len(), &mut self.received[..]);
        let rows = self.cells.chunks_exact(n).zip(self.weights.chunks_exact(n)).zip(mass.chunks_exact(n));
        for (((cells, weights), mass), moved) in rows.zip(moved.chunks_exact_mut(n)) {
            let pairs = cells.as_chunks::<2>().0.iter().zip(weights.as_chunks::<2>().0);
            for ((&cells, &weights), &mass) in pairs.zip(mass.as_chunks::<2>().0) {
                send_pair(received, cells, weights, mass);
            }
            if n % 2 == 1 {
                received[cells[n - 1] as usize] += split(mass[n - 1], weights[n - 1]);
            }
            deliver(received, moved);
        }
    }

    /// [`aim`](Self::aim) and [`scatter`](Self::scatter) in one pass.
    pub fn scatter_towards(&mut self, targets: &[f64], mass: &[f64], moved: &mut [f64]) {
        let (n, spans) = (self.nodes.len(), &self.spans[..]);
        let received = &mut self.received[..spans.len()];
        for (row, moved) in moved.chunks_exact_mut(n).enumerate() {
            let (cells, weights) = (&mut self.cells[row * n..][..n], &mut self.weights[row * n..][..n]);
            let (targets, mass) = (&targets[row * n..][..n], &mass[row * n..][..n]);
            let pairs = cells.as_chunks_mut::<2>().0.iter_mut().zip(weights.as_chunks_mut::<2>().0);
            for ((cells, weights), (&x, &mass)) in
                pairs.zip(targets.as_chunks::<2>().0.iter().zip(mass.as_chunks::<2>().0))
            {
                *weights = place_pair(self.nodes, spans, x, cells);
                send_pair(received, *cells, *weights, mass);
            }
            if n % 2 == 1 {
                weights[n - 1] = place(self.nodes, spans, targets[n - 1], &mut cells[n - 1]);
                received[cells[n - 1] as usize] += split(mass[n - 1], weights[n - 1]);
            }
            deliver(received, moved);
        }
    }

    /// The values interpolated at each target.
    pub fn gather(&self, values: &[f64], found: &mut [f64]) {
        let n = self.nodes.len();
        let rows = self.cells.chunks_exact(n).zip(self.weights.chunks_exact(n)).zip(values.chunks_exact(n));
        for (((cells, weights), values), found) in rows.zip(found.chunks_exact_mut(n)) {
            for ((&cell, weight), found) in cells.iter().zip(weights).zip(found) {
                let (lower, upper) = (values[cell as usize], values[cell as usize + 1]);
                *found = lower + weight * (upper - lower);
            }
        }
    }
}
