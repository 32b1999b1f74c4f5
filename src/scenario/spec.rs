//! Everything the page knows of a model. It holds no engine.

use super::{DataNeeds, Declared};

/// A model's name, views and parameters.
pub struct Spec {
    /// The first part of a link.
    pub route: &'static str,
    /// Two or three words, for menus.
    pub name: &'static str,
    /// What a visitor would ask.
    pub question: &'static str,
    /// One plain sentence on the model and its country, for the home page.
    pub summary: &'static str,
    /// The first is the default.
    pub views: &'static [View],
    /// Every parameter is in at least one group.
    pub groups: &'static [Group],
    /// The series that it runs on, if any.
    pub data: Option<DataNeeds>,
    /// Its paper, its method and its limits.
    pub about: About,
}

/// A tab of a model's page.
#[derive(Debug, PartialEq)]
pub struct View {
    /// Its name in a link.
    pub key: &'static str,
    /// Its name on the page.
    pub label: &'static str,
}

/// Controls that are shown together.
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub struct Group {
    pub place: Place,
    /// The keys of the views that show them; empty for all.
    pub views: &'static [&'static str],
    pub params: &'static [&'static dyn Declared],
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "internals"), doc(hidden))]
pub enum Place {
    /// Beside the charts: at most five or so in any view.
    Main,
    /// Under "Advanced", with this heading. A control that is already in sight is not repeated.
    Advanced(&'static str),
    /// No control of their own: set from a chart, a table or a button in the report.
    Hidden,
}

/// What the page says of a model.
pub struct About {
    /// "Lee (2019)".
    pub paper: &'static str,
    /// The full reference.
    pub citation: &'static str,
    /// Short paragraphs with no equation.
    pub how_it_works: &'static [&'static str],
    /// A sentence each.
    pub leaves_out: &'static [&'static str],
    /// Terms in lower case, each with a sentence that explains it. The page marks them where they appear.
    pub terms: &'static [(&'static str, &'static str)],
}

impl Spec {
    /// Each parameter once, in the order declared.
    pub fn params(&self) -> Vec<&'static dyn Declared> {
        let mut found: Vec<&'static dyn Declared> = vec![];
        for &param in self.groups.iter().flat_map(|group| group.params) {
            if found.iter().all(|known| known.key() != param.key()) {
                found.push(param);
            }
        }
        found
    }

    /// The parameter with this key in a link.
    pub fn param(&self, key: &str) -> Option<&'static dyn Declared> {
        self.groups.iter().flat_map(|group| group.params).copied().find(|param| param.key() == key)
    }
}

impl Group {
    pub fn shows_in(&self, view: &View) -> bool {
        self.views.is_empty() || self.views.contains(&view.key)
    }
}

impl PartialEq for Spec {
    fn eq(&self, other: &Self) -> bool {
        self.route == other.route
    }
}

impl std::fmt::Debug for Spec {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(self.route)
    }
}
