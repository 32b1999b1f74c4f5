//! What follows a surprise in each variable, and how much of each forecast error it accounts for.

use super::super::declarations::params::{SHOCK, SHOCK_SIZE};
use super::super::economy::{Fan, Fit, Response, Sample, ShockSize, Variable, responses};
use super::projection::last;
use super::{Setup, capitalised, fans, model_name, prefix, record_explosive, tables};
use crate::report::{Chart, Report, Size, Tone, XAxis, words};
use crate::run::Failure;

pub fn report(setup: &Setup) -> Result<Report, Failure> {
    let mut report = Report::default();
    let size = setup.scenario.get(&SHOCK_SIZE);
    for sample in setup.study().samples() {
        let posterior = setup.estimate(sample)?;
        let fit = Fit { sample, posterior: &posterior };
        let find = || Ok::<_, Failure>(responses(fit, size, setup.horizon));
        let label =
            if sample.is_bridge() { "forecast bridge responses" } else { "forecast household responses" };
        let all = setup.run.cached(label, &(sample, setup.recipe.method, size, setup.horizon), find)?;
        if !sample.is_bridge() {
            let shock = chosen_shock(&mut report, sample, setup);
            lead(&mut report, sample, &all, shock);
        }
        record(&mut report, sample, &all);
        tables::steady_state_table(&mut report.values, sample, &tables::percentiles(fit));
        add_grid(&mut report, sample, &all, size);
        add_variances(&mut report, sample, &all);
        record_explosive(&mut report, sample, posterior.explosive, posterior.count());
    }
    Ok(report)
}

/// A surprise in a series that the data lack gives way to one in house prices or debt.
fn chosen_shock(report: &mut Report, sample: &Sample, setup: &Setup) -> Variable {
    let asked = setup.scenario.get(&SHOCK);
    let shown = [asked, Variable::HousePrices].into_iter().find(|&shock| sample.index(shock).is_some());
    let shown = shown.unwrap_or(Variable::Debt);
    if shown != asked {
        report.note(format!(
            "These data lack {}, so the surprise shown is in {}.",
            asked.noun(),
            shown.noun()
        ));
    }
    shown
}

fn chart(id: String, title: impl Into<String>, unit: &str, fan: &Fan) -> Chart {
    let x = XAxis::steps("Quarters after the shock", 0..fan.median.len());
    fans::draw(Chart::new(id, title, unit, x).with_zero(), "Median", fan, fans::as_is)
}

fn id(kind: &str, sample: &Sample, response: &Response) -> String {
    format!("{}{kind}.{}.{}", prefix(sample), response.shock.key(), response.variable.key())
}

/// "0.32 points in the mortgage rate": the shock's median effect on its own variable as it strikes.
fn describe(sample: &Sample, all: &[Response], shock: Variable) -> String {
    let own = all.iter().find(|response| response.shock == shock && response.variable == shock);
    let scale = sample.index(shock).map_or(1.0, |index| sample.columns[index].scale);
    let size = own.map_or(0.0, |own| own.level.as_ref().unwrap_or(&own.path).median[0] * scale);
    let number = words::size(size);
    let amount = match (shock.is_growth(), number == "1.0" || number == "1.00") {
        (true, true) => "1%".to_owned(),
        (true, false) => format!("{number}%"),
        (false, true) => "one point".to_owned(),
        (false, false) => format!("{number} points"),
    };
    format!("{amount} in {}", shock.noun())
}

