//! Every control but the slider.

use leptos::html::Input;
use leptos::prelude::*;

use super::binding::{AUTOMATIC, Field};
use crate::scenario::{Alternative, Kind, Source};

/// Alternatives with no more letters than this between them sit side by side; others go in a menu.
const ROOM_IN_A_ROW: usize = 30;

/// The countries. The user's own data is among them once there is some.
pub fn data_menu(field: Field, alternatives: Vec<Alternative>) -> AnyView {
    let own = field.session.spec().data.as_ref().map(|needs| needs.source.kind.write(&Source::Own));
    let lacks_own = Memo::new(move |_| field.session.scenario.read().own_data().is_empty());
    menu(field, alternatives, move |key| own.as_deref() == Some(key) && lacks_own.get())
}

fn menu(
    field: Field,
    alternatives: Vec<Alternative>,
    is_barred: impl Fn(&str) -> bool + Clone + Send + 'static,
) -> AnyView {
    let option = |Alternative { key, label }| {
        let is_barred = is_barred.clone();
        view! { <option value=key disabled=move || is_barred(key)>{label}</option> }
    };
    view! {
        <select id=field.id() aria-describedby=field.help_id() prop:value=move || field.text.get()
            on:change=move |event| field.set(&event_target_value(&event))>
            {alternatives.into_iter().map(option).collect_view()}
        </select>
    }
    .into_any()
}

pub fn one_of(field: Field, mut alternatives: Vec<Alternative>) -> AnyView {
    if field.param.is_automatic() {
        alternatives.insert(0, Alternative { key: "", label: "Automatic" });
    }
    let is_chosen = move |key: &'static str| move || *field.text.read() == key;
    if alternatives.len() > 3 || alternatives.iter().map(|a| a.label.len()).sum::<usize>() > ROOM_IN_A_ROW {
        return menu(field, alternatives, |_| false);
    }
    let radio = |Alternative { key, label }| {
        view! {
            <label>
                <input type="radio" name=field.id() value=key prop:checked=is_chosen(key) on:change=move |_| field.set(key) />
                {label}
            </label>
        }
    };
    view! {
        <div class="segments" id=field.id() role="radiogroup" aria-labelledby=field.label_id()>
            {alternatives.into_iter().map(radio).collect_view()}
        </div>
    }
    .into_any()
}

pub fn any_of(field: Field, alternatives: Vec<Alternative>) -> AnyView {
    let tick = |Alternative { key, label }| {
        let on_change = move |event| {
            let text = field.text.get();
            let others = text.split(',').filter(|other| !other.is_empty() && *other != key);
            field.set(
                &others.chain(event_target_checked(&event).then_some(key)).collect::<Vec<_>>().join(","),
            );
        };
        let is_ticked = move || field.text.read().split(',').any(|chosen| chosen == key);
        view! { <label><input type="checkbox" value=key prop:checked=is_ticked on:change=on_change />{label}</label> }
    };
    view! {
        <div class="ticks" id=field.id() role="group" aria-labelledby=field.label_id()>
            {alternatives.into_iter().map(tick).collect_view()}
        </div>
    }
    .into_any()
}

pub fn switch(field: Field) -> AnyView {
    let on_change = move |event| field.set(if event_target_checked(&event) { "on" } else { "off" });
    view! {
        <input id=field.id() class="switch" type="checkbox" aria-describedby=field.help_id()
            prop:checked=move || *field.text.read() == "on" on:change=on_change />
    }
    .into_any()
}

pub fn interval(field: Field) -> AnyView {
    let boxes = [NodeRef::<Input>::new(), NodeRef::new()];
    let on_change = move |_| {
        match boxes.map(|end| end.get().map(|end| end.value()).unwrap_or_default()) {
            // The first end to be typed waits for the second, and emptying either empties both.
            ends if field.param.is_automatic() && ends.iter().any(String::is_empty) => {
                if !field.text.get().is_empty() {
                    field.set("");
                }
            }
            ends => field.set(&ends.join("..")),
        }
    };
    let placeholder = field.param.is_automatic().then_some(AUTOMATIC);
    let end = move |index: usize, name: &str| {
        let value = move || field.text.read().split("..").nth(index).unwrap_or_default().to_owned();
        view! {
            <input type="number" step="any" placeholder=placeholder node_ref=boxes[index] aria-label=format!("{}, {name}", field.param.label())
                aria-invalid=move || field.is_invalid() prop:value=value on:change=on_change />
        }
    };
    view! { <div class="interval" id=field.id()>{end(0, "from")}"to"{end(1, "to")}</div> }.into_any()
}

pub fn text(field: Field, placeholder: &'static str) -> AnyView {
    view! {
        <input id=field.id() type="text" spellcheck="false" placeholder=placeholder aria-describedby=field.help_id()
            aria-invalid=move || field.is_invalid() prop:value=move || field.text.get()
            on:change=move |event| field.set(&event_target_value(&event)) />
    }
    .into_any()
}
