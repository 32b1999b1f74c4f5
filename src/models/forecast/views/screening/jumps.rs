//! Wild values, breaks and rates given as fractions, in the series that the models use.

use std::collections::BTreeSet;

use super::super::super::declarations::params::{BREAKS, FRACTIONS, OMIT, TO};
use super::super::super::economy::recipe::{Prepared, Recipe};
use super::super::super::economy::{DEBT_TO_GDP_KEY, Method, PAYROLL_KEY, Variable};
use super::Trust;
use crate::report::{Action, Doubt, words};
use crate::scenario::Kind;
use crate::series::screen::{Flaw, Nature, flaws};
use crate::series::{Dataset, Quarter};

/// Of one series' flaws, more than this many are of no help to a reader.
const MOST_SHOWN: usize = 3;
/// Under the pooled method a quarter this old has a sixteenth of the newest one's weight.
const FADED: i32 = 80;

struct Used {
    key: &'static str,
    name: &'static str,
    nature: Nature,
}

fn used(prepared: &Prepared) -> Vec<Used> {
    let mut used = vec![];
    for column in prepared.study.samples().flat_map(|sample| &sample.columns) {
        let (variable, name) = (column.variable(), column.published.name);
        let (key, nature) = match variable {
            Variable::MortgageRate => {
                (prepared.selection.rate().map_or(variable.key(), |rate| rate.0), Nature::Rate)
            }
            Variable::PolicyRate => (variable.key(), Nature::Rate),
            Variable::Confidence => (variable.key(), Nature::Other),
            Variable::Income if name.eq_ignore_ascii_case(PAYROLL_KEY) => (PAYROLL_KEY, Nature::Level),
            _ => (variable.key(), Nature::Level),
        };
        used.push(Used { key, name, nature });
    }
    let level = |key, name| Used { key, name, nature: Nature::Level };
    used.extend([level(DEBT_TO_GDP_KEY, "Debt to GDP"), level(Variable::Gdp.key(), "GDP")]);
    used.push(level(Variable::Income.key(), "Disposable income"));
    let mut seen = BTreeSet::new();
    used.retain(|series| seen.insert(series.key));
    used
}

pub fn doubts(data: &Dataset, recipe: &Recipe, prepared: &Prepared, trust: Trust) -> Vec<Doubt> {
    let (from, to) = (prepared.selection.from, prepared.selection.to);
    let mut doubts = vec![];
    let mut fractions = vec![];
    for series in used(prepared) {
        let Some(values) = data.quarterly.get(series.key) else { continue };
        let found = flaws(values, series.nature, from - i32::from(series.nature == Nature::Level)..=to);
        if let Some(Flaw::Fraction { typical }) = found.first() {
            fractions.push((series.key, series.name, *typical));
        }
        let mut own: Vec<Doubt> =
            found.iter().filter_map(|flaw| jump(flaw, &series, recipe, to, trust)).collect();
        own.sort_by_key(|doubt| !doubt.is_grave());
        doubts.extend(own.into_iter().take(MOST_SHOWN));
    }
    let keys: Vec<&str> = fractions.iter().map(|fraction| fraction.0).collect();
    for &(key, name, typical) in &fractions {
        // A central bank's rate has truly stayed near zero for years, and a mortgage rate never has.
        let doubt = if key == Variable::MortgageRate.key() { Doubt::grave } else { Doubt::caution };
        let [given, meant] = [typical, 100.0 * typical].map(words::short);
        let finding =
            format!("{name} is about {given} from {from} to {to}, which looks like a fraction for {meant}%.");
        let action = Action::new("Multiply it by 100").set(FRACTIONS.key, keys.join(","));
        doubts.push(doubt(finding, "Check its unit: rates must be in %.").offer(action));
    }
    doubts
}

fn jump(flaw: &Flaw, series: &Used, recipe: &Recipe, to: Quarter, trust: Trust) -> Option<Doubt> {
    let (name, is_level, settings) = (series.name, series.nature == Nature::Level, &recipe.settings);
    let number = |value: f64| words::number(value, words::decimals_for(value, 3));
    // Growth out of a wild level is as wild as growth into it.
    let (finding, first, last, is_gross) = match *flaw {
        Flaw::Wild { first, last, value, neighbour, is_gross } => {
            let finding = format!(
                "{name} is {} in {first}, beside {} before or after.",
                number(value),
                number(neighbour)
            );
            (finding, first, last + i32::from(is_level), is_gross)
        }
        Flaw::Break { quarter, before, after, is_gross } => {
            let finding = format!(
                "{name} jumps from {} to {} in {quarter}, and stays there.",
                number(before),
                number(after)
            );
            (finding, quarter, quarter, is_gross && is_level)
        }
        Flaw::Constant { .. } | Flaw::Fraction { .. } => return None,
    };
    let is_step = !is_level && matches!(flaw, Flaw::Break { .. });
    // The last year starts the forecast, even if it is left out of the estimate.
    let is_recent = to - last.min(to) < (settings.lags as i32).max(4);
    let is_handled = match is_step {
        true => settings.breaks.contains(&first),
        false => !is_recent && first.through(last).all(|quarter| settings.omitted.contains(&quarter)),
    };
    let is_faded = recipe.method == Method::Pooled && to - last > FADED;
    if is_handled || (!is_gross && (is_faded || trust == Trust::Published)) {
        return None;
    }
    let with =
        |set: &BTreeSet<Quarter>| OMIT.kind.write(&set.iter().copied().chain(first.through(last)).collect());
    let span = if first == last { first.to_string() } else { format!("{first} to {last}") };
    let (advice, action) = if is_recent {
        let end = first - 1;
        let advice =
            format!("set “{}” to {end}, since “{}” cannot spare the newest quarters", TO.label, OMIT.label);
        (advice, Action::new(format!("End the sample in {end}")).set(TO.key, end))
    } else if is_step {
        let action =
            Action::new(format!("Shift the normal state in {first}")).set(BREAKS.key, with(&settings.breaks));
        (format!("add {first} to “{}”", BREAKS.label), action)
    } else {
        let action = Action::new(format!("Leave out {span}")).set(OMIT.key, with(&settings.omitted));
        (format!("add {span} to “{}”", OMIT.label), action)
    };
    let remedy = format!("If that is an error or a change of definition, correct it or {advice}.");
    Some(
        if is_gross && !is_faded { Doubt::grave(finding, remedy) } else { Doubt::caution(finding, remedy) }
            .offer(action),
    )
}
