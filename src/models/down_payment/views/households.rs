//! The decision rules: who buys, sells, works, spends and saves at each level of wealth.

use super::phrases::{self, AMOUNTS, wait};
use super::plot::Plot;
use super::smoothing::smoothed;
use super::study::Study;
use super::{distribution, tables};
use crate::models::down_payment::economy::{Block, Equilibrium, PERIODS_A_YEAR, Status, Thresholds};
use crate::report::{Chart, Report, Stroke, Values, XAxis, words};

/// A rule is drawn at no more points of the grid than about this many.
const MOST_POINTS: usize = 500;
const A_YEAR: &str = "as a share of standard pay, which is 1";
/// A rule is smoothed over this many steps each way, since that is how wide the grid's teeth are, but over no
/// less than the first of these amounts of wealth and no more than the second.
const SMOOTHING_STEPS: f64 = 170.0;
const SMOOTHING_SPAN: (f64, f64) = (0.25, 0.6);

/// What a household does in a state.
type Reading = fn(&Equilibrium, Status, usize) -> Option<f64>;

/// A stretch of one block of the grid, under both limits.
struct Stretch<'a> {
    study: &'a Study,
    block: usize,
    /// Counted down from the ceiling, which the two grids share.
    depths: Vec<usize>,
    axis: XAxis,
}

pub fn report(study: &Study) -> Report {
    let found = study.sides().map(|side| Thresholds::of(&side.equilibrium));
    let [before, after] = found;
    let mut report = Report::new(headline(study, before.buy, after.buy));
    for (label, old, new) in [
        ("High earners buy", before.buy, after.buy),
        ("Low earners buy", before.low_wage_buy, after.low_wage_buy),
    ] {
        let when =
            |at: Option<f64>| at.map_or("never".to_owned(), |at| format!("at {}", words::number(at, 2)));
        let unit = if new.is_some() { format!("{AMOUNTS} saved; ") } else { String::new() };
        report.figure(label, when(new), format!("{unit}before, {}", when(old)));
    }
    let [old_wait, new_wait] = study.sides().map(|side| wait(side.first_home.lucky_wait));
    report.figure("Wait to buy, with no setback", new_wait, format!("from {old_wait}"));

    let values = &mut report.values;
    let rules = [renters(values, study, &found), owners(values, study, &found)].concat();
    let wealth = distribution::charts(values, study);
    for (title, charts) in [("What households do", rules), ("How wealth is spread", wealth)] {
        let section = report.section(title);
        for chart in charts {
            section.chart(chart);
        }
    }
    report.section("When households buy, sell and work").table(tables::thresholds(study));
    report
}

/// Up to a little past the savings at which the last of them buys.
fn renters(values: &mut Values, study: &Study, found: &[Thresholds; 2]) -> [Chart; 2] {
    let purchases = found.iter().flat_map(|found| [found.buy, found.low_wage_buy]).flatten();
    let top = purchases.reduce(f64::max).map_or(f64::INFINITY, |at| 1.25 * at + 0.1);
    let stretch = Stretch::new(study, 0, top, "Savings");
    let title = "Renters: savings less debt next period";
    [
        stretch.chart(values, "renter_wealth", title, AMOUNTS, next_wealth).caption(
            "A line drops where the household buys: its savings go on the down payment, and it borrows \
             the rest.",
        ),
        stretch.chart(values, "renter_spending", "Renters: yearly spending", A_YEAR, spending).caption(
            "Spending includes rent, and is averaged over nearby amounts of savings. It jumps where the \
             household buys, or stops working.",
        ),
    ]
}

/// Of the most common house, up to a little past the most that anyone has.
fn owners(values: &mut Values, study: &Study, found: &[Thresholds; 2]) -> [Chart; 2] {
    let (block, house) = most_owned(&study.after.equilibrium);
    let richest = found.iter().filter_map(|found| found.richest).fold(house, f64::max);
    let stretch = Stretch::new(study, block, richest - house + 0.1, "Savings less debt");
    let which = format!("For a house worth {} {AMOUNTS}.", words::short(house));
    [
        stretch.chart(values, "owner_saving", "Owners: yearly saving or repayment", A_YEAR, saving).caption(
            format!("{which} Averaged over nearby amounts. A line stops where the household moves."),
        ),
        stretch
            .chart(values, "owner_spending", "Owners: yearly spending", A_YEAR, spending)
            .caption("Without upkeep or interest. Averaged over nearby amounts."),
    ]
}

