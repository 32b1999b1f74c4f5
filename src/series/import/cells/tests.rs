use proptest::prelude::*;

use super::number::{is_missing, number};
use super::period::stamp;
use super::timeline::resolve;
use crate::series::import::DecimalMark::{Comma, Point};
use crate::series::import::tests::seeded;

/// The periods of cells that are given between bars, or "?" if the reader would ask.
fn periods(cells: &str) -> String {
    let stamps: Vec<_> =
        cells.split('|').map(|cell| stamp(cell).unwrap_or_else(|| panic!("{cell}"))).collect();
    let Ok(timeline) = resolve(&stamps, None) else { return "?".to_owned() };
    timeline.times.iter().map(|time| time.unwrap().to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_period_reads_the_same_however_it_is_spelled() {
    let quarters = "2015Q3|2015-Q3|Q3 2015|2015K3|2015T3|2015 q3|3Q2015|3Q15|Q3/15|2015/Q3|2015 3/4|2015.3/4|\
        2015년 3분기|3rd quarter 2015|2015 III|III trim. 2015|3. kvartal 2015|2015Q3*|2015Q3 (p)|2015 3/4 p)|\
        ２０１５Ｑ３|2015Q03|20153|2015:3|2015KW03|Jul-Sep 2015|\
        2015年7-9月期|2015年7～9月|2015年7月～9月|2015年第3四半期|平成27年7-9月期|2015/ 7- 9.";
    let months = "2015M03|2015-03|2015-M03|2015/03|03/2015|201503|Mar 2015|2015 MAR|Mar-15|mars 2015|März 2015|\
        marzo de 2015|2015년 3월|2015. 03|2015Mar|2015MM03";
    let days = "2015-02-18|2015/2/18|18/02/2015|2/18/2015|18.02.2015|18 Feb 2015|Feb 18, 2015|18-Feb-15|20150218|\
        2015-02-18T00:00:00+01:00|2015-02-18 00:00|2015년 2월 18일|2015M02D18|42053|18feb2015";
    let years = "2015|2015 [YR2015]|2015년|2015p|2015 1)|2015JJ00|2015.0|2015-A1";
    for (spellings, period) in
        [(quarters, "2015Q3"), (months, "2015-03"), (days, "2015-02-18"), (years, "2015")]
    {
        spellings.split('|').for_each(|text| assert_eq!(periods(text), period, "{text}"));
    }
    for text in [
        "2015Q5",
        "2015-13",
        "2015-02-30",
        "2015-2017",
        "12M10",
        "total",
        "-2015",
        "2015H3",
        "2015W54",
        "1234.5",
        "",
    ] {
        assert_eq!(stamp(text), None, "{text}");
    }
}

#[test]
fn neighbours_settle_what_one_cell_cannot() {
    assert_eq!(periods("2015 Q4|2016 Q1|Q2"), "2015Q4 2016Q1 2016Q2");
    assert_eq!(periods("2015:04|2016:01"), "2015Q4 2016Q1");
    assert_eq!(periods("2015.09|2015.1|2015.11"), "2015-09 2015-10 2015-11");
    assert_eq!(periods("2015|2015.25|2015.5"), "2015Q1 2015Q2 2015Q3");
    assert_eq!(periods("01/02/2015|13/02/2015"), "2015-02-01 2015-02-13");
    assert!(periods("1/1/2015|1/4/2015|1/7/2015|1/10/2015|1/1/2016").starts_with("2015-01-01 2015-04-01"));
    assert_eq!(periods("01/02/2015|01/03/2015|01/04/2015"), "?");
}

#[test]
fn numbers_lose_their_dress_and_keep_their_size() {
    for text in [
        "1234.5",
        "1,234.5",
        "1 234.5",
        "1’234.5",
        "+1.2345E+03",
        "$1,234.50",
        "1234.5 p",
        "1234.5(r)",
        "１２３４．５",
    ] {
        assert_eq!(number(text, Point), Some(1234.5), "{text}");
    }
    for text in ["-1234,5", "−1.234,5", "(1\u{a0}234,5)", "1234,5-", "-1234,5 %", "-1234,5*"] {
        assert_eq!(number(text, Comma), Some(-1234.5), "{text}");
    }
    for text in [
        "12k", "3 bn", "5 m", "55C", "1,23", "0,123", "1.2.3", "inf", "1e999", "about 3", "<1", "--1", "e",
        ".",
    ] {
        assert_eq!(number(text, Point), None, "{text}");
    }
    for text in [".", "..", "…", ":", ": c", "-", "—", "n/a", "NA", "NaN", "#N/A", "#DIV/0!"] {
        assert!(is_missing(text), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn any_finite_number_reads_back_exactly(value in proptest::num::f64::NORMAL) {
        for text in [value.to_string(), format!("{value:E}")] {
            prop_assert_eq!(number(&text, Point), Some(value));
            prop_assert_eq!(number(&text.replace('.', ","), Comma), Some(value));
        }
    }

    #[test]
    fn no_cell_panics(text in "[0-9QKMTdeé년 /:.,()*−-]{0,14}") {
        prop_assert!(number(&text, Comma).is_none_or(f64::is_finite));
        if let Some(Ok(timeline)) = stamp(&text).map(|stamp| resolve(&[stamp], None)) {
            prop_assert!(timeline.times.iter().flatten().all(|time| time.to_string().len() >= 4));
        }
    }
}
