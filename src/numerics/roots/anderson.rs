//! Fixed points x = g(x) by Anderson acceleration (Walker and Ni 2011): the next iterate combines the
//! latest images g(x) with the weights that would make their residuals g(x) - x smallest.

use nalgebra::{SMatrix, SVector};

use super::{NoConvergence, add_scaled, dot};

/// How many past steps are combined.
const DEPTH: usize = 10;
/// Combining is abandoned for a while if a residual is this many times the best so far,
const SETBACK: f64 = 30.0;
/// or if the best has stood for this many steps.
const PATIENCE: usize = 40;

/// Iterates `map` from `x` until a step's Euclidean length is within `tolerance`, and leaves the last
/// image in `x`. `map` writes the image of its first argument into its second; plain iteration of it
/// must converge, since that is the fallback. Gives the number of evaluations.
pub fn fixed_point(
    map: impl FnMut(&[f64], &mut [f64]),
    x: &mut [f64],
    tolerance: f64,
    most_evaluations: usize,
) -> Result<usize, NoConvergence> {
    fixed_point_after(&mut History::new(x.len()), map, x, tolerance, most_evaluations)
}

/// The same, with the steps of an earlier search for the fixed point of a similar map. They show which
/// directions settle slowly, which a fresh search spends most of its time finding out.
pub(crate) fn fixed_point_after(
    history: &mut History,
    mut map: impl FnMut(&[f64], &mut [f64]),
    x: &mut [f64],
    tolerance: f64,
    most_evaluations: usize,
) -> Result<usize, NoConvergence> {
    history.is_continued = false;
    let (mut image, mut residual) = (x.to_vec(), x.to_vec());
    let (mut best_image, mut best, mut best_at) = (x.to_vec(), f64::INFINITY, 0);
    // Each setback is followed by a longer spell of plain iteration.
    let (mut plain_until, mut spell) = (0, 2);
    for evaluation in 1..=most_evaluations {
        map(x, &mut image);
        for ((residual, image), x) in residual.iter_mut().zip(&image).zip(&*x) {
            *residual = image - x;
        }
        let norm = dot(&residual, &residual).sqrt();
        if norm <= tolerance {
            x.copy_from_slice(&image);
            return Ok(evaluation);
        }
        let plain = evaluation <= plain_until + 1;
        if plain && !norm.is_finite() {
            return Err(NoConvergence { residual: best, evaluations: evaluation });
        }
        if plain || norm < best {
            (best, best_at) = (norm, evaluation);
            best_image.copy_from_slice(&image);
        }
        if evaluation <= plain_until {
            x.copy_from_slice(&image);
        } else if norm < SETBACK * best && evaluation < best_at + PATIENCE {
            history.record(&image, &residual);
            history.combine(x);
        } else {
            x.copy_from_slice(&best_image);
            history.forget();
            plain_until = evaluation + spell;
            spell = (2 * spell).min(most_evaluations);
        }
    }
    Err(NoConvergence { residual: best, evaluations: most_evaluations })
}

/// The changes over the latest steps, in a ring.
pub(crate) struct History {
    /// How many changes were ever recorded.
    seen: usize,
    /// Whether the last image and residual are of the present map, so that the next make a change.
    is_continued: bool,
    image: Vec<f64>,
    residual: Vec<f64>,
    image_changes: [Vec<f64>; DEPTH],
    residual_changes: [Vec<f64>; DEPTH],
    /// The normal equations: products of the residual changes with each other, and with the residual.
    gram: SMatrix<f64, DEPTH, DEPTH>,
    target: SVector<f64, DEPTH>,
}

impl History {
    pub(crate) fn new(size: usize) -> Self {
        let ring = || std::array::from_fn(|_| vec![0.0; size]);
        Self {
            seen: 0,
            is_continued: false,
            image: vec![0.0; size],
            residual: vec![0.0; size],
            image_changes: ring(),
            residual_changes: ring(),
            gram: SMatrix::identity(),
            target: SVector::zeros(),
        }
    }

    fn forget(&mut self) {
        (self.seen, self.is_continued) = (0, false);
        (self.gram, self.target) = (SMatrix::identity(), SVector::zeros());
    }

    fn record(&mut self, image: &[f64], residual: &[f64]) {
        if !std::mem::replace(&mut self.is_continued, true) {
            self.image.copy_from_slice(image);
            self.residual.copy_from_slice(residual);
            for (target, change) in self.target.iter_mut().zip(&self.residual_changes).take(self.seen) {
                *target = dot(change, residual);
            }
            return;
        }
        let slot = self.seen % DEPTH;
        self.seen += 1;
        replace(&mut self.image, image, &mut self.image_changes[slot]);
        replace(&mut self.residual, residual, &mut self.residual_changes[slot]);
        let change = &self.residual_changes[slot];
        for other in 0..self.seen.min(DEPTH) {
            let product = dot(change, &self.residual_changes[other]);
            (self.gram[(slot, other)], self.gram[(other, slot)]) = (product, product);
            self.target[other] += product;
        }
        // A little ridge, for steps that are nearly parallel.
        self.gram[(slot, slot)] *= 1.0 + 1e-10;
        self.target[slot] = dot(change, residual);
    }

    fn combine(&self, x: &mut [f64]) {
        x.copy_from_slice(&self.image);
        let Some(factors) = self.gram.cholesky() else { return };
        for (weight, change) in factors.solve(&self.target).iter().zip(&self.image_changes).take(self.seen) {
            add_scaled(x, -weight, change);
        }
    }
}

fn replace(kept: &mut [f64], new: &[f64], change: &mut [f64]) {
    for ((kept, &new), change) in kept.iter_mut().zip(new).zip(change) {
        (*change, *kept) = (new - *kept, new);
    }
}
