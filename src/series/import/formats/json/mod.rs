//! JSON: SDMX, JSON-stat, lists of periods and values, or a list of records. serde_json refuses a document
//! nested more than 128 deep, which bounds every recursion here.

mod lists;
mod records;
mod stat;

use serde_json::Value;

use super::sdmx;
use crate::series::import::collector::Collector;
use crate::series::import::{ImportError, Options, table};

/// The text without any comment lines above it or Markdown fence around it, if it starts as JSON does.
pub fn within(mut text: &str) -> Option<&str> {
    while text.starts_with("//") || text.starts_with('#') {
        text = text.split_once('\n')?.1.trim_start();
    }
    let fenced = text.strip_prefix("```").and_then(|text| text.split_once('\n'));
    let text = fenced.map_or(text, |(_, rest)| rest.trim().trim_end_matches('`'));
    let inside = text.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    inside.starts_with(['{', ']']).then_some(text)
}

pub fn read(text: &str, options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let parsed = serde_json::from_str(text)
        .or_else(|error| serde_json::from_str(&without_nan(text)).map_err(|_| error));
    let document: Value = parsed.map_err(|error| ImportError::damaged("JSON", error))?;
    if let Some(message) = sdmx::json::message(&document) {
        return sdmx::json::read(&document, message, options, collector);
    }
    let (names, datasets): (Vec<_>, Vec<_>) = stat::datasets(&document).into_iter().unzip();
    if !datasets.is_empty() {
        return match datasets[..] {
            [only] => stat::read(only, options, collector),
            _ => collector.parts(&names, |index, collector| stat::read(datasets[index], options, collector)),
        };
    }
    let mut found = vec![];
    lists::find(&document, &mut found);
    if !found.is_empty() {
        return lists::read(&found, options, collector);
    }
    let unknown = || {
        ImportError::Unsupported(
            "JSON, but neither JSON-stat, SDMX nor lists of periods and values".to_owned(),
        )
    };
    let grid = records::grid(&document)?.ok_or_else(unknown)?;
    drop(document);
    table::read(&grid, options, collector)
}

/// Python writes a missing number as NaN, which JSON does not have.
fn without_nan(text: &str) -> String {
    let (mut mended, mut is_quoted) = (String::with_capacity(text.len()), false);
    for piece in text.split_inclusive('"') {
        if is_quoted {
            mended.push_str(piece);
        } else {
            mended.push_str(&piece.replace("NaN", "null"));
        }
        let backslashes = piece.bytes().rev().skip(1).take_while(|&byte| byte == b'\\').count();
        is_quoted ^= backslashes % 2 == 0;
    }
    mended
}
