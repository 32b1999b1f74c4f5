//! The Gibbs step for the lag coefficients.
//!
//! Given the rest they are normal, with precision `inv(Omega) kron Z'Z + prior precision`. Where the
//! prior precision is `inv(S)^2 kron W`, with S the diagonal of scales, write `S inv(Omega) S = Q L Q'`.
//! The rows of `Q' inv(S) C` are then independent, each with precision `l Z'Z + W` for its eigenvalue l,
//! so k small Cholesky factors take the place of one that is k times as wide.
//!
//! With another weight on other variables' lags there is no such form, and each equation is drawn given the
//! others instead, at the same cost. Restrictions, which tie the equations closer, take the one wide factor.

use super::Prior;
use super::lanes::{Lanes, Matrix, Singular, add_scaled, dot};

pub struct CoefficientStep {
    prior_precision: Matrix,
    /// The prior's precision times its mean.
    prior_pull: Matrix,
    precision: Matrix,
    rotation: Option<Rotation>,
}

struct Rotation {
    scales: Vec<f64>,
    eigenvalues: Matrix,
    eigenvectors: Matrix,
    rotated: Matrix,
    noise: Vec<Lanes>,
}

impl CoefficientStep {
    pub fn quickest(prior: &Prior, means: &Matrix) -> Self {
        let step = Self::new(prior, means, prior.is_kronecker());
        let n = means.columns();
        if prior.exclusions.is_empty() { Self { precision: Matrix::zeros(n, n), ..step } } else { step }
    }

    /// Whether to call [`draw`](Self::draw), and not [`scan`](Self::scan).
    pub fn is_joint(&self) -> bool {
        self.rotation.is_some() || self.precision.columns() == self.prior_pull.entries.len()
    }

    /// Replaces each row of `drawn` in turn. A fair coin must decide the direction: the scan is then
    /// reversible, so that refusing an explosive outcome leaves the right posterior.
    pub fn scan(
        &mut self,
        gaps: &Matrix,
        shock_precision: &Matrix,
        noise: &Matrix,
        is_backward: bool,
        drawn: &mut Matrix,
    ) -> Result<(), Singular> {
        let (k, n) = (drawn.rows(), drawn.columns());
        let mut others = vec![Lanes::ZERO; n];
        for i in (0..k).map(|turn| if is_backward { k - 1 - turn } else { turn }) {
            others.fill(Lanes::ZERO);
            (0..k)
                .filter(|&j| j != i)
                .for_each(|j| add_scaled(&mut others, shock_precision[i][j], &drawn[j]));
            for r in 0..n {
                let lagged = &gaps[k + r];
                drawn[i][r] =
                    self.prior_pull[i][r] + dot(&shock_precision[i], lagged) - dot(&lagged[k..], &others);
                set_scaled(&mut self.precision[r][..=r], shock_precision[i][i], &lagged[k..]);
                self.precision[r][r] += self.prior_precision[i][r];
            }
            self.precision.draw_normal(&mut drawn[i], &noise[i])?;
        }
        Ok(())
    }

    /// `kronecker` may be true only for a prior that is of that form.
    pub fn new(prior: &Prior, means: &Matrix, kronecker: bool) -> Self {
        let (k, n) = (means.rows(), means.columns());
        let precision = |i, r| prior.coefficient(i, r).sd.powi(-2);
        let width = if kronecker { n } else { k * n };
        Self {
            prior_precision: Matrix::splat(k, n, precision),
            prior_pull: Matrix::splat(k, n, |i, r| precision(i, r) * means[i][r].as_array()[0]),
            precision: Matrix::zeros(width, width),
            rotation: kronecker.then(|| Rotation {
                scales: prior.scales.clone(),
                eigenvalues: Matrix::zeros(k, k),
                eigenvectors: Matrix::zeros(k, k),
                rotated: Matrix::zeros(k, n),
                noise: vec![Lanes::ZERO; n],
            }),
        }
    }

    /// `gaps` holds the cross-products of the current gaps and their lags, and `noise` is standard normal.
    pub fn draw(
        &mut self,
        gaps: &Matrix,
        shock_precision: &Matrix,
        noise: &Matrix,
        drawn: &mut Matrix,
    ) -> Result<(), Singular> {
        let (k, n) = (drawn.rows(), drawn.columns());
        drawn.entries.copy_from_slice(&self.prior_pull.entries);
        for i in 0..k {
            for j in 0..k {
                add_scaled(&mut drawn[i], shock_precision[i][j], &gaps[j][k..]);
            }
        }
        let Some(Rotation { scales, eigenvalues, eigenvectors, rotated, noise: turned }) = &mut self.rotation
        else {
            for (i, r) in (0..k).flat_map(|i| (0..n).map(move |r| (i, r))) {
                let row = &mut self.precision[i * n + r];
                for (block, &weight) in row.chunks_exact_mut(n).zip(&shock_precision[i][..=i]) {
                    set_scaled(block, weight, &gaps[k + r][k..]);
                }
                row[i * n + r] += self.prior_precision[i][r];
            }
            return self.precision.draw_normal(&mut drawn.entries, &noise.entries);
        };
        eigenvalues.fill(|i, j| shock_precision[i][j] * (scales[i] * scales[j]));
        eigenvalues.diagonalise(eigenvectors);
        rotated.entries.fill(Lanes::ZERO);
        for m in 0..k {
            // Rotating the noise too makes the draw the same whatever the eigenvectors' signs and order.
            turned.fill(Lanes::ZERO);
            for (i, &weight) in eigenvectors[m].iter().enumerate() {
                add_scaled(&mut rotated[m], weight * scales[i], &drawn[i]);
                add_scaled(turned, weight, &noise[i]);
            }
            for r in 0..n {
                set_scaled(&mut self.precision[r][..=r], eigenvalues[m][m], &gaps[k + r][k..]);
                self.precision[r][r] += self.prior_precision[0][r] * (scales[0] * scales[0]);
            }
            self.precision.draw_normal(&mut rotated[m], turned)?;
        }
        drawn.entries.fill(Lanes::ZERO);
        for i in 0..k {
            for m in 0..k {
                add_scaled(&mut drawn[i], eigenvectors[m][i] * scales[i], &rotated[m]);
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn set_scaled(product: &mut [Lanes], weight: Lanes, terms: &[Lanes]) {
    product.iter_mut().zip(terms).for_each(|(product, &term)| *product = weight * term);
}
