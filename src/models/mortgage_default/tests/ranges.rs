//! Over every control's range, a headline says what the values say.

use rand::RngExt;

use super::{list, open};
use crate::catalogue::run_whole;
use crate::models::mortgage_default::declarations::numbers::{CALIBRATED, ESTIMATED};
use crate::models::mortgage_default::{Measure, SPEC, Shock};
use crate::numerics::random::{Stream, stream};
use crate::report::Report;
use crate::scenario::{Control, Declared, Place, Scenario, link};
use crate::series::Quarter;
use crate::testing::assert_mostly_solved;

fn pick<'a, T>(items: &'a [T], random: &mut Stream) -> &'a T {
    &items[random.random_range(0..items.len())]
}

fn move_anywhere(scenario: &mut Scenario, param: &dyn Declared, random: &mut Stream) {
    let text = match param.control() {
        Control::Slider(slider) => {
            let steps = ((slider.track.1 - slider.track.0) / slider.step) as u32;
            (slider.track.0 + slider.step * f64::from(random.random_range(0..=steps))).to_string()
        }
        Control::OneOf(alternatives) => pick(&alternatives, random).key.to_owned(),
        _ => return,
    };
    scenario.set(param.key(), &text).unwrap();
}

/// Moves every main control of a view and two parameters, and checks each result whose headline stands.
fn explore(
    view: &str,
    cases: usize,
    least_share: f64,
    vary: fn(&mut Scenario, &mut Stream),
    check: fn(&Scenario, &Report),
) {
    let (mut random, mut standing) = (stream(13, 0), 0);
    let numbers = [CALIBRATED, ESTIMATED].concat();
    for _ in 0..cases {
        let mut scenario = open(&format!("view={view}&bands=none"));
        let view = scenario.view();
        let main = SPEC.groups.iter().filter(|group| group.place == Place::Main && group.shows_in(view));
        for &param in main.flat_map(|group| group.params) {
            move_anywhere(&mut scenario, param, &mut random);
        }
        for _ in 0..2 {
            move_anywhere(&mut scenario, pick(&numbers, &mut random).1, &mut random);
        }
        vary(&mut scenario, &mut random);
        let Ok(report) = run_whole(&scenario) else { continue };
        assert!(report.subject().is_some());
        if !report.is_withdrawn() {
            println!("{}\n{}", link::write(&scenario), report.headline);
            check(&scenario, &report);
            standing += 1;
        }
    }
    assert_mostly_solved(standing, cases, least_share);
}

/// The number that follows the first `words` in a text, and the rest of the text.
fn after<'a>(text: &'a str, words: &str) -> (Printed, &'a str) {
    let (_, rest) = text.split_once(words).unwrap();
    let end = rest.find(|letter: char| !letter.is_ascii_digit() && !"+−.,".contains(letter)).unwrap();
    let digits = rest[..end].trim_end_matches([',', '.']).replace('−', "-").replace(',', "");
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    (Printed { value: digits.parse().unwrap(), rounding: 0.5001 / 10f64.powi(decimals as i32) }, &rest[end..])
}

struct Printed {
    value: f64,
    rounding: f64,
}

impl Printed {
    #[track_caller]
    fn is(&self, value: f64) {
        assert!((self.value - value).abs() <= self.rounding, "{} stands for {value}", self.value);
    }
}

fn furthest(path: &[f64]) -> (usize, f64) {
    path.iter().copied().enumerate().rev().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap()
}

fn assert_possible(report: &Report, prefix: &str) {
    let normal = list(report, "steady.default_rate")[0];
    assert!(list(report, &format!("{prefix}.default_rate")).iter().all(|change| normal + change > -1e-5));
    assert!(list(report, &format!("{prefix}.loans")).iter().all(|&change| change > -100.0));
}

#[test]
fn responses() {
    explore(
        "responses",
        200,
        0.5,
        |_, _| (),
        |_, report| {
            assert_possible(report, "response");
            let size = list(report, "shock_size")[0];
            if size == 0.0 {
                return assert!(report.headline.contains("stays as it was"));
            }
            let is_up = [" rise in ", " tightening "].iter().any(|words| report.headline.contains(words));
            assert_eq!(is_up, size > 0.0);
            for (noun, id) in [("the default rate", "default_rate"), ("GDP", "gdp")] {
                let (_, peak) = furthest(&list(report, &format!("response.{id}")));
                if report.headline.contains(&format!("leaves {noun} unchanged")) {
                    assert!(peak.abs() < 5e-4);
                } else {
                    let verb = if peak > 0.0 { "raises" } else { "cuts" };
                    after(&report.headline, &format!("{verb} {noun} by ")).0.is(peak.abs());
                }
            }
            let (index, peak) = furthest(&list(report, "response.loans"));
            after(&format!(" {}", report.figures[1].value), " ").0.is(peak);
            assert!(report.figures[1].note.ends_with(&format!("quarter {}", index + 1)));
        },
    );
}

#[test]
fn moments() {
    explore(
        "moments",
        40,
        0.8,
        |_, _| (),
        |_, report| {
            let share = |id: &str, shock: Shock| list(report, &format!("variance.{id}.{}", shock.id()))[0];
            let main = Shock::all()
                .into_iter()
                .max_by(|&a, &b| share("house_price", a).total_cmp(&share("house_price", b)))
                .unwrap();
            after(&report.headline, &format!("{} drive ", main.label().to_lowercase()))
                .0
                .is(share("house_price", main));
            after(&report.headline, "risk drives ").0.is(share("loan_to_value", Shock::MortgageRisk));
            after(&report.headline, "ratio and ").0.is(share("gdp", Shock::MortgageRisk));
        },
    );
}

