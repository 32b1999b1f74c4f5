//! Linear algebra on four problems at once.
//!
//! The model's matrices are too small for SIMD to pay within one of them. But the sampler's four chains,
//! and later their draws, go through the same arithmetic with no branches, so each takes one lane of
//! every number and the algorithms stay as the textbook has them (Golub and Van Loan 2013).

use std::ops::{Index, IndexMut};

pub const LANES: usize = 4;
pub type Lanes = wide::f64x4;

/// A pivot this small beside its diagonal entry is rounding error.
const SINGULAR: f64 = 1e-13;
/// Jacobi's method converges quadratically: a few sweeps are enough for any matrix here.
const MOST_JACOBI_SWEEPS: usize = 30;

pub fn lanes(each: impl FnMut(usize) -> f64) -> Lanes {
    Lanes::from_array(std::array::from_fn(each))
}

/// Stops at the end of the shorter.
#[inline(always)]
pub fn dot(a: &[Lanes], b: &[Lanes]) -> Lanes {
    a.iter().zip(b).fold(Lanes::ZERO, |sum, (&a, &b)| sum + a * b)
}

/// Of `x` with the start of four rows that lie `stride` apart. They share each load of `x`, and their
/// sums do not wait for one another.
#[inline(always)]
fn four_dots(rows: &[Lanes], stride: usize, x: &[Lanes]) -> [Lanes; 4] {
    let row = |index: usize| &rows[index * stride..][..x.len()];
    let (a, b, c, d) = (row(0), row(1), row(2), row(3));
    let mut sums = [Lanes::ZERO; 4];
    for (i, &x) in x.iter().enumerate() {
        sums = [sums[0] + a[i] * x, sums[1] + b[i] * x, sums[2] + c[i] * x, sums[3] + d[i] * x];
    }
    sums
}

#[inline(always)]
pub fn add_scaled(sum: &mut [Lanes], weight: Lanes, terms: &[Lanes]) {
    sum.iter_mut().zip(terms).for_each(|(sum, &term)| *sum += weight * term);
}

/// Stored row by row, and indexed as `matrix[row][column]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    columns: usize,
    pub entries: Vec<Lanes>,
}

/// In some lane, this row depends on those before it.
#[derive(Debug, PartialEq)]
pub struct Singular {
    pub row: usize,
}

impl Index<usize> for Matrix {
    type Output = [Lanes];

    #[inline(always)]
    fn index(&self, row: usize) -> &[Lanes] {
        &self.entries[row * self.columns..][..self.columns]
    }
}

impl IndexMut<usize> for Matrix {
    #[inline(always)]
    fn index_mut(&mut self, row: usize) -> &mut [Lanes] {
        &mut self.entries[row * self.columns..][..self.columns]
    }
}

