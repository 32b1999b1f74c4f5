//! All that the page knows of the study.

use super::columns::{REVERSE, SORT};
use crate::models::forecast;
use crate::scenario::kinds::Choice;
use crate::scenario::{About, DataNeeds, Group, Param, Place, Source, Spec, VINTAGE, View};

static DATA: Param<Choice<Source>> = Param {
    key: "data",
    label: "Countries",
    help: "The countries that come with the site, or only those in your own files.",
    kind: Choice(&[(Source::Bundled, "bundled", "The site's"), (Source::Own, "own", "From my files")]),
};

/// The forecast's roles, each behind a country's code: `ES.debt`.
pub(super) const NEEDS: DataNeeds = DataNeeds {
    source: &DATA,
    roles: match &forecast::SPEC.data {
        Some(needs) => needs.roles,
        None => &[],
    },
    dated_keys: &[],
};

/// The page, and the keys of its links.
pub static SPEC: Spec = Spec {
    route: "countries",
    name: "Countries",
    question: "Where is household debt highest?",
    summary: "Each country's household debt, its distance from trend, and its forecast for three years.",
    views: &[View { key: "table", label: "All countries" }],
    groups: &[Group { place: Place::Hidden, views: &[], params: &[&DATA, &SORT, &REVERSE, &VINTAGE] }],
    data: Some(NEEDS),
    about: About {
        paper: "Finansinspektionen (2015), with pooled priors",
        citation: "The forecast's page gives its reference. The gap follows Basel Committee on Banking \
                   Supervision (2010), Guidance for national authorities operating the countercyclical capital buffer.",
        how_it_works: &[
            "Each row is the debt forecast, run on that country's own series with the pooled method, which learns \
             from many countries how debt, house prices and interest rates move together. A country's name opens \
             the same forecast in full.",
            "The gap is debt to GDP less its one-sided trend. It is a household analogue of the Basel gap, which \
             covers firms' debt too, so the Basel thresholds do not apply to it.",
        ],
        leaves_out: &[
            "Publishers define household debt differently, and some countries' figures are more recent than others'.",
            "After a long boom the trend itself is high, so a negative gap does not mean that debt is low.",
            "A forecast carries past patterns forward. It knows nothing of coming policy, and is no warning of a crisis.",
        ],
        terms: &[
            (
                "one-sided trend",
                "A smooth line drawn from the data up to each date and none after: here Hodrick and Prescott's, with \
                 smoothing 400,000.",
            ),
            (
                "basel gap",
                "Credit to households and firms in % of GDP, less its trend: a guide for banks' capital buffers.",
            ),
            (
                "pooled method",
                "The forecast's way of borrowing from other countries' history where one country's is short.",
            ),
        ],
    },
};
