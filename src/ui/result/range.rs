//! The choice of the stretch of time that charts show.

use leptos::prelude::*;

use super::part::part;
use crate::report::XAxis;
use crate::scenario::TimeRange;
use crate::ui::runner::Runner;
use crate::ui::session::Session;

/// Offers the dates of one chart, or else of the first that runs over time.
#[component]
pub fn RangePicker(runner: Runner, #[prop(optional)] chart: Option<String>) -> impl IntoView {
    let session = Session::current();
    let axis = part(runner, move |report| {
        let charts = report.charts().filter(|found| chart.as_ref().is_none_or(|id| *id == found.id));
        charts.map(|found| &found.x).find(|axis| axis.span(TimeRange::default()).is_some()).cloned()
    });
    move || axis.get().map(|axis| picker(session, runner, axis))
}

fn picker(session: Session, runner: Runner, axis: XAxis) -> impl IntoView {
    let (count, unit) = (axis.positions().len(), axis.label().to_lowercase());
    let legend = if matches!(axis, XAxis::Quarters { .. }) {
        "Time shown".to_owned()
    } else {
        format!("Time shown, in {unit}")
    };
    let axis = StoredValue::new(axis);
    // The indices of the first and the last x that are shown.
    let ends = Memo::new(move |_| {
        let span = axis.read_value().span(runner.range.get()).unwrap_or(0..count);
        [span.start, span.end - 1]
    });
    // An end that is left at the axis's own stays open, and so follows a longer horizon.
    let written = move |index: usize, open: usize| match &*axis.read_value() {
        _ if index == open => String::new(),
        XAxis::Numbers { values, .. } => values[index].to_string(),
        axis => axis.name(index),
    };
    let choose = move |[first, last]: [usize; 2]| {
        let text = format!("{}..{}", written(first, 0), written(last, count - 1));
        session.act(|scenario| scenario.set(TimeRange::KEY, &text));
    };
    let menu = move |end: usize, name: &'static str| {
        let option =
            move |index: usize| view! { <option value=index>{axis.read_value().name(index)}</option> };
        // The other end gives way, so that two dates are always left.
        let on_change = move |event| {
            let (Ok(index), [first, last]) = (event_target_value(&event).parse::<usize>(), ends.get()) else {
                return;
            };
            choose(match end {
                0 => [index, if last > index { last } else { count - 1 }],
                _ => [if first < index { first } else { 0 }, index],
            });
        };
        view! {
            <select aria-label=name on:change=on_change prop:value=move || ends.get()[end].to_string()>
                {(end..count - 1 + end).map(option).collect_view()}
            </select>
        }
    };
    let is_whole = move || ends.get() == [0, count - 1];
    view! {
        <fieldset class="range">
            <legend>{legend}</legend>
            {menu(0, "Show from")}"to"{menu(1, "Show until")}
            <button class="quiet" aria-label="All the time" aria-disabled=move || is_whole().to_string()
                on:click=move |_| choose([0, count - 1])>"All"</button>
        </fieldset>
    }
}
