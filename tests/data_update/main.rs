//! `debtlab data update`, against a server on the loopback address that answers as the publishers document.
#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod checkout;
mod replies;
mod server;

use std::fs;
use std::io::Write;
use std::path::Path;

use checkout::{Checkout, FRED_KEY, SETS, shipped};
use debtlab::series::Quarter;
use replies::{LAST, debt, extended};
use serde_json::json;
use server::Server;

const BLOCK_PAGE: &str = "<!DOCTYPE html>\n<html><body>Closed for maintenance</body></html>";

fn updated(server: &Server, fred_key: &str) -> Checkout {
    let checkout = Checkout::new();
    let outcome = checkout.update(server, &[], fred_key);
    assert!(outcome.is_success, "{}", outcome.notes);
    checkout
}

#[test]
fn every_country_with_household_credit_gets_a_file_from_seven_requests() {
    let server = Server::sound();
    let checkout = updated(&server, "");
    let expected =
        ["greece", "japan", "korea", "poland", "sweden", "united_states", "united_states_households"];
    assert_eq!(checkout.sets(), expected);
    assert_eq!(["bis.org", "oecd.org", "ecb.europa"].map(|host| server.requests_with(host)), [3, 3, 1]);

    let (greece, poland) = (checkout.set("greece"), checkout.set("poland"));
    let latest: Vec<_> =
        greece.iter().map(|(key, series)| (key.as_str(), series.get(LAST).unwrap())).collect();
    let expected = [
        ("confidence", 99.0),
        ("debt", debt(LAST)),
        ("debt_to_gdp", debt(LAST) / 4.0),
        ("gdp", 100.0),
        ("house_prices", debt(LAST)),
        ("mortgage_rate", 4.0),
        ("policy_rate", 2.0),
        ("short_rate", 2.5),
    ];
    assert_eq!(latest, expected);
    assert_eq!(greece["policy_rate"].get(Quarter::new(2000, 4)), Some(9.0), "before the euro");
    assert_eq!(poland["debt"], greece["debt"], "published in millions");
    assert!(poland.keys().eq(["debt", "debt_to_gdp", "house_prices", "policy_rate", "short_rate"]));
    assert!(checkout.set("japan").keys().eq(["debt", "debt_to_gdp"]));
    assert_eq!(checkout.record("greece", "mortgage_rate")["publisher"], "European Central Bank");
}

#[test]
fn national_sources_stay_and_each_series_gains_its_new_quarter() {
    let server = Server::start(|request| (request.count < 3).then(|| (429, String::new())));
    let checkout = Checkout::new();
    let outcome = checkout.update(&server, &[], FRED_KEY);
    assert!(outcome.is_success && outcome.notes.contains("not endorsed or certified"), "{}", outcome.notes);
    assert_eq!(server.requests_with("api.scb.se"), 0, "version 1 is only a second source");
    for (set, key) in [("sweden", "debt"), ("sweden", "income"), (SETS[2], "gdp"), ("korea", "house_prices")]
    {
        let (old, new) = (&shipped(set)[key], &checkout.set(set)[key]);
        assert_eq!(new.last(), old.last() + 1, "{set} {key}");
        assert!(old.points().all(|(at, value)| (new.get(at).unwrap() - value).abs() < 1e-4), "{set} {key}");
        let record = checkout.record(set, key);
        assert!(record["transcribed"].is_null() && record["vintage"].as_str().unwrap().len() == 10);
    }
    assert_eq!(checkout.set("sweden")["debt"].first(), shipped("sweden")["debt"].first());
    assert_eq!(checkout.set("korea")["debt"], shipped("korea")["debt"]);
    assert!(
        checkout.set("sweden").contains_key("gdp") && !checkout.set("sweden").contains_key("debt_to_gdp")
    );
    // Statistics Sweden publishes this ratio to one decimal. At each end, the reply makes up some of its parts.
    let (old, new) = (&shipped("sweden")["debt_to_income"], &checkout.set("sweden")["debt_to_income"]);
    for at in (old.first() + 3).through(shipped("sweden")["debt"].last()) {
        assert!((new.get(at).unwrap() - old.get(at).unwrap()).abs() < 0.051, "{at}");
    }
}

#[test]
fn a_second_update_with_the_same_replies_changes_nothing() {
    let checkout = updated(&Server::sound(), FRED_KEY);
    let (before, outcome) = (checkout.files(), checkout.update(&Server::sound(), &[], FRED_KEY));
    assert!(outcome.is_success && outcome.summary.contains("\n0 series are new"), "{}", outcome.summary);
    assert!(checkout.files() == before);
}

