//! Draws a report's chart. It is first laid out as a [`Picture`] of plain shapes, in CSS pixels, which
//! can then be painted on the page's canvas or on any plotters backend.

mod axes;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod canvas;
mod key;
mod marks;
mod paint;
mod picture;
mod poster;
mod scale;
mod summary;
mod text;
mod theme;

#[cfg(all(target_arch = "wasm32", feature = "page"))]
pub(crate) use canvas::paint_canvas;
pub use paint::{OVERSAMPLING, paint, svg};
pub use picture::{Picture, Point};
#[cfg(all(target_arch = "wasm32", feature = "page"))]
pub(crate) use poster::subtitle;
pub use poster::{Paper, exhibit, poster};
pub use scale::{Frame, Scale};
pub use summary::{decimals, readout, summary};
pub use theme::{Colour, Theme};

use crate::report::Chart;

/// Lays out the plot with its axes and labels. The title and source are the caller's to show.
/// `fixed_y` keeps the y axis still, as while a point is being dragged.
pub fn plot(chart: &Chart, size: Point, theme: &Theme, fixed_y: Option<Scale>) -> (Picture, Frame) {
    let mut picture = Picture::new(size);
    let key = key::Key::plan(chart, size.x);
    let top = key.draw_legend(&mut picture, theme);
    let frame =
        axes::draw(&mut picture, chart, theme, axes::Margins { top, right: key.right_margin }, fixed_y);
    marks::draw(&mut picture, chart, theme, &frame);
    key.draw_end_labels(&mut picture, theme, &frame);
    (picture, frame)
}

#[cfg(test)]
mod tests;
