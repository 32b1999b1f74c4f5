//! Paints a picture on a browser's canvas. A plotters backend would set the font and the colour for every
//! label and every dash, which takes longer than drawing them.

use std::f64::consts::TAU;

use web_sys::CanvasRenderingContext2d as Context;

use super::picture::{Align, Form, Item, Picture, Point};
use super::{Colour, text};

/// `context` must be scaled to CSS pixels. Gives `None` if it refuses a shape.
pub(crate) fn paint_canvas(picture: &Picture, context: &Context) -> Option<()> {
    context.set_line_join("round");
    context.set_text_baseline("middle");
    let mut pen = Pen { context, colour: None, font: None, align: None };
    picture.items.iter().try_for_each(|item| pen.paint(item))
}

/// Remembers what the context is set to.
struct Pen<'a> {
    context: &'a Context,
    colour: Option<Colour>,
    /// The size, and whether it is bold.
    font: Option<(f64, bool)>,
    align: Option<Align>,
}

impl Pen<'_> {
    fn paint(&mut self, Item { form, points, colour }: &Item) -> Option<()> {
        let context = self.context;
        if self.colour.replace(*colour) != Some(*colour) {
            let css = colour.css();
            context.set_fill_style_str(&css);
            context.set_stroke_style_str(&css);
            context.set_global_alpha(colour.opacity);
        }
        match form {
            Form::Line { width } => {
                self.trace(points);
                context.set_line_width(*width);
                context.stroke();
            }
            Form::Area => {
                self.trace(points);
                context.fill();
            }
            Form::Dots { radius } => {
                for centre in points {
                    context.begin_path();
                    context.arc(centre.x, centre.y, *radius, 0.0, TAU).ok()?;
                    context.fill();
                }
            }
            Form::Text { text, size, align, bold } => {
                self.set_type(*size, *bold, *align);
                points.iter().try_for_each(|point| context.fill_text(text, point.x, point.y)).ok()?;
            }
        }
        Some(())
    }

    fn trace(&self, points: &[Point]) {
        self.context.begin_path();
        points.iter().for_each(|point| self.context.line_to(point.x, point.y));
    }

    fn set_type(&mut self, size: f64, bold: bool, align: Align) {
        if self.font.replace((size, bold)) != Some((size, bold)) {
            self.context.set_font(&format!(
                "{} {size}px {}",
                if bold { "bold" } else { "normal" },
                text::FONT
            ));
        }
        if self.align.replace(align) != Some(align) {
            self.context.set_text_align(match align {
                Align::Start => "start",
                Align::Middle => "center",
                Align::End => "end",
            });
        }
    }
}
