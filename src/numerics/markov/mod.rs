//! Finite Markov chains, and Tauchen's (1986) approximation of z' = ρz + e by one.

mod elimination;

pub use elimination::Banded;

use std::array::from_fn;

use wide::{f64x2, f64x4};

use super::matrix::add_rows;
use super::normal;

#[derive(Clone, Debug)]
pub struct Chain {
    states: usize,
    /// Row i holds the probabilities of going from state i to each state.
    forward: Vec<f64>,
    /// Its transpose.
    backward: Vec<f64>,
}

/// A first-order autoregression with mean zero and normal innovations.
#[derive(Clone, Copy, Debug)]
pub struct Autoregression {
    pub persistence: f64,
    pub innovation_sd: f64,
}

impl Autoregression {
    /// Two or more equally spaced points that reach `width` unconditional standard deviations each way,
    /// and the chain between them. Cells meet at the midpoints, and the outer two are unbounded.
    pub fn tauchen(self, states: usize, width: f64) -> (Vec<f64>, Chain) {
        let reach = width * self.innovation_sd / (1.0 - self.persistence.powi(2)).sqrt();
        let step = 2.0 * reach / (states - 1) as f64;
        let points: Vec<f64> = (0..states).map(|i| i as f64 * step - reach).collect();
        let chain = Chain::new(states, |from, to| {
            let edge = |side: f64| (points[to] + side - self.persistence * points[from]) / self.innovation_sd;
            let low = if to == 0 { f64::NEG_INFINITY } else { edge(-step / 2.0) };
            let high = if to == states - 1 { f64::INFINITY } else { edge(step / 2.0) };
            // Measured in the nearer tail, where small probabilities keep their digits.
            if low > 0.0 {
                normal::cdf(-low) - normal::cdf(-high)
            } else {
                normal::cdf(high) - normal::cdf(low)
            }
        });
        (points, chain)
    }
}

impl Chain {
    pub fn new(states: usize, probability: impl Fn(usize, usize) -> f64) -> Self {
        let pairs = || (0..states).flat_map(|i| (0..states).map(move |j| (i, j)));
        Self {
            states,
            forward: pairs().map(|(i, j)| probability(i, j)).collect(),
            backward: pairs().map(|(i, j)| probability(j, i)).collect(),
        }
    }

    pub fn probability(&self, from: usize, to: usize) -> f64 {
        self.forward[from * self.states + to]
    }

    /// `None` unless every state can be reached from every other.
    pub fn stationary(&self) -> Option<Vec<f64>> {
        let reach = vec![0..self.states; self.states];
        let shares = Banded::new(&reach, |from, to| self.probability(from, to), usize::MAX)?.stationary();
        shares.iter().all(|&share| share > 0.0).then_some(shares)
    }

    /// Next period's expected values, given each state now. Both arrays hold a row for each state.
    pub fn expect(&self, values: &[f64], expected: &mut [f64]) {
        mix_rows(&self.forward, self.states, values, expected, |values| values);
    }

    /// The same for one over each value.
    pub(crate) fn expect_inverse(&self, values: &[f64], expected: &mut [f64]) {
        mix_rows(&self.forward, self.states, values, expected, |values| f64x4::ONE / values);
    }

    /// Next period's mass. Both arrays hold a row for each state.
    pub fn advance(&self, mass: &[f64], next: &mut [f64]) {
        mix_rows(&self.backward, self.states, mass, next, |mass| mass);
    }
}

/// `mixed = matrix * read(rows)`.
fn mix_rows(matrix: &[f64], states: usize, rows: &[f64], mixed: &mut [f64], read: impl Fn(f64x4) -> f64x4) {
    let width = rows.len() / states;
    match states {
        3 if width >= 4 => mix_few::<3>(matrix, rows, mixed, read),
        5 if width >= 4 => mix_few::<5>(matrix, rows, mixed, read),
        7 if width >= 4 => mix_few::<7>(matrix, rows, mixed, read),
        _ => {
            let rows: Vec<f64> = rows.iter().map(|&value| read(f64x4::splat(value)).to_array()[0]).collect();
            mixed.fill(0.0);
            for (weights, mixed) in matrix.chunks_exact(states).zip(mixed.chunks_exact_mut(width)) {
                add_rows(mixed, weights, &rows, width);
            }
        }
    }
}

