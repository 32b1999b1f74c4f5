//! SDMX-ML 2.0 to 3.0. The generic form gives each component an element; the structure-specific or compact form
//! gives it an attribute of `Series` or `Obs`. Neither has the names of its codes.

use super::super::periods::value;
use super::super::xml::{Node, Tag, walk};
use super::{Description, Gathered, describes, is_time};
use crate::series::import::cells::words::{OTHER_DATE, REMARK};
use crate::series::import::collector::Collector;
use crate::series::import::{ImportError, Label, Options};

fn damaged(detail: impl std::fmt::Display) -> ImportError {
    ImportError::damaged("SDMX file", detail)
}

/// A series or an observation, as far as it has been read.
#[derive(Default)]
struct Element {
    description: Description,
    period: Option<String>,
    value: Option<String>,
    /// What the observation is of, where the periods are those of whole series.
    category: Option<String>,
}

impl Element {
    fn add(&mut self, component: &str, text: String) -> Result<(), ImportError> {
        match component {
            "OBS_VALUE" => self.value = Some(text),
            _ if is_time(component) => self.period = Some(text),
            _ => self.description.add(component, Label::new(&text))?,
        }
        Ok(())
    }

    /// The compact form does not say which of these are dimensions, so only the well-known others are dropped.
    fn of(tag: &Tag) -> Result<Self, ImportError> {
        let mut element = Self::default();
        for attribute in tag.attributes() {
            let (name, text) = attribute?;
            let is_technical = name.contains(':')
                || ["xmlns", "TIME_FORMAT", "COLLECTION", "CONF_STATUS"].contains(&name)
                || (name.starts_with("OBS_") && name != "OBS_VALUE");
            if name == "OBS_VALUE" || is_time(name) || !(is_technical || is_remark(name)) {
                element.add(name, text)?;
            }
        }
        Ok(element)
    }
}

/// A whole name such as DECIMALS or LAST_UPDATE. MARITAL_STATUS is a dimension.
fn is_remark(name: &str) -> bool {
    REMARK.has(&name.to_ascii_lowercase()) || OTHER_DATE.occurs_in(name)
}

#[derive(Default)]
struct Reader {
    gathered: Gathered,
    has_data_set: bool,
    series: Option<Element>,
    /// The series' description once its first observation has come.
    outer: Option<usize>,
    observation: Option<Element>,
    in_key: bool,
    in_time: bool,
}

pub fn read(text: &str, options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let mut reader = Reader::default();
    walk(text, |node| match node {
        Node::Open(tag) => reader.open(&tag),
        Node::Text(text) => {
            if let Some(observation) = reader.observation.as_mut().filter(|_| reader.in_time) {
                observation.period.get_or_insert_default().push_str(&text);
            }
            Ok(())
        }
        Node::Close(name) => reader.close(name),
    })?;
    if !reader.has_data_set {
        return Err(ImportError::Unsupported("XML, but not SDMX data".to_owned()));
    }
    reader.gathered.finish(options, collector)
}

impl Reader {
    fn open(&mut self, tag: &Tag) -> Result<(), ImportError> {
        match (tag.name(), &mut self.observation) {
            ("DataSet", _) => self.has_data_set = true,
            ("Series", _) => (self.series, self.outer) = (Some(Element::of(tag)?), None),
            ("Obs", observation) => *observation = Some(Element::of(tag)?),
            ("SeriesKey" | "ObsKey", _) => self.in_key = true,
            ("Time", _) => self.in_time = true,
            ("ObsDimension", Some(observation)) => observation.category = tag.get(&["value"])?,
            ("ObsValue", Some(observation)) => observation.value = tag.get(&["value"])?,
            ("Value", observation) => {
                let describes_series = observation.is_none() || self.series.is_none();
                if let Some(element) = observation.as_mut().or(self.series.as_mut())
                    && let Some(id) = tag.get(&["id", "concept"])?
                    && (self.in_key || (describes_series && describes(&id)))
                {
                    element.add(&id, tag.get(&["value"])?.unwrap_or_default())?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), ImportError> {
        match name {
            "Series" => (self.series, self.outer) = (None, None),
            "SeriesKey" | "ObsKey" => self.in_key = false,
            "Time" => self.in_time = false,
            "Obs" => return self.observation.take().map_or(Ok(()), |observation| self.keep(observation)),
            _ => {}
        }
        Ok(())
    }

    fn keep(&mut self, mut observation: Element) -> Result<(), ImportError> {
        let outer = match self.outer {
            Some(outer) => outer,
            None => {
                let description = self.series.as_mut().map(|series| std::mem::take(&mut series.description));
                *self.outer.insert(self.gathered.outer(description.unwrap_or_default())?)
            }
        };
        let period = match self.series.as_ref().map(|series| series.period.as_deref()) {
            Some(Some(period)) => {
                observation.description.labels.extend(observation.category.as_deref().map(Label::new));
                Some(period)
            }
            series => {
                // Within a series, all else that an observation says is a remark on it.
                if series.is_some() {
                    observation.description = Description::default();
                }
                observation.period.as_deref().or(observation.category.as_deref())
            }
        };
        let period = period.ok_or(ImportError::NoTimeDimension)?.trim();
        let value = value(observation.value.as_deref().unwrap_or(""))
            .map_err(|text| damaged(format!("the value for {period} is “{text}”, which is not a number")))?;
        let place = self.gathered.place(outer, observation.description)?;
        self.gathered.push(place, period, value)
    }
}
