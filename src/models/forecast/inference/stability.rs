//! Whether a VAR is stable, without its eigenvalues.
//!
//! It is stable when det(I - C_1 z - ... - C_P z^P) has no root in the unit disc. That polynomial is
//! found from its values at points on the unit circle, each the determinant of a small matrix, and its
//! roots are placed by the Schur-Cohn recursion: all its reflection coefficients must be within ±1.

use std::f64::consts::PI;
use std::ops::{Mul, Sub};

use super::lanes::{Lanes, Matrix, add_scaled};

#[derive(Clone, Copy, Default)]
struct Complex {
    re: Lanes,
    im: Lanes,
}

impl Mul for Complex {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

impl Sub for Complex {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

pub struct Stability {
    variables: usize,
    /// Of z to z^degree, with a row for each point. The points are the roots of z^N = -1 in the upper
    /// half plane, for an even N no less than the degree; the other half give the conjugates.
    cosines: Matrix,
    sines: Matrix,
    at_point: Vec<Complex>,
    /// The coefficients of z to z^degree. The constant is 1.
    polynomial: Vec<Lanes>,
}

impl Stability {
    pub fn new(variables: usize, lags: usize) -> Self {
        let degree = variables * lags;
        let points = degree.div_ceil(2);
        let angle =
            |point: usize, power: usize| PI * ((2 * point + 1) * (power + 1)) as f64 / (2 * points) as f64;
        Self {
            variables,
            cosines: Matrix::splat(points, degree, |point, power| angle(point, power).cos()),
            sines: Matrix::splat(points, degree, |point, power| angle(point, power).sin()),
            at_point: vec![Complex::default(); variables * variables],
            polynomial: vec![Lanes::ZERO; degree],
        }
    }

    /// A mask of the lanes that are stable.
    pub fn test(&mut self, coefficients: &Matrix) -> Lanes {
        let points = self.cosines.rows();
        let share = 1.0 / points as f64;
        self.polynomial.fill(Lanes::ZERO);
        for point in 0..points {
            self.evaluate(coefficients, point);
            let value = determinant(&mut self.at_point, self.variables);
            add_scaled(&mut self.polynomial, (value.re - 1.0) * share, &self.cosines[point]);
            add_scaled(&mut self.polynomial, value.im * share, &self.sines[point]);
        }
        roots_lie_outside(&mut self.polynomial)
    }

    fn evaluate(&mut self, coefficients: &Matrix, point: usize) {
        let (k, cosines, sines) = (self.variables, &self.cosines[point], &self.sines[point]);
        for (i, row) in self.at_point.chunks_exact_mut(k).enumerate() {
            row.fill(Complex::default());
            row[i].re = Lanes::ONE;
            for ((lag, &cosine), &sine) in coefficients[i].chunks_exact(k).zip(cosines).zip(sines) {
                for (entry, &c) in row.iter_mut().zip(lag) {
                    *entry = *entry - Complex { re: c * cosine, im: c * sine };
                }
            }
        }
    }
}

/// Without pivoting, which lanes cannot do apart. A complex pivot is small only when both its parts
/// are, which a random draw all but never gives.
fn determinant(matrix: &mut [Complex], k: usize) -> Complex {
    let mut product = matrix[k * k - 1];
    for j in (1..k).rev() {
        let (above, row) = matrix.split_at_mut(j * k);
        let scale = 1.0 / (row[j].re * row[j].re + row[j].im * row[j].im);
        let inverse = Complex { re: row[j].re * scale, im: -row[j].im * scale };
        for other in above.chunks_exact_mut(k) {
            let multiple = other[j] * inverse;
            other[..j].iter_mut().zip(&*row).for_each(|(entry, &term)| *entry = *entry - multiple * term);
        }
        product = product * above[(j - 1) * (k + 1)];
    }
    product
}

fn roots_lie_outside(mut polynomial: &mut [Lanes]) -> Lanes {
    let mut stable = Lanes::ZERO.simd_eq(Lanes::ZERO);
    while let [lower @ .., reflection] = polynomial {
        let reflection = *reflection;
        stable &= reflection.abs().simd_lt(Lanes::ONE);
        let scale = 1.0 / (1.0 - reflection * reflection);
        for i in 0..lower.len().div_ceil(2) {
            let mirror = lower.len() - 1 - i;
            let (a, b) = (lower[i], lower[mirror]);
            (lower[i], lower[mirror]) = ((a - reflection * b) * scale, (b - reflection * a) * scale);
        }
        polynomial = lower;
    }
    stable
}
