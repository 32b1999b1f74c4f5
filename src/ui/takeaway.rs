//! A result on its way out of the page. Whatever leaves says what it is about, and its link carries the
//! user's own series only if the user has asked for that.

use std::sync::Arc;

use leptos::prelude::*;

use super::browser;
use super::runner::{Runner, Shown};
use super::widgets::Copyable;
use crate::export;
use crate::scenario::link;

/// The result that was shown when a dialog opened.
#[derive(Clone, Copy)]
pub struct Takeaway {
    shown: StoredValue<Arc<Shown>>,
    link: StoredValue<String>,
    shares_data: RwSignal<bool>,
}

impl Takeaway {
    pub fn of(runner: Runner) -> Option<Self> {
        Some(Self {
            shown: StoredValue::new(runner.shown.get_untracked()?),
            link: StoredValue::new(untrack(|| runner.link())),
            shares_data: RwSignal::new(false),
        })
    }

    pub fn shown(self) -> Arc<Shown> {
        self.shown.get_value()
    }

    /// The link that runs it again. `None` while that would give away the user's series.
    pub fn link(self) -> Option<String> {
        Some(self.link.get_value()).filter(|link| self.shares_data.get() || !carries_own_data(link))
    }

    /// The address to write into a file.
    pub fn address(self) -> String {
        browser::address_of(&self.link().unwrap_or_else(|| link::without_own_data(&self.link.read_value())))
    }

    /// Tells a user who has brought data what will leave. `needs_data` names what cannot do without it.
    pub fn consent(self, needs_data: &'static str) -> impl IntoView {
        carries_own_data(&self.link.read_value()).then(|| {
            view! {
                <div class="notice warning consent">
                    <p>
                        "This result uses your own data, and a file holds any of it that the charts show. "
                        "The link in a file leaves your series out. "{needs_data}
                    </p>
                    <label>
                        <input type="checkbox" on:change=move |event| self.shares_data.set(event_target_checked(&event)) />
                        "Put all my series in the link, for anyone who gets it to read"
                    </label>
                </div>
            }
        })
    }

    pub fn citation(self) -> impl IntoView {
        let now = js_sys::Date::new_0();
        let day = format!("{}-{:02}-{:02}", now.get_full_year(), now.get_month() + 1, now.get_date());
        let (shown, address) = (self.shown(), browser::address_of(&self.link.read_value()));
        view! { <Copyable label="Citation" text=export::citation(shown.spec, &shown.report, &address, &day) rows=6 /> }
    }
}

/// Whether a link holds series of the user's, in its scenario or in the held one.
pub fn carries_own_data(link: &str) -> bool {
    link::without_own_data(link) != link
}
