//! Maximising a smooth function by BFGS with finite differences (Nocedal and Wright 2006, chapters 6
//! and 8), and the normal approximation at the maximum.
//!
//! The function may be undefined in places, where it returns `None`. Its arguments should be scaled so
//! that a change of 1 in any of them is large but not absurd.

use nalgebra::DMatrix;

use super::Progress;
use super::matrix::{Matrix, add_scaled, dot};

const MOST_ITERATIONS: u32 = 400;
const MOST_HALVINGS: i32 = 30;
/// The longest move of any argument in one iteration.
const LONGEST_STEP: f64 = 1.0;
/// The mean fall in the log of the curvature along the axes at which the search starts afresh.
const MOST_FLATTENING: f64 = 0.7;
const DIFFERENCE: f64 = 1e-4;
/// On the further rise that the quadratic model predicts.
const TOLERANCE: f64 = 1e-6;

pub trait Objective: Fn(&[f64]) -> Option<f64> {}

impl<F: Fn(&[f64]) -> Option<f64>> Objective for F {}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Converged,
    /// No step uphill was found although the slope is not zero, as at the edge of the function's domain.
    Stalled,
    OutOfIterations,
}

#[derive(Clone, Debug)]
pub struct Maximum {
    pub point: Vec<f64>,
    pub value: f64,
    pub iterations: u32,
    pub stop: Stop,
}

/// The first and second derivatives along each axis.
struct Slopes {
    gradient: Vec<f64>,
    /// With the sign reversed, and no less than 1.
    sharpness: Vec<f64>,
}

fn moved(point: &[f64], moves: &[(usize, f64)]) -> Vec<f64> {
    let mut point = point.to_vec();
    moves.iter().for_each(|&(axis, distance)| point[axis] += distance);
    point
}

impl Slopes {
    fn at(function: &impl Objective, point: &[f64], value: f64) -> Self {
        let along = |axis| {
            let rise = |sign: f64| Some(function(&moved(point, &[(axis, sign * DIFFERENCE)]))? - value);
            match (rise(1.0), rise(-1.0)) {
                (Some(up), Some(down)) => {
                    ((up - down) / (2.0 * DIFFERENCE), ((up + down) / DIFFERENCE.powi(2)).abs().max(1.0))
                }
                // At an edge, only a slope that leads away from it can be followed.
                (up, down) => ((up.unwrap_or(0.0).max(0.0) - down.unwrap_or(0.0).max(0.0)) / DIFFERENCE, 1.0),
            }
        };
        let (gradient, sharpness) = (0..point.len()).map(along).unzip();
        Self { gradient, sharpness }
    }

    fn diagonal_inverse(&self) -> Matrix {
        let size = self.gradient.len();
        Matrix::from_fn(size, size, |i, j| f64::from(i == j) / self.sharpness[i])
    }
}

/// `None` if the function is undefined at `start`.
pub fn maximise(function: &impl Objective, start: Vec<f64>, progress: Progress) -> Option<Maximum> {
    let mut best =
        Maximum { value: function(&start)?, point: start, iterations: 0, stop: Stop::OutOfIterations };
    let mut slopes = Slopes::at(function, &best.point, best.value);
    let (mut inverse, mut is_fresh) = (slopes.diagonal_inverse(), true);
    let mut assumed = slopes.sharpness.clone();
    while best.iterations < MOST_ITERATIONS {
        best.iterations += 1;
        progress(f64::from(best.iterations) / f64::from(best.iterations + 15));
        let direction = times(&inverse, &slopes.gradient);
        let promise = dot(&direction, &slopes.gradient);
        let is_flat = promise < 2.0 * TOLERANCE;
        let Some((point, value)) = (!is_flat).then(|| climb(function, &best, &direction, promise)).flatten()
        else {
            // The curvature gathered far from here may be misleading, so only a fresh verdict is final.
            if is_fresh {
                return Some(Maximum { stop: if is_flat { Stop::Converged } else { Stop::Stalled }, ..best });
            }
            (inverse, assumed, is_fresh) = (slopes.diagonal_inverse(), slopes.sharpness.clone(), true);
            continue;
        };
        let next = Slopes::at(function, &point, value);
        learn(&mut inverse, &difference(&point, &best.point), &difference(&slopes.gradient, &next.gradient));
        (best.point, best.value, slopes, is_fresh) = (point, value, next, false);
        // BFGS is slow to unlearn a curvature that was far too high, as it is a long way from the top.
        let flattening: f64 =
            assumed.iter().zip(&slopes.sharpness).map(|(then, now)| libm::log(then / now).max(0.0)).sum();
        if flattening > MOST_FLATTENING * assumed.len() as f64 {
            (inverse, assumed, is_fresh) = (slopes.diagonal_inverse(), slopes.sharpness.clone(), true);
        }
    }
    Some(best)
}

fn difference(left: &[f64], right: &[f64]) -> Vec<f64> {
    left.iter().zip(right).map(|(a, b)| a - b).collect()
}

pub(super) fn times(symmetric: &Matrix, vector: &[f64]) -> Vec<f64> {
    let mut product = vec![0.0; vector.len()];
    symmetric.add_weighted(&mut product, vector);
    product
}

