//! `debtlab data update`. A series that fails keeps its old copy, and costs no other series its new one.

mod checks;
mod download;
mod folder;
mod publishers;
mod summary;

use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};

use super::note;
use crate::run::{Failure, quoted};
use crate::series::Series;
use crate::series::bundled::manifest::{Entry, FRED_NOTICE, Source};
use crate::series::bundled::records::{Record, Route};
use crate::series::import::Time;
use crate::series::places::{self, Place};
use crate::series::publishers::Feed;
use crate::series::publishers::countries::DEBT;
use folder::{Folder, Stock};
use publishers::{FRED_KEY, Publishers};
use summary::{Outcome, Summary};

#[derive(clap::Args)]
pub struct Args {
    /// The folder with manifest.json and the data files.
    #[arg(long, value_name = "DIR", default_value = "data")]
    dir: PathBuf,
    /// Update this file alone, such as sweden or spain.
    #[arg(long, value_name = "SET")]
    only: Option<String>,
    /// Ask this server in place of the publishers: https://HOST/PATH becomes ADDRESS/HOST/PATH.
    #[arg(long, value_name = "ADDRESS")]
    mirror: Option<String>,
}

pub fn run(args: &Args) -> Result<String, Failure> {
    let Folder { mut stocks, feeds } = Folder::open(&args.dir)?;
    let publishers = Publishers::new(&feeds, args.mirror.clone())?;
    let mut update = Update { feeds: &feeds, publishers, summary: Summary::default(), today: today() };
    let is_chosen = |name: &str| args.only.as_ref().is_none_or(|only| only == name);
    update.add_countries(&mut stocks, is_chosen);
    if let Some(only) = &args.only {
        update.check_choice(only, &stocks)?;
    }
    for stock in stocks.iter_mut().filter(|stock| is_chosen(&stock.listing.name)) {
        update.add_series(stock);
        update.refresh(stock);
    }
    folder::write(&args.dir, &stocks)?;
    if update.publishers.has_used_fred() {
        note(FRED_NOTICE);
    }
    // Printed here, since it is wanted most when the exit status is a failure.
    let _ = crate::cli::print(&update.summary.to_string())?;
    update.summary.verdict().map(|()| String::new())
}

struct Update<'a> {
    feeds: &'a [Feed],
    publishers: Publishers<'a>,
    summary: Summary,
    today: String,
}

impl<'a> Update<'a> {
    /// Starts a file for each country whose debt a feed has.
    fn add_countries(&mut self, stocks: &mut Vec<Stock>, is_chosen: impl Fn(&str) -> bool) {
        for place in places::ALL.iter().filter(|place| is_chosen(place.key)) {
            let is_known = |stock: &Stock| stock.place() == Some(place) || stock.listing.name == place.key;
            let mut debts = self.feeds.iter().filter(|feed| feed.key == DEBT);
            if !stocks.iter().any(is_known) && debts.any(|feed| self.offers(feed, place)) {
                stocks.push(Stock::new(place));
            }
        }
    }

    /// Lists what the feeds have for a country and it lacks. One with national figures for debt keeps to
    /// its own list: the BIS's ratio to GDP would be that of a wider measure.
    fn add_series(&mut self, stock: &mut Stock) {
        let is_national = |record: &Record| record.entry.key == DEBT && record.route.feed.is_none();
        let Some(place) = stock.place().filter(|_| !stock.listing.series.iter().any(is_national)) else {
            return;
        };
        for feed in self.feeds {
            let is_listed = stock.listing.series.iter().any(|record| record.entry.key == feed.key);
            if !is_listed && self.offers(feed, place) {
                stock.listing.series.push(record_of(feed));
            }
        }
    }

    fn offers(&mut self, feed: &'a Feed, place: &Place) -> bool {
        self.publishers.series_of(feed, place).map_or_else(
            |reason| {
                self.summary.fail(&feed.key, &feed.publisher, &reason, None);
                false
            },
            |series| series.is_some(),
        )
    }

