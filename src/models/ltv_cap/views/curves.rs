//! Charts along the scale of wealth, today and under the new cap: the paper's Figure 2.

use super::profile::Profile;
use crate::models::ltv_cap::economy::Totals;
use crate::report::{Chart, Report, Stroke, Tone, XAxis};
use crate::scenario::tidy;

pub const WEALTH_AXIS: &str = "Wealth, in years of average income";
const DENSITY: &str = "% of households per year of income";

struct Curve {
    id: &'static str,
    title: &'static str,
    unit: &'static str,
    caption: &'static str,
    of: fn(&Profile, &Bins) -> Vec<f64>,
}

const CURVES: [Curve; 4] = [
    Curve {
        id: "debt",
        title: "Average debt",
        unit: "% of a year's average income",
        caption: "Debt rises with wealth while the cap binds, and falls once households can afford the home \
                  they want.",
        of: |profile, bins| scaled(profile.mean(&profile.debt, &bins.centres), 100.0 / bins.income),
    },
    Curve {
        id: "constrained",
        title: "Households that borrow up to the cap",
        unit: DENSITY,
        caption: "The cap binds those with little wealth to put down on a home.",
        of: |profile, bins| scaled(profile.density(&profile.constrained, &bins.edges), 100.0 * bins.income),
    },
    Curve {
        id: "density",
        title: "How wealth is spread",
        unit: DENSITY,
        caption: "The area under a stretch of the curve is the share of households with that wealth. The \
                  richest few per cent are off the chart.",
        of: |profile, bins| scaled(profile.density(&profile.mass, &bins.edges), 100.0 * bins.income),
    },
    Curve {
        id: "consumption",
        title: "Average consumption",
        unit: "% of average income",
        caption: "",
        of: |profile, bins| scaled(profile.mean(&profile.consumption, &bins.centres), 400.0 / bins.income),
    },
];

/// In the model's units.
struct Bins {
    /// The average household's income in a year before the reform.
    income: f64,
    edges: Vec<f64>,
    centres: Vec<f64>,
}

impl Bins {
    /// Forty to a hundred, each a round share of a year's income wide, that hold 95% of households or more.
    fn new(today: &Profile, totals: &Totals) -> Self {
        let income = totals.annual_output();
        let reach = today.quantile(0.95).max(totals.wealth()) / income;
        let power = 10f64.powf((reach / 100.0).log10().floor());
        let width = [2.0 * power, 5.0 * power]
            .into_iter()
            .find(|width| reach / width <= 100.0)
            .unwrap_or(10.0 * power);
        let edges: Vec<f64> =
            (0..=(reach / width).ceil() as u32).map(|n| f64::from(n) * width * income).collect();
        Self { income, centres: edges.windows(2).map(|bin| (bin[0] + bin[1]) / 2.0).collect(), edges }
    }
}

pub fn add_curves(report: &mut Report, today: &Profile, after: &Profile, totals: &Totals) {
    let bins = Bins::new(today, totals);
    let years: Vec<f64> = bins.centres.iter().map(|centre| tidy(centre / bins.income)).collect();
    report.values.set_list("by_wealth.wealth", years.clone());
    let charts = CURVES.map(|Curve { id, title, unit, caption, of }| {
        let (old, new) = (of(today, &bins), of(after, &bins));
        report.values.set_list(format!("by_wealth.before.{id}"), old.clone());
        report.values.set_list(format!("by_wealth.after.{id}"), new.clone());
        // A chart stops soon after both of its curves have fallen to zero.
        let last = old.iter().zip(&new).rposition(|(old, new)| old + new > 1e-6).unwrap_or(0);
        let shown = (last + 5).min(years.len());
        let axis = XAxis::numbers(WEALTH_AXIS, years[..shown].to_vec());
        Chart::new(format!("by_wealth.{id}"), title, unit, axis)
            .line("Today", Tone::Muted, old[..shown].to_vec())
            .stroked("New cap", Tone::FIRST, Stroke::Dashed, new[..shown].to_vec())
            .caption(caption)
            .with_zero()
    });
    let section = report.section("");
    for chart in charts {
        section.chart(chart);
    }
}

fn scaled(values: Vec<f64>, factor: f64) -> Vec<f64> {
    values.into_iter().map(|value| factor * value).collect()
}
