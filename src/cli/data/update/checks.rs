//! What a downloaded series must pass before it takes the place of the old copy.

use super::folder::Stock;
use crate::cli::data::note;
use crate::series::bundled::records::Record;
use crate::series::publishers::countries::first_with_debt;
use crate::series::{Quarter, Series};

/// The series as the file will hold it, or why it is refused.
pub fn admit(published: &Series, record: &Record, stock: &Stock) -> Result<Series, String> {
    let key = &record.entry.key;
    let old = stock.columns.get(key).filter(|_| record.entry.vintage.is_some());
    let mut scale = record.route.scale.unwrap_or(1.0);
    if let Some(factor) = old.and_then(|old| change_of_unit(old, published, scale)) {
        note(format!("{}: {key} was multiplied by {factor} to keep its unit.", stock.listing.name));
        scale *= factor;
    }
    // Earlier quarters would lengthen the sample of every link that does not name its start.
    let first = stock.columns.values().map(Series::first).min().unwrap_or_else(|| first_with_debt(published));
    let rounded = |at| Some((published.get(at)? * scale * 1e4).round() / 1e4);
    let new = Series::new(first, first.through(published.last()).map(rounded))
        .ok_or_else(|| format!("it ends before {first}"))?;
    if key == "gdp" {
        agrees_with_ratio(&new, stock)?;
    }
    old.map_or(Ok(new.clone()), |old| continued(old, &new))
}

/// The power of a thousand that brings a series back to its old size, as after a move from billions to
/// millions. Debt and income must stay in one unit.
fn change_of_unit(old: &Series, new: &Series, scale: f64) -> Option<f64> {
    let sizes = old.points().filter_map(|(at, value)| Some((value.abs(), (scale * new.get(at)?).abs())));
    let (before, after) = sizes.fold((0.0, 0.0), |sums, sizes| (sums.0 + sizes.0, sums.1 + sizes.1));
    [1e-6, 1e-3, 1e3, 1e6].into_iter().find(|factor| (0.8..1.25).contains(&(factor * after / before)))
}

/// Refuses a reply that would break existing links, or that is plainly another series. A new base year
/// leaves the correlation at one. The newest old quarter may be lacking, as when the parts of a percentage
/// are published at different times, and is then carried over.
fn continued(old: &Series, new: &Series) -> Result<Series, String> {
    const LEAST_CORRELATION: f64 = 0.9;
    let before_last = old.last() - 1;
    let is_level =
        old.get(before_last).zip(new.get(before_last)).is_some_and(|(a, b)| (b / a - 1.0).abs() < 0.05);
    let value = |at| new.get(at).or(old.get(at).filter(|_| at == old.last() && is_level));
    if let Some((lost, _)) = old.points().find(|&(at, _)| value(at).is_none()) {
        return Err(format!("the reply has no value for {lost}, which the old data has"));
    }
    let pairs: Vec<_> = old.points().filter_map(|(at, value)| Some([value, new.get(at)?])).collect();
    let means = [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).sum::<f64>() / pairs.len() as f64);
    let moment = |a: usize, b: usize| {
        pairs.iter().map(|pair| (pair[a] - means[a]) * (pair[b] - means[b])).sum::<f64>()
    };
    let correlation = moment(0, 1) / (moment(0, 0) * moment(1, 1)).sqrt();
    // A rate that never moved has no correlation.
    if !(correlation >= LEAST_CORRELATION || pairs.iter().all(|[old, new]| old == new)) {
        return Err(format!("its correlation with the old data is only {correlation:.2}"));
    }
    let quarters = new.first().through(new.last().max(old.last()));
    Ok(Series::new(new.first(), quarters.map(value)).unwrap_or_else(|| new.clone()))
}

/// GDP from one publisher and debt from another may differ in unit, currency or period.
fn agrees_with_ratio(gdp: &Series, stock: &Stock) -> Result<(), String> {
    const TOLERANCE: f64 = 0.15;
    let ours = percentage(stock.columns.get("debt"), Some(gdp), 4).ok();
    let Some((ours, published)) = ours.zip(stock.columns.get("debt_to_gdp")) else { return Ok(()) };
    match ours.points().filter_map(|(at, ours)| Some((at, ours, published.get(at)?))).last() {
        Some((at, ours, published)) if (ours / published - 1.0).abs() > TOLERANCE => Err(format!(
            "it makes debt {ours:.1}% of GDP in {at}, where the published ratio is {published:.1}%"
        )),
        _ => Ok(()),
    }
}

/// One series in % of the sum of another over so many quarters.
pub fn percentage(of: Option<&Series>, over: Option<&Series>, quarters: u8) -> Result<Series, String> {
    let (of, over) = of.zip(over).ok_or("its parts must be listed before it")?;
    let total =
        |last: Quarter| (0..i32::from(quarters)).map(|back| over.get(last - back)).sum::<Option<f64>>();
    Series::new(of.first(), of.first().through(of.last()).map(|at| Some(100.0 * of.get(at)? / total(at)?)))
        .ok_or_else(|| "its parts have no quarter in common".to_owned())
}
