//! The second step for publishers' files of many countries: one click for a country, or for all.

use leptos::prelude::*;

use super::apply::Change;
use super::choices::filled;
use super::shelf::Shelf;
use crate::models::forecast;
use crate::scenario::{DataNeeds, Scenario, Source, link};
use crate::series::Dataset;
use crate::series::publishers::countries::{Country, among, together};
use crate::studies::countries::{self as study, links};
use crate::ui::session::Session;

/// Of two files with one series, the newer holds.
pub fn found(shelf: Shelf) -> Memo<Vec<Country>> {
    let roles = forecast::SPEC.data.as_ref().map(|needs| needs.roles).unwrap_or_default();
    Memo::new(move |_| among(shelf.files.read().iter().rev().flat_map(|file| &file.imported.series), roles))
}

pub fn step(
    needs: &'static DataNeeds,
    shelf: Shelf,
    found: Memo<Vec<Country>>,
    open: RwSignal<bool>,
) -> AnyView {
    let session = Session::current();
    let go = move |link: String| {
        open.set(false);
        window().location().set_hash(&link).ok();
    };
    let is_forecast = *session.spec() == forecast::SPEC;
    let additions =
        Memo::new(move |_| if is_forecast { shelf.choices.additions() } else { Dataset::default() });
    let choose = move |country: &Country| {
        if !is_forecast {
            return links::to_own(country).into_iter().for_each(go);
        }
        let mut data = country.data.clone();
        data.add(&additions.read_untracked());
        Change { data, source: Source::Own, country: Some(country.place) }.make(needs, session);
        open.set(false);
    };
    let compare = move |_| {
        let mut scenario = Scenario::new(&study::SPEC);
        scenario.set_own_data(together(&found.read()));
        go(link::write(&scenario));
    };
    let button = move |country: Country| {
        let name = country.place.name;
        view! { <li><button on:click=move |_| choose(&country)>{name}</button></li> }
    };
    let advice = move || {
        let has = |key: &str| found.read().iter().any(|country| country.data.quarterly.contains_key(key));
        let prices = if has("house_prices") {
            ""
        } else {
            " Add the BIS's file of property prices for house prices too."
        };
        let added = match filled(needs, &additions.read()).as_str() {
            "" => String::new(),
            labels => format!(" It also takes, from your other files: {labels}."),
        };
        format!("One click gives its forecast, and the page's link will carry its series.{added}{prices}")
    };
    let lacks_debt =
        move || found.read().is_empty() && shelf.files.read().iter().any(|file| file.has_many_countries);
    view! {
        <Show when=lacks_debt>
            <p class="notice">"These files cover several countries, but have no household debt. Add the BIS's file of total credit."</p>
        </Show>
        <Show when=move || !found.read().is_empty()>
            <section class="import choose-country">
                <h3>"2. Choose a country"</h3>
                <p class="help">{advice}</p>
                <ul>{move || found.get().into_iter().map(button).collect_view()}</ul>
                <button class="primary" hidden=move || found.read().len() == 1 on:click=compare>
                    {move || format!("Compare all {} countries", found.read().len())}
                </button>
            </section>
        </Show>
    }
    .into_any()
}
