//! Mapping series to roles, and making them quarterly.

use super::import;
use crate::series::import::mapping::{find, matches, searchable, suggest};
use crate::series::import::quarterly::{Unusable, assign, quarterly};
use crate::series::import::{RawSeries, Time};
use crate::series::{Aggregation, Dataset, Need, Quarter, Role};

pub fn role(key: &'static str, hints: &'static [&'static str]) -> Role {
    let (aggregation, need) = (Aggregation::Mean, Need::Required);
    Role { key, label: key, help: "", hints, aggregation, accepts_annual: false, need }
}

fn named(names: &str) -> Vec<RawSeries> {
    import(format!("q;{names}\n2015Q1{}\n", ";1".repeat(names.split(';').count()))).unwrap().series
}

fn only(file: &str) -> RawSeries {
    import(file).unwrap().series.remove(0)
}

#[test]
fn a_name_is_certain_and_a_hint_only_likely() {
    let roles =
        [role("house_prices", &["fastighetspris"]), role("debt", &["skuld", "lån"]), role("gdp", &["bnp"])];
    let choices = |names| {
        let series = named(names);
        let suggestions = suggest(&roles, &series.iter().collect::<Vec<_>>()).into_iter();
        suggestions.map(|found| found.map(|found| (found.series, found.is_certain))).collect::<Vec<_>>()
    };
    assert_eq!(
        choices("DEBT (SEK m);House Prices;gdp growth"),
        [Some((1, true)), Some((0, true)), Some((2, false))]
    );
    assert_eq!(
        choices("Fastighetsprisindex, förändring;Fastighetsprisindex;Finland;Hushållens lån"),
        [Some((1, false)), Some((3, false)), None]
    );
    assert_eq!(choices("Statsskuld;Skulder")[1], Some((1, false)));
    assert_eq!(choices("debt (SEK);debt (EUR)")[1], Some((0, false)));
}

#[test]
fn a_series_is_found_by_its_name_before_its_words() {
    let series = named("GDP;GDP per head;Real GDP per head");
    let found = |text| find(text, &series.iter().collect::<Vec<_>>());
    assert_eq!(
        [found("gdp"), found("head real"), found("head"), found("debt")],
        [vec![0], vec![2], vec![1, 2], vec![]]
    );
}

fn suggested(role: Role, names: &str) -> Option<usize> {
    suggest(&[role], &named(names).iter().collect::<Vec<_>>())[0].map(|found| found.series)
}

#[test]
fn words_match_whole() {
    let series = named("Page 3 Data, Total;Page 13 Data, Total;Page 4 Data, Over 3 years;PNFIx");
    let found = |text| find(text, &series.iter().collect::<Vec<_>>());
    assert_eq!(
        [found("Page 3"), found("total page 3"), found("page 1"), found("pnfi")],
        [vec![0], vec![0], vec![], vec![]]
    );
    let shown = |query| matches(&searchable("Page 13, Corporate loans"), &searchable(query));
    assert_eq!(
        ["page 3", "page 1", "rate", "page 13 corp", "loan 13", ""].map(shown),
        [false, false, false, true, true, true]
    );

    assert_eq!(suggested(role("PNFI", &["pnfi"]), "PNFIx;x"), None);
    assert_eq!(suggested(role("AHETPI", &["ahetpi"]), "AHETPIx;x"), None);
    assert_eq!(suggested(role("PRFI", &["residential"]), "Nonresidential;Residential investment"), Some(1));
    assert_eq!(
        suggested(role("policy", &["repo", "3-month", "styrränt"]), "Reported;13-month;Styrräntan"),
        Some(2)
    );
}

#[test]
fn a_rate_or_a_ratio_is_never_debt() {
    let debt = || role("debt", &["loans", "lending", "credit", "utlåning", "가계대출"]);
    let others = "Lending rate;Interest on housing loans;Loans up to EUR 1 million, interest rate;Credit growth;Debt (% of GDP);\
        Debt to income;Debt service;Loans, annual change;Utlåningsränta;가계대출금리;30-year fixed rate loans;Debt per capita";
    assert_eq!(suggested(debt(), others), None);
    assert_eq!(suggested(debt(), &format!("{others};Fixed rate loans to households, SEK million")), Some(12));
    assert_eq!(suggested(role("debt_to_gdp", &["of gdp"]), others), Some(4));
    let flows = import("q,Net lending\n2015Q1,5\n2015Q2,-3\n").unwrap().series;
    assert_eq!(suggest(&[debt()], &[&flows[0]]), [None]);
}

#[test]
fn a_code_names_its_series() {
    let series = import("id;label\nA.1;Loans\nA1;Loans A 1\nLOANS;Cards\n\nq;A.1;A1;LOANS;Rate (Q.N);Rate (Q.N.X)\n2015Q1;1;2;3;4;5\n").unwrap().series;
    let found = |text| find(text, &series.iter().collect::<Vec<_>>());
    assert_eq!(["A.1", "A1", "LOANS", "Q.N", "Q.N.X"].map(found), [[0], [1], [2], [3], [4]].map(Vec::from));
}

#[test]
fn a_rate_listed_by_its_dates_of_change_is_carried_forward() {
    let give = |key, file| {
        let mut data = Dataset::default();
        let notice = assign(&mut data, &role(key, &[]), &only(file), Aggregation::Mean)?;
        Ok((data.quarterly[key].clone(), notice.unwrap_or_default()))
    };
    let changes = "date,rate\n2015-11-18,1\n2016-02-10,2\n2016-10-21,4\n";
    let (series, notice) = give("policy_rate", changes).unwrap();
    assert_eq!(series.first(), Quarter::new(2016, 1));
    assert_eq!(
        series.values(),
        [(40.0 + 51.0 * 2.0) / 91.0, 2.0, 2.0, (20.0 * 2.0 + 72.0 * 4.0) / 92.0].map(Some)
    );
    assert!(notice.contains("carried forward") && notice.contains("2015Q4"), "{notice}");
    assert_eq!(give("debt", changes), Err(Unusable::NoWholeQuarter));
    let (series, _) = give("policy_rate", "date,rate\n2016-01-01,1\n2016-05-01,2\n2016-10-01,4\n").unwrap();
    assert_eq!(series.values(), [1.0, (30.0 + 61.0 * 2.0) / 91.0, 2.0, 4.0].map(Some));
}

#[test]
fn months_become_whole_quarters_only() {
    let raw = only("m,a\n2014M12,9\n2015M01,1\n2015M02,2\n2015M03,6\n2015M04,1\n2015M05,..\n2015M06,1\n");
    for (aggregation, value) in Aggregation::ALL.into_iter().zip([3.0, 9.0, 6.0]) {
        let made = quarterly(&raw, aggregation).unwrap();
        assert_eq!(made.series.points().collect::<Vec<_>>(), [(Quarter::new(2015, 1), value)]);
    }
    let notice =
        assign(&mut Dataset::default(), &role("debt", &[]), &raw, Aggregation::Last).unwrap().unwrap();
    assert_eq!(
        notice,
        "debt: monthly values were made quarterly by their last value. Dropped as incomplete: 2014Q4, 2015Q2."
    );
}

#[test]
fn days_may_lack_weekends_and_holidays_but_no_more() {
    // Days of 2015, which began on a Thursday. Its second quarter ends on day 180.
    let kept = |days: std::ops::RangeInclusive<i32>, has: &dyn Fn(i32) -> bool| {
        let rows: String =
            days.filter(|&day| has(day)).map(|day| format!("{},1\n", Time::day_after(2015, day))).collect();
        let series = quarterly(&only(&format!("date,a\n{rows}")), Aggregation::Mean).unwrap().series;
        series.points().map(|(quarter, _)| quarter.season() + 1).collect::<Vec<_>>()
    };
    let working = |day| !matches!(day % 7, 2 | 3);
    assert_eq!(kept(1..=180, &working), [1, 2]);
    assert_eq!(kept(1..=178, &working), [1]);
    assert_eq!(kept(5..=180, &working), [2]);
    assert_eq!(kept(0..=179, &|_| true), [1]);
    assert_eq!(kept(0..=175, &|day| day % 7 == 0), [1, 2]);
    assert_eq!(kept(0..=364, &|day| working(day) && !(100..130).contains(&day)), [1, 3, 4]);
}

#[test]
fn annual_and_endless_series_are_refused_where_they_do_not_fit() {
    let (annual, mut data) = (only("year,a\n2015,1\n2016,2\n"), Dataset::default());
    let mut give = |role, raw| assign(&mut data, &role, raw, Aggregation::Sum);
    assert_eq!(give(role("debt", &[]), &annual), Err(Unusable::Annual));
    assert_eq!(give(Role { accepts_annual: true, ..role("income", &[]) }, &annual), Ok(None));
    assert_eq!(give(role("debt", &[]), &only("q,a\n0001Q1,1\n9999Q4,2\n")), Err(Unusable::TooLong));
    assert_eq!(data.annual["income"].values(), [Some(1.0), Some(2.0)]);
}
