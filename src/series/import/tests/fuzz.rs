//! Valid files, damaged at random: none may cause a panic. `DEBTLAB_FUZZ_ROUNDS` makes the
//! run longer.

use rand::RngExt;

use super::writers::*;
use super::{import, real_layouts, services, spreadsheets};
use crate::numerics::random::{Stream, stream};
use crate::series::import::quarterly::quarterly;
use crate::series::{Aggregation, Dataset, Quarter, Series};

/// Between spaces.
const PIECES: &str = "\" , ; \t \n \r . - ( ) [ ] { } : = & % # 0 9 00 4294967295 99999999999999999999 1e999 Q4 M12 2015 \
    0000 9999 1,234 01/02/ .. é ２ 년 \u{feff} \0 null value year quarter KEYS(\"s\")=VALUES; <c> </row> r=\"ZZZZZZZZ9\" held. W53 H1 &amp; &x; <Obs> </Series> \"0:0\" TLIST(W1)";

pub fn rounds() -> usize {
    std::env::var("DEBTLAB_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap())
}

pub fn mutated(original: &[u8], stream: &mut Stream) -> Vec<u8> {
    let pieces: Vec<_> = PIECES.split(' ').chain([" "]).collect();
    let mut bytes = original.to_vec();
    for _ in 0..stream.random_range(1..5) {
        let start = stream.random_range(0..=bytes.len());
        let end = bytes.len().min(start + stream.random_range(0..12));
        let copy = stream.random_range(0..original.len());
        match stream.random_range(0..12) {
            0 => bytes.truncate(start),
            1 | 2 => drop(bytes.drain(start..end)),
            3 | 4 => drop(bytes.splice(start..end.min(start + 1), [stream.random()])),
            5 | 6 => drop(bytes.splice(start..start, original[copy..].iter().copied().take(30))),
            choice => {
                let piece = pieces[stream.random_range(0..pieces.len())];
                bytes.splice(start..if choice < 9 { end } else { start }, piece.bytes());
            }
        }
    }
    bytes
}

fn sample(keys: &[&str]) -> Dataset {
    let series =
        Series::new(Quarter::new(2015, 1), [Some(1234.5), None, Some(-0.25), Some(2015.0), Some(3.0)]);
    Dataset {
        quarterly: keys.iter().map(|&key| (key.to_owned(), series.clone().unwrap())).collect(),
        ..Dataset::default()
    }
}

/// Whether the file was read, in which case its series must be in order and finite.
fn survives(file: &[u8]) -> bool {
    let outcome = std::panic::catch_unwind(|| {
        let Ok(imported) = import(file) else { return false };
        for series in &imported.series {
            assert!(
                series.points().is_sorted_by(|a, b| a.0 < b.0) && !series.name().contains(char::is_control)
            );
            assert!(
                series.observations().all(|(time, value)| value.is_finite() && !time.to_string().is_empty())
            );
            let made = quarterly(series, Aggregation::Sum);
            assert!(made.map_or(true, |made| made.series.values().len() <= 2_000));
        }
        true
    });
    outcome.unwrap_or_else(|_| panic!("on {:?}", file.escape_ascii().to_string()))
}

#[test]
fn damaged_files_are_read_or_refused() {
    let (data, mut stream) = (sample(&["debt", "income"]), stream(1, 0));
    let mut seeds = structured(&data);
    for (index, period) in PERIODS.into_iter().enumerate() {
        let style = Style {
            layout: LAYOUTS[index % 3],
            period,
            marks: MARKS[index % 6],
            dressed: index % 2 == 0,
            ..PLAIN
        };
        seeds.push(delimited(&style.rows(&data), SEPARATORS[index % 4], ENCODINGS[index % 6]));
    }
    seeds.push(b"year,quarter,code,a\n2015,1,7,1\n,2,7,2\n,3,8,3\n2016,4,8,4\n".to_vec());
    seeds.push(b"x,A 2015K1,A 2015K2,B 2015K1\n,u,v,\nk,1,2,3\n\nx,2016,2017\nl,4,5\n".to_vec());
    seeds.push(br#"[{"date":"2015-02-18","value":1},{"date":"2015-02-19","value":"2"}]"#.to_vec());
    seeds.extend(services::SAMPLES.iter().chain(&real_layouts::SAMPLES).map(|text| text.as_bytes().to_vec()));
    let read =
        (0..rounds()).filter(|round| survives(&mutated(&seeds[round % seeds.len()], &mut stream))).count();
    assert!((rounds() / 20..rounds()).contains(&read), "{read} were read");
}

/// The zip's checksums would stop damage to its bytes from ever reaching the XML.
#[test]
fn damaged_workbook_parts_are_read_or_refused() {
    let rows = sheet(&Style { period: "Y-Z-D", ..PLAIN }.rows(&sample(&["debt"])));
    let mut stream = stream(2, 0);
    let mut attempt = |round: usize| {
        let mut parts = workbook_parts(&rows.replacen("<c s", "<c r=\"A2\" s", 1));
        let part = &mut parts[(round % 10).min(5)].1;
        *part = String::from_utf8_lossy(&mutated(part.as_bytes(), &mut stream)).into_owned();
        survives(&zipped(&parts.each_ref().map(|(name, content)| (*name, content.as_str()))))
    };
    assert!((0..rounds() / 10).filter(|&round| attempt(round)).count() > 0);
}

#[test]
fn damaged_binary_and_open_workbooks_are_read_or_refused() {
    let mut stream = stream(4, 0);
    let mut attempt = |round: usize| match round % 3 {
        0 => {
            // The container's sectors are of a fixed size, so only bytes changed in place reach the records.
            let mut file = spreadsheets::XLS.to_vec();
            for _ in 0..stream.random_range(1..4) {
                let at = stream.random_range(0..file.len());
                file[at] = stream.random();
            }
            survives(&file)
        }
        1 => {
            let mut parts = spreadsheets::xlsb_parts();
            let part = &mut parts[(round / 3 % 6).min(4)].1;
            *part = mutated(part, &mut stream);
            survives(&zipped(&parts))
        }
        _ => survives(&spreadsheets::ods(mutated(
            spreadsheets::ods_content(spreadsheets::ODS_ROWS).as_bytes(),
            &mut stream,
        ))),
    };
    let read: Vec<_> = (0..rounds() / 4).filter(|&round| attempt(round)).collect();
    assert!((0..3).all(|format| read.iter().any(|round| round % 3 == format)));
}
