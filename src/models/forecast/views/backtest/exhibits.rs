//! The track record's charts and tables.

use super::super::super::economy::Method;
use super::super::super::economy::backtest::{ODDS, Score};
use super::super::{Setup, fans};
use super::{Record, name_of, rival_of};
use crate::report::{Cell, Chart, Guide, Report, Stroke, Table, Tone, XAxis};
use crate::series::Quarter;

/// An id, a heading, its decimals, and its number.
type Column = (&'static str, &'static str, usize, fn(&Score) -> f64);

const COLUMNS: [Column; 7] = [
    ("count", "Forecasts", 0, |score| score.count as f64),
    ("rmse", "Model", 2, |score| score.model),
    ("rmse_random_walk", "Random walk", 2, |score| score.random_walk),
    ("rmse_autoregression", "Autoregression", 2, |score| score.autoregression),
    ("bias", "Mean error", 2, |score| score.bias),
    ("coverage_90", "90% band held, %", 0, |score| score.coverage[0]),
    ("coverage_50", "50% band held, %", 0, |score| score.coverage[1]),
];

pub fn add(report: &mut Report, setup: &Setup, records: &[Record]) {
    let method = setup.recipe.method;
    records.iter().for_each(|record| record.set_values(report, method));
    let section = report.section("");
    records.iter().for_each(|record| _ = section.chart(record.errors(method)));
    section.text(
        "Lower is better. The random walk keeps the latest figure, and the autoregression uses the series' own past. \
         The data is today's, revisions included, so a forecaster of the time knew less.",
    );
    add_forecasts(report, setup, records);
    let section = report.section("How often the bands held");
    section.text("A line below its rule means bands that were too narrow. The forecasts overlap, so these shares are rough.");
    records.iter().for_each(|record| _ = section.chart(record.coverage()));
    let section = report.section("All the scores").fold();
    records.iter().for_each(|record| _ = section.table(record.table(method)));
}

fn add_forecasts(report: &mut Report, setup: &Setup, records: &[Record]) {
    let sample = &setup.study().household;
    let first = (records[0].made[0].0 - 8).max(sample.from);
    let quarters = first.through(sample.to);
    let mut charts = vec![];
    for Record { gauge, made, .. } in records {
        let id = format!("backtest.{}", gauge.id());
        let x = XAxis::Quarters { first, count: quarters.clone().count() };
        let mut chart = Chart::new(&id, format!("{}: forecasts and outcome", gauge.title()), gauge.unit(), x);
        for &(origin, forecast) in made {
            let at = |quarter: Quarter| match usize::try_from(quarter - origin).ok()? {
                0 => gauge.observed(origin),
                ahead => forecast.model.median.get(ahead - 1).copied(),
            };
            chart =
                chart.stroked(format!("From {origin}"), Tone::FIRST, Stroke::Faint, quarters.clone().map(at));
            report.values.set_list(format!("{id}.from.{origin}"), forecast.model.median.clone());
        }
        let outcomes = quarters.clone().map(|quarter| gauge.observed(quarter));
        report.values.set_list(format!("{id}.outcome"), outcomes.clone().flatten());
        charts.push(chart.line("Outcome", Tone::Ink, outcomes));
    }
    let section = report.section("Every past forecast");
    section.text("Each thin line is a forecast made with only the data up to the quarter where it starts.");
    charts.into_iter().for_each(|chart| _ = section.chart(chart));
}

fn path(scores: &[Score], pick: fn(&Score) -> f64) -> Vec<f64> {
    scores.iter().map(pick).collect()
}

impl Record<'_> {
    fn id(&self, name: &str) -> String {
        format!("backtest.{}.{name}", self.gauge.id())
    }

    fn set_values(&self, report: &mut Report, method: Method) {
        COLUMNS
            .iter()
            .for_each(|&(name, .., pick)| report.values.set_list(self.id(name), path(&self.scores, pick)));
        for (method, scores) in [(method, &self.scores), (rival_of(method), &self.rival)] {
            let key = if method == Method::Paper { "paper" } else { "pooled" };
            for (name, .., pick) in [COLUMNS[1], COLUMNS[5]].into_iter().filter(|_| !scores.is_empty()) {
                report.values.set_list(self.id(&format!("{name}_{key}")), path(scores, pick));
            }
        }
    }

    fn chart(&self, name: &str, title: &str, unit: &str) -> Chart {
        let x = XAxis::steps("Quarters ahead", 1..=self.scores.len());
        Chart::new(self.id(name), format!("{}: {title}", self.gauge.title()), unit, x).with_zero()
    }

    fn errors(&self, method: Method) -> Chart {
        let lines = [
            (name_of(method), Tone::FIRST, &self.scores, COLUMNS[1]),
            (name_of(rival_of(method)), Tone::THIRD, &self.rival, COLUMNS[1]),
            (COLUMNS[2].1, Tone::Muted, &self.scores, COLUMNS[2]),
            (COLUMNS[3].1, Tone::SECOND, &self.scores, COLUMNS[3]),
        ];
        let blank = self.chart("rmse", "typical error", "root mean squared error, points");
        let drawn = lines.into_iter().filter(|line| !line.2.is_empty());
        drawn.fold(blank, |chart, (label, tone, scores, column)| {
            chart.line(label, tone, fans::as_is(&path(scores, column.3)))
        })
    }

    fn coverage(&self) -> Chart {
        ODDS.iter().enumerate().fold(
            self.chart("coverage", "bands", "% of outcomes inside"),
            |chart, (band, &odds)| {
                let held = self.scores.iter().map(|score| score.coverage[band]);
                chart.guide(Guide::Horizontal(odds.into(), String::new())).line(
                    format!("{odds}% band"),
                    Tone::Colour(band),
                    held,
                )
            },
        )
    }

    fn table(&self, method: Method) -> Table {
        let mut headings: Vec<&str> =
            std::iter::once("Quarters ahead").chain(COLUMNS.map(|column| column.1)).collect();
        headings.splice(2..3, [name_of(method), name_of(rival_of(method))]);
        let mut table = Table::new(self.id("scores"), self.gauge.title(), headings);
        for (ahead, score) in self.scores.iter().enumerate() {
            let mut cells = COLUMNS.map(|(.., decimals, pick)| Cell::number(pick(score), decimals)).to_vec();
            cells.insert(2, Cell::number(self.rival.get(ahead).map(|rival| rival.model), 2));
            table.row((ahead + 1).to_string(), cells);
        }
        table.caption(
            "Root mean squared errors, in points. The last three columns are the chosen method's. A mean error above \
             zero means forecasts that were too low.",
        )
    }
}
