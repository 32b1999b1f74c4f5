//! Files that must be refused or asked about, and what is said of them.

use super::writers::{workbook_of, zipped};
use super::{check, import, lines, refused};
use crate::series::import::limits::Limit;
use crate::series::import::{DateOrder, DecimalMark, ImportError, Options, read};

#[test]
fn an_error_gives_the_row_the_column_and_the_text() {
    refused(
        "Title\r\n\r\nq,a,b\r\n2015Q1,1,2\r\n2015Q2,3,about 4\r\n",
        "“about 4” in row 5, column 3 is not a number",
    );
    refused("x,2015Q1,2015Q2,2015Q3\na,1,inf,3\n", "“inf” in row 2, column 3 is not a number");
    refused("q,a\n2015Q1,1\n2015Q5,2\n2015Q3,3\n", "“2015Q5” in row 3, column 1 is not a period");
    refused(
        "q,a\n2015Q1,1\n2015Q2,2\n2015Q1,3\n",
        "“3” in row 4, column 2 is a second, different value for 2015Q1",
    );
    refused("q;a\n2015Q1;1.5\n2015Q2;2,5\n2015Q3;3.5\n", "“2,5” in row 3, column 2 has another decimal mark");
    refused("q,a\n2015Q1,1\n2015Q2,2,5\n", "“5” in row 3, column 3 lies outside");
    refused("q a b\n2015Q1 1 2\n2015Q2   3\n", "“3” in row 3, column 2 lies outside");
    refused("Rates from 2015-01-02,\n1,\n2,\n", "No row or column of periods");
    refused("name,size\nx,3\n", "starts with “name” in row 1, column 1");
}

#[test]
fn two_readings_make_a_question_that_an_option_answers() {
    let with = |file: &str, options| lines(&read(file.as_bytes(), &options).unwrap());
    let numbers = "q;a\n2015Q1;1,234\n2015Q2;12\n";
    refused(
        numbers,
        "“1,234” in row 2, column 2 is ambiguous: it is 1234 if the decimal mark is a point, and 1.234",
    );
    let decimal = |mark| Options { decimal: Some(mark), ..Options::default() };
    assert_eq!(with(numbers, decimal(DecimalMark::Point)), ["a: 2015Q1=1234 2015Q2=12"]);
    assert_eq!(with(numbers, decimal(DecimalMark::Comma)), ["a: 2015Q1=1.234 2015Q2=12"]);
    refused("q,a\n2015Q1,\"1,234\"\n", "is ambiguous");
    check("q,a\n2015Q1,1.234\n", &["a: 2015Q1=1.234"]);
    check("q;a;b\n2015Q1;1.234;0,5\n", &["a: 2015Q1=1234", "b: 2015Q1=0.5"]);

    let dates = "date,a\n01/02/2015,1\n01/03/2015,2\n";
    refused(dates, "“01/02/2015” in row 2, column 1 is ambiguous");
    let order = |order| Options { dates: Some(order), ..Options::default() };
    assert_eq!(with(dates, order(DateOrder::DayFirst)), ["a: 2015-02=1 2015-03=2"]);
    assert_eq!(with(dates, order(DateOrder::MonthFirst)), ["a: 2015-01-02=1 2015-01-03=2"]);
}

#[test]
fn what_is_inferred_or_left_out_has_a_notice() {
    let notices = |file: &[u8]| import(file).unwrap().notices.concat();
    assert!(
        notices(b"q,a\n2015Q1,1\n2015Q2,2\nTotal,3\n").contains("“Total” in row 4, column 1 were left out")
    );
    assert!(notices(b"q,a\n2O15Q1,1\n2015Q2,2\n2015Q3,3\n").contains("“2O15Q1” in row 2"));
    assert!(notices(b"q,hush\xe5ll\n2015Q1,1\n").contains("windows-1252"));
    assert!(notices(b"month,a\nJan-15,1\nFeb-15,2\n").contains("1950 to 2049"));
    assert!(notices(b"q,a,b\n2015Q1,1,5 bn\n2015Q2,2,6 bn\n").contains("column was left out, since “5 bn”"));
    assert_eq!(notices(b"q,a\n2015Q1,1\n2015Q2,2\n"), "");
}

#[test]
fn other_kinds_of_file_are_named() {
    refused(" \n", "empty");
    refused("quarter,a\n2015Q1,\n2015Q2,..\n", "no numbers");
    refused(b"\xd0\xcf\x11\xe0\xa1\xb1", "workbook is damaged");
    refused("<!doctype html><p>Not found</p>\n", "web page");
    refused("{\"error\": 404}", "neither JSON-stat");
    refused(b"PK\x03\x04 cut off", "damaged");
}

#[test]
fn extent_costs_nothing_and_limits_are_refused() {
    let cell = |place, text| format!("<c r=\"{place}\" t=\"str\"><v>{text}</v></c>");
    let table = [("A1", "q"), ("B1", "a"), ("A2", "2015Q1"), ("B2", "1"), ("XFD1048576", "note")];
    check(
        workbook_of(&format!("<row>{}</row>", table.map(|(at, text)| cell(at, text)).concat())),
        &["a: 2015Q1=1"],
    );
    check("date,a\n0001-01-05,1\n9999-12-31,2\n", &["a: 0001-01-05=1 9999-12-31=2"]);

    let too_large = |limit| Err(ImportError::TooLarge(limit));
    assert_eq!(import(vec![0; Limit::FileBytes.most() + 1]), too_large(Limit::FileBytes));
    assert_eq!(import(format!("2015,1\n{}1", ",".repeat(Limit::Columns.most()))), too_large(Limit::Columns));
    assert_eq!(import(format!("2015,1{}1", "\n".repeat(Limit::Rows.most()))), too_large(Limit::Rows));
}

#[test]
fn an_archive_is_held_to_the_size_that_it_claims() {
    let claiming = |size: u32| {
        let mut archive = zipped(&[("a.csv", &format!("q,a\n2015Q1,1\n{}", " ".repeat(5_000)))]);
        let directory = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        archive[directory + 24..][..4].copy_from_slice(&size.to_le_bytes());
        archive
    };
    check(claiming(5_013), &["a: 2015Q1=1"]);
    refused(claiming(2_000_000_000), "over the limit of 100 MB");
    refused(claiming(20), "damaged");
}

#[test]
fn a_faulty_part_is_left_out_with_a_notice() {
    let (good, bad) = (("a.csv", "q,a\n2015Q1,1\n"), ("b.csv", "q,b\n2015Q1,1\n2015Q2,oops\n"));
    let imported = import(zipped(&[("README.txt", "About this data"), good, bad])).unwrap();
    assert_eq!(lines(&imported), ["a: 2015Q1=1"]);
    assert!(imported.notices[0].starts_with("“b.csv” was left out. “oops” in row 3"));
    refused(zipped(&[bad]), "In “b.csv”: “oops”");
    check(zipped(&[good, ("c.csv", good.1)]), &["a.csv, a: 2015Q1=1", "c.csv, a: 2015Q1=1"]);
}

#[test]
fn json_beneath_a_comment_is_still_json() {
    check("// exported 2022-12-19\n[{\"period\": \"2015Q1\", \"debt\": 1.5}]", &["debt: 2015Q1=1.5"]);
}
