//! A parameter, declared once. Its control, link key, validation and help all come from here.

use super::control::Control;

/// What kind of value a parameter takes, and how a link writes it.
pub trait Kind: Sync {
    type Value;

    fn default(&self) -> Self::Value;

    /// `None` for text that is not one of the [`allowed`](Self::allowed) values.
    fn parse(&self, text: &str) -> Option<Self::Value>;

    /// The one spelling that links use, which `parse` reads back exactly.
    fn write(&self, value: &Self::Value) -> String;

    /// Completes "Use ...", in a link's units: "a number from 0.1 to 0.9".
    fn allowed(&self) -> String;

    fn control(&self) -> Control;

    /// Whether the model works the value out when the link lacks it. A link then keeps even the default.
    fn is_automatic(&self) -> bool {
        false
    }

    /// Whether the value describes the data, and so stays and goes with it.
    fn is_of_data(&self) -> bool {
        false
    }
}

pub struct Param<K> {
    pub key: &'static str,
    pub label: &'static str,
    /// One sentence.
    pub help: &'static str,
    pub kind: K,
}

/// A parameter of any kind, with its values as a link writes them.
pub trait Declared: Sync {
    fn key(&self) -> &'static str;
    fn label(&self) -> &'static str;
    fn help(&self) -> &'static str;
    fn default_text(&self) -> String;
    /// The link's spelling of `text`, if that is an allowed value.
    fn canonical(&self, text: &str) -> Option<String>;
    fn allowed(&self) -> String;
    fn control(&self) -> Control;
    /// See [`Kind::is_automatic`].
    fn is_automatic(&self) -> bool {
        false
    }
    /// See [`Kind::is_of_data`].
    fn is_of_data(&self) -> bool {
        false
    }
}

impl<K: Kind> Declared for Param<K> {
    fn key(&self) -> &'static str {
        self.key
    }

    fn label(&self) -> &'static str {
        self.label
    }

    fn help(&self) -> &'static str {
        self.help
    }

    fn default_text(&self) -> String {
        self.kind.write(&self.kind.default())
    }

    fn canonical(&self, text: &str) -> Option<String> {
        self.kind.parse(text.trim()).map(|value| self.kind.write(&value))
    }

    fn allowed(&self) -> String {
        self.kind.allowed()
    }

    fn control(&self) -> Control {
        self.kind.control()
    }

    fn is_automatic(&self) -> bool {
        self.kind.is_automatic()
    }

    fn is_of_data(&self) -> bool {
        self.kind.is_of_data()
    }
}
