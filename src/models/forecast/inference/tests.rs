//! Each fast path against the plain algebra, and the sampler against known answers.

use nalgebra::{DMatrix, DVector};

use super::coefficients::CoefficientStep;
use super::lanes::{LANES, Lanes, Matrix, lanes};
use super::stability::Stability;
use super::steady_states::SteadyStateStep;
use super::*;
use crate::numerics::random::{Stream, standard_normal, stream};
use crate::numerics::statistics::{mean, variance};
use crate::testing::outside_file;

fn noise(rows: usize, columns: usize, scale: f64, stream: &mut Stream) -> Matrix {
    let mut matrix = Matrix::zeros(rows, columns);
    matrix.fill(|_, _| lanes(|_| scale * standard_normal(stream)));
    matrix
}

fn lane(matrix: &Matrix, lane: usize) -> DMatrix<f64> {
    DMatrix::from_fn(matrix.rows(), matrix.columns(), |i, j| matrix[i][j].as_array()[lane])
}

fn splat(matrix: &DMatrix<f64>) -> Matrix {
    Matrix::splat(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)])
}

fn companion(coefficients: &DMatrix<f64>) -> DMatrix<f64> {
    let (k, n) = coefficients.shape();
    DMatrix::from_fn(n, n, |i, j| if i < k { coefficients[(i, j)] } else { f64::from(i - k == j) })
}

/// Three variables whose steady state stepped once, the same in every lane.
fn known(lags: usize) -> Draw {
    let first = [[0.5, 0.1, 0.0], [-0.2, 0.3, 0.2], [0.3, 0.0, 0.4]];
    let coefficient =
        |i: usize, r: usize| if r < 3 { first[i][r] } else { 0.4 * first[r % 3][i] / -((r / 3) as f64) };
    let impact = [[1.0, 0.0, 0.0], [0.6, 2.0, 0.0], [-0.3, 0.4, 0.5]];
    Draw {
        coefficients: Matrix::splat(3, 3 * lags, coefficient),
        impact: Matrix::splat(3, 3, |i, j| impact[i][j]),
        steady_states: Matrix::splat(2, 3, |term, i| [[2.0, -1.0, 40.0], [1.0, 0.0, -2.0]][term][i]),
    }
}

/// By the companion form, with the step falling `step_back` quarters before the end.
fn simulated(truth: &Draw, quarters: usize, step_back: usize) -> Observations {
    let (transition, impact) = (companion(&lane(&truth.coefficients, 0)), lane(&truth.impact, 0));
    let (steady, lags) = (lane(&truth.steady_states, 0), transition.nrows() / 3);
    let before: Vec<f64> = (0..quarters).map(|t| -f64::from(t + step_back < quarters)).collect();
    let (mut stream, mut state, mut series) = (stream(11, 0), DVector::zeros(3 * lags), vec![vec![]; 3]);
    for &term in &before {
        state = &transition * state;
        let shocks = &impact * DVector::from_fn(3, |_, _| standard_normal(&mut stream));
        for i in 0..3 {
            state[i] += shocks[i];
            series[i].push(state[i] + steady[(0, i)] + term * steady[(1, i)]);
        }
    }
    Observations { lags, series, terms: vec![vec![1.0; quarters], before], rows: (lags..quarters).collect() }
}

fn prior(data: &Observations, overall: f64) -> Prior {
    let k = data.variables();
    Prior {
        steady_states: vec![vec![Normal { mean: 0.0, sd: 50.0 }; k]; data.terms.len()],
        own_lags: vec![0.3; k],
        scales: (0..k).map(|i| Autoregression::fit(data, i).unwrap().residual_sd).collect(),
        shrinkage: Shrinkage { overall, cross: 1.0, decay: 1.0 },
        exclusions: vec![],
        covariance: CovariancePrior::InverseWishart,
    }
}

fn estimate(data: &Observations, prior: &Prior, draws: usize, refuse_explosive: bool) -> Posterior {
    sample(data, prior, Sampling { draws, seed: 1, first_stream: 0, refuse_explosive }, &|_| ()).unwrap()
}

