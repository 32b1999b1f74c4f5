//! One parameter: its label, control, reset, help and any refusal.

use leptos::html::Div;
use leptos::prelude::*;

use super::binding::{AUTOMATIC, Field, untouched};
use super::{inputs, slider};
use crate::scenario::{Control, Declared};
use crate::ui::browser;
use crate::ui::glossary::explained;

pub fn field(param: &'static dyn Declared) -> AnyView {
    let field = Field::new(param);
    let area = NodeRef::<Div>::new();
    let is_explained = RwSignal::new(false);
    let control = param.control();
    let default =
        if param.is_automatic() { AUTOMATIC.to_owned() } else { control.describe(&param.default_text()) };
    let is_default = Memo::new(move |_| *field.text.read() == untouched(param));
    // The button is about to vanish. A track comes before a box, which would call up a phone's keyboard.
    let reset = move |_| {
        let within = |selector: &str| area.get()?.query_selector(selector).ok()?;
        browser::focus(within("[type=range]").or_else(|| within("input, select")));
        field.set(&untouched(param));
    };
    let input = match control {
        Control::Slider(range) => slider::slider(field, range),
        Control::OneOf(alternatives) if field.chooses_data() => inputs::data_menu(field, alternatives),
        Control::OneOf(alternatives) => inputs::one_of(field, alternatives),
        Control::AnyOf(alternatives) => inputs::any_of(field, alternatives),
        Control::Switch => inputs::switch(field),
        Control::Interval => inputs::interval(field),
        Control::Text { placeholder } => inputs::text(field, placeholder),
    };
    let refusal = move || {
        field.refusal.get().map(|refusal| view! { <p class="refusal" role="alert">{refusal.to_string()}</p> })
    };
    view! {
        <div class="field" class:explained=is_explained data-key=param.key() node_ref=area>
            <label id=field.label_id() for=field.id()>{param.label()}</label>
            <button class="reset" class:idle=is_default title=format!("Reset to {default}")
                aria-label=format!("Reset {}", param.label()) on:click=reset></button>
            <button class="explain" aria-label=format!("Explain {}", param.label()) aria-controls=field.help_id()
                aria-expanded=move || is_explained.get().to_string() on:click=move |_| is_explained.set(!is_explained.get())></button>
            {input}
            {refusal}
            <p class="help" id=field.help_id()>{explained(param.help())}</p>
        </div>
    }
    .into_any()
}
