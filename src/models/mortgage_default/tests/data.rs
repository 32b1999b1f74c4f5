//! Which series a link runs on, and the checks that the user's pass first.

use super::{list, mended, notices, open, run};
use crate::catalogue::run_whole;
use crate::models::mortgage_default::declarations::DATA_NEEDS;
use crate::report::Report;
use crate::run::Failure;
use crate::scenario::Scenario;
use crate::series::import::{self, Options, mapping};
use crate::series::{Dataset, Quarter, Series, bundled};
use crate::testing::outside_file;

/// The log likelihood that the first release gave on its nine series.
const RELEASED: f64 = 2842.23203177;
const SLIP: Quarter = Quarter::new(2003, 3);

/// The bundled series as the user's own, with one of them altered.
fn altered(query: &str, code: &str, alter: impl Fn(Quarter, f64) -> f64) -> Scenario {
    let mut data = bundled::united_states_in_full().data;
    let series = &data.quarterly[code];
    let values = Series::new(series.first(), series.points().map(|(quarter, value)| alter(quarter, value)));
    data.quarterly.insert(code.to_owned(), values.unwrap());
    with_own(&format!("data=own&to=2006Q4&{query}"), data)
}

fn with_own(query: &str, data: Dataset) -> Scenario {
    let mut scenario = open(&format!("bands=none&{query}"));
    scenario.set_own_data(data);
    scenario
}

fn fit(code: &str, alter: impl Fn(Quarter, f64) -> f64) -> Result<Report, Failure> {
    run_whole(&altered("view=fit", code, alter))
}

#[test]
fn a_new_link_gets_eleven_series_and_a_released_one_keeps_its_nine() {
    let new = run("view=fit&bands=none");
    assert_eq!(new.figures[2].value, "11 of 11");
    assert!(new.anchors.contains(&("data".into(), "us_full".into())));
    assert_eq!(new.values, run("view=fit&bands=none&data=us_full").values);

    let scenario = open("view=fit&bands=none&data=us&to=2006Q4&vintage=2026-08");
    let released = run_whole(&scenario).unwrap();
    assert_eq!(released.figures[2].value, "9 of 11");
    assert!((list(&released, "log_likelihood")[0] - RELEASED).abs() < 1e-6);
    let switched = run_whole(&mended(&scenario, &released)).unwrap();
    assert_eq!((switched.values, switched.notices), (new.values, new.notices));
}

#[test]
fn the_crisis_presets_run_on_real_house_prices_even_from_a_link_on_nine_series() {
    let mut scenario = open("view=crisis&bands=none&data=us");
    run_whole(&scenario).unwrap().presets[0].apply(&mut scenario).unwrap();
    let fall = list(&run_whole(&scenario).unwrap(), "target")[21];
    assert!((-30.0..-20.0).contains(&fall), "{fall}");
}

#[test]
fn sound_series_raise_no_doubt_over_their_whole_length() {
    let data = bundled::united_states_in_full().data;
    let simulated = bundled::read(include_bytes!("simulated_data.csv")).unwrap();
    for data in [data, simulated] {
        assert_eq!(notices(&run_whole(&with_own("view=moments&data=own", data)).unwrap()), "");
    }
}

#[test]
fn a_constant_series_is_refused_by_name_before_any_fit() {
    for view in ["moments", "fit", "estimation"] {
        for (code, value) in [("TB3MS", 4.0), ("TB3MS", 0.1), ("USSTHPI", 100.0)] {
            let cause = run_whole(&altered(&format!("view={view}"), code, |_, _| value)).unwrap_err().cause;
            assert!(cause.contains(&format!("({code}) is constant")), "{cause}");
        }
    }
}

