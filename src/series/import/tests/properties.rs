//! What makes a silent misread impossible, whatever the layout.

use std::collections::HashSet;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::import;
use crate::numerics::random::{Stream, stream};
use crate::series::import::Imported;
use crate::testing::assert_mostly_solved;

const ROUNDS: usize = 6_000;
const WORDS: [&str; 14] = [
    "Debt",
    "Rate",
    "Total",
    "year",
    "AR",
    "value",
    "Source:",
    "Series ended",
    "..",
    "p",
    "Percent",
    "# note",
    "Q1",
    "date",
];

/// A tidy table, then roughened. Each `#` is a number.
fn rough_table(stream: &mut Stream) -> Vec<Vec<String>> {
    let (periods, series) = (stream.random_range(3..7), stream.random_range(1..4));
    let style = stream.random_range(0..3);
    let period = |at: usize| match style {
        0 => format!("{}", 2010 + at),
        1 => format!("{}Q{}", 2010 + at / 4, at % 4 + 1),
        _ => format!("2010-{:02}-01", at + 1),
    };
    let mut rows: Vec<Vec<String>> = if stream.random_ratio(1, 3) {
        let row = |at: usize| vec![format!("name {}", at / periods), period(at % periods), "#".into()];
        [["series", "date", "value"].map(String::from).to_vec()]
            .into_iter()
            .chain((0..periods * series).map(row))
            .collect()
    } else {
        let names = [String::new()].into_iter().chain((0..series).map(|at| format!("name {at}"))).collect();
        [names]
            .into_iter()
            .chain((0..periods).map(|at| [vec![period(at)], vec!["#".into(); series]].concat()))
            .collect()
    };
    let cell = |stream: &mut Stream| match stream.random_range(0..5) {
        0 | 1 => "#".to_owned(),
        2 => WORDS.choose(stream).unwrap().to_string(),
        _ => String::new(),
    };
    for _ in 0..stream.random_range(0..5) {
        let (row, column) = (stream.random_range(0..rows.len()), stream.random_range(0..rows[0].len()));
        match stream.random_range(0..4) {
            0 => rows[row][column] = cell(stream),
            1 => rows.insert(row + stream.random_range(0..2), rows[0].iter().map(|_| cell(stream)).collect()),
            2 => rows.insert(row, vec![String::new(); rows[0].len()]),
            _ => {
                rows = (0..rows[0].len()).map(|at| rows.iter().map(|row| row[at].clone()).collect()).collect()
            }
        }
    }
    rows
}

/// Whether a notice gives this cell's place, alone or within a block, or that of its row or column as a whole.
fn is_reported(imported: &Imported, row: usize, column: usize) -> bool {
    let covers = |span: &str, at: usize| {
        let ends: Vec<usize> =
            span.split(|c: char| !c.is_ascii_digit()).filter_map(|end| end.parse().ok()).collect();
        ends.first().zip(ends.last()).is_some_and(|(&first, &last)| (first..=last).contains(&at))
    };
    imported.notices.iter().filter(|notice| notice.contains("left out")).any(|notice| {
        let is_line = notice.starts_with("The numbers at") || notice.starts_with("A ");
        notice.split(" row").skip(1).filter_map(|place| place.split_once(", column")).any(
            |(rows, columns)| {
                let (in_row, in_column) = (covers(rows, row), covers(columns, column));
                in_row && in_column || is_line && (in_row || in_column)
            },
        )
    })
}

