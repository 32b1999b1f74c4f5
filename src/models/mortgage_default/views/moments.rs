//! How much the economy swings, and which shocks swing it: the paper's Tables 4, 5 and D.3.

use super::bands::Bands;
use super::charts::{edges, noun};
use super::data::Data;
use super::{blame, screening, steady, subject};
use crate::models::mortgage_default::declarations::controls::SHOCKS_OFF;
use crate::models::mortgage_default::economy::moments::{
    Filter, Moments, TABULATED, sample_correlation, sample_deviation,
};
use crate::models::mortgage_default::economy::{Economy, Extent, Linearised, Measure, Shock};
use crate::models::mortgage_default::inference::published::{MOMENTS, Moment};
use crate::models::mortgage_default::inference::sample::Sample;
use crate::numerics::hodrick_prescott::{QUARTERLY, cycle};
use crate::report::{Action, Cell, Chart, Report, Size, Table, Tone, Values, XAxis, words};
use crate::run::{Failure, Run};
use crate::scenario::Scenario;

pub fn report(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let model = blame::solved(scenario)?;
    let data = Data::read(scenario);
    let sample = data.sample()?;
    screening::refuse_constants(&data, &sample)?;
    let measures = [Measure::OBSERVABLE, &[Measure::Gdp, Measure::Loans, Measure::DefaultRate]].concat();
    let filtered = Moments::new(&model, &measures, Filter::HodrickPrescott)?;
    let unfiltered = Moments::new(&model, &measures, Filter::None)?;

    let mut report = Report::new(headline(&filtered));
    report.values = tabulated(&filtered);
    for (suffix, moments) in [("", &filtered), ("_unfiltered", &unfiltered)] {
        for &measure in &measures {
            report.values.set(format!("sd{suffix}.{}", measure.id()), moments.deviation(measure));
            for shock in Shock::all() {
                report.values.set(
                    format!("variance{suffix}.{}.{}", measure.id(), shock.id()),
                    moments.share(measure, shock),
                );
            }
        }
    }
    report.values.include("data.", observed(&sample, &model.economy));
    let bands = Bands::around(model.economy.parameters(), scenario, run);
    bands.in_parts(run, &mut report, &"moments", |draw| {
        let model = Linearised::of_draw(draw, Extent::Equilibrium).ok()?;
        Some(tabulated(&Moments::new(&model, &TABULATED, Filter::HodrickPrescott).ok()?))
    })?;

    for measure in [Measure::Gdp, Measure::HousePrice, Measure::HousingInvestment] {
        let in_data = report.values.number(&format!("data.sd.{}", measure.id()));
        let note = in_data.map_or(String::new(), |sd| format!("; {}% in the data", words::size(sd)));
        let swing = format!("{}%", words::size(filtered.deviation(measure)));
        report.figure(measure.label(), swing, format!("typical swing{note}"));
    }
    let default_rate = model.economy.steady_mortgages().defrate;
    report.figure("Default rate", format!("{}%", words::size(default_rate)), "a year in normal times");

    let (swings, table) =
        (swings_chart(&report.values, &sample), moments_table(&report.values, &sample, &bands));
    report.section("").chart(shares_chart(&filtered));
    report.section("The model against the data").chart(swings.source(data.source())).table(table);
    report
        .section("Each shock's share, in figures")
        .table(shares_table("variance", "Over the business cycle, as in the paper's Table 5", &filtered))
        .table(shares_table("variance_unfiltered", "Over all horizons, unfiltered", &unfiltered))
        .fold();
    report.section("The economy in normal times").table(steady::table(&model.economy)).fold();
    data.annotate(&mut report);
    // The headline is the model's alone.
    screening::check_sample(&data, &sample, &[], &mut report);
    let preset = |label| Action::new(label).set("view", "moments");
    report.presets = vec![
        preset("The paper's estimates"),
        preset("No mortgage risk").set(SHOCKS_OFF.key, Shock::MortgageRisk.id()),
        preset("No swings in housing demand").set(SHOCKS_OFF.key, Shock::HousingDemand.id()),
    ];
    let span = Some((&data, [sample.first, sample.last]));
    subject::describe(&mut report, scenario, "swings over the business cycle", span);
    Ok(report)
}

