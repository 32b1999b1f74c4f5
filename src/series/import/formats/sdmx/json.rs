//! SDMX-JSON 1 and 2. The structure lists each component's values, and the data gives their places in keys such
//! as "0:2:1".

use std::collections::hash_map::{Entry, HashMap};

use serde_json::Value;

use super::super::periods::json_value;
use super::{Description, Gathered, describes, is_time};
use crate::series::import::collector::Collector;
use crate::series::import::limits::Limit;
use crate::series::import::{ImportError, Label, Options};

fn damaged(detail: impl std::fmt::Display) -> ImportError {
    ImportError::damaged("SDMX file", detail)
}

/// The part of a document that has the data sets, if it is SDMX.
pub fn message(document: &Value) -> Option<&Value> {
    [document, &document["data"]].into_iter().find(|part| part["dataSets"].is_array())
}

struct Component<'a> {
    id: &'a str,
    is_time: bool,
    values: Vec<Label>,
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// A name is a string, or one for each language.
fn name(item: &Value) -> Option<&str> {
    [&item["name"], &item["names"], &item["value"]].into_iter().find_map(|name| {
        name.as_str().or_else(|| name["en"].as_str()).or_else(|| name.as_object()?.values().next()?.as_str())
    })
}

fn components(list: &Value) -> Result<Vec<Component<'_>>, ImportError> {
    Limit::Parts.check(items(list).len())?;
    let label = |value: &Value| {
        let code = value["id"].as_str().unwrap_or("");
        Label::coded(name(value).unwrap_or(code), code)
    };
    let components = items(list).iter().map(|component| {
        let id = component["id"].as_str().unwrap_or("");
        let is_time = is_time(id) || component["role"].as_str().is_some_and(is_time);
        Component { id, is_time, values: items(&component["values"]).iter().map(label).collect() }
    });
    Ok(components.collect())
}

/// Adds what a key says to a description, and gives its period if it has one.
fn decode<'a>(
    key: &str,
    dimensions: &'a [Component],
    description: &mut Description,
) -> Result<Option<&'a str>, ImportError> {
    let (mut places, mut period) = (key.split(':'), None);
    for dimension in dimensions {
        let value = places.next().and_then(|place| dimension.values.get(place.parse::<usize>().ok()?));
        let value = value.ok_or_else(|| damaged(format!("the key “{key}” does not fit its dimensions")))?;
        if dimension.is_time {
            period = Some(if value.code.is_empty() { value.text.as_str() } else { &value.code });
        } else {
            description.add(dimension.id, value.clone())?;
        }
    }
    Ok(period)
}

pub fn read(
    document: &Value,
    message: &Value,
    options: &Options,
    collector: &mut Collector,
) -> Result<(), ImportError> {
    let (mut gathered, mut structures) = (Gathered::default(), HashMap::new());
    Limit::Parts.check(items(&message["dataSets"]).len())?;
    for set in items(&message["dataSets"]) {
        let index = set["structure"].as_u64().and_then(|index| usize::try_from(index).ok()).unwrap_or(0);
        let listed = items(&message["structures"]).get(index);
        let structure = match structures.entry(listed.map(|_| index)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Structure::new(
                listed.or(message.get("structure")).unwrap_or(&document["structure"]),
            )?),
        };
        structure.read_set(set, &mut gathered)?;
    }
    gathered.finish(options, collector)
}

struct Structure<'a> {
    /// What the dimensions with one value for the whole data set say.
    common: Description,
    common_period: Option<String>,
    series: Vec<Component<'a>>,
    observation: Vec<Component<'a>>,
    attributes: Vec<Component<'a>>,
}

impl<'a> Structure<'a> {
    fn new(structure: &'a Value) -> Result<Self, ImportError> {
        let dimensions = &structure["dimensions"];
        if !dimensions.is_object() {
            return Err(damaged("it has no structure to say what its keys mean"));
        }
        let whole = components(dimensions.get("dataSet").unwrap_or(&dimensions["dataset"]))?;
        let mut common = Description::default();
        let common_period = decode(&"0:".repeat(whole.len()), &whole, &mut common)?.map(str::to_owned);
        Ok(Self {
            common,
            common_period,
            series: components(&dimensions["series"])?,
            observation: components(&dimensions["observation"])?,
            attributes: components(&structure["attributes"]["series"])?,
        })
    }

    fn read_set(&self, set: &Value, gathered: &mut Gathered) -> Result<(), ImportError> {
        for (key, series) in in_order(&set["series"]) {
            let mut description = self.common.clone();
            let period = decode(key, &self.series, &mut description)?;
            for (attribute, place) in self.attributes.iter().zip(items(&series["attributes"])) {
                let listed = place
                    .as_u64()
                    .and_then(|place| attribute.values.get(usize::try_from(place).ok()?).cloned());
                if let Some(value) =
                    listed.or_else(|| place.as_str().map(Label::new)).filter(|_| describes(attribute.id))
                {
                    description.add(attribute.id, value)?;
                }
            }
            self.read_observations(series, description, period, gathered)?;
        }
        self.read_observations(set, self.common.clone(), None, gathered)
    }

    fn read_observations(
        &self,
        holder: &Value,
        description: Description,
        period: Option<&str>,
        gathered: &mut Gathered,
    ) -> Result<(), ImportError> {
        gathered.count(&description.labels)?;
        let outer = gathered.outer(description)?;
        for (key, given) in in_order(&holder["observations"]) {
            let mut inner = Description::default();
            let period =
                decode(key, &self.observation, &mut inner)?.or(period).or(self.common_period.as_deref());
            let period = period.ok_or(ImportError::NoTimeDimension)?;
            // The value comes first, and then the places of its attributes.
            let given = if given.is_array() { &given[0] } else { given };
            let value = json_value(given).ok_or_else(|| {
                damaged(format!("the value for {period} is {given}, which is not a number"))
            })?;
            let place = gathered.place(outer, inner)?;
            gathered.push(place, period, value)?;
        }
        Ok(())
    }
}

/// The members of an object, with "2:0" before "10:0".
fn in_order(object: &Value) -> Vec<(&String, &Value)> {
    let mut members: Vec<_> = object.as_object().into_iter().flatten().collect();
    members.sort_by_cached_key(|(key, _)| {
        key.split(':').map(|place| place.parse().unwrap_or(0)).collect::<Vec<u32>>()
    });
    members
}
