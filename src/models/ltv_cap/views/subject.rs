//! What a result is about, and how much of it is another country's.

use super::Question;
use super::phrases::{jump, name, span, timing};
use crate::models::ltv_cap::declarations::params::*;
use crate::report::words::{list, percent};
use crate::report::{Report, Subject};
use crate::scenario::{Declared, Scenario};

/// What describes a country besides its debt, each as it stands in a sentence.
static TRAITS: [(&dyn Declared, &str); 5] = [
    (&LTV, "today's cap"),
    (&HOUSE_TO_GDP, "the value of housing"),
    (&RATE, "the interest rate"),
    (&INCOME_RISK, "income risk"),
    (&INCOME_PERSISTENCE, "income persistence"),
];

/// "today's cap (85%)", for those that differ from Korea's or those that do not.
fn traits(scenario: &Scenario, differing: bool) -> Vec<String> {
    let chosen = TRAITS.iter().filter(|(param, _)| scenario.is_set(param.key()) == differing);
    chosen
        .map(|(param, name)| format!("{name} ({})", param.control().describe(&scenario.text(*param))))
        .collect()
}

/// Says which settings are not the named country's own.
pub fn note_country(report: &mut Report, scenario: &Scenario) {
    let Some(country) = scenario.get(&COUNTRY).map(|place| place.in_sentence()) else { return };
    let mut text = match scenario.get(&DEBT_TO_GDP) {
        Some(debt) => format!("Only household debt, {} of GDP, is set for {country}.", percent(debt)),
        None => format!("Nothing here is taken from data for {country}."),
    };
    for (differing, opening) in
        [(false, "Still Korea's, from the paper"), (true, "A guess, unless you have set it")]
    {
        let named = traits(scenario, differing);
        if !named.is_empty() {
            text += &format!(" {opening}: {}.", list(&named));
        }
    }
    report.note(text + " Put in the country's own figures before you rely on the result.");
}

pub fn subject(question: Question, scenario: &Scenario) -> Subject {
    let debt = question.debt_to_gdp.map(|debt| format!("household debt ({} of GDP)", percent(debt)));
    // The cap is part of the scenario, and named there.
    let others = traits(scenario, true).into_iter().skip(scenario.is_set(LTV.key).into());
    let changed: Vec<String> = debt.into_iter().chain(others).collect();
    let country = match scenario.get(&COUNTRY).filter(|place| place.code != "KR") {
        Some(place) if question.debt_to_gdp.is_some() => {
            format!("{} (its debt, in a model of Korea)", place.name)
        }
        _ if changed.is_empty() => "Korea".to_owned(),
        _ => "Korea, with changes".to_owned(),
    };
    let but = if changed.is_empty() { String::new() } else { format!(", except for {}", list(&changed)) };
    Subject {
        country,
        scenario: change(question, scenario),
        data: format!("Calibrated as in Lee (2019), to Korea up to 2017{but}"),
    }
}

/// "Cap lowered from 55% to 40% over a year".
fn change(question: Question, scenario: &Scenario) -> String {
    let (reform, view) = (question.reform(), scenario.view().key);
    let (old, new) = (percent(reform.old_cap), percent(reform.new_cap));
    let pace =
        if reform.phase_in == 1 { "at once".to_owned() } else { format!("over {}", span(reform.phase_in)) };
    let verb = if reform.new_cap < reform.old_cap { "lowered" } else { "raised" };
    let mut text = match view {
        "sweep" => format!("Cap moved from {old} to a range of others {pace}{}", timing(reform)),
        _ if !question.moves_cap() => format!("Cap kept at {old}"),
        "households" => format!("Cap {verb} from {old} to {new}, in the long run"),
        _ => format!("Cap {verb} from {old} to {new} {pace}{}", timing(reform)),
    };
    if question.moves_rate() && view != "households" {
        let fading = percent(1.0 - question.shock.persistence);
        text += &format!(", with {} that fades by {fading} a quarter", jump(question));
    }
    // The other views draw both economies, and label each.
    if view == "households" || question.moves_rate() {
        text += &format!(", {}", name(question.economy()).to_lowercase());
    }
    text
}
