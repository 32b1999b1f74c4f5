//! The last step: what is still missing, what will be lost, and the button that runs the model.

use leptos::ev::Event;
use leptos::prelude::*;

use super::apply::{Change, only_supplements};
use super::choices::{Choices, unchosen};
use super::sources;
use crate::scenario::Source;
use crate::series::Need;
use crate::ui::session::Session;

pub fn step(choices: Choices, has_countries: Signal<bool>, open: RwSignal<bool>) -> AnyView {
    let (session, needs) = (Session::current(), choices.needs);
    let (data, bundled) = (Memo::new(move |_| choices.dataset()), sources::of(needs));
    let source = move || {
        let completes =
            data.read().as_ref().is_some_and(|data| !data.is_empty() && only_supplements(needs, data));
        choices.source.get().unwrap_or(if completes { Source::Bundled } else { Source::Own })
    };
    let change = move || Change { data: data.get().unwrap_or_default(), source: source(), country: None };
    let obstacle = move || {
        let Some(data) = data.get() else {
            return Some("One of the chosen series cannot be used.".to_owned());
        };
        if data.is_empty() {
            return Some("No series is chosen yet.".to_owned());
        }
        let lacking = unchosen(needs, &data, |role| role.need == Need::Required);
        let lead =
            if has_countries.get() { "Choose a country above, or a series for" } else { "Still needed" };
        (source() == Source::Own && !lacking.is_empty()).then(|| format!("{lead}: {lacking}."))
    };
    // The site's own series show what a whole set is. Series of another kind need not match them.
    let missing = move || {
        let (data, sets) = (data.get().filter(|_| source() == Source::Own)?, bundled.get().ok()?);
        let is_usual = |key: &str| sets.iter().flat_map(|set| set.shipped()).any(|entry| entry.key == key);
        let missing = unchosen(needs, &data, |role| role.need != Need::Required && is_usual(role.key));
        (data.keys().any(is_usual) && !missing.is_empty())
            .then(|| format!("Not chosen, and so left out: {missing}."))
    };
    let loss = move || {
        let cleared =
            change().apply(needs, &mut session.scenario.get()).ok().filter(|_| obstacle().is_none())?;
        (!cleared.is_empty()).then(|| format!("New data sets aside {cleared}."))
    };
    let set_source = move |event: Event| {
        choices.source.set(Some(if event_target_checked(&event) { Source::Bundled } else { Source::Own }));
    };
    let run = move |_| {
        change().make(needs, session);
        open.set(false);
    };
    view! {
        <div class="import"><p class="help missing">{missing}</p></div>
        <footer class="import finish">
            <label>
                <input type="checkbox" prop:checked=move || source() == Source::Bundled on:change=set_source />
                "Take the other series from the site's data"
            </label>
            <p class="help" role="status">
                {move || obstacle().unwrap_or_else(|| "The page's link will carry the chosen series.".to_owned())}
                " "<strong class="guess">{loss}</strong>
            </p>
            <button class="primary" disabled=move || obstacle().is_some() on:click=run>"Run on this data"</button>
        </footer>
    }
    .into_any()
}
