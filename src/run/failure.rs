//! Why there is no result, in words for the user.

use serde::{Deserialize, Serialize};

/// Every error that reaches a user takes this form. Engines return typed errors of their own, which
/// their views translate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{cause} {remedy}")]
pub struct Failure {
    /// A sentence that says what is wrong, in the model's terms.
    pub cause: String,
    /// A sentence that says what to change, naming controls by their labels.
    pub remedy: String,
}

impl Failure {
    /// Each argument is one or more whole sentences.
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { cause: cause.into(), remedy: remedy.into() }
    }
}

/// Text from a link or a file, in quotation marks and cut short enough for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}
