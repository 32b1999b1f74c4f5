//! One shock, without and with principal reduction.

use super::bands::Bands;
use super::charts::{Charts, Plot, after_shock, change, peak, unit, values_of};
use super::impulse::Impulse;
use super::{blame, settings, steady, subject, welfare};
use crate::models::mortgage_default::declarations::controls::{METHOD, QUARTERS, RULE, SHOCK, STRENGTH};
use crate::models::mortgage_default::economy::relief::{
    Experiment, Method, Outcome, RISK_SHOCK, paper_rule, scale_rule,
};
use crate::models::mortgage_default::economy::{Economy, Extent, Linearised, Measure, Parameters, Shock};
use crate::report::{Action, Chart, Report, Size, Tone, Values, words};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

use Measure::*;

const LEADING: [Measure; 4] = [DefaultRate, Loans, HousePrice, Gdp];
const DETAIL: [Measure; 6] = [
    FinancePremium,
    LoanToValue,
    BorrowersConsumption,
    SaversConsumption,
    HousingInvestment,
    BusinessInvestment,
];
const REACH: [Measure; 2] = [ModifiedRate, ReliefCost];
struct Comparison<'a> {
    without: &'a Outcome,
    with: &'a Outcome,
}

pub fn report(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let shock = scenario.get(&SHOCK);
    let [without, with] = blame::or_blame(scenario, |scenario| {
        let rule = paper_rule(shock).into_iter().chain(settings::given_rule(scenario));
        let ruled = settings::parameters(scenario).with(rule);
        let solve = |strength| Linearised::new(&scale_rule(&ruled, strength), Extent::Equilibrium);
        Ok([solve(0.0)?, solve(scenario.get(&STRENGTH))?])
    })?;
    let impulse = Impulse::read(scenario, &without, |shock, deviation| match shock {
        Shock::MortgageRisk if deviation > 0.0 => RISK_SHOCK,
        Shock::HousingDemand => -deviation,
        _ => deviation,
    })?;
    let (parameters, economy) = (*with.economy.parameters(), with.economy);
    let (quarters, method) = (scenario.get(&QUARTERS), scenario.get(&METHOD));
    let experiment = Experiment { shock: impulse.shock, size: impulse.size, quarters, method };
    let outcome = |parameters: &Parameters, stage| {
        run.cached("mortgage-default relief", &(parameters, experiment), || {
            experiment.run_with_check(parameters, &|done| run.progress(stage, done))
        })
    };
    let without = outcome(&scale_rule(&parameters, 0.0), "Finding the path without relief")?;
    let with = outcome(&parameters, "Finding the path with relief")?;
    let comparison = Comparison { without: &without.0, with: &with.0 };

    let mut report = Report::new(comparison.headline(&impulse, &economy));
    report.values = comparison.values(Measure::ALL);
    comparison.totals(&economy, &mut report);
    impulse.annotate(&mut report);
    comparison.warn(&mut report);
    let mut explanation = impulse.explanation();
    if method == Method::SecondOrder {
        report.values.set_list("without.default_rate_implied", without.1.iter().copied());
        report.values.set_list("with.default_rate_implied", with.1.iter().copied());
        let bands = Bands::around(&parameters, scenario, run);
        bands.in_parts(run, &mut report, &("relief", experiment), |draw| {
            let [without, with] =
                [scale_rule(draw, 0.0), *draw].map(|p| experiment.run_with_check(&p, &|_| ()).ok());
            Some(Comparison { without: &without?.0, with: &with?.0 }.values(&[&LEADING[..], &REACH].concat()))
        })?;
        explanation += &format!(" {}", bands.explanation());
    } else {
        explanation += " The exact path is drawn without bands.";
    }
    sections(&mut report, &economy, &impulse, quarters, explanation);
    welfare::section([comparison.without, comparison.with], &parameters, quarters, &mut report);
    let charts = DETAIL.map(|measure| compared(measure, &report.values, quarters).size(Size::Small));
    report.section("The rest of the economy").fold().charts(charts);
    report.presets = presets();
    let what = format!(
        "{}, without relief and with it at {} strength, {}",
        impulse.summary(),
        words::percent(scenario.get(&STRENGTH)),
        if method == Method::Exact { "solved exactly" } else { "to second order" }
    );
    subject::describe(&mut report, scenario, &what, None);
    Ok(report)
}

