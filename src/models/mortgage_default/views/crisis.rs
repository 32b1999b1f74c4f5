//! An episode replayed with one shock, against the data.

use super::absent::note_with_remedy;
use super::bands::Bands;
use super::charts::{Charts, Peak, Plot, change, noun, peak, record_whole, suffix, unit, values_of};
use super::data::Data;
use super::screening::Screen;
use super::settings::named;
use super::{blame, subject};
use crate::models::mortgage_default::declarations::controls::{
    CRISIS_FROM, CRISIS_SHOCK, CRISIS_TO, DataSet, TARGET, TARGET_FROM_DATA, TARGET_PATH, TARGET_SHARE,
    TARGET_SMOOTHING,
};
use crate::models::mortgage_default::economy::crisis::{
    OutOfReach, Replay, moving_average, pulled_through, replay,
};
use crate::models::mortgage_default::economy::{Economy, Measure, Shock};
use crate::models::mortgage_default::inference::sample::Sample;
use crate::numerics::hodrick_prescott::{QUARTERLY, cycle};
use crate::report::{
    Action, Block, Chart, Handle, Handles, PathColumn, PathTable, Report, Size, Tone, XAxis, words,
};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;
use crate::series::Quarter;

use Measure::*;

const LONGEST: i32 = 200;
/// The trend is fitted from this many quarters before the episode to this many after, so that data
/// beyond those do not move the result.
const CONTEXT: (i32, i32) = (103, 12);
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
/// In standard deviations.
const IMPLAUSIBLE: f64 = 5.0;

type Points = Vec<Option<f64>>;

struct Episode<'a> {
    quarters: Vec<Quarter>,
    economy: &'a Economy,
    context: Sample,
    source: String,
}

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
    bands.at_once(run, &mut report, |model| {
        Some(values_of("crisis", &replay(model, shock, measure, &wanted).ok()?.paths, &SHOWN))
    });

    report.headline = episode.headline(scenario, &found);
    episode.figures(measure, &found, &mut report);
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

