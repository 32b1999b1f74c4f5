//! A chart on a canvas that follows its size, the screen's density and the colour scheme.

use std::cell::Cell;
use std::time::Duration;

use leptos::ev::{afterprint, beforeprint};
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement};

use super::watch::Watch;
use crate::chart::{self, Frame, Picture, Scale, Theme};
use crate::report::Chart;
use crate::ui::browser;
use crate::ui::screen::Screen;

/// Canvas pixels to a CSS pixel, on paper and in a PNG file.
const PRINT_DENSITY: f64 = 2.0;
/// A chart out of sight is left as it is until its result has stood this long, in milliseconds.
const QUIET_MS: f64 = 400.0;

pub fn theme() -> &'static Theme {
    if Screen::current().is_dark.get() { &Theme::DARK } else { &Theme::LIGHT }
}

#[component]
pub fn Canvas(
    chart: Memo<Box<Chart>>,
    /// Told where the values lie, after each drawing.
    #[prop(optional)]
    frame: RwSignal<Option<Frame>>,
    #[prop(optional, into)] fixed_y: Signal<Option<Scale>>,
) -> impl IntoView {
    let canvas = NodeRef::<html::Canvas>::new();
    let Watch { size, is_in_sight } = Watch::of(canvas);
    let fixed_y = Memo::new(move |_| fixed_y.get());
    let is_behind = StoredValue::new(true);
    let drawn_at = StoredValue::new(None);
    let draw = move |theme: &'static Theme, density: f64| {
        let (canvas, size) = (canvas.try_get_untracked()??, size.get_untracked()?);
        let chart = chart.read_untracked();
        let (picture, placed) = chart::plot(&chart, size, theme, fixed_y.get_untracked());
        is_behind.set_value(false);
        drawn_at.set_value(Some(size));
        frame.try_set(Some(placed));
        paint(&canvas, &picture, density)
    };
    let printed = Trigger::new();
    // What is in sight is drawn in the same frame as the headline that speaks of it.
    Effect::new(move |pending: Option<Option<TimeoutHandle>>| {
        pending.flatten().inspect(|handle| handle.clear());
        chart.track();
        fixed_y.track();
        printed.track();
        let theme = theme();
        is_behind.set_value(true);
        let catch_up = move || {
            if is_behind.try_get_value() == Some(true) {
                draw(theme, window().device_pixel_ratio());
            }
        };
        // A new size cannot wait: handles that lie where the old one put them would widen the page.
        if size.get() != drawn_at.get_value() || is_in_sight.get_untracked() {
            catch_up();
            return None;
        }
        set_timeout_with_handle(catch_up, next_quiet_moment()).ok()
    });
    Effect::new(move || {
        if is_in_sight.get() && is_behind.get_value() {
            draw(untrack(theme), window().device_pixel_ratio());
        }
    });
    // Printing does not wait for a timer.
    let listeners = [
        window_event_listener(beforeprint, move |_| _ = draw(&Theme::LIGHT, PRINT_DENSITY)),
        window_event_listener(afterprint, move |_| printed.notify()),
    ];
    on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));
    view! { <canvas node_ref=canvas role="img" aria-label=move || chart::summary(&chart.read())></canvas> }
}

/// Charts out of sight are redrawn after the rest, about one a frame.
fn next_quiet_moment() -> Duration {
    thread_local!(static LAST: Cell<f64> = const { Cell::new(0.0) });
    let wait = (LAST.get() + 16.0 - browser::now()).clamp(QUIET_MS, 2.0 * QUIET_MS);
    LAST.set(browser::now() + wait);
    Duration::from_millis(wait as u64)
}

/// `density` is canvas pixels to a CSS pixel.
fn paint(canvas: &HtmlCanvasElement, picture: &Picture, density: f64) -> Option<()> {
    let [width, height] = [picture.size.x, picture.size.y].map(|side| (side * density).round() as u32);
    // Setting a size, even the same one, makes the browser lay the page out and allocate the pixels again.
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.reset_transform().ok()?;
    context.clear_rect(0.0, 0.0, width.into(), height.into());
    context.scale(density, density).ok()?;
    chart::paint_canvas(picture, &context)
}

pub fn download_png(name: String, picture: &Picture) -> Option<()> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    paint(&canvas, picture, PRINT_DENSITY)?;
    let on_blob = Closure::once_into_js(move |blob: Blob| browser::download_blob(&name, &blob));
    canvas.to_blob(on_blob.unchecked_ref()).ok()
}
