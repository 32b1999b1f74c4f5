//! Dense matrix kernels and matrix equations.
//!
//! The matrices of a linearised economy have a few dozen rows and many exact zeros. Every operation
//! here is therefore a weighted sum of rows that skips zero weights, with no blocking or packing.
//! nalgebra's product has no WebAssembly vector kernel for `f64`; it serves as the check in the tests.

mod equations;
mod kernel;
#[cfg(test)]
mod tests;

use std::ops::{AddAssign, Index, IndexMut, Mul, Range};

pub use equations::{Lu, Singular, cholesky, stationary_covariance};
pub use kernel::{add_rows, add_scaled, dot};

/// Stored row after row.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    height: usize,
    width: usize,
    values: Vec<f64>,
}

impl Matrix {
    pub fn zeros(height: usize, width: usize) -> Self {
        Self { height, width, values: vec![0.0; height * width] }
    }

    pub fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        let mut matrix = Self::zeros(height, width);
        for i in 0..height {
            matrix.row_mut(i).iter_mut().enumerate().for_each(|(j, value)| *value = entry(i, j));
        }
        matrix
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |i, j| f64::from(i == j))
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    pub fn values_mut(&mut self) -> &mut [f64] {
        &mut self.values
    }

    pub fn row(&self, i: usize) -> &[f64] {
        &self.values[i * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [f64] {
        &mut self.values[i * self.width..][..self.width]
    }

    pub fn column(&self, j: usize) -> impl Iterator<Item = f64> + Clone {
        (0..self.height).map(move |i| self[(i, j)])
    }

    /// The rows before the `i`th, that row, and the rows after it.
    pub fn split_at_row(&mut self, i: usize) -> (&mut [f64], &mut [f64], &mut [f64]) {
        let (before, rest) = self.values.split_at_mut(i * self.width);
        let (row, after) = rest.split_at_mut(self.width);
        (before, row, after)
    }

    pub fn rows_at(&self, indices: impl IntoIterator<Item = usize, IntoIter: ExactSizeIterator>) -> Self {
        let indices = indices.into_iter();
        let mut chosen = Self::zeros(indices.len(), self.width);
        indices.enumerate().for_each(|(to, from)| chosen.row_mut(to).copy_from_slice(self.row(from)));
        chosen
    }

    pub fn columns(&self, range: Range<usize>) -> Self {
        let mut chosen = Self::zeros(self.height, range.len());
        (0..self.height).for_each(|i| chosen.row_mut(i).copy_from_slice(&self.row(i)[range.clone()]));
        chosen
    }

    pub fn transposed(&self) -> Self {
        let mut transposed = Self::zeros(self.width, self.height);
        for j in 0..self.width {
            let entries = transposed.row_mut(j).iter_mut().zip(self.values.chunks_exact(self.width));
            entries.for_each(|(entry, row)| *entry = row[j]);
        }
        transposed
    }

    pub fn scaled(mut self, factor: f64) -> Self {
        self.values.iter_mut().for_each(|value| *value *= factor);
        self
    }

    /// `I - self`, for a square matrix.
    pub fn complement(self) -> Self {
        let mut complement = self.scaled(-1.0);
        (0..complement.height).for_each(|i| complement[(i, i)] += 1.0);
        complement
    }

    /// `self += left * right`.
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        assert_eq!((self.height, self.width, left.width), (left.height, right.width, right.height));
        kernel::add_product(&mut self.values, &left.values, &right.values, self.width);
    }

    /// Adds to `sum` the first rows, each times its weight.
    pub fn add_weighted(&self, sum: &mut [f64], weights: &[f64]) {
        add_rows(sum, weights, &self.values, self.width);
    }

    /// The sum of the entries' absolute values. NaN if any entry is.
    pub fn norm(&self) -> f64 {
        let (fours, rest) = self.values.as_chunks::<4>();
        let sums = fours.iter().fold([0.0; 4], |sums, four| std::array::from_fn(|k| sums[k] + four[k].abs()));
        sums.iter().chain(rest).map(|value| value.abs()).sum()
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = f64;

    fn index(&self, (i, j): (usize, usize)) -> &f64 {
        &self.values[i * self.width + j]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut f64 {
        &mut self.values[i * self.width + j]
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, right: Self) -> Matrix {
        let mut product = Matrix::zeros(self.height, right.width);
        product.add_product(self, right);
        product
    }
}

impl AddAssign<&Self> for Matrix {
    fn add_assign(&mut self, other: &Self) {
        assert_eq!((self.height, self.width), (other.height, other.width));
        add_scaled(&mut self.values, 1.0, &other.values);
    }
}
