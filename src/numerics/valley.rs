//! The floor of a long, curved valley in minus a log density, and a step that slides along it.
//!
//! A proposal shaped like one ellipse cannot follow such a valley, and a chain that reaches its far end
//! stays there. The floor is the profile of the density along a principal direction of the correlations.
//! A slide keeps a point's offset from the floor. It is a shear, so it needs no Hastings correction, and
//! a floor that is poorly traced costs only speed.

use nalgebra::DMatrix;
use serde::{Deserialize, Serialize};

use super::Progress;
use super::matrix::{Matrix, add_scaled, dot};
use super::optimise::{Objective, learn, times};

/// Lengths are in standard deviations of the normal approximation. The floor has a point at every whole one.
const MOST_STEPS: usize = 8;
/// It ends where the log density has fallen this far.
const DEEPEST: f64 = 8.0;
/// A point further than this from where the floor was heading lies in another valley.
const MOST_SWERVE: f64 = 4.0;
const MOST_ITERATIONS: usize = 12;
const MOST_HALVINGS: i32 = 10;
/// On twice the further rise that the quadratic model predicts.
const TOLERANCE: f64 = 0.03;
const DIFFERENCE: f64 = 1e-4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Valley {
    /// Its product with a point is the distance along the valley.
    gauge: Vec<f64>,
    /// At least two points, each 1 further along than the last.
    floor: Vec<Vec<f64>>,
}

impl Valley {
    /// Along the `rank`th principal direction, counted from 0. `None` if there is no such direction, or no
    /// room to follow it.
    pub(crate) fn trace(
        target: &impl Objective,
        centre: &[f64],
        covariance: &Matrix,
        rank: usize,
        progress: Progress,
    ) -> Option<Self> {
        let size = centre.len();
        let deviation = |i: usize| covariance[(i, i)].sqrt();
        let correlation =
            DMatrix::from_fn(size, size, |i, j| covariance[(i, j)] / (deviation(i) * deviation(j)));
        let eigen = correlation.try_symmetric_eigen(f64::EPSILON, 100 * size)?;
        let mut order: Vec<usize> = (0..size).collect();
        order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
        // The valley's own direction goes last.
        order.get_mut(rank..).filter(|later| !later.is_empty())?.rotate_left(1);
        let axis = |k: usize, i: usize| {
            deviation(i) * eigen.eigenvectors[(i, order[k])] * eigen.eigenvalues[order[k]].sqrt()
        };
        let axes = Matrix::from_fn(size, size, axis);
        let place = |across: &[f64], along: f64| {
            let mut point = centre.to_vec();
            axes.add_weighted(&mut point, &[across, &[along]].concat());
            point
        };
        let settle = |start: Vec<f64>, along: f64, inverse: &mut Matrix| {
            ascend(&|across: &[f64]| target(&place(across, along)), start, inverse)
        };

        let (middle, top) = settle(vec![0.0; size - 1], 0.0, &mut Matrix::identity(size - 1))?;
        let mut floor = vec![place(&middle, 0.0)];
        for sign in [-1.0, 1.0] {
            progress(0.25 + 0.25 * sign);
            floor.reverse();
            let (mut before, mut last, mut inverse) =
                (middle.clone(), middle.clone(), Matrix::identity(size - 1));
            for along in (1..=MOST_STEPS).map(|step| sign * step as f64) {
                let ahead: Vec<f64> =
                    last.iter().zip(&before).map(|(last, before)| 2.0 * last - before).collect();
                let swerve = |found: &[f64]| {
                    found.iter().zip(&ahead).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
                };
                let found = settle(ahead.clone(), along, &mut inverse)
                    .filter(|(found, _)| swerve(found) < MOST_SWERVE);
                let Some((found, height)) = found else { break };
                floor.push(place(&found, along));
                before = std::mem::replace(&mut last, found);
                if top - height > DEEPEST {
                    break;
                }
            }
        }
        let variance = eigen.eigenvalues[order[size - 1]];
        let gauge = (0..size).map(|i| axes[(size - 1, i)] / (variance * deviation(i).powi(2))).collect();
        (floor.len() > 1).then_some(Self { gauge, floor })
    }

