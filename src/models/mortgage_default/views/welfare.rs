//! Who gains from relief. Outcomes come in pairs: without relief, and with it.

use super::charts::{Plot, after_shock};
use crate::models::mortgage_default::economy::Measure::{
    self, BorrowersWelfare, SaversWelfare, SocialWelfare,
};
use crate::models::mortgage_default::economy::Parameters;
use crate::models::mortgage_default::economy::relief::{Outcome, consumption_equivalents};
use crate::report::{Cell, Chart, Report, Size, Table, Tone, Values};

/// Each with its id and its label.
const GROUPS: [(Measure, &str, &str); 3] = [
    (SaversWelfare, "savers", "Savers"),
    (BorrowersWelfare, "borrowers", "Borrowers"),
    (SocialWelfare, "social", "Both"),
];

fn gain([without, with]: [&Outcome; 2], measure: Measure) -> Option<Vec<f64>> {
    Some(with.paths.get(&measure)?.iter().zip(without.paths.get(&measure)?).map(|(a, b)| a - b).collect())
}

pub fn record(outcomes: [&Outcome; 2], values: &mut Values) {
    for (measure, id, _) in GROUPS {
        if let Some(gain) = gain(outcomes, measure) {
            values.set_list(format!("welfare_gain.{id}"), gain);
        }
    }
}

/// The section on who gains, from the report's values.
pub fn section(outcomes: [&Outcome; 2], parameters: &Parameters, quarters: usize, report: &mut Report) {
    let [without, with] = outcomes;
    let [Some(savers), Some(borrowers), Some(both)] =
        GROUPS.map(|(measure, ..)| Some(gain(outcomes, measure)?[0]))
    else {
        return report.note("Welfare is not shown: growth outweighs savers' impatience, so their lifetime utility is infinite.");
    };
    let mut chart =
        Chart::new("welfare_gain", "The gain from relief", "Extra lifetime utility", after_shock(quarters));
    for (index, (_, id, label)) in GROUPS.into_iter().enumerate() {
        chart = chart.plot(label, Tone::Colour(index), &report.values, &format!("welfare_gain.{id}"));
    }
    let chart = chart.with_zero().size(Size::Full).caption(
            "Welfare from a one-off surprise: each group's lifetime utility from that quarter on, given the shock. \
             Quarter 1 tells whether the group would choose relief.",
        );

    let equivalents = consumption_equivalents(parameters, [savers, borrowers]);
    let headings =
        ["", "One-off surprise, utility", "The same, as % of lifetime consumption", "Standing rule, utility"];
    let mut table = Table::new("welfare", "Who gains from relief", headings);
    for (index, ((_, id, label), gain)) in GROUPS.into_iter().zip([savers, borrowers, both]).enumerate() {
        let equivalent = equivalents.get(index).copied();
        let standing = with.value_of_risk.zip(without.value_of_risk).map(|(a, b)| a[index] - b[index]);
        for (kind, value) in [("welfare_gain_consumption", equivalent), ("welfare_gain_standing", standing)] {
            value.into_iter().for_each(|value| report.values.set(format!("{kind}.{id}"), value));
        }
        table.row(label, [Cell::number(gain, 4), Cell::number(equivalent, 4), Cell::number(standing, 4)]);
    }
    let table = table.caption(
            "A standing rule is known to everyone and works in both directions for ever; its gain is measured before any \
             shock, and needs the second-order method. “Both” weights each group by its impatience, as the paper does.",
        );
    report.section("Who gains").chart(chart).table(table);
}