#[test]
fn a_wild_value_or_a_break_is_named_with_its_quarter_and_one_click_avoids_it() {
    let slip = |quarter, value| if quarter == SLIP { 10.0 * value } else { value };
    let rebased = |quarter, value| if quarter >= SLIP { value / 2.0 } else { value };
    for (scenario, finding) in [
        (altered("view=fit", "PCECC96", slip), "(PCECC96) has a wild value in 2003Q3"),
        (altered("view=fit", "USSTHPI", rebased), "(USSTHPI) has a break in 2003Q3"),
    ] {
        let report = run_whole(&scenario).unwrap();
        assert!(report.is_withdrawn() && report.headline.contains(finding), "{}", report.headline);
        assert!(!run_whole(&mended(&scenario, &report)).unwrap().is_withdrawn());
    }
    for view in ["moments", "crisis"] {
        let report = run_whole(&altered(&format!("view={view}"), "PRFI", slip)).unwrap();
        assert!(notices(&report).contains("(PRFI) has a wild value in 2003Q3"), "{view}");
    }
}

#[test]
fn a_series_in_another_unit_is_named() {
    for (code, factor, finding) in [
        ("TB3MS", 0.01, "looks like a fraction"),
        ("TB3MS", 100.0, "not in basis points"),
        ("USCONS", 0.001, "different units"),
        ("HHMSDODNS", 1000.0, "different units"),
    ] {
        let told = notices(&fit(code, |_, value| factor * value).unwrap());
        assert!(told.contains(finding) && told.contains(code), "{code}: {told}");
    }
    let deflator = &bundled::united_states().data.quarterly["IPDNBS"];
    let real =
        fit("PNFI", |quarter, value| value / deflator.get(quarter).unwrap_or(f64::NAN) * 100.0).unwrap();
    assert!(real.headline.contains("do not all seem to be at current prices"), "{}", real.headline);

    let mut percent = bundled::read(include_bytes!("simulated_data.csv")).unwrap();
    let rate = &percent.quarterly["obs_R"];
    let rate = Series::new(rate.first(), rate.points().map(|(_, value)| 100.0 * value)).unwrap();
    percent.quarterly.insert("obs_R".into(), rate);
    assert!(run_whole(&with_own("view=fit", percent)).unwrap().headline.contains("(obs_R) typically moves"));
}

#[test]
fn errors_and_notes_name_the_series_that_are_missing() {
    let only = |codes: &[&str]| {
        let mut data = bundled::united_states().data;
        data.quarterly.retain(|code, _| codes.contains(&code.as_str()));
        run_whole(&with_own("view=fit", data))
    };
    assert!(only(&["PCECC96"]).unwrap_err().remedy.starts_with("For consumption, add Population (CNP16OV)."));
    let told = notices(&only(&["PCECC96", "TB3MS"]).unwrap());
    assert!(told.contains("For consumption, add Population (CNP16OV).") && !told.contains("TB3MS"), "{told}");
}

#[test]
fn no_real_series_is_suggested_for_a_role_at_current_prices() {
    let names = "PNFIx,PRFIx,AHETPIx,CES2000000008x,HNOREMQ027Sx,Real Private Residential Fixed Investment,\
                 Real Private Nonresidential Fixed Investment,Real average hourly earnings";
    let made_up = format!("quarter,{names}\n2015Q1{}\n", ",1".repeat(8)).into_bytes();
    let fred = outside_file("data/exports/fred_qd.csv").map(|path| std::fs::read(path).unwrap());
    for file in [made_up].into_iter().chain(fred) {
        let series = import::read(&file, &Options::default()).unwrap().series;
        let suggestions = mapping::suggest(DATA_NEEDS.roles, &series.iter().collect::<Vec<_>>());
        for (role, suggestion) in DATA_NEEDS.roles.iter().zip(suggestions) {
            if ["PNFI", "PRFI", "FPI", "AHETPI", "CES2000000008", "HNOREMV", "HHMSDODNS"].contains(&role.key)
            {
                assert_eq!(suggestion.map(|found| series[found.series].name()), None, "{}", role.key);
            }
        }
    }
}
