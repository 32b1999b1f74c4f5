//! How households are spread over wealth and over houses.

use super::phrases::{AMOUNTS, OF_HOUSEHOLDS};
use super::plot::Plot;
use super::study::Study;
use crate::models::down_payment::economy::Grid;
use crate::report::{Chart, Values, XAxis, words};

/// The narrowest of these that needs at most `MOST_BANDS` is used.
const BAND_WIDTHS: [f64; 5] = [0.1, 0.2, 0.5, 1.0, 2.0];
const MOST_BANDS: f64 = 80.0;

pub fn charts(values: &mut Values, study: &Study) -> Vec<Chart> {
    let mut charts = vec![
        histogram(values, study, "net_worth", "Net worth", |grid, state| {
            grid.assets[state] + grid.house[state]
        }),
        histogram(values, study, "financial_wealth", "Savings less debt", |grid, state| grid.assets[state]),
    ];
    if study.before.equilibrium.economy().houses.len() > 1 {
        charts.push(houses(values, study));
    }
    charts
}

fn histogram(
    values: &mut Values,
    study: &Study,
    id: &str,
    what: &str,
    wealth: fn(&Grid, usize) -> f64,
) -> Chart {
    let held = study.sides().map(|side| {
        let grid = &side.equilibrium.budget.grid;
        Vec::from_iter(
            side.equilibrium.population.occupied().map(|(_, state, mass)| (wealth(grid, state), mass)),
        )
    });
    let (low, high) =
        held.iter().flatten().fold((0.0f64, 0.0f64), |(low, high), &(at, _)| (low.min(at), high.max(at)));
    let [narrower @ .., widest] = BAND_WIDTHS;
    // A band narrower than a few steps would show the grid instead of the households.
    let least = ((high - low) / MOST_BANDS).max(5.0 * study.before.equilibrium.economy().spacing.step);
    let width = narrower.into_iter().find(|&width| width >= least).unwrap_or(widest);
    let band = |at: f64| (at / width).round() as i32;
    let bands = band(low)..=band(high).max(band(low) + 1);

    let axis =
        XAxis::numbers(format!("{what}, {AMOUNTS}"), bands.clone().map(|band| f64::from(band) * width));
    let mut plot = Plot::new(
        values,
        Chart::new(id, format!("{what}: how many households have how much"), OF_HOUSEHOLDS, axis),
    );
    for (side, held) in study.sides().into_iter().zip(held) {
        let mut shares = vec![0.0; bands.clone().count()];
        for (at, mass) in held {
            shares[(band(at) - bands.start()) as usize] += 100.0 * mass;
        }
        plot = plot.line(&format!("{id}.{}", side.key), side.label, side.tone, shares);
    }
    plot.done().with_zero().caption(format!(
        "In bands {} wide. Those at zero include new households and retirees who have run out.",
        words::short(width)
    ))
}

fn houses(values: &mut Values, study: &Study) -> Chart {
    let prices = &study.before.equilibrium.economy().houses;
    let axis = XAxis::categories(format!("Price, {AMOUNTS}"), prices.iter().map(f64::to_string));
    let mut plot = Plot::new(values, Chart::new("houses", "Which houses they own", OF_HOUSEHOLDS, axis));
    for side in study.sides() {
        let house = &side.equilibrium.budget.grid.house;
        let owners = prices
            .iter()
            .map(|&price| 100.0 * side.equilibrium.sum_chosen(|next| (house[next] == price).into()));
        plot = plot.bars(&format!("houses.{}", side.key), side.label, side.tone, owners);
    }
    plot.done()
}