/// Every parameter under the name and the places that Villani's replication gives it.
fn parameter(draw: &Draw, block: &str, row: usize, column: usize) -> Lanes {
    match block {
        "beta" => draw.coefficients[column][row],
        "Psi" => draw.steady_states[column][row],
        _ => lanes::dot(&draw.impact[row], &draw.impact[column]),
    }
}

/// The effect of every shock on every value of the path, from powers of the companion matrix.
fn loadings(draw: &Draw, of_lane: usize, horizon: usize) -> DMatrix<f64> {
    let (transition, impact) = (companion(&lane(&draw.coefficients, of_lane)), lane(&draw.impact, of_lane));
    let responses: Vec<_> =
        (0..horizon).map(|lag| transition.pow(lag as u32).view((0, 0), (3, 3)) * &impact).collect();
    let effect =
        |r: usize, c: usize| (r / 3).checked_sub(c / 3).map_or(0.0, |lag| responses[lag][(r % 3, c % 3)]);
    DMatrix::from_fn(3 * horizon, 3 * horizon, effect)
}

fn stacked(path: &Matrix, of_lane: usize) -> DVector<f64> {
    DVector::from_iterator(path.entries.len(), path.entries.iter().map(|value| value.as_array()[of_lane]))
}

#[test]
fn the_stability_test_agrees_with_the_eigenvalues() {
    let mut stream = stream(2, 0);
    for (k, lags) in [(1, 1), (3, 1), (4, 4), (5, 3), (7, 4), (4, 12)] {
        let (mut test, mut stable_count) = (Stability::new(k, lags), 0);
        for round in 0..25 {
            let mut coefficients = noise(k, k * lags, 1.0 / ((k * lags) as f64).sqrt(), &mut stream);
            let radius =
                |c: &Matrix, n| companion(&lane(c, n)).complex_eigenvalues().map(|z| z.re.hypot(z.im)).max();
            // Scaling lag p by s^p scales every root by s: this puts the largest just beside the circle.
            let scale = lanes(|n| [0.999, 1.001, 0.6, 1.3][(n + round) % LANES] / radius(&coefficients, n));
            let unscaled = coefficients.clone();
            coefficients.fill(|i, r| (0..=r / k).fold(unscaled[i][r], |value, _| value * scale));
            let stable = test.test(&coefficients).to_bitmask();
            (0..LANES).for_each(|n| {
                assert_eq!(stable >> n & 1 == 1, radius(&coefficients, n) < 1.0, "{k}, {lags}")
            });
            stable_count += stable.count_ones();
        }
        assert_eq!(stable_count, 50);
    }
}

#[test]
fn cross_products_of_gaps_are_those_of_the_sample() {
    let mut data = simulated(&known(2), 60, 20);
    data.rows.retain(|t| !(30..35).contains(t));
    let mut step =
        SteadyStateStep::new(&data, &[1.0; 53], &prior(&data, 0.2), &noise(2, 3, 1.0, &mut stream(4, 0)));
    let mut gaps = Matrix::zeros(9, 9);
    step.gaps(&mut gaps);
    let steady = lane(&step.current(), 2);
    let plain = DMatrix::from_fn(data.rows.len(), 9, |row, column| {
        let (t, i) = (data.rows[row] - column / 3, column % 3);
        data.series[i][t] - steady[(0, i)] - data.terms[1][t] * steady[(1, i)]
    });
    assert!((lane(&gaps, 2) - plain.tr_mul(&plain)).amax() < 1e-8);
}

