//! What can be done with a result: share it, hold it, save it, cite it, take it away.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser::{self, download};
use super::import::described;
use super::library::{MAY_BE_DELETED, download_scenarios, save_scenario};
use super::runner::Runner;
use super::session::Session;
use super::store;
use super::takeaway::{Takeaway, carries_own_data};
use super::widgets::{Copyable, Dialog, Menu, problem};
use crate::export;
use crate::report::{Report, words};
use crate::scenario::file::Named;
use crate::scenario::link;

#[component]
pub fn Toolbar(runner: Runner) -> impl IntoView {
    let session = Session::current();
    let [sharing, saving, exporting, citing] = [(); 4].map(|()| RwSignal::new(false));
    let is_held = move || session.scenario.read().held().is_some();
    let toggle_hold = move |_| {
        session.act(|scenario| {
            if scenario.held().is_some() {
                scenario.release()
            } else {
                scenario.hold()
            }
            Ok(())
        });
    };
    let has_no_result = move || runner.shown.read().is_none();
    view! {
        <div class="toolbar">
            <button class="primary" on:click=move |_| sharing.set(true)>"Share"</button>
            <Menu label="More">
                <button hidden=session.spec().groups.is_empty() on:click=toggle_hold>
                    {move || if is_held() { "Release held scenario" } else { "Hold to compare" }}
                </button>
                <button on:click=move |_| saving.set(true)>"Save"</button>
                <button disabled=has_no_result on:click=move |_| exporting.set(true)>"Export"</button>
                <button disabled=has_no_result on:click=move |_| citing.set(true)>"Cite this result"</button>
            </Menu>
        </div>
        <Dialog open=sharing title="Share this scenario"><Share /></Dialog>
        <Dialog open=saving title="Save this scenario"><Save /></Dialog>
        <Dialog open=exporting title="Export this result">{Takeaway::of(runner).map(exports)}</Dialog>
        <Dialog open=citing title="Cite this result">{Takeaway::of(runner).map(Takeaway::citation)}</Dialog>
    }
}

#[component]
fn Share() -> impl IntoView {
    let session = Session::current();
    let scenario = session.scenario.get_untracked();
    let named = Named { name: scenario.spec().name.to_owned(), link: link::write(&scenario) };
    let address = browser::address_of(&named.link);
    let data_notice = carries_own_data(&named.link).then(|| {
        let mut data = scenario.own_data().clone();
        if let Some(held) = scenario.held() {
            data.add(held.own_data());
        }
        let series = scenario.spec().data.as_ref().map(|needs| described(needs, &data)).unwrap_or_default();
        let text = format!("This scenario carries your data ({series}). Anyone you send it to can read it.");
        view! { <p class="notice warning">{text}</p> }
    });
    let offer = if address.len() <= link::LONGEST_TO_SHARE {
        view! { <Copyable label="Link" text=address rows=3 /> }.into_any()
    } else {
        let text = format!(
            "The link has {} characters, and mail and chat programs may cut one of over {}. Send a scenario file instead.",
            words::number(address.len() as f64, 0),
            words::number(link::LONGEST_TO_SHARE as f64, 0),
        );
        view! { <p class="notice">{text}</p> }.into_any()
    };
    view! {
        <p>"Whoever opens it gets the same settings and the same numbers."</p>
        {data_notice}
        {offer}
        <p class="buttons">
            <button on:click=move |_| download_scenarios(std::slice::from_ref(&named))>"Download a scenario file"</button>
        </p>
        <p class="aside">"A scenario file opens under Saved, and with the debtlab command."</p>
    }
}

#[component]
fn Save() -> impl IntoView {
    let session = Session::current();
    let name = RwSignal::new(String::new());
    let outcome = RwSignal::new(None);
    let is_lasting = RwSignal::new(true);
    let named = move || Named { name: name.get(), link: session.link() };
    let save = move |event: SubmitEvent| {
        event.prevent_default();
        let named = named();
        spawn_local(async move {
            outcome.try_set(Some(save_scenario(named).await));
            is_lasting.try_set(store::is_lasting().await);
            is_lasting.try_set(store::ask_to_last().await);
        });
    };
    let saved = |name: String| {
        view! { <p class="notice" role="status">"Kept as “"{name}"” under "<a href="#/saved">"Saved"</a>"."</p> }.into_any()
    };
    view! {
        <p>"It is kept in this browser only."</p>
        <form class="copyable" on:submit=save>
            <label for="scenario-name">"Name"</label>
            <input id="scenario-name" type="text" required maxlength="120" autofocus
                on:input=move |event| name.set(event_target_value(&event)) />
            <button class="primary">"Save"</button>
        </form>
        {move || outcome.get().map(|outcome| outcome.map_or_else(problem, saved))}
        <div class="caveat" role="status" hidden=is_lasting>
            <p>{MAY_BE_DELETED}</p>
            <button on:click=move |_| download_scenarios(&[named()])>"Download a scenario file"</button>
        </div>
    }
}

fn exports(takeaway: Takeaway) -> impl IntoView {
    let save_as =
        move |extension: &'static str, media_type: &'static str, write: fn(&Report, &str) -> String| {
            move |_| {
                let shown = takeaway.shown();
                let name = format!("{}.{extension}", shown.spec.route);
                download(&name, media_type, &write(&shown.report, &takeaway.address()));
            }
        };
    let command = move || {
        takeaway
            .link()
            .map(|link| view! { <Copyable label="Command that reproduces it" text=export::command(&link) /> })
    };
    view! {
        <p>"Every number of this view. Each chart also has its own downloads."</p>
        {takeaway.consent("The command that reproduces the result needs them.")}
        <p class="buttons">
            <button on:click=save_as("csv", "text/csv", export::report_csv)>"CSV"</button>
            <button on:click=save_as("json", "application/json", export::report_json)>"JSON"</button>
            <button on:click=|_| drop(window().print())>"Print"</button>
        </p>
        {command}
        {takeaway.citation()}
    }
}
