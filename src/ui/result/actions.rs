//! A row of buttons that change the scenario.

use leptos::ev::MouseEvent;
use leptos::prelude::*;

use crate::report::Action;
use crate::ui::browser;
use crate::ui::session::Session;

/// A button often answers itself away, so the focus moves to the result that it changes.
pub fn action_buttons(actions: Signal<Vec<Action>>) -> impl IntoView {
    let session = Session::current();
    let button = move |action: Action| {
        let label = action.label.clone();
        let on_click = move |_: MouseEvent| {
            browser::focus_result();
            session.act(|scenario| action.apply(scenario));
        };
        view! { <button on:click=on_click>{label}</button> }
    };
    view! { <p class="buttons">{move || actions.get().into_iter().map(button).collect_view()}</p> }
}
