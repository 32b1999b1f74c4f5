//! A rate listed by the dates on which it changed, as policy rates are.

use super::{LONGEST_HOLIDAY, MOST_PERIODS};
use crate::series::Role;
use crate::series::import::cells::words::Vocabulary;
use crate::series::import::{Frequency, RawSeries, Time};

/// The rate on every day from its first date to the end of its last date's quarter, if the role is a rate and
/// the series is a list of changes: its dates are mostly weeks apart, and unevenly so.
pub fn carried_forward(role: &Role, raw: &RawSeries) -> Option<RawSeries> {
    let is_rate = [role.key, role.label].iter().any(|text| Vocabulary("rate").occurs_in(text));
    let (_, last) =
        raw.span().filter(|(first, last)| is_rate && last.quarter() - first.quarter() < MOST_PERIODS)?;
    let changes: Vec<_> = raw.observations().collect();
    let steps = || changes.windows(2).map(|pair| pair[1].0.index - pair[0].0.index);
    let lists_changes = match raw.frequency {
        Frequency::Daily => raw.usual_step() > 7 && steps().any(|step| step > LONGEST_HOLIDAY + 2),
        // Dates that happen to fall early in their months read as months.
        Frequency::Monthly => {
            2 * steps().filter(|&step| step > 1).count() >= steps().count() && steps().min() != steps().max()
        }
        _ => false,
    };
    if !lists_changes {
        return None;
    }
    let quarter = last.at(Frequency::Quarterly);
    let end = Time { index: quarter.index + 1, ..quarter }.day();
    let ends = changes.iter().skip(1).map(|(time, _)| time.day()).chain([end]);
    let days = changes.iter().zip(ends).flat_map(|(&(from, value), end)| {
        (from.day()..end).map(move |index| (Time { frequency: Frequency::Daily, index }, Some(value)))
    });
    Some(RawSeries::new(raw.labels.clone(), Frequency::Daily, &days.collect::<Vec<_>>()))
}
