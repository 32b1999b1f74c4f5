//! All that the page knows of the model: its parameters, the series that it takes, and its words.

mod about;
mod by_variable;
pub mod kinds;
pub mod params;
mod roles;

use crate::scenario::kinds::Choice;
use crate::scenario::{DataNeeds, Param, Source, Spec, View};

/// The `data` key as shared code reads it: any country is a bundled set.
static SOURCE: Param<Choice<Source>> = Param {
    key: params::DATA.key,
    label: params::DATA.label,
    help: params::DATA.help,
    kind: Choice(&[(Source::Bundled, kinds::SWEDEN, "Sweden"), (Source::Own, kinds::OWN, "My own data")]),
};

pub const NEEDS: DataNeeds =
    DataNeeds { source: &SOURCE, roles: roles::ROLES, dated_keys: params::DATED_KEYS };

/// The model's page and the keys of its links.
pub static SPEC: Spec = Spec {
    route: "forecast",
    name: "Debt forecast",
    question: "Where is household debt heading?",
    summary: "A forecast of debt, house prices and interest rates for a country that you choose, after the Swedish financial supervisor's model.",
    views: &[
        View { key: "outlook", label: "Outlook" },
        View { key: "responses", label: "Responses" },
        View { key: "backtest", label: "Track record" },
        View { key: "diagnostics", label: "Diagnostics" },
    ],
    groups: params::GROUPS,
    data: Some(NEEDS),
    about: about::ABOUT,
};
