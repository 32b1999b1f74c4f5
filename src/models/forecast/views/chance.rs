//! The chance that a series passes a level.

use super::super::declarations::params::{THRESHOLD, WATCH};
use super::super::economy::gauge::Topic;
use super::super::economy::{Chances, Variable};
use super::projection::{Reading, Results, last};
use super::{Setup, fans};
use crate::report::{Block, Chart, Report, Size, Stroke, Tone, XAxis, words};
use crate::run::Failure;
use crate::scenario::{Declared, tidy};

pub fn add(report: &mut Report, setup: &Setup, results: &Results) -> Result<(), Failure> {
    let watched = setup.scenario.get(&WATCH);
    // The default gives way to what these data have.
    let others =
        [Topic::DebtToGdp, Topic::Of(Variable::Debt)].into_iter().filter(|_| watched == Topic::DebtToIncome);
    let reading =
        std::iter::once(watched).chain(others).find_map(|topic| results.reading(topic)).ok_or_else(|| {
            Failure::new(
                format!(
                    "A chance is asked for {}, but the model has no such series.",
                    WATCH.control().describe(&setup.scenario.text(&WATCH))
                ),
                format!("Import that series, or reset “{}”.", WATCH.label),
            )
        })?;
    let gauge = reading.gauge;
    let (quarter, now) = reading.latest().unwrap_or((results.start, reading.shown.fan.median[0]));
    let level = setup.scenario.get(&THRESHOLD).unwrap_or_else(|| round_level_above(now, &reading));
    let upwards = level >= now;
    let chances = Chances::beyond(level, upwards, &reading.shown.panel);

    let (side, shown) =
        (if upwards { "above" } else { "below" }, format!("{}{}", words::short(level), gauge.suffix()));
    let x = XAxis::Quarters { first: results.start, count: setup.horizon };
    let mut chart =
        Chart::new("probability", format!("{}: the chance of being {side} {shown}", gauge.title()), "%", x)
            .with_zero()
            .size(Size::Full)
            .line("By then", Tone::FIRST, fans::as_is(&chances.by_quarter))
            .line("In that quarter", Tone::SECOND, fans::as_is(&chances.in_quarter));
    if let Some(baseline) = reading.baseline {
        let baseline = Chances::beyond(level, upwards, &baseline.panel).by_quarter;
        chart = chart.stroked("Baseline, by then", Tone::Muted, Stroke::Dashed, fans::as_is(&baseline));
        report.values.set_list("baseline.probability.by_quarter", baseline);
    }
    let odds = match last(&chances.by_quarter) {
        chance if chance < 1.0 => "under 1%".to_owned(),
        chance if chance > 99.0 => "over 99%".to_owned(),
        chance => format!("{}%", words::number(chance, 0)),
    };
    report
        .section("The chance of passing a level")
        .text(format!(
            "{} was {} in {quarter}. The chance that it is {side} {shown} at some time by {} is {odds}.",
            gauge.title(),
            gauge.figure(now),
            reading.last_quarter()
        ))
        .add(Block::Controls(vec![WATCH.key.to_owned(), THRESHOLD.key.to_owned()]))
        .chart(chart);
    report.values.set("probability.level", level);
    report.values.set_list("probability.by_quarter", chances.by_quarter);
    report.values.set_list("probability.in_quarter", chances.in_quarter);
    Ok(())
}

/// A round number some way above the latest figure, by the measure of the baseline's spread.
fn round_level_above(now: f64, reading: &Reading) -> f64 {
    let band = &reading.baseline.unwrap_or(reading.shown).fan.bands[0];
    let reach = ((last(&band.high) - last(&band.low)) / 4.0).max(1e-3);
    let step = 10.0_f64.powf(reach.log10().round());
    tidy(((now + 0.5 * reach) / step).ceil() * step)
}
