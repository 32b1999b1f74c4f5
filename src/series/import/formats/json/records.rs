//! A list of JSON objects as a table, with a column for each key.

use std::collections::{BTreeMap, HashMap};

use serde_json::{Map, Value};

use super::super::periods::json_value;
use crate::series::import::grid::Grid;
use crate::series::import::limits::Limit;
use crate::series::import::{DecimalMark, ImportError};

/// Records are looked for so many levels down.
const DEEPEST: usize = 6;
/// A longer key is no column's heading.
const LONGEST_KEY: usize = 300;

type Object = Map<String, Value>;
/// The keys on the way to a record. `None` stands for any place in a list.
type Path<'a> = Vec<Option<&'a str>>;

/// A record, and those that it is listed in, such as its series.
struct Record<'a> {
    outer: Vec<&'a Object>,
    own: &'a Object,
}

fn gather<'a>(
    value: &'a Value,
    path: &mut Path<'a>,
    outer: &mut Vec<&'a Object>,
    found: &mut BTreeMap<Path<'a>, Vec<Record<'a>>>,
) {
    if path.len() > DEEPEST {
        return;
    }
    let is_listed = path.last() == Some(&None);
    let mut descend = |step, value: &'a Value, outer: &mut _, found: &mut _| {
        if value.is_array() || value.is_object() {
            path.push(step);
            gather(value, path, outer, found);
            path.pop();
        }
    };
    match value {
        Value::Array(items) => items.iter().for_each(|item| descend(None, item, outer, found)),
        Value::Object(own) => {
            outer.extend(is_listed.then_some(own));
            own.iter().for_each(|(key, member)| descend(Some(key), member, outer, found));
            if is_listed {
                outer.pop();
                if own.len() > 1 {
                    found.entry(path.clone()).or_default().push(Record { outer: outer.clone(), own });
                }
            }
        }
        _ => {}
    }
}

/// A record's cells under their headings. `{"v": 5}` is just 5, and `{"id": "SE", "value": "Sweden"}` is two cells.
fn cells<'a>(record: &Record<'a>) -> Vec<((usize, &'a str, &'a str), &'a Value)> {
    let is_plain = |value: &Value| !(value.is_array() || value.is_object());
    let mut cells = vec![];
    for (level, object) in record.outer.iter().chain([&record.own]).enumerate() {
        let is_own = level == record.outer.len();
        for (key, value) in object.iter().filter(|(key, _)| key.len() <= LONGEST_KEY) {
            match value.as_object() {
                Some(inner) if is_own => {
                    let members =
                        inner.iter().filter(|(name, value)| name.len() <= LONGEST_KEY && is_plain(value));
                    let heading = |name: &'a String| {
                        (level, key.as_str(), if inner.len() > 1 { name.as_str() } else { "" })
                    };
                    cells.extend(members.map(|(name, value)| (heading(name), value)));
                }
                _ if value.is_string() || (is_own && is_plain(value)) => {
                    cells.push(((level, key.as_str(), ""), value))
                }
                _ => {}
            }
        }
    }
    cells
}

/// The table of the most numerous records.
pub fn grid(document: &Value) -> Result<Option<Grid>, ImportError> {
    let mut found = BTreeMap::new();
    gather(document, &mut vec![], &mut vec![], &mut found);
    // Between lists equally long, the one with values wins over its series and over its footnotes.
    let has_number =
        |record: &Record| cells(record).iter().any(|(_, value)| json_value(value).flatten().is_some());
    let merit = |records: &Vec<Record>| {
        (records.iter().take(100).any(has_number), records.len(), records[0].own.len())
    };
    let Some(records) = found.into_values().max_by_key(merit) else { return Ok(None) };
    let (mut columns, mut count) = (BTreeMap::new(), 0);
    for record in &records {
        count += record.outer.iter().map(|object| object.len()).sum::<usize>();
        Limit::Cells.check(count)?;
        columns.extend(cells(record).into_iter().map(|(heading, _)| (heading, 0)));
        Limit::Columns.check(columns.len())?;
    }
    let mut grid = Grid::default();
    grid.usual_mark = Some(DecimalMark::Point);
    grid.legend = legend(document);
    for (index, (&(_, key, name), column)) in columns.iter_mut().enumerate() {
        *column = index;
        grid.push(0, index, &format!("{key} {name}"))?;
    }
    for (row, record) in (1..).zip(&records) {
        let mut placed: Vec<_> =
            cells(record).into_iter().map(|(heading, value)| (columns[&heading], value)).collect();
        placed.sort_by_key(|&(column, _)| column);
        for (column, value) in placed {
            match value.as_f64() {
                Some(number) => grid.push_number(row, column, number)?,
                None => grid.push(row, column, value.as_str().unwrap_or(""))?,
            }
        }
    }
    Ok(Some(grid))
}

/// What a member such as `"seriesDetail": {"V77": {"label": "Loan rate"}}` says of the codes.
fn legend(document: &Value) -> HashMap<String, String> {
    let described =
        document.as_object().into_iter().flat_map(Map::values).filter_map(Value::as_object).flatten();
    let meaning = |(code, about): (&String, &Value)| {
        let text = ["label", "name", "title", "description"]
            .into_iter()
            .find_map(|key| about[key].as_str().filter(|text| text != code))?;
        Some((code.clone(), text.to_owned()))
    };
    described.filter_map(meaning).collect()
}
