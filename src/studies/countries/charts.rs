//! The ranking, and each country's small chart.

use super::columns::{Column, chart_id};
use super::outlook::Outlook;
use super::roster::Entry;
use crate::report::{Chart, Size, Stroke, Tone, XAxis, words};
use crate::series::places::Place;

/// Beyond this, names do not fit beneath their bars, and codes stand in.
const MOST_NAMES: usize = 14;

/// By the sorted column, or else by the first that any country has.
pub fn ranking(entries: &[Entry], sort: Column) -> Option<Chart> {
    let finished = || entries.iter().filter_map(Entry::finished);
    let has = |column: &Column| finished().any(|(_, outlook)| column.number(outlook).is_some());
    let column = [sort, Column::Ratio, Column::DebtGrowth].into_iter().find(has)?;
    let mut ranked: Vec<_> =
        finished().filter_map(|(place, of)| Some((place, of, column.number(of)?))).collect();
    ranked.sort_by(|a, b| b.2.total_cmp(&a.2).then(a.0.key.cmp(b.0.key)));

    let (title, unit) = match column {
        Column::FutureRatio => ("Household debt in three years", "% of GDP, median forecast"),
        Column::Gap => ("Household debt's gap from its trend", "points of GDP"),
        Column::DebtGrowth => ("Growth of household debt", "% over the past year"),
        Column::PriceGrowth => ("Growth of house prices", "% over the past year"),
        Column::Chance => ("Chance of lower house prices in three years", "%"),
        _ => ("Household debt", "% of GDP"),
    };
    let names =
        ranked.iter().map(|(place, ..)| if entries.len() <= MOST_NAMES { place.name } else { place.code });
    let chart =
        Chart::new("ranking", format!("{title}, by country"), unit, XAxis::categories("Country", names));
    let label = if matches!(column, Column::FutureRatio | Column::Chance) { "Forecast" } else { "Latest" };
    let mut chart = chart.bars(label, Tone::FIRST, ranked.iter().map(|entry| entry.2)).size(Size::Full);
    let future: Vec<_> = ranked.iter().map(|(_, outlook, _)| Column::FutureRatio.number(outlook)).collect();
    if column == Column::Ratio && future.iter().any(Option::is_some) {
        chart = chart.stroked("In three years", Tone::SECOND, Stroke::Dots, future);
    }
    let lacking = finished().filter(|(_, outlook)| column.number(outlook).is_none());
    let lacking: Vec<_> = lacking.map(|(place, _)| place.in_sentence()).collect();
    Some(match lacking.len() {
        0 => chart,
        _ => chart.caption(format!("There is no such figure for {}.", words::list(&lacking))),
    })
}

pub fn course(place: &Place, Outlook { last, ratio, history, forecast, .. }: &Outlook) -> Chart {
    let (what, unit) = if ratio.is_some() { ("debt to GDP", "%") } else { ("debt growth", "% over a year") };
    let past = history.len().saturating_sub(1);
    let count = history.len() + forecast.as_ref().map_or(0, |forecast| forecast.median.len());
    let x = XAxis::Quarters { first: *last - past as i32, count };
    let chart = Chart::new(chart_id(place), format!("{}: {what}", place.name), unit, x).size(Size::Small);
    let chart = chart.line("Data", Tone::Ink, history.clone());
    let Some(forecast) = forecast else { return chart };
    let joined = |path: &[f64]| {
        let start = std::iter::repeat_n(None, past).chain(history.last().copied());
        start.chain(path.iter().copied().map(Some)).collect::<Vec<_>>()
    };
    chart.band("90% band", Tone::FIRST, joined(&forecast.low), joined(&forecast.high)).line(
        "Forecast",
        Tone::FIRST,
        joined(&forecast.median),
    )
}