fn lead(report: &mut Report, sample: &Sample, all: &[Response], shock: Variable) {
    let of = |variable| all.iter().find(|response| response.shock == shock && response.variable == variable);
    let level = |variable| of(variable).and_then(|response| Some((response, response.level.as_ref()?)));
    let shown: Vec<_> = [Variable::Debt, Variable::HousePrices].into_iter().filter_map(level).collect();
    let Some(&debt) = shown.first() else { return };
    let quarters = debt.1.median.len();
    let span =
        if quarters == 1 { "in its first quarter".to_owned() } else { format!("over {quarters} quarters") };
    let effect = |(response, fan): &(&Response, &Fan)| {
        words::effect(&response.variable.noun(), last(&fan.median), "%")
    };
    let effects = words::list(&shown.iter().map(effect).collect::<Vec<_>>());
    report.headline = format!("A surprise rise of {} {effects} {span}.", describe(sample, all, shock));
    let mut charts = vec![];
    for (response, fan) in shown {
        let (label, band) = (response.variable.label(), &fan.bands[0]);
        let [median, low, high] =
            [&fan.median, &band.low, &band.high].map(|path| words::signed(last(path), 2));
        report.figure(label, format!("{median}%"), format!("95% likely to be {low}% to {high}%"));
        let title = format!("{label} after the surprise");
        charts.push(chart(
            format!("level_response.{}", response.variable.key()),
            title,
            "% change in the level",
            fan,
        ));
    }
    let share = format!("{}%", words::number(last(&debt.0.variance_share), 0));
    report.figure("Share of the uncertainty", share, "about debt growth at that horizon");
    let section = report.section("");
    charts.into_iter().for_each(|chart| _ = section.chart(chart));
    section.text(format!(
        "The bands hold 50% and 95% of the model's plausible versions. Surprises are told apart by their order: \
         {}. Each reaches those before it only after a quarter.",
        words::list(&sample.variables().map(Variable::noun).collect::<Vec<_>>())
    ));
}

fn record(report: &mut Report, sample: &Sample, all: &[Response]) {
    for response in all {
        let level = response.level.iter().map(|fan| ("level_response", fan));
        for (kind, fan) in level.chain([("response", &response.path)]) {
            let id = id(kind, sample, response);
            report.values.set_list(&id, fan.median.clone());
            fans::record_bands(&mut report.values, &id, fan);
        }
        let id = format!("{}variance.{}.{}", prefix(sample), response.variable.key(), response.shock.key());
        report.values.set_list(id, response.variance_share.clone());
    }
}

fn add_grid(report: &mut Report, sample: &Sample, all: &[Response], size: ShockSize) {
    for (row, shock) in all.chunks(sample.columns.len()).zip(sample.variables()) {
        let typical = if size == ShockSize::StandardDeviation { "typical " } else { "" };
        let title = format!("a {typical}surprise of {}", describe(sample, all, shock));
        let section = if sample.is_bridge() {
            report.section(format!("Bridge model: {title}")).fold()
        } else {
            report.section(capitalised(&title))
        };
        for (response, column) in row.iter().zip(&sample.columns) {
            let (name, unit) = fans::modelled(response.variable, column.is_standardised);
            let unit = unit.replace('%', "points").replace("points a year", "points, at an annual rate");
            section.chart(
                chart(id("response", sample, response), name, &unit, &response.path).size(Size::Small),
            );
        }
    }
}

fn add_variances(report: &mut Report, sample: &Sample, all: &[Response]) {
    let section = report.section(format!("Where the {}'s uncertainty comes from", model_name(sample)));
    section.folded = sample.is_bridge();
    section.text("The share of each forecast's variance that surprises in each variable account for.");
    for column in &sample.columns {
        let variable = column.variable();
        let x = XAxis::steps("Quarters ahead", 1..=all[0].variance_share.len());
        let id = format!("{}variance.{}", prefix(sample), variable.key());
        let blank =
            Chart::new(id, fans::modelled(variable, column.is_standardised).0, "% of the variance", x);
        section.chart(all.iter().filter(|response| response.variable == variable).fold(
            blank,
            |chart, response| {
                chart.stack(
                    response.shock.label(),
                    Tone::Colour(response.shock as usize),
                    fans::as_is(&response.variance_share),
                )
            },
        ));
    }
}
