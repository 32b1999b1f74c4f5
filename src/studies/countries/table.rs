//! A row a country.

use std::cmp::Ordering;

use super::columns::{Column, TABLE_ID};
use super::outlook::Outlook;
use super::roster::{Entry, Status};
use crate::models::ltv_cap;
use crate::report::{Cell, Table};

/// A country without the figure comes last in either order.
pub fn sort(entries: &mut [Entry], column: Column, is_reversed: bool) {
    let figure = |entry: &Entry| match column {
        Column::Latest => Some(entry.outlook()?.last.in_years()),
        _ => column.number(entry.outlook()?),
    };
    let turned = |order: Ordering| if is_reversed { order.reverse() } else { order };
    entries.sort_by(|a, b| {
        let by_name = a.place.key.cmp(b.place.key);
        match (figure(a), figure(b)) {
            _ if column == Column::Country => turned(by_name),
            (Some(a), Some(b)) => turned(b.total_cmp(&a)).then(by_name),
            (a, b) => b.is_some().cmp(&a.is_some()).then(by_name),
        }
    });
}

pub fn of(entries: &[Entry]) -> Table {
    let mut table = Table::new(TABLE_ID, "Household debt by country", Column::ALL.map(Column::heading));
    for entry in entries {
        table.row(
            entry.place.name,
            Column::ALL[1..].iter().map(|&column| cell(entry, column).unwrap_or(Cell::Empty)),
        );
    }
    table.caption(
        "Debt to GDP in three years is the median forecast, with the band that has a 90% chance of holding it. The \
         gap is debt to GDP less its one-sided trend: a household analogue of the Basel gap. Growth and house \
         prices are in money terms, not adjusted for inflation.",
    )
}

fn cell(entry: &Entry, column: Column) -> Option<Cell> {
    let link = |text: &str, link| Cell::Link { text: text.to_owned(), link };
    Some(match column {
        Column::Forecast => link("Open the forecast", entry.link.clone()?),
        Column::Remarks => match &entry.status {
            Status::Waiting => return None,
            Status::Failed(failure) => {
                Cell::Verdict { good: false, text: format!("No forecast. {}", failure.cause) }
            }
            Status::Finished(outlook) => remarks(outlook)?,
        },
        Column::Cap => {
            link("Try a cap here", ltv_cap::link_for_country(entry.place.code, entry.outlook()?.ratio?)?)
        }
        Column::Latest => Cell::text(entry.outlook()?.last.to_string()),
        Column::Chance => Cell::number(column.number(entry.outlook()?), 0),
        _ => Cell::number(column.number(entry.outlook()?), 1),
    })
}

/// Why a figure is missing, and what the forecast itself warns of.
fn remarks(outlook: &Outlook) -> Option<Cell> {
    let warnings = outlook.warnings.iter().map(String::as_str);
    if outlook.forecast.is_none() {
        let text =
            ["The forecast cannot be trusted."].into_iter().chain(warnings).collect::<Vec<_>>().join(" ");
        return Some(Cell::Verdict { good: false, text });
    }
    let lacks = [
        (outlook.ratio.is_none(), "Its data has no GDP, so there is no ratio and no gap."),
        (outlook.ratio.is_some() && outlook.gap.is_none(), "The gap needs ten years of data."),
        (outlook.price_growth.is_none(), "The forecast runs without house prices."),
    ];
    let all: Vec<_> =
        lacks.into_iter().filter(|(lacks, _)| *lacks).map(|(_, text)| text).chain(warnings).collect();
    (!all.is_empty()).then(|| Cell::text(all.join(" ")))
}
