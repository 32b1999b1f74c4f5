//! What the page knows of the model.

pub mod country;
pub mod params;

use params::*;

use crate::scenario::{About, Group, Place, Spec, View};

/// The model's keys, views and words.
pub static SPEC: Spec = Spec {
    route: "ltv-cap",
    name: "Mortgage cap",
    question: "What does a tighter mortgage cap do, and to whom?",
    summary: "Rich and poor households adjust to a new loan-to-value cap, in an economy modelled on Korea.",
    views: &[
        View { key: "transition", label: "What happens" },
        View { key: "households", label: "Who borrows" },
        View { key: "welfare", label: "Who gains" },
        View { key: "sweep", label: "Other caps" },
    ],
    groups: &[
        Group { place: Place::Main, views: &[], params: &[&LTV] },
        Group { place: Place::Main, views: &["transition", "households", "welfare"], params: &[&LTV_NEW] },
        Group { place: Place::Main, views: &["sweep"], params: &[&SWEEP_FROM, &SWEEP_TO] },
        Group { place: Place::Main, views: WITH_TIMING, params: &[&PHASE_IN] },
        Group { place: Place::Main, views: &[], params: &[&ECONOMY] },
        Group { place: Place::Advanced("Timing"), views: WITH_TIMING, params: &[&NOTICE, &DURATION] },
        Group {
            place: Place::Advanced("A change in the interest rate"),
            views: WITH_TIMING,
            params: &[&RATE_SHOCK, &RATE_PERSISTENCE],
        },
        Group {
            place: Place::Advanced("The country"),
            views: &[],
            params: &[&DEBT_TO_GDP, &HOUSE_TO_GDP, &RATE, &INCOME_RISK, &INCOME_PERSISTENCE],
        },
        Group {
            place: Place::Advanced("Accuracy"),
            views: &[],
            params: &[&NODES, &WEALTH_MAX, &INCOME_STATES, &QUARTERS],
        },
        Group { place: Place::Advanced("Charts"), views: &["transition"], params: &[&QUARTERS_SHOWN] },
        Group { place: Place::Advanced("Charts"), views: &["sweep"], params: &[&SWEEP_POINTS] },
        Group {
            place: Place::Hidden,
            views: &["welfare"],
            params: &[&OWN_HOUSE, &OWN_MORTGAGE, &OWN_SAVINGS, &OWN_WAGE],
        },
        Group { place: Place::Hidden, views: &[], params: &[&COUNTRY] },
    ],
    data: None,
    about: ABOUT,
};

const WITH_TIMING: &[&str] = &["transition", "welfare", "sweep"];

const ABOUT: About = About {
    paper: "Lee (2019)",
    citation: "Junhee Lee (2019), “LTV Ratio Regulations and House Prices in a Small Open Economy with \
               Heterogeneous Households”, Seoul Journal of Economics 32(3), 263–283.",
    how_it_works: &[
        "Households differ only in their luck at work, but that is enough to make some rich and others poor. \
         Each quarter they choose how much to work, spend and save, and how large a home to own. They may \
         borrow against the home, up to the cap.",
        "Before every run, their patience and tastes are set so that the economy matches the country: its \
         cap, its interest rate, the value of its housing, the riskiness of its wages and, if you give it, \
         its household debt.",
        "The new cap comes as a surprise, and from then on everyone foresees its effects. The number of \
         homes is fixed, so house prices move until households want just the homes there are.",
        "In an open economy, what households no longer borrow is lent abroad at an unchanged interest rate. \
         In a closed economy it has nowhere to go, so the rate falls, and that holds house prices up.",
    ],
    leaves_out: &[
        "Nobody defaults and there are no crises, so the model counts what a cap costs but not the risks \
         that it is meant to reduce.",
        "The cap applies to every mortgage in every quarter, whereas real caps mostly apply to new loans.",
        "Everyone owns a home and can resize it at no cost: there are no renters or first-time buyers.",
        "Wages move between five levels, as in the paper, which overstates their ups and downs. With many \
         levels, the paper's reform costs households about a quarter less.",
        "No homes are built, and nobody ages.",
        "Output is whatever households choose to work for, so weak spending cannot cause unemployment.",
    ],
    terms: &[
        ("loan-to-value", "A mortgage as a share of the value of the home behind it."),
        ("open economy", "One that can lend and borrow abroad, at an interest rate that it cannot move."),
        (
            "closed economy",
            "One with no lending abroad, so its interest rate moves until saving equals borrowing.",
        ),
        ("net exports", "What a country produces beyond what it spends, and so lends abroad."),
        (
            "steady state",
            "Where the economy settles: households still rise and fall, but the totals stay put.",
        ),
        ("wealth", "A household's home and savings, less its debt."),
        (
            "welfare",
            "How well off a household is over its whole future, counting spending, housing and leisure.",
        ),
    ],
};
