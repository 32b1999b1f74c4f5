//! A time unit that a file declares is obeyed, in every format that can declare one.

use serde_json::json;

use super::{check, import, noticed, refused};

/// PC-Axis's letter, SDMX's, the noun, the adjective, how many a year has, and the third of 2024.
type Unit<'a> = (&'a str, &'a str, &'a str, &'a str, i32, Option<&'a str>);

const UNITS: [Unit; 4] = [
    ("W", "W", "week", "weekly", 52, Some("2024-01-18")),
    ("M", "M", "month", "monthly", 12, Some("2024-03")),
    ("Q", "Q", "quarter", "quarterly", 4, Some("2024Q3")),
    ("H", "S", "half-year", "semi-annual", 2, None),
];

/// Each way to declare the unit of these periods, which have the values 1, 2, 3 and so on.
fn declaring(
    periods: &[(i32, i32)],
    code: &dyn Fn(i32, i32) -> String,
    [px, sdmx, noun, adjective]: [&str; 4],
) -> Vec<String> {
    let codes: Vec<_> = periods.iter().map(|&(year, number)| code(year, number)).collect();
    let values: Vec<_> = (1..=codes.len()).collect();
    let rows = |row: &dyn Fn(usize) -> String| (0..codes.len()).map(row).collect::<String>();
    let (list, data) = (codes.join("\",\""), rows(&|at| format!(" {}", at + 1)));
    let time = |label| json!({ "label": label, "category": { "index": codes } });
    let frequency = json!({ "category": { "index": [sdmx] } });
    vec![
        format!(r#"HEADING="t"; VALUES("t")="{list}"; TIMEVAL("t")=TLIST({px}1),"{list}"; DATA={data};"#),
        json!({ "id": ["t"], "role": { "time": ["t"] }, "dimension": { "t": time(noun) }, "value": values }).to_string(),
        json!({ "id": ["freq", "t"], "role": { "time": ["t"] }, "dimension": { "freq": frequency, "t": time("") }, "value": values }).to_string(),
        json!({ "@frequency": adjective, "period": codes, "value": values }).to_string(),
        format!(r#"<DataSet><Series FREQ="{sdmx}">{}</Series></DataSet>"#, rows(&|at| format!(r#"<Obs TIME_PERIOD="{}" OBS_VALUE="{}"/>"#, codes[at], at + 1))),
        format!("{noun},a\n{}", rows(&|at| format!("{},{}\n", codes[at], at + 1))),
        format!("frequency,period,a\n{}", rows(&|at| format!("{adjective},{},{}\n", codes[at], at + 1))),
        format!("year,{noun},a\n{}", rows(&|at| format!("{},{},{}\n", periods[at].0, periods[at].1, at + 1))),
        format!("freq,year,period,a\n{}", rows(&|at| format!("{sdmx},{},{},{}\n", periods[at].0, periods[at].1, at + 1))),
    ]
}

#[test]
fn a_declared_unit_is_obeyed_or_named_as_the_cause() {
    let styles: [&dyn Fn(i32, i32) -> String; 3] =
        [&|year, n| format!("{year}{n:02}"), &|year, n| format!("{year}-{n:02}"), &|year, n| {
            format!("{year}:{n}")
        }];
    for (px, sdmx, noun, adjective, count, third) in UNITS {
        for (length, code) in [3, 4, 10, 60].into_iter().flat_map(|length| styles.map(|code| (length, code)))
        {
            let periods: Vec<_> = (0..length).map(|at| (2024 + at / count, at % count + 1)).collect();
            for file in declaring(&periods, code, [px, sdmx, noun, adjective]) {
                let Some(third) = third else {
                    refused(&file, "a table of half-years");
                    continue;
                };
                let series = import(&file).unwrap_or_else(|error| panic!("{error} in {file}")).series;
                let (time, value) = series[0].observations().nth(2).unwrap();
                let found = (series.len(), series[0].points().count(), time.to_string(), value);
                assert_eq!(found, (1, length as usize, third.to_owned(), 3.0), "{file}");
            }
        }
    }
}

#[test]
fn a_spelled_label_wins_over_its_bare_code() {
    let with = |labels, codes| {
        format!(r#"HEADING="t"; VALUES("t")={labels}; CODES("t")={codes}; VARIABLE-TYPE("t")="T"; DATA=1 2;"#)
    };
    refused(with(r#""2023H1","2023H2""#, r#""20231","20232""#), "half-years (“2023H1”)");
    check(with(r#""2024U01","2024U02""#, r#""202401","202402""#), &["Series: 2024-01-04=1 2024-01-11=2"]);
    refused(with(r#""2008/09","2009/10""#, r#""2008","2009""#), "not calendar years");
}

#[test]
fn financial_years_are_not_months() {
    for years in ["2008/09,2009/10,2010/11", "2010-11,2011-12,2012-13", "2015/2016,2016/2017,2017/2018"] {
        refused(format!(",{years}\na,1,2,3\n"), "years that are not calendar years");
    }
    refused("year,a\n2008/09,1\n", "not calendar years");
    check(",2008/08,2008/09,2009/10\na,1,2,3\n", &["a: 2008-08=1 2008-09=2 2009-10=3"]);
    let mixed = "period,a\n2015Q1,1\n2015Q2,2\n2015H1,3\n2015Q3,4\n";
    check(mixed, &["a: 2015Q1=1 2015Q2=2 2015Q3=4"]);
    noticed(mixed, "half-years, such as “2015H1” in row 4");
}

#[test]
fn weeks_are_dated_by_their_thursdays() {
    check("w,a\n2020-W53,1\n2021-W01,2\n", &["a: 2020-12-31=1 2021-01-07=2"]);
    let undeclared: String = (1..=20).map(|week| format!("2024{week:02},1\n")).collect();
    assert_eq!(import(undeclared).unwrap().series[0].frequency_name(), "weekly");
}

#[test]
fn a_declared_frequency_is_not_guessed_again() {
    let with = |frequency, periods| {
        json!({ "frequency": frequency, "period": periods, "value": [1, 2] }).to_string()
    };
    check(with("M", ["2015-03", "2015-06"]), &["value: 2015-03=1 2015-06=2"]);
    check(with("A", ["2015-12", "2016-12"]), &["value: 2015=1 2016=2"]);
    check(with("Q", ["2015-03-31", "2015-09-30"]), &["value: 2015Q1=1 2015Q3=2"]);
}
