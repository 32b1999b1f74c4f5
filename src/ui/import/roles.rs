//! The second step: a series for each of the model's roles.

use leptos::ev::Event;
use leptos::prelude::*;

use super::choices::{Choice, Choices, Pick, fills};
use super::files::search_box;
use super::preview::preview;
use super::shelf::Shelf;
use crate::series::import::Frequency;
use crate::series::{Aggregation, Dataset, Need, Role};
use crate::ui::browser;

/// The longest list to choose from. The search box reaches the rest.
const MOST_OPTIONS: usize = 100;
/// A model with more roles than this shows its optional ones on request.
const MOST_ROLES: usize = 10;

pub fn step(shelf: Shelf, has_countries: Signal<bool>) -> AnyView {
    let choices = shelf.choices;
    let roles = choices.needs.roles;
    let shows_all = RwSignal::new(roles.len() <= MOST_ROLES);
    let found = Memo::new(move |_| {
        let (files, query) = (shelf.files.read(), shelf.query.read());
        files
            .iter()
            .flat_map(Pick::all)
            .filter(|pick| pick.matches(&query))
            .take(MOST_OPTIONS + 1)
            .collect::<Vec<_>>()
    });
    let extent = move || match found.read().len() {
        0 if !shelf.query.read().trim().is_empty() => "No series matches the search.".to_owned(),
        ..=MOST_OPTIONS => String::new(),
        _ => format!("The lists below show the first {MOST_OPTIONS} series. Search to narrow them."),
    };
    let rows = (0..roles.len()).map(|place| row(choices, place, found, shows_all)).collect_view();
    view! {
        <section class="import">
            <h3>{move || if has_countries.get() { "Or say which series is which" } else { "2. Say which series is which" }}</h3>
            {search_box(shelf)}
            <p class="help" role="status">{extent}</p>
            <ul class="roles">{rows}</ul>
            <button class="quiet" hidden=shows_all on:click=move |_| shows_all.set(true)>"Show every series that the model can use"</button>
        </section>
    }
    .into_any()
}

fn row(choices: Choices, place: usize, found: Memo<Vec<Pick>>, shows_all: RwSignal<bool>) -> AnyView {
    let (role, id) = (&choices.needs.roles[place], browser::fresh_id());
    let choice = Memo::new(move |_| choices.by_role.read()[place].clone());
    let choose = move |choice| choices.by_role.update(|all| all[place] = choice);
    let offered = Memo::new(move |_| offered(role, &choice.read(), &found.read(), &choices.in_use.read()));
    let on_change = move |event: Event| {
        let chosen =
            event_target_value(&event).parse().ok().and_then(|at: usize| offered.read().get(at).cloned());
        choose(chosen.unwrap_or(Choice::Nothing));
    };
    let option = move |(at, one): (usize, &Choice)| {
        let text = match one {
            Choice::Nothing => "None".to_owned(),
            Choice::InUse => "The series in this link".to_owned(),
            Choice::Series { pick, .. } => {
                format!("{} ({}, {})", pick.series().name(), pick.series().frequency_name(), pick.file.name)
            }
        };
        let is_chosen =
            *one == *choice.read() || (one.pick().is_some() && one.pick() == choice.read().pick());
        view! { <option value=at prop:selected=is_chosen>{text}</option> }
    };
    let is_hidden =
        move || !shows_all.get() && role.need == Need::Optional && *choice.read() == Choice::Nothing;
    view! {
        <li data-role=role.key hidden=is_hidden>
            <div>
                <label for=id.clone()>{role.label}</label>
                <span class="help">{if role.need == Need::Required { " needed" } else { " optional" }}</span>
                <p class="help">{role.help}</p>
            </div>
            <div>
                <select id=id on:change=on_change>{move || offered.read().iter().enumerate().map(option).collect_view()}</select>
                {move || detail(role, choice.get(), choose)}
            </div>
        </li>
    }
    .into_any()
}

/// What a role's list holds: the search's results, and the present choice even if the search leaves it out.
fn offered(role: &Role, chosen: &Choice, found: &[Pick], in_use: &Dataset) -> Vec<Choice> {
    let found = &found[..found.len().min(MOST_OPTIONS)];
    let picks = chosen.pick().filter(|pick| !found.contains(pick)).into_iter().chain(found);
    let series = picks.map(|pick| Choice::Series {
        pick: pick.clone(),
        aggregation: role.aggregation,
        is_guess: false,
    });
    let linked = fills(in_use, role).then_some(Choice::InUse);
    [Choice::Nothing].into_iter().chain(linked).chain(series).collect()
}

fn detail(role: &'static Role, choice: Choice, choose: impl Fn(Choice) + 'static) -> Option<AnyView> {
    let outcome = match choice.add_to(&mut Dataset::default(), role, &Dataset::default()) {
        Ok(notice) => view! { <p class="help">{notice}</p> }.into_any(),
        Err(error) => {
            view! { <p class="refusal" role="alert">{format!("This series cannot be used: {error}.")}</p> }
                .into_any()
        }
    };
    let Choice::Series { pick, aggregation, is_guess } = choice else { return None };
    let (chart, is_frequent) = (preview(pick.series()), pick.series().frequency < Frequency::Quarterly);
    let on_change = move |event: Event| {
        let chosen = Aggregation::ALL.into_iter().find(|one| one.key() == event_target_value(&event));
        choose(Choice::Series {
            pick: pick.clone(),
            aggregation: chosen.unwrap_or(aggregation),
            is_guess: false,
        });
    };
    let options = Aggregation::ALL
        .map(|one| view! { <option value=one.key() selected=one == aggregation>{one.label()}</option> });
    let view = view! {
        <p class="guess" hidden=!is_guess>"Suggested by its name: check it."</p>
        {chart}
        <label class="help" hidden=!is_frequent>"Each quarter takes the "<select on:change=on_change>{options}</select></label>
        {outcome}
    };
    Some(view.into_any())
}