fn headline(moments: &Moments) -> String {
    if moments.deviation(Measure::HousePrice) == 0.0 {
        return "With no shocks, nothing moves.".to_owned();
    }
    let share = |measure, shock| moments.share(measure, shock);
    let larger = |a: Shock, b: Shock| {
        if share(Measure::HousePrice, b) > share(Measure::HousePrice, a) { b } else { a }
    };
    let main = Shock::all().into_iter().fold(Shock::HousingDemand, larger);
    format!(
        "Shocks to {} drive {:.0}% of the swings in house prices. Mortgage risk drives {:.0}% of those in the \
         loan-to-value ratio and {:.0}% of those in GDP.",
        main.label().to_lowercase(),
        share(Measure::HousePrice, main),
        share(Measure::LoanToValue, Shock::MortgageRisk),
        share(Measure::Gdp, Shock::MortgageRisk),
    )
}

fn id(moment: &Moment) -> String {
    match moment.pair {
        [first, second] if first == second => format!("sd.{}", first.id()),
        [first, second] => format!("correlation.{}.{}", first.id(), second.id()),
    }
}

/// The moments of Table 4 that can be had, from a standard deviation and a correlation.
fn collect(
    deviation: impl Fn(Measure) -> Option<f64>,
    correlation: impl Fn([Measure; 2]) -> Option<f64>,
) -> Values {
    let mut values = Values::default();
    for moment @ Moment { pair, .. } in &MOMENTS {
        if let Some(value) = if pair[0] == pair[1] { deviation(pair[0]) } else { correlation(*pair) } {
            values.set(id(moment), value);
        }
    }
    values
}

fn tabulated(moments: &Moments) -> Values {
    collect(|measure| Some(moments.deviation(measure)), |pair| Some(moments.correlation(pair)))
}

fn observed(sample: &Sample, economy: &Economy) -> Values {
    let cycle = |measure| Some(cycle(&sample.measured(measure, economy, false)?, QUARTERLY));
    collect(|measure| sample_deviation(&cycle(measure)?), |[a, b]| sample_correlation(&cycle(a)?, &cycle(b)?))
}

fn axis() -> XAxis {
    XAxis::categories("", TABULATED.map(Measure::label))
}

fn shares_chart(moments: &Moments) -> Chart {
    let chart = Chart::new(
        "variance_shares",
        "What drives the business cycle",
        "% of each variable's variance",
        axis(),
    );
    let stack = |chart: Chart, shock: Shock| {
        chart.stack(
            shock.label(),
            Tone::Colour(shock as usize),
            TABULATED.map(|measure| moments.share(measure, shock)),
        )
    };
    Shock::all().into_iter().fold(chart, stack).size(Size::Full).caption(
        "Each bar splits one variable's swings among the ten shocks, once slow trends are removed with the \
         Hodrick-Prescott filter.",
    )
}

fn swings_chart(values: &Values, sample: &Sample) -> Chart {
    let bars = |prefix: &str| TABULATED.map(|measure| values.number(&format!("{prefix}sd.{}", measure.id())));
    Chart::new("swings", "The size of a typical swing", "Standard deviation, %", axis())
        .bars("Model", Tone::FIRST, bars(""))
        .bars("Data", Tone::Ink, bars("data."))
        .size(Size::Full)
        .caption(format!(
            "Data for {} to {}; a missing bar is a series that they lack. Inflation and the interest rate are in points a quarter.",
            sample.first, sample.last
        ))
}

fn moments_table(values: &Values, sample: &Sample, bands: &Bands) -> Table {
    let data = format!("Data, {}–{}", sample.first, sample.last);
    let headings = ["", "Model", "Band, low", "Band, high", &data, "Paper's model", "Paper's data"];
    let mut table = Table::new("moments", "Standard deviations and correlations", headings);
    for moment in &MOMENTS {
        let label = match moment.pair {
            [first, second] if first == second => format!("{}, standard deviation", first.label()),
            [first, second] => format!("{}, correlation with {}", first.label(), noun(second)),
        };
        let (id, [low, high]) = (id(moment), edges(&id(moment)));
        let ours = [&id, &low, &high, &format!("data.{id}")].map(|id| values.number(id));
        let cells = ours.into_iter().chain([Some(moment.model), Some(moment.data)]);
        table.row(label, cells.map(|value| Cell::number(value, 2)));
    }
    table.caption(format!(
        "Hodrick-Prescott cycles, as in the paper's Table 4. Our model's are for an endless sample; the paper's are medians \
         of simulated ones. {}",
        bands.explanation()
    ))
}

fn shares_table(id: &str, title: &str, moments: &Moments) -> Table {
    let mut table = Table::new(id, title, ["% of variance"].into_iter().chain(TABULATED.map(Measure::label)));
    for shock in Shock::all() {
        table.row(shock.label(), TABULATED.map(|measure| Cell::number(moments.share(measure, shock), 2)));
    }
    table
}