impl Matrix {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { columns, entries: vec![Lanes::ZERO; rows * columns] }
    }

    /// The same matrix in every lane.
    pub fn splat(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let entries = (0..rows * columns).map(|at| Lanes::splat(entry(at / columns, at % columns)));
        Self { columns, entries: entries.collect() }
    }

    /// One lane's matrix, in every lane.
    pub(crate) fn lane(&self, lane: usize) -> Self {
        Self::splat(self.rows(), self.columns, |row, column| self[row][column].as_array()[lane])
    }

    pub(crate) fn set_lane(&mut self, lane: usize, from: &Self) {
        for (own, other) in self.entries.iter_mut().zip(&from.entries) {
            *own = lanes(|at| if at == lane { other } else { &*own }.as_array()[at]);
        }
    }

    pub fn rows(&self) -> usize {
        self.entries.len() / self.columns
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    #[inline(always)]
    pub fn fill(&mut self, mut entry: impl FnMut(usize, usize) -> Lanes) {
        for (row, entries) in self.entries.chunks_exact_mut(self.columns).enumerate() {
            entries.iter_mut().enumerate().for_each(|(column, slot)| *slot = entry(row, column));
        }
    }

    /// Sets `product` to this matrix times the start of `x`.
    #[inline(always)]
    pub fn times(&self, x: &[Lanes], product: &mut [Lanes]) {
        let (blocks, rest) = product.as_chunks_mut::<4>();
        let (n, done) = (self.columns, 4 * blocks.len());
        for (sums, rows) in blocks.iter_mut().zip(self.entries.chunks_exact(4 * n)) {
            *sums = four_dots(rows, n, &x[..n]);
        }
        (done..).zip(rest).for_each(|(row, sum)| *sum = dot(&self[row], x));
    }

    /// Adds `weights` times this matrix to `sum`, as far as `sum` reaches. Four rows at a time share each store.
    #[inline(always)]
    pub fn add_weighted_rows(&self, weights: &[Lanes], sum: &mut [Lanes]) {
        let (blocks, rest) = weights.as_chunks::<4>();
        let (n, width) = (self.columns, self.columns.min(sum.len()));
        for (w, rows) in blocks.iter().zip(self.entries.chunks_exact(4 * n)) {
            let row = |index: usize| &rows[index * n..][..width];
            let (a, b, c, d) = (row(0), row(1), row(2), row(3));
            for (i, sum) in sum[..width].iter_mut().enumerate() {
                *sum = *sum + w[0] * a[i] + w[1] * b[i] + w[2] * c[i] + w[3] * d[i];
            }
        }
        (4 * blocks.len()..).zip(rest).for_each(|(row, &weight)| add_scaled(sum, weight, &self[row]));
    }

    /// Replaces a symmetric matrix, of which only the lower triangle is read, by its Cholesky factor L.
    /// The diagonal is left as its reciprocal, which is what the solves multiply by.
    pub fn factor(&mut self) -> Result<(), Singular> {
        let n = self.columns;
        // Column by column, so that the sums in the inner loop do not wait for one another.
        for j in 0..n {
            let (row, below) = self.entries[j * n..].split_at_mut(n);
            let pivot = row[j] - dot(&row[..j], &row[..j]);
            if !pivot.simd_gt(row[j] * SINGULAR).all() {
                return Err(Singular { row: j });
            }
            row[j] = 1.0 / pivot.sqrt();
            let mut blocks = below.chunks_exact_mut(4 * n);
            for block in &mut blocks {
                for (r, sum) in four_dots(block, n, &row[..j]).into_iter().enumerate() {
                    block[r * n + j] = (block[r * n + j] - sum) * row[j];
                }
            }
            for other in blocks.into_remainder().chunks_exact_mut(n) {
                other[j] = (other[j] - dot(&other[..j], &row[..j])) * row[j];
            }
        }
        Ok(())
    }

    /// Multiplies by the inverse of L, after [`factor`](Self::factor).
    pub fn solve_lower(&self, x: &mut [Lanes]) {
        for i in 0..self.columns {
            x[i] = (x[i] - dot(&self[i][..i], &x[..i])) * self[i][i];
        }
    }

    /// Multiplies by the inverse of L', after [`factor`](Self::factor).
    pub fn solve_upper(&self, x: &mut [Lanes]) {
        for i in (0..self.columns).rev() {
            let value = x[i] * self[i][i];
            x[i] = value;
            add_scaled(&mut x[..i], -value, &self[i][..i]);
        }
    }

    /// Takes `self` as a normal distribution's precision and `x` as its precision times its mean, and
    /// leaves in `x` the draw that standard normal `noise` gives.
    pub fn draw_normal(&mut self, x: &mut [Lanes], noise: &[Lanes]) -> Result<(), Singular> {
        self.factor()?;
        self.solve_lower(x);
        add_scaled(x, Lanes::ONE, noise);
        self.solve_upper(x);
        Ok(())
    }

    /// Rotates a symmetric matrix until its diagonal holds its eigenvalues, and puts the matching
    /// eigenvectors in the rows of `vectors`.
    pub fn diagonalise(&mut self, vectors: &mut Self) {
        let n = self.columns;
        vectors.fill(|i, j| if i == j { Lanes::ONE } else { Lanes::ZERO });
        for _ in 0..MOST_JACOBI_SWEEPS {
            let mut rotated = false;
            for (p, q) in (1..n).flat_map(|q| (0..q).map(move |p| (p, q))) {
                let off = self[p][q];
                if (off * off).simd_gt(self[p][p] * self[q][q] * 1e-28).any() {
                    self.rotate(p, q, vectors);
                    rotated = true;
                }
            }
            if !rotated {
                break;
            }
        }
    }

    fn rotate(&mut self, p: usize, q: usize, vectors: &mut Self) {
        let (off, half_gap) = (self[p][q], (self[q][q] - self[p][p]) * 0.5);
        let radius = (half_gap * half_gap + off * off + f64::MIN_POSITIVE).sqrt();
        let tangent = off / (half_gap + radius.copysign(half_gap));
        let cosine = 1.0 / (tangent * tangent + 1.0).sqrt();
        let sine = tangent * cosine;
        let turn = |a: Lanes, b: Lanes| (cosine * a - sine * b, sine * a + cosine * b);
        for r in 0..self.columns {
            (vectors[p][r], vectors[q][r]) = turn(vectors[p][r], vectors[q][r]);
            if r != p && r != q {
                let (a, b) = turn(self[p][r], self[q][r]);
                (self[p][r], self[r][p], self[q][r], self[r][q]) = (a, a, b, b);
            }
        }
        self[p][p] -= tangent * off;
        self[q][q] += tangent * off;
        (self[p][q], self[q][p]) = (Lanes::ZERO, Lanes::ZERO);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_by_blocks_of_rows_are_the_plain_ones() {
        for rows in 1..=9 {
            let matrix = Matrix::splat(rows, 11, |i, j| ((7 * i + j) as f64).sin());
            let x: Vec<Lanes> = (0..13).map(|j| lanes(|lane| ((j + 5 * lane) as f64).cos())).collect();
            let mut product = vec![Lanes::ONE; rows];
            matrix.times(&x, &mut product);
            assert_eq!(product, (0..rows).map(|i| dot(&matrix[i], &x)).collect::<Vec<_>>());

            for width in [0, 5, 13] {
                let (mut blocked, mut plain) = (x[..width].to_vec(), x[..width].to_vec());
                matrix.add_weighted_rows(&x[..rows], &mut blocked);
                (0..rows).for_each(|i| add_scaled(&mut plain, x[i], &matrix[i]));
                assert_eq!(blocked, plain);
            }
        }
    }
}
