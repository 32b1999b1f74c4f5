//! A reason to distrust a result, and how a report shows it.

use super::{Action, Block, Report};
use crate::run::Failure;

/// How every withdrawn headline starts.
const WITHDRAWN: &str = "This result cannot be trusted.";

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Doubt {
    /// A sentence that says what is wrong, with its place and size.
    finding: String,
    /// A sentence that says what to do, naming controls by their labels.
    remedy: String,
    /// The same in one click, where that is possible.
    actions: Vec<Action>,
    is_grave: bool,
}

impl Doubt {
    /// The finding takes the place of the headline and its figures. Charts and values stay.
    pub(crate) fn grave(finding: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { is_grave: true, ..Self::caution(finding, remedy) }
    }

    /// The headline stands, above a warning.
    pub(crate) fn caution(finding: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { finding: finding.into(), remedy: remedy.into(), actions: vec![], is_grave: false }
    }

    pub(crate) fn offer(mut self, action: Action) -> Self {
        self.actions.push(action);
        self
    }

    pub(crate) fn is_grave(&self) -> bool {
        self.is_grave
    }
}

/// For where there is no result to put it beside.
impl From<Doubt> for Failure {
    fn from(doubt: Doubt) -> Self {
        Self::new(doubt.finding, doubt.remedy)
    }
}

impl Report {
    /// Adds the doubt as a warning. The first grave one also withdraws the headline.
    pub(crate) fn doubt(&mut self, Doubt { finding, remedy, actions, is_grave }: Doubt) {
        if is_grave && !self.is_withdrawn() {
            self.headline = format!("{WITHDRAWN} {finding}");
            self.figures.clear();
        }
        let text = format!("{finding} {remedy}");
        if !actions.is_empty() {
            self.section(&text).add(Block::Actions(actions));
        }
        self.warn(text);
    }

    /// Whether a grave doubt has taken the place of the headline.
    pub(crate) fn is_withdrawn(&self) -> bool {
        self.headline.starts_with(WITHDRAWN)
    }

    /// Whether a section holds the buttons of the notice whose text is its title. The page shows them
    /// in that notice, and not among the sections.
    #[cfg(any(test, all(target_arch = "wasm32", feature = "page")))]
    pub(crate) fn is_remedy(&self, section: &super::Section) -> bool {
        self.notices.iter().any(|notice| notice.text == section.title)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_grave_doubt_takes_the_headline_and_a_caution_leaves_it() {
        let mut report = Report::new("Debt falls.");
        report.figure("Debt", "−2%", "");
        report.doubt(Doubt::caution("It is odd.", "Look.").offer(Action::new("Mend")));
        assert_eq!((&*report.headline, report.figures.len()), ("Debt falls.", 1));
        assert!(report.is_remedy(&report.sections[0]));

        report.doubt(Doubt::grave("Defaults are negative.", "Use a smaller shock."));
        report.doubt(Doubt::grave("So is lending.", "Use a smaller shock."));
        assert_eq!(report.headline, "This result cannot be trusted. Defaults are negative.");
        assert_eq!((report.figures.len(), report.notices.len()), (0, 3));
    }
}
