//! JSON in which a series is an object with a list of periods and a list of values, as DBnomics returns.

use serde_json::{Map, Value};

use super::super::periods::{Listed, add_listed, json_value};
use crate::series::import::cells::period::{Stamp, stamp};
use crate::series::import::cells::unit::Unit;
use crate::series::import::cells::words::{FREQUENCY, TIME, Vocabulary, names_the_values};
use crate::series::import::collector::Collector;
use crate::series::import::{Frequency, ImportError, Label, Options};

const NAME: Vocabulary = Vocabulary("name label title");
const CODE: Vocabulary = Vocabulary("code id key");

pub struct Lists<'a> {
    object: &'a Map<String, Value>,
    periods: &'a [Value],
    /// Each list of values, with its key.
    values: Vec<(&'a str, &'a [Value])>,
}

/// Every such object, however deep.
pub fn find<'a>(value: &'a Value, found: &mut Vec<Lists<'a>>) {
    match value {
        Value::Object(object) => match Lists::of(object) {
            Some(lists) => found.push(lists),
            None => object.values().for_each(|member| find(member, found)),
        },
        Value::Array(items) => items.iter().for_each(|item| find(item, found)),
        _ => {}
    }
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

impl<'a> Lists<'a> {
    fn of(object: &'a Map<String, Value>) -> Option<Self> {
        let lists =
            || object.iter().filter_map(|(key, value)| Some((key.as_str(), value.as_array()?.as_slice())));
        // A list of plain numbers must be called periods to be taken for them.
        let merit = |&(key, list): &(&str, &[Value])| {
            let first = list.first().filter(|first| first.is_string() || first.is_number())?;
            let (is_named, read) = (TIME.occurs_in(key) || Unit::named(key).is_some(), stamp(&text(first))?);
            let is_date = matches!(read, Stamp::Known(time) if time.frequency == Frequency::Daily);
            (is_named || first.as_str().is_some_and(|text| text.parse::<f64>().is_err()))
                .then_some((is_named, !is_date))
        };
        let (key, periods) = lists().filter(|list| merit(list).is_some()).rev().max_by_key(merit)?;
        let holds_numbers =
            |list: &[Value]| 2 * list.iter().filter(|value| json_value(value).is_some()).count() > list.len();
        let values = lists().filter(|list| {
            list.0 != key && !merit(list).is_some_and(|merit| merit.0) && holds_numbers(list.1)
        });
        let mut values: Vec<_> = values.collect();
        // Other lists beside one called the values are their earlier form or their attributes.
        if values.iter().any(|(key, _)| names_the_values(key)) {
            values.retain(|(key, list)| {
                names_the_values(key) || (list.len() == periods.len() && !key.starts_with("original"))
            });
        }
        (!values.is_empty()).then_some(Self { object, periods, values })
    }

    /// The member whose key has one of these words. That of the series wins over that of its data set.
    fn member(&self, words: Vocabulary) -> Option<&'a str> {
        let strings = self.object.iter().filter_map(|(key, value)| Some((key, value.as_str()?)));
        let found = strings.filter(|(key, _)| words.occurs_in(key));
        found.max_by_key(|(key, _)| (key.contains("series"), words.has(key))).map(|(_, text)| text)
    }

    fn listed(&self) -> impl Iterator<Item = Result<Listed, ImportError>> {
        let name = Label::coded(self.member(NAME).unwrap_or(""), self.member(CODE).unwrap_or(""));
        let unit = self.member(FREQUENCY).and_then(|text| Unit::coded(text).or_else(|| Unit::named(text)));
        self.values.iter().map(move |&(key, list)| {
            let damaged = |detail| ImportError::damaged("JSON", format!("the list “{key}” {detail}"));
            if list.len() != self.periods.len() {
                return Err(damaged(format!("has {} values for {} periods", list.len(), self.periods.len())));
            }
            let read = |value| {
                json_value(value).ok_or_else(|| damaged(format!("has {value}, which is not a number")))
            };
            let own = Some(Label::new(key)).filter(|_| name.text.is_empty() || !names_the_values(key));
            Ok(Listed {
                labels: Some(name.clone())
                    .filter(|name| !name.text.is_empty())
                    .into_iter()
                    .chain(own)
                    .collect(),
                unit,
                periods: self.periods.iter().map(text).collect(),
                values: list.iter().map(read).collect::<Result<_, _>>()?,
            })
        })
    }
}

pub fn read(found: &[Lists], options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    add_listed(found.iter().flat_map(Lists::listed), options, collector)
}
