//! What a result says before its charts: the headline, the figures and the notices.

use leptos::prelude::*;

use super::actions::action_buttons;
use super::part::part;
use crate::report::{Action, Block, Figure, Level, Notice, Report};
use crate::ui::glossary::explained;
use crate::ui::runner::Runner;

#[component]
pub fn Headline(runner: Runner) -> impl IntoView {
    let headline = part(runner, |report| report.headline.clone());
    view! {
        <p class="headline" class:withdrawn=part(runner, Report::is_withdrawn) tabindex="-1" aria-live="polite">
            {move || explained(&headline.read())}
        </p>
    }
}

#[component]
pub fn Figures(runner: Runner) -> impl IntoView {
    let figures = part(runner, |report| report.figures.clone());
    let figure = |Figure { label, value, note, held }| {
        view! {
            <div>
                <dt>{label}</dt>
                <dd class="value">{value}</dd>
                <dd>{note}</dd>
                {held.map(|held| view! { <dd class="held">"Held: "{held}</dd> })}
            </div>
        }
    };
    view! { <dl class="figures">{move || figures.get().into_iter().map(figure).collect_view()}</dl> }
}

/// The notices of one level, each with the buttons that act on it.
#[component]
pub fn Notices(runner: Runner, level: Level) -> impl IntoView {
    let notices = part(runner, move |report| {
        let chosen = report.notices.iter().filter(|notice| notice.level == level);
        chosen.map(|notice| (notice.text.clone(), remedies(report, notice))).collect::<Vec<_>>()
    });
    let notice = move |(text, actions): (String, Vec<Action>)| {
        let buttons = (!actions.is_empty()).then(|| action_buttons(Signal::stored(actions)));
        view! { <div class="notice" class:warning=level == Level::Warning><p>{explained(&text)}</p>{buttons}</div> }
    };
    move || notices.get().into_iter().map(notice).collect_view()
}

/// For a phone, where the warnings in full would push the chart off the screen. They are open when they
/// are all that the result has to say.
#[component]
pub fn FoldedWarnings(runner: Runner) -> impl IntoView {
    let count =
        part(runner, |report| report.notices.iter().filter(|notice| notice.level == Level::Warning).count());
    let title = move || match count.get() {
        1 => "A warning about this result".to_owned(),
        count => format!("{count} warnings about this result"),
    };
    view! {
        <details class="fold warnings" hidden=move || count.get() == 0 open=part(runner, Report::is_withdrawn)>
            <summary>{title}</summary>
            <Notices runner level=Level::Warning />
        </details>
    }
}

fn remedies(report: &Report, notice: &Notice) -> Vec<Action> {
    let section = report.sections.iter().find(|section| section.title == notice.text);
    match section.map(|section| &section.blocks[..]) {
        Some([Block::Actions(actions)]) => actions.clone(),
        _ => vec![],
    }
}
