//! The home page: each model's question, with its answer computed on the spot.

use leptos::prelude::*;

use crate::report::{Chart, XAxis};
use crate::run::Failure;
use crate::scenario::{Scenario, Spec};
use crate::ui::browser;
use crate::ui::result::Canvas;
use crate::ui::runner::{Runner, Status};
use crate::ui::widgets;
use crate::{models, studies};

#[component]
pub fn Home(problem: Option<Failure>) -> impl IntoView {
    browser::set_title("Models of mortgages and debt");
    let runners: Vec<Runner> =
        models::SPECS.iter().map(|spec| Runner::follow(Signal::stored(Scenario::new(spec)))).collect();
    let cards = models::SPECS.iter().zip(&runners).map(|(spec, runner)| card(spec, *runner)).collect_view();
    let is_busy = move || runners.iter().any(|runner| *runner.status.read() == Status::Running).to_string();
    let study = |spec: &&'static Spec| {
        view! { <article><h2><a href=format!("#/{}", spec.route)>{spec.question}</a></h2><p>{spec.summary}</p></article> }
    };
    view! {
        <main class="home" aria-busy=is_busy>
            {problem.map(widgets::problem)}
            <div class="heading">
                <h1>"What do mortgage rules do to households?"</h1>
                <p class="lede">
                    "Put your question to published economic models. They run in your browser: move a slider, "
                    "see the answer change, and send it on as a link."
                </p>
            </div>
            <div class="cards">{cards}</div>
            <div class="studies">{studies::SPECS.iter().map(study).collect_view()}</div>
        </main>
    }
}

fn card(spec: &'static Spec, runner: Runner) -> impl IntoView {
    let first_chart = Memo::new(move |_| {
        runner.shown.read().as_ref().and_then(|shown| shown.report.charts().next().cloned())
    });
    let chart = Memo::new(move |_| {
        Box::new(first_chart.get().unwrap_or_else(|| Chart::new("", "", "", XAxis::steps("", []))))
    });
    let answer = move || match (runner.status.get(), runner.shown.get()) {
        (Status::Failed { failure, .. }, _) => failure.to_string(),
        (_, Some(shown)) => shown.report.headline.clone(),
        _ => "Running the model…".to_owned(),
    };
    view! {
        <article class="card">
            <p class="kicker">{spec.name}" · "{spec.about.paper}</p>
            <h2><a href=format!("#/{}", spec.route)>{spec.question}</a></h2>
            <p class="answer">{answer}</p>
            <figure>
                <Show when=move || first_chart.read().is_some()>
                    <figcaption><strong>{move || chart.read().title.clone()}</strong><span>{move || chart.read().unit.clone()}</span></figcaption>
                    <Canvas chart />
                </Show>
            </figure>
            <p class="aside">{spec.summary}</p>
        </article>
    }
}
