use approx::assert_abs_diff_eq;
use nalgebra::DMatrix;

use super::*;

const SETTINGS: Settings =
    Settings { tolerance: 1e-10, longest_step: 5.0, probe: 1e-7, most_evaluations: 300 };

/// Has the root (e, 2), and no value where x <= 0.
fn curved(x: &[f64]) -> Option<Vec<f64>> {
    (x[0] > 0.0).then(|| vec![x[0].ln() + x[1] - 3.0, x[1].powi(3) + x[1] - 10.0 * x[0].ln()])
}

#[test]
fn a_root_is_found_and_is_the_last_point_evaluated() {
    let start = vec![0.2, 4.0];
    let mut inverse = InverseJacobian::by_differences(&mut curved, &start, 1e-7).unwrap();
    let mut last = vec![];
    let mut watched = |x: &[f64]| {
        last = x.to_vec();
        curved(x)
    };
    let root = solve(&mut watched, start, &mut inverse, SETTINGS).unwrap();
    assert_abs_diff_eq!(root.point[..], [1f64.exp(), 2.0], epsilon = 1e-9);
    assert_eq!(root.point, last);
}

#[test]
fn newton_succeeds_with_a_preconditioner_of_the_wrong_sign() {
    let inverse = InverseJacobian::new(-DMatrix::identity(2, 2)).unwrap();
    let mut search = Search { equations: &mut curved, settings: SETTINGS, evaluations: 0 };
    let start = search.evaluate(vec![9.0, -1.0]).unwrap();
    let end = newton::iterate(&mut search, start, &inverse);
    assert_abs_diff_eq!(end.point[..], [1f64.exp(), 2.0], epsilon = 1e-9);
}

#[test]
fn without_a_root_the_search_ends_and_reports_its_residual() {
    let mut inverse = InverseJacobian::new(DMatrix::identity(1, 1)).unwrap();
    let error = solve(&mut |x| Some(vec![x[0] * x[0] + 1.0]), vec![3.0], &mut inverse, SETTINGS).unwrap_err();
    assert!((1.0..1.1).contains(&error.residual) && error.evaluations <= SETTINGS.most_evaluations);
}

#[test]
fn acceleration_reaches_the_plain_fixed_point_far_sooner() {
    let map = |x: &[f64], image: &mut [f64]| {
        for i in 0..x.len() {
            image[i] = 0.9 * x[i] + 0.09 * x[(i + 1) % x.len()] + 0.01 * (x[i] + i as f64).sin();
        }
    };
    let (mut fast, mut plain) = ([1.0; 8], [1.0; 8]);
    let evaluations = fixed_point(map, &mut fast, 1e-13, 1000).unwrap();
    for _ in 0..10_000 {
        map(&plain.clone(), &mut plain);
    }
    assert_abs_diff_eq!(fast[..], plain, epsilon = 1e-10);
    assert!(evaluations < 100, "{evaluations}");
}

#[test]
fn the_steps_for_one_map_shorten_the_search_for_the_next_and_leave_its_answer_alone() {
    let map = |shift: f64| {
        move |x: &[f64], image: &mut [f64]| {
            (0..6).for_each(|i| {
                image[i] = (0.5 + 0.09 * i as f64) * x[i] + 0.01 * x[(i + 1) % 6].sin() + shift
            });
        }
    };
    let (mut history, mut x) = (History::new(6), [0.0; 6]);
    fixed_point_after(&mut history, map(0.01), &mut x, 1e-7, 100).unwrap();
    let mut alone = x;
    let afresh = fixed_point(map(0.0101), &mut alone, 1e-9, 100).unwrap();
    assert!(fixed_point_after(&mut history, map(0.0101), &mut x, 1e-9, 100).unwrap() < afresh);
    assert_abs_diff_eq!(x[..], alone, epsilon = 1e-7);
}

#[test]
fn a_map_without_a_fixed_point_is_an_error() {
    assert!(fixed_point(|x, image| image[0] = x[0] + 1.0, &mut [0.0], 1e-9, 50).is_err());
    assert!(fixed_point(|_, image| image[0] = f64::NAN, &mut [0.0], 1e-9, 50).is_err());
}

#[test]
fn stages_shorten_until_they_can_be_solved() {
    let mut tried = vec![];
    let mut short_hops = |share: f64, solved: Option<&(f64, ())>| {
        tried.push(share);
        if share - solved.map_or(0.0, |solved| solved.0) < 0.3 { Ok(()) } else { Err(share) }
    };
    assert_eq!(by_stages(10, &mut short_hops, |_| true), Ok(()));
    assert_eq!(by_stages(3, &mut short_hops, |_| true), Err(1.0));
    assert_eq!(by_stages(10, &mut short_hops, |&share| share == 1.0), Err(0.5));
    assert_eq!(tried[..6], [1.0, 0.5, 0.25, 0.5, 0.75, 1.0]);
}
