//! XML as a stream of tags and text. A document type is refused, so no entity can be defined, and none but the
//! five of XML itself is expanded.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use crate::series::import::ImportError;

/// SDMX goes some ten deep, and a spreadsheet some twenty.
const DEEPEST: usize = 128;

pub fn damaged(detail: impl std::fmt::Display) -> ImportError {
    ImportError::damaged("XML", detail)
}

pub enum Node<'a> {
    Open(Tag<'a>),
    Text(Cow<'a, str>),
    /// The name without its prefix. An empty tag is opened and closed too.
    Close(&'a str),
}

pub struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    /// Without its prefix.
    pub fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    /// Names, with any prefix, and values.
    pub fn attributes(&self) -> impl Iterator<Item = Result<(&str, String), ImportError>> {
        let mut attributes = self.0.attributes();
        // Looking for a name that comes twice takes time in the square of their number.
        attributes.with_checks(false);
        attributes.map(|attribute| {
            let attribute = attribute.map_err(damaged)?;
            Ok((attribute.key.into_inner(), unescape(&attribute.value).map_err(damaged)?.into_owned()))
        })
    }

    /// The attribute with one of these names, whatever its prefix.
    pub fn get(&self, names: &[&str]) -> Result<Option<String>, ImportError> {
        for attribute in self.attributes() {
            let (name, value) = attribute?;
            if names.contains(&name.rsplit(':').next().unwrap_or(name)) {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }
}

pub fn walk(text: &str, mut visit: impl FnMut(Node) -> Result<(), ImportError>) -> Result<(), ImportError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut depth = 0_usize;
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(_) if depth == DEEPEST => {
                return Err(damaged(format!("it is nested more than {DEEPEST} deep")));
            }
            Event::Start(tag) => {
                depth += 1;
                visit(Node::Open(Tag(&tag)))?;
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                visit(Node::Close(tag.local_name().into_inner()))?;
            }
            Event::Text(text) => visit(Node::Text(text.into_inner()))?,
            Event::CData(text) => visit(Node::Text(text.into_inner()))?,
            Event::GeneralRef(entity) => {
                let letter =
                    entity.resolve_char_ref().map_err(damaged)?.map(|letter| letter.to_string().into());
                let name = entity.into_inner();
                let text = letter.or_else(|| resolve_xml_entity(&name).map(Cow::Borrowed));
                visit(Node::Text(text.ok_or_else(|| damaged(format!("the entity “{name}” is unknown")))?))?;
            }
            Event::DocType(_) => {
                return Err(ImportError::Unsupported(
                    "XML with a document type or entities of its own".to_owned(),
                ));
            }
            Event::Eof if depth > 0 => return Err(damaged("it is cut off")),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
