//! The manifest of the bundled data: who publishes each series, on what terms, and where.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::run::Failure;
use crate::scenario::{DataNeeds, Scenario};
use crate::series::bundled::countries;
use crate::series::bundled::manifest::{Entry, FRED_NOTICE, Set as BundledSet, Source};
use crate::series::import::{Request, Response};
use crate::series::places::Place;
use crate::ui::jobs;
use crate::ui::session::Session;
use crate::ui::widgets::{Fold, problem};
use crate::{models, studies};

/// The sets behind the page's scenario, once a worker has read the manifest.
pub fn of(needs: &'static DataNeeds) -> RwSignal<Result<Vec<BundledSet>, Failure>> {
    let (sets, scenario) = (RwSignal::new(Ok(vec![])), Session::current().scenario.get_untracked());
    spawn_local(async move {
        let all = jobs::import(Request::Manifest).await;
        sets.set(all.map(|response| match response {
            Response::Manifest(all) => used(all, needs, &scenario),
            Response::Read(_) => vec![],
        }));
    });
    sets
}

fn country_of(set: &BundledSet) -> Option<&'static Place> {
    countries::listed().into_iter().find(|place| countries::set_of(place) == Some(&set.name))
}

fn used(mut sets: Vec<BundledSet>, needs: &DataNeeds, scenario: &Scenario) -> Vec<BundledSet> {
    if *scenario.spec() == studies::countries::SPEC {
        sets.retain(|set| country_of(set).is_some());
        sets.sort_by_key(|set| country_of(set).map(|place| place.key));
        return sets;
    }
    let linked = Some(scenario.text(needs.source)).filter(|_| *scenario.spec() == models::forecast::SPEC);
    let is_linked =
        |set: &&BundledSet| country_of(set).is_some_and(|place| Some(place.key) == linked.as_deref());
    let has_roles = |set: &&BundledSet| {
        set.series.iter().any(|entry| needs.roles.iter().any(|role| role.key == entry.key))
    };
    sets.iter().find(is_linked).or_else(|| sets.iter().find(has_roles)).into_iter().cloned().collect()
}

pub fn list(needs: &'static DataNeeds) -> AnyView {
    let sets = of(needs);
    let entries = |set: &BundledSet| {
        view! { <ul class="sources">{set.series.iter().cloned().map(entry).collect_view()}</ul> }.into_any()
    };
    let folded = move |set: &BundledSet| {
        let (title, set) = (country_of(set).map_or("", |place| place.name), set.clone());
        view! { <Fold title>{entries(&set)}</Fold> }
    };
    let shown = move |sets: Vec<BundledSet>| {
        let uses_fred = sets
            .iter()
            .flat_map(BundledSet::shipped)
            .any(|entry| matches!(entry.source, Source::Fred { .. }));
        let lists = match &sets[..] {
            [only] => entries(only),
            many => many.iter().map(folded).collect_view().into_any(),
        };
        view! { {lists}{uses_fred.then(|| view! { <p class="help">{FRED_NOTICE}</p> })} }.into_any()
    };
    (move || sets.get().map_or_else(problem, shown)).into_any()
}

fn entry(Entry { key, title, publisher, licence, vintage, source }: Entry) -> AnyView {
    let vintage =
        vintage.map_or("Not on this site: you can import it".to_owned(), |when| format!("Vintage {when}"));
    let origin = match &source {
        Source::Percentage { of, over, .. } => format!("Updated from {of} and {over}"),
        _ => source.address().unwrap_or_default().to_owned(),
    };
    view! {
        <li>
            <p>{title}" "<code>{key}</code></p>
            <p class="help">{format!("{publisher}. {licence}. {vintage}.")}</p>
            <p class="help address">{origin}</p>
        </li>
    }
    .into_any()
}
