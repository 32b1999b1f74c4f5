//! A report on the page. A new report updates the blocks that are there instead of replacing them, so
//! that the focus, a drag and open folds survive it.

mod actions;
mod canvas;
mod card;
mod countries;
mod downloads;
mod drag;
mod lead;
mod part;
mod path_table;
mod plot;
mod range;
mod sparkline;
mod table;
mod watch;

use leptos::prelude::*;

pub use canvas::Canvas;
pub use card::chart_card;
pub use lead::{Figures, FoldedWarnings, Headline, Notices};
pub use range::RangePicker;

use super::controls::field;
use super::glossary::explained;
use super::runner::Runner;
use super::screen::Screen;
use super::session::Session;
use super::widgets::Fold;
use crate::report::{Block, Report, Section};
use part::{leading_chart, part};

/// The id of the chart that a narrow screen shows above the controls, and not among the sections.
fn staged(report: &Report, screen: Screen) -> Option<&str> {
    leading_chart(report).filter(|_| screen.is_narrow.get()).map(|chart| &*chart.id)
}

#[component]
pub fn StagedChart(runner: Runner) -> impl IntoView {
    let screen = Screen::current();
    let id = part(runner, move |report| staged(report, screen).map(str::to_owned));
    view! { <For each=move || id.get() key=Clone::clone children=move |id| chart_card(runner, id) /> }
}

#[component]
pub fn Sections(runner: Runner) -> impl IntoView {
    let outline = part(runner, |report| {
        let own = report.sections.iter().filter(|section| !report.is_remedy(section));
        own.map(|section| section.folded).enumerate().collect::<Vec<_>>()
    });
    let section = move |(index, folded): (usize, bool)| {
        let title = part(runner, move |report| {
            nth(report, index).map(|section| section.title.clone()).unwrap_or_default()
        });
        if folded {
            return view! { <Fold title class="detail"><Blocks runner index /></Fold> }.into_any();
        }
        let heading = move || (!title.read().is_empty()).then(|| view! { <h2>{title}</h2> });
        view! { <section>{heading}<Blocks runner index /></section> }.into_any()
    };
    view! { <For each=move || outline.get() key=|entry| *entry children=section /> }
}

/// Remedies are not counted, so that one which comes or goes moves no other section.
fn nth(report: &Report, index: usize) -> Option<&Section> {
    report.sections.iter().filter(|section| !report.is_remedy(section)).nth(index)
}

/// The blocks of a section, each under what makes it the same one in the next report.
fn blocks(report: &Report, section: usize) -> impl Iterator<Item = (String, &Block)> {
    nth(report, section).into_iter().flat_map(|section| &section.blocks).enumerate().map(|(index, block)| {
        let identity = match block {
            Block::Chart(chart) => format!("chart {}", chart.id),
            Block::Table(table) => format!("table {}", table.id),
            Block::PathTable(table) => {
                format!("paths {}", table.columns.iter().map(|column| &*column.key).collect::<String>())
            }
            Block::Controls(keys) => format!("controls {}", keys.concat()),
            Block::Text(_) => format!("text {index}"),
            Block::Actions(_) => format!("actions {index}"),
        };
        (identity, block)
    })
}

#[component]
fn Blocks(runner: Runner, index: usize) -> impl IntoView {
    let screen = Screen::current();
    let keys = part(runner, move |report| {
        let staged = staged(report, screen);
        let is_staged = |block: &Block| matches!(block, Block::Chart(chart) if Some(&*chart.id) == staged);
        blocks(report, index).filter(|(_, block)| !is_staged(block)).map(|(key, _)| key).collect::<Vec<_>>()
    });
    view! {
        <div class="blocks">
            <For each=move || keys.get() key=Clone::clone children=move |key| block(runner, index, key) />
        </div>
    }
}

fn block(runner: Runner, section: usize, key: String) -> AnyView {
    let find = move || {
        let shown = runner.shown.read();
        blocks(&shown.as_ref()?.report, section)
            .find(|(found, _)| *found == key)
            .map(|(_, block)| block.clone())
    };
    let Some(first) = untrack(&find) else { return ().into_any() };
    // Follows the block's content through later reports, and keeps the last once it is gone.
    macro_rules! follow {
        ($variant:ident, $first:expr) => {
            Memo::new(move |last| match find() {
                Some(Block::$variant(content)) => content,
                _ => last.unwrap_or(&$first).clone(),
            })
        };
    }
    match first {
        Block::Chart(first) => chart_card(runner, first.id),
        Block::Table(first) => view! { <table::TableCard runner table=follow!(Table, first) /> }.into_any(),
        Block::PathTable(first) => {
            view! { <path_table::PathEditor table=follow!(PathTable, first) /> }.into_any()
        }
        Block::Text(first) => {
            let text = follow!(Text, first);
            view! { <p class="prose">{move || explained(&text.read())}</p> }.into_any()
        }
        Block::Actions(first) => actions::action_buttons(follow!(Actions, first).into()).into_any(),
        Block::Controls(keys) => {
            let params = keys.iter().filter_map(|key| Session::current().spec().param(key));
            view! { <div class="inline-controls">{params.map(field).collect_view()}</div> }.into_any()
        }
    }
}
