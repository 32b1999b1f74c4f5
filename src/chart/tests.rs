use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::picture::{Form, at};
use super::*;
use crate::report::{Provenance, Stroke, Tone, XAxis};

fn two_lines() -> Chart {
    Chart::new("debt", "Debt <b> & more", "% change", XAxis::steps("Quarters", 1..=4))
        .line("Open", Tone::FIRST, [-7.2, -20.0, -19.0, -18.0])
        .line("Closed", Tone::SECOND, [-3.5, -7.0, -11.0, -18.0])
        .with_zero()
}

fn label_at(picture: &Picture, wanted: &str) -> Point {
    let is_it = |form: &Form| matches!(form, Form::Text { text, .. } if text == wanted);
    picture.items.iter().find(|item| is_it(&item.form)).unwrap().points[0]
}

#[test]
fn a_line_is_drawn_where_the_axis_says() {
    let (picture, frame) = plot(&two_lines(), at(600.0, 300.0), &Theme::LIGHT, None);
    let line = picture.items.iter().find(|item| item.form == Form::Line { width: 2.0 }).unwrap();
    assert!((line.points[1].y - label_at(&picture, "−20").y).abs() <= 1.0);
    assert_eq!(line.points[1].x, label_at(&picture, "2").x);
    assert_eq!(frame.nearest(line.points[2].x + 5.0), Some(2));
}

#[test]
fn labels_of_lines_that_end_together_do_not_overlap() {
    let (picture, frame) = plot(&two_lines(), at(600.0, 300.0), &Theme::LIGHT, None);
    let (open, closed) = (label_at(&picture, "Open"), label_at(&picture, "Closed"));
    assert!(open.x > frame.x.pixels.1 && (open.y - closed.y).abs() >= text::LINE_HEIGHT);
}

#[test]
fn an_exported_chart_keeps_text_as_text() {
    let svg = svg(&poster(&two_lines().source("Lee (2019)"), "#/ltv-cap?v=1&economy=closed"));
    assert!(svg.starts_with(r#"<svg width="800""#) && svg.trim_end().ends_with("</svg>"));
    for text in ["Debt &lt;b&gt; &amp; more", "Lee (2019). Computed by", "#/ltv-cap?v=1&amp;economy=closed"] {
        assert!(svg.contains(text), "{text}");
    }
}

#[test]
fn an_exhibit_names_its_subject_and_a_slide_is_16_by_9_however_much_it_says() {
    for repeats in [1, 12, 40] {
        let scenario = "Cap lowered from 55% to 40%. ".repeat(repeats).trim().to_owned();
        let (country, data) = ("Korea".into(), "Data to 2016".into());
        let provenance = Provenance { country, scenario, data, ..Provenance::default() };
        let slide = exhibit(&two_lines(), &provenance, Paper::Slide);
        assert_eq!(slide.size.x * 9.0, slide.size.y * 16.0);
        assert!(slide.items.iter().flat_map(|item| &item.points).all(|point| point.y <= slide.size.y));
        let svg = svg(&slide);
        assert!(
            svg.contains("Korea. Cap lowered from 55% to 40%.") && svg.contains("Data to 2016. Computed")
        );
    }
}

#[test]
fn the_summary_names_ends_and_turning_points() {
    assert!(summary(&two_lines()).contains("Open: from −7.2 at 1 to −18.0 at 4, lowest −20.0 at 2."));
}

#[test]
fn every_colour_is_legible_as_text() {
    let luminance = |colour: Colour| {
        let channel = |byte: u8| ((f64::from(byte) / 255.0 + 0.055) / 1.055).powf(2.4);
        let [_, red, green, blue] = colour.rgb.to_be_bytes().map(channel);
        0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    };
    for theme in [Theme::LIGHT, Theme::DARK] {
        for tone in (0..12).map(Tone::Colour).chain([Tone::Ink, Tone::Muted]) {
            let ratio = luminance(theme.colour(tone)) / luminance(theme.paper);
            assert!(ratio.max(1.0 / ratio) >= 4.5, "{tone:?}: {ratio}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_values_give_a_finite_picture(
        values in prop::collection::vec(prop::option::of(prop::num::f64::NORMAL | prop::num::f64::ZERO), 0..12),
        count in 0..14usize,
        width in 1.0..900.0,
    ) {
        let chart = Chart::new("any", "Any", "", XAxis::steps("x", 0..count))
            .stroked("a", Tone::FIRST, Stroke::Dashed, values.clone())
            .band("b", Tone::FIRST, values.clone(), values.iter().rev().copied())
            .stack("c", Tone::SECOND, values);
        let (picture, _) = plot(&chart, at(width, 200.0), &Theme::DARK, None);
        let mut points = picture.items.iter().flat_map(|item| &item.points);
        prop_assert!(points.all(|point| point.x.is_finite() && point.y.is_finite()));
    }
}
