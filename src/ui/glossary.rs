//! Terms that are explained where they appear.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::browser;
use crate::scenario::Spec;

/// Provided as context by the page, which also renders [`Definitions`].
#[derive(Clone, Copy)]
pub struct Terms(pub &'static [(&'static str, &'static str)]);

impl Terms {
    pub fn of(spec: &Spec) -> Self {
        Self(spec.about.terms)
    }

    /// The first whole-word use of each term, as its range in the text and its index here.
    fn find(self, text: &str) -> Vec<(usize, usize, usize)> {
        let lower = text.to_ascii_lowercase();
        let is_edge = |neighbour: Option<char>| !neighbour.is_some_and(|c| c.is_alphanumeric() || c == '-');
        let first_use = |(index, (term, _)): (usize, &(&str, &str))| {
            let mut uses = lower.match_indices(term).map(|(start, _)| (start, start + term.len(), index));
            uses.find(|&(start, end, _)| {
                is_edge(lower[..start].chars().next_back()) && is_edge(lower[end..].chars().next())
            })
        };
        let mut found: Vec<_> = self.0.iter().enumerate().filter_map(first_use).collect();
        found.sort_by_key(|&(start, end, _)| (start, usize::MAX - end));
        found.dedup_by(|later, earlier| later.0 < earlier.1);
        found
    }
}

/// The text, with each term in it a button that shows its meaning.
pub fn explained(text: &str) -> AnyView {
    let mut pieces = vec![];
    let mut done = 0;
    for (start, end, index) in use_context::<Terms>().map(|terms| terms.find(text)).unwrap_or_default() {
        // A line may break after a button, so punctuation is tied to it.
        let tied = text.len() - text[end..].trim_start_matches(['.', ',', ':', ';', ')', '?']).len();
        let [before, term, stop] = [done..start, start..end, end..tied].map(|range| text[range].to_owned());
        let term = view! { <button class="term" popovertarget=format!("term-{index}")>{term}</button> };
        pieces.push(view! { {before}<span class="unbroken">{term}{stop}</span> });
        done = tied;
    }
    (pieces, text[done..].to_owned()).into_any()
}

#[component]
pub fn Definitions(terms: Terms) -> impl IntoView {
    // Safari on iOS 17 does not close a popover on a tap outside it.
    let listener = window_event_listener(ev::pointerdown, |event| {
        let is_outside =
            event_target::<Element>(&event).closest(".definition, .term").is_ok_and(|near| near.is_none());
        if let Some(open) = browser::find(".definition:popover-open").filter(|_| is_outside) {
            open.unchecked_into::<HtmlElement>().hide_popover().ok();
        }
    });
    on_cleanup(move || listener.remove());
    let definition = |(index, &(term, meaning)): (usize, &(&'static str, &'static str))| {
        view! { <p class="definition" popover="auto" id=format!("term-{index}")><dfn>{term}</dfn>{meaning}</p> }
    };
    terms.0.iter().enumerate().map(definition).collect_view()
}
