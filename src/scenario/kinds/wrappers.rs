//! Kinds that change how long another kind's value stays in a link.

use crate::scenario::{Control, Kind, Slider};

/// A value that the model works out unless the link gives it. The inner default is what it works out for a
/// link with no other keys.
pub(crate) struct Automatic<K>(pub K);

/// A value that describes the data: it outlasts a reset, and goes when other data is chosen.
pub(crate) struct OfData<K>(pub K);

macro_rules! as_inner {
    () => {
        type Value = K::Value;

        fn default(&self) -> K::Value {
            self.0.default()
        }

        fn parse(&self, text: &str) -> Option<K::Value> {
            self.0.parse(text)
        }

        fn write(&self, value: &K::Value) -> String {
            self.0.write(value)
        }

        fn allowed(&self) -> String {
            self.0.allowed()
        }
    };
}

impl<K: Kind> Kind for Automatic<K> {
    as_inner!();

    fn control(&self) -> Control {
        match self.0.control() {
            Control::Slider(slider) => Control::Slider(Slider { unset: Some("automatic"), ..slider }),
            other => other,
        }
    }

    fn is_automatic(&self) -> bool {
        true
    }
}

impl<K: Kind> Kind for OfData<K> {
    as_inner!();

    fn control(&self) -> Control {
        self.0.control()
    }

    fn is_of_data(&self) -> bool {
        true
    }
}
