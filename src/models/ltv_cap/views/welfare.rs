//! Who gains and who loses: by group, and for one household that the visitor describes.

use super::Question;
use super::outcome::{Contrast, Outcome};
use super::phrases::{action, name, setting, share, signed, tone, verdict};
use crate::models::ltv_cap::declarations::params::*;
use crate::models::ltv_cap::economy::Position;
use crate::models::ltv_cap::economy::welfare::WEALTH_GROUPS;
use crate::numerics::interpolation::linear;
use crate::report::words::{percent, size};
use crate::report::{Block, Chart, Guide, Report, Size, Values, XAxis};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

pub const UNIT: &str = "Gain, as a lasting % change in consumption";

pub fn report(question: Question, scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let Some(contrast) = Contrast::of(question, run)? else { return Ok(Report::pending()) };
    let (gains, solved) = (&contrast.chosen.gains, contrast.solved());
    let mut report = contrast.report(format!(
        "{}, {} {}.",
        setting(question.economy()),
        action(question),
        verdict("the average household", 100.0 * gains.all)
    ));
    for (label, (_, gain)) in
        ["All households", "Borrowers", "Savers"].into_iter().zip(contrast.chosen.gains_by_position())
    {
        gain.inspect(|&gain| report.figure(label, signed(gain) + "%", "of consumption, for good"));
    }
    report.figure("Better off", share(gains.share_gaining), "of households");

    let bars = |id: &str, title: &str, x: XAxis, of: fn(&Outcome) -> Vec<f64>| {
        solved.iter().fold(Chart::new(id, title, UNIT, x).with_zero(), |chart, &(economy, outcome)| {
            chart.bars(
                name(economy),
                tone(economy),
                of(outcome).iter().map(|gain| (!gain.is_nan()).then_some(100.0 * gain)),
            )
        })
    };
    let tenths =
        XAxis::categories("Tenths of households, poorest first", (1..=WEALTH_GROUPS).map(|n| n.to_string()));
    let wages = contrast.chosen.productivity.iter().map(|&wage| size(wage) + "×");
    let groups = XAxis::categories("Before the reform", ["All", "Borrowers", "Savers"]);
    report
        .section("")
        .chart(bars("welfare.by_wealth", "By wealth", tenths, |outcome| outcome.gains.by_wealth.clone()))
        .chart(bars(
            "welfare.by_income",
            "By wage",
            XAxis::categories("Wage, times the median", wages),
            |outcome| outcome.gains.by_income.clone(),
        ))
        .text(
            "A loss of 1% is as bad as consuming 1% less in every quarter from now on. It counts the change \
             in the value of a household's home, and all that follows. The model has no defaults or crises, \
             so whatever a cap does to prevent them is not counted.",
        );
    let by_position =
        bars("welfare.by_position", "Borrowers and savers", groups, |Outcome { gains, .. }| {
            vec![gains.all, gains.borrowers, gains.savers]
        });
    add_household(&mut report, &contrast, question, Household::read(scenario), by_position);
    Ok(report)
}

/// Amounts are in years of average income.
#[derive(Clone, Copy)]
struct Household {
    house: f64,
    /// As a share of the house.
    mortgage: f64,
    savings: f64,
    /// Relative to the median.
    wage: f64,
}

impl Household {
    fn read(scenario: &Scenario) -> Self {
        Self {
            house: scenario.get(&OWN_HOUSE),
            mortgage: scenario.get(&OWN_MORTGAGE),
            savings: scenario.get(&OWN_SAVINGS),
            wage: scenario.get(&OWN_WAGE),
        }
    }

    /// In per cent, interpolated in the logarithm of the wage. `None` if its wealth is off the grid.
    fn gain(self, outcome: &Outcome) -> Option<f64> {
        let income = outcome.before.annual_output();
        let (house, bonds) = (self.house * income, (self.savings - self.mortgage * self.house) * income);
        let at = |level| Position { bonds, house, level };
        let logs: Vec<f64> = outcome.productivity.iter().map(|wage| wage.ln()).collect();
        let gains: Vec<f64> = (0..logs.len()).map(|level| outcome.welfare.gain(at(level))).collect();
        outcome.welfare.covers(at(0)).then(|| 100.0 * linear(&logs, &gains, self.wage.ln()))
    }

    /// The same household with every mortgage up to today's cap, or up to its own if that is larger.
    fn with_other_mortgages(self, cap: f64) -> impl Iterator<Item = Self> + Clone {
        let most = (100.0 * cap.max(self.mortgage)).round() as u32;
        (0..=most).map(move |percent| Self { mortgage: f64::from(percent) / 100.0, ..self })
    }
}

fn add_household(
    report: &mut Report,
    contrast: &Contrast,
    question: Question,
    household: Household,
    by_position: Chart,
) {
    let variants = household.with_other_mortgages(question.setup.cap);
    let curve = |outcome: &Outcome| variants.clone().map(|variant| variant.gain(outcome)).collect::<Vec<_>>();
    contrast.include(report, |outcome| {
        let mut values = Values::default();
        household.gain(outcome).into_iter().for_each(|gain| values.set("welfare.household", gain));
        values.set_list("welfare.by_mortgage", curve(outcome).into_iter().map_while(|gain| gain));
        values
    });
    let mortgages = XAxis::steps("Its mortgage, % of the home's value", 0..variants.clone().count());
    let mut chart =
        Chart::new("welfare.by_mortgage", "The same household with other mortgages", UNIT, mortgages)
            .with_zero()
            .guide(Guide::Vertical(100.0 * household.mortgage, "This household".to_owned()))
            .size(Size::Full);
    for (economy, outcome) in contrast.solved() {
        chart = chart.line(name(economy), tone(economy), curve(outcome));
    }
    let keys = [OWN_HOUSE.key, OWN_MORTGAGE.key, OWN_SAVINGS.key, OWN_WAGE.key];
    report
        .section("Describe a household")
        .add(Block::Controls(keys.map(str::to_owned).to_vec()))
        .text(household_sentence(question, household, &contrast.chosen))
        .chart(chart);
    report.section("Borrowers and savers in both economies").chart(by_position).fold();
}

fn household_sentence(question: Question, household: Household, outcome: &Outcome) -> String {
    let Some(gain) = household.gain(outcome) else {
        return format!(
            "This household is outside the model: either the fall in house prices leaves it owing more than \
             it owns, or its wealth is above the grid. Lower “{}”, or raise “{}”.",
            OWN_MORTGAGE.label, WEALTH_MAX.label
        );
    };
    let cause = if question.moves_rate() { "the change" } else { "the reform" };
    let mut text = format!("{}, {cause} {}.", setting(question.economy()), verdict("this household", gain));
    if household.mortgage - household.savings / household.house > question.setup.cap {
        let cap = percent(question.setup.cap);
        text += &format!(
            " It owes more than today's cap of {cap}, so it must cut its debt with or without the reform."
        );
    }
    let wages = &outcome.productivity;
    if !(wages[0]..=wages[wages.len() - 1]).contains(&household.wage) {
        text += " Its wage is outside the model's range, so the nearest level is used.";
    }
    text
}
