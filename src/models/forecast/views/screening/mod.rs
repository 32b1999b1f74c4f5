//! What is probably wrong with the data, and what to do about it.

mod jumps;
mod units;

pub use units::sound_gdp;

use super::super::declarations::params::keys;
use super::super::economy::Method;
use super::super::economy::recipe::{Prepared, Recipe};
use super::{fans, remarks};
use crate::numerics::normal::Z_95;
use crate::numerics::statistics::mean;
use crate::report::{Action, Doubt, words};
use crate::series::Dataset;

/// How far outside its long-run view a series' mean may lie, in the model's units.
const FAR: f64 = 2.5;

#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    /// A publisher's figures, in which a moderate jump is a real event.
    Published,
    Unchecked,
}

pub fn doubts(data: &Dataset, recipe: &Recipe, prepared: &Prepared, trust: Trust) -> Vec<Doubt> {
    let mut doubts = jumps::doubts(data, recipe, prepared, trust);
    doubts.extend(units::doubts(data, recipe, prepared, trust));
    doubts.extend(far_from_views(recipe, prepared));
    doubts
}

fn far_from_views(recipe: &Recipe, prepared: &Prepared) -> Vec<Doubt> {
    let (sample, mut doubts) = (&prepared.study.household, vec![]);
    // The view is of the steady state since the last break.
    let since = sample.breaks.last().map_or(sample.from, |&at| at);
    for (column, prior) in sample.columns.iter().zip(&sample.prior.steady_states[0]) {
        let variable = column.variable();
        let is_own = recipe.own_priors.contains(&variable);
        let kept = since.through(sample.to).filter(|quarter| !recipe.settings.omitted.contains(quarter));
        let average = mean(&kept.filter_map(|quarter| column.modelled(quarter)).collect::<Vec<_>>());
        let reach = Z_95 * prior.sd;
        if (recipe.method == Method::Paper || is_own) && (average - prior.mean).abs() > reach + FAR {
            let (name, unit) = fans::modelled(variable, column.is_standardised);
            let name = if variable.is_growth() { name } else { column.published.name };
            let [average, low, high] =
                [average, prior.mean - reach, prior.mean + reach].map(|x| words::number(x, 1));
            let (view, gap) = (&keys(variable).prior, if unit.starts_with('%') { "" } else { " " });
            let doubt = Doubt::caution(
                format!(
                    "{name} averaged {average}{gap}{unit} from {since} to {}, far from its long-run view of {low} to \
                     {high}, towards which the forecast is pulled.",
                    sample.to
                ),
                format!("Check the series' unit, or change “{}”.", view.label),
            );
            let own_level =
                Action { label: "Use the country's own normal level".to_owned(), ..remarks::use_pooled() };
            doubts.push(doubt.offer(own_level.set(view.key, "")));
        }
    }
    doubts
}
