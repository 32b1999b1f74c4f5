//! Replies in the publishers' layouts. The figures are made up, or are the bundled ones.

use debtlab::series::{Quarter, Series};
use serde_json::{Value, json};

use crate::checkout::{self, FRED_KEY};
use crate::server::{Reply, Request};

const FIRST: Quarter = Quarter::new(1997, 1);
pub const LAST: Quarter = Quarter::new(2024, 4);
pub const INCOME_TABLE: &str = "TAB9001";

pub fn to(request: &Request) -> Reply {
    let has = |word| request.address.contains(word);
    let table = match () {
        () if has("WS_TC") => credit(),
        () if has("WS_SPP") => house_prices(),
        () if has("WS_CBPOL") => monthly("FREQ,REF_AREA", &[("M,GR", 9.0), ("M,XM", 2.0), ("M,PL", 5.0)]),
        () if has("DF_FINMARK") => monthly(
            "DATAFLOW,REF_AREA,FREQ,MEASURE,UNIT_MEASURE,UNIT_MULT",
            &[("OECD:DF_FINMARK,POL,M,IR3TIB,PA,0", 5.5), ("OECD:DF_FINMARK,EA20,M,IR3TIB,PA,0", 2.5)],
        ),
        () if has("DF_CLI") => monthly(
            "DATAFLOW,REF_AREA,FREQ,MEASURE,ADJUSTMENT,METHODOLOGY",
            &[("OECD:DF_CLI,GRC,M,CCICP,AA,H", 99.0), ("OECD:DF_CLI,OECD,M,CCICP,AA,H", 101.0)],
        ),
        () if has("DF_QNA") => gdp(),
        () if has("/MIR/") => monthly(
            "KEY,FREQ,REF_AREA,BS_REP_SECTOR,BS_ITEM,MATURITY_NOT_IRATE,DATA_TYPE_MIR,AMOUNT_CAT,\
             BS_COUNT_SECTOR,CURRENCY_TRANS,IR_BUS_COV",
            &[("MIR,M,GR,B,A2C,A,R,A,2250,EUR,N", 4.0), ("MIR,M,U2,B,A2C,A,R,A,2250,EUR,N", 3.0)],
        ),
        () if has("/tables?") => {
            let table = |id| json!({ "id": id, "timeUnit": "Quarterly", "paths": [[{ "id": "NR0103C" }]] });
            json!({ "tables": [table("TAB9000"), table(INCOME_TABLE)] }).to_string()
        }
        () => {
            return national(request)
                .map_or((400, r#"{"title":"Non-existent value"}"#.into()), |text| (200, text));
        }
    };
    (200, table)
}

/// In billions.
pub fn debt(at: Quarter) -> f64 {
    f64::from(100 + (at - FIRST))
}

fn quarterly(key: &str, value: impl Fn(Quarter) -> f64) -> String {
    FIRST
        .through(LAST)
        .map(|at| format!("{key},{}-Q{},{},A\n", at.year(), at.season() + 1, value(at)))
        .collect()
}

/// Poland's is in millions.
fn credit() -> String {
    let areas = [("GR", 9), ("PL", 6), ("JP", 9), ("SE", 9), ("KR", 9), ("US", 9), ("XM", 9), ("5R", 9)];
    let rows = areas.map(|(area, power)| {
        quarterly(&format!("Q,{area},H,A,M,XDC,A,{power}"), |at| debt(at) * 10_f64.powi(9 - power))
            + &quarterly(&format!("Q,{area},H,A,M,770,A,0"), |at| debt(at) / 4.0)
    });
    "FREQ,BORROWERS_CTY,TC_BORROWERS,TC_LENDERS,VALUATION,UNIT_TYPE,TC_ADJUST,UNIT_MULT,TIME_PERIOD,OBS_VALUE,\
     OBS_STATUS\n"
        .to_owned()
        + &rows.concat()
}

fn house_prices() -> String {
    let korean = extended(&checkout::shipped("korea")["house_prices"]);
    let korean = korean
        .points()
        .map(|(at, value)| format!("Q,KR,N,628,0,{}-Q{},{value},A\n", at.year(), at.season() + 1));
    "FREQ,REF_AREA,VALUE,UNIT_MEASURE,UNIT_MULT,TIME_PERIOD,OBS_VALUE,OBS_STATUS\n".to_owned()
        + &["GR", "PL", "XM", "IS"].map(|area| quarterly(&format!("Q,{area},N,628,0"), debt)).concat()
        + &korean.collect::<String>()
}

/// In millions. Poland's is at an annual rate, and so at odds with its published ratio.
fn gdp() -> String {
    "FREQ,ADJUSTMENT,REF_AREA,SECTOR,TRANSACTION,UNIT_MEASURE,PRICE_BASE,TRANSFORMATION,TABLE_IDENTIFIER,\
     UNIT_MULT,TIME_PERIOD,OBS_VALUE,OBS_STATUS\n"
        .to_owned()
        + &quarterly("Q,Y,GRC,S1,B1GQ,XDC,V,N,T0102,6", |_| 1e5)
        + &quarterly("Q,Y,POL,S1,B1GQ,XDC,V,N,T0102,6", |_| 4e5)
}

fn months(at: Quarter, separator: &str) -> [String; 3] {
    [1, 2, 3].map(|month| format!("{}{separator}{:02}", at.year(), 3 * at.season() + month))
}

fn monthly(headings: &str, rows: &[(&str, f64)]) -> String {
    let all = || FIRST.through(LAST).flat_map(|at| months(at, "-"));
    let rows =
        rows.iter().flat_map(|(key, value)| all().map(move |month| format!("{key},{month},{value}\n")));
    format!("{headings},TIME_PERIOD,OBS_VALUE\n{}", rows.collect::<String>())
}

/// With a year before it and a quarter after.
pub fn extended(old: &Series) -> Series {
    let values = old.values();
    let extended = [values[0]; 4].into_iter().chain(values.iter().chain(values.last()).copied());
    Series::new(old.first() - 4, extended).unwrap()
}

/// The series that the manifest expects at an address, in the publisher's unit. Of two, the longer.
fn published(address: &str) -> Option<Series> {
    let address = address.replace(&format!("&api_key={FRED_KEY}"), "").replace(INCOME_TABLE, "{table}");
    let is_here = |source: &Value| source.to_string().contains(&format!("://{address}\""));
    let mut found = vec![];
    for set in checkout::manifest() {
        let records = set["series"].as_array().unwrap().iter();
        for record in records.filter(|record| is_here(&record["source"]) || is_here(&record["fallback"])) {
            let rising = || Series::new(Quarter::new(1980, 1), (0..200).map(|n| f64::from(n) / 50.0 + 99.0));
            let shipped =
                checkout::shipped(set["name"].as_str().unwrap()).remove(record["key"].as_str().unwrap());
            let series = extended(&shipped.or_else(rising).unwrap());
            let scale = record["scale"].as_f64().unwrap_or(1.0);
            found.push(Series::new(
                series.first(),
                series.values().iter().map(|value| Some((*value)? / scale)),
            )?);
        }
    }
    found.into_iter().max_by_key(|series| series.values().len())
}

fn national(request: &Request) -> Option<String> {
    let series = published(&request.address)?;
    let date = |at| format!("{}-01", months(at, "-")[0]);
    if request.address.contains("fredgraph.csv") {
        let rows = series.points().map(|(at, value)| format!("{},{value}\n", date(at)));
        return Some(format!("observation_date,SERIES\n{}", rows.collect::<String>()));
    }
    if request.address.contains(FRED_KEY) {
        let record = |(at, value): (_, f64)| json!({ "realtime_start": "2026-01-05", "date": date(at), "value": value.to_string() });
        return Some(json!({ "observations": series.points().map(record).collect::<Vec<_>>() }).to_string());
    }
    if !request.body.is_empty() {
        let query: Value = serde_json::from_slice(&request.body).unwrap();
        assert_eq!(query["response"]["format"], "json-stat2");
    }
    Some(json_stat(&series))
}

/// By month, and with one more quarter that is a month short.
pub fn json_stat(series: &Series) -> String {
    let quarters = series.points().chain([(series.last() + 1, 0.0)]);
    let mut all: Vec<_> =
        quarters.flat_map(|(at, value)| months(at, "M").map(|month| (month, value))).collect();
    all.pop();
    let (periods, values): (Vec<_>, Vec<_>) = all.into_iter().unzip();
    json!({ "id": ["Tid"], "dimension": { "Tid": { "category": { "index": periods } } }, "value": values })
        .to_string()
}
