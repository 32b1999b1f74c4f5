//! What the page knows of the model: its views, its controls and how it is explained.

pub mod params;

use params::*;

use crate::scenario::{About, Declared, Group, Place, Spec, View};

const fn advanced(heading: &'static str, params: &'static [&'static dyn Declared]) -> Group {
    Group { place: Place::Advanced(heading), views: &[], params }
}

const fn main(views: &'static [&'static str], params: &'static [&'static dyn Declared]) -> Group {
    Group { place: Place::Main, views, params }
}

/// The model's keys, views and words.
pub static SPEC: Spec = Spec {
    route: "down-payment",
    name: "Down payments",
    question: "Who gets to buy when down payments fall?",
    summary: "Households save up for a house, borrow against it and retire, in a model of Spain in 1982.",
    views: &[
        View { key: "comparison", label: "Before and after" },
        View { key: "households", label: "Households" },
        View { key: "welfare", label: "Who gains" },
        View { key: "transition", label: "Year by year" },
        View { key: "sizes", label: "House sizes" },
        View { key: "sweep", label: "Range of limits" },
    ],
    groups: &[
        main(&[], &[&LTV]),
        main(&["comparison", "households", "welfare", "transition", "sizes"], &[&LTV_NEW]),
        main(&["sweep"], &[&SWEEP_FROM, &SWEEP_TO, &SWEEP_POINTS]),
        main(&[], &[&HOUSES]),
        main(&["comparison", "households", "sizes"], &[&INFLATION, &BILL_RATE]),
        main(&["welfare", "transition"], &[&OLD_LOANS]),
        main(&["transition"], &[&YEARS]),
        advanced("Government", &[&INFLATION, &BILL_RATE, &TAX_RATE, &TRANSFER]),
        advanced("Banks", &[&RESERVE_RATIO, &DEPOSIT_COST, &LOAN_COST, &OLD_LOANS]),
        advanced("Housing", &[&UPKEEP, &RESALE, &RENT]),
        advanced(
            "Work and retirement",
            &[
                &HIGH_WAGE,
                &LOW_WAGE,
                &SETBACK_RATE,
                &RECOVERY_RATE,
                &START_HIGH,
                &RETIREMENT_RATE,
                &DEATH_RATE,
                &LOW_WAGE_OWNERS_WORK,
            ],
        ),
        advanced(
            "Preferences",
            &[
                &DISCOUNT,
                &RISK_AVERSION,
                &CONSUMPTION_WEIGHT,
                &HOUSING_WEIGHT,
                &TIME,
                &RETIREMENT_WEIGHT,
                &PUBLIC_WEIGHT,
            ],
        ),
        advanced("Accuracy", &[&GRID_STEP, &WEALTH_MAX]),
    ],
    data: None,
    about: ABOUT,
};

const ABOUT: About = About {
    paper: "Díaz-Giménez and Puch (1998)",
    citation: "Javier Díaz-Giménez and Luis A. Puch (1998), “Borrowing constraints in economies with \
               indivisible household capital and banking: an application to the Spanish housing market \
               (1982–89)”, Investigaciones Económicas 22(3), 469–499.",
    how_it_works: &[
        "Every household starts with nothing and rents. A house costs three years of good pay and cannot be \
         bought in pieces, so the household saves until it has the down payment and borrows the rest. The loan \
         limit decides how long that takes.",
        "Pay is high most of the time, but can drop for a spell. Owners then live off their savings or borrow \
         against the house, and sell at a loss if they reach the limit. At retirement everyone sells and spends \
         the proceeds; those who run out get a minimum pension.",
        "The government fixes inflation and the interest rate, and banks add their costs. We work out the best \
         choice in every situation that a household can be in, and then how many households end up in each. \
         Whatever the economy produces beyond their needs goes to public consumption.",
        "The defaults describe Spain in 1982, when the legal limit on a mortgage rose from 50% to 80% of the \
         value of the house. Real mortgage debt rose by 120% in the next seven years.",
    ],
    leaves_out: &[
        "House prices never move and any number of houses can be built at once, so easier credit cannot bid \
         prices up, and the effect on ownership is probably overstated.",
        "Interest rates, wages and rents do not respond to the reform.",
        "No one defaults, and no bank ever makes a loss.",
        "A mortgage is a credit line with no repayment schedule and no test of income.",
        "Households differ only in their luck: there are no gifts or inheritances, and retirement comes at random.",
        "Retirees get nothing from owning a home, so ownership is lower than it would be if they stayed put.",
    ],
    terms: &[
        (
            "loan limit",
            "The largest mortgage allowed, as a share of the price of the house: the loan-to-value limit.",
        ),
        ("down payment", "The part of the price of a house that a buyer must pay out of savings."),
        (
            "standard pay",
            "The unit of every amount here: what a good job pays in a year, before tax, in the paper.",
        ),
        (
            "steady state",
            "Where the economy settles once everyone has lived under the same rules all their lives.",
        ),
        (
            "lifetime wealth",
            "A household's savings and house, less its debt, plus all the wages it can expect to earn.",
        ),
        (
            "welfare",
            "How well off households are by their own lights, as the change in wealth that they would value equally.",
        ),
        (
            "public consumption",
            "What the government spends on services: here, all that is produced and not otherwise used.",
        ),
        (
            "imputed rent",
            "The value to owners of living in their own homes, which the national accounts count as output.",
        ),
        ("net worth", "The value of a household's house and deposits, less its debt."),
        ("seigniorage", "What the government gains as inflation wears away the value of its debts."),
    ],
};
