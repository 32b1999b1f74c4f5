//! Annual averages, and the steady states before and after the data.

use super::super::economy::{Fit, Sample, Variable};
use super::super::inference::Normal;
use super::projection::Results;
use super::{Setup, fans, model_name, prefix};
use crate::numerics::normal::Z_95;
use crate::numerics::statistics::quantiles;
use crate::report::{Cell, Report, Table, Values};
use crate::run::Failure;

pub fn annual(report: &mut Report, results: &Results) {
    let (first, count) = (results.start.year(), results.shown().summaries[0].annual.len() as i32);
    let years = (-1..count).map(|step| (first + step).to_string());
    let mut table = Table::new("annual", "Annual averages", std::iter::once(String::new()).chain(years));
    report.values.set_list("years", (0..count).map(|step| f64::from(first.0 + step)));
    for reading in results.charted() {
        let (gauge, id) = (reading.gauge, reading.gauge.id());
        let cells = |past: Option<f64>, forecast: &[f64]| -> Vec<Cell> {
            std::iter::once(past)
                .chain(fans::as_is(forecast))
                .map(|value| Cell::number(value, gauge.decimals()))
                .collect()
        };
        let label = format!("{}, {}", gauge.title(), if gauge.suffix().is_empty() { "index" } else { "%" });
        table.row(label, cells(gauge.observed_average(first - 1), &reading.shown.annual));
        report.values.set_list(format!("{id}.annual"), reading.shown.annual.clone());
        if let Some(baseline) = reading.baseline {
            table.row("in the baseline", cells(None, &baseline.annual)).indent = 1;
            report.values.set_list(format!("baseline.{id}.annual"), baseline.annual.clone());
        }
    }
    let caption = format!(
        "Each is the mean of a year's four quarters: data for {}, then the median forecast.",
        first - 1
    );
    report.section("Year by year").table(table.caption(caption));
}

/// The 2.5th, 50th and 97.5th percentiles, by deterministic term and then by variable.
pub type Percentiles = Vec<Vec<[f64; 3]>>;

pub fn percentiles(Fit { sample, posterior }: Fit) -> Percentiles {
    let of = |term, variable| {
        quantiles(
            &mut posterior.chains(|draw| draw.steady_states[term][variable]).concat(),
            [0.025, 0.5, 0.975],
        )
    };
    (0..=sample.breaks.len())
        .map(|term| (0..sample.columns.len()).map(|variable| of(term, variable)).collect())
        .collect()
}

pub fn steady_states(report: &mut Report, setup: &Setup, fits: &[Fit]) -> Result<(), Failure> {
    let find = || Ok::<_, Failure>(fits.iter().copied().map(percentiles).collect::<Vec<_>>());
    let all = setup.run.cached("forecast steady states", &(&setup.inputs.data, &setup.recipe), find)?;
    for (fit, percentiles) in fits.iter().zip(all.iter()) {
        let table = steady_state_table(&mut report.values, fit.sample, percentiles);
        if fit.sample.is_bridge() {
            report.section("Where the bridge model settles").fold().table(table);
        } else {
            report.section("Where things settle in the long run").table(table);
        }
    }
    Ok(())
}

/// Records the ids too.
pub fn steady_state_table(values: &mut Values, sample: &Sample, percentiles: &Percentiles) -> Table {
    let headings = ["", "Prior, low", "Prior, high", "Posterior, low", "Median", "Posterior, high"];
    let title = format!("Steady states of the {}", model_name(sample));
    let mut table = Table::new(format!("{}steady_state", prefix(sample)), title, headings);
    for (index, column) in sample.columns.iter().enumerate() {
        let (key, (name, unit)) =
            (column.variable().key(), fans::modelled(column.variable(), column.is_standardised));
        let steps = sample.breaks.iter().map(|at| (format!("step.{at}.{key}"), format!("rise in {at}")));
        let terms = std::iter::once((format!("steady_state.{key}"), format!("{name}, {unit}"))).chain(steps);
        for (term, (id, label)) in terms.enumerate() {
            let (Normal { mean, sd }, found) =
                (sample.prior.steady_states[term][index], percentiles[term][index]);
            let numbers = [mean - Z_95 * sd, mean + Z_95 * sd].into_iter().chain(found);
            table.row(label, numbers.map(|value| Cell::number(value, 2))).indent = u8::from(term > 0);
            // What only the bridge has needs no prefix to tell it apart.
            let is_shared = Variable::SHARED.contains(&column.variable());
            values.set_list(format!("{}{id}", if is_shared { prefix(sample) } else { "" }), found);
        }
    }
    table.caption(format!(
        "95% ranges, before and after the data of {} to {}. Change a prior under “Long-run views”.",
        sample.from, sample.to
    ))
}
