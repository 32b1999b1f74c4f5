use rand::RngExt;

use crate::models::mortgage_default::benchmarks::simulated;
use crate::models::mortgage_default::economy::moments::sample_correlation;
use crate::models::mortgage_default::economy::{Extent, Linearised, Measure, Parameters, Scale, Shock};
use crate::models::mortgage_default::inference::estimation::{Estimator, Free, Problem, WARM_UP_SEGMENTS};
use crate::models::mortgage_default::inference::fit::{History, log_likelihood};
use crate::models::mortgage_default::inference::posterior::Posterior;
use crate::models::mortgage_default::inference::priors::{Family, Prior};
use crate::models::mortgage_default::inference::published;
use crate::models::mortgage_default::inference::sample::{NotPositive, Sample, Sources};
use crate::numerics::random::stream;
use crate::series::{Dataset, Quarter, Series, bundled};
use crate::testing::outside_file;

const PAPER: Parameters = Parameters::PAPER;
const FIRST: Quarter = Quarter::new(1981, 1);
const LAST: Quarter = Quarter::new(2006, 4);

fn model() -> Linearised {
    Linearised::new(&PAPER, Extent::Reported).unwrap()
}

fn sample_of(data: &Dataset) -> Result<Sample, NotPositive> {
    Sources { data, real_house_prices: false }.sample(FIRST, LAST)
}

fn outside(name: &str) -> Option<Sample> {
    Some(sample_of(&bundled::read(&std::fs::read(outside_file(name)?).unwrap()).unwrap()).unwrap())
}

fn estimator(free: Vec<Free>, sample: Sample) -> Estimator {
    Estimator::new(Problem { start: PAPER, free, sample, presample: 4 })
}

#[test]
fn the_fast_filter_agrees_with_the_plain_one() {
    // A last quarter with no observations adds nothing to the likelihood, but calls for the plain filter.
    let [nine, eleven] =
        [bundled::united_states(), bundled::united_states_in_full()].map(|set| sample_of(&set.data).unwrap());
    for complete in [simulated(104).unwrap(), nine, eleven] {
        let mut padded = Sample { last: LAST + 1, ..complete.clone() };
        padded.series.iter_mut().for_each(|series| series.values.push(None));
        let [fast, plain] = [complete, padded].map(|sample| log_likelihood(&model(), &sample, 4).unwrap());
        assert!((fast - plain).abs() < 1e-7, "{fast} against {plain}");
    }
}

#[test]
fn it_does_so_for_any_length_presample_and_parameters_in_the_papers_intervals() {
    let mut random = stream(3, 0);
    for quarters in 8..70 {
        let anywhere = |estimate: &published::Estimate| {
            (estimate.at, random.random_range(estimate.interval.0..estimate.interval.1))
        };
        let model =
            Linearised::new(&PAPER.with(published::ESTIMATES.iter().map(anywhere)), Extent::Equilibrium)
                .unwrap();
        let complete = simulated(quarters).unwrap();
        let mut padded = Sample { last: complete.last + 1, ..complete.clone() };
        padded.series.iter_mut().for_each(|series| series.values.push(None));
        let [fast, plain] =
            [complete, padded].map(|sample| log_likelihood(&model, &sample, quarters % 9).unwrap());
        assert!((fast - plain).abs() < 1e-7, "{quarters} quarters: {fast} against {plain}");
    }
}

#[test]
fn the_smoothed_shocks_rebuild_the_data_and_their_contributions_add_up() {
    let mut sample = sample_of(&bundled::united_states().data).unwrap();
    sample.series[0].values[10..14].fill(None);
    let model = model();
    let history = History::new(&model, &sample).unwrap();
    let paths = history.paths();
    let has_error = |measure| [Measure::HousingHours, Measure::HousingWageInflation].contains(&measure);
    for measure in sample.series.iter().map(|series| series.measure).filter(|&measure| !has_error(measure)) {
        let data = sample.measured(measure, &model.economy, true).unwrap();
        assert!(
            data.iter()
                .zip(&paths[&measure])
                .all(|(datum, ours)| datum.is_none_or(|datum| (datum - ours).abs() < 1e-7))
        );
    }
    let parts: Vec<_> =
        Shock::all().map(|shock| history.due_to(shock)).into_iter().chain([history.inherited()]).collect();
    for (quarter, whole) in paths[&Measure::DefaultRate].iter().enumerate() {
        assert!(
            (parts.iter().map(|part| part[&Measure::DefaultRate][quarter]).sum::<f64>() - whole).abs() < 1e-9
        );
    }
}

