//! A change in the loan-to-value cap, in the two household models.

use super::MOST_FIGURES;
use super::answer::{Answer, countries, credit};
use crate::report::{Action, Cell, Chart, Report, Subject, Table, Tone, XAxis, words};
use crate::run::{Failure, Run};
use crate::scenario::kinds::Number;
use crate::scenario::{Param, Scenario, Unit};

const QUARTERS: usize = 40;

const fn cap(default: f64) -> Number {
    Number::new(default, (0.05, 0.95), 0.01, Unit::Percent).track(0.3, 0.8)
}

pub static LTV: Param<Number> = Param {
    key: "ltv",
    label: "Cap today",
    help: "The most that a household may owe before the reform, as a share of its home's value.",
    kind: cap(0.55),
};

pub static LTV_NEW: Param<Number> = Param {
    key: "ltv_new",
    label: "New cap",
    help: "The cap after the reform: below today's to tighten it, above to loosen it.",
    kind: cap(0.4),
};

/// A model, and where it keeps each figure.
struct Model {
    id: &'static str,
    label: &'static str,
    country: &'static str,
    link: &'static str,
    /// Ids in the order of [`ROWS`]; empty where the model has no such thing.
    ids: [&'static str; ROWS.len()],
    /// The % change in debt, from the quarter before the reform.
    debt: fn(&Answer) -> Vec<f64>,
}

/// Each row's id and label. The first is the one that the page leads with.
const ROWS: [(&str, &str); 8] = [
    ("debt", "Household debt, %"),
    ("house_price", "House prices, %"),
    ("ownership", "Home ownership, points"),
    ("interest_rate", "Interest rate, points"),
    ("consumption", "Consumption, %"),
    ("output", "Output, %"),
    ("welfare_in_consumption", "Welfare, % of consumption"),
    ("welfare_in_wealth", "Welfare, % of lifetime wealth"),
];

const fn ltv_cap(id: &'static str, label: &'static str, link: &'static str) -> Model {
    let ids = [
        "long_run.debt",
        "long_run.house_price",
        "",
        "long_run.interest_rate",
        "long_run.consumption",
        "long_run.output",
        "welfare.all",
        "",
    ];
    Model { id, label, country: "Korea", link, ids, debt: |answer| [vec![0.0], answer.path("debt")].concat() }
}

static MODELS: &[Model] = &[
    ltv_cap("open", "Open economy", "#/ltv-cap?v=1"),
    ltv_cap("closed", "Closed economy", "#/ltv-cap?v=1&economy=closed"),
    Model {
        id: "down_payment",
        label: "Down payments",
        country: "Spain",
        link: "#/down-payment?v=1&view=transition",
        ids: [
            "change.loans",
            "",
            "change.ownership",
            "",
            "change.private_consumption",
            "change.output",
            "",
            "welfare.total",
        ],
        debt: |answer| {
            // This model's period is half a quarter.
            let loans = answer.path("transition.loans");
            loans
                .iter()
                .step_by(2)
                .map(|now| 100.0 * (now / loans[0] - 1.0))
                .filter(|change| change.is_finite())
                .collect()
        },
    },
];

const REASONS: &[&str] = &[
    "Who sets the price. In the mortgage cap model the number of homes is fixed, so a change in demand moves their \
     price. In the down payment model the price is fixed, so it moves the number of owners instead.",
    "Who sets the interest rate. An open economy lends or borrows the difference abroad. In a closed economy the \
     rate moves against the cap, which cushions debt and can turn the effect on house prices around.",
    "What a household can do about it. In the mortgage cap model everyone owns, and may pick a slightly smaller \
     home. In the down payment model a house comes in one size, so the cap decides how many years of saving come \
     before any mortgage at all.",
];

pub fn report(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    let (old, new) = (scenario.get(&LTV), scenario.get(&LTV_NEW));
    let mut report = Report { presets: presets(), ..Report::default() };
    let mut answers = vec![];
    for (index, model) in MODELS.iter().enumerate() {
        let answer =
            Answer::ask(model.label, format!("{}&ltv={old}&ltv_new={new}", model.link), run, &mut report);
        answers.extend(answer.map(|answer| (model, Tone::Colour(index), answer)));
    }
    if !run.is_complete() {
        return Ok(Report::pending());
    }
    let debts: Vec<f64> =
        answers.iter().filter_map(|(model, _, answer)| answer.values().number(model.ids[0])).collect();
    report.headline = headline(old, new, &debts).ok_or_else(|| {
        Failure::new(
            "No model has an answer for this change of cap.",
            "Move “New cap” closer to “Cap today”.",
        )
    })?;

    let chart = |id, title| {
        Chart::new(
            id,
            title,
            "% change from before the reform",
            XAxis::steps("Quarters after the reform", 0..=QUARTERS),
        )
        .with_zero()
        .source(credit(answers.iter().map(|(.., answer)| answer)))
    };
    let mut debt = chart("debt", "Household debt").caption(
        "The open and closed economies are the mortgage cap model, which phases the change in over a year.",
    );
    let mut prices = chart("house_price", "House prices").caption("The down payment model holds them fixed.");
    for (model, tone, answer) in &answers {
        let shown = |path: Vec<f64>| path.into_iter().take(QUARTERS + 1).collect::<Vec<_>>();
        let paths = [shown((model.debt)(answer)), shown([vec![0.0], answer.path("house_price")].concat())];
        debt = debt.line(model.label, *tone, paths[0].clone());
        report.values.set_list(format!("{}.debt", model.id), paths[0].clone());
        if paths[1].len() > 1 {
            prices = prices.line(model.label, *tone, paths[1].clone());
            report.values.set_list(format!("{}.house_price", model.id), paths[1].clone());
        }
        if let Some(change) = answer.values().number(model.ids[0]) {
            report.figure(model.label, format!("{}%", words::signed(change, 1)), "debt in the long run");
        }
    }
    let table = long_run(&answers, &mut report);
    let section = report.section("");
    for chart in [debt, prices].into_iter().filter(|chart| !chart.marks.is_empty()) {
        section.chart(chart);
    }
    section.table(table);
    report.figures.truncate(MOST_FIGURES);
    REASONS.iter().fold(report.section("Why they differ"), |section, reason| section.text(*reason));
    report.describe(Subject {
        country: countries(answers.iter().map(|(model, ..)| model.country)),
        scenario: match [old, new].map(words::percent) {
            [from, _] if new == old => format!("Cap kept at {from}"),
            [from, to] => format!("Cap {} from {from} to {to}", if new < old { "lowered" } else { "raised" }),
        },
        data: "Each model is calibrated as in its paper".to_owned(),
    });
    Ok(report)
}

fn long_run(answers: &[(&Model, Tone, Answer)], report: &mut Report) -> Table {
    let headings = ["Change in"].into_iter().chain(answers.iter().map(|(model, ..)| model.label));
    let mut table = Table::new("long_run", "In the long run", headings).caption(
        "An empty cell is something that the model holds fixed or does not have. The two measures of welfare \
         cannot be compared, except in sign: one is a lasting change in consumption, the other a share of wealth. \
         Output and consumption count owners' housing in the down payment model only.",
    );
    for (row, (id, label)) in ROWS.iter().enumerate() {
        let mut cells = vec![];
        for (model, _, answer) in answers {
            let value = answer.values().number(model.ids[row]);
            value.inspect(|value| report.values.set(format!("{}.long_run.{id}", model.id), *value));
            cells.push(Cell::number(value, 2));
        }
        table.row(*label, cells);
    }
    table.row("Details", answers.iter().map(|(.., answer)| answer.cell()));
    table
}

/// `None` if no model answered.
fn headline(old: f64, new: f64, debts: &[f64]) -> Option<String> {
    let (low, high) = (debts.iter().copied().reduce(f64::min)?, debts.iter().copied().reduce(f64::max)?);
    if old == new {
        return Some(format!("With the cap left at {}, nothing changes in any model.", words::percent(old)));
    }
    let verb = if new < old { "Lowering" } else { "Raising" };
    let effect = match (words::size(low), words::size(high)) {
        _ if debts.len() == 1 => words::effect("debt", low, "%") + ", in the one model that answers,",
        (least, most) if least == most && low * high >= 0.0 => words::effect("debt", low, "%"),
        (most, least) if high < 0.0 => format!("cuts debt by {least}% to {most}%, depending on the model,"),
        (least, most) if low > 0.0 => format!("raises debt by {least}% to {most}%, depending on the model,"),
        _ => format!(
            "moves debt by {}% to {}%, depending on the model,",
            words::signed(low, 1),
            words::signed(high, 1)
        ),
    };
    Some(format!(
        "{verb} the cap from {} to {} {effect} in the long run.",
        words::percent(old),
        words::percent(new)
    ))
}

fn presets() -> Vec<Action> {
    vec![
        Action::new("Korea: 55% to 40%"),
        Action::new("Spain: 50% to 80%").set(LTV.key, 0.5).set(LTV_NEW.key, 0.8),
    ]
}
