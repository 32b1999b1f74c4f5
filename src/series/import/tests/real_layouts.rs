//! The untidy parts of real downloads, with made-up numbers: metadata, legends, remarks and split periods.

use super::writers::workbook_with;
use super::{check, import, noticed, refused};

const UNHEADED: &str =
    "NE,31,2018,3,1.5\nNE,31,2018,4,2\nNE,31,2019,1,3\nOH,39,2018,3,4\nOH,39,2018,4,5\nOH,39,2019,1,6\n";
const NUMBERED: &str = "frequency,place,id,yr,period,index\nmonthly,Nation,US,2001,1,1\nmonthly,Nation,US,2001,2,2\n\
    quarterly,Coast,10180,2001,1,3\nquarterly,Coast,10180,2001,2,4\n";
const METADATA: &str = "Main tables\n2024/05/10 09:00\nName,Housing,Cards\nUnit,bn,bn\n\nFirst period,1990/01,1995/04\n\
    Source,Bank,Bank\nCode,A1,A2\n2023/01,1,2\n2023/02,3,4\n";
const LEGEND: &str = "SERIES\nid,label,description\nV1,Mortgages,Month end\nV2,Cards,Month end\n\nOBSERVATIONS\ndate,V1,V2\n2021Q1,1,2\n";
const UNITS: &str = "Indicator,2022Q1,2022Q2\n,Dollars,\nDebt,1,2.5E\n,Percent,\nService,3,F\n";
const TWO_LINES: &str = ",Balance,Limit\n18:Q1,1,\n,,2\n18:Q2,3,\n,,4\n";
pub const SAMPLES: [&str; 6] = [UNHEADED, NUMBERED, METADATA, LEGEND, UNITS, TWO_LINES];

#[test]
fn a_number_beside_the_year_is_its_quarter_or_month() {
    let quarters = ["NE, 31: 2018Q3=1.5 2018Q4=2 2019Q1=3", "OH, 39: 2018Q3=4 2018Q4=5 2019Q1=6"];
    check(UNHEADED, &quarters);
    check(format!("{UNHEADED}Total,210,12110,16,21.5\n"), &quarters);
    check("year,quarter,a\n2015.0,1.0,1\n2015.0,2.0,2\n", &["a: 2015Q1=1 2015Q2=2"]);
    check(
        "value,period,name\n1,2015-01,Rate\n2,2015-02,Rate\n3,2015Q1,Debt\n",
        &["Rate: 2015-01=1 2015-02=2", "Debt: 2015Q1=3"],
    );
    noticed(UNHEADED, "“3” in row 1, column 4 on were read as quarters");
    check(
        NUMBERED,
        &[
            "monthly, Nation, US, index: 2001-01=1 2001-02=2",
            "quarterly, Coast, 10180, index: 2001Q1=3 2001Q2=4",
        ],
    );
    check("year,period,a\n2015,11,1\n2015,12,2\n2016,1,3\n", &["a: 2015-11=1 2015-12=2 2016-01=3"]);
    refused("year,period,a\n2015,1,1\n2015,2,2\n2016,1,3\n2016,2,4\n", "numbered periods of unknown length");
    check("year,month,day,a\n2015,2,17,1\n2015,2,18,2\n", &["a: 2015-02-17=1 2015-02-18=2"]);
}

#[test]
fn a_season_in_words_joins_its_year_once() {
    check(
        "time;code;label;value;unit;name\n2019;X1;1. Quartal;1;2015=100;Preise\n2019;X2;2. Quartal;2;2015=100;Preise\n",
        &["2015=100, Preise: 2019Q1=1 2019Q2=2"],
    );
    check(
        "year,period,a\n2015,M11,1\n2015,M12,2\n2015,M13,9\n",
        &["a: 2015-11=1 2015-12=2", "M13, a: 2015=9"],
    );
    check("year,,a\n2015,Q4,1\n,Q1,2\n2016,Q2,3\n,Q3,4\n", &["a: 2015Q4=1 2016Q1=2 2016Q2=3 2016Q3=4"]);
    let quintiles: String = (1..=5).map(|n| format!("2015,Q{n},{n}\n")).collect();
    assert_eq!(import(format!("year,group,a\n{quintiles}")).unwrap().series.len(), 5);
}

#[test]
fn whole_years_and_spans_of_months_stand_among_quarters() {
    check("Perioden;a\n2018KW04;1\n2018JJ00;2\n2019KW01;3\n", &["a: 2018Q4=1 2019Q1=3", "a: 2018=2"]);
    check("時点,負債\n2020年7-9月期,1\n2020年10-12月期,2\n", &["負債: 2020Q3=1 2020Q4=2"]);
    check(",a\n2020/ 1- 3.,1\n4- 6.,2\n", &["a: 2020Q1=1 2020Q2=2"]);
}

#[test]
fn bare_years_and_serial_dates_are_read_or_named_as_the_cause() {
    check("Town,2010,2014,2018\nAlder,181204,2,3\n", &["Alder: 2010=181204 2014=2 2018=3"]);
    refused(
        "Town,2010,2014,2021\nAlder,1,2,3\n",
        "unevenly spaced or unordered years with no heading (“2010” in row 1",
    );
    check("year,2010,2014,2021\nAlder,1,2,3\n", &["Alder: 2010=1 2014=2 2021=3"]);
    check(",a\n42005,1\n42095,2\n42186,3\n", &["a: 2015Q1=1 2015Q2=2 2015Q3=3"]);
    refused(",a\n42005,1\n42006,2\n42009,3\n", "serial dates with no “date” heading (“42005” in row 2");
    check("date,a\n42005,1\n42006,2\n", &["a: 2015-01-01=1 2015-01-02=2"]);
    check(",2010,2011\na,1,2\n\n,2012,2013\nb,3,4\n", &["a: 2010=1 2011=2", "b: 2012=3 2013=4"]);
}

