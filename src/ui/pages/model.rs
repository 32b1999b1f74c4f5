//! A model's page: the question, the answer, the controls and the charts.

use std::time::Duration;

use leptos::context::Provider;
use leptos::prelude::*;

use crate::report::Level;
use crate::scenario::{Spec, View, link};
use crate::ui::browser;
use crate::ui::controls::Controls;
use crate::ui::glossary::{Definitions, Terms, explained};
use crate::ui::result::{Figures, FoldedWarnings, Headline, Notices, RangePicker, Sections, StagedChart};
use crate::ui::runner::{Runner, Status};
use crate::ui::screen::Screen;
use crate::ui::session::Session;
use crate::ui::share::Toolbar;
use crate::ui::status::RunStatus;
use crate::ui::trail::Trail;
use crate::ui::widgets::problem;

/// A result that the link has left behind is dimmed after this long.
const DIM_AFTER: Duration = Duration::from_millis(300);

#[component]
pub fn ModelPage(spec: &'static Spec, fragment: Signal<String>) -> impl IntoView {
    let session = Session::follow(spec, fragment);
    // Context that a page provided for itself would outlive it, and reach the next page.
    view! { <Provider value=session><Provider value=Terms::of(spec)><Layout /></Provider></Provider> }
}

#[component]
fn Layout() -> impl IntoView {
    let session = Session::current();
    let spec = session.spec();
    let runner = Runner::follow(session.scenario.into());
    let (trail, is_narrow) = (Trail::current(), Screen::current().is_narrow);
    Effect::new(move || trail.remember(spec.route, session.link()));

    Effect::new(move || {
        let shown = runner.answer();
        untrack(|| shown.map(|shown| session.anchor(&shown.report.anchors)));
    });
    Effect::new(move || {
        let shown = runner.shown.read();
        browser::set_title(
            shown.as_ref().map_or(spec.question, |shown| shown.report.headline.trim_end_matches('.')),
        );
    });

    let tab = move |view: &'static View| {
        let address = move || {
            let mut scenario = session.scenario.get();
            scenario.set("view", view.key).ok().map(|()| link::write(&scenario))
        };
        let is_open = move || (session.scenario.read().view() == view).then_some("page");
        view! { <a href=address aria-current=is_open>{view.label}</a> }
    };
    let is_busy = move || (*runner.status.read() == Status::Running).to_string();
    let is_stale = staleness(runner);
    let is_waiting = move || runner.shown.read().is_none() && *runner.status.read() == Status::Running;
    let has_controls = !spec.groups.is_empty();

    let in_full = move || {
        view! { <Figures runner /><Notices runner level=Level::Warning /><Notices runner level=Level::Note /> }.into_any()
    };

    view! {
        <main class="model" class:wide=!has_controls class:waiting=is_waiting aria-busy=is_busy>
            <div class="heading">
                <h1>{spec.question}</h1>
                <p class="lede">{explained(spec.summary)}</p>
            </div>
            <div class="bar">
                <nav class="tabs" aria-label="Views">{spec.views.iter().map(tab).collect_view()}</nav>
                <Toolbar runner />
            </div>
            <div class="lead">
                {move || session.problems.get().into_iter().map(problem).collect_view()}
                <RunStatus runner />
                <div class="result" class:stale=is_stale>
                    <Headline runner />
                    {move || if is_narrow.get() { view! { <FoldedWarnings runner /> }.into_any() } else { in_full() }}
                </div>
            </div>
            // On a narrow screen the chart stays at the top while the controls pass beneath it.
            <div class="stage" class:stale=is_stale>
                <StagedChart runner />
                {has_controls.then(|| view! { <Controls runner><RangePicker runner /></Controls> })}
            </div>
            <div class="body">
                <div class="result" class:stale=is_stale>
                    <Show when=move || is_narrow.get()><Figures runner /><Notices runner level=Level::Note /></Show>
                    <Sections runner />
                </div>
                <Method spec />
                <p class="printed">{move || link::without_own_data(&browser::address_of(&runner.link()))}</p>
            </div>
            <Remark />
            <Definitions terms=Terms::of(spec) />
        </main>
    }
}

/// Floats over the page, since the change may have been made from anywhere on it.
#[component]
fn Remark() -> impl IntoView {
    let remark = Session::current().remark;
    let dismiss = move |_| {
        browser::focus_result();
        remark.set(String::new());
    };
    let notice = move || {
        let text = Some(remark.get()).filter(|text| !text.is_empty())?;
        Some(
            view! { <div class="notice warning with-action"><p>{text}</p><button on:click=dismiss>"Dismiss"</button></div> },
        )
    };
    view! { <div class="remark" role="status">{notice}</div> }
}

/// By a timer and not a CSS transition, which would have the browser paint the whole result over and over
/// while a quick run needs the processor.
fn staleness(runner: Runner) -> ReadSignal<bool> {
    let (is_stale, set_stale) = signal(false);
    let is_current = Memo::new(move |_| runner.is_current());
    Effect::new(move |pending: Option<Option<TimeoutHandle>>| {
        pending.flatten().inspect(|handle| handle.clear());
        // Results that keep coming, as during a drag, are not stale.
        runner.shown.track();
        if is_current.get() {
            set_stale.set(false);
            return None;
        }
        set_timeout_with_handle(move || _ = set_stale.try_set(true), DIM_AFTER).ok()
    });
    is_stale
}

#[component]
fn Method(spec: &'static Spec) -> impl IntoView {
    let about = &spec.about;
    view! {
        <section class="method">
            <div>
                <h2>"How it works"</h2>
                <p class="summary">{explained(spec.summary)}</p>
                {about.how_it_works.iter().map(|text| view! { <p>{explained(text)}</p> }).collect_view()}
            </div>
            <div>
                <h2>"What it leaves out"</h2>
                <ul>{about.leaves_out.iter().map(|text| view! { <li>{explained(text)}</li> }).collect_view()}</ul>
            </div>
            <p class="source">{about.citation}</p>
        </section>
    }
}
