use nalgebra::{DMatrix, DVector};

use super::*;
use crate::numerics::random::{standard_normal, stream};

const SERIES: usize = 3;
const STATES: usize = 5;

fn random(height: usize, width: usize, seed: u64) -> Matrix {
    let mut stream = stream(seed, 0);
    Matrix::from_fn(height, width, |_, _| standard_normal(&mut stream))
}

fn space(noises: usize) -> StateSpace {
    let from_state = random(STATES, SERIES + STATES, 1).scaled(0.3);
    StateSpace { from_state, from_noise: random(noises, SERIES + STATES, 2) }
}

/// Every period's observations, one after another.
fn simulate(space: &StateSpace, start: &[f64], noise: &Matrix) -> Vec<f64> {
    let mut state = start.to_vec();
    let step = |period| {
        let mut joint = vec![0.0; SERIES + STATES];
        space.from_state.add_weighted(&mut joint, &state);
        space.from_noise.add_weighted(&mut joint, noise.row(period));
        state = joint.split_off(SERIES);
        joint
    };
    (0..noise.height()).flat_map(step).collect()
}

fn with_gaps(periods: usize) -> Matrix {
    let mut data = random(periods, SERIES, 3);
    data.row_mut(2).fill(f64::NAN);
    data[(0, 1)] = f64::NAN;
    data[(periods - 1, 0)] = f64::NAN;
    data
}

#[test]
fn the_filter_and_smoother_agree_with_one_large_normal_distribution() {
    let (space, data, burn_in) = (space(4), with_gaps(6), 200);
    let seen: Vec<usize> = (0..data.values().len()).filter(|&k| !data.values()[k].is_nan()).collect();
    // The data as a linear function of all noise since long before the sample.
    let loadings = |noise: usize| {
        let mut impulse = Matrix::zeros(burn_in + 6, 4);
        impulse.values_mut()[noise] = 1.0;
        let path = simulate(&space, &[0.0; STATES], &impulse);
        DVector::from_iterator(seen.len(), seen.iter().map(|k| path[burn_in * SERIES + k]))
    };
    let loadings = DMatrix::from_columns(&(0..4 * (burn_in + 6)).map(loadings).collect::<Vec<_>>());
    let covariance = (&loadings * loadings.transpose()).cholesky().unwrap();
    let values = DVector::from_iterator(seen.len(), seen.iter().map(|&k| data.values()[k]));
    let weights = covariance.solve(&values);
    let expected =
        -0.5 * (seen.len() as f64 * TAU.ln() + covariance.determinant().ln() + values.dot(&weights));
    assert!((space.log_likelihood(&data, 0).unwrap() - expected).abs() < 1e-9);

    let noise = loadings.transpose() * weights;
    let smoothed = space.smooth(&data).unwrap().noise;
    assert!(smoothed.values().iter().zip(noise.iter().skip(4 * burn_in)).all(|(a, b)| (a - b).abs() < 1e-9));
}

#[test]
fn the_smoothed_noise_rebuilds_the_data() {
    let (space, data) = (space(4), with_gaps(30));
    let smoothed = space.smooth(&data).unwrap();
    let rebuilt = simulate(&space, &smoothed.start, &smoothed.noise);
    assert!(
        data.values().iter().zip(rebuilt).all(|(datum, ours)| datum.is_nan() || (datum - ours).abs() < 1e-9)
    );
}

#[test]
fn the_fast_recursions_agree_with_the_plain_filter() {
    for noises in [3, 4, 8] {
        let (space, data) = (space(noises), random(300, SERIES, 4));
        let stationary = space.stationary().unwrap();
        let fast = chandrasekhar::log_likelihood(&space, &stationary, &data, 4).unwrap();
        let plain = space.filter(stationary, &data, 4, |_| ()).unwrap();
        assert!((fast / plain - 1.0).abs() < 1e-10, "{fast} against {plain}");
    }
}

#[test]
fn the_short_cut_agrees_with_the_plain_filter_when_the_fall_keeps_to_a_subspace() {
    let mut space = space(SERIES);
    // The first two series are copies of the first two states, and the last two states are spare.
    for loadings in [&mut space.from_state, &mut space.from_noise] {
        for (row, series) in (0..loadings.height()).flat_map(|row| [(row, 0), (row, 1)]) {
            loadings[(row, series)] = loadings[(row, SERIES + series)];
        }
    }
    space.from_state.values_mut()[3 * (SERIES + STATES)..].fill(0.0);
    for periods in [4, 5, 11, 64, 100] {
        let data = random(periods, SERIES, 4);
        let stationary = space.stationary().unwrap();
        let fast = chandrasekhar::log_likelihood(&space, &stationary, &data, 2).unwrap();
        let plain = space.filter(stationary, &data, 2, |_| ()).unwrap();
        assert!((fast / plain - 1.0).abs() < 1e-10, "{fast} against {plain}");
    }
}

#[test]
fn fewer_noises_than_series_is_singular() {
    let error = space(2).log_likelihood(&random(30, SERIES, 5), 0).unwrap_err();
    assert!(matches!(error, FilterError::SingularForecast { .. }));
}
