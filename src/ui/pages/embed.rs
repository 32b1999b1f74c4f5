//! One chart of a scenario, for a frame on another site.

use leptos::prelude::*;

use crate::catalogue;
use crate::run::{Failure, quoted};
use crate::ui::browser;
use crate::ui::result::chart_card;
use crate::ui::runner::{Runner, Status};
use crate::ui::status::RunStatus;
use crate::ui::widgets::problem;

#[component]
pub fn Embed(chart: String, link: String) -> impl IntoView {
    browser::set_title("Chart");
    let (scenario, problems) = match catalogue::open(&link) {
        Ok(opened) => opened,
        Err(failure) => {
            return view! { <main class="embed" aria-busy="false">{problem(failure)}</main> }.into_any();
        }
    };
    let runner = Runner::follow(Signal::stored(scenario));
    let content = move || {
        let shown = runner.shown.get().filter(|_| *runner.status.read() != Status::Running)?;
        Some(match shown.report.charts().any(|found| found.id == chart) {
            true => chart_card(runner, chart.clone()),
            false => problem(Failure::new(
                format!("This result has no chart {}.", quoted(&chart)),
                "Copy the embed code again.",
            )),
        })
    };
    view! {
        <main class="embed" aria-busy=move || (*runner.status.read() == Status::Running).to_string()>
            {problems.into_iter().map(problem).collect_view()}
            <RunStatus runner />
            {content}
            <h1><a href=browser::address_of(&link) target="_blank" rel="noopener">"Explore this in Household Debt Lab"</a></h1>
        </main>
    }
    .into_any()
}
