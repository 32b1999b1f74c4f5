//! Following one part of a result.

use leptos::prelude::*;

use crate::report::{Block, Chart, Report};
use crate::ui::runner::Runner;

/// Some part of the shown report, which notifies only when that part changes.
pub fn part<T: Default + PartialEq + Send + Sync + 'static>(
    runner: Runner,
    pick: impl Fn(&Report) -> T + Send + Sync + 'static,
) -> Memo<T> {
    Memo::new(move |_| runner.shown.read().as_ref().map(|shown| pick(&shown.report)).unwrap_or_default())
}

/// The chart that opens a result: the first that is not folded away.
pub fn leading_chart(report: &Report) -> Option<&Chart> {
    let open = report.sections.iter().filter(|section| !section.folded);
    open.flat_map(|section| &section.blocks).find_map(|block| match block {
        Block::Chart(chart) => Some(&**chart),
        _ => None,
    })
}

/// Follows a chart through later reports by its id, and keeps the last once it is gone.
pub fn chart(runner: Runner, id: String) -> Option<Memo<Box<Chart>>> {
    let find = move || {
        let shown = runner.shown.read();
        let found = shown.as_ref()?.report.charts().find(|chart| chart.id == id)?;
        Some(Box::new(found.within(runner.range.get())))
    };
    let first = untrack(&find)?;
    Some(Memo::new(move |last| find().unwrap_or_else(|| last.unwrap_or(&first).clone())))
}