#[test]
fn every_number_is_given_to_a_series_or_reported_with_its_place() {
    let (mut stream, mut read, mut reported) = (stream(5, 0), 0, 0);
    for _ in 0..ROUNDS {
        let (mut rows, mut numbers) = (rough_table(&mut stream), vec![]);
        for (row, cells) in (1..).zip(&mut rows) {
            for (column, cell) in (1..).zip(cells).filter(|(_, cell)| *cell == "#") {
                *cell = format!("{}.5", 100 * row + column + 300_000);
                numbers.push((row, column, cell.clone()));
            }
        }
        let file: String = rows.iter().map(|row| row.join(",") + "\n").collect();
        let Ok(imported) = import(&file) else { continue };
        read += 1;
        let values =
            imported.series.iter().flat_map(|one| one.observations()).map(|(_, value)| value.to_string());
        let labels = imported.series.iter().flat_map(|one| &one.labels).map(|label| label.text.clone());
        let given: HashSet<_> = values.chain(labels).collect();
        for (row, column, number) in numbers.iter().filter(|(.., number)| !given.contains(number)) {
            assert!(
                is_reported(&imported, *row, *column),
                "{number} is lost from\n{file}{:?}",
                imported.notices
            );
            reported += 1;
        }
    }
    assert_mostly_solved(read, ROUNDS, 0.6);
    assert!(reported > ROUNDS / 20, "only {reported} numbers were left out");
}

#[test]
fn amounts_never_displace_a_row_of_periods() {
    let mut stream = stream(6, 0);
    let labels = ["Income per year", "AR", "K.", "Time deposits", "Year", "date", "Q", "Debt"];
    let sizes = [1_990..2_030, 20_151..20_155, 30_000..50_000, 201_501..201_513];
    for round in 0..ROUNDS / 3 {
        let periods = [["2020Q1", "2020Q2", "2020Q3", "2020Q4"], ["2040", "2041", "2042", "2043"]][round % 2];
        let size = sizes.choose(&mut stream).unwrap();
        let mut amounts = [0; 4].map(|_| stream.random_range(size.clone()));
        if stream.random() {
            amounts.sort_unstable();
        }
        let label = labels.choose(&mut stream).unwrap();
        let file = format!(
            ",{}\n{label},{}\nOther,1,2,3,4\n",
            periods.join(","),
            amounts.map(|n| n.to_string()).join(",")
        );
        let series = import(&file).unwrap().series;
        let points: Vec<_> =
            series[0].observations().map(|(time, value)| (time.to_string(), value)).collect();
        let expected: Vec<_> = periods.map(String::from).into_iter().zip(amounts.map(f64::from)).collect();
        assert_eq!((series.len(), points), (2, expected), "{file}");
    }
}

#[test]
fn bare_numbers_are_periods_only_in_order_and_evenly_spaced() {
    let (mut stream, mut read, mut refused) = (stream(7, 0), 0, 0);
    for round in 0..ROUNDS {
        let (start, step) = (stream.random_range(1_950..2_000), stream.random_range(1..11));
        let mut numbers: Vec<i32> = (0..stream.random_range(3..8)).map(|at| start + at * step).collect();
        let is_spoilt = stream.random();
        if is_spoilt {
            let size = [1_900..2_100, 30_000..50_000, 190_001..210_000].choose(&mut stream).unwrap().clone();
            numbers.iter_mut().for_each(|number| *number = stream.random_range(size.clone()));
            numbers.dedup();
        }
        if round % 4 < 2 {
            numbers.sort_unstable();
        }
        let file = if round % 2 == 0 {
            numbers.iter().map(|number| format!("{number},0.5\n")).collect()
        } else {
            format!(
                "Town{}\nAlder{}\n",
                numbers.iter().map(|n| format!(",{n}")).collect::<String>(),
                ",0.5".repeat(numbers.len())
            )
        };
        let Ok(imported) = import(&file) else {
            assert!(is_spoilt, "{file}");
            refused += 1;
            continue;
        };
        read += 1;
        let times: Vec<_> = imported.series[0].points().map(|(time, _)| time.index).collect();
        let steps: HashSet<_> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let is_ordered = numbers.is_sorted() || numbers.iter().rev().is_sorted();
        let is_said =
            imported.notices.iter().any(|notice| notice.contains("have gaps") || notice.contains("left out"));
        assert!((is_ordered && steps.len() <= 1 && times.len() == numbers.len()) || is_said, "{file}");
    }
    assert_mostly_solved(read, ROUNDS, 0.45);
    assert_mostly_solved(refused, ROUNDS, 0.45);
}