/// Backtracks until the rise is a fair share of what the slope promises (Armijo's rule).
fn climb(
    function: &impl Objective,
    from: &Maximum,
    direction: &[f64],
    promise: f64,
) -> Option<(Vec<f64>, f64)> {
    let longest = direction.iter().fold(LONGEST_STEP, |longest, step| longest.max(step.abs()));
    (0..MOST_HALVINGS).find_map(|halvings| {
        let length = 0.5f64.powi(halvings) * LONGEST_STEP / longest;
        let mut point = from.point.clone();
        add_scaled(&mut point, length, direction);
        let value = function(&point).filter(|&value| value > from.value + 1e-4 * length * promise)?;
        Some((point, value))
    })
}

/// The BFGS update of the inverse curvature, skipped where the function is not concave along the step.
pub(super) fn learn(inverse: &mut Matrix, step: &[f64], slope_lost: &[f64]) {
    let bend = dot(step, slope_lost);
    if bend > 0.0 {
        let image = times(inverse, slope_lost);
        let stretch = 1.0 + dot(slope_lost, &image) / bend;
        for i in 0..step.len() {
            add_scaled(inverse.row_mut(i), (stretch * step[i] - image[i]) / bend, step);
            add_scaled(inverse.row_mut(i), -step[i] / bend, &image);
        }
    }
}

/// The normal distribution whose log density bends as a function does at its maximum.
pub struct Laplace {
    pub covariance: Matrix,
    /// In how many directions the function was not concave, or not defined. Each is given a variance of
    /// at most 1.
    pub repaired: u32,
}

pub fn laplace(function: &impl Objective, point: &[f64], value: f64, progress: Progress) -> Laplace {
    let size = point.len();
    // A twentieth of each conditional standard deviation is far above rounding, and still local.
    let steps: Vec<f64> =
        Slopes::at(function, point, value).sharpness.iter().map(|s| 0.05 / s.sqrt()).collect();
    let fall = |axes: &[usize]| {
        let at = |sign: f64| {
            function(&moved(point, &axes.iter().map(|&i| (i, sign * steps[i])).collect::<Vec<_>>()))
        };
        Some(2.0 * value - at(1.0)? - at(-1.0)?)
    };
    let alone: Vec<Option<f64>> = (0..size).map(|i| fall(&[i])).collect();
    let mut precision = DMatrix::zeros(size, size);
    for i in 0..size {
        progress((i as f64 / size as f64).powi(2));
        precision[(i, i)] = alone[i].unwrap_or(0.0) / steps[i].powi(2);
        for j in 0..i {
            let across = || Some((fall(&[i, j])? - alone[i]? - alone[j]?) / (2.0 * steps[i] * steps[j]));
            precision[(i, j)] = across().unwrap_or(0.0);
            precision[(j, i)] = precision[(i, j)];
        }
    }
    let Some(eigen) = precision.try_symmetric_eigen(f64::EPSILON, 100 * size) else {
        return Laplace { covariance: Matrix::identity(size), repaired: size as u32 };
    };
    let is_sound = |value: f64| value > 1e-4;
    let variances =
        eigen.eigenvalues.map(|value| 1.0 / if is_sound(value) { value } else { value.abs().max(1.0) });
    let entry = |i, j| {
        (0..size).map(|k| eigen.eigenvectors[(i, k)] * variances[k] * eigen.eigenvectors[(j, k)]).sum()
    };
    let repaired = eigen.eigenvalues.iter().filter(|&&value| !is_sound(value)).count() as u32;
    Laplace { covariance: Matrix::from_fn(size, size, entry), repaired }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_follows_rosenbrocks_valley_to_the_top() {
        let valley = |x: &[f64]| Some(-100.0 * (x[1] - x[0] * x[0]).powi(2) - (1.0 - x[0]).powi(2));
        let top = maximise(&valley, vec![-1.2, 1.0], &|_| ()).unwrap();
        assert_eq!(top.stop, Stop::Converged);
        assert!(top.point.iter().all(|x| (x - 1.0).abs() < 5e-3), "{top:?}");
    }

    #[test]
    fn it_stays_where_the_function_is_defined() {
        let cliff = |x: &[f64]| (x[0] < 1.0).then(|| x[0] - (x[1] - 2.0).powi(2));
        assert!(maximise(&cliff, vec![0.0, 0.0], &|_| ()).is_some_and(|top| top.value > 0.999));
        assert!(maximise(&cliff, vec![2.0, 0.0], &|_| ()).is_none());
    }

    #[test]
    fn a_normal_density_gives_its_covariance_back_and_a_saddle_is_repaired() {
        let normal = |x: &[f64]| Some(-(x[0] * x[0] - x[0] * x[1] + x[1] * x[1]));
        let Laplace { covariance, repaired } = laplace(&normal, &[0.0; 2], 0.0, &|_| ());
        assert_eq!(repaired, 0);
        assert!(
            covariance.values().iter().zip([2.0, 1.0, 1.0, 2.0]).all(|(a, b)| (3.0 * a - b).abs() < 1e-9)
        );

        let saddle = laplace(&|x: &[f64]| Some(2.0 * x[0] * x[0] - x[1] * x[1]), &[0.0; 2], 0.0, &|_| ());
        assert_eq!(saddle.repaired, 1);
        assert!((saddle.covariance[(0, 0)] - 0.25).abs() < 1e-9);
    }
}
