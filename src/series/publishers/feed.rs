//! The declarations in `data/feeds.json`.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::series::places::Place;

/// One series that a publisher gives for many countries.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(target_arch = "wasm32", expect(dead_code, reason = "only the refresh reads some fields"))]
pub(crate) struct Feed {
    /// What the manifest calls it.
    pub id: String,
    /// The forecast's role for it, and its column in a country's file.
    pub key: String,
    pub title: String,
    pub publisher: String,
    pub licence: String,
    /// Feeds that share an address share one request.
    pub address: String,
    /// The column that holds the country.
    pub area: String,
    /// The code that each of these columns must hold. `+` joins alternatives.
    pub codes: BTreeMap<String, String>,
    /// Where the codes would also fit other tables: words of which this one's first two lines have one.
    #[serde(default)]
    marks: Vec<String>,
    /// For money, which is given in billions: the `UNIT_MULT` to assume where a table has none.
    money_multiplier: Option<i32>,
    /// The codes of the euro area, if its series is each member's from the year that it joined. Where two
    /// have a value, the later in this list holds.
    #[serde(default)]
    pub euro_area: Vec<String>,
    /// Whether it is only for countries that have the euro, or only for the others.
    in_euro: Option<bool>,
}

impl Feed {
    pub fn built_in() -> Vec<Self> {
        serde_json::from_str(include_str!("../../../data/feeds.json")).unwrap_or_default()
    }

    /// For a file of unknown origin.
    pub(super) fn may_be_in(&self, table: &[u8]) -> bool {
        const OPENING_BYTES: usize = 1_000_000;
        let lines = || table[..table.len().min(OPENING_BYTES)].split(|&byte| byte == b'\n').take(2);
        let has = |word: &String| lines().any(|line| String::from_utf8_lossy(line).contains(word.as_str()));
        has(&self.area) && (self.marks.is_empty() || self.marks.iter().any(has))
    }

    pub(super) fn covers(&self, place: &Place) -> bool {
        self.in_euro.is_none_or(|wanted| wanted == place.euro_since.is_some())
    }

    /// A published value in our unit, given the power of ten that the table counts in.
    pub(super) fn rescaled(&self, value: f64, multiplier: Option<i32>) -> f64 {
        const BILLIONS: i32 = 9;
        let power = match self.money_multiplier {
            Some(usual) => multiplier.unwrap_or(usual) - BILLIONS,
            None => multiplier.unwrap_or(0),
        };
        // A thousandth is not exact in binary, and a thousand is.
        let factor = 10_f64.powi(power.abs());
        if power < 0 { value / factor } else { value * factor }
    }
}
