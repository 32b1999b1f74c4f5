//! What a result is about, in words that can leave the page with a chart.

use super::charts::capitalised;
use super::data::Data;
use super::settings;
use crate::models::mortgage_default::declarations::controls::SHOCKS_OFF;
use crate::report::{Report, Subject, words};
use crate::scenario::Scenario;
use crate::series::Quarter;

/// More changed parameters than this are counted, not listed.
const MOST_LISTED: usize = 3;
const ESTIMATED: &str = "Estimated on data for 1981 to 2006";

/// For the built-in estimate, which no setting moves.
pub fn describe_built_in(report: &mut Report) {
    let scenario = "The built-in estimate, under the paper's priors".to_owned();
    report.describe(Subject { country: "United States".to_owned(), scenario, data: ESTIMATED.to_owned() });
}

/// `data` is for a view that runs on data, with the first and last quarters that it shows.
pub fn describe(report: &mut Report, scenario: &Scenario, what: &str, data: Option<(&Data, [Quarter; 2])>) {
    let mut parts = vec![capitalised(what)];
    let moved = settings::moved(scenario);
    if moved.len() > MOST_LISTED {
        parts.push(format!("{} parameters changed from the paper's", moved.len()));
    } else {
        parts.extend(moved.iter().map(|&param| {
            format!("{} at {}", param.label().to_lowercase(), settings::shown(param, &scenario.text(param)))
        }));
    }
    let off: Vec<_> = scenario.get(&SHOCKS_OFF).iter().map(|shock| shock.label().to_lowercase()).collect();
    if !off.is_empty() {
        parts.push(format!("no shocks to {}", words::list(&off)));
    }
    let (country, data) = match data {
        Some((data, span)) => (data.country(), data.dates(span)),
        None => ("United States", ESTIMATED.to_owned()),
    };
    report.describe(Subject { country: country.to_owned(), scenario: parts.join("; "), data });
}
