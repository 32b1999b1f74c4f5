//! A large system solved a block of unknowns at a time, so that nearly all the work is products of matrices.
//!
//! Rows are exchanged only within a block, by [`Lu`]. That suits a Jacobian in the order of time, whose every
//! leading part is the Jacobian of a shorter problem. With a single block it suits any matrix.

use std::ops::Range;

use crate::numerics::matrix::{Lu, Matrix, add_rows, dot};

pub struct Blocks {
    /// Left of each diagonal block, its rows as elimination met them. In it, its inverse. Right of it, the
    /// rest of its rows times minus that inverse.
    factors: Matrix,
    blocks: Vec<Block>,
}

struct Block {
    own: Range<usize>,
    /// Outside these columns its rows are zero, so a band costs only its width.
    reach: Range<usize>,
}

impl Blocks {
    /// `None` if the matrix is not square, or a diagonal block turns out singular.
    pub fn new(mut factors: Matrix, block_size: usize) -> Option<Self> {
        let size = Some(factors.height()).filter(|&height| height == factors.width())?;
        let (mut blocks, mut weights): (Vec<Block>, _) = (vec![], vec![]);
        for first in (0..size).step_by(block_size.max(1)) {
            let own = first..size.min(first + block_size);
            let mut reach = own.start..blocks.last().map_or(0, |last| last.reach.end).max(own.end);
            for row in own.clone().map(|row| factors.row(row)) {
                reach.start = row[..reach.start].iter().position(|&x| x != 0.0).unwrap_or(reach.start);
                reach.end += row[reach.end..].iter().rposition(|&x| x != 0.0).map_or(0, |last| last + 1);
            }
            let (done, rows) = factors.values_mut()[..own.end * size].split_at_mut(first * size);
            for Block { own: earlier, reach: its } in
                blocks.iter().filter(|block| block.own.end > reach.start)
            {
                for row in rows.chunks_exact_mut(size) {
                    let (left, right) = row[..its.end].split_at_mut(earlier.end);
                    add_rows(
                        right,
                        &left[earlier.start..],
                        &done[earlier.start * size + earlier.end..],
                        size,
                    );
                }
            }
            let diagonal = Matrix::from_fn(own.len(), own.len(), |i, j| rows[i * size + first + j]);
            let inverse = Lu::new(diagonal).ok()?.solve(&Matrix::identity(own.len()));
            let unscaled = rows.to_vec();
            for (i, row) in rows.chunks_exact_mut(size).enumerate() {
                row[own.clone()].copy_from_slice(inverse.row(i));
                weights.clear();
                weights.extend(inverse.row(i).iter().map(|weight| -weight));
                let right = &mut row[own.end..reach.end];
                right.fill(0.0);
                add_rows(right, &weights, &unscaled[own.end..], size);
            }
            blocks.push(Block { own, reach });
        }
        Some(Self { factors, blocks })
    }

    pub fn solve(&self, right: &[f64]) -> Vec<f64> {
        let mut x = right.to_vec();
        let product = |row: usize, columns: Range<usize>, x: &[f64]| {
            dot(&self.factors.row(row)[columns.clone()], &x[columns])
        };
        for Block { own, reach } in &self.blocks {
            let left: Vec<f64> =
                own.clone().map(|row| x[row] - product(row, reach.start..own.start, &x)).collect();
            own.clone().for_each(|row| x[row] = dot(&self.factors.row(row)[own.clone()], &left));
        }
        for Block { own, reach } in self.blocks.iter().rev() {
            own.clone().for_each(|row| x[row] += product(row, own.end..reach.end, &x));
        }
        x
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;
    use nalgebra::{DMatrix, DVector};

    use super::*;

    #[test]
    fn blocks_give_the_solution_of_plain_elimination_for_a_full_matrix_and_a_band() {
        for (size, block, band) in [(1, 1, 1), (3, 3, 3), (9, 4, 9), (37, 8, 37), (70, 6, 9), (37, 37, 37)] {
            let entry = |i: usize, j: usize| {
                let within = f64::from(i.abs_diff(j) <= band + i % 3);
                within * ((1 + 7 * i * i + 3 * j + i * j * j) as f64).sin()
            };
            let right = DVector::from_fn(size, |i, _| 1.0 + i as f64);
            let solved =
                Blocks::new(Matrix::from_fn(size, size, entry), block).unwrap().solve(right.as_slice());
            let plain = DMatrix::from_fn(size, size, entry).lu().solve(&right).unwrap();
            assert_abs_diff_eq!(solved[..], plain.as_slice(), epsilon = 1e-8);
        }
        assert!(Blocks::new(Matrix::from_fn(9, 9, |_, _| 1.0), 4).is_none());
    }
}
