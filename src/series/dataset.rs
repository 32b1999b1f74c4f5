//! The series that a model runs on.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Series, Year};

/// Series by the key of their [`Role`](super::Role).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dataset {
    /// Those with a value a quarter.
    pub quarterly: BTreeMap<String, Series>,
    /// Those with a value a year.
    pub annual: BTreeMap<String, Series<Year>>,
}

impl Dataset {
    /// Whether it holds no series.
    pub fn is_empty(&self) -> bool {
        self.keys().next().is_none()
    }

    /// Those of the quarterly and of the annual series.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.quarterly.keys().chain(self.annual.keys()).map(String::as_str)
    }

    /// Adds the other's series, each in place of any that has its key.
    pub fn add(&mut self, other: &Self) {
        for key in other.keys() {
            self.quarterly.remove(key);
            self.annual.remove(key);
        }
        self.quarterly.extend(other.quarterly.clone());
        self.annual.extend(other.annual.clone());
    }
}
