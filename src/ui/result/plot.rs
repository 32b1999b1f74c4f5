//! A chart that answers the pointer and the keyboard: a read-out, and points to drag.

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::html::Div;
use leptos::prelude::*;

use super::canvas::{Canvas, theme};
use super::drag::Dragging;
use crate::chart::{self, Frame, Point};
use crate::report::Chart;

#[component]
pub fn Plot(chart: Memo<Box<Chart>>) -> impl IntoView {
    let area = NodeRef::<Div>::new();
    let frame = RwSignal::new(None::<Frame>);
    // The index of the x that is pointed at.
    let cursor = RwSignal::new(None::<usize>);
    let dragging = Dragging::new(chart, frame);

    let locate = move |event: &PointerEvent| {
        let corner = area.get()?.get_bounding_client_rect();
        Some(Point {
            x: f64::from(event.client_x()) - corner.left(),
            y: f64::from(event.client_y()) - corner.top(),
        })
    };
    let on_move = move |event: PointerEvent| {
        let Some(point) = locate(&event) else { return };
        let is_dragging = dragging.is_some_and(|dragging| dragging.pull(point));
        cursor.set(frame.read().as_ref().and_then(|frame| frame.nearest(point.x)).filter(|_| !is_dragging));
    };
    let on_down = move |event: PointerEvent| {
        let is_on_handle = event_target::<web_sys::Element>(&event).class_list().contains("handle");
        if let (true, Some(dragging), Some(point), Some(area)) =
            (is_on_handle, dragging, locate(&event), area.get())
        {
            area.set_pointer_capture(event.pointer_id()).ok();
            dragging.grab(point);
        }
        on_move(event);
    };
    let on_release = move |_| _ = dragging.map(Dragging::release);
    // A finger has no hover, so its read-out stays until the focus moves on.
    let on_leave = move |event: PointerEvent| {
        if event.pointer_type() != "touch" {
            cursor.set(None);
        }
    };
    let on_key = move |event: KeyboardEvent| {
        let last = frame.read().as_ref().map_or(0, |frame| frame.columns.len().saturating_sub(1));
        let start = dragging.and_then(Dragging::first_index).unwrap_or(0);
        match (event.key().as_str(), cursor.get()) {
            ("ArrowLeft" | "ArrowRight", None) => cursor.set(Some(start)),
            ("ArrowLeft", Some(index)) => cursor.set(Some(index.saturating_sub(1))),
            ("ArrowRight", Some(index)) => cursor.set(Some(last.min(index + 1))),
            ("Home", _) => cursor.set(Some(0)),
            ("End", _) => cursor.set(Some(last)),
            ("Escape", _) => cursor.set(None),
            (key, Some(index)) if dragging.is_some_and(|dragging| dragging.press(key, index)) => {}
            _ => return,
        }
        event.prevent_default();
    };
    let instructions = move || {
        let chart = chart.read();
        let pins =
            if chart.handles.is_some() { ", up and down to move a point, Delete to free it" } else { "" };
        format!("{}. Use left and right to read values{pins}.", chart.title)
    };
    let keys = move || match chart.read().handles {
        Some(_) => "← → read values · ↑ ↓ move a point · Delete frees it",
        None => "← → read values · Home and End jump",
    };

    view! {
        <div class="plot" node_ref=area tabindex="0" role="group" aria-label=instructions
            on:pointerdown=on_down on:pointermove=on_move on:pointerup=on_release on:pointercancel=on_release
            on:pointerleave=on_leave on:keydown=on_key on:blur=move |_| cursor.set(None)>
            <Canvas chart frame fixed_y=Signal::derive(move || dragging.and_then(Dragging::scale)) />
            {dragging.map(Dragging::handles)}
            <p class="keys" aria-hidden="true">{keys}</p>
            <div aria-live="polite">{move || cursor.get().and_then(|index| readout(&chart.read(), frame.read().as_ref()?, index))}</div>
        </div>
    }
}

fn readout(chart: &Chart, frame: &Frame, index: usize) -> Option<AnyView> {
    let place = *frame.columns.get(index)?;
    let row = |(tone, label, value): (_, String, String)| {
        view! { <p><i style:background=theme().colour(tone).css()></i><span>{label}</span><b>{value}</b></p> }
    };
    // On whichever side of the rule has more room.
    let is_on_left = place > (frame.x.pixels.0 + frame.x.pixels.1) / 2.0;
    let (bottom, top) = frame.y.pixels;
    let view = view! {
        <div class="rule" style:left=format!("{place}px") style:top=format!("{top}px") style:height=format!("{}px", bottom - top)></div>
        <div class="readout" class:on-left=is_on_left style=("--at", format!("{place}px"))>
            <p class="when">{format!("{}: {}", chart.x.label(), chart.x.name(index))}</p>
            {chart::readout(chart, index).into_iter().map(row).collect_view()}
        </div>
    };
    Some(view.into_any())
}
