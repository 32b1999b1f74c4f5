//! The Countries page's table: sortable, with a small chart and a way to the forecast in each row.

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::part::part;
use super::sparkline::sparkline;
use crate::report::{Cell, Row, Table};
use crate::series::places;
use crate::studies::countries::columns::{Column, REVERSE, SORT, TABLE_ID, chart_id};
use crate::ui::runner::Runner;
use crate::ui::session::Session;

/// With a name that is short enough for a phone, and a unit.
const FIGURES: [(Column, &str, &str); 6] = [
    (Column::Ratio, "Debt to GDP", "%"),
    (Column::FutureRatio, "In three years", "%, with 90% band"),
    (Column::Gap, "Gap from trend", "points"),
    (Column::DebtGrowth, "Debt growth", "%, past year"),
    (Column::PriceGrowth, "House price growth", "%, past year"),
    (Column::Chance, "Chance of lower prices", "%, in three years"),
];
/// Longer remarks are folded, in letters.
const LONGEST_REMARK: usize = 90;

/// `None` for any other table.
pub fn countries_grid(runner: Runner, table: Memo<Table>) -> Option<AnyView> {
    (table.read_untracked().id == TABLE_ID).then(|| grid(runner, table))
}

fn grid(runner: Runner, table: Memo<Table>) -> AnyView {
    let names = move || table.read().rows.iter().map(|row| row.label.clone()).collect::<Vec<_>>();
    view! {
        <table class="countries" aria-label=table.read_untracked().title.clone()>
            <thead>
                <tr>
                    {heading((Column::Country, "Country", ""))}
                    {heading((Column::Latest, "Latest quarter", ""))}
                    <th scope="col" class="course">"Debt to GDP"<small>"15 years, and forecast"</small></th>
                    {FIGURES.map(heading)}
                    <td></td>
                </tr>
            </thead>
            <For each=names key=Clone::clone children=move |name| country(runner, table, name) />
        </table>
    }
    .into_any()
}

fn heading((column, name, unit): (Column, &'static str, &'static str)) -> AnyView {
    let session = Session::current();
    let is_reversed = move || {
        let scenario = session.scenario.read();
        (scenario.get(&SORT) == column).then(|| scenario.get(&REVERSE))
    };
    let order = move || {
        is_reversed().map(|is| if is == (column == Column::Country) { "descending" } else { "ascending" })
    };
    let sort = move |_| {
        let reverse = if is_reversed() == Some(false) { "on" } else { "off" };
        session.act(|scenario| scenario.set(SORT.key, column.key()).and(scenario.set(REVERSE.key, reverse)));
    };
    view! { <th scope="col" aria-sort=order><button on:click=sort><span>{name}</span><small>{unit}</small></button></th> }.into_any()
}

fn cell(row: &Row, column: Column) -> &Cell {
    row.cells.get(column as usize - 1).unwrap_or(&Cell::Empty)
}

fn link(row: &Row, column: Column) -> Option<String> {
    if let Cell::Link { link, .. } = cell(row, column) { Some(link.clone()) } else { None }
}

fn country(runner: Runner, table: Memo<Table>, name: String) -> AnyView {
    let id = places::ALL.iter().find(|place| place.name == name).map(chart_id).unwrap_or_default();
    let chart = part(runner, move |report| report.charts().find(|chart| chart.id == id).cloned());
    let row = Memo::new(move |_| table.read().rows.iter().find(|row| row.label == name).cloned());
    let open = move |event: MouseEvent| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let is_plain = target.is_some_and(|target| matches!(target.closest("a, .remarks"), Ok(None)));
        if let Some(link) = row.get().and_then(|row| link(&row, Column::Forecast)).filter(|_| is_plain) {
            window().location().set_hash(&link).ok();
        }
    };
    let lines = move || {
        let row = row.get()?;
        let remarks = remarks(cell(&row, Column::Remarks));
        let is_finished = *cell(&row, Column::Latest) != Cell::Empty;
        let latest = if is_finished || remarks.is_some() {
            cell(&row, Column::Latest).shown()
        } else {
            "Running…".to_owned()
        };
        let is_growth = is_finished && *cell(&row, Column::Ratio) == Cell::Empty;
        let label = format!("Try a cap here: {}", row.label);
        let cap =
            link(&row, Column::Cap).map(|link| view! { <a href=link aria-label=label>"Try a cap here"</a> });
        Some(view! {
            <tr class:blank=!is_finished>
                <th scope="row"><a href=link(&row, Column::Forecast)>{row.label.clone()}</a></th>
                <td class="latest">{latest}</td>
                <td class="course">{chart.read().as_ref().map(sparkline)}{is_growth.then(|| view! { <small>"debt growth"</small> })}</td>
                {FIGURES.map(|(column, name, _)| figure(&row, column, name, is_finished))}
                <td class="cap">{cap}</td>
            </tr>
            {remarks.map(|remarks| view! { <tr class="remarks"><td colspan=FIGURES.len() + 4>{remarks}</td></tr> })}
        })
    };
    view! { <tbody on:click=open>{lines}</tbody> }.into_any()
}

fn figure(row: &Row, column: Column, name: &'static str, is_finished: bool) -> AnyView {
    let shown = |column| Some(cell(row, column).shown()).filter(|text| !text.is_empty());
    let band =
        shown(Column::FutureLow).zip(shown(Column::FutureHigh)).filter(|_| column == Column::FutureRatio);
    let unit = if column == Column::Gap { "" } else { "%" };
    let value = shown(column).map(|number| number + unit).or_else(|| is_finished.then(|| "–".to_owned()));
    view! {
        <td class="figure" data-name=name data-column=column.key()>
            {value}
            {band.map(|(low, high)| view! { <small>{format!("{low} to {high}")}</small> })}
        </td>
    }
    .into_any()
}

fn remarks(cell: &Cell) -> Option<AnyView> {
    Some(match cell.clone() {
        Cell::Verdict { text, .. } => view! { <p class="refusal">{text}</p> }.into_any(),
        Cell::Text(text) if text.len() <= LONGEST_REMARK => text.into_any(),
        Cell::Text(text) => view! { <details><summary>"Cautions"</summary>{text}</details> }.into_any(),
        _ => return None,
    })
}
