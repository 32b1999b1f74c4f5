//! Interpolation on a grid, and its transpose: moving mass onto a grid.
//!
//! A point x in the cell from x_j to x_j+1 has the weight w = (x - x_j) / (x_j+1 - x_j). Interpolation
//! reads (1 - w) v_j + w v_j+1. A lottery (Young 2010) sends the same shares of a mass to the two nodes,
//! which keeps its mean.

mod lottery;

use wide::f64x2;

pub use lottery::Lottery;

/// The cell of `x` among ascending `bounds` that run from minus to plus infinity: the j with
/// `bounds[j] < x <= bounds[j + 1]`. `cell` holds a guess, and is corrected. A right guess costs two
/// well-predicted comparisons.
#[inline(always)]
pub fn locate(bounds: &[f64], x: f64, cell: &mut u32) -> usize {
    let (lower, upper) = (&bounds[..bounds.len() - 1], &bounds[1..]);
    let mut j = *cell as usize;
    if !(lower[j] < x && x <= upper[j]) {
        while upper[j] < x {
            j += 1;
        }
        while lower[j] >= x && j > 0 {
            j -= 1;
        }
        *cell = j as u32;
    }
    j
}

/// Turns two or more nodes into the bounds of their cells, the outer two of which go on for ever.
pub fn open_ends(nodes: &mut [f64]) {
    nodes[0] = f64::NEG_INFINITY;
    nodes[nodes.len() - 1] = f64::INFINITY;
}

fn cell_of(nodes: &[f64], x: f64) -> usize {
    nodes.partition_point(|&node| node < x).clamp(1, nodes.len() - 1) - 1
}

/// Linear interpolation between two or more ascending nodes, flat beyond them.
pub fn linear(nodes: &[f64], values: &[f64], x: f64) -> f64 {
    let cell = cell_of(nodes, x);
    let weight = ((x - nodes[cell]) / (nodes[cell + 1] - nodes[cell])).clamp(0.0, 1.0);
    values[cell] + weight * (values[cell + 1] - values[cell])
}

/// Interpolation at one point by the cubic through the four nearest nodes, or through all of fewer.
pub struct Cubic {
    first: usize,
    weights: Vec<f64>,
}

impl Cubic {
    pub fn at(nodes: &[f64], x: f64) -> Self {
        let count = nodes.len().min(4);
        let first = nodes.partition_point(|&node| node < x).saturating_sub(2).min(nodes.len() - count);
        let near = &nodes[first..first + count];
        let lagrange = |&own: &f64| {
            near.iter().filter(|&&other| other != own).map(|other| (x - other) / (own - other)).product()
        };
        Self { first, weights: near.iter().map(lagrange).collect() }
    }

    /// The index and the weight of each node that it reads.
    pub fn terms(&self) -> impl Iterator<Item = (usize, f64)> {
        (self.first..).zip(self.weights.iter().copied())
    }

    pub fn read(&self, values: &[f64]) -> f64 {
        self.terms().map(|(node, weight)| weight * values[node]).sum()
    }
}

/// Linear interpolation at many points, and extrapolation beyond the nodes. `cells` holds a guess at each
/// point's cell, and is corrected. Points are taken in pairs, and a pair of right guesses costs one branch.
pub(crate) fn linear_at_each(
    nodes: &[f64],
    values: &[f64],
    points: &[f64],
    cells: &mut [u32],
    found: &mut [f64],
) {
    let (lower, upper) = (&nodes[..nodes.len() - 1], &nodes[1..]);
    let (from, to) = (&values[..lower.len()], &values[1..][..lower.len()]);
    let search = |x: f64, cell: &mut u32| {
        let j = walk(nodes, x, cell);
        from[j] + (x - lower[j]) / (upper[j] - lower[j]) * (to[j] - from[j])
    };
    let ((pairs, last), (cells, last_cell)) =
        (points.as_chunks::<2>(), cells[..points.len()].as_chunks_mut::<2>());
    let (found, last_found) = found[..points.len()].as_chunks_mut::<2>();
    for ((x, cells), found) in pairs.iter().zip(cells).zip(found) {
        let [i, j] = cells.map(|cell| cell as usize);
        let ends = |low: &[f64], high: &[f64]| {
            let [first, second] = [i, j].map(|cell| f64x2::from_array([low[cell], high[cell]]));
            (first.interleave_low(second), first.interleave_high(second))
        };
        let ((left, right), (low, high)) = (ends(lower, upper), ends(from, to));
        let weight = (f64x2::from_array(*x) - left) / (right - left);
        *found = if is_inside(weight) {
            (low + weight * (high - low)).to_array()
        } else {
            [search(x[0], &mut cells[0]), search(x[1], &mut cells[1])]
        };
    }
    if let ([x], [cell], [found]) = (last, last_cell, last_found) {
        *found = search(*x, cell);
    }
}

