//! The Gibbs step for the steady states, and the gaps from them that the other steps need.
//!
//! Let a row of W hold x(t) and its lags, and a row of D hold d(t) and its lags. The gaps are
//! `W - D (I kron Psi')`, so their cross-products follow from W'W, D'W and D'D and a sweep never reads
//! the sample. With `V = inv(impact) [I, -C_1, ..., -C_P]` the shocks `V (gaps)'` are standard normal and
//! linear in Psi, which makes Psi normal given the rest.

use super::lanes::{Lanes, Matrix, Singular, add_scaled, dot};
use super::{Observations, Prior};

pub struct SteadyStateStep {
    /// Taken off each variable, so that no digits cancel in the cross-products. `centred` is less it too.
    centre: Vec<f64>,
    centred: Matrix,
    ww: Matrix,
    dw: Matrix,
    dd: Matrix,
    prior_precision: Matrix,
    /// The prior's precision times its mean.
    prior_pull: Matrix,
    precision: Matrix,
    /// Half of what the steady states take off W'W; the other half is its transpose.
    correction: Matrix,
    row: Vec<Lanes>,
    block: Vec<Lanes>,
}

impl SteadyStateStep {
    /// The chains start `start` prior standard deviations from the prior mean. Each row has a weight.
    pub fn new(data: &Observations, weights: &[f64], prior: &Prior, start: &Matrix) -> Self {
        let (k, q) = (data.variables(), data.terms.len());
        let (wide, narrow) = (k * (data.lags + 1), q * (data.lags + 1));
        let sum = |term: &dyn Fn(usize) -> f64| {
            data.rows.iter().zip(weights).map(|(&t, w)| w * term(t)).sum::<f64>()
        };
        let centre: Vec<f64> = data.series.iter().map(|x| sum(&|t| x[t]) / sum(&|_| 1.0)).collect();
        let w = |t: usize, column: usize| data.series[column % k][t - column / k] - centre[column % k];
        let d = |t: usize, column: usize| data.terms[column % q][t - column / q];
        let mean = |a: usize, i: usize| prior.steady_states[a][i].mean - if a == 0 { centre[i] } else { 0.0 };
        let sd = |a: usize, i: usize| prior.steady_states[a][i].sd;
        let mut centred = Matrix::zeros(q, k);
        centred.fill(|a, i| start[a][i] * sd(a, i) + mean(a, i));
        Self {
            centred,
            ww: Matrix::splat(wide, wide, |r, c| sum(&|t| w(t, r) * w(t, c))),
            dw: Matrix::splat(narrow, wide, |r, c| sum(&|t| d(t, r) * w(t, c))),
            dd: Matrix::splat(narrow, narrow, |r, c| sum(&|t| d(t, r) * d(t, c))),
            prior_precision: Matrix::splat(q, k, |a, i| sd(a, i).powi(-2)),
            prior_pull: Matrix::splat(q, k, |a, i| mean(a, i) * sd(a, i).powi(-2)),
            precision: Matrix::zeros(q * k, q * k),
            correction: Matrix::zeros(wide, wide),
            row: vec![Lanes::ZERO; wide],
            block: vec![Lanes::ZERO; k * k],
            centre,
        }
    }

    pub fn current(&self) -> Matrix {
        let mut steady_states = self.centred.clone();
        steady_states[0]
            .iter_mut()
            .zip(&self.centre)
            .for_each(|(entry, &centre)| *entry += Lanes::splat(centre));
        steady_states
    }

    /// The cross-products of the gaps and their lags.
    pub fn gaps(&mut self, gaps: &mut Matrix) {
        let (q, k) = (self.centred.rows(), self.centred.columns());
        self.correction.entries.fill(Lanes::ZERO);
        for r in 0..self.dd.columns() {
            self.row.copy_from_slice(&self.dw[r]);
            for (part, weights) in self.row.chunks_exact_mut(k).zip(self.dd[r].chunks_exact(q)) {
                for (b, &weight) in weights.iter().enumerate() {
                    add_scaled(part, weight * -0.5, &self.centred[b]);
                }
            }
            for (i, &steady) in self.centred[r % q].iter().enumerate() {
                add_scaled(&mut self.correction[r / q * k + i], steady, &self.row);
            }
        }
        gaps.fill(|r, c| self.ww[r][c] - self.correction[r][c] - self.correction[c][r]);
    }

    /// `whitener` is V, and `noise` is standard normal.
    pub fn draw(&mut self, whitener: &Matrix, noise: &[Lanes]) -> Result<(), Singular> {
        let (q, k) = (self.centred.rows(), self.centred.columns());
        self.centred.entries.copy_from_slice(&self.prior_pull.entries);
        self.precision.fill(|r, c| if r == c { self.prior_precision.entries[r] } else { Lanes::ZERO });
        for r in 0..self.dd.columns() {
            let (lag, a) = (r / q, r % q);
            let of_lag = |shock: usize| &whitener[shock][lag * k..][..k];
            for shock in 0..k {
                add_scaled(&mut self.centred[a], dot(&whitener[shock], &self.dw[r]), of_lag(shock));
            }
            for b in 0..=a {
                self.block.fill(Lanes::ZERO);
                for (shock, sum) in self.block.chunks_exact_mut(k).enumerate() {
                    for (part, weights) in whitener[shock].chunks_exact(k).zip(self.dd[r].chunks_exact(q)) {
                        add_scaled(sum, weights[b], part);
                    }
                    for (i, &weight) in of_lag(shock).iter().enumerate() {
                        add_scaled(&mut self.precision[a * k + i][b * k..], weight, sum);
                    }
                }
            }
        }
        self.precision.draw_normal(&mut self.centred.entries, noise)
    }
}
