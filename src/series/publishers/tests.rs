use std::io::{Cursor, Write};

use super::countries::{self, Country};
use super::{Feed, read};
use crate::series::import::{Imported, Options};
use crate::series::{Aggregation, Need, Quarter, Role};
use crate::testing::outside_file;

const CREDIT: &str = "\
FREQ,BORROWERS_CTY,TC_BORROWERS,TC_LENDERS,VALUATION,UNIT_TYPE,TC_ADJUST,UNIT_MULT,TIME_PERIOD,OBS_VALUE
Q,GR,H,A,M,XDC,A,6,2000-Q4,1500
Q,GR,H,A,M,XDC,A,6,2001-Q1,1601
Q,GR,H,A,M,USD,A,9,2001-Q1,7
Q,GR,P,A,M,XDC,A,9,2001-Q1,8
Q,GR,H,A,M,770,A,0,2001-Q1,21.5
Q,XM,H,A,M,XDC,A,9,2001-Q1,9
Q,PL,H,A,M,XDC,A,9,2000-Q3,0
Q,PL,H,A,M,XDC,A,9,2001-Q1,4
";

fn imported(file: &[u8]) -> Imported {
    read(file, &Options::default()).unwrap()
}

fn countries_in(files: &[&[u8]]) -> Vec<Country> {
    let role = |feed: Feed| Role {
        key: feed.key.leak(),
        label: "",
        help: "",
        hints: &[],
        aggregation: Aggregation::Mean,
        accepts_annual: false,
        need: Need::Optional,
    };
    let roles: Vec<_> = Feed::built_in().into_iter().map(role).collect();
    let series: Vec<_> = files.iter().flat_map(|file| imported(file).series).collect();
    countries::among(&series, &roles)
}

fn values(country: &Country, key: &str) -> Vec<f64> {
    country.data.quarterly.get(key).iter().flat_map(|series| series.points()).map(|point| point.1).collect()
}

/// A row a month from October 2000 to April 2001, which leaves the last quarter short.
fn monthly(headings: &str, rows: &[(&str, f64)]) -> String {
    let months = ["2000-10", "2000-11", "2000-12", "2001-01", "2001-02", "2001-03", "2001-04"];
    let rows = rows.iter().flat_map(|(key, value)| months.map(|month| format!("{key},{month},{value}\n")));
    format!("{headings},TIME_PERIOD,OBS_VALUE\n{}", rows.collect::<String>())
}

#[test]
fn household_credit_is_picked_by_its_codes_in_billions_and_without_aggregates() {
    let [greece, poland] = &countries_in(&[CREDIT.as_bytes()])[..] else { panic!() };
    assert_eq!((values(greece, "debt"), values(greece, "debt_to_gdp")), (vec![1.5, 1.601], vec![21.5]));
    assert_eq!((poland.place.code, values(poland, "debt")), ("PL", vec![4.0]));
}

#[test]
fn a_euro_member_has_the_common_rate_from_the_year_that_it_joined() {
    let rates = monthly("FREQ,REF_AREA,SUPP_INFO_BREAKS", &[("M,GR,", 6.0), ("M,XM,", 4.5), ("M,PL,", 19.0)]);
    let found = countries_in(&[CREDIT.as_bytes(), rates.as_bytes()]);
    assert_eq!(values(&found[0], "policy_rate"), [6.0, 4.5]);
    assert_eq!(values(&found[1], "policy_rate"), [19.0, 19.0]);
}

#[test]
fn another_monthly_table_is_not_taken_for_policy_rates() {
    let prices = monthly("FREQ,REF_AREA,UNIT_MEASURE", &[("M,GR,628", 80.0)]);
    assert!(values(&countries_in(&[CREDIT.as_bytes(), prices.as_bytes()])[0], "policy_rate").is_empty());
}