fn headline(study: &Study, before: Option<f64>, after: Option<f64>) -> String {
    let amount = |at: f64| words::number(at, 2);
    let effect = match (before, after) {
        (Some(old), Some(new)) => {
            format!(
                "{} {AMOUNTS}",
                phrases::moves("the savings with which a high earner buys", &amount(old), &amount(new))
            )
        }
        (None, Some(new)) => {
            format!("leads high earners to buy, once they have saved {} {AMOUNTS}", amount(new))
        }
        (Some(_), None) => "stops high earners from buying at all".to_owned(),
        (None, None) => "leaves high earners renting, whatever they have saved".to_owned(),
    };
    format!("{} {effect}.", phrases::reform(study))
}

/// The block and the price of the house that has the most owners: the cheapest, among equals.
fn most_owned(equilibrium: &Equilibrium) -> (usize, f64) {
    let owners = |block: &Block| equilibrium.sum_chosen(|next| block.states.contains(&next).into());
    let houses = equilibrium.budget.grid.blocks.iter().enumerate().skip(1);
    let most = houses.rev().max_by(|(_, a), (_, b)| owners(a).total_cmp(&owners(b)));
    most.map_or((0, 0.0), |(index, block)| (index, block.house))
}

fn next_wealth(equilibrium: &Equilibrium, status: Status, state: usize) -> Option<f64> {
    Some(equilibrium.budget.grid.assets[equilibrium.rules()[status].next(state)])
}

fn spending(equilibrium: &Equilibrium, status: Status, state: usize) -> Option<f64> {
    let rule = &equilibrium.rules()[status];
    Some(PERIODS_A_YEAR * equilibrium.budget.consumption(status, state, rule.next(state), rule.works[state]))
}

/// Of those who stay in their house.
fn saving(equilibrium: &Equilibrium, status: Status, state: usize) -> Option<f64> {
    let (grid, next) = (&equilibrium.budget.grid, equilibrium.rules()[status].next(state));
    (grid.house[next] == grid.house[state]).then(|| PERIODS_A_YEAR * (grid.assets[next] - grid.assets[state]))
}

impl<'a> Stretch<'a> {
    /// From the deepest debt that either limit allows up to `top`.
    fn new(study: &'a Study, block: usize, top: f64, label: &str) -> Self {
        let looser = if study.after.ltv() > study.before.ltv() { &study.after } else { &study.before };
        let grid = &looser.equilibrium.budget.grid;
        let assets = &grid.assets[grid.blocks[block].states.clone()];
        let count = assets.partition_point(|&assets| assets <= top);
        let shown = (0..count).step_by(count / MOST_POINTS + 1);
        let axis = XAxis::numbers(format!("{label}, {AMOUNTS}"), shown.clone().map(|index| assets[index]));
        Self { study, block, depths: shown.map(|index| assets.len() - 1 - index).collect(), axis }
    }

    fn chart(&self, values: &mut Values, id: &str, title: &str, unit: &str, read: Reading) -> Chart {
        let mut plot = Plot::new(values, Chart::new(id, title, unit, self.axis.clone()));
        let step = self.study.before.equilibrium.economy().spacing.step;
        let reach = ((SMOOTHING_STEPS * step).clamp(SMOOTHING_SPAN.0, SMOOTHING_SPAN.1) / step) as usize;
        for side in self.study.sides() {
            let states = &side.equilibrium.budget.grid.blocks[self.block].states;
            for (status, wage, stroke) in
                [(Status::HighWage, "high", Stroke::Solid), (Status::LowWage, "low", Stroke::Dashed)]
            {
                let (rule, house) = (&side.equilibrium.rules()[status], &side.equilibrium.budget.grid.house);
                let reading = |state| {
                    Some((
                        (house[rule.next(state)], rule.works[state]),
                        read(&side.equilibrium, status, state)?,
                    ))
                };
                let readings: Vec<_> = states.clone().map(reading).collect();
                let places = || self.depths.iter().map(|depth| readings.len().checked_sub(depth + 1));
                let (id, label) =
                    (format!("{id}.{}.{wage}_wage", side.key), format!("{}, {wage} wage", side.label));
                plot.note(&format!("{id}.exact"), places().filter_map(|place| Some(readings[place?]?.1)));
                let points = places().map(|place| smoothed(&readings, place?, reach));
                plot = plot.stroked(&id, &label, side.tone, stroke, points);
            }
        }
        plot.done().with_zero()
    }
}
