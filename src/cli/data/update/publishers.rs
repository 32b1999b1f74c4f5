//! From an entry of the manifest to its series. No address is asked twice.

use std::collections::BTreeMap;

use serde_json::Value;

use super::download::Client;
use crate::cli::data::note;
use crate::run::Failure;
use crate::series::bundled::manifest::Source;
use crate::series::bundled::records::{Record, Search};
use crate::series::import::quarterly::quarterly;
use crate::series::import::{self, Options};
use crate::series::places::Place;
use crate::series::publishers::{self, Feed, Found};
use crate::series::{Aggregation, Series};

pub const FRED_KEY: &str = "FRED_API_KEY";

/// Each error is a reason, fit to follow "it was not updated:".
pub struct Publishers<'a> {
    client: Client,
    feeds: &'a [Feed],
    /// What each of the feeds' addresses gave.
    tables: BTreeMap<&'a str, Result<Vec<Found<'a>>, String>>,
    /// What each of the other sources gave, by its request.
    series: BTreeMap<String, Result<Series, String>>,
    fred_key: Option<String>,
    has_used_fred: bool,
}

impl<'a> Publishers<'a> {
    pub fn new(feeds: &'a [Feed], mirror: Option<String>) -> Result<Self, Failure> {
        let fred_key =
            std::env::var(FRED_KEY).ok().map(|key| key.trim().to_owned()).filter(|key| !key.is_empty());
        if fred_key.as_ref().is_some_and(|key| !key.bytes().all(|byte| byte.is_ascii_alphanumeric())) {
            let cause = format!("{FRED_KEY} does not hold a key, which has only letters and digits.");
            return Err(Failure::new(cause, "Correct it, or unset it."));
        }
        let (tables, series) = Default::default();
        Ok(Self { client: Client::new(mirror), feeds, tables, series, fred_key, has_used_fred: false })
    }

    pub fn lacks_key_for(&self, record: &Record) -> bool {
        self.lacks_key(&record.entry.source) && record.route.fallback.is_none()
    }

    fn lacks_key(&self, source: &Source) -> bool {
        self.fred_key.is_none() && matches!(source, Source::Fred { .. })
    }

    pub fn has_used_fred(&self) -> bool {
        self.has_used_fred
    }

    /// `None` if the feed is sound but does not cover the country.
    pub fn series_of(&mut self, feed: &'a Feed, place: &Place) -> Result<Option<Series>, String> {
        let download = || {
            let sharing: Vec<_> = self.feeds.iter().filter(|other| other.address == feed.address).collect();
            let table = self.client.get(&feed.address).map_err(|error| error.to_string())?;
            publishers::pick(&table, &sharing).map_err(|fault| format!("in the reply, {fault}"))
        };
        let table = self.tables.entry(&feed.address).or_insert_with(download).as_ref()?;
        if table.iter().all(|found| found.feed.key != feed.key) {
            return Err("the reply has no series with its codes".to_owned());
        }
        let found = table.iter().find(|found| found.feed.id == feed.id && found.place == place);
        Ok(found.map(|found| found.series.clone()))
    }

    pub fn fetch(&mut self, record: &Record, place: Option<&Place>) -> Result<Series, String> {
        let Record { entry, route, .. } = record;
        if let Some(id) = &route.feed {
            let feed = self.feeds.iter().find(|feed| feed.id == *id).ok_or("its feed is not declared")?;
            let series = self.series_of(feed, place.ok_or("its set names no known country")?)?;
            return series.ok_or_else(|| "the reply lacks the country".to_owned());
        }
        let first = match (&entry.source, &route.search) {
            (Source::File { address }, Some(search)) => self.found_by(search, address, &entry.key),
            (source, _) => self.ask(source, &entry.key),
        };
        let (Err(reason), Some(fallback)) = (&first, &route.fallback) else { return first };
        let second = self.ask(fallback, &entry.key);
        if self.lacks_key(&entry.source) {
            return second;
        }
        second
            .inspect(|_| note(format!("{} was taken from its second source, since {reason}.", entry.key)))
            .map_err(|other| format!("{reason}; at its second source, {other}"))
    }

    /// Tries the folder's quarterly tables in turn. One that lacks the address's codes refuses them.
    fn found_by(&mut self, search: &Search, address: &str, key: &str) -> Result<Series, String> {
        const MOST_TABLES: usize = 5;
        let reply = self.client.get(&search.address).map_err(|error| error.to_string())?;
        let reply: Value = serde_json::from_slice(&reply).unwrap_or_default();
        let fits = |table: &&Value| {
            table["timeUnit"] == "Quarterly" && table["paths"].to_string().contains(&search.folder)
        };
        let ids = reply["tables"].as_array().into_iter().flatten().filter(fits);
        let ids =
            ids.filter_map(|table| table["id"].as_str().filter(|id| id.chars().all(char::is_alphanumeric)));
        let mut outcome = Err(format!("the search found no quarterly table in {}", search.folder));
        for id in ids.take(MOST_TABLES) {
            outcome =
                outcome.or_else(|_| self.ask(&Source::File { address: address.replace("{table}", id) }, key));
        }
        outcome
    }

    fn ask(&mut self, source: &Source, key: &str) -> Result<Series, String> {
        let request = format!("{source:?}");
        if let Some(outcome) = self.series.get(&request) {
            return outcome.clone();
        }
        let outcome = self.download(source).and_then(|reply| only_series(&reply, key));
        let outcome = outcome.map_err(|reason| match &self.fred_key {
            Some(secret) => reason.replace(secret, "…"),
            None => reason,
        });
        self.series.insert(request, outcome.clone());
        outcome
    }

    fn download(&mut self, source: &Source) -> Result<Vec<u8>, String> {
        let reply = match source {
            Source::File { address } => self.client.get(address),
            Source::PxWeb { address, select } => self.client.px_web(address, select),
            Source::Fred { address } => {
                let key = self.fred_key.as_ref().ok_or("FRED asks for a key")?;
                self.has_used_fred = true;
                self.client.get(&format!("{address}&api_key={key}"))
            }
            Source::Percentage { .. } => return Err("a percentage has no address".to_owned()),
        };
        reply.map_err(|error| error.to_string())
    }
}

fn only_series(reply: &[u8], key: &str) -> Result<Series, String> {
    let unread = |error| format!("the reply could not be read (“{error}”)");
    let imported = import::read(reply, &Options::default()).map_err(unread)?;
    let [raw] = &imported.series[..] else {
        return Err(format!("the reply has {} series, not one", imported.series.len()));
    };
    let made = quarterly(raw, Aggregation::Mean).map_err(|error| error.to_string())?;
    imported.notices.iter().for_each(|notice| note(format!("{key}: {notice}")));
    made.notice(key, raw, Aggregation::Mean).into_iter().for_each(note);
    Ok(made.series)
}