#[inline(always)]
fn is_inside(weights: f64x2) -> bool {
    (weights.simd_ge(f64x2::ZERO) & weights.simd_le(f64x2::ONE)).all()
}

/// Moves a guess to the cell of `x`, or to the nearer outer one.
#[inline(always)]
fn walk(nodes: &[f64], x: f64, cell: &mut u32) -> usize {
    let mut j = *cell as usize;
    while j + 2 < nodes.len() && nodes[j + 1] < x {
        j += 1;
    }
    while j > 0 && nodes[j] > x {
        j -= 1;
    }
    *cell = j as u32;
    j
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;

    const NODES: [f64; 5] = [0.0, 1.0, 3.0, 4.0, 8.0];

    #[test]
    fn the_cell_does_not_depend_on_the_guess() {
        let mut bounds = NODES;
        open_ends(&mut bounds);
        for (x, cell) in [(-1.0, 0), (0.0, 0), (1.0, 0), (1.5, 1), (4.0, 2), (7.0, 3), (9.0, 3)] {
            assert!((0..4).all(|mut guess| locate(&bounds, x, &mut guess) == cell), "at {x}");
        }
    }

    #[test]
    fn a_cubic_is_reproduced_exactly() {
        let cubic = |x: f64| 2.0 - x + 0.5 * x.powi(3);
        for x in [0.0, 0.3, 3.0, 3.5, 7.9] {
            assert_abs_diff_eq!(Cubic::at(&NODES, x).read(&NODES.map(cubic)), cubic(x), epsilon = 1e-12);
        }
    }

    #[test]
    fn many_points_agree_with_one_at_a_time_from_any_guess_and_go_on_past_the_ends() {
        let (points, values) = ([-2.0, 0.25, 3.5, 2.0, 3.0, 7.0, 12.0], [5.0, -1.0, 2.0, 7.0, 3.0]);
        let mut expected = points.map(|x| linear(&NODES, &values, x));
        (expected[0], expected[6]) = (17.0, -1.0);
        for guess in 0..4 {
            let (mut cells, mut found) = ([guess; 7], [0.0; 7]);
            for _ in 0..2 {
                linear_at_each(&NODES, &values, &points, &mut cells, &mut found);
                assert_eq!(found, expected);
            }
        }
    }

    #[test]
    fn a_lottery_is_the_transpose_of_interpolation() {
        let (targets, mass) = ([-2.0, 0.25, 3.5, 2.0, 11.0], [0.1, 0.2, 0.3, 0.25, 0.15]);
        let values = [5.0, -1.0, 2.0, 7.0, 3.0];
        let (mut moved, mut found) = ([0.0; 5], [0.0; 5]);
        let mut lottery = Lottery::new(&NODES, &NODES);
        lottery.aim(&targets);
        lottery.scatter(&mass, &mut moved);
        lottery.gather(&values, &mut found);
        let mut in_one_pass = [0.0; 5];
        Lottery::new(&NODES, &NODES).scatter_towards(&targets, &mass, &mut in_one_pass);
        assert_eq!(in_one_pass, moved);
        assert_eq!(found, targets.map(|x| linear(&NODES, &values, x)));
        let mean = |mass: [f64; 5], values: [f64; 5]| (0..5).map(|i| mass[i] * values[i]).sum::<f64>();
        assert_abs_diff_eq!(mean(moved, values), mean(mass, found), epsilon = 1e-14);
        assert_abs_diff_eq!(mean(moved, [1.0; 5]), 1.0, epsilon = 1e-14);
    }
}
