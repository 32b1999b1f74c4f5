//! Where the visitor has been: each model's last scenario, and how far down each page was read.

use std::collections::BTreeMap;
use std::time::Duration;

use leptos::ev::{self, HashChangeEvent};
use leptos::prelude::*;

use super::browser;
use crate::scenario::link;

/// How often a page that is still being computed is scrolled to where it was left.
const RETRY: Duration = Duration::from_millis(50);

/// Provided as context. It lasts until the page is closed or reloaded.
#[derive(Clone, Copy)]
pub struct Trail {
    /// By route.
    links: RwSignal<BTreeMap<&'static str, String>>,
    /// By address, in CSS pixels.
    depths: StoredValue<BTreeMap<String, f64>>,
    /// The depth that the page is on its way back to.
    returning: StoredValue<Option<f64>>,
}

impl Trail {
    pub fn begin() -> Self {
        let trail = Self {
            links: RwSignal::default(),
            depths: StoredValue::default(),
            returning: StoredValue::default(),
        };
        browser::take_over_scrolling();
        browser::mark_visited();
        let give_way = move || trail.returning.set_value(None);
        window_event_listener(ev::wheel, move |_| give_way());
        window_event_listener(ev::pointerdown, move |_| give_way());
        window_event_listener(ev::keydown, move |_| give_way());
        trail
    }

    pub fn current() -> Self {
        expect_context()
    }

    pub fn remember(self, route: &'static str, link: String) {
        self.links.write().insert(route, link);
    }

    /// Where the menu leads.
    pub fn link_to(self, route: &str) -> String {
        self.links.read().get(route).cloned().unwrap_or_else(|| format!("#/{route}"))
    }

    /// Must be called before the page changes. Back and Forward return to where a page or tab was left, a
    /// new page starts at its top, and a change of settings moves nothing.
    pub fn follow(self, event: &HashChangeEvent) {
        let [old, new] = [event.old_url(), event.new_url()];
        let is_same_page = link::split(&old).0 == link::split(&new).0;
        if is_same_tab(&old, &new) {
            return;
        }
        let left_at = self.depths.read_value().get(&new).copied().filter(|_| browser::is_visited());
        self.depths.write_value().insert(old, window().scroll_y().unwrap_or_default());
        browser::mark_visited();
        self.returning.set_value(left_at);
        if left_at.is_some() {
            set_timeout(move || self.scroll_back(), RETRY);
        } else if !is_same_page {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    }

    /// A page grows as its result comes in, so this goes on until it has.
    fn scroll_back(self) {
        let Some(depth) = self.returning.get_value() else { return };
        window().scroll_to_with_x_and_y(0.0, depth);
        if browser::find("main[aria-busy='false']").is_none() {
            set_timeout(move || self.scroll_back(), RETRY);
        }
    }
}

/// Whether two links differ at most in their settings.
pub fn is_same_tab(one: &str, other: &str) -> bool {
    let [one, other] = [one, other]
        .map(link::split)
        .map(|(route, query)| (route, query.split('&').find(|pair| pair.starts_with("view="))));
    one == other
}