#[test]
fn both_ways_of_drawing_coefficients_have_the_textbook_mean_and_covariance() {
    let (data, mut stream) = (simulated(&known(2), 60, 20), stream(6, 0));
    let prior = prior(&data, 0.2);
    let square = |matrix: DMatrix<f64>| matrix.tr_mul(&matrix);
    let (gaps, shocks) =
        (square(lane(&noise(30, 9, 1.0, &mut stream), 0)), square(lane(&noise(5, 3, 1.0, &mut stream), 0)));
    let priors = (0..18).map(|at| prior.coefficient(at / 6, at % 6));
    let prior_precision =
        DMatrix::from_diagonal(&DVector::from_iterator(18, priors.clone().map(|p| p.sd.powi(-2))));
    let covariance = (shocks.kronecker(&gaps.view((3, 3), (6, 6))) + &prior_precision).try_inverse().unwrap();
    let pull = DVector::from_column_slice((gaps.view((3, 0), (6, 3)) * &shocks).as_slice());
    let centre = &covariance * (pull + prior_precision * DVector::from_iterator(18, priors.map(|p| p.mean)));
    for kronecker in [true, false] {
        let mut step = CoefficientStep::new(&prior, &Tuning::default().means(&prior, 2), kronecker);
        // The draw is linear in the noise, so unit noise traces out a square root of its covariance.
        let mut drawn = |unit: usize| {
            let (mut drawn, noise) =
                (Matrix::zeros(3, 6), Matrix::splat(3, 6, |i, r| f64::from(6 * i + r == unit)));
            step.draw(&splat(&gaps), &splat(&shocks), &noise, &mut drawn).unwrap();
            stacked(&drawn, 1) - &centre
        };
        assert!(drawn(usize::MAX).amax() < 1e-10);
        let root = DMatrix::from_columns(&(0..18).map(drawn).collect::<Vec<_>>());
        assert!((&root * root.transpose() - &covariance).amax() < 1e-12);
    }
}

#[test]
fn drawing_one_equation_at_a_time_gives_the_posterior_of_drawing_all_at_once() {
    let data = simulated(&known(2), 60, 20);
    let joint = prior(&data, 0.3);
    let scanned = Prior { shrinkage: Shrinkage { cross: 1.0 + 1e-9, ..joint.shrinkage }, ..joint.clone() };
    let [joint, scanned] = [joint, scanned].map(|prior| estimate(&data, &prior, 20_000, true));
    for (row, column) in (0..6).flat_map(|row| (0..3).map(move |column| (row, column))) {
        let [a, b] =
            [&joint, &scanned].map(|all| all.chains(|draw| parameter(draw, "beta", row, column)).concat());
        assert!((mean(&a) - mean(&b)).abs() < 0.06 * variance(&a).sqrt(), "{row} {column}");
        assert!((variance(&b) / variance(&a) - 1.0).abs() < 0.08, "{row} {column}");
    }
}

#[test]
fn the_sampler_recovers_the_parameters_behind_simulated_data() {
    let truth = known(2);
    let data = simulated(&truth, 4_000, 2_000);
    let posterior = estimate(&data, &prior(&data, 2.0), 2_000, true);
    let mut errors = vec![];
    for (block, rows, columns) in [("beta", 6, 3), ("Psi", 3, 2), ("Sigma_u", 3, 3)] {
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
            let draws = posterior.chains(|draw| parameter(draw, block, row, column)).concat();
            let (miss, sd) =
                (mean(&draws) - parameter(&truth, block, row, column).as_array()[0], variance(&draws).sqrt());
            assert!(miss.abs() < 3.5 * sd && sd < 0.15, "{block} {row} {column}: {miss}, s.d. {sd}");
            errors.push(miss / sd);
        }
    }
    assert!((0.4..2.0).contains(&variance(&errors)), "the posterior is as wide as the errors");
}

#[test]
fn explosive_draws_are_counted_and_kept_only_on_request() {
    let mut data = simulated(&known(1), 60, 0);
    data.terms.pop();
    data.series[0].iter_mut().zip(0..).for_each(|(x, t)| *x += f64::from(t * t) / 50.0);
    for refuse in [true, false] {
        let posterior = estimate(&data, &prior(&data, 1.0), 1_000, refuse);
        let mut test = Stability::new(3, 1);
        let stable: u32 =
            posterior.draws.iter().map(|draw| test.test(&draw.coefficients).to_bitmask().count_ones()).sum();
        assert!(posterior.explosive > 50);
        assert_eq!(1_000 - stable as usize, if refuse { 0 } else { posterior.explosive });
    }
}

