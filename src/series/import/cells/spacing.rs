//! The frequency that dates or months stand for.

use crate::series::import::{Frequency, Time};

/// The frequency of rising times that fall at about the same place in different months.
pub fn spacing(times: impl Iterator<Item = Time> + Clone) -> Option<Frequency> {
    let first = times.clone().next()?;
    let mut steps = vec![];
    for (from, to) in times.clone().zip(times.skip(1)) {
        // A week's play allows for first and last working days.
        if to.month() == from.month() || (to.day_of_month() - first.day_of_month()).abs() > 6 {
            return None;
        }
        steps.push(to.month() - from.month());
    }
    let every = |months| steps.contains(&months) && steps.iter().all(|step| step % months == 0);
    if every(12) && first.frequency == Frequency::Daily {
        Some(Frequency::Annual)
    } else if every(3) {
        Some(Frequency::Quarterly)
    } else {
        (!steps.is_empty()).then_some(Frequency::Monthly)
    }
}
