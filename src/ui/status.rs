//! How the run is going, and what can be done about it.

use leptos::html::Button;
use leptos::prelude::*;

use super::runner::{Progress, Runner, Status};
use super::widgets::problem;
use super::{browser, jobs};

/// What the bar says and offers.
#[derive(Clone, PartialEq)]
struct Bar {
    class: &'static str,
    cause: String,
    text: String,
    button: Option<&'static str>,
}

/// One bar with one button for every state, so that the focus stays put from Start to Stop and Resume.
#[component]
pub fn RunStatus(runner: Runner) -> impl IntoView {
    // A run that this button began shows at once, however quick it may be.
    let is_pressed = RwSignal::new(false);
    let is_running = Memo::new(move |_| *runner.status.read() == Status::Running);
    Effect::watch(
        move || is_running.get(),
        move |running, _, _| is_pressed.update(|is| *is &= running),
        false,
    );
    let bar = Memo::new(move |_| Bar::of(runner, is_pressed.get()));
    let press = move |_| {
        is_pressed.set(true);
        match runner.status.get() {
            Status::Running => runner.cancel(),
            status => runner.start(matches!(status, Status::AwaitsStart(_))),
        }
    };

    let label = Memo::new(move |_| bar.read().as_ref().and_then(|bar| bar.button));
    let button = NodeRef::<Button>::new();
    let pass_focus_on = move |label: &Option<&str>, _: Option<&Option<&str>>, _| {
        if label.is_none() && button.get_untracked().is_some_and(|button| browser::has_focus(&button)) {
            browser::focus_result();
        }
    };
    Effect::watch(move || label.get(), pass_focus_on, false);

    let class = move || bar.read().as_ref().map_or("", |bar| bar.class);
    let message = move || {
        let Bar { cause, text, .. } = bar.get()?;
        let role = if cause.is_empty() { "status" } else { "alert" };
        Some(view! { <p role=role><strong>{cause}</strong>" "{text}</p> })
    };
    let progress = move || {
        (is_running.get() && label.read().is_some()).then(|| {
            view! {
                <div class="meter">
                    <progress aria-label="Progress" max="1" prop:value=move || runner.progress.read().fraction></progress>
                    <small>{move || time_left(&runner.progress.read())}</small>
                </div>
            }
        })
    };
    view! {
        <div class=class hidden=move || bar.read().is_none()>
            {message}
            {progress}
            <button node_ref=button hidden=move || label.read().is_none() on:click=press
                class:primary=move || matches!(*runner.status.read(), Status::AwaitsStart(_))>{move || label.get()}</button>
        </div>
        {move || jobs::unkept().map(problem)}
    }
}

impl Bar {
    fn of(runner: Runner, is_pressed: bool) -> Option<Self> {
        let notice = |text: String, button| Self {
            class: "notice with-action",
            cause: String::new(),
            text,
            button: Some(button),
        };
        let kept = || {
            let is_old = runner.shown.read().is_some() && !runner.is_current();
            if is_old { " The last good result is shown." } else { "" }
        };
        match runner.status.get() {
            Status::Done => None,
            // It floats over the page, so that it is in sight wherever the change was made.
            Status::Running => runner.progress.with(|Progress { stage, slow, long, .. }| {
                let text = format!("{}…", if stage.is_empty() { "Working" } else { stage });
                (*slow || is_pressed)
                    .then(|| Self { class: "working", ..notice(text, if *long { "Stop" } else { "Cancel" }) })
            }),
            Status::Cancelled => Some(notice(format!("Cancelled.{}", kept()), "Run again")),
            Status::Failed { failure, may_retry } => Some(Self {
                class: "notice problem with-action",
                cause: failure.cause,
                text: failure.remedy + kept(),
                button: may_retry.then_some("Try again"),
            }),
            Status::AwaitsStart(done) if done > 0.0 => {
                let percent = (100.0 * done).floor();
                let text =
                    format!("This run is {percent:.0}% done, and what is done is kept in this browser.");
                Some(notice(text, "Resume"))
            }
            Status::AwaitsStart(_) => {
                let text =
                    "Running this yourself takes a few minutes. You can stop at any time and resume later.";
                Some(notice(text.to_owned(), "Start"))
            }
        }
    }
}

/// Tells of a job of minutes that stopped because the user left its tab.
#[component]
pub fn PausedJob() -> impl IntoView {
    move || {
        jobs::paused().map(|link| {
            view! {
                <aside class="banner paused" aria-label="Paused estimation">
                    <p role="status">
                        "The estimation is paused while its tab is not open, and what is done is kept. "
                        <a href=link>"Go back to resume it"</a>"."
                    </p>
                    <button on:click=|_| { jobs::set_paused(None); browser::focus_result() }>"Dismiss"</button>
                </aside>
            }
        })
    }
}

fn time_left(progress: &Progress) -> String {
    match progress.seconds_left {
        None => String::new(),
        Some(seconds @ 90.0..) => format!("about {:.0} min left", seconds / 60.0),
        Some(seconds) => format!("about {:.0} s left", 5.0 * (seconds / 5.0).ceil().max(1.0)),
    }
}