/// With few states, four columns of every row fit in registers, and each is read once.
fn mix_few<const STATES: usize>(
    matrix: &[f64],
    rows: &[f64],
    mixed: &mut [f64],
    read: impl Fn(f64x4) -> f64x4,
) {
    let width = rows.len() / STATES;
    let weights: [[f64x2; STATES]; STATES] = from_fn(|i| from_fn(|j| f64x2::splat(matrix[i * STATES + j])));
    let mut mix = |first: usize, count: usize| {
        let from: [&[[f64; 4]]; STATES] = from_fn(|i| &rows[i * width + first..].as_chunks::<4>().0[..count]);
        let mut targets = mixed.chunks_exact_mut(width).map(|row| row[first..].as_chunks_mut::<4>().0);
        let mut to: [_; STATES] = from_fn(|_| &mut targets.next().unwrap_or_default()[..count]);
        for four in 0..count {
            let columns: [f64x4; STATES] = from_fn(|j| read(f64x4::from_array(from[j][four])));
            for (to, weights) in to.iter_mut().zip(&weights) {
                let term = |j: usize| {
                    let [a, b] = weights[j].to_array();
                    f64x4::from_array([a, b, a, b]) * columns[j]
                };
                to[four] = (1..STATES).fold(term(0), |sum, j| sum + term(j)).to_array();
            }
        }
    };
    mix(0, width / 4);
    // The last four overlap those before, and give the same sums there.
    if !width.is_multiple_of(4) {
        mix(width - 4, 1);
    }
}

#[cfg(test)]
mod tests {
    use approx::{assert_abs_diff_eq, assert_relative_eq};

    use super::*;

    #[test]
    fn a_fine_chain_has_the_variance_of_its_process() {
        let (points, chain) = Autoregression { persistence: 0.6, innovation_sd: 0.4 }.tauchen(101, 6.0);
        let shares = chain.stationary().unwrap();
        let variance: f64 = shares.iter().zip(&points).map(|(share, z)| share * z * z).sum();
        assert_relative_eq!(variance, 0.25, max_relative = 2e-3);
    }

    #[test]
    fn the_stationary_distribution_survives_states_that_almost_never_change() {
        let (_, chain) = Autoregression { persistence: 0.998, innovation_sd: 0.1 }.tauchen(5, 3.0);
        let shares = chain.stationary().unwrap();
        let flow = |from: usize, to| shares[from] * chain.probability(from, to);
        assert!(flow(1, 2) < 1e-30);
        assert_relative_eq!(flow(1, 2), flow(2, 1), epsilon = 0.0, max_relative = 1e-9);
        assert_eq!(Chain::new(2, |from, to| f64::from(from == to)).stationary(), None);
    }

    #[test]
    fn blocked_products_agree_with_plain_sums() {
        for (states, width) in [(3, 29), (4, 29), (5, 8), (5, 3), (7, 6)] {
            let (_, chain) = Autoregression { persistence: 0.8, innovation_sd: 0.3 }.tauchen(states, 2.0);
            let rows: Vec<f64> = (0..states * width).map(|i| (i as f64).sin()).collect();
            let inverses: Vec<f64> = rows.iter().map(|value| 1.0 / value).collect();
            let [mut expected, mut next, mut inverted] = [(); 3].map(|()| rows.clone());
            chain.expect(&rows, &mut expected);
            chain.advance(&rows, &mut next);
            chain.expect_inverse(&inverses, &mut inverted);
            assert_abs_diff_eq!(inverted[..], expected[..], epsilon = 1e-15);
            for (state, column) in (0..rows.len()).map(|i| (i / width, i % width)) {
                let sum = |p: &dyn Fn(usize) -> f64| {
                    (0..states).map(|s| p(s) * rows[s * width + column]).sum::<f64>()
                };
                let at = state * width + column;
                assert_abs_diff_eq!(expected[at], sum(&|to| chain.probability(state, to)), epsilon = 1e-15);
                assert_abs_diff_eq!(next[at], sum(&|from| chain.probability(from, state)), epsilon = 1e-15);
            }
        }
    }
}
