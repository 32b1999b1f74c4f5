//! The sample as the model reads it: its likelihood, the shocks behind it, and their contributions.

use super::absent::note_absent;
use super::bands::Bands;
use super::charts::{Charts, Plot, noun, peak, record_whole, unit, values_of};
use super::data::Data;
use super::{blame, screening, settings, subject};
use crate::models::mortgage_default::declarations::controls::{TO, VARIABLE};
use crate::models::mortgage_default::economy::{Extent, Linearised, Measure, Shock};
use crate::models::mortgage_default::inference::fit::{History, log_likelihood};
use crate::models::mortgage_default::inference::sample::Sample;
use crate::numerics::statistics::mean;
use crate::report::{Action, Chart, Report, Size, Stroke, Tone, Values, XAxis, words};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

/// What the model infers about housing and mortgages, which the data may not show.
const INFERRED: [Measure; 4] =
    [Measure::DefaultRate, Measure::Loans, Measure::HousePrice, Measure::LoanToValue];
/// A surprise of this many standard deviations says that the model does not describe that quarter.
const IMPLAUSIBLE: f64 = 6.0;

pub fn report(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let data = Data::read(scenario);
    let sample = data.sample()?;
    screening::refuse_constants(&data, &sample)?;
    let model = blame::solved(scenario)?;
    let can_filter = |scenario: &Scenario| {
        Linearised::new(&settings::parameters(scenario), Extent::Equilibrium)
            .is_ok_and(|model| History::new(&model, &sample).is_ok())
    };
    let history =
        History::new(&model, &sample).map_err(|error| blame::blamed(error.into(), scenario, can_filter))?;
    let log_likelihood = log_likelihood(&model, &sample, data.presample)?;
    let explained = scenario.get(&VARIABLE);

    let mut report = Report { values: smoothed(&history, Measure::ALL), ..Report::default() };
    report.values.set("log_likelihood", log_likelihood);
    report.values.include("", values_of("forecast", &history.forecasts, Measure::ALL));
    let bands = Bands::around(model.economy.parameters(), scenario, run);
    bands.in_parts(run, &mut report, &("fit", &sample), |draw| {
        let model = Linearised::of_draw(draw, Extent::Reported).ok()?;
        Some(smoothed(&History::new(&model, &sample).ok()?, &INFERRED))
    })?;

    let page = Page { model: &model, sample: &sample, history: &history, source: data.source() };
    page.decomposition(explained, &mut report);
    report.figure("Log likelihood", words::number(log_likelihood, 1), "at the parameters in use");
    let span = format!("{} to {}", sample.first, sample.last);
    report.figure(
        "Series observed",
        format!("{} of {}", sample.series.len(), Measure::OBSERVABLE.len()),
        span,
    );
    page.largest_surprise(&mut report);
    page.inferred(&bands, &mut report);
    page.series(&mut report);
    page.shocks(&mut report);
    screening::check_sample(&data, &sample, Measure::OBSERVABLE, &mut report);
    note_absent(&sample, &data, &mut report);
    data.annotate(&mut report);
    let preset = |label| Action::new(label).set("view", "fit");
    report.presets = vec![
        preset("GDP"),
        preset("GDP through the crisis").set(TO.key, "2012Q1"),
        data.in_full(preset("House prices").set(VARIABLE.key, Measure::HousePrice.id())),
        preset("Inflation").set(VARIABLE.key, Measure::Inflation.id()),
    ];
    let what = format!("the shocks behind the history of {}", noun(explained));
    subject::describe(&mut report, scenario, &what, Some((&data, [sample.first, sample.last])));
    Ok(report)
}

fn smoothed(history: &History, measures: &[Measure]) -> Values {
    let mut values = values_of("smoothed", &history.paths(), measures);
    for shock in Shock::all() {
        values.set_list(format!("smoothed_shock.{}", shock.id()), history.surprises(shock));
    }
    values
}

struct Page<'a> {
    model: &'a Linearised,
    sample: &'a Sample,
    history: &'a History<'a>,
    source: String,
}

