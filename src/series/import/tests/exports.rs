//! Real exports, which belong to their publishers and are kept outside the project.

use super::import;
use crate::testing::outside_file;

/// Each fact is parts of a name, a period and a value. It is about the first series that has those parts.
fn check(file: &str, count: usize, facts: &[(&[&str], &str, Option<f64>)]) {
    let Some(path) =
        outside_file(&format!("data/{}{file}", if file.starts_with("test/") { "" } else { "exports/" }))
    else {
        return;
    };
    let series = import(std::fs::read(path).unwrap()).unwrap().series;
    assert_eq!(series.len(), count, "{file}");
    for &(parts, period, value) in facts {
        let one = series.iter().find(|one| parts.iter().all(|part| one.name().contains(part))).unwrap();
        let found = one.points().find(|(time, _)| time.to_string() == period);
        assert_eq!(found.map(|point| point.1), Some(value), "{file}: {parts:?} in {period}");
    }
}

#[test]
fn statistics_sweden() {
    check(
        "scb_wide_latin1.csv",
        5,
        &[(&["55C civilingenjörsutbildning"], "2004", Some(36700.0)), (&["55E"], "2017", Some(50000.0))],
    );
    let (houses, flats) =
        (&["one- or two-dwelling buildings"], &["multi-dwelling buildings excluding service"]);
    check(
        "scb_permits_quarterly.px",
        4,
        &[(houses, "1996Q1", Some(670.0)), (houses, "2015Q1", Some(2543.0)), (flats, "2015Q1", Some(7373.0))],
    );
    check(
        "scb_unemployed_monthly.xlsx",
        1,
        &[(&["totalt"], "2017-01", Some(384.5)), (&["totalt"], "2021-09", Some(454.3))],
    );
}

#[test]
fn central_banks() {
    let rate = &["Reporänta"];
    check(
        "riksbank_repo_daily.xlsx",
        1,
        &[(rate, "2011-11-16", Some(2.0)), (rate, "2015-02-18", Some(-0.1)), (rate, "2020-10-09", None)],
    );
    let (index, growth) = (&["Q:SE:N:628"], &["Q:SE:N:771"]);
    check(
        "bis_property_prices_wide.csv",
        248,
        &[
            (index, "2002Q1", Some(53.0565)),
            (index, "2015Q2", Some(133.0013)),
            (growth, "2015Q2", Some(12.9781)),
        ],
    );
}

#[test]
fn fred() {
    let bills = &["DGS3MO"];
    check(
        "fred_old_DGS3MO.csv",
        1,
        &[(bills, "1982-01-04", Some(11.87)), (bills, "1982-02-12", None), (bills, "2008-12-16", Some(0.04))],
    );
    check(
        "fred_qd.csv",
        245,
        &[
            (&["GDPC1"], "1959Q1", Some(3352.129)),
            (&["MORTGAGE30US"], "2006Q4", Some(6.24)),
            (&["USSTHPI"], "2024Q4", None),
        ],
    );
}

#[test]
fn eurostat_ireland_and_spain() {
    check(
        "eurostat_gdp_per_head.tsv",
        84,
        &[(&["B1GQ,CP_EUR_HAB,SE"], "2015", Some(46480.0)), (&["B1GQ,CP_EUR_HAB,ES"], "2020", Some(23690.0))],
    );
    check(
        "cso_quarterly_jsonstat.json",
        16,
        &[
            (&["All Sectors"], "1997Q1", Some(19960.0)),
            (&["All Sectors", "Seasonally Adjusted"], "2015Q4", Some(47577.0)),
            (&["Industry,"], "2008Q1", Some(13070.0)),
        ],
    );
    let (index, change) = (&["Nacional, General, Índice"], &["Nacional, General, Variación trimestral"]);
    check(
        "ine_house_prices_25171.csv",
        240,
        &[(index, "2024Q4", Some(165.433)), (index, "2015Q1", Some(96.651)), (change, "2015Q1", Some(-0.6))],
    );
}

#[test]
fn sdmx_services() {
    check("test/replies/ecb_exr_generic.xml", 1, &[(&["US dollar/Euro"], "1999-01", Some(1.16078))]);
    check("test/replies/eurostat_nama_10_gdp_ss.xml", 1, &[(&["LU", "B1GQ"], "2014", Some(51791.3))]);
    check(
        "test/replies/oecd_old_sdmx.json",
        5,
        &[(&["Austria", "Euro", "Millions"], "2009Q2", Some(288549.835025))],
    );
    check(
        "test/replies/ecb_bsi_m2_csvdata.csv",
        1,
        &[(&["Monetary aggregate M2"], "1980-02", Some(1078232.0))],
    );
}