    fn check_choice(&self, only: &str, stocks: &[Stock]) -> Result<(), Failure> {
        match stocks.iter().find(|stock| stock.listing.name == only) {
            Some(stock)
                if stock.listing.series.iter().any(|record| self.publishers.lacks_key_for(record)) =>
            {
                Err(Failure::new(
                    format!("FRED asks for a key, and {FRED_KEY} does not hold one."),
                    "Get one at https://fred.stlouisfed.org/docs/api/api_key.html.",
                ))
            }
            // The feed that might have had it failed, which the summary will say.
            None if self.summary.verdict().is_err() => Ok(()),
            None => {
                let names: Vec<_> = stocks.iter().map(|stock| stock.listing.name.as_str()).collect();
                Err(Failure::new(
                    format!("The manifest has no set {}.", quoted(only)),
                    format!("Use one of {}, or a country that the BIS covers.", names.join(", ")),
                ))
            }
            Some(_) => Ok(()),
        }
    }

    fn refresh(&mut self, stock: &mut Stock) {
        let name = stock.listing.name.clone();
        if stock.listing.series.iter().any(|record| self.publishers.lacks_key_for(record)) {
            return self.summary.pass_over(&name, &format!("FRED gives its series only with {FRED_KEY}"));
        }
        for mut record in std::mem::take(&mut stock.listing.series) {
            let Entry { key, publisher, vintage, .. } = record.entry.clone();
            match (!record.route.by_hand).then(|| self.fetch(&record, stock)) {
                None => self.summary.add(&name, &key, Outcome::ByHand),
                Some(Ok(series)) => {
                    let is_new = vintage.is_none() || stock.columns.get(&key) != Some(&series);
                    self.summary.add(
                        &name,
                        &key,
                        if is_new { Outcome::Runs(series.last()) } else { Outcome::Same },
                    );
                    // A vintage that moved would tell old links of a revision where there was none.
                    record.entry.vintage = if is_new { Some(self.today.clone()) } else { vintage };
                    record.transcribed = false;
                    stock.columns.insert(key, series);
                }
                Some(Err(reason)) if vintage.is_none() && record.route.feed.is_some() => {
                    note(format!("{name}: {key} was left out, since {reason}."));
                    continue;
                }
                Some(Err(reason)) => {
                    self.summary.add(&name, &key, Outcome::Failed);
                    self.summary.fail(&key, &publisher, &reason, Some(&name));
                }
            }
            stock.listing.series.push(record);
        }
    }

    fn fetch(&mut self, record: &Record, stock: &Stock) -> Result<Series, String> {
        let published = match &record.entry.source {
            Source::Percentage { of, over, quarters } => {
                if [of, over].iter().any(|part| self.summary.has_failed(&stock.listing.name, part)) {
                    return Err("one of its parts was not".to_owned());
                }
                let new = checks::percentage(stock.columns.get(of), stock.columns.get(over), *quarters)?;
                // The file's first quarters would need parts from before it starts.
                let old = stock.columns.get(&record.entry.key).into_iter().flat_map(Series::points);
                let start = old.take_while(|&(at, _)| at < new.first());
                Series::from_points(&start.chain(new.points()).collect::<Vec<_>>()).unwrap_or(new)
            }
            _ => self.publishers.fetch(record, stock.place())?,
        };
        checks::admit(&published, record, stock)
    }
}

fn record_of(feed: &Feed) -> Record {
    let entry = Entry {
        key: feed.key.clone(),
        title: feed.title.clone(),
        publisher: feed.publisher.clone(),
        licence: feed.licence.clone(),
        vintage: None,
        source: Source::File { address: feed.address.clone() },
    };
    Record { entry, transcribed: false, route: Route { feed: Some(feed.id.clone()), ..Route::default() } }
}

fn today() -> String {
    let days = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs() / 86_400);
    Time::day_after(1970, days as i32).to_string()
}
