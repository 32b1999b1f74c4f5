//! The usual kinds of parameter. A model may add its own by implementing [`Kind`](super::Kind).

mod choices;
mod country;
mod numbers;
mod quarters;
mod wrappers;

pub use choices::{Choice, Subset, Switch};
pub(crate) use country::CountryCode;
pub use numbers::{Count, Interval, Number, NumberList, Optional};
pub use quarters::{AnyQuarter, Path, QuarterSet};
pub(crate) use wrappers::{Automatic, OfData};

/// The items of a list with commas between; none for empty text.
fn items(text: &str) -> impl Iterator<Item = &str> {
    (!text.is_empty()).then(|| text.split(',').map(str::trim)).into_iter().flatten()
}

fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}

/// Refuses NaN, and reads -0 as 0.
fn number_within(text: &str, (min, max): (f64, f64)) -> Option<f64> {
    text.trim().parse::<f64>().ok().filter(|value| (min..=max).contains(value)).map(|value| value + 0.0)
}
