//! The table in a sentence.

use super::columns::{Column, counted};
use super::roster::{Entry, Status};
use crate::report::{Report, words};
use crate::series::places::Place;

/// With its headline, and a warning if any row has no forecast.
pub fn report(entries: &[Entry]) -> Report {
    let waiting = entries.iter().filter(|entry| matches!(entry.status, Status::Waiting)).count();
    if waiting > 0 {
        return Report::new(format!(
            "Forecasting {}: {} done so far.",
            counted(entries.len()),
            entries.len() - waiting
        ));
    }
    let mut report = Report::new(sentence(entries));
    let lacking =
        entries.iter().filter(|entry| entry.outlook().is_none_or(|outlook| outlook.forecast.is_none()));
    match lacking.map(|entry| entry.place.in_sentence()).collect::<Vec<_>>()[..] {
        [] => {}
        [ref only] => report.warn(format!("There is no forecast for {only}. Its row says why.")),
        ref many => {
            report.warn(format!("There is no forecast for {}. Their rows say why.", words::list(many)))
        }
    }
    report
}

fn sentence(entries: &[Entry]) -> String {
    // A doubt may be about the data, so such a country leads no headline.
    let sound =
        || entries.iter().filter_map(Entry::finished).filter(|(_, outlook)| outlook.forecast.is_some());
    let figures = |column: Column| -> Vec<_> {
        sound().filter_map(|(place, of)| Some((place, column.number(of)?))).collect()
    };
    let among = |count: usize, lacking: &str| match count {
        1 => String::new(),
        _ if count == entries.len() => format!("Of {count} countries, "),
        _ => format!("Of the {count} countries with {lacking}, "),
    };
    let ratios = figures(Column::Ratio);
    if let Some((leaders, ratio)) = highest(&ratios) {
        let changes = sound().filter_map(|(_, of)| Some(Column::FutureRatio.number(of)? - of.ratio?));
        let rising = changes.filter(|&change| change > 0.0).count();
        let ahead = match rising {
            0 if ratios.len() == 1 => "is not forecast to rise".to_owned(),
            _ if ratios.len() == 1 => "is forecast to rise".to_owned(),
            0 => "is not forecast to rise in any of them".to_owned(),
            _ if rising == ratios.len() => "is forecast to rise in each of them".to_owned(),
            _ => format!("is forecast to rise in {rising} of them"),
        };
        let now = match among(
            ratios.len(),
            if sound().count() == entries.len() { "data on GDP" } else { "a forecast of debt to GDP" },
        )
        .as_str()
        {
            "" => format!("Household debt in {leaders} is {ratio}% of GDP"),
            among => format!("{among}household debt is highest in {leaders}, at {ratio}% of GDP"),
        };
        return format!("{now}; over three years the ratio {ahead}.");
    }
    let growth = figures(Column::DebtGrowth);
    match (highest(&growth), among(growth.len(), "a forecast").as_str()) {
        (None, _) => "No country could be forecast.".to_owned(),
        (Some((place, rate)), "") => {
            format!("Household debt in {place} changed by {rate}% over the past year.")
        }
        (Some((leaders, rate)), among) => {
            format!(
                "{among}the growth of household debt is highest in {leaders}, at {rate}% over the past year."
            )
        }
    }
}

/// The highest figure as the table shows it, with every country that has it.
fn highest(figures: &[(&Place, f64)]) -> Option<(String, String)> {
    let shown = words::number(figures.iter().map(|figure| figure.1).reduce(f64::max)?, 1);
    let leaders = figures.iter().filter(|figure| words::number(figure.1, 1) == shown);
    let mut names: Vec<_> = leaders.map(|figure| figure.0).collect();
    names.sort_by_key(|place| place.key);
    Some((words::list(&names.iter().map(|place| place.in_sentence()).collect::<Vec<_>>()), shown))
}
