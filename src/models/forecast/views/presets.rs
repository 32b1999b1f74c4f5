//! The paper's experiments, from the end of the latest data.

use super::super::declarations::params::{FROM, OMIT, TO, keys};
use super::super::economy::selection::Selection;
use super::super::economy::{Settings, Variable};
use super::Setup;
use crate::report::Action;
use crate::scenario::{Declared, Kind, Param, Source, kinds::Path};

pub fn all(setup: &Setup) -> Vec<Action> {
    let data = &setup.inputs.data;
    // The user's own series may not run at all without these.
    let of_data: [&dyn Declared; 2] = [&FROM, &OMIT];
    let is_own = setup.inputs.source == Source::Own;
    let kept = of_data.into_iter().filter(|param| is_own && setup.scenario.is_set(param.key()));
    let settings =
        if is_own { Settings { to: None, ..setup.recipe.settings.clone() } } else { Settings::default() };
    let Ok(selection) = Selection::new(data, &settings, setup.recipe.method) else { return vec![] };
    let to = selection.to;
    let start = kept.fold(Action::new("").set("view", "outlook").set(TO.key, to), |action, param| {
        action.set(param.key(), setup.scenario.text(param))
    });
    let preset = |label: &str, param: &Param<Path>, values: &[f64]| {
        let path = (1..).zip(values).map(|(ahead, &value)| (to + ahead, value)).collect();
        Action { label: label.to_owned(), ..start.clone() }.set(param.key, param.kind.write(&path))
    };
    let has = |variable: &Variable| match variable.is_bridge_only() {
        true => {
            setup.study().has(*variable)
                && data.quarterly.get(variable.key()).is_none_or(|series| series.last() >= to)
        }
        false => selection.get(*variable).is_some(),
    };
    let first_of = |variables: &[Variable]| variables.iter().copied().find(has);
    let prices = first_of(&[Variable::HousePrices]).map(keys);
    let rate = first_of(&[Variable::PolicyRate, Variable::MortgageRate]).map(keys);
    let is_bridged = first_of(&Variable::SHARED).is_some();
    let weaker =
        match first_of(&[Variable::Gdp, Variable::Income, Variable::Confidence]).filter(|_| is_bridged) {
            Some(Variable::Gdp) => Some(preset("Weaker growth", &keys(Variable::Gdp).shift, &[-2.0; 4])),
            Some(Variable::Income) => {
                Some(preset("Weaker income growth", &keys(Variable::Income).shift, &[-2.0; 4]))
            }
            mood => mood.and_then(|mood| {
                let household = &setup.study().household;
                let fall: f64 =
                    format!("{:.1e}", -household.columns[household.index(mood)?].scale).parse().ok()?;
                Some(preset("Weaker confidence", &keys(mood).shift, &[fall; 4]))
            }),
        };
    [
        prices.map(|keys| preset("Faster house prices", &keys.shift, &[4.0; 4])),
        rate.map(|keys| preset("An earlier rate rise", &keys.shift, &[0.25, 0.5, 0.75, 1.0, 1.25])),
        weaker,
        // 400 ln 0.9, over four quarters.
        prices.map(|keys| preset("House prices fall 10%", &keys.pin, &[-10.536; 4])),
        prices.is_none().then(|| preset("Faster borrowing", &keys(Variable::Debt).shift, &[2.0; 4])),
    ]
    .into_iter()
    .flatten()
    .collect()
}
