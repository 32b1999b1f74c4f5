use super::*;
use crate::numerics::matrix::Matrix;

const ALPHA: f64 = 0.3;
const BETA: f64 = 0.95;
const RHO: f64 = 0.8;

/// Growth with log utility and full depreciation, whose rule is `k = αβ exp(a) k[-1]^α` (Brock and
/// Mirman 1972). The variables are capital, consumption, log productivity and the expected value of
/// productivity, `exp(ρa + σ²/2)`.
struct Growth([f64; 4]);

fn growth() -> Growth {
    let capital = (ALPHA * BETA).powf(1.0 / (1.0 - ALPHA));
    Growth([capital, capital.powf(ALPHA) - capital, 0.0, 1.0])
}

impl Model for Growth {
    fn steady_state(&self) -> &[f64] {
        &self.0
    }

    fn shock_count(&self) -> usize {
        1
    }

    fn residuals<S: Scalar>(&self, Window { past, now, next, shocks }: Window<Real<S>>) -> Vec<Real<S>> {
        vec![
            now[0] + now[1] - now[2].exp() * past[0].pow(ALPHA),
            1.0 / now[1] - BETA * ALPHA * next[2].exp() * now[0].pow(ALPHA - 1.0) / next[1],
            now[2] - RHO * past[2] - shocks[0],
            now[3] - next[2].exp(),
        ]
    }
}

/// The largest gap between a path of capital and the closed form.
fn error(path: &Matrix, size: f64) -> f64 {
    let steady = growth().0[0];
    let (mut capital, mut worst) = (steady, 0.0f64);
    for period in 0..20 {
        capital = ALPHA * BETA * (size * RHO.powi(period)).exp() * capital.powf(ALPHA);
        worst = worst.max((steady + path[(period as usize, 0)] - capital).abs());
    }
    worst
}

#[test]
fn each_order_nears_the_closed_form_at_its_own_rate() {
    assert!(steady_state_residual(&growth()) < 1e-14);
    let second = SecondOrder::solve(&growth(), &[0.1]).unwrap();
    let first_error = |size| error(&second.first.response(&[size], 20), size);
    let second_error = |size| error(&second.response(&[size], 20), size);
    assert!((first_error(0.02) / first_error(0.01) - 4.0).abs() < 0.05);
    assert!((second_error(0.02) / second_error(0.01) - 8.0).abs() < 0.1);
}

#[test]
fn risk_moves_the_expectation_by_half_the_variance_and_leaves_saving_alone() {
    let risk = SecondOrder::solve(&growth(), &[0.1]).unwrap().risk;
    assert!(risk[0].abs() < 1e-14 && (risk[3] - 0.005).abs() < 1e-14, "{risk:?}");
}

#[test]
fn the_exact_path_is_the_closed_form_even_after_a_huge_surprise() {
    for size in [0.1, -3.0] {
        let exact = exact_path(&growth(), &[size], 120, &|_| ()).unwrap();
        assert!(error(&exact.path, size) < 1e-9, "{size}");
    }
    assert!(exact_path(&growth(), &[f64::MAX], 10, &|_| ()).is_err());
}

/// `x = persistence x[-1] + u` and `p = discount p[+1] + x`.
struct Asset {
    persistence: f64,
    discount: f64,
}

impl Model for Asset {
    fn steady_state(&self) -> &[f64] {
        &[0.0, 0.0]
    }

    fn shock_count(&self) -> usize {
        1
    }

    fn residuals<S: Scalar>(&self, Window { past, now, next, shocks }: Window<Real<S>>) -> Vec<Real<S>> {
        vec![now[0] - self.persistence * past[0] - shocks[0], now[1] - self.discount * next[1] - now[0]]
    }
}

#[test]
fn the_count_of_stable_roots_decides_the_verdict() {
    let solve = |persistence, discount| FirstOrder::solve(&Asset { persistence, discount });
    assert!((solve(0.9, 0.99).unwrap().effects[(1, 1)] - 1.0 / (1.0 - 0.9 * 0.99)).abs() < 1e-11);
    assert_eq!(solve(1.01, 0.5).unwrap_err(), NoSolution::Explosive);
    assert_eq!(solve(1.0, 0.5).unwrap_err(), NoSolution::Explosive);
    assert_eq!(solve(0.5, 1.01).unwrap_err(), NoSolution::Indeterminate);
}

fn tangle<S: Scalar>(x: &[Real<S>]) -> Vec<Real<S>> {
    let shared = (x[0] / x[1]).ln() - 0.3;
    vec![shared.normal_cdf() * (2.0 - x[1]).pow(1.7) + shared.normal_pdf().squared() - 3.0 / x[0].exp() / 2.0]
}

#[test]
fn the_tape_agrees_with_finite_differences() {
    let (point, step) = ([0.7, 1.2], 1e-4);
    let at = |moves: &[(usize, f64)]| {
        let mut point = point;
        moves.iter().for_each(|&(input, sign)| point[input] += sign * step);
        tangle(&point.map(Real))[0].0
    };
    let tape = tape::Tape::record(&point, |x| tangle(x));
    let hessian = tape.curvature(&Matrix::identity(2));
    for i in 0..2 {
        let slope: f64 = tape.slopes().iter().filter(|slope| slope.input == i).map(|slope| slope.value).sum();
        assert!((slope - (at(&[(i, 1.0)]) - at(&[(i, -1.0)])) / (2.0 * step)).abs() < 1e-7);
        for j in 0..2 {
            let across = |sign| at(&[(i, sign), (j, 1.0)]) - at(&[(i, sign), (j, -1.0)]);
            assert!(
                (hessian[(0, tape::packed(i, j))] - (across(1.0) - across(-1.0)) / (4.0 * step * step)).abs()
                    < 1e-6
            );
        }
    }
}
