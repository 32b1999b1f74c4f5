//! The experiments that a result suggests.

use leptos::prelude::*;

use crate::report::Action;
use crate::run::Failure;
use crate::scenario::Scenario;
use crate::ui::runner::Runner;
use crate::ui::session::Session;

#[component]
pub fn Presets(runner: Runner) -> impl IntoView {
    let session = Session::current();
    let presets = Memo::new(move |_| {
        runner.shown.read().as_ref().map(|shown| shown.report.presets.clone()).unwrap_or_default()
    });
    let anchors = Memo::new(move |_| {
        runner.shown.read().as_ref().map(|shown| shown.report.anchors.clone()).unwrap_or_default()
    });
    let button = move |preset: Action| {
        let label = preset.label.clone();
        let preset = StoredValue::new(preset);
        let is_chosen = move || {
            let anchors = anchors.read();
            let (mut now, mut chosen) = (session.scenario.get(), session.scenario.get());
            let settled = choose(&preset.read_value(), &mut chosen)
                .and(chosen.anchor(&anchors))
                .and(now.anchor(&anchors));
            (settled.is_ok() && now == chosen).to_string()
        };
        let on_click = move |_| session.act(|scenario| choose(&preset.read_value(), scenario));
        view! { <button aria-pressed=is_chosen on:click=on_click>{label}</button> }
    };
    view! {
        <div class="presets" role="group" aria-labelledby="presets" hidden=move || presets.read().is_empty()>
            <p id="presets">"Try"</p>
            <For each=move || presets.get() key=|preset| (preset.label.clone(), preset.settings.clone()) children=button />
        </div>
    }
}

fn choose(preset: &Action, scenario: &mut Scenario) -> Result<(), Failure> {
    scenario.reset_all();
    preset.apply(scenario)
}
