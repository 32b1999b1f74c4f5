//! A surprise rise in interest rates, in each model that can take one.

use super::MOST_FIGURES;
use super::answer::{Answer, countries, credit};
use super::responses::{MODELS, Model, QUARTERS, RISE, Response};
use crate::report::{Cell, Chart, Report, Size, Subject, Table, Tone, XAxis, words};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

const REASONS: &[&str] = &[
    "How long the rate stays up. In Sweden's past, a surprise in the mortgage rate has been followed by further \
     rises, and has taken years to fade. In the US model the central bank undoes its surprise within two years, so \
     the same first step is a much smaller dose. In the Korean model we let a fifth of it fade each quarter.",
    "How fast people react. In the US and Korean models households look ahead, and renew their mortgages every \
     quarter, so prices and loans jump at once and then recover. The Swedish model follows the data, in which debt \
     moves only as homes change hands, and it allows no reaction in the first quarter.",
    "What is compared. The Swedish surprise is in the mortgage rate, the US one in the policy rate, and the Korean \
     one in a real rate that is set abroad: that model has no inflation. Swedish debt is all household loans, and \
     the others' is mortgages alone. Only the US model has default.",
];

struct Measure {
    id: &'static str,
    title: &'static str,
    unit: &'static str,
    short_unit: &'static str,
    size: Size,
    of: fn(&Response) -> &[f64],
}

const IN_MONEY: &str = "% change, in money terms";

const MEASURES: [Measure; 3] = [
    Measure {
        id: "house_prices",
        title: "House prices",
        unit: IN_MONEY,
        short_unit: "%",
        size: Size::Half,
        of: |response| &response.house_prices,
    },
    Measure {
        id: "debt",
        title: "Household debt",
        unit: IN_MONEY,
        short_unit: "%",
        size: Size::Half,
        of: |response| &response.debt,
    },
    Measure {
        id: "rate",
        title: "The interest rate",
        unit: "Change in the annual rate, points",
        short_unit: "points",
        size: Size::Full,
        of: |response| &response.rate,
    },
];

/// A model that has answered.
struct Entry {
    model: &'static Model,
    tone: Tone,
    answer: Answer,
    response: Response,
}

/// The largest move, and the quarter it comes in. A path that never moves has none.
fn peak(path: &[f64]) -> Option<(f64, usize)> {
    let moves = path.iter().copied().zip(1..).filter(|&(size, _)| size != 0.0);
    moves.reduce(|peak, now| if now.0.abs() > peak.0.abs() { now } else { peak })
}

pub fn report(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let (rise, mut report, mut entries) = (scenario.get(&RISE), Report::default(), vec![]);
    for (index, model) in MODELS.iter().enumerate() {
        if let Some(answer) = Answer::ask(model.label, (model.link)(scenario), run, &mut report) {
            let response = (model.response)(&answer, rise);
            entries.push(Entry { model, tone: Tone::Colour(index), answer, response });
        }
    }
    if !run.is_complete() {
        return Ok(Report::pending());
    }
    if entries.is_empty() {
        let remedy = format!("Move “{}” closer to zero.", RISE.label);
        return Err(Failure::new("No model has an answer for this change in the rate.", remedy));
    }

    report.headline = headline(rise, &entries);
    // The link's `to` and vintage are those of the first model's data.
    let first = entries.iter().filter(|entry| entry.model.id == MODELS[0].id);
    let anchors = first.flat_map(|entry| &entry.answer.report.anchors);
    report.anchors = anchors.filter(|(key, _)| scenario.spec().param(key).is_some()).cloned().collect();
    for Entry { model, response, .. } in entries.iter().take(MOST_FIGURES) {
        let (size, when) = match peak(&response.house_prices) {
            None => (0.0, "throughout".to_owned()),
            Some((size, QUARTERS)) => (size, format!("in quarter {QUARTERS}, and still moving")),
            Some((size, quarter)) => (size, format!("at most, in quarter {quarter}")),
        };
        let size = words::signed(size, words::decimals_for(size, 2).min(3));
        report.figure(format!("House prices, {}", model.label), size + "%", when);
    }
    for (Entry { model, response, .. }, measure) in
        entries.iter().flat_map(|entry| MEASURES.iter().map(move |m| (entry, m)))
    {
        report.values.set_list(format!("{}.{}", model.id, measure.id), (measure.of)(response).to_vec());
    }
    let section = report.section("");
    for measure in &MEASURES {
        section.chart(chart(measure, &entries));
    }
    section.table(peaks(&entries));
    REASONS.iter().fold(report.section("Why they differ"), |section, reason| section.text(*reason));
    report.describe(subject(rise, &entries));
    Ok(report)
}

fn chart(measure: &Measure, entries: &[Entry]) -> Chart {
    let axis = XAxis::steps("Quarter, with the surprise in the first", 1..=QUARTERS);
    let line = |chart: Chart, entry: &Entry| {
        chart.line(entry.model.label, entry.tone, (measure.of)(&entry.response).to_vec())
    };
    let chart = entries.iter().fold(Chart::new(measure.id, measure.title, measure.unit, axis), line);
    chart.with_zero().size(measure.size).source(credit(entries.iter().map(|entry| &entry.answer)))
}

fn peaks(entries: &[Entry]) -> Table {
    let headings = [""].into_iter().chain(entries.iter().map(|entry| entry.model.label));
    let mut table = Table::new("peaks", "The largest effects within five years", headings);
    for Measure { title, short_unit, of, .. } in &MEASURES {
        let peaks = || entries.iter().map(|entry| peak(of(&entry.response)));
        table.row(
            format!("{title}, {short_unit}"),
            peaks().map(|peak| Cell::number(peak.map_or(0.0, |(size, _)| size), 2)),
        );
        table
            .row("in quarter", peaks().map(|peak| Cell::number(peak.map(|(_, quarter)| quarter as f64), 0)))
            .indent = 1;
    }
    table.row("Details", entries.iter().map(|entry| entry.answer.cell()));
    table.caption(
        "The Swedish and US responses are scaled to this rise; their own pages show them before scaling. The \
         Korean model is solved for the rise itself.",
    )
}

/// "1-point rise in interest rates".
fn surprise(rise: f64) -> String {
    format!(
        "{}-point {} in interest rates",
        words::short(rise.abs()),
        if rise > 0.0 { "rise" } else { "fall" }
    )
}

fn headline(rise: f64, entries: &[Entry]) -> String {
    if rise == 0.0 {
        return "With no change in the rate, nothing changes in any model.".to_owned();
    }
    let effect = |(index, entry): (usize, &Entry)| {
        let size = peak(&entry.response.house_prices).map_or(0.0, |(size, _)| size);
        let what = if index == 0 { "house prices" } else { "them" };
        format!("{} in {}", words::effect(what, size, "%"), entry.model.name)
    };
    let effects: Vec<String> = entries.iter().enumerate().map(effect).collect();
    format!("At its strongest within five years, a surprise {} {}.", surprise(rise), words::list(&effects))
}

fn subject(rise: f64, entries: &[Entry]) -> Subject {
    let data = entries
        .iter()
        .filter_map(|entry| Some(format!("{}: {}", entry.model.label, entry.answer.report.subject()?.data)));
    Subject {
        country: countries(entries.iter().map(|entry| entry.model.label)),
        scenario: if rise == 0.0 {
            "No change in interest rates".to_owned()
        } else {
            format!("A surprise {}", surprise(rise))
        },
        data: data.collect::<Vec<_>>().join("; "),
    }
}
