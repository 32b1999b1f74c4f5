//! Controls, made from the parameters' declarations.

mod binding;
mod field;
mod inputs;
mod presets;
mod slider;

use leptos::prelude::*;

pub use field::field;

use super::import::DataPanel;
use super::runner::Runner;
use super::session::Session;
use super::widgets::Fold;
use crate::scenario::{Declared, Group, Place, Spec, View};
use binding::untouched;
use presets::Presets;

type Params = Vec<&'static dyn Declared>;

/// The presets stand directly under this slider, of which they are examples. Without it they come last.
const BEFORE_PRESETS: &str = "rate_change";

/// `children` follow the main controls.
#[component]
pub fn Controls(runner: Runner, children: Children) -> impl IntoView {
    let session = Session::current();
    let spec = session.spec();
    let view = Memo::new(move |_| session.scenario.read().view());
    let reset = move |_| {
        session.act(|scenario| {
            scenario.reset_all();
            Ok(())
        });
    };
    let main = move || {
        let params = arrange(spec, view.get()).0;
        let place =
            params.iter().position(|param| param.key() == BEFORE_PRESETS).map_or(params.len(), |at| at + 1);
        let fields = |params: &[&'static dyn Declared]| params.iter().copied().map(field).collect_view();
        view! { {fields(&params[..place])}<Presets runner />{fields(&params[place..])} }
    };
    let advanced = move || arrange(spec, view.get()).1.into_iter().map(advanced_group).collect_view();
    let has_advanced = Memo::new(move |_| !arrange(spec, view.get()).1.is_empty());
    view! {
        <section class="controls" aria-label="Settings">
            {main}
            {children()}
            {spec.data.as_ref().map(|needs| view! { <DataPanel needs /> })}
            <Show when=move || has_advanced.get()>
                <Fold title="Advanced" class="advanced">{advanced}</Fold>
            </Show>
            <button class="quiet" on:click=reset>"Reset everything"</button>
        </section>
    }
}

/// A view's main controls, and its advanced ones by heading. None comes twice.
fn arrange(spec: &Spec, view: &View) -> (Params, Vec<(&'static str, Params)>) {
    let mut seen = vec![];
    let mut unseen = |group: &Group| -> Params {
        let fresh: Params =
            group.params.iter().copied().filter(|param| !seen.contains(&param.key())).collect();
        seen.extend(fresh.iter().map(|param| param.key()));
        fresh
    };
    let groups = || spec.groups.iter().filter(|group| group.shows_in(view));
    let main = groups().filter(|group| group.place == Place::Main).flat_map(&mut unseen).collect();
    let mut advanced: Vec<(&str, Params)> = vec![];
    for group in groups() {
        let Place::Advanced(title) = group.place else { continue };
        match advanced.iter_mut().find(|(known, _)| *known == title) {
            Some((_, params)) => params.extend(unseen(group)),
            None => advanced.push((title, unseen(group))),
        }
    }
    advanced.retain(|(_, params)| !params.is_empty());
    (main, advanced)
}

fn advanced_group((heading, params): (&'static str, Params)) -> impl IntoView {
    let session = Session::current();
    let params = StoredValue::new(params);
    let title = Signal::derive(move || {
        let scenario = session.scenario.read();
        match params
            .read_value()
            .iter()
            .filter(|param| scenario.shown_text(**param) != untouched(**param))
            .count()
        {
            0 => heading.to_owned(),
            count => format!("{heading} ({count} set)"),
        }
    });
    view! { <Fold title>{params.get_value().into_iter().map(field).collect_view()}</Fold> }
}