impl Comparison<'_> {
    fn values(&self, measures: &[Measure]) -> Values {
        let mut values = values_of("without", &self.without.paths, measures);
        values.include("", values_of("with", &self.with.paths, measures));
        welfare::record([self.without, self.with], &mut values);
        values
    }

    /// The quarter in which the shock moves a measure most, with its change then without relief and with it.
    fn at_peak(&self, measure: Measure) -> (usize, [f64; 2]) {
        let index = peak(&self.without.paths[&measure]).index;
        (index + 1, [self.without, self.with].map(|outcome| outcome.paths[&measure][index]))
    }

    fn default_rates(&self, economy: &Economy) -> (usize, [String; 2]) {
        let (quarter, changes) = self.at_peak(DefaultRate);
        (
            quarter,
            changes.map(|rise| format!("{}%", words::number(economy.steady_mortgages().defrate + rise, 1))),
        )
    }

    fn headline(&self, impulse: &Impulse, economy: &Economy) -> String {
        if impulse.size == 0.0 {
            return "The shock has no size or is switched off, so there is nothing to relieve.".to_owned();
        }
        let ((quarter, [without, with]), shock) = (self.default_rates(economy), impulse.phrase());
        let modified = peak(&self.with.paths[&ModifiedRate]).value;
        if modified.abs() < 1e-9 {
            return format!(
                "With this rule, {shock} brings no relief: the default rate reaches {with} a year either way."
            );
        }
        let policy = if modified > 0.0 {
            "writing down underwater loans"
        } else {
            "the relief rule works in reverse and"
        };
        let (later, loans) = self.at_peak(Loans);
        let [loans_without, loans_with] = loans.map(|peak| change(peak, "%"));
        let when = if later == quarter { String::new() } else { format!(" in quarter {later}") };
        format!(
            "After {shock}, {policy} takes the default rate in quarter {quarter} to {with} a year instead of {without}, \
             and lending{when} changes by {loans_with} instead of {loans_without}."
        )
    }

    /// The policy's reach and cost over the quarters shown, and the figures.
    fn totals(&self, economy: &Economy, report: &mut Report) {
        let paths = &self.with.paths;
        let running = |measure: Measure, factor: f64| -> Vec<f64> {
            let add = |sum: &mut f64, value: &f64| {
                *sum += factor * value;
                Some(*sum)
            };
            paths[&measure].iter().scan(0.0, add).collect()
        };
        let (x, overhead) = (economy.steady(), 1.0 + economy.parameters().mup);
        let (modified, cost) = (running(ModifiedRate, 0.25), running(ReliefCost, 1.0));
        let total = |sums: &[f64]| change(sums.last().copied().unwrap_or(0.0), "%").replace('+', "");
        let (quarter, [without, with]) = self.default_rates(economy);
        report.figure("Default rate", with, format!("in quarter {quarter}; {without} without relief"));
        let (quarter, changes) = self.at_peak(Gdp);
        let [without, with] = changes.map(|peak| change(peak, "%"));
        report.figure("GDP", with, format!("in quarter {quarter}; {without} without relief"));
        let again = modified.last().is_some_and(|share| share.abs().round() > 100.0);
        let again =
            if again { "; loans are renewed every quarter, and can be written down again" } else { "" };
        report.figure(
            "Loans written down",
            total(&modified),
            format!("of all loans, over {} quarters{again}", modified.len()),
        );
        report.figure("Cost", total(&cost), "of one quarter's output, in all");
        report.values.set_list("relief.loans_modified", modified);
        report.values.set_list("relief.cost", cost);
        report.values.set_list("relief.principal_forgiven", running(ReliefCost, x.Y / (overhead * x.b)));
        report.values.set("residual", self.with.residual.max(self.without.residual));
    }

    fn warn(&self, report: &mut Report) {
        if self.with.paths[&ModifiedRate].iter().any(|&rate| rate < -1e-6) {
            report.warn(
                "In some quarters the rule works in reverse: it raises the default threshold, and “relief” forecloses on \
                 sound loans. It is meant for a rise in mortgage risk or a fall in housing demand.",
            );
        }
    }
}

fn compared(measure: Measure, values: &Values, quarters: usize) -> Chart {
    Chart::new(measure.id(), measure.label(), unit(measure, "normal"), after_shock(quarters))
        .plot("Without", Tone::SECOND, values, &format!("without.{}", measure.id()))
        .plot("With relief", Tone::FIRST, values, &format!("with.{}", measure.id()))
        .with_zero()
}

fn sections(report: &mut Report, economy: &Economy, impulse: &Impulse, quarters: usize, explanation: String) {
    let mut charts = LEADING.map(|measure| compared(measure, &report.values, quarters));
    charts[0].caption = steady::normal_defaults(economy);
    let section = report.section("").charts(charts);
    impulse.offer_basis_points(section);
    section.text(explanation);
    let chart = |measure: Measure, unit: &str, caption: &str| {
        Chart::new(measure.id(), measure.label(), unit, after_shock(quarters))
            .plot("With relief", Tone::FIRST, &report.values, &format!("with.{}", measure.id()))
            .with_zero()
            .caption(caption)
    };
    let charts = [
        chart(
            ModifiedRate,
            "% of loans, at a yearly rate",
            "Only loans that are just underwater are written down, and only to the value of the house.",
        ),
        chart(
            ReliefCost,
            "% of a quarter's output",
            "The principal written off and the cost of running the scheme. Savers pay for both.",
        ),
    ];
    report.section("What relief takes").charts(charts);
}

fn presets() -> Vec<Action> {
    let preset = |label| Action::new(label).set("view", "relief");
    let demand = |label| preset(label).set(SHOCK.key, Shock::HousingDemand.id());
    vec![
        preset("After a rise in risk"),
        preset("The same, solved exactly").set(METHOD.key, "exact"),
        demand("After a fall in demand"),
        // The paper's text fits a rule in the log of the taste for housing better than its printed one.
        demand("A stronger rule for demand").set(RULE[3].1.key, -0.625),
    ]
}
