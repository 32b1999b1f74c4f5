//! SDMX data messages (sdmx.org), in JSON and in XML. Both give observations, each with the values of some
//! components: the dimensions that identify its series, and attributes that describe it.

pub mod json;
pub mod xml;

use std::collections::HashMap;

use super::periods::{Listed, add_listed};
use crate::series::import::cells::unit::Unit;
use crate::series::import::collector::Collector;
use crate::series::import::limits::Limit;
use crate::series::import::{ImportError, Label, Options};

/// A period's text is never longer.
const LONGEST_PERIOD: usize = 60;

fn is_time(component: &str) -> bool {
    ["TIME_PERIOD", "TIME"].iter().any(|id| id.eq_ignore_ascii_case(component))
}

fn is_frequency(component: &str) -> bool {
    ["FREQ", "FREQUENCY"].iter().any(|id| id.eq_ignore_ascii_case(component))
}

/// The attributes that belong in a name.
fn describes(attribute: &str) -> bool {
    ["TITLE", "TITLE_TS", "TITLE_EN", "SERIES_NAME", "UNIT", "UNIT_MEASURE", "UNIT_MULT", "POWERCODE"]
        .contains(&attribute)
}

/// What some components say of a series.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Description {
    labels: Vec<Label>,
    unit: Option<Unit>,
}

impl Description {
    fn add(&mut self, component: &str, label: Label) -> Result<(), ImportError> {
        let code = if label.code.is_empty() { &label.text } else { &label.code };
        if is_frequency(component) {
            self.unit = Unit::coded(code);
        }
        match component {
            "UNIT_MULT" | "POWERCODE" if code == "0" => {}
            "UNIT_MULT" | "POWERCODE" if label.code.is_empty() => {
                self.labels.push(Label::new(&format!("×10^{code}")))
            }
            _ if label.text.is_empty() => {}
            _ => self.labels.push(label),
        }
        Limit::Parts.check(self.labels.len())
    }
}

/// Observations, gathered by series in the order of their first.
#[derive(Default)]
struct Gathered {
    series: Vec<Listed>,
    values: usize,
    bytes: usize,
    /// Descriptions of whole series, numbered so that an observation need not repeat one.
    outer: Vec<Description>,
    outer_places: HashMap<Description, usize>,
    places: HashMap<(usize, Description), usize>,
}

impl Gathered {
    fn outer(&mut self, description: Description) -> Result<usize, ImportError> {
        if let Some(&place) = self.outer_places.get(&description) {
            return Ok(place);
        }
        self.count(&description.labels)?;
        self.outer_places.insert(description.clone(), self.outer.len());
        self.outer.push(description);
        Limit::Series.check(self.outer.len())?;
        Ok(self.outer.len() - 1)
    }

    fn count(&mut self, labels: &[Label]) -> Result<(), ImportError> {
        self.bytes += labels.iter().map(Label::bytes).sum::<usize>();
        Limit::TextBytes.check(self.bytes)
    }

    /// The series that has an [`outer`](Self::outer) description, and this from its observations.
    fn place(&mut self, outer: usize, inner: Description) -> Result<usize, ImportError> {
        let key = (outer, inner);
        if let Some(&place) = self.places.get(&key) {
            return Ok(place);
        }
        let (outer, inner) = (&self.outer[outer], &key.1);
        let (mut labels, unit) = ([&outer.labels[..], &inner.labels].concat(), outer.unit.or(inner.unit));
        labels.dedup();
        self.count(&labels)?;
        self.places.insert(key, self.series.len());
        self.series.push(Listed { labels, unit, ..Listed::default() });
        Limit::Series.check(self.series.len())?;
        Ok(self.series.len() - 1)
    }

    fn push(&mut self, place: usize, period: &str, value: Option<f64>) -> Result<(), ImportError> {
        self.series[place].periods.push(period[..period.floor_char_boundary(LONGEST_PERIOD)].to_owned());
        self.series[place].values.push(value);
        self.values += 1;
        Limit::Values.check(self.values)
    }

    fn finish(self, options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
        if self.values == 0 {
            return Err(ImportError::NoNumbers);
        }
        add_listed(self.series.into_iter().map(Ok), options, collector)
    }
}
