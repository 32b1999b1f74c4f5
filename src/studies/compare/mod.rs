//! One policy, put to each model that can answer it.

mod answer;
mod cap;
mod rates;
mod responses;
#[cfg(test)]
mod tests;

use crate::models::Engine;
use crate::report::Report;
use crate::run::{Failure, Run};
use crate::scenario::{About, Group, Place, Scenario, Spec, VINTAGE, View};

/// As many as fit beneath a headline. The tables have every model.
const MOST_FIGURES: usize = 4;

/// The page's keys, views and words.
pub static SPEC: Spec = Spec {
    route: "compare",
    name: "Compare",
    question: "Do the models agree?",
    summary: "One policy put to every model that can answer it, and why their answers differ.",
    views: &[
        View { key: "cap", label: "A change in the cap" },
        View { key: "rates", label: "A rise in interest rates" },
    ],
    groups: &[
        Group { place: Place::Main, views: &["cap"], params: &[&cap::LTV, &cap::LTV_NEW] },
        Group { place: Place::Main, views: &["rates"], params: &[&responses::RISE] },
        Group { place: Place::Hidden, views: &[], params: &[&responses::TO, &VINTAGE] },
    ],
    data: None,
    about: About {
        paper: "each paper",
        citation: "Lee (2019); Díaz-Giménez and Puch (1998); Finansinspektionen (2015); Lambertini, Nuguer and \
                   Uysal (2017). Each model's page gives the full reference.",
        how_it_works: &[
            "The same change is made in each model, with everything else as in its paper. The answers are then put \
             in common units, wherever they mean the same thing.",
            "Where the models agree, a result does not hang on one set of assumptions. Where they differ, the gap \
             shows which assumption matters.",
        ],
        leaves_out: &[
            "The models describe different countries and decades, which is part of every gap.",
            "The spread of a few models is not a margin of error: the truth may lie outside it.",
        ],
        terms: &[
            ("cap", "The largest mortgage allowed, as a share of the home's value: the loan-to-value limit."),
            ("open economy", "One that borrows and lends abroad, and so takes its interest rate as given."),
            (
                "closed economy",
                "One whose savers must lend to its own borrowers, so that its interest rate moves.",
            ),
            ("policy rate", "The short-term interest rate that the central bank sets."),
            ("welfare", "How well off households are, by their own preferences."),
        ],
    },
};

/// Runs the page's links.
pub static ENGINE: Engine = Engine { spec: &SPEC, run, claims: &[], benchmarks: &[] };

fn run(scenario: &Scenario, run: &Run) -> Result<Report, Failure> {
    if scenario.view().key == "rates" { rates::report(scenario, run) } else { cap::report(scenario, run) }
}
