//! A country as a parameter.

use crate::scenario::{Control, Kind};
use crate::series::places::{self, Place};

/// A country by its two-letter code. The default is none.
pub(crate) struct CountryCode;

impl Kind for CountryCode {
    type Value = Option<&'static Place>;

    fn default(&self) -> Self::Value {
        None
    }

    fn parse(&self, text: &str) -> Option<Self::Value> {
        if text.is_empty() { Some(None) } else { places::by_code(text).map(Some) }
    }

    fn write(&self, place: &Self::Value) -> String {
        place.map(|place| place.code.to_owned()).unwrap_or_default()
    }

    fn allowed(&self) -> String {
        "a country's two-letter code, such as ES".to_owned()
    }

    fn control(&self) -> Control {
        Control::Text { placeholder: "ES" }
    }
}
