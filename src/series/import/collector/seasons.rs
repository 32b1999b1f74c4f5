//! Annual series, one for each quarter or month, joined into one.

use std::collections::{HashMap, HashSet};

use super::Point;
use crate::series::import::cells::period::{Season, season};
use crate::series::import::{Frequency, Label, RawSeries};

/// A table with years on one side and quarters or months on another first reads as annual series, one
/// a season. All seasons must be there, since M1, M2 and M3 alone are more likely to be money.
pub fn join(series: Vec<RawSeries>) -> Vec<RawSeries> {
    let season_of = |one: &RawSeries| {
        let labels = one.labels.iter().enumerate().filter(|_| one.frequency == Frequency::Annual);
        labels.rev().find_map(|(at, label)| Some((at, season(&label.text)?)))
    };
    let found: HashSet<Season> = series.iter().filter_map(season_of).map(|(_, season)| season).collect();
    let whole = |frequency, count| (1..=count).all(|number| found.contains(&Season { frequency, number }));
    let are_quintiles = series.iter().flat_map(|one| &one.labels).any(|label| label.text == "Q5");
    let (quarters, months) =
        (whole(Frequency::Quarterly, 4) && !are_quintiles, whole(Frequency::Monthly, 12));
    let joins = |season: Season| if season.frequency == Frequency::Monthly { months } else { quarters };

    let (mut kept, mut joined, mut places) = (vec![], Vec::<(Vec<Label>, Vec<Point>)>::new(), HashMap::new());
    let mut repeats = HashMap::new();
    for one in series {
        let Some((at, season)) = season_of(&one).filter(|&(_, season)| joins(season)) else {
            kept.push(one);
            continue;
        };
        // A second "Q1" under the same labels starts a second series.
        let mut labels = one.labels.clone();
        labels.remove(at);
        let repeat = *repeats.entry((labels.clone(), season)).and_modify(|count| *count += 1).or_insert(0);
        let place = *places.entry((labels.clone(), season.frequency, repeat)).or_insert_with(|| {
            joined.push((labels, vec![]));
            joined.len() - 1
        });
        joined[place]
            .1
            .extend(one.points().filter_map(|(year, value)| Some((season.of(year.index)?, value))));
    }
    let joined = joined.into_iter().filter_map(|(labels, mut points)| {
        points.sort_by_key(|&(time, value)| (time, value.is_none()));
        points.dedup_by_key(|point| point.0);
        Some(RawSeries::new(labels, points.first()?.0.frequency, &points))
    });
    joined.chain(kept).collect()
}
