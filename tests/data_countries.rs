//! `debtlab run --country`, and the Countries page on the command line.
#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

use std::process::Command;

use serde_json::Value;

mod downloads;

const FORECAST: &str = "#/forecast?v=1&draws=400";

fn run(link: &str, files: &[&str], flags: &[&str]) -> Result<Value, String> {
    let folder = downloads::folder();
    let mut command = Command::new(env!("CARGO_BIN_EXE_debtlab"));
    command.args(["run", link, "--json"]).args(files.iter().flat_map(|name| ["--data", name])).args(flags);
    let output = command.current_dir(&folder).output().unwrap();
    serde_json::from_slice(&output.stdout).map_err(|_| String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_country_from_the_publishers_files_gives_the_forecast_of_its_plain_series() {
    let chosen = run(FORECAST, &["credit", "prices", "mortgage_rate"], &["--country", "es"]).unwrap();
    let plain =
        run(&format!("{FORECAST}&method=pooled"), &["debt", "house_prices", "mortgage_rate"], &[]).unwrap();
    assert_eq!(chosen["values"], plain["values"]);
    assert!(chosen["link"].as_str().unwrap().contains("country=ES"));
    let bundled = run(FORECAST, &[], &["--country", "KR"]).unwrap();
    assert!(bundled["link"].as_str().unwrap().contains("data=korea"));
}

#[test]
fn without_a_country_that_the_files_have_the_error_lists_those_that_they_do() {
    for flags in [&[][..], &["--country", "FR"]] {
        let error = run(FORECAST, &["credit", "prices"], flags).unwrap_err();
        assert!(error.contains("Give --country with one of PT, ES."), "{error}");
    }
    assert!(run("#/ltv-cap", &[], &["--country", "ES"]).unwrap_err().contains("Leave out --country"));
}

#[test]
fn the_countries_page_has_a_row_for_each_country_and_none_for_an_aggregate() {
    let report = run("#/countries?v=1&sort=country", &["credit", "prices"], &[]).unwrap();
    let rows = report["tables"][0]["rows"].as_array().unwrap();
    assert_eq!(rows.iter().map(|row| row[0].as_str().unwrap()).collect::<Vec<_>>(), ["Portugal", "Spain"]);
    assert!(
        report["values"]["ES.house_price_growth"].is_f64()
            && report["values"]["PT.house_price_growth"].is_null()
    );
    assert!(run("#/countries", &["prices"], &[]).unwrap_err().contains("no country's household debt"));
}

#[test]
fn one_run_reports_every_mistaken_flag() {
    let flags = ["--map", "loans=debt", "--map", "income=wages", "--map", "gdp=output"];
    let error = run(FORECAST, &["debt"], &flags).unwrap_err();
    assert!(
        ["no role “loans”", "called “wages”", "called “output”"].iter().all(|text| error.contains(text)),
        "{error}"
    );
    let error = run(FORECAST, &["absent", "debt", "lost"], &[]).unwrap_err();
    assert!(error.contains("Cannot read absent") && error.contains("Cannot read lost"), "{error}");
}
