//! An episode replayed with one shock, against the data.

mod episode;
mod exhibits;

use episode::{Episode, Points, observables_of};

use super::bands::Bands;
use super::charts::{Charts, Peak, change, noun, peak, record_whole, suffix, values_of};
use super::data::Data;
use super::screening::Screen;
use super::settings::named;
use super::{blame, subject};
use crate::models::mortgage_default::declarations::controls::{
    CRISIS_SHOCK, CRISIS_TO, DataSet, TARGET, TARGET_FROM_DATA, TARGET_PATH, TARGET_SHARE, TARGET_SMOOTHING,
};
use crate::models::mortgage_default::economy::crisis::{OutOfReach, Replay, replay};
use crate::models::mortgage_default::economy::{Measure, Shock};
use crate::report::{Action, Chart, Report, words};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

use Measure::*;

const SHOWN: [Measure; 9] = [
    Gdp,
    Consumption,
    HousingInvestment,
    BusinessInvestment,
    HousePrice,
    LoanToValue,
    DefaultRate,
    Loans,
    InterestRate,
];

pub fn report(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let model = blame::solved(scenario)?;
    let data = Data::read(scenario);
    let episode = Episode::new(scenario, &data, &model.economy)?;
    let (shock, measure, share) =
        (scenario.get(&CRISIS_SHOCK), scenario.get(&TARGET), scenario.get(&TARGET_SHARE));

    let mut report = Report { presets: presets(&episode, &data), ..Report::default() };
    data.anchor(&mut report);
    let target = episode.target(scenario, &data, &mut report);
    let wanted: Points = target.iter().map(|value| Some(share * (*value)?)).collect();
    let found =
        replay(&model, shock, measure, &wanted).map_err(|error| out_of_reach(error, shock, measure))?;
    report.values = values_of("crisis", &found.paths, Measure::ALL);
    report.values.set_list("crisis.innovations", found.innovations.iter().copied());
    record_whole(&mut report.values, "target".into(), &target);
    let bands = Bands::around(model.economy.parameters(), scenario, run);
    bands.at_once(shock, run, &mut report, |model| {
        Some(values_of("crisis", &replay(model, shock, measure, &wanted).ok()?.paths, &SHOWN))
    });

    report.headline = headline(&episode, scenario, &found);
    figures(&episode, measure, &found, &mut report);
    let steering =
        [episode.target_chart(scenario, &target, &report), episode.shocks(shock, &found, &mut report)];
    report.section("").charts(steering);
    let others: Vec<Chart> = SHOWN
        .into_iter()
        .filter(|&other| other != measure)
        .map(|other| episode.chart(other, &mut report))
        .collect();
    report.section("What the rest of the economy does").charts(others).text(format!(
        "Each quarter's shock comes as a surprise, and the model is linear. In the data, GDP and its parts are measured \
         from a Hodrick-Prescott trend, as in the paper; changes are 100 times a change in logs. {}",
        bands.explanation()
    ));
    report.section("Type or paste a target").add(episode.editor(measure, &target)).fold();
    if share > 1.0 {
        report.note("A share above 100% supposes that other shocks worked the other way.");
    }

    let vital = if scenario.get(&TARGET_FROM_DATA) { observables_of(measure) } else { vec![] };
    Screen {
        data: &data,
        window: episode.context.first..=episode.context.last,
        vital: &vital,
        is_sample: false,
    }
    .check(&mut report);
    let what = format!(
        "shocks to {} behind {} of {}",
        shock.label().to_lowercase(),
        words::percent(share),
        episode.path(scenario)
    );
    subject::describe(
        &mut report,
        scenario,
        &what,
        Some((&data, [episode.base(), scenario.get(&CRISIS_TO)])),
    );
    Ok(report)
}

/// The paper's own two exercises do.
fn wipes_out_lending(found: &Replay) -> bool {
    found.paths[&Loans].iter().any(|&change| change < -100.0)
}

fn out_of_reach(error: OutOfReach, shock: Shock, measure: Measure) -> Failure {
    Failure::new(
        format!("Shocks to {} cannot steer {}: {error}.", shock.label().to_lowercase(), noun(measure)),
        format!("Change {} or {}.", named(&CRISIS_SHOCK), named(&TARGET)),
    )
}