#[test]
fn names_are_found_above_metadata_and_blank_rows_and_in_a_legend() {
    check(METADATA, &["Housing, bn, A1: 2023-01=1 2023-02=3", "Cards, bn, A2: 2023-01=2 2023-02=4"]);
    check(",Debt,Rate\n\n,SEK,%\n2015Q1,1,2\n", &["Debt, SEK: 2015Q1=1", "Rate, %: 2015Q1=2"]);
    check("Title,Debt\n\nUnit,SEK\n2015Q1,1\n", &["Debt, SEK: 2015Q1=1"]);
    check("Region,North\n\nquarter,debt\n2015Q1,1\n", &["debt: 2015Q1=1"]);
    check(
        "Name,A,B,C\nStart,1990/01,1995/04,1996/01\n2021,1,2,3\n2022,4,5,6\n",
        &["A: 2021=1 2022=4", "B: 2021=2 2022=5", "C: 2021=3 2022=6"],
    );
    check("Title,,Source: Bank\n,a,b\n2015Q1,1,2\n", &["a: 2015Q1=1", "b: 2015Q1=2"]);
    check(LEGEND, &["Mortgages [V1]: 2021Q1=1", "Cards [V2]: 2021Q1=2"]);
}

#[test]
fn a_unit_row_or_a_subheading_holds_for_the_rows_below_it() {
    noticed("q,a\n2015Q1,1\n2015Q2,2\nq,b\n2016Q1,3\n", "“b” in row 4, column 2 was passed over");
    check(
        ",2015,2016\nMillions\nDebt,1,2\nPercent\nRate,3,4\n",
        &["Millions, Debt: 2015=1 2016=2", "Percent, Rate: 2015=3 2016=4"],
    );
    check(UNITS, &["Debt, Dollars: 2022Q1=1 2022Q2=2.5", "Service, Percent: 2022Q1=3 2022Q2="]);
    check(
        ",2015,2016\nDebt\nAll,1,2\nRate\nAll,3,4\n",
        &["Debt, All: 2015=1 2016=2", "Rate, All: 2015=3 2016=4"],
    );
}

#[test]
fn a_capital_is_a_flag_on_amounts_and_part_of_a_code() {
    check("q,a\n2015Q1,52.4E\n2015Q2,53A\n", &["a: 2015Q1=52.4 2015Q2=53"]);
    check("q,code,a\n2015Q1,55C,1\n2015Q2,55C,2\n", &["55C, a: 2015Q1=1 2015Q2=2"]);
    noticed("q,a,b\n2015Q1,1,1.5B\n2015Q2,2,1.6B\n", "column was left out, since “1.5B”");
}

#[test]
fn a_period_may_take_two_lines() {
    check(TWO_LINES, &["Balance: 2018Q1=1 2018Q2=3", "Limit: 2018Q1=2 2018Q2=4"]);
    noticed("q,a,b\n2015Q1,1,\n,,7\n2015Q2,2,\n2015Q3,3,\n", "“7” in row 3, column 3 was left out");
}

#[test]
fn a_remark_may_follow_a_series_that_has_ended() {
    let ended = "q,a,b\n2015Q1,1,4\n2015Q2,2,Series ended\n2015Q3,3,\n";
    check(ended, &["a: 2015Q1=1 2015Q2=2 2015Q3=3", "b: 2015Q1=4 2015Q2= 2015Q3="]);
    noticed(ended, "“Series ended” in row 3, column 3 was read as a remark");
    refused(ended.replace("3,\n", "3,6\n"), "“Series ended” in row 3, column 3 is not a number");
}

#[test]
fn a_constant_label_after_the_values_is_kept() {
    check("q,value,name\n2015Q1,1,Debt\n2015Q2,2,Debt\n", &["Debt: 2015Q1=1 2015Q2=2"]);
    check("q,a,unit,b,unit\n2015Q1,1,SEK,2,EUR\n", &["a: 2015Q1=1", "b: 2015Q1=2"]);
}

#[test]
fn decomposed_accents_are_the_same_letters() {
    check("place,q,value\nMalmö,2015Q1,1\nMalmo\u{308},2015Q2,2\n", &["Malmö: 2015Q1=1 2015Q2=2"]);
}

#[test]
fn a_change_of_style_does_not_cut_a_series() {
    check(",a\n2010-09-01,1\n2010-12-01,2\n11:Q1,3\n", &["a: 2010Q3=1 2010Q4=2 2011Q1=3"]);
    check(",a\n2010Q3,1\n2010Q4,2\n2011-03-01,3\n", &["a: 2010Q3=1 2010Q4=2 2011Q1=3"]);
    check(",a\n2010Q4,1\n2011-01,2\n2011-02,3\n", &["a: 2011-01=2 2011-02=3", "a: 2010Q4=1"]);
}

#[test]
fn a_contents_sheet_gives_no_series() {
    let data = ("Data", "Series ID,A1,A2\n2020Q1,1,2\n2020Q2,3,4");
    for contents in [
        "Item,ID,Start,End,Count\nHomes,A1,2019-03-01,2020-06-01,6\nCards,A2,2020-03-01,2020-06-01,2",
        "Item,ID,Latest,Count\nHomes,A1,2020-06-01,6\nCards,A2,2020-06-01,2",
    ] {
        let file = workbook_with(&[("Index", contents), data]);
        check(&file, &["A1: 2020Q1=1 2020Q2=3", "A2: 2020Q1=2 2020Q2=4"]);
        noticed(&file, "“Index”");
    }
}
