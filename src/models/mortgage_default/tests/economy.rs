use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::models::mortgage_default::economy::moments::{Filter, Moments, TABULATED};
use crate::models::mortgage_default::economy::relief::{Experiment, Method, paper_rule, second_order};
use crate::models::mortgage_default::economy::*;
use crate::models::mortgage_default::inference::published::ESTIMATES;
use crate::numerics::hodrick_prescott::QUARTERLY;
use crate::numerics::perturbation::{FirstOrder, NoSolution, steady_state_residual};

const PAPER: Parameters = Parameters::PAPER;

fn with_relief() -> Parameters {
    PAPER.with(paper_rule(Shock::MortgageRisk))
}

/// Estimated parameters anywhere in the paper's intervals, and calibrated ones well away from its values.
fn varied() -> impl Strategy<Value = Parameters> {
    let at = Parameters::AT;
    let calibrated = [
        (at.beta, (0.985, 0.993)),
        (at.betab, (0.93, 0.98)),
        (at.jbar, (0.05, 0.3)),
        (at.mu, (0.04, 0.4)),
        (at.mu_c, (0.25, 0.4)),
        (at.mu_h, (0.05, 0.2)),
        (at.mu_l, (0.05, 0.2)),
        (at.mu_b, (0.05, 0.2)),
        (at.del_kc, (0.01, 0.05)),
        (at.del_kh, (0.01, 0.05)),
        (at.del_h, (0.005, 0.03)),
        (at.Xss, (1.05, 1.3)),
        (at.Xw, (1.05, 1.3)),
        (at.phi1, (0.0, 1.0)),
    ];
    let ranges = ESTIMATES.iter().map(|estimate| (estimate.at, estimate.interval)).chain(calibrated);
    let changes: Vec<_> = ranges.map(|(at, (low, high))| (Just(at), low..high)).collect();
    changes.prop_map(|changes| PAPER.with(changes))
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_closed_form_steady_state_satisfies_the_equations(parameters in varied()) {
        let economy = Economy::new(&parameters, Extent::Welfare).unwrap();
        prop_assert!(steady_state_residual(&economy) < 1e-9);
        prop_assert!(FirstOrder::solve(&economy).unwrap().residual < 1e-10);
    }
}

#[test]
fn the_second_order_path_nears_the_exact_one_as_the_shock_shrinks() {
    let gap = |size: f64| {
        let [second, exact] = [Method::SecondOrder, Method::Exact].map(|method| {
            let experiment = Experiment { shock: Shock::MortgageRisk, size, quarters: 12, method };
            experiment.run(&with_relief(), &|_| ()).unwrap().paths
        });
        let measures = [
            Measure::DefaultRate,
            Measure::Loans,
            Measure::Gdp,
            Measure::ReliefCost,
            Measure::BorrowersWelfare,
        ];
        measures.map(|m| second[&m].iter().zip(&exact[&m]).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max))
    };
    // What a second-order solution leaves out is cubic in the shock.
    for (larger, smaller) in gap(0.04).into_iter().zip(gap(0.02)) {
        assert!((larger / smaller - 8.0).abs() < 0.8, "{larger} against {smaller}");
    }
}

#[test]
fn the_value_of_risk_is_that_of_dynare() {
    for (parameters, expected) in [
        (PAPER, [2.7329142844, 0.0553830395435, 0.0221583483193]),
        (with_relief(), [2.58666733343, 0.243005084439, 0.0266901575339]),
        (PAPER.with(paper_rule(Shock::HousingDemand)), [2.73187220396, 0.0570795533593, 0.0222014281305]),
    ] {
        let solution = second_order(&Economy::new(&parameters, Extent::Welfare).unwrap()).unwrap();
        for (ours, theirs) in Welfare::read(&solution.risk).entries().into_iter().zip(expected) {
            assert!((ours - theirs).abs() < 1e-7, "{ours} against {theirs}");
        }
    }
}

#[test]
fn a_solution_for_one_shock_has_fewer_states_and_the_same_response() {
    let whole = Linearised::new(&with_relief(), Extent::Reported).unwrap();
    for shock in Shock::all() {
        let part = Linearised::of_draw_for(&with_relief(), shock).unwrap();
        assert_eq!(part.solution.states.len(), 14 + usize::from(shock.persistence_at().is_some()));
        let [whole, part] = [&whole, &part].map(|model| model.response(shock, PAPER.deviation(shock), 40));
        assert!(whole.values().flatten().zip(part.values().flatten()).all(|(a, b)| (a - b).abs() < 1e-9));
    }
}

