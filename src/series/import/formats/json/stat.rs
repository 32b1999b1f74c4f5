//! JSON-stat, versions 1 and 2 (json-stat.org/format).

use std::collections::HashSet;

use serde_json::Value;

use super::super::cube::{Cube, Dimension};
use super::super::periods::json_value;
use crate::series::import::cells::unit::Unit;
use crate::series::import::cells::words::FREQUENCY;
use crate::series::import::collector::Collector;
use crate::series::import::{ImportError, Label, Options};

fn damaged(detail: impl std::fmt::Display) -> ImportError {
    ImportError::damaged("JSON-stat file", detail)
}

/// The document itself (version 2), the members of a bundle (version 1) or the items of a collection.
pub fn datasets(document: &Value) -> Vec<(String, &Value)> {
    let is_dataset = |value: &Value| value["dimension"].is_object();
    if is_dataset(document) {
        return vec![(String::new(), document)];
    }
    let members = document.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value));
    let items = document["link"]["item"].as_array().into_iter().flatten().map(|item| ("", item));
    let named = |(key, value): (&str, &Value)| value["label"].as_str().unwrap_or(key).to_owned();
    members.chain(items).filter(|(_, value)| is_dataset(value)).map(|pair| (named(pair), pair.1)).collect()
}

pub fn read(dataset: &Value, options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let title = dataset["label"].as_str().unwrap_or("");
    let mut cube = Cube::new(title, dimensions(dataset)?, options, collector)?;
    let size = cube.size();
    match &dataset["value"] {
        Value::Array(values) if values.len() as u64 == size => {
            (0..).zip(values).try_for_each(|(place, value)| cube.set(place, observation(place, value)?))?;
        }
        Value::Array(values) => {
            return Err(damaged(format!("it has {} values where its dimensions need {size}", values.len())));
        }
        Value::Object(values) => {
            for (key, value) in values {
                let place = key.parse().ok().filter(|&place| place < size);
                let place =
                    place.ok_or_else(|| damaged(format!("value “{key}” is outside its dimensions")))?;
                cube.set(place, observation(place, value)?)?;
            }
        }
        _ => return Err(ImportError::NoNumbers),
    }
    cube.finish(collector)
}

fn observation(place: u64, value: &Value) -> Result<Option<f64>, ImportError> {
    json_value(value).ok_or_else(|| damaged(format!("value {place} is {value}, which is not a number")))
}

fn dimensions(dataset: &Value) -> Result<Vec<Dimension>, ImportError> {
    // Version 1 keeps `id`, `size` and `role` among the dimensions.
    let frame = if dataset["id"].is_array() { dataset } else { &dataset["dimension"] };
    let ids = frame["id"].as_array().ok_or_else(|| damaged("it does not list its dimensions in “id”"))?;
    let times: HashSet<_> = frame["role"]["time"].as_array().into_iter().flatten().map(text).collect();
    let mut seen = HashSet::new();
    let dimension = |(at, id): (usize, &Value)| {
        let id = text(id);
        let categories = categories(&dataset["dimension"][&id]["category"])
            .filter(|found| whole(&frame["size"][at]).is_none_or(|size| size == found.len() as u64))
            .filter(|_| seen.insert(id.clone()))
            .ok_or_else(|| damaged(format!("the categories of “{id}” do not match its size and index")))?;
        let label = dataset["dimension"][&id]["label"].as_str().unwrap_or("");
        // Tables converted from PC-Axis may keep its TLIST(Q1) as the dimension's id.
        let listed = Unit::coded(&id).filter(|_| id.starts_with("TLIST"));
        let unit = listed.or_else(|| Unit::named(label)).or_else(|| Unit::named(&id));
        let is_frequency = [label, &id].iter().any(|name| FREQUENCY.occurs_in(name));
        Ok(Dimension { categories, is_time: times.contains(&id) || listed.is_some(), unit, is_frequency })
    };
    ids.iter().enumerate().map(dimension).collect()
}

/// In the order of `index`, which a dimension of one category may leave out.
fn categories(category: &Value) -> Option<Vec<Label>> {
    let codes: Vec<String> = match &category["index"] {
        Value::Array(codes) => codes.iter().map(text).collect(),
        Value::Object(places) => {
            let mut codes = vec![None; places.len()];
            for (code, place) in places {
                *codes.get_mut(usize::try_from(whole(place)?).ok()?)? = Some(code.clone());
            }
            codes.into_iter().collect::<Option<_>>()?
        }
        _ => category["label"].as_object().filter(|labels| labels.len() == 1)?.keys().cloned().collect(),
    };
    Some(
        codes
            .iter()
            .map(|code| Label::coded(category["label"][code].as_str().unwrap_or(code), code))
            .collect(),
    )
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// A count, which some services write as text or with a decimal point.
fn whole(value: &Value) -> Option<u64> {
    let number: f64 = text(value).trim().parse().ok()?;
    (number >= 0.0 && number.fract() == 0.0).then_some(number as u64)
}
