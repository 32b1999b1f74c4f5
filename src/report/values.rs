//! A report's numbers by id. An id that was released is kept for good.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// Numbers by id, as `debtlab run --json` prints them. Each model's page in the manual lists its ids and their units.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Values(BTreeMap<String, Value>);

/// What an id stands for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    /// A single number.
    Number(f64),
    /// Several, such as a path with an entry a quarter.
    List(Vec<f64>),
}

impl Value {
    /// A single number counts as a list of one.
    pub fn as_slice(&self) -> &[f64] {
        match self {
            Self::Number(number) => std::slice::from_ref(number),
            Self::List(list) => list,
        }
    }
}

impl Values {
    /// Gives an id a number, in place of what it had.
    pub fn set(&mut self, id: impl Into<String>, number: f64) {
        self.0.insert(id.into(), Value::Number(number));
    }

    /// Gives an id a list, in place of what it had.
    pub fn set_list(&mut self, id: impl Into<String>, list: impl IntoIterator<Item = f64>) {
        self.0.insert(id.into(), Value::List(list.into_iter().collect()));
    }

    /// `None` if the id is absent or stands for a list.
    pub fn number(&self, id: &str) -> Option<f64> {
        if let Value::Number(number) = self.0.get(id)? { Some(*number) } else { None }
    }

    /// A single number counts as a list of one.
    pub fn list(&self, id: &str) -> Option<&[f64]> {
        self.0.get(id).map(Value::as_slice)
    }

    /// In the order of the ids.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(id, value)| (id.as_str(), value))
    }

    /// Adds the other's values, each id behind `prefix`.
    pub fn include(&mut self, prefix: &str, other: Self) {
        self.0.extend(other.0.into_iter().map(|(id, value)| (format!("{prefix}{id}"), value)));
    }

    pub(super) fn first_not_finite(&self) -> Option<&str> {
        self.iter().find(|(_, value)| value.as_slice().iter().any(|v| !v.is_finite())).map(|(id, _)| id)
    }
}
