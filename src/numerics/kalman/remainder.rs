//! The rest of the likelihood in one go, once the filter has little left to learn.
//!
//! Exact observations soon pin down most of the state, and the fall `L' L` in its covariance then stays
//! in a small subspace for good. Freeze the gains there. They would be right for ever if noise with
//! covariance `L' L` were added to the state, so the frozen filter's standardised surprises `u` follow
//!
//! ```text
//! x[t] = x[t-1] motion + noise[t],    u[t] = x[t-1] loadings + N(0, I)
//! ```
//!
//! in that subspace, where the noise has the negative "covariance" `-L' L`. The likelihood of this
//! small model comes from joining stretches of time in pairs (Särkkä and García-Fernández 2021). All
//! stretches of one length share their matrices, so the matrix work grows with the log of the sample.

use super::Mean;
use crate::numerics::matrix::{Lu, Matrix, add_scaled, dot};

/// The share of the motion that may leave the subspace, as rounding error.
const MOST_LEAK: f64 = 1e-10;
/// A join that shrinks the forecast variances by more than this may be near a singular one.
const LEAST_VOLUME: f64 = 1e-6;

/// The log density of `data`, which follow the period that gave `mean`, `gains` and `fall`. `None` if the
/// span of the rows of `fall` is not yet closed, or a forecast variance nears zero.
pub fn log_likelihood(mean: &Mean, gains: &Matrix, fall: &Matrix, data: &Matrix) -> Option<f64> {
    let (basis, series) = (orthonormal(fall), data.width());
    let (rank, coordinates) = (basis.height(), basis.transposed());
    let (mut moved, mut loadings) = (basis.clone(), Matrix::zeros(rank, series));
    let (mut filter, nothing) = (mean.clone(), vec![0.0; series]);
    for k in 0..rank {
        filter.updated[series..].copy_from_slice(basis.row(k));
        filter.update(gains, &nothing);
        moved.row_mut(k).copy_from_slice(&filter.updated[series..]);
        add_scaled(loadings.row_mut(k), -1.0, &filter.surprises);
    }
    let motion = &moved * &coordinates;
    let mut leak = (&motion * &basis).scaled(-1.0);
    leak += &moved;
    (leak.norm() <= MOST_LEAK * moved.norm()).then_some(())?;

    let (mut filter, mut surprises, mut total) = (mean.clone(), data.clone(), 0.0);
    for period in 0..data.height() {
        total += filter.update(gains, data.row(period));
        surprises.row_mut(period).copy_from_slice(&filter.surprises);
    }
    let (fall, transposed) = (fall * &coordinates, loadings.transposed());
    let spread = (&fall.transposed() * &fall).scaled(-1.0);
    let (square, row) = (Matrix::zeros(rank, rank), Matrix::zeros(1, rank));
    let mut head = Stretches {
        motion: square.clone(),
        spread: spread.clone(),
        information: square,
        drifts: row.clone(),
        scores: row,
    };
    let mut rest = Stretches {
        motion,
        spread,
        information: &loadings * &transposed,
        drifts: Matrix::zeros(data.height(), rank),
        scores: &surprises * &transposed,
    };
    loop {
        let count = rest.scores.height();
        if count % 2 == 1 {
            head = head.join(&rest.pick(0..1), &mut total)?;
        }
        if count < 2 {
            return Some(total).filter(|total| total.is_finite());
        }
        let [earlier, later] = [0, 1].map(|side| rest.pick((count % 2 + side..count).step_by(2)));
        rest = earlier.join(&later, &mut total)?;
    }
}

/// A basis for the span of independent rows, by Gram and Schmidt's method.
fn orthonormal(rows: &Matrix) -> Matrix {
    let mut basis = rows.clone();
    for k in 0..basis.height() {
        let (done, row, _) = basis.split_at_row(k);
        done.chunks_exact(row.len()).for_each(|other| add_scaled(row, -dot(row, other), other));
        let scale = dot(row, row).sqrt().recip();
        row.iter_mut().for_each(|value| *value *= scale);
    }
    basis
}

/// Stretches of one length. Given the state `x` before one, and its data, the state after it has mean
/// `x motion + drift` and covariance `spread`. The data's log density is `x score' - x information x' / 2`
/// and a constant.
struct Stretches {
    motion: Matrix,
    spread: Matrix,
    information: Matrix,
    /// A row for each stretch.
    drifts: Matrix,
    scores: Matrix,
}

impl Stretches {
    fn pick(&self, stretches: impl ExactSizeIterator<Item = usize> + Clone) -> Self {
        Self {
            motion: self.motion.clone(),
            spread: self.spread.clone(),
            information: self.information.clone(),
            drifts: self.drifts.rows_at(stretches.clone()),
            scores: self.scores.rows_at(stretches),
        }
    }

    /// Each stretch followed by its partner in `later`. What that adds to their constants goes to `total`.
    fn join(mut self, later: &Self, total: &mut f64) -> Option<Self> {
        let joint = Lu::new((&later.information * &self.spread).scaled(-1.0).complement()).ok()?;
        let volume = Some(joint.volume()).filter(|&volume| volume > LEAST_VOLUME)?;
        let inverse = joint.solve(&Matrix::identity(self.motion.height()));
        let (carried, between) = (&self.motion * &inverse, &self.spread * &inverse);

        let mut news = (&self.drifts * &later.information).scaled(-1.0);
        news += &later.scores;
        let expected = dot(self.drifts.values(), later.scores.values());
        self.drifts.add_product(&news, &between);
        let count = news.height() as f64;
        *total += 0.5 * (expected + dot(self.drifts.values(), news.values()) - count * libm::log(volume));

        let (mut drifts, mut spread) = (later.drifts.clone(), later.spread.clone());
        drifts.add_product(&self.drifts, &later.motion);
        spread.add_product(&later.motion.transposed(), &(&between * &later.motion));
        self.scores.add_product(&news, &carried.transposed());
        self.information.add_product(&(&carried * &later.information), &self.motion.transposed());
        Some(Self { motion: &carried * &later.motion, spread, drifts, ..self })
    }
}