#[test]
fn villanis_swedish_model_matches_its_published_replication() {
    let read = |name: &str| -> Option<Vec<Vec<String>>> {
        let text =
            std::fs::read_to_string(outside_file(&format!("data/test/sweden_villani_2009{name}.csv"))?)
                .unwrap();
        Some(text.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect())
    };
    let (Some(table), Some(reference)) = (read(""), read("_reference_posterior")) else { return };
    let (names, rows) = (&table[0][1..], &table[1..=102]);
    let data = Observations {
        lags: 4,
        series: (1..=7).map(|column| rows.iter().map(|row| row[column].parse().unwrap()).collect()).collect(),
        terms: vec![vec![1.0; 102], rows.iter().map(|row| f64::from(row[0].as_str() <= "1992Q4")).collect()],
        rows: (4..102).collect(),
    };
    let intervals = [
        [(2.0, 3.0), (1.5, 2.5), (4.5, 5.5), (2.0, 2.5), (1.7, 2.3), (4.0, 4.5), (3.85, 4.0)],
        [(-1.0, 1.0), (1.5, 2.5), (1.5, 2.5), (-1.0, 1.0), (4.3, 5.7), (3.0, 5.5), (-0.5, 0.5)],
    ];
    let quarterly = |((low, high), per): (&(f64, f64), f64)| Normal::spanning((low / per, high / per));
    let periods = [4.0, 4.0, 1.0, 4.0, 4.0, 1.0, 1.0];
    let prior = Prior {
        steady_states: intervals
            .iter()
            .map(|term| term.iter().zip(periods).map(quarterly).collect())
            .collect(),
        own_lags: vec![0.0, 0.0, 0.9, 0.0, 0.0, 0.9, 0.9],
        shrinkage: Shrinkage { overall: 0.2, cross: 0.5, decay: 1.0 },
        exclusions: (0..3).flat_map(|foreign| (3..7).map(move |domestic| (foreign, domestic))).collect(),
        covariance: CovariancePrior::Jeffreys,
        ..prior(&data, 0.2)
    };
    // Coefficients on the exchange rate have a posterior s.d. near 2, so their means need many draws.
    let posterior = estimate(&data, &prior, 60_000, false);
    let index = |name: &str| match name.split_once(".l") {
        Some((name, lag)) => {
            7 * (lag.parse::<usize>().unwrap() - 1) + names.iter().position(|n| n == name).unwrap()
        }
        None => names.iter().position(|n| n == name).unwrap_or(usize::from(name == "dummy")),
    };
    assert_eq!(reference.len(), 260);
    for line in &reference[1..] {
        let ours = mean(
            &posterior.chains(|draw| parameter(draw, &line[0], index(&line[1]), index(&line[2]))).concat(),
        );
        assert!((ours - line[3].parse::<f64>().unwrap()).abs() < 0.04, "{line:?}: {ours}");
    }
}

#[test]
fn paths_and_responses_follow_the_companion_recursion() {
    for lags in [1, 2, 4] {
        // The step falls among the lags, where the gaps are from the old steady state.
        let (draw, horizon) = (known(lags), 7);
        let data = simulated(&draw, 30, 1);
        let (steady, transition) = (lane(&draw.steady_states, 0), companion(&lane(&draw.coefficients, 0)));
        let mut state = DVector::from_fn(3 * lags, |r, _| {
            let (t, i) = (29 - r / 3, r % 3);
            data.series[i][t] - steady[(0, i)] - data.terms[1][t] * steady[(1, i)]
        });
        let shocks = noise(horizon, 3, 1.0, &mut stream(8, 0));
        let path = lane(&draw.forecast(&data, &shocks), 3);
        for quarter in 0..horizon {
            state = &transition * state;
            let innovation = lane(&draw.impact, 0) * lane(&shocks, 3).row(quarter).transpose();
            (0..3).for_each(|i| state[i] += innovation[i]);
            (0..3).for_each(|i| assert!((path[(quarter, i)] - steady[(0, i)] - state[i]).abs() < 1e-11));
        }
        assert!(
            (stacked(&draw.response(1, horizon), 0) - loadings(&draw, 0, horizon).column(1)).amax() < 1e-12
        );
    }
}

