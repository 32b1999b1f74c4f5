//! What kind of screen the page is on.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

/// Provided as context.
#[derive(Clone, Copy)]
pub struct Screen {
    pub is_dark: ReadSignal<bool>,
    /// Too narrow for the controls to stand beside the charts. The width is that of style/phone.css.
    pub is_narrow: ReadSignal<bool>,
}

impl Screen {
    pub fn watch() -> Self {
        Self {
            is_dark: media_query("(prefers-color-scheme: dark)"),
            is_narrow: media_query("(max-width: 57.99rem)"),
        }
    }

    pub fn current() -> Self {
        expect_context()
    }
}

/// Follows a media query for as long as the page lives, except onto paper: printing does not wait for the
/// page to be built again.
fn media_query(query: &str) -> ReadSignal<bool> {
    let list = |query| window().match_media(query).ok().flatten();
    let watched = list(query);
    let (matches, set_matches) = signal(watched.as_ref().is_some_and(|list| list.matches()));
    if let (Some(watched), Some(printing)) = (watched, list("print")) {
        let changed = watched.clone();
        let on_change = Closure::<dyn Fn()>::new(move || {
            if !printing.matches() && changed.matches() != matches.get_untracked() {
                set_matches.set(changed.matches());
            }
        });
        watched.set_onchange(Some(on_change.into_js_value().unchecked_ref()));
    }
    matches
}
