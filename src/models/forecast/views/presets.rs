//! The paper's experiments, from the end of the latest data.

use super::super::declarations::params::{CONFIDENCE_SCALE, FROM, INCOME_UNIT, OMIT, TO, keys};
use super::super::economy::{Variable, model_pair};
use super::Setup;
use crate::report::Action;
use crate::scenario::{Declared, Kind, Param, Source, kinds::Path, tidy};

pub fn all(setup: &Setup) -> Vec<Action> {
    let data = &setup.inputs.data;
    let Some(to) = model_pair::latest(data) else { return vec![] };
    // The user's own series may not run at all without these.
    let of_data: [&dyn Declared; 4] = [&FROM, &OMIT, &CONFIDENCE_SCALE, &INCOME_UNIT];
    let kept = of_data
        .into_iter()
        .filter(|param| setup.inputs.source == Source::Own && setup.scenario.is_set(param.key()));
    let start = kept.fold(Action::new("").set("view", "outlook").set(TO.key, to), |action, param| {
        action.set(param.key(), setup.scenario.text(param))
    });
    let preset = |label: &str, param: &Param<Path>, values: &[f64]| {
        let path = (1..).zip(values).map(|(ahead, &value)| (to + ahead, value)).collect();
        Action { label: label.to_owned(), ..start.clone() }.set(param.key, param.kind.write(&path))
    };
    let has = |variable: &Variable| {
        setup.study.has(*variable)
            && data.quarterly.get(variable.key()).is_none_or(|series| series.last() >= to)
    };
    let rate = Some(Variable::PolicyRate).filter(has).unwrap_or(Variable::MortgageRate);
    let activity = [Variable::Gdp, Variable::Income].into_iter().find(has);
    let weaker = match activity {
        Some(Variable::Gdp) => preset("Weaker growth", &keys(Variable::Gdp).shift, &[-2.0; 4]),
        Some(income) => preset("Weaker income growth", &keys(income).shift, &[-2.0; 4]),
        None => {
            let fall = -setup.study.household.columns[Variable::Confidence as usize].scale;
            preset("Weaker confidence", &keys(Variable::Confidence).shift, &[tidy(fall); 4])
        }
    };
    vec![
        preset("Faster house prices", &keys(Variable::HousePrices).shift, &[4.0; 4]),
        preset("An earlier rate rise", &keys(rate).shift, &[0.25, 0.5, 0.75, 1.0, 1.25]),
        weaker,
        // 400 ln 0.9, over four quarters.
        preset("House prices fall 10%", &keys(Variable::HousePrices).pin, &[-10.536; 4]),
    ]
}
