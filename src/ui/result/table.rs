//! Tables.

use std::ops::RangeInclusive;

use leptos::prelude::*;

use crate::export;
use crate::report::{Cell, Row, Table};
use crate::ui::browser;
use crate::ui::glossary::explained;
use crate::ui::runner::Runner;
use crate::ui::takeaway::Takeaway;

/// A phone has room for fewer columns of values beside their label, and scrolls more.
const STACKED_COLUMNS: RangeInclusive<usize> = 3..=5;
/// In letters.
const LONGEST_IN_A_COLUMN: usize = 60;

#[component]
pub fn TableCard(runner: Runner, table: Memo<Table>) -> impl IntoView {
    let download = move |_| {
        let table = table.read();
        let Some(takeaway) = Takeaway::of(runner) else { return };
        let csv = export::table_csv(&table, &takeaway.address())
            + &export::provenance_csv(&takeaway.shown().report.provenance());
        browser::download(&format!("{}.csv", table.id), "text/csv", &csv);
    };
    view! {
        <figure class="table" data-table=table.read_untracked().id.clone()>
            <figcaption><strong>{move || table.read().title.clone()}</strong></figcaption>
            {super::countries::countries_grid(runner, table).unwrap_or_else(|| (move || grid(&table.read())).into_any())}
            <div class="beneath">
                <p class="tools">
                    <button class="quiet" aria-label=move || format!("Download: {}", table.read().title) on:click=download>"Download"</button>
                </p>
                <p class="source">{move || explained(&table.read().caption)}</p>
            </div>
        </figure>
    }
}

pub fn grid(table: &Table) -> AnyView {
    // A column of words is set to the left; one of numbers, even as text, to the right.
    let is_prose = |column: usize| {
        let cells = || table.rows.iter().filter_map(move |row| row.cells.get(column));
        !cells().any(|cell| matches!(cell, Cell::Number { .. }))
            && cells().any(|cell| cell.shown().matches(char::is_alphabetic).count() > 3)
    };
    let prose: Vec<bool> =
        (0..table.headings.len()).map(|column| column == 0 || is_prose(column - 1)).collect();
    // On a phone, a row that would not fit has its label above its values and any long remark beneath.
    let is_long = |row: &Row| row.cells.last().is_some_and(|cell| cell.shown().len() > LONGEST_IN_A_COLUMN);
    let has_remarks = table.rows.iter().any(is_long);
    let values = table.headings.len().saturating_sub(1 + usize::from(has_remarks));
    let is_stacked = STACKED_COLUMNS.contains(&values) || (has_remarks && values < 3);
    let heading = |(text, &prose): (&String, &bool)| match text.is_empty() {
        true => view! { <td></td> }.into_any(),
        false => view! { <th scope="col" class:words=prose>{text.clone()}</th> }.into_any(),
    };
    let cell = |(cell, &prose): (&Cell, &bool)| {
        let content = match cell {
            Cell::Link { text, link } => view! { <a href=link.clone()>{text.clone()}</a> }.into_any(),
            Cell::Verdict { good, text } => {
                view! { <span class="verdict" class:good=*good>{text.clone()}</span> }.into_any()
            }
            plain => plain.shown().into_any(),
        };
        view! { <td class:words=prose>{content}</td> }
    };
    let row = |row: &Row| {
        view! {
            <tr>
                <th scope="row" data-indent=row.indent>{row.label.clone()}</th>
                {row.cells.iter().chain(std::iter::repeat(&Cell::Empty)).zip(prose.iter().skip(1)).map(cell).collect_view()}
            </tr>
        }
    };
    view! {
        <div class="scroller" tabindex="0" role="group" aria-label=table.title.clone()>
            <table class:stacked=is_stacked class:remarks=has_remarks style=("--columns", values.max(1).to_string())>
                <thead><tr>{table.headings.iter().zip(&prose).map(heading).collect_view()}</tr></thead>
                <tbody>{table.rows.iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}
