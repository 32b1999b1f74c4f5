//! A chart that stands alone, for export: with its title, its subject, its caption and its source.

use super::picture::{Align, Form, Picture, at};
use super::{Colour, Theme, plot, text};
use crate::report::{Chart, Provenance, Tone, words};
use crate::scenario::link::{self, LONGEST_TO_SHARE};

const WIDTH: f64 = 800.0;
const PLOT_HEIGHT: f64 = 400.0;
const MARGIN: f64 = 28.0;
/// A slide takes the first that leaves its plot half the height. The wider, the smaller its words look.
const SLIDE_WIDTHS: [f64; 4] = [WIDTH, 960.0, 1280.0, 1920.0];

/// The shape of an exported picture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Paper {
    /// For a document: as tall as its words need.
    Figure,
    /// 16:9.
    Slide,
}

/// A chart that names its country, its scenario and the date of its data.
pub fn exhibit(chart: &Chart, provenance: &Provenance, paper: Paper) -> Picture {
    let sheet = |width| Sheet::new(chart, provenance, width);
    match paper {
        Paper::Figure => sheet(WIDTH).around(chart, PLOT_HEIGHT),
        Paper::Slide => {
            let room = |sheet: &Sheet| sheet.width() * 9.0 / 16.0 - sheet.words_height();
            let roomy = SLIDE_WIDTHS.into_iter().map(sheet).find(|sheet| room(sheet) >= sheet.words_height());
            let sheet = roomy.unwrap_or_else(|| sheet(SLIDE_WIDTHS[3]));
            let plot_height = room(&sheet).max(PLOT_HEIGHT / 2.0);
            sheet.around(chart, plot_height)
        }
    }
}

/// A chart above its link, for one that has no report to say what it is about. See [`exhibit`].
pub fn poster(chart: &Chart, link: &str) -> Picture {
    let mut sheet = Sheet::new(chart, &Provenance::default(), WIDTH);
    let link: String = link::without_own_data(link).chars().take(LONGEST_TO_SHARE).collect();
    paragraph(&mut sheet.foot, &link, 11.0, false, Theme::LIGHT.muted);
    sheet.around(chart, PLOT_HEIGHT)
}

/// The country and the scenario, without the country where the chart's title has it.
pub(crate) fn subtitle(chart: &Chart, provenance: &Provenance) -> String {
    match chart.title.ends_with(&provenance.country) {
        true => words::sentences(&[&provenance.scenario]),
        false => provenance.subtitle(),
    }
}

/// The words above and beneath a plot.
struct Sheet {
    head: Picture,
    foot: Picture,
}

impl Sheet {
    fn new(chart: &Chart, provenance: &Provenance, width: f64) -> Self {
        let theme = &Theme::LIGHT;
        let [mut head, mut foot] = [22.0, 6.0].map(|gap| Picture::new(at(width, gap)));
        paragraph(&mut head, &chart.title, 20.0, true, theme.ink);
        paragraph(&mut head, &subtitle(chart, provenance), 14.0, false, theme.ink);
        paragraph(&mut head, &provenance.warning, 14.0, true, theme.colour(Tone::SECOND));
        paragraph(&mut head, &chart.unit, 13.0, false, theme.muted);
        paragraph(&mut foot, &chart.caption, 11.0, false, theme.ink);
        let credit = words::sentences(&[&chart.source, &provenance.data, "Computed by Household Debt Lab"]);
        paragraph(&mut foot, &credit, 11.0, false, theme.muted);
        Self { head, foot }
    }

    fn width(&self) -> f64 {
        self.head.size.x
    }

    fn words_height(&self) -> f64 {
        self.head.size.y + self.foot.size.y + MARGIN / 2.0
    }

    fn around(self, chart: &Chart, plot_height: f64) -> Picture {
        let (width, top) = (self.width(), self.head.size.y);
        let mut whole = Picture::new(at(width, (self.words_height() + plot_height).round()));
        whole.rectangle(at(0.0, 0.0), whole.size, Theme::LIGHT.paper);
        whole.place(self.head, at(0.0, 0.0));
        whole.place(
            plot(chart, at(width - 2.0 * MARGIN, plot_height), &Theme::LIGHT, None).0,
            at(MARGIN, top),
        );
        whole.place(self.foot, at(0.0, top + plot_height));
        whole
    }
}

/// Writes at the foot of a picture, which grows to hold it.
fn paragraph(picture: &mut Picture, text: &str, size: f64, bold: bool, colour: Colour) {
    let room = (picture.size.x - 2.0 * MARGIN) / if bold { 1.1 } else { 1.02 };
    let lines = text::wrap(text, size, room);
    let gap = if lines.is_empty() { 0.0 } else { 3.0 };
    for text in lines {
        let form = Form::Text { text, size, align: Align::Start, bold };
        picture.add(form, [at(MARGIN, picture.size.y + 0.6 * size)], colour);
        picture.size.y += 1.35 * size;
    }
    picture.size.y += gap;
}
