//! Saying which series are missing.

use super::charts::{capitalised, noun};
use super::data::Data;
use super::needs::needs;
use crate::models::mortgage_default::declarations::controls::{DATA, DataSet};
use crate::models::mortgage_default::economy::Measure;
use crate::models::mortgage_default::inference::sample::Sample;
use crate::report::{Action, Block, Report, words};
use crate::scenario::Kind;

/// A note that ends by saying how to get these measures, with a button where the site has them.
pub fn note_with_remedy(finding: &str, measures: &[Measure], data: &Data, report: &mut Report) {
    let sources = data.sources();
    if data.set != DataSet::Nine || measures.iter().all(|&measure| sources.lacking(measure).is_empty()) {
        return report.note(format!("{finding} {}", needs(&sources, measures)).trim_end());
    }
    let eleven = DATA.kind.write(&DataSet::Eleven);
    let text = format!(
        "{finding} This link runs on nine of the site's eleven US series; “{}” offers them all.",
        DATA.label
    );
    let switch = Action::new("Use all eleven series").set(DATA.key, eleven);
    report.section(&text).add(Block::Actions(vec![switch]));
    report.note(text);
}

/// Says which observables the sample lacks, and what that leaves unknown.
pub fn note_absent(sample: &Sample, data: &Data, report: &mut Report) {
    let absent = sample.absent();
    if absent.is_empty() {
        return;
    }
    let nouns: Vec<_> = absent.iter().map(|&measure| noun(measure)).collect();
    let mut finding = format!("The data have no series for {}.", words::list(&nouns));
    let consequence = |measure: &Measure| match measure {
        Measure::LoanToValue => Some("mortgage risk"),
        Measure::HousePrice => Some("shocks to housing demand"),
        Measure::HousingHours => Some("the error in measuring hours in building"),
        Measure::HousingWageInflation => Some("the error in measuring wage growth in building"),
        _ => None,
    };
    let unknown: Vec<_> = absent.iter().filter_map(consequence).collect();
    if !unknown.is_empty() {
        finding +=
            &format!(" {} can hardly be estimated from the rest.", capitalised(&words::list(&unknown)));
    }
    note_with_remedy(&finding, &absent, data, report);
}
