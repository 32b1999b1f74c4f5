//! What one shock does to the economy, to first order.

use super::bands::Bands;
use super::charts::{Charts, Plot, after_shock, capitalised, change, noun, peak, suffix, unit, values_of};
use super::impulse::Impulse;
use super::{blame, steady, subject};
use crate::models::mortgage_default::declarations::controls::{QUARTERS, SHOCK, SIZE_SD};
use crate::models::mortgage_default::economy::{Linearised, Measure, Paths, Shock};
use crate::report::{Action, Chart, Report, Size, Tone, words};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

use Measure::*;

const LEADING: [Measure; 4] = [DefaultRate, Loans, HousePrice, Gdp];
const SPREADING: [Measure; 6] =
    [Consumption, HousingInvestment, BusinessInvestment, LoanToValue, Inflation, PolicyRateAnnual];
const DETAIL: [Measure; 9] = [
    FinancePremium,
    BorrowersConsumption,
    SaversConsumption,
    BorrowersHousing,
    SaversHousing,
    GoodsHours,
    HousingHours,
    GoodsWageInflation,
    HousingWageInflation,
];

pub fn report(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let model = blame::solved(scenario)?;
    let impulse = Impulse::read(scenario, &model, |_, deviation| deviation)?;
    let quarters = scenario.get(&QUARTERS);
    let paths = model.response(impulse.shock, impulse.size, quarters);

    let mut report = Report::new(headline(&impulse, &paths));
    report.values = values_of("response", &paths, Measure::ALL);
    report.values.set("residual", model.solution.residual);
    impulse.annotate(&mut report);
    let bands = Bands::around(model.economy.parameters(), scenario, run);
    bands.at_once(impulse.shock, run, &mut report, |model: &Linearised| {
        Some(values_of(
            "response",
            &model.response(impulse.shock, impulse.size_in(model)?, quarters),
            Measure::ALL,
        ))
    });

    for measure in LEADING {
        let peak = peak(&paths[&measure]);
        report.figure(
            measure.label(),
            change(peak.value, suffix(measure)),
            format!("{}, in quarter {}", peak.extreme(), peak.index + 1),
        );
    }

    let chart = |measure: Measure| {
        Chart::new(measure.id(), measure.label(), unit(measure, "normal"), after_shock(quarters))
            .plot("Response", Tone::FIRST, &report.values, &format!("response.{}", measure.id()))
            .with_zero()
    };
    let small = |measure| chart(measure).size(Size::Small);
    let (mut leading, spreading, detail) = (LEADING.map(chart), SPREADING.map(small), DETAIL.map(small));
    leading[0].caption = steady::normal_defaults(&model.economy);
    let section = report.section("").charts(leading);
    impulse.offer_basis_points(section);
    section.text(format!(
        "{} The responses are linear, which understates a large jump in defaults; the Relief tab can solve it exactly. {}",
        impulse.explanation(),
        bands.explanation()
    ));
    report.section("How it spreads").charts(spreading);
    report.section("Borrowers, savers and work").charts(detail).fold();
    report.section("The economy in normal times").table(steady::table(&model.economy)).fold();
    report.presets = presets();
    subject::describe(&mut report, scenario, &impulse.summary(), None);
    Ok(report)
}

fn headline(impulse: &Impulse, paths: &Paths) -> String {
    if impulse.size == 0.0 {
        return "The shock has no size or is switched off, so the economy stays as it was.".to_owned();
    }
    let second = if impulse.shock == Shock::MortgageRisk { Loans } else { HousePrice };
    let effects =
        [DefaultRate, second, Gdp].map(|m| words::effect(&noun(m), peak(&paths[&m]).value, suffix(m)));
    format!("{} {}, each at its peak.", capitalised(&impulse.phrase()), words::list(&effects))
}

fn presets() -> Vec<Action> {
    let preset = |label, shock: Shock| Action::new(label).set(SHOCK.key, shock.id());
    vec![
        preset("Mortgages turn riskier", Shock::MortgageRisk),
        preset("Housing demand falls", Shock::HousingDemand).set(SIZE_SD.key, -1),
        preset("Interest rates rise", Shock::Monetary),
        preset("Building gets cheaper", Shock::HousingTechnology),
    ]
}
