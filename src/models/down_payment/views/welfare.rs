//! Who gains and who loses: by age, by income, by tenure and by wealth.

use super::ids::record_gain;
use super::phrases::{self, AMOUNTS, OF_HOUSEHOLDS, OF_WEALTH, headcount, signed_percent};
use super::plot::Plot;
use super::study::Study;
use super::tables;
use crate::models::down_payment::economy::Status::{HighWage, LowWage, Retired};
use crate::models::down_payment::economy::{Equilibrium, Gain, PERIODS_A_YEAR, Population, Status, Welfare};
use crate::report::{Cell, Chart, Report, Stroke, Table, Tone, Values, XAxis, words};

/// The years in work at which each age group but the last ends.
const AGE_LIMITS: [usize; 3] = [5, 10, 20];
const AGE_GROUPS: [(&str, &str); 4] =
    [("0_5", "0–5"), ("5_10", "5–10"), ("10_20", "10–20"), ("20_plus", "Over 20")];
const MOST_POINTS: usize = 300;

/// Households as they are on the day of the reform.
struct Group {
    key: &'static str,
    label: &'static str,
    size: f64,
    /// `None` for a group that is empty or has no wealth.
    gain: Option<Gain>,
}

/// A way to divide all households into groups.
struct Split {
    key: &'static str,
    by: &'static str,
    groups: Vec<Group>,
}

pub fn report(study: &Study) -> Report {
    let reform = study.reform();
    let (welfare, before) = (Welfare::of(&reform), &study.before.equilibrium);
    let splits = splits(before, &welfare);
    let (winners, losers) = (welfare.winners(&before.population), welfare.losers(&before.population));
    let youngest = splits[0].groups[0].gain.unwrap_or_default().total();

    let effect = format!("{} {}", phrases::reform(study), phrases::welfare_effect(study.gain));
    let mut report = Report::new(if words::rounds_to_zero(youngest, 3) {
        format!("{effect}.")
    } else {
        let verb = if youngest > 0.0 { "gain" } else { "lose" };
        format!("{effect}; those in their first five years of work {verb} {}%.", words::size(youngest))
    });
    report.figure("All households", signed_percent(study.gain.total()), "of lifetime wealth");
    report.figure("First five years of work", signed_percent(youngest), "of lifetime wealth");
    report.figure("Better off", headcount(winners), "of households");
    report.figure("Worse off", headcount(losers), "of households");

    let values = &mut report.values;
    values.set("welfare.winners", winners);
    values.set("welfare.losers", losers);
    let charts: Vec<_> = splits.iter().map(|split| split.chart(values)).collect();
    let by_wealth = renters_by_wealth(values, before, &welfare);
    let section = report.section("");
    for chart in charts.into_iter().chain([by_wealth]) {
        section.chart(chart);
    }
    section.text(
        "A gain of 1% means that the reform is as good as 1% more lifetime wealth. The direct part comes from a \
         household's own consumption, housing and leisure. The rest comes from the change in public consumption, \
         which reaches even those who will never borrow. House prices are fixed here, so a looser limit harms \
         no one directly.",
    );
    report.section("The numbers").table(table(&splits)).table(tables::welfare(study)).fold();
    report
}

fn splits(before: &Equilibrium, welfare: &Welfare) -> [Split; 3] {
    let (grid, population) = (&before.budget.grid, &before.population);
    let group = |key, label, members: &Population| Group {
        key,
        label,
        size: members.size(),
        gain: welfare.group(members),
    };
    let of_status =
        |key, label, wanted: Status| group(key, label, &population.only(|status, _| status == wanted));
    let of_workers = |key, label, meets: &dyn Fn(usize) -> bool| {
        group(key, label, &population.only(|status, state| status != Retired && meets(state)))
    };

    let limits = AGE_LIMITS.map(|years| years * PERIODS_A_YEAR as usize);
    let cohorts = population.workers_by_age(grid, &before.economy().careers, before.rules(), &limits);
    let ages = AGE_GROUPS.into_iter().zip(&cohorts).map(|((key, label), cohort)| group(key, label, cohort));
    let incomes =
        vec![of_status("high_wage", "High wage", HighWage), of_status("low_wage", "Low wage", LowWage)];
    let tenures = vec![
        of_workers("renters", "Renting", &|state| grid.house[state] == 0.0),
        of_workers("mortgaged", "Mortgaged", &|state| grid.assets[state] < 0.0),
        of_workers("outright", "Own outright", &|state| grid.house[state] > 0.0 && grid.assets[state] >= 0.0),
    ];
    [("age", "Years in work", ages.collect()), ("income", "Income", incomes), ("tenure", "Housing", tenures)]
        .map(|(key, by, mut groups): (_, _, Vec<Group>)| {
            groups.push(of_status("retired", "Retired", Retired));
            Split { key, by, groups }
        })
}

impl Split {
    fn chart(&self, values: &mut Values) -> Chart {
        let id = format!("welfare.{}", self.key);
        for group in &self.groups {
            values.set(format!("{id}.{}.share", group.key), group.size);
            if let Some(gain) = group.gain {
                record_gain(values, &format!("{id}.{}", group.key), gain);
            }
        }
        let axis = XAxis::categories(self.by, self.groups.iter().map(|group| group.label));
        let part = |read: fn(Gain) -> f64| self.groups.iter().map(move |group| group.gain.map(read));
        Plot::new(
            values,
            Chart::new(&id, format!("Gain or loss by {}", self.by.to_lowercase()), OF_WEALTH, axis),
        )
        .stack(&format!("{id}.private"), "Direct", Tone::FIRST, part(|gain| gain.private))
        .stack(&format!("{id}.public"), "Public services", Tone::THIRD, part(|gain| gain.public))
        .done()
        .with_zero()
    }
}

fn renters_by_wealth(values: &mut Values, before: &Equilibrium, welfare: &Welfare) -> Chart {
    let grid = &before.budget.grid;
    let is_held =
        |&state: &usize| Status::WORKERS.iter().any(|&status| before.population.mass[status][state] > 0.0);
    let last = grid.renters().rfind(is_held).unwrap_or_default().max(1);
    let states = (0..=last).step_by(last / MOST_POINTS + 1);
    let gains = |status| states.clone().map(move |state| welfare.household(status, state).total());
    let axis = XAxis::numbers(format!("Savings, {AMOUNTS}"), states.clone().map(|state| grid.assets[state]));
    Plot::new(
        values,
        Chart::new("welfare.renters", "Gain or loss of renters, by what they have saved", OF_WEALTH, axis),
    )
    .line("welfare.renters.high_wage", "High wage", Tone::FIRST, gains(HighWage))
    .stroked("welfare.renters.low_wage", "Low wage", Tone::FIRST, Stroke::Dashed, gains(LowWage))
    .done()
    .with_zero()
}

fn table(splits: &[Split]) -> Table {
    let headings = ["Group", OF_HOUSEHOLDS, "Total", "Direct", "Public services"];
    let mut table = Table::new("groups", format!("Gain or loss by group, {OF_WEALTH}"), headings);
    for split in splits {
        table.row(split.by, [const { Cell::Empty }; 4]);
        for Group { label, size, gain, .. } in &split.groups {
            let parts =
                [gain.map(|gain| gain.total()), gain.map(|gain| gain.private), gain.map(|gain| gain.public)];
            let cells =
                [Cell::number(100.0 * size, 1)].into_iter().chain(parts.map(|part| Cell::number(part, 3)));
            table.row(*label, cells).indent = 1;
        }
    }
    table.caption(
        "Households are grouped as they are on the day of the reform, and weighted by lifetime wealth.",
    )
}