#[test]
fn entry_points_refuse_what_a_link_would() {
    for parameters in [Parameters { mu: 1.5, ..PAPER }, Parameters { r_Y: f64::NAN, ..PAPER }] {
        assert!(
            Linearised::new(&parameters, Extent::Reported).unwrap_err().to_string().contains("lies within")
        );
    }
    let sound = Experiment { shock: Shock::Monetary, size: 0.001, quarters: 4, method: Method::Exact };
    for experiment in [
        Experiment { quarters: 0, ..sound },
        Experiment { quarters: usize::MAX, ..sound },
        Experiment { size: f64::INFINITY, ..sound },
    ] {
        assert!(experiment.run(&PAPER, &|_| ()).unwrap_err().to_string().contains("lies within"));
    }
}

#[test]
fn capital_that_adjusts_at_no_cost_is_the_limit_of_cheap_adjustment() {
    let [free, cheap] = [0.0, 1e-7].map(|cost| {
        let model =
            Linearised::new(&Parameters { phi_kc: cost, phi_kh: cost, ..PAPER }, Extent::Reported).unwrap();
        model.response(Shock::Monetary, 0.001, 8).remove(&Measure::Gdp).unwrap()
    });
    assert!(free[0] < 0.0 && free.iter().zip(&cheap).all(|(a, b)| (a - b).abs() < 1e-3 * free[0].abs()));
}

#[test]
fn each_way_of_failing_has_its_own_error() {
    let error = |parameters| Linearised::new(&parameters, Extent::Reported).unwrap_err();
    assert_eq!(error(Parameters { betab: 0.995, ..PAPER }), NoSteadyState::NobodyBorrows.into());
    assert_eq!(error(Parameters { mu_l: 0.8, ..PAPER }), NoSteadyState::NoBuilders.into());
    assert_eq!(error(Parameters { gam_AH: -0.05, ..PAPER }), NoSteadyState::UnboundedHousePrice.into());
    assert_eq!(error(Parameters { r_pi: 0.99, ..PAPER }), NoSolution::Indeterminate.into());
    assert_eq!(error(Parameters { rho_j: 1.001, ..PAPER }), NoSolution::Explosive.into());
    assert!(Linearised::new(&Parameters { r_pi: 1.01, rho_j: 0.9999, ..PAPER }, Extent::Reported).is_ok());
}

/// The variance of a response's Fourier transform, weighted by the filter's squared gain.
fn spectral_variance(response: &[f64], gain: impl Fn(f64) -> f64) -> f64 {
    let points = 512;
    let at = |point: i32| {
        let frequency = std::f64::consts::PI * (f64::from(point) + 0.5) / f64::from(points);
        let part = |wave: fn(f64) -> f64| {
            (0..).zip(response).map(|(t, x)| x * wave(frequency * f64::from(t))).sum::<f64>()
        };
        gain(frequency).powi(2) * (part(f64::cos).powi(2) + part(f64::sin).powi(2))
    };
    (0..points).map(at).sum::<f64>() / f64::from(points)
}

#[test]
fn moments_agree_with_the_spectrum_even_for_a_shock_that_oscillates() {
    for rho_j in [PAPER.rho_j, -0.98] {
        let model = Linearised::new(&Parameters { rho_j, ..PAPER }, Extent::Reported).unwrap();
        let response = &model.response(Shock::HousingDemand, PAPER.sd_e_j, 1000)[&Measure::HousePrice];
        let bend = |frequency: f64| 4.0 * QUARTERLY * (1.0 - frequency.cos()).powi(2);
        for (filter, expected) in [
            (Filter::HodrickPrescott, spectral_variance(response, |w| bend(w) / (1.0 + bend(w)))),
            (Filter::None, spectral_variance(response, |_| 1.0)),
        ] {
            let moments = Moments::new(&model, &TABULATED, filter).unwrap();
            let share = moments.share(Measure::HousePrice, Shock::HousingDemand) / 100.0;
            let ours = share * moments.deviation(Measure::HousePrice).powi(2);
            assert!((ours / expected - 1.0).abs() < 1e-6, "{filter:?}: {ours} against {expected}");
        }
    }
}
