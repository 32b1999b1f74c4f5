//! Every country's debt and its forecast, in one table.

mod benchmarks;
mod charts;
pub(crate) mod columns;
mod declarations;
mod headline;
pub(crate) mod links;
mod outlook;
mod roster;
mod table;
#[cfg(test)]
mod tests;

pub use declarations::SPEC;

use crate::models::Engine;
use crate::report::{Report, Subject};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;
use columns::{Column, REVERSE, SORT};
use outlook::Outlook;
use roster::{Entry, Roster};

/// Runs the page's links.
pub static ENGINE: Engine = Engine { spec: &SPEC, run, claims: &[], benchmarks: benchmarks::BENCHMARKS };

fn run(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let roster = Roster::of(scenario)?;
    let mut entries: Vec<_> = roster.members.iter().map(|member| Entry::of(member, run)).collect();
    let sort = scenario.get(&SORT);
    table::sort(&mut entries, sort, scenario.get(&REVERSE));

    let mut report = headline::report(&entries);
    roster.revised.iter().for_each(|text| report.warn(text));
    let source = format!("Data: {}. Model: the debt forecast, pooled method", roster.credit);
    let section = report.section("");
    if let Some(chart) = charts::ranking(&entries, sort) {
        section.chart(chart.source(&source));
    }
    section.table(table::of(&entries));
    let small = report.section("Each country's chart").fold();
    for (place, outlook) in entries.iter().filter_map(Entry::finished) {
        small.chart(charts::course(place, outlook).source(&source));
    }
    for (place, outlook) in entries.iter().filter_map(Entry::finished) {
        for column in Column::ALL {
            let id = format!("{}.{}", place.code, column.key());
            column.number(outlook).into_iter().for_each(|number| report.values.set(&id, number));
        }
    }
    report.describe(subject(&entries, &roster));
    report.anchors = roster.anchors;
    Ok(report)
}

fn subject(entries: &[Entry], roster: &Roster) -> Subject {
    let lasts = || entries.iter().filter_map(Entry::finished).map(|(_, Outlook { last, .. })| *last);
    let span = match lasts().min().zip(lasts().max()) {
        Some((first, last)) if first < last => format!("Data ending between {first} and {last}"),
        Some((last, _)) => format!("Data to {last}"),
        None => "Data".to_owned(),
    };
    Subject {
        country: columns::counted(entries.len()),
        scenario: "Each country's baseline forecast, by the pooled method".to_owned(),
        data: format!("{span}, {}", roster.origin),
    }
}
