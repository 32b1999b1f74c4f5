//! Which countries a scenario covers, and how far each has got.

use super::declarations::NEEDS;
use super::links;
use super::outlook::Outlook;
use crate::run::{Failure, Run};
use crate::scenario::{Kind, Scenario, Source, VINTAGE};
use crate::series::Dataset;
use crate::series::bundled::{self, Bundle};
use crate::series::places::Place;
use crate::series::publishers::countries::{self, Country};

pub struct Member {
    place: &'static Place,
    /// `None` if a browser could not fetch it.
    data: Option<Dataset>,
    is_own: bool,
}

pub struct Roster {
    pub members: Vec<Member>,
    pub credit: String,
    /// "gathered 2026-12".
    pub origin: String,
    pub anchors: Vec<(String, String)>,
    pub revised: Option<String>,
}

impl Roster {
    pub fn of(scenario: &Scenario) -> Result<Self, Failure> {
        let own = countries::apart(scenario.own_data());
        if own.is_empty() && (!scenario.own_data().is_empty() || NEEDS.source_of(scenario) == Source::Own) {
            return Err(Failure::new(
                "The link carries no country's series.",
                "Bring the BIS's files with “Use your own data”, or go back to the site's data.",
            ));
        }
        let member = |Country { place, data }| Member { place, data: Some(data), is_own: true };
        let mut roster = Self {
            members: own.into_iter().map(member).collect(),
            credit: "the user's own files".to_owned(),
            origin: "from the user's own files".to_owned(),
            anchors: vec![],
            revised: None,
        };
        let source = NEEDS.source_of(scenario);
        roster.anchors.push((NEEDS.source.key.to_owned(), NEEDS.source.kind.write(&source)));
        if source == Source::Bundled {
            roster.add_bundled(&scenario.get(&VINTAGE));
        }
        Ok(roster)
    }

    /// A country of the user's own takes the place of the bundled one.
    fn add_bundled(&mut self, linked: &str) {
        let with_own = if self.members.is_empty() { "" } else { ", with the user's own files" };
        let mut newest = String::new();
        for place in bundled::countries::listed() {
            let bundle = bundled::countries::bundle(place.key);
            newest = bundle.iter().map(|Bundle { vintage, .. }| vintage.clone()).fold(newest, Ord::max);
            if self.members.iter().all(|member| member.place != place) {
                self.members.push(Member { place, data: bundle.map(|bundle| bundle.data), is_own: false });
            }
        }
        self.credit = format!("{}{with_own}", bundled::countries::credit());
        self.origin = format!("gathered {newest}{with_own}");
        if self.members.iter().all(|member| member.data.is_some()) {
            self.revised = (!linked.is_empty() && linked != newest).then(|| {
                format!(
                    "This link was made on the data of {linked}. The data have since been revised: the table \
                     shows those of {newest}, with any new quarters and countries."
                )
            });
            self.anchors.push((VINTAGE.key.to_owned(), newest));
        }
    }
}

pub enum Status {
    Waiting,
    Failed(Failure),
    Finished(Box<Outlook>),
}

/// A row of the table.
pub struct Entry {
    pub place: &'static Place,
    /// To its forecast, where a failure can be looked into too.
    pub link: Option<String>,
    pub status: Status,
}

impl Entry {
    pub fn of(Member { place, data, is_own }: &Member, run: &Run) -> Self {
        let Some(data) = data else {
            let failure =
                Failure::new("Its data could not be fetched.", "Connect to the network and reload.");
            return Self { place, link: None, status: Status::Failed(failure) };
        };
        // Packing a country's series into a link takes long enough to be worth keeping.
        let work = || {
            let own = || links::to_own(&Country { place, data: data.clone() });
            Ok((if *is_own { own()? } else { links::to_bundled(place) }, Outlook::of(data)))
        };
        let (link, status) = match run.part("country", &(place.code, data, is_own), work) {
            Ok(None) => (None, Status::Waiting),
            Ok(Some((link, Ok(outlook)))) => (Some(link), Status::Finished(Box::new(outlook))),
            Ok(Some((link, Err(failure)))) => (Some(link), Status::Failed(failure)),
            Err(failure) => (None, Status::Failed(failure)),
        };
        Self { place, link, status }
    }

    pub fn outlook(&self) -> Option<&Outlook> {
        if let Status::Finished(outlook) = &self.status { Some(outlook) } else { None }
    }

    pub fn finished(&self) -> Option<(&'static Place, &Outlook)> {
        Some((self.place, self.outlook()?))
    }
}
