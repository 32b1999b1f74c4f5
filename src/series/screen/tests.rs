use super::*;
use crate::series::bundled;
use crate::testing::outside_file;

const FIRST: Quarter = Quarter::new(2000, 1);

fn screened(values: &[f64], nature: Nature) -> Vec<Flaw> {
    let series = Series::new(FIRST, values.iter().copied()).unwrap();
    flaws(&series, nature, series.first()..=series.last())
}

/// Grows by 1% a quarter, with a strong season and some noise.
fn level() -> Vec<f64> {
    let log = |t: usize| 0.01 * t as f64 + [0.0, 0.12, -0.05, 0.02][t % 4] + 0.004 * (1.7 * t as f64).sin();
    (0..60).map(|t| 100.0 * log(t).exp()).collect()
}

fn rate() -> Vec<f64> {
    (0..60).map(|t| 3.5 + (f64::from(t) / 6.0).sin() + 0.1 * (1.7 * f64::from(t)).sin()).collect()
}

#[test]
fn a_wild_value_is_named_in_any_quarter_and_nothing_else_is() {
    assert_eq!(screened(&level(), Nature::Level), []);
    assert_eq!(screened(&rate(), Nature::Rate), []);
    let slips = [
        (level(), Nature::Level, vec![10.0, 0.1, 1.2, 0.0, -1.0, 1e6]),
        (rate(), Nature::Rate, vec![10.0, 100.0]),
        (rate(), Nature::Other, vec![10.0]),
    ];
    for (sound, nature, factors) in slips {
        for (at, factor) in (0..60).flat_map(|at| factors.iter().map(move |&factor| (at, factor))) {
            let mut values = sound.clone();
            values[at] *= factor;
            let found = screened(&values, nature);
            let [Flaw::Wild { first, last, value, is_gross, .. }] = found[..] else {
                panic!("{found:?} for {factor} at {at}");
            };
            let quarter = FIRST + at as i32;
            assert_eq!((first, last, value, is_gross), (quarter, quarter, values[at], factor != 1.2));
        }
    }
}

#[test]
fn a_run_of_wild_values_is_one_flaw_and_a_lasting_step_is_a_break() {
    let mut values = level();
    values[10..12].iter_mut().for_each(|value| *value *= 10.0);
    values[40..].iter_mut().for_each(|value| *value *= 0.85);
    let wild = Flaw::Wild {
        first: FIRST + 10,
        last: FIRST + 11,
        value: values[10],
        neighbour: values[9],
        is_gross: true,
    };
    let step = Flaw::Break { quarter: FIRST + 40, before: values[39], after: values[40], is_gross: false };
    assert_eq!(screened(&values, Nature::Level), [wild, step]);

    let series = Series::new(FIRST, values).unwrap();
    assert_eq!(flaws(&series, Nature::Level, FIRST + 12..=FIRST + 39), []);
}

#[test]
fn a_constant_and_a_fraction_are_found_whatever_their_value() {
    for value in [0.0, 0.1, 4.0, -0.5, 3e12] {
        assert_eq!(screened(&[value; 33], Nature::Rate), [Flaw::Constant { value }]);
    }
    let fractions: Vec<f64> = rate().iter().map(|rate| rate / 100.0).collect();
    assert!(matches!(screened(&fractions, Nature::Rate)[..], [Flaw::Fraction { .. }]));
    assert_eq!(screened(&[1.0], Nature::Level), []);
}

#[test]
fn published_series_have_no_gross_flaw() {
    let outside =
        outside_file("data/test/countries").into_iter().flat_map(|folder| folder.read_dir().unwrap());
    let outside = outside.map(|file| bundled::read(&std::fs::read(file.unwrap().path()).unwrap()).unwrap());
    for data in outside.chain([bundled::sweden().data, bundled::united_states().data]) {
        assert!(!data.is_empty());
        for (key, series) in &data.quarterly {
            let nature = match key.as_str() {
                "confidence" => Nature::Other,
                "mortgage_rate" | "policy_rate" | "TB3MS" => Nature::Rate,
                _ => Nature::Level,
            };
            for flaw in flaws(series, nature, series.first()..=series.last()) {
                let is_mild =
                    matches!(flaw, Flaw::Wild { is_gross: false, .. } | Flaw::Break { is_gross: false, .. });
                assert!(is_mild, "{key}: {flaw:?}");
            }
        }
    }
}
