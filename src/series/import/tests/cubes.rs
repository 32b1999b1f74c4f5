//! PC-Axis, JSON-stat and JSON records.

use serde_json::json;

use super::{check, noticed, refused};

const HEADER: &str = r#"CHARSET="ANSI"; NOTE="a; b = c";
STUB="region"; STUB[en]="area"; HEADING="tid","mått";
VALUES("region")="Norr","Sö"
"der, (öst)"; VALUES[en]("area")="North","South"; CODES("region")="N","S";
VALUES("tid")="2015K2","2015K1"; VALUES("mått")="skuld";
"#;

#[test]
fn pc_axis_is_read_in_its_default_language() {
    let expected = ["Norr, skuld [N]: 2015Q1=2 2015Q2=1", "Söder, (öst), skuld [S]: 2015Q1=-4.5 2015Q2="];
    check(format!("{HEADER}DATA=\n1 2\n\"..\" -4.5;"), &expected);
    refused(format!("{HEADER}DATA=\n1 2\n3"), "it ends after 3 of 4 values");
    refused(format!("{HEADER}DATA=\n1 2\n3 4 5;"), "“5” in row 8, column 3 is a value more");
    refused(format!("{HEADER}DATA=\n1 2\n3 four;"), "“four” in row 8, column 2 is not a number");
    refused(HEADER, "no DATA");
}

#[test]
fn rows_that_keys_omit_are_zero() {
    let file = format!("{HEADER}KEYS(\"region\")=CODES;DATA=\n\"S\",\"..\" -4.5");
    check(&file, &["Norr, skuld [N]: 2015Q1=0 2015Q2=0", "Söder, (öst), skuld [S]: 2015Q1=-4.5 2015Q2="]);
    noticed(&file, "omits 1 of its 2 rows");
    refused(format!("{file}\n\"S\",1 2"), "repeats the keys");

    let codes = (0..1_000).map(|code| format!("\"c{code}\"")).collect::<Vec<_>>().join(",");
    let vast = format!(
        r#"STUB="a","b","year"; HEADING="m"; VALUES("a")={codes}; VALUES("b")={codes}; VALUES("m")="debt";
        VALUES("year")="2015","2016"; KEYS("a")=VALUES; KEYS("b")=VALUES; KEYS("year")=VALUES; DATA="c7","c8","2016",5;"#
    );
    check(&vast, &["c7, c8, debt: 2015=0 2016=5"]);
    noticed(&vast, "zero throughout are not listed");
}

#[test]
fn json_stat_may_be_sparse_and_give_its_periods_as_codes() {
    let with = |value| {
        let time = json!({ "index": ["20151", "20152"], "label": { "20151": "Winter", "20152": "Spring" } });
        json!({
            "version": "2.0", "id": ["unit", "geo", "t"], "size": [1, 2, 2], "role": { "time": ["t"] }, "value": value,
            "dimension": {
                "unit": { "category": { "label": { "I": "Index" } } },
                "geo": { "category": { "index": { "ES": 1, "SE": 0 } } },
                "t": { "category": time },
            },
        })
        .to_string()
    };
    check(
        with(json!([1, "2", null, ".."])),
        &["Index, SE [I]: 2015Q1=1 2015Q2=2", "Index, ES [I]: 2015Q1= 2015Q2="],
    );
    check(with(json!({ "3": 4.5 })), &["Index, ES [I]: 2015Q1= 2015Q2=4.5"]);
    refused(with(json!([1, 2, 3])), "3 values where its dimensions need 4");
    refused(with(json!({ "4": 1 })), "outside its dimensions");
}

#[test]
fn a_vast_sparse_cube_costs_only_its_values() {
    let codes: Vec<_> = (0..1_000).map(|code| format!("c{code}")).collect();
    let (wide, time) =
        (json!({ "category": { "index": codes } }), json!({ "category": { "index": ["2015"] } }));
    let dimension = json!({ "a": wide, "b": wide, "c": wide, "d": wide, "time": time });
    let cube =
        json!({ "id": ["a", "b", "c", "d", "time"], "dimension": dimension, "value": { "999000001002": 7 } });
    check(cube.to_string(), &["c999, c0, c1, c2: 2015=7"]);
}

#[test]
fn a_list_of_records_is_a_table() {
    let record = |date, value| json!({ "realtime_start": "2026-01-05", "realtime_end": "2026-01-05", "date": date, "value": value });
    let reply =
        json!({ "count": 2, "observations": [record("2015-01-01", "1.234"), record("2015-04-01", ".")] });
    check(reply.to_string(), &["value: 2015Q1=1.234 2015Q2="]);
}