    /// The opposite distance leads back.
    pub(crate) fn slide(&self, point: &[f64], distance: f64) -> Vec<f64> {
        let from = dot(&self.gauge, point) - dot(&self.gauge, &self.floor[0]);
        let mut moved = point.to_vec();
        for (along, sign) in [(from, -1.0), (from + distance, 1.0)] {
            // The floor goes straight on beyond its ends.
            let piece = (along as usize).min(self.floor.len() - 2);
            let share = along - piece as f64;
            add_scaled(&mut moved, sign * (1.0 - share), &self.floor[piece]);
            add_scaled(&mut moved, sign * share, &self.floor[piece + 1]);
        }
        moved
    }
}

/// A few BFGS steps with forward differences, from an `inverse` curvature that is nearly right.
fn ascend(height: &impl Objective, mut point: Vec<f64>, inverse: &mut Matrix) -> Option<(Vec<f64>, f64)> {
    let mut value = height(&point)?;
    let mut last: Option<(Vec<f64>, Vec<f64>)> = None;
    for _ in 0..MOST_ITERATIONS {
        let slope = |axis: usize| {
            let mut beside = point.clone();
            beside[axis] += DIFFERENCE;
            height(&beside).map_or(0.0, |there| (there - value) / DIFFERENCE)
        };
        let gradient: Vec<f64> = (0..point.len()).map(slope).collect();
        if let Some((step, mut lost)) = last {
            add_scaled(&mut lost, -1.0, &gradient);
            learn(inverse, &step, &lost);
        }
        let direction = times(inverse, &gradient);
        if dot(&direction, &gradient) < TOLERANCE {
            break;
        }
        let higher = (0..MOST_HALVINGS).find_map(|halvings| {
            let step: Vec<f64> = direction.iter().map(|length| length * 0.5f64.powi(halvings)).collect();
            let next: Vec<f64> = point.iter().zip(&step).map(|(a, b)| a + b).collect();
            Some((height(&next).filter(|&there| there > value)?, next, step))
        });
        let Some((there, next, step)) = higher else { break };
        (value, point, last) = (there, next, Some((step, gradient)));
    }
    Some((point, value))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::diagnostics::convergence;
    use crate::numerics::metropolis::Chain;
    use crate::numerics::optimise::laplace;
    use crate::numerics::random::stream;
    use crate::numerics::statistics::{mean, variance};

    /// `x + y` is a standard normal, and `x - y` keeps close to a twentieth of its square.
    fn banana(point: &[f64]) -> Option<f64> {
        let (along, across) = (point[0] + point[1], point[0] - point[1]);
        Some(-0.5 * (along.powi(2) + ((across - 0.05 * along.powi(2)) / 0.03).powi(2)))
    }

    fn covariance() -> Matrix {
        laplace(&banana, &[0.0; 2], 0.0, &|_| ()).covariance
    }

    fn valley(rank: usize) -> Option<Valley> {
        Valley::trace(&banana, &[0.0; 2], &covariance(), rank, &|_| ())
    }

    #[test]
    fn the_floor_follows_the_bend_and_a_slide_can_be_undone() {
        let first = valley(0).unwrap();
        assert!(first.floor.len() >= 9 && valley(2).is_none());
        assert!(first.floor.iter().all(|x| (x[0] - x[1] - 0.05 * (x[0] + x[1]).powi(2)).abs() < 0.01));
        for distance in [-20.0, -0.3, 2.6] {
            let back = first.slide(&first.slide(&[0.4, -0.1], distance), -distance);
            assert!((back[0] - 0.4).abs() < 1e-9 && (back[1] + 0.1).abs() < 1e-9);
        }
    }

    #[test]
    fn a_chain_that_slides_has_the_right_moments_and_more_effective_draws() {
        let [plain, sliding] = [vec![], vec![valley(0).unwrap()]].map(|valleys| {
            let mut chain = Chain::start(&banana, &[0.0; 2], &covariance(), stream(1, 0)).unwrap();
            let positions = chain.sample_along(&banana, &valleys, 400_000, &|_| ()).positions;
            positions.iter().map(|x| x[0] + x[1]).collect::<Vec<_>>()
        });
        assert!(mean(&sliding).abs() < 0.02 && (variance(&sliding) - 1.0).abs() < 0.03);
        let [plain, sliding] = [plain, sliding].map(|draws| convergence(&[draws]).unwrap().effective_size);
        assert!(sliding > 3.0 * plain, "{sliding} against {plain}");
    }
}