fn headline(episode: &Episode, scenario: &Scenario, found: &Replay) -> String {
    let (measure, share) = (scenario.get(&TARGET), scenario.get(&TARGET_SHARE));
    if found.innovations.iter().all(|&size| size == 0.0) {
        return format!(
            "There is no change in {} to match, so no shocks are needed. Drag the target's points to draw one.",
            noun(measure)
        );
    }
    let path = episode.path(scenario);
    let other = if measure == Gdp { Consumption } else { Gdp };
    let moves = |Peak { index, value }, [up, down]: [&str; 2]| {
        let verb = if value > 0.0 { up } else { down };
        format!("{verb} by up to {}%, in {}", words::size(value), episode.quarters[index])
    };
    let opening = if wipes_out_lending(found) {
        "Only as a rough guide, since it overstretches the model: if"
    } else {
        "If"
    };
    // A gap in the data is no change, so that the quarters keep their places.
    let in_data = episode.observed(other, 1).map(|observed| {
        let changes: Vec<f64> = observed.iter().map(|value| value.unwrap_or(0.0)).collect();
        format!("; in the data it {}", moves(peak(&changes), ["rose", "fell"]))
    });
    format!(
        "{opening} shocks to {} caused {} of {path}, {} would {}{}.",
        scenario.get(&CRISIS_SHOCK).label().to_lowercase(),
        if share == 1.0 { "all".to_owned() } else { words::percent(share) },
        noun(other),
        moves(peak(&found.paths[&other]), ["rise", "fall"]),
        in_data.unwrap_or_default(),
    )
}

fn figures(episode: &Episode, target: Measure, found: &Replay, report: &mut Report) {
    if peak(&found.paths[&Loans]).value.abs() > 50.0 {
        report.note("The model's mortgages last one quarter, so its lending and defaults swing far more than real ones could.");
    }
    let is_shown = |&measure: &Measure| measure != target && !(measure == Loans && wipes_out_lending(found));
    for measure in [Gdp, Consumption, HousePrice, DefaultRate, Loans].into_iter().filter(is_shown).take(4) {
        let peak = peak(&found.paths[&measure]);
        let then = episode.observed(measure, 1).and_then(|observed| observed[peak.index]);
        let in_data = then.map(|value| format!(", when the data show {}", change(value, suffix(measure))));
        let note = format!("in {}{}", episode.quarters[peak.index], in_data.unwrap_or_default());
        report.figure(measure.label(), change(peak.value, suffix(measure)), note);
    }
}

/// The paper's two exercises come first. On the user's own series, only those that they allow are offered.
fn presets(episode: &Episode, data: &Data) -> Vec<Action> {
    let preset = |label: &str, shock: Shock, measure: Measure, share: f64| {
        let action = Action::new(label).set("view", "crisis").set(CRISIS_SHOCK.key, shock.id());
        (measure, action.set(TARGET.key, measure.id()).set(TARGET_SHARE.key, share))
    };
    let (prices, by_risk) = preset("Paper: risk and house prices", Shock::MortgageRisk, HousePrice, 0.25);
    let from_data = [
        (prices, by_risk.set(TARGET_SMOOTHING.key, 5)),
        preset("Paper: demand and loan-to-value", Shock::HousingDemand, LoanToValue, 0.5),
        preset("Demand and the building slump", Shock::HousingDemand, HousingInvestment, 1.0),
        preset("Risk and the fall in spending", Shock::MortgageRisk, Consumption, 0.15),
    ];
    let (_, drawn) = preset("Draw a wave of defaults", Shock::MortgageRisk, DefaultRate, 1.0);
    let drawn = drawn.set(TARGET_FROM_DATA.key, "off").set(TARGET_PATH.key, "2009Q4:8,2012Q1:5");
    let is_covered = |measure| data.set != DataSet::Own || episode.observed(measure, 1).is_some();
    let available = from_data.into_iter().filter(|&(measure, _)| is_covered(measure));
    available.map(|(_, action)| data.in_full(action)).chain([drawn]).collect()
}
