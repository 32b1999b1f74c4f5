//! PC-Axis files: statements of the form `KEYWORD[language]("variable")=value,value;` and then
//! `DATA=`. Only the default language is read.

use std::collections::{HashMap, HashSet};

use super::cube::{Cube, Dimension};
use crate::series::import::cells::number::{is_missing, number};
use crate::series::import::cells::unit::Unit;
use crate::series::import::collector::Collector;
use crate::series::import::limits::Limit;
use crate::series::import::{DecimalMark, ImportError, Label, Options, Spot};

/// A table with `KEYS` is filled out with zeros up to so many values, or ten times those that it gives.
const MOST_ZEROS: u64 = 100_000;

fn damaged(detail: impl std::fmt::Display) -> ImportError {
    ImportError::damaged("PC-Axis file", detail)
}

pub fn is_pc_axis(text: &str) -> bool {
    let is_keyword = |word: &str| word.len() > 3 && word.bytes().all(|b| b.is_ascii_uppercase() || b == b'-');
    let keyword = text.split(['=', '[', '(']).next().unwrap_or("");
    is_keyword(keyword.trim_end()) && text.contains("VALUES") && text[keyword.len()..].contains('=')
}

/// Values by keyword and variable; the variable is empty for a keyword about the whole table.
struct Header(HashMap<(String, String), Vec<String>>);

impl Header {
    /// The header, and the text after `DATA=`.
    fn read(mut text: &str) -> Result<(Self, &str), ImportError> {
        let mut statements = HashMap::new();
        loop {
            let (key, rest) = split_unquoted(text, b'=').ok_or_else(|| damaged("it has no DATA"))?;
            let (keyword, variable) = key.split_once('(').unwrap_or((key, ""));
            if keyword.trim() == "DATA" {
                return Ok((Self(statements), rest));
            }
            let (values, rest) =
                split_unquoted(rest, b';').ok_or_else(|| damaged("it is cut off before DATA"))?;
            let variable = list(variable.trim_end().trim_end_matches(')')).concat();
            statements.insert((keyword.trim().to_owned(), variable), list(values));
            text = rest;
        }
    }

    fn get(&self, keyword: &str, variable: &str) -> &[String] {
        self.0.get(&(keyword.to_owned(), variable.to_owned())).map_or(&[], Vec::as_slice)
    }

    fn dimension(&self, variable: &str) -> Result<Dimension, ImportError> {
        let (values, codes) = (self.get("VALUES", variable), self.get("CODES", variable));
        if values.is_empty() {
            return Err(damaged(format!("it has no VALUES for “{variable}”")));
        }
        let label = |(at, value): (usize, &String)| Label::coded(value, codes.get(at).unwrap_or(value));
        let is_time =
            !self.get("TIMEVAL", variable).is_empty() || self.get("VARIABLE-TYPE", variable) == ["T"];
        let listed = self.get("TIMEVAL", variable).first().and_then(|list| Unit::coded(list));
        let unit = listed.or_else(|| Unit::named(variable));
        Ok(Dimension {
            categories: values.iter().enumerate().map(label).collect(),
            is_time,
            unit,
            is_frequency: false,
        })
    }
}

fn split_unquoted(text: &str, mark: u8) -> Option<(&str, &str)> {
    let mut quoted = false;
    let at = text.bytes().position(|byte| {
        quoted ^= byte == b'"';
        byte == mark && !quoted
    })?;
    Some((&text[..at], &text[at + 1..]))
}

/// Items between commas. Quoted strings with no comma between them are one item, wrapped over lines.
fn list(mut text: &str) -> Vec<String> {
    let mut items = vec![];
    while !text.trim_start().is_empty() {
        let (item, rest) = split_unquoted(text, b',').unwrap_or((text, ""));
        let is_quoted = item.contains('"');
        items.push(if is_quoted {
            item.split('"').skip(1).step_by(2).collect()
        } else {
            item.trim().to_owned()
        });
        text = rest;
    }
    items
}