#[test]
fn a_failed_feed_costs_only_its_own_series() {
    let headings = "FREQ,REF_AREA,VALUE,UNIT_MEASURE,UNIT_MULT,TIME_PERIOD,OBS_VALUE\n";
    let faults = [
        (429, "", "the publisher answered 429"),
        (404, "NoResultsFound", "404: “NoResultsFound”"),
        (200, "", "the reply is empty"),
        (200, headings, "no series with its codes"),
        (200, BLOCK_PAGE, "a web page"),
        (200, &format!("{headings}Q,GR,N,628,0,2001-Q1,1\nQ,GR,N"), "cut off"),
    ];
    for (status, body, message) in faults {
        let checkout = Checkout::new();
        let outcome = checkout.update(&Server::failing("WS_SPP", status, body), &[], "");
        assert!(!outcome.is_success && outcome.notes.contains(message), "{}", outcome.notes);
        assert!(outcome.summary.contains("house_prices FAILED"), "{}", outcome.summary);
        assert_eq!(checkout.set("korea"), shipped("korea"));
        assert_eq!(checkout.set("greece").len(), 7);
    }
}

#[test]
fn with_every_publisher_down_every_series_stays() {
    let checkout = updated(&Server::sound(), FRED_KEY);
    let (before, outcome) =
        (checkout.files(), checkout.update(&Server::failing("", 500, BLOCK_PAGE), &[], FRED_KEY));
    assert!(!outcome.is_success && outcome.notes.contains("answered 500"), "{}", outcome.notes);
    assert!(checkout.files() == before);
}

#[test]
fn a_national_series_that_fails_or_is_another_keeps_its_old_copy() {
    let another = replies::json_stat(&extended(&shipped("sweden")["policy_rate"]));
    let faults = [
        (429, "", "debt (Statistics Sweden) was not updated: the publisher answered 429"),
        (404, r#"{"error":[{"status":404,"id":100,"label":"No results"}]}"#, "404: “No results”"),
        (200, r#"{"id":["Tid"],"dimens"#, "could not be read"),
        (200, "q,a\n2015Q1,1\n", "no value for 1996Q1"),
        (200, &another, "correlation with the old data"),
    ];
    for (status, body, message) in faults {
        let checkout = Checkout::new();
        let outcome = checkout.update(&Server::failing("TAB1203", status, body), &["--only", "sweden"], "");
        assert!(!outcome.is_success && outcome.notes.contains(message), "{}", outcome.notes);
        let (old, new) = (shipped("sweden"), checkout.set("sweden"));
        assert!(["debt", "debt_to_income"].iter().all(|key| new[*key] == old[*key]));
        assert_eq!(new["house_prices"].last(), old["house_prices"].last() + 1);
        assert_eq!(checkout.sets().len(), SETS.len());
    }
}

#[test]
fn freds_key_is_never_shown_and_without_it_the_rest_is_updated() {
    let refusal = json!({ "error_message": format!("Bad key {FRED_KEY}") }).to_string();
    let outcome = Checkout::new().update(&Server::failing("HNOREMV", 400, &refusal), &[], FRED_KEY);
    assert!(
        outcome.notes.contains("400: “Bad key …”") && !outcome.notes.contains(FRED_KEY),
        "{}",
        outcome.notes
    );

    let checkout = updated(&Server::sound(), "");
    assert_eq!(checkout.set("united_states"), shipped("united_states"));
    assert_ne!(checkout.set(SETS[2]), shipped(SETS[2]));
    let outcome = checkout.update(&Server::sound(), &["--only", "united_states"], "");
    assert!(!outcome.is_success && outcome.notes.contains("FRED_API_KEY"));
}

#[test]
fn a_file_that_cannot_be_written_leaves_the_others_as_they_were() {
    let checkout = Checkout::new();
    fs::create_dir(checkout.0.path().join("manifest.json.new")).unwrap();
    let (before, outcome) = (checkout.files(), checkout.update(&Server::sound(), &[], ""));
    assert!(outcome.notes.contains("Cannot write the new data"));
    assert!(checkout.files() == before);
}

#[test]
fn the_biss_own_files_give_its_published_figures() {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let files = ["exports/bis/total_credit.csv", "test/replies/bis_spp_api_excerpt.csv"];
    let [Ok(credit), Ok(prices)] = files.map(|name| fs::read_to_string(shared.join(name))) else {
        return writeln!(std::io::stderr(), "SKIPPED: needs ../shared/data").unwrap();
    };
    let server = Server::start(move |request| {
        let tables = [("WS_TC", &credit), ("WS_SPP", &prices)];
        tables
            .into_iter()
            .find(|(flow, _)| request.address.contains(flow))
            .map(|(_, table)| (200, table.clone()))
    });
    let checkout = Checkout::new();
    checkout.update(&server, &[], "");
    assert_eq!(checkout.sets().len(), 14, "13 countries, and the default model's set");
    let spain = checkout.set("spain");
    assert_eq!(
        ["debt", "debt_to_gdp"].map(|key| spain[key].get(Quarter::new(2020, 1))),
        [Some(704.809), Some(56.7)]
    );
}
