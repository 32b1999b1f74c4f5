//! A number: a box, its unit and a track.

use leptos::ev::Event;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::binding::{AUTOMATIC, Field};
use crate::run::Failure;
use crate::scenario::Slider;

pub fn slider(field: Field, Slider { limits, track, step, rest, unit, unset }: Slider) -> AnyView {
    let unset = unset.or(field.param.is_automatic().then_some(AUTOMATIC));
    let value = move || field.text.read().parse::<f64>().ok();
    let shown = move || value().map(|value| unit.shown(value).to_string()).unwrap_or_default();
    let linked = move |event: &Event| {
        event_target_value(event).parse().ok().map(|shown| unit.linked(shown).to_string())
    };

    let on_type = move |event: Event| {
        let is_garbled = event_target::<HtmlInputElement>(&event).validity().bad_input();
        let text = linked(&event).unwrap_or_default();
        if !is_garbled && field.preview(&text) {
            return field.session.commit(field.param.key());
        }
        // The link's own message speaks of fractions, where people read percentages.
        let whole = if field.param.allowed().starts_with("a whole") { "whole " } else { "" };
        field.refusal.set(Some(Failure::new(
            "That is out of range.",
            format!("Use a {whole}number from {} to {}.", unit.shown(limits.0), unit.describe(limits.1)),
        )));
    };
    let on_drag = move |event: Event| _ = linked(&event).map(|text| field.preview(&text));
    let filled = move || {
        let share = (value().unwrap_or(rest) - track.0) / (track.1 - track.0);
        format!("{:.1}%", 100.0 * share.clamp(0.0, 1.0))
    };

    view! {
        <span class="amount">
            <input id=field.id() type="number" step="any" placeholder=unset aria-describedby=field.help_id()
                aria-invalid=move || field.is_invalid() prop:value=shown on:change=on_type />
            <span>{unit.suffix()}</span>
        </span>
        <input type="range" min=unit.shown(track.0) max=unit.shown(track.1) step=unit.shown(step)
            aria-labelledby=field.label_id() aria-valuetext=move || value().map(|value| unit.describe(value)).or(unset.map(str::to_owned))
            style=("--filled", filled) prop:value=move || unit.shown(value().unwrap_or(rest))
            on:input=on_drag on:change=move |_| field.session.commit(field.param.key()) />
    }
    .into_any()
}
