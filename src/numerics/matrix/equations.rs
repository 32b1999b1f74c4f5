//! Linear systems, the Cholesky factor and the discrete Lyapunov equation.

use super::{Matrix, add_rows, add_scaled, dot};

/// 2^40 periods: a root that has not died out by then is a unit root in double precision.
const MOST_DOUBLINGS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("the matrix is singular")]
pub struct Singular;

/// Gaussian elimination with partial pivoting.
pub struct Lu {
    /// Both triangles with their signs reversed, and the reciprocals of the pivots between them.
    factors: Matrix,
    /// The original place of each row.
    order: Vec<usize>,
}

impl Lu {
    pub fn new(mut matrix: Matrix) -> Result<Self, Singular> {
        let size = matrix.height();
        let mut order: Vec<usize> = (0..size).collect();
        for k in 0..size {
            let (mut best, mut pivot) = (k, matrix[(k, k)]);
            for i in k + 1..size {
                if matrix[(i, k)].abs() > pivot.abs() {
                    (best, pivot) = (i, matrix[(i, k)]);
                }
            }
            if !pivot.is_normal() {
                return Err(Singular);
            }
            let (_, row, below) = matrix.split_at_row(k);
            if best > k {
                row.swap_with_slice(&mut below[(best - k - 1) * size..][..size]);
                order.swap(k, best);
            }
            row[k] = pivot.recip();
            for other in below.chunks_exact_mut(size).filter(|other| other[k] != 0.0) {
                let multiplier = -other[k] * row[k];
                other[k] = multiplier;
                add_scaled(&mut other[k + 1..], multiplier, &row[k + 1..]);
            }
            row[k + 1..].iter_mut().for_each(|value| *value = -*value);
        }
        Ok(Self { factors: matrix, order })
    }

    /// The absolute value of the determinant.
    pub(crate) fn volume(&self) -> f64 {
        (0..self.order.len()).map(|i| self.factors[(i, i)]).product::<f64>().abs().recip()
    }

    /// The `X` for which the matrix times `X` is `right`.
    pub fn solve(&self, right: &Matrix) -> Matrix {
        let mut solution = right.rows_at(self.order.iter().copied());
        let width = solution.width();
        for i in 0..self.order.len() {
            let (before, row, _) = solution.split_at_row(i);
            add_rows(row, &self.factors.row(i)[..i], before, width);
        }
        for i in (0..self.order.len()).rev() {
            let (_, row, after) = solution.split_at_row(i);
            add_rows(row, &self.factors.row(i)[i + 1..], after, width);
            let reciprocal = self.factors[(i, i)];
            row.iter_mut().for_each(|value| *value *= reciprocal);
        }
        solution
    }
}

/// The lower triangle `L` with `L L' = matrix`, as rows that end at the diagonal.
pub fn cholesky(matrix: &Matrix) -> Result<Vec<Vec<f64>>, Singular> {
    let mut root: Vec<Vec<f64>> = vec![];
    for i in 0..matrix.height() {
        let mut row = Vec::with_capacity(i + 1);
        for (j, earlier) in root.iter().enumerate() {
            row.push((matrix[(i, j)] - dot(&row, earlier)) / earlier[j]);
        }
        let diagonal = (matrix[(i, i)] - dot(&row, &row)).sqrt();
        if !diagonal.is_normal() {
            return Err(Singular);
        }
        row.push(diagonal);
        root.push(row);
    }
    Ok(root)
}

/// The covariance `S = T' S T + Q` of a row vector that follows `x T + noise`, by doubling (Smith 1968).
/// `None` if the process is not stationary.
pub fn stationary_covariance(mut transition: Matrix, noise: Matrix) -> Option<Matrix> {
    let mut covariance = noise;
    for _ in 0..MOST_DOUBLINGS {
        let half = &covariance * &transition;
        covariance.add_product(&transition.transposed(), &half);
        transition = &transition * &transition;
        // What is left out is of the order of this norm squared.
        if transition.norm() < 1e-7 {
            return Some(covariance);
        }
    }
    None
}
