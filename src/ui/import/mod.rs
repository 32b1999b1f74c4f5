//! Bringing one's own data: files are read in a worker and kept on a [`shelf`], their series are chosen by
//! [`countries`] or for the model's [`roles`], and the chosen ones go into the scenario and so into the link.

mod apply;
mod choices;
mod countries;
mod file;
mod files;
mod finish;
mod preview;
mod roles;
mod shelf;
mod sources;

use leptos::ev::{self, DragEvent};
use leptos::prelude::*;

use super::session::Session;
use super::widgets::Dialog;
use crate::scenario::{DataNeeds, Scenario, Source};
use crate::series::{Dataset, publishers};
use crate::studies;
use apply::Change;
use choices::{Choice, Choices};
use shelf::Shelf;

/// Beside the controls of a model that runs on data.
#[component]
pub fn DataPanel(needs: &'static DataNeeds) -> impl IntoView {
    let session = Session::current();
    let choices = Choices::follow(needs, session);
    let shelf = Shelf::open(choices);
    let [importing, crediting] = [(); 2].map(|()| RwSignal::new(false));
    accept_drops(move |files| {
        importing.set(true);
        shelf.add_files(files);
    });

    let has_own = move || !session.scenario.read().own_data().is_empty();
    let restore = move |_| {
        Change { data: Dataset::default(), source: Source::Bundled, country: None }.make(needs, session)
    };
    view! {
        <div class="data-panel">
            <strong>"Data"</strong>
            <p class="help">{move || in_use(needs, &session.scenario.read())}</p>
            <p class="buttons">
                <button on:click=move |_| importing.set(true)>
                    {move || if has_own() { "Change your data" } else { "Use your own data" }}
                </button>
                <button class="quiet" on:click=move |_| crediting.set(true)>"Sources"</button>
                <button class="quiet" hidden=move || !has_own() on:click=restore>"Back to the site's data"</button>
            </p>
            <Dialog open=importing title="Use your own data">{steps(shelf, importing)}</Dialog>
            <Dialog open=crediting title="Sources of the site's data">{sources::list(needs)}</Dialog>
        </div>
    }
    .into_any()
}

/// A visitor's own series in words: the roles that they fill, or how many countries they cover.
pub(super) fn described(needs: &DataNeeds, data: &Dataset) -> String {
    match publishers::countries::apart(data).len() {
        0 => choices::filled(needs, data),
        count => studies::countries::columns::counted(count),
    }
}

fn in_use(needs: &DataNeeds, scenario: &Scenario) -> String {
    let own = described(needs, scenario.own_data());
    match needs.source_of(scenario) {
        _ if own.is_empty() => "Published statistics that come with this site.".to_owned(),
        Source::Bundled => format!("Published statistics, with your series: {own}."),
        Source::Own => format!("Your series: {own}."),
    }
}

/// Where there are countries to choose from, the roles wait until they are asked for or one is filled.
fn steps(shelf: Shelf, open: RwSignal<bool>) -> AnyView {
    let (choices, found, is_asked) = (shelf.choices, countries::found(shelf), RwSignal::new(false));
    let has_roles = *Session::current().spec() != studies::countries::SPEC;
    let has_countries = Signal::derive(move || !found.read().is_empty());
    let is_begun = move || choices.by_role.read().iter().any(|choice| *choice != Choice::Nothing);
    let shows_roles = Memo::new(move |_| has_roles && (!has_countries.get() || is_asked.get() || is_begun()));
    view! {
        {files::step(shelf)}
        {countries::step(choices.needs, shelf, found, open)}
        <Show when=move || shows_roles.get()>{roles::step(shelf, has_countries)}{finish::step(choices, has_countries, open)}</Show>
        <div class="import closing" hidden=shows_roles>
            <button class="quiet" hidden=!has_roles on:click=move |_| is_asked.set(true)>"Or choose the series yourself"</button>
            <p class="help" hidden=move || has_roles || has_countries.get()>
                "This page takes the BIS's files of total credit and of residential property prices, from "
                "data.bis.org/bulkdownload. A table of your own needs headings such as ES.debt and ES.debt_to_gdp."
            </p>
        </div>
    }
    .into_any()
}

/// Files may be dropped anywhere on a model's page.
fn accept_drops(take: impl Fn(web_sys::FileList) + 'static) {
    let carried =
        |event: &DragEvent| event.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0));
    let over = window_event_listener(ev::dragover, move |event| {
        if carried(&event).is_some() {
            event.prevent_default();
        }
    });
    let dropped = window_event_listener(ev::drop, move |event| {
        if let Some(files) = carried(&event).and_then(|data| data.files()) {
            event.prevent_default();
            take(files);
        }
    });
    on_cleanup(move || [over, dropped].into_iter().for_each(WindowListenerHandle::remove));
}