pub fn read(text: &str, options: &Options, collector: &mut Collector) -> Result<(), ImportError> {
    let (header, data) = Header::read(text)?;
    let variables = [header.get("STUB", ""), header.get("HEADING", "")].concat();
    Limit::Parts.check(variables.len())?;
    if let Some((_, twice)) = variables.iter().enumerate().find(|(at, name)| variables[..*at].contains(name))
    {
        return Err(damaged(format!("it lists “{twice}” twice")));
    }
    let dimensions = variables.iter().map(|variable| header.dimension(variable)).collect::<Result<_, _>>()?;
    let mut cube = Cube::new(&header.get("CONTENTS", "").concat(), dimensions, options, collector)?;
    let keys = Keys::new(&header);
    let row_length = cube.size() / keys.rows();
    let mut items = Items { text, rest: data };
    let (mut place, mut has_dashes, mut given) = (0, false, HashSet::new());
    while !items.is_done() {
        if !keys.0.is_empty() && place % row_length == 0 {
            let row = keys.row(&mut items)?;
            if !given.insert(row) {
                return Err(damaged(format!(
                    "row {} repeats the keys of an earlier one",
                    items.spot("").row
                )));
            }
            place = row * row_length;
        }
        let item = items.next();
        if place == cube.size() {
            return Err(damaged(format!(
                "{} is a value more than its variables have room for",
                items.spot(item)
            )));
        }
        let value = number(item, DecimalMark::Point);
        if value.is_none() && !is_missing(item) {
            return Err(ImportError::NotANumber(items.spot(item)));
        }
        has_dashes |= item == "-";
        cube.set(place, value)?;
        place += 1;
    }
    if place % row_length != 0 || (keys.0.is_empty() && place < cube.size()) {
        return Err(damaged(format!("it ends after {place} of {} values", cube.size())));
    }
    let omitted = keys.rows() - given.len() as u64;
    if !keys.0.is_empty() && omitted > 0 {
        let of_all = cube.size() <= MOST_ZEROS.max(10 * row_length.saturating_mul(given.len() as u64));
        cube.fill(0.0, of_all, |place| !given.contains(&(place / row_length)))?;
        let unlisted = if of_all { "" } else { " Series that are zero throughout are not listed." };
        let rows = keys.rows();
        collector.notice(format!("The file omits {omitted} of its {rows} rows, which in PC-Axis means that they are zero.{unlisted}"));
    }
    if has_dashes {
        collector.notice("“-” was read as missing, though the publisher may mean zero.".to_owned());
    }
    cube.finish(collector)
}

/// With `KEYS`, each row of data starts with its stub's values or codes, and rows of zeros are left out.
/// Holds each stub variable's size, and its categories' places by name.
struct Keys<'a>(Vec<(u64, HashMap<&'a str, u64>)>);

impl<'a> Keys<'a> {
    fn new(header: &'a Header) -> Self {
        let key = |variable: &String| {
            let size = header.get("VALUES", variable).len() as u64;
            let names = header.get(header.get("KEYS", variable).first()?, variable);
            Some((size, names.iter().map(String::as_str).zip(0..size).collect()))
        };
        Self(header.get("STUB", "").iter().map(key).collect::<Option<_>>().unwrap_or_default())
    }

    fn rows(&self) -> u64 {
        self.0.iter().map(|(size, _)| size).product()
    }

    fn row(&self, items: &mut Items) -> Result<u64, ImportError> {
        self.0.iter().try_fold(0, |row, (size, places)| {
            let item = items.next();
            let unknown = || damaged(format!("the key {} is not declared", items.spot(item)));
            Ok(row * size + places.get(item).ok_or_else(unknown)?)
        })
    }
}

/// The items after `DATA=`, without their quotes.
struct Items<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Items<'a> {
    fn is_separator(c: char) -> bool {
        c.is_whitespace() || matches!(c, ',' | ';' | '\0' | '\u{1a}')
    }

    fn is_done(&mut self) -> bool {
        self.rest = self.rest.trim_start_matches(Self::is_separator);
        self.rest.is_empty()
    }

    fn next(&mut self) -> &'a str {
        let rest = self.rest.trim_start_matches(Self::is_separator);
        let quoted = rest.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let item;
        (item, self.rest) =
            quoted.unwrap_or_else(|| rest.split_at(rest.find(Self::is_separator).unwrap_or(rest.len())));
        item
    }

    /// Where the last item was: its line, and its place among that line's items.
    fn spot(&self, item: &str) -> Spot {
        let read = &self.text[..self.text.len() - self.rest.len()];
        let line = read.rsplit('\n').next().unwrap_or(read);
        let column = line.split(Self::is_separator).filter(|item| !item.is_empty()).count();
        Spot::new(read.split('\n').count() as u32, column as u32, item)
    }
}