#[test]
fn nine_observables_are_bundled_and_three_more_series_complete_them() {
    let mut data = bundled::united_states().data;
    let nine = sample_of(&data).unwrap();
    assert_eq!(nine.absent(), [Measure::HousePrice, Measure::LoanToValue]);
    let [consumption, inflation] =
        [0, 3].map(|index| nine.series[index].values.iter().flatten().copied().collect::<Vec<_>>());
    assert!(consumption[0] == 0.0 && (0.4..0.7).contains(&consumption[103]));
    assert!(inflation.len() == 104 && inflation.iter().sum::<f64>().abs() < 1e-12);

    // House prices that grow 1% a quarter faster than the deflator, and start a year late.
    let deflator = &data.quarterly["IPDNBS"];
    let prices = Series::new(
        FIRST + 4,
        (4..104).map(|t| deflator.get(FIRST + t).unwrap() * (0.01 * f64::from(t)).exp()),
    );
    data.quarterly.insert("USSTHPI".into(), prices.unwrap());
    data.quarterly.insert("HHMSDODNS".into(), data.quarterly["PNFI"].clone());
    data.quarterly.insert("HNOREMV".into(), data.quarterly["FPI"].clone());
    let eleven = sample_of(&data).unwrap();
    assert_eq!(
        (eleven.absent(), eleven.series[3].origin, eleven.series[3].values[3]),
        (vec![], FIRST + 4, None)
    );
    assert!((eleven.series[3].values[14].unwrap() - 0.1).abs() < 1e-12);

    data.quarterly.insert("HNOREMV".into(), Series::new(FIRST, [1.0, -1.0]).unwrap());
    assert_eq!(sample_of(&data), Err(NotPositive { measure: Measure::LoanToValue, quarter: FIRST + 1 }));
}

#[test]
fn the_bundled_observables_move_with_those_of_iacoviello_and_neri() {
    let Some(theirs) = outside("data/test/us_observables.csv") else { return };
    let (ours, economy) = (sample_of(&bundled::united_states().data).unwrap(), model().economy);
    for measure in ours.series.iter().map(|series| series.measure) {
        let [a, b] = [&ours, &theirs].map(|sample| {
            let values = sample.measured(measure, &economy, false).unwrap();
            let changes = values.windows(2).map(|pair| Some(pair[1]? - pair[0]?)).collect();
            // Rates are changes already.
            if measure.scale() == Scale::QuarterlyPoints { values } else { changes }
        });
        assert!(sample_correlation(&a, &b).unwrap() > 0.8, "{measure:?}");
    }
}

#[test]
fn the_log_posterior_is_that_of_dynare() {
    let sample = sample_of(&bundled::read(include_bytes!("simulated_data.csv")).unwrap()).unwrap();
    for (presample, dynare) in [(4, 3491.45984439), (0, 3623.49198169)] {
        assert!((log_likelihood(&model(), &sample, presample).unwrap() - dynare).abs() < 1e-5);
    }
    let estimator = estimator(published::free(), sample);
    assert!((estimator.log_posterior(&estimator.starting_values()).unwrap() - 3380.305314).abs() < 1e-5);
}

#[test]
fn the_search_reaches_the_mode_that_dynare_found() {
    let Some(sample) = outside("data/test/us_observables.csv") else { return };
    let estimator = estimator(published::free(), sample);
    let prior_means = published::free().iter().map(|free| free.prior.mean).collect();
    for start in [estimator.starting_values(), prior_means] {
        let mode = estimator.search(&start, &|_| ()).unwrap();
        assert!(mode.converged && mode.log_posterior > 3409.74, "{mode:?}");
    }
}

#[test]
fn the_mode_on_the_bundled_series_is_not_the_lesser_peak_near_the_papers_estimates() {
    let estimator = estimator(published::free(), sample_of(&bundled::united_states().data).unwrap());
    let nearest = estimator.search(&estimator.starting_values(), &|_| ()).unwrap();
    let mode = estimator.mode(&|_| ()).unwrap();
    assert!(nearest.converged && mode.converged);
    assert!(mode.log_posterior > nearest.log_posterior + 5.0, "{mode:?} against {nearest:?}");
}

#[test]
fn a_chain_agrees_with_quadrature_and_counts_what_cannot_be_solved() {
    // On so short a sample, much of this prior lies below 1, where the model has many solutions.
    let prior = Prior { family: Family::Gamma, mean: 1.1, deviation: 0.3 };
    let mut sample = simulated(12).unwrap();
    sample.series.truncate(1);
    let free = vec![Free { at: Parameters::AT.r_pi, prior }];
    let estimator = estimator(free.clone(), sample);
    let grid = (0..300).map(|step| 0.005 + f64::from(step) / 100.0);
    let weighted: Vec<_> =
        grid.filter_map(|x| Some((x, estimator.log_posterior(&[x]).ok()?.exp()))).collect();
    let expected =
        weighted.iter().map(|(x, w)| x * w).sum::<f64>() / weighted.iter().map(|(_, w)| w).sum::<f64>();

    let mode = estimator.mode(&|_| ()).unwrap();
    let mut chain =
        estimator.start_chain(&mode, &estimator.curvature(&mode, &|_| ()).unwrap(), stream(1, 0)).unwrap();
    let mut segments = vec![];
    for index in WARM_UP_SEGMENTS - 1..WARM_UP_SEGMENTS + 8 {
        chain = segments.push_mut(estimator.segment(chain, index, &|_| ())).chain.clone();
    }
    let posterior = Posterior::new(&free, &mode, &[&segments[1..]]).unwrap();
    let marginal = &posterior.marginals[0];
    assert!((marginal.mean - expected).abs() < 0.025, "{} against {expected}", marginal.mean);
    assert!(posterior.tally.undefined > 100 && marginal.low > 0.99);

    let centred = posterior.draws_around(&Parameters { r_pi: marginal.mean, ..PAPER }, marginal.draws.len());
    assert!(centred.iter().zip(&marginal.draws).all(|(moved, draw)| (moved.r_pi - draw).abs() < 1e-12));
}
