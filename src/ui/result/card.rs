//! A chart with its title, caption and source, its table view, its enlarged view and its downloads.

use leptos::prelude::*;

use super::downloads::downloads;
use super::part::{self, part};
use super::plot::Plot;
use super::range::RangePicker;
use super::table::grid;
use crate::chart;
use crate::report::{Cell, Chart, Report, Size, Table, words};
use crate::ui::glossary::explained;
use crate::ui::runner::Runner;
use crate::ui::session::Session;
use crate::ui::takeaway::Takeaway;
use crate::ui::widgets::Dialog;

/// Where there is no scenario around it, as in another site's frame, the card says what it is about.
pub fn chart_card(runner: Runner, id: String) -> AnyView {
    let Some(chart) = part::chart(runner, id.clone()) else { return ().into_any() };
    let stands_alone = use_context::<Session>().is_none();
    let [as_table, enlarged, downloading] = [(); 3].map(|()| RwSignal::new(false));
    let text = move |pick: fn(&Chart) -> &String| Memo::new(move |_| pick(&chart.read()).clone());
    let (title, unit) = (text(|chart| &chart.title), text(|chart| &chart.unit));
    let (caption, source) = (text(|chart| &chart.caption), text(|chart| &chart.source));
    let size = Memo::new(move |_| chart.read().size);
    let class = move || match size.get() {
        Size::Full => "chart full",
        Size::Half => "chart half",
        Size::Small => "chart small",
    };

    let provenance = part(runner, Report::provenance);
    let heading = move |in_full: bool| {
        let subject = move || {
            let provenance = provenance.read();
            view! { <span class="subject">{chart::subtitle(&chart.read(), &provenance)}</span><span class="doubt">{provenance.warning.clone()}</span> }
        };
        view! { <strong>{title}</strong>{in_full.then_some(subject)}<span>{unit}</span> }
    };
    let credit = move |in_full: bool| match in_full {
        true => words::sentences(&[&source.read(), &provenance.read().data]),
        false => source.get(),
    };
    let body = move || match as_table.get() {
        true => (move || grid(&tabulated(&chart.read()))).into_any(),
        false => view! { <Plot chart /> }.into_any(),
    };
    let tool = move |name: &'static str, state: RwSignal<bool>, is_toggle: bool| {
        view! {
            <button class="quiet" aria-pressed=move || is_toggle.then(|| state.get().to_string())
                aria-label=move || format!("{name}: {}", title.read()) on:click=move |_| state.set(!state.get())>{name}</button>
        }
    };
    view! {
        <figure class=class data-chart=id>
            <figcaption>{heading(stands_alone)}</figcaption>
            {body}
            <div class="beneath">
                <p class="caption">{move || explained(&caption.read())}</p>
                <p class="tools">
                    {tool("Table", as_table, true)}
                    {(!stands_alone).then(|| tool("Enlarge", enlarged, false))}
                    {tool("Download", downloading, false)}
                </p>
                <p class="source">{move || credit(stands_alone)}</p>
            </div>
            <Dialog open=enlarged title="Enlarged chart">
                <div class="enlarged">
                    <div class="title">{heading(true)}</div>
                    <Plot chart />
                    <RangePicker runner chart=chart.read_untracked().id.clone() />
                    <p class="caption">{caption}</p>
                    <p class="source">{move || credit(true)}</p>
                </div>
            </Dialog>
            <Dialog open=downloading title="Download this chart">
                {Takeaway::of(runner).map(|takeaway| downloads(takeaway, chart))}
            </Dialog>
        </figure>
    }
    .into_any()
}

fn tabulated(chart: &Chart) -> Table {
    let (columns, decimals) = (chart.columns(), chart::decimals(chart));
    let headings = [chart.x.label()].into_iter().chain(columns.iter().map(|(name, _)| name.as_str()));
    let mut table = Table::new(&chart.id, &chart.title, headings);
    for index in 0..chart.x.positions().len() {
        let cells =
            columns.iter().map(|(_, points)| Cell::number(points.get(index).copied().flatten(), decimals));
        table.row(chart.x.name(index), cells);
    }
    table
}