impl Page<'_> {
    fn chart(&self, id: String, title: &str, unit: String) -> Chart {
        let quarters = XAxis::Quarters { first: self.sample.first, count: self.sample.quarters() };
        Chart::new(id, title, unit, quarters).with_zero().source(&self.source)
    }

    fn observed(&self, measure: Measure) -> Option<Vec<Option<f64>>> {
        self.sample.measured(measure, &self.model.economy, true)
    }

    /// The headline, its figure and the first chart.
    fn decomposition(&self, measure: Measure, report: &mut Report) {
        let whole = &self.history.paths()[&measure];
        let parts = Shock::all().map(|shock| (shock, self.history.due_to(shock)[&measure].clone()));
        let inherited = self.history.inherited()[&measure].clone();

        let title = format!("What moved {}", noun(measure));
        let mut chart = self.chart("history".into(), &title, unit(measure, "trend")).size(Size::Full);
        let named = parts
            .iter()
            .map(|(shock, part)| (shock.id(), shock.label(), Tone::Colour(*shock as usize), part));
        for (id, label, tone, part) in
            named.chain([("inherited", "Before the sample", Tone::Muted, &inherited)])
        {
            report.values.set_list(format!("history.{}.{id}", measure.id()), part.iter().copied());
            chart = chart.stack(label, tone, part.iter().copied());
        }
        let is_observed = self.observed(measure).is_some();
        let caption = if is_observed {
            "The bars add up to the line, which is the data less the model's trend and any measurement error."
        } else {
            "The bars add up to the line. The data lack this series, so the line is what the model infers from the others."
        };
        report.section("").chart(chart.line("Total", Tone::Ink, whole.iter().copied()).caption(caption));

        // Covariances with the whole add up to its variance, even though the parts are correlated in a sample.
        let centre = mean(whole);
        let covariance =
            |part: &[f64]| part.iter().zip(whole).map(|(part, whole)| part * (whole - centre)).sum::<f64>();
        let shares = parts.iter().map(|(shock, part)| (*shock, 100.0 * covariance(part) / covariance(whole)));
        let span = format!("From {} to {}", self.sample.first, self.sample.last);
        let Some((main, share)) =
            shares.filter(|(_, share)| share.is_finite()).max_by(|a, b| a.1.total_cmp(&b.1))
        else {
            report.headline = format!("{span}, the model sees no movement in {}.", noun(measure));
            return;
        };
        let (cause, inferred) =
            (main.label().to_lowercase(), if is_observed { "" } else { ", as the model infers it" });
        report.headline = format!(
            "{span}, shocks to {cause} did more than any other kind to move {}{inferred}.",
            noun(measure)
        );
        report.values.set("history.main_share", share);
        let offset =
            if share.round() > 100.0 { "; the other shocks, on balance, worked the other way" } else { "" };
        let note = format!("of the swings in {}{offset}", noun(measure));
        report.figure(main.label(), format!("{}%", words::number(share, 0)), note);
        let before = 100.0 * covariance(&inherited) / covariance(whole);
        if before > share {
            report.note(format!(
                "More of the swings in {}, {}%, were inherited from before the sample than came from any one kind of shock.",
                noun(measure),
                words::number(before, 0)
            ));
        }
    }

    fn largest_surprise(&self, report: &mut Report) {
        let peaks = Shock::all().map(|shock| (shock, peak(&self.history.surprises(shock))));
        let Some((shock, peak)) =
            peaks.into_iter().max_by(|a, b| a.1.value.abs().total_cmp(&b.1.value.abs()))
        else {
            return;
        };
        let (what, when) = (shock.label().to_lowercase(), self.sample.first + peak.index as i32);
        report.figure(
            "Largest surprise",
            format!("{} times", words::number(peak.value.abs(), 1)),
            format!(
                "the typical size: {} shock to {what}, in {when}",
                if peak.value < 0.0 { "a negative" } else { "a positive" }
            ),
        );
        if peak.value.abs() > IMPLAUSIBLE {
            report.warn(format!(
                "To account for {when} the model needs a shock {} times the typical size, which it considers all but \
                 impossible. Its parameters may not suit this sample; the Estimation tab can refit them.",
                words::size(peak.value)
            ));
        }
    }

    fn inferred(&self, bands: &Bands, report: &mut Report) {
        let chart = |measure: Measure| {
            let id = format!("smoothed.{}", measure.id());
            self.chart(id.clone(), measure.label(), unit(measure, "trend")).plot(
                if self.observed(measure).is_some() { "Observed" } else { "Inferred" },
                Tone::FIRST,
                &report.values,
                &id,
            )
        };
        let charts = INFERRED.map(chart);
        let caveat = format!(
            "An inferred line is a guess from the series that the model does see, and may be far from what happened even \
             when the parameters are right. {}",
            bands.explanation()
        );
        report.section("Housing and mortgages, as the model reads them").text(caveat).charts(charts).fold();
    }

    fn series(&self, report: &mut Report) {
        let mut charts = vec![];
        for (&measure, forecast) in &self.history.forecasts {
            let (id, observed) =
                (format!("data.{}", measure.id()), self.observed(measure).unwrap_or_default());
            record_whole(&mut report.values, id.clone(), &observed);
            let chart = self.chart(id, measure.label(), unit(measure, "trend")).size(Size::Small);
            charts.push(chart.line("Data", Tone::Ink, observed).stroked(
                "Expected",
                Tone::FIRST,
                Stroke::Dashed,
                forecast.clone(),
            ));
        }
        report.section("The data, and what the model expected a quarter earlier").charts(charts).fold();
    }

    fn shocks(&self, report: &mut Report) {
        let charts = Shock::all().map(|shock| {
            let id = format!("smoothed_shock.{}", shock.id());
            let chart = self.chart(id.clone(), shock.label(), "Standard deviations".into()).size(Size::Small);
            chart.plot("Surprise", Tone::Colour(shock as usize), &report.values, &id)
        });
        report.section("The shocks behind the data").charts(charts).fold();
    }
}