#[test]
fn three_letter_codes_meet_two_and_a_mortgage_rate_is_in_the_countrys_own_currency() {
    let mood = monthly("REF_AREA,FREQ,MEASURE,ADJUSTMENT,METHODOLOGY", &[("POL,M,CCICP,AA,H", 99.0)]);
    let loans = monthly(
        "FREQ,BS_REP_SECTOR,BS_ITEM,MATURITY_NOT_IRATE,DATA_TYPE_MIR,AMOUNT_CAT,BS_COUNT_SECTOR,IR_BUS_COV,\
         REF_AREA,CURRENCY_TRANS",
        &[
            ("M,B,A2C,A,R,A,2250,N,PL,PLN", 9.0),
            ("M,B,A2C,A,R,A,2250,N,PL,EUR", 5.0),
            ("M,B,A2C,A,R,A,2250,N,GR,EUR", 6.0),
        ],
    );
    let found = countries_in(&[mood.as_bytes(), CREDIT.as_bytes(), loans.as_bytes()]);
    assert_eq!(values(&found[0], "mortgage_rate"), [6.0, 6.0]);
    assert_eq!(values(&found[1], "mortgage_rate"), [9.0, 9.0]);
    assert_eq!(values(&found[1], "confidence"), [99.0, 99.0]);
}

#[test]
fn a_flat_file_a_zipped_one_and_one_with_a_byte_order_mark_give_the_same() {
    let flat =
        CREDIT.replace("_CTY", "_CTY:Borrowers' country").replace(",GR,H,", ",GR: Greece,H: Households,");
    let mut zipped = zip::ZipWriter::new(Cursor::new(vec![]));
    zipped.start_file("WS_TC_csv_col.csv", zip::write::SimpleFileOptions::default()).unwrap();
    zipped.write_all(CREDIT.as_bytes()).unwrap();
    let marked = format!("\u{feff}{}", CREDIT.replace('\n', "\r\n"));
    for file in [flat.into_bytes(), zipped.finish().unwrap().into_inner(), marked.into_bytes()] {
        assert_eq!(countries_in(&[&file]), countries_in(&[CREDIT.as_bytes()]));
    }
}

#[test]
fn a_faulty_table_gives_no_country_and_says_why() {
    let feeds = Feed::built_in();
    let fault = |row: &str| {
        let table = format!("{CREDIT}{row}");
        super::pick(table.as_bytes(), &feeds.iter().collect::<Vec<_>>()).err().unwrap().to_string()
    };
    assert_eq!(fault("Q,PL,H,A"), "line 10 is cut off, or does not fit the headings");
    assert_eq!(fault("Q,PL,H,A,M,XDC,A,9,2001-Q2,4 bn"), "“4 bn” in line 10 is not a number");
    assert_eq!(fault("Q,PL,H,A,M,XDC,A,9,2001-Q1,5"), "it has two different values of debt for PL in 2001Q1");
}

#[test]
fn the_bulk_files_and_the_services_own_reply_give_the_published_figures() {
    let file = |name| outside_file(name).map(|path| std::fs::read(path).unwrap());
    let names = [
        "data/exports/bis/total_credit.csv",
        "data/exports/bis/property_prices.csv",
        "data/test/replies/bis_spp_api_excerpt.csv",
    ];
    let [Some(credit), Some(prices), Some(reply)] = names.map(file) else { return };
    let at = |found: &[Country], code, key: &str, quarter| {
        found.iter().find(|one| one.place.code == code).unwrap().data.quarterly[key].get(quarter).unwrap()
    };
    let found = countries_in(&[&credit, &prices]);
    assert_eq!(found.len(), 13);
    assert!(found.iter().all(|country| country.data.keys().eq(["debt", "debt_to_gdp", "house_prices"])));
    assert_eq!(at(&found, "ES", "debt", Quarter::new(2020, 1)), 704.809);
    assert_eq!(at(&found, "ES", "debt_to_gdp", Quarter::new(2020, 1)), 56.7);
    for found in [found, countries_in(&[&credit, &reply])] {
        assert!((at(&found, "SE", "house_prices", Quarter::new(2015, 2)) - 133.0).abs() < 0.01);
    }
}