/// The observables that give a measure's data.
fn observables_of(measure: Measure) -> Vec<Measure> {
    let is_part = |part: &Measure| *part == measure || (measure == Gdp && Measure::SPENDING.contains(part));
    Measure::OBSERVABLE.iter().copied().filter(is_part).collect()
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

impl<'a> Episode<'a> {
    fn new(scenario: &Scenario, data: &Data, economy: &'a Economy) -> Result<Self, Failure> {
        let (first, last) = (scenario.get(&CRISIS_FROM), scenario.get(&CRISIS_TO));
        if !(1..LONGEST).contains(&(last - first)) {
            return Err(Failure::new(
                format!("An episode from {first} to {last} does not last from 2 to {LONGEST} quarters."),
                format!("Change {} or {}.", named(&CRISIS_FROM), named(&CRISIS_TO)),
            ));
        }
        let context = data.sources().sample(first - CONTEXT.0, last + CONTEXT.1)?;
        Ok(Self { quarters: first.through(last).collect(), economy, context, source: data.source() })
    }

    fn base(&self) -> Quarter {
        self.quarters[0] - 1
    }

    /// The data's change since the quarter before the episode, after a moving average of this width.
    fn observed(&self, measure: Measure, smoothing: usize) -> Option<Points> {
        let mut series = self.context.measured(measure, self.economy, false)?;
        if measure == Gdp || Measure::SPENDING.contains(&measure) {
            series = cycle(&series, QUARTERLY);
        }
        let series = moving_average(&series, smoothing);
        let start = CONTEXT.0 as usize;
        let base = series[start - 1]?;
        let changes: Points =
            series[start..][..self.quarters.len()].iter().map(|value| Some((*value)? - base)).collect();
        changes.iter().any(Option::is_some).then_some(changes)
    }

    /// The whole target, of which the model matches a share.
    fn target(&self, scenario: &Scenario, data: &Data, report: &mut Report) -> Points {
        let (measure, from_data) = (scenario.get(&TARGET), scenario.get(&TARGET_FROM_DATA));
        let observed = self.observed(measure, scenario.get(&TARGET_SMOOTHING)).filter(|_| from_data);
        if from_data && observed.is_none() {
            let finding = format!(
                "The data do not cover {} from {} on, so the target starts as a flat line whose points you can drag.",
                noun(measure),
                self.base()
            );
            note_with_remedy(&finding, &observables_of(measure), data, report);
        }
        let pins = scenario.get(&TARGET_PATH);
        let place = |(index, quarter)| Some((index, *pins.get(quarter)?));
        let points: std::collections::BTreeMap<_, _> =
            self.quarters.iter().enumerate().filter_map(place).collect();
        if points.len() < pins.len() {
            report.note("Points of the target that lie outside the episode are not used.");
        }
        let target =
            pulled_through(&observed.unwrap_or_else(|| vec![Some(0.0); self.quarters.len()]), &points);
        if target.contains(&None) {
            report.note("The data have no value in some quarters of the episode. No shock strikes in those.");
        }
        target
    }

    /// The target, in words.
    fn path(&self, scenario: &Scenario) -> String {
        let what = noun(scenario.get(&TARGET));
        if scenario.get(&TARGET_FROM_DATA) && !scenario.is_set(TARGET_PATH.key) {
            format!("the change in {what} after {}", self.base())
        } else {
            format!("the path drawn for {what}")
        }
    }

    fn headline(&self, scenario: &Scenario, found: &Replay) -> String {
        let (measure, share) = (scenario.get(&TARGET), scenario.get(&TARGET_SHARE));
        if found.innovations.iter().all(|&size| size == 0.0) {
            return format!(
                "There is no change in {} to match, so no shocks are needed. Drag the target's points to draw one.",
                noun(measure)
            );
        }
        let path = self.path(scenario);
        let other = if measure == Gdp { Consumption } else { Gdp };
        let moves = |Peak { index, value }, [up, down]: [&str; 2]| {
            let verb = if value > 0.0 { up } else { down };
            format!("{verb} by up to {}%, in {}", words::size(value), self.quarters[index])
        };
        let opening = if wipes_out_lending(found) {
            "Only as a rough guide, since it overstretches the model: if"
        } else {
            "If"
        };
        // A gap in the data is no change, so that the quarters keep their places.
        let in_data = self.observed(other, 1).map(|observed| {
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

    fn figures(&self, target: Measure, found: &Replay, report: &mut Report) {
        if peak(&found.paths[&Loans]).value.abs() > 50.0 {
            report.note("The model's mortgages last one quarter, so its lending and defaults swing far more than real ones could.");
        }
        let is_shown =
            |&measure: &Measure| measure != target && !(measure == Loans && wipes_out_lending(found));
        for measure in [Gdp, Consumption, HousePrice, DefaultRate, Loans].into_iter().filter(is_shown).take(4)
        {
            let peak = peak(&found.paths[&measure]);
            let then = self.observed(measure, 1).and_then(|observed| observed[peak.index]);
            let in_data =
                then.map(|value| format!(", when the data show {}", change(value, suffix(measure))));
            let note = format!("in {}{}", self.quarters[peak.index], in_data.unwrap_or_default());
            report.figure(measure.label(), change(peak.value, suffix(measure)), note);
        }
    }

    fn blank(&self, id: &str, title: impl Into<String>, unit: String) -> Chart {
        let axis = XAxis::Quarters { first: self.quarters[0], count: self.quarters.len() };
        Chart::new(id, title, unit, axis).with_zero().source(&self.source)
    }

    fn unit(&self, measure: Measure) -> String {
        unit(measure, &self.base().to_string())
    }

    fn target_chart(&self, scenario: &Scenario, target: &Points, report: &Report) -> Chart {
        let (measure, pins) = (scenario.get(&TARGET), scenario.get(&TARGET_PATH));
        let handle = |(&quarter, value): (&Quarter, &Option<f64>)| Handle {
            quarter,
            value: value.unwrap_or(0.0),
            pinned: pins.contains_key(&quarter),
        };
        let path = report.values.list(&format!("crisis.{}", measure.id())).unwrap_or_default();
        self.blank("target", format!("The target: {}", noun(measure)), self.unit(measure))
            .line("Target", Tone::Ink, target.clone())
            .line("Model", Tone::FIRST, path.iter().copied())
            .handles(Handles { key: TARGET_PATH.key.to_owned(), points: self.quarters.iter().zip(target).map(handle).collect() })
            .caption("Drag a point to draw a crisis of your own. The model follows the chosen share of the target.")
    }

    fn shocks(&self, shock: Shock, found: &Replay, report: &mut Report) -> Chart {
        let deviation = self.economy.parameters().deviation(shock);
        let (scale, unit) =
            if deviation > 0.0 { (deviation, "Standard deviations") } else { (1.0, "The model's units") };
        let sizes: Vec<f64> = found.innovations.iter().map(|size| size / scale).collect();
        let largest = peak(&sizes).value.abs();
        if deviation > 0.0 && largest > IMPLAUSIBLE {
            report.warn(format!(
                "This takes shocks of up to {} times the typical size, far beyond those the model was estimated on. Read the \
                 result as a direction, not a size.",
                words::size(largest)
            ));
        }
        report.values.set_list("crisis.shocks", sizes.iter().copied());
        self.blank(
            "shocks",
            format!("The shocks to {} that it takes", shock.label().to_lowercase()),
            unit.to_owned(),
        )
        .bars("Surprise", Tone::FIRST, sizes)
    }

    fn chart(&self, measure: Measure, report: &mut Report) -> Chart {
        let mut chart = self.blank(measure.id(), measure.label(), self.unit(measure)).size(Size::Small);
        if let Some(observed) = self.observed(measure, 1) {
            record_whole(&mut report.values, format!("data.{}", measure.id()), &observed);
            chart = chart.line("Data", Tone::Ink, observed);
        }
        chart.plot("Model", Tone::FIRST, &report.values, &format!("crisis.{}", measure.id()))
    }

    fn editor(&self, measure: Measure, target: &Points) -> Block {
        let column = PathColumn {
            key: TARGET_PATH.key.to_owned(),
            label: measure.label().to_owned(),
            unit: self.unit(measure),
            hints: target.iter().copied().collect::<Option<_>>().unwrap_or_default(),
        };
        Block::PathTable(PathTable {
            title: "The target".into(),
            quarters: self.quarters.clone(),
            columns: vec![column],
        })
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