#[test]
fn simulated_bands_have_the_analytic_forecast_variance() {
    let (draw, horizon) = (known(3), 8);
    let data = simulated(&draw, 30, 10);
    let mut shocks = Shocks::new(stream(9, 0), horizon, 3);
    let paths: Vec<Matrix> = (0..20_000).map(|_| draw.forecast(&data, shocks.draw())).collect();
    let (centre, loadings) =
        (lane(&draw.forecast(&data, &Matrix::zeros(horizon, 3)), 0), loadings(&draw, 0, horizon));
    for variable in 0..3 {
        let fan = super::super::economy::Panel::of(&paths, variable).fan(&[95]);
        for quarter in 0..horizon {
            let (centre, sd) = (centre[(quarter, variable)], loadings.row(3 * quarter + variable).norm());
            for (path, z) in [(&fan.bands[0].low, -1.96), (&fan.median, 0.0), (&fan.bands[0].high, 1.96)] {
                assert!(((path[quarter] - centre) / sd - z).abs() < 0.035, "{variable}, {quarter}");
            }
        }
    }
}

#[test]
fn pins_are_met_by_the_smallest_change_in_the_free_shocks() {
    let (horizon, mut stream) = (8, stream(10, 0));
    let mut draw = known(3);
    lanes::add_scaled(&mut draw.coefficients.entries, Lanes::ONE, &noise(3, 9, 0.05, &mut stream).entries);
    let scattered: &[_] = &[(1, 2), (2, 0), (2, 2), (3, 2), (5, 0), (6, 0), (6, 2)];
    let unbroken: &[_] = &[(1, 0), (1, 2), (2, 0), (2, 2), (3, 0), (3, 2)];
    let frees: [&[usize]; 2] = [&[0, 2], &[0, 1, 2]];
    for (places, free, first) in
        [scattered, unbroken].into_iter().flat_map(|p| frees.map(|f| [(p, f, 0), (p, f, 1)])).flatten()
    {
        let pins: Vec<Pinned> =
            places.iter().map(|&(quarter, variable)| Pinned { quarter, variable }).collect();
        let (start, targets) = (noise(horizon, 3, 1.0, &mut stream), noise(1, pins.len(), 3.0, &mut stream));
        let mut path = start.clone();
        Conditioner::new(&draw, &pins, free, first, horizon).meet(&draw, &targets[0], &mut path).unwrap();
        let rows: Vec<usize> = places.iter().map(|(quarter, variable)| 3 * quarter + variable).collect();
        let columns: Vec<usize> =
            (3 * first..3 * horizon).filter(|column| free.contains(&(column % 3))).collect();
        for n in 0..LANES {
            let effects = loadings(&draw, n, horizon).select_columns(&columns);
            let (r, start) = (effects.select_rows(&rows), stacked(&start, n));
            let misses = stacked(&targets, n) - start.select_rows(&rows);
            let plain =
                start + effects * r.transpose() * (&r * r.transpose()).try_inverse().unwrap() * misses;
            assert!((stacked(&path, n) - plain).amax() < 1e-9, "{places:?} by {free:?} from {first}");
        }
    }
}

#[test]
fn a_pin_that_no_free_shock_reaches_is_named() {
    let (draw, at) = (known(2), |quarter, variable| Pinned { quarter, variable });
    let meet = |pins: &[Pinned], free: &[usize]| {
        Conditioner::new(&draw, pins, free, 0, 4).meet(&draw, &[Lanes::ONE; 2], &mut Matrix::zeros(4, 3))
    };
    assert_eq!(meet(&[at(0, 0), at(2, 2)], &[2]), Err(Unreachable(at(0, 0))));
    assert_eq!(meet(&[at(0, 1), at(0, 2)], &[0]), Err(Unreachable(at(0, 2))));
    assert_eq!(meet(&[at(1, 1), at(3, 2)], &[]), Err(Unreachable(at(1, 1))));
    assert_eq!(meet(&[at(1, 1), at(3, 2)], &[2]), Ok(()));
}