#[test]
fn relief() {
    let vary = |scenario: &mut Scenario, random: &mut Stream| {
        scenario
            .set("shock", pick(&[Shock::MortgageRisk, Shock::HousingDemand, Shock::Monetary], random).id())
            .unwrap();
        // The exact path takes far longer.
        scenario.set("method", if random.random_ratio(1, 12) { "exact" } else { "second_order" }).unwrap();
    };
    explore("relief", 80, 0.5, vary, |_, report| {
        assert_possible(report, "without");
        assert_possible(report, "with");
        let normal = list(report, "steady.default_rate")[0];
        let [without, with] =
            ["without", "with"].map(|policy| list(report, &format!("{policy}.default_rate")));
        if !report.headline.starts_with("After") {
            return assert!(without.iter().zip(&with).all(|(a, b)| (a - b).abs() < 1e-6));
        }
        let (quarter, rest) = after(&report.headline, "rate in quarter ");
        let index = quarter.value as usize - 1;
        assert_eq!(index, furthest(&without).0);
        after(rest, "to ").0.is(normal + with[index]);
        after(rest, "instead of ").0.is(normal + without[index]);
        let (index, loans) = furthest(&list(report, "without.loans"));
        let (printed, rest) = after(rest, "changes by ");
        printed.is(list(report, "with.loans")[index]);
        after(rest, "instead of ").0.is(loans);
        assert_eq!(
            report.headline.contains("in reverse"),
            furthest(&list(report, "with.modified_rate")).1 < 0.0
        );
    });
}

#[test]
fn crisis() {
    let vary = |scenario: &mut Scenario, random: &mut Stream| {
        let first = Quarter::new(1985, 1) + random.random_range(0..140);
        scenario.set("crisis_from", &first.to_string()).unwrap();
        scenario.set("crisis_to", &(first + random.random_range(1..12)).to_string()).unwrap();
    };
    explore("crisis", 150, 0.4, vary, |scenario, report| {
        if !report.headline.starts_with("Only as a rough guide") {
            assert_possible(report, "crisis");
        }
        if report.headline.starts_with("There is no change") {
            return assert!(list(report, "crisis.innovations").iter().all(|&size| size == 0.0));
        }
        let first: Quarter = scenario.text(SPEC.param("crisis_from").unwrap()).parse().unwrap();
        let id = if report.headline.contains("GDP would") { "gdp" } else { "consumption" };
        for (prefix, verbs) in [("crisis", ["would rise", "would fall"]), ("data", ["it rose", "it fell"])] {
            // Data with a gap have no id.
            let Some(path) = report.values.list(&format!("{prefix}.{id}")) else { continue };
            let (index, peak) = furthest(path);
            let (printed, rest) =
                after(&report.headline, &format!("{} by up to ", verbs[usize::from(peak <= 0.0)]));
            printed.is(peak.abs());
            assert!(rest.starts_with(&format!("%, in {}", first + index as i32)));
        }
    });
}

#[test]
fn history() {
    let vary = |scenario: &mut Scenario, random: &mut Stream| {
        let first = Quarter::new(1981, 1) + random.random_range(0..100);
        scenario.set("from", &first.to_string()).unwrap();
        scenario.set("to", &(first + random.random_range(12..60)).to_string()).unwrap();
    };
    explore("fit", 40, 0.6, vary, |scenario, report| {
        let [from, to, id] = ["from", "to", "variable"].map(|key| scenario.text(SPEC.param(key).unwrap()));
        let whole = list(report, &format!("smoothed.{id}"));
        let centre = whole.iter().sum::<f64>() / whole.len() as f64;
        let covariance = |part: &[f64]| part.iter().zip(&whole).map(|(a, b)| a * (b - centre)).sum::<f64>();
        let share = |shock: Shock| {
            covariance(&list(report, &format!("history.{id}.{}", shock.id()))) / covariance(&whole)
        };
        let main = Shock::all().into_iter().max_by(|&a, &b| share(a).total_cmp(&share(b))).unwrap();
        assert!(
            report
                .headline
                .starts_with(&format!("From {from} to {to}, shocks to {} did", main.label().to_lowercase()))
        );
        after(&format!(" {}", report.figures[0].value), " ").0.is(100.0 * share(main));
        assert_eq!(report.figures[0].note.contains("other way"), share(main) >= 1.005);
        assert_eq!(report.figures[2].value, format!("11 of {}", Measure::OBSERVABLE.len()));
    });
}

#[test]
fn parameters_at_their_limits_give_a_result_or_a_refusal_that_names_one_of_them() {
    let (mut random, mut solved, numbers) = (stream(2, 0), 0, [CALIBRATED, ESTIMATED].concat());
    for _ in 0..300 {
        let mut scenario = open(&format!("bands=none&view={}", pick(&SPEC.views[..5], &mut random).key));
        let moved: Vec<_> = (0..random.random_range(1..3)).map(|_| pick(&numbers, &mut random).1).collect();
        for param in &moved {
            let Control::Slider(slider) = param.control() else { unreachable!() };
            scenario
                .set(param.key, &pick(&[slider.limits.0, slider.limits.1], &mut random).to_string())
                .unwrap();
        }
        match run_whole(&scenario) {
            Ok(report) => {
                assert!(!report.headline.contains("NaN"), "{}", link::write(&scenario));
                solved += 1;
            }
            Err(failure) => assert!(
                moved.iter().any(|param| failure.remedy.contains(param.key))
                    || failure.cause.contains("cannot steer"),
                "{}: {failure}",
                link::write(&scenario)
            ),
        }
    }
    assert_mostly_solved(solved, 300, 0.4);
}
