//! What the page knows of the model: its views, keys and description.

pub mod controls;
pub mod numbers;
mod prior;
mod roles;

use controls::*;
use numbers::priors;

use crate::scenario::{About, DataNeeds, Declared, Group, Place, Spec, VINTAGE, View};

const EVERY_VIEW: &[&str] = &[];
const WITH_SAMPLE: &[&str] = &["moments", "fit", "estimation"];

const fn main(views: &'static [&'static str], params: &'static [&'static dyn Declared]) -> Group {
    Group { place: Place::Main, views, params }
}

const fn advanced(
    heading: &'static str,
    views: &'static [&'static str],
    params: &'static [&'static dyn Declared],
) -> Group {
    Group { place: Place::Advanced(heading), views, params }
}

pub const DATA_NEEDS: DataNeeds =
    DataNeeds { source: &SOURCE, roles: roles::ROLES, dated_keys: &["from", "to"] };

pub static SPEC: Spec = Spec {
    route: "mortgage-default",
    name: "Mortgage default",
    question: "What happens when mortgages go bad, and does relief help?",
    summary: "An estimated model of the United States in which borrowers default when their house is worth less than their loan.",
    views: &[
        View { key: "responses", label: "Shocks" },
        View { key: "moments", label: "Business cycle" },
        View { key: "relief", label: "Relief" },
        View { key: "crisis", label: "Crisis" },
        View { key: "fit", label: "History" },
        View { key: "estimation", label: "Estimation" },
    ],
    groups: &[
        main(&["responses"], &[&SHOCK, &SIZE_SD, &numbers::mu, &numbers::sigbar]),
        main(&["moments"], &[&numbers::sd_e_sig, &numbers::sd_e_j, &numbers::mu]),
        main(&["relief"], &[&STRENGTH, &numbers::mup, &SHOCK, &SIZE_SD, &METHOD]),
        main(&["crisis"], &[&CRISIS_SHOCK, &TARGET, &TARGET_SHARE, &TARGET_FROM_DATA]),
        main(&["fit"], &[&VARIABLE, &FROM, &TO]),
        main(&["estimation"], &[&DRAWS, &CHAINS, &FROM, &TO, &PARAMETER]),
        advanced("The experiment", &["responses", "relief"], &[&SIZE, &QUARTERS]),
        advanced("The episode", &["crisis"], &[&TARGET_SMOOTHING, &CRISIS_FROM, &CRISIS_TO]),
        advanced("The sampler", &["estimation"], &[&SAMPLER, &START, &SEED]),
        advanced("Data", WITH_SAMPLE, &[&DATA, &FROM, &TO, &PRESAMPLE, &REAL_HOUSE_PRICES]),
        advanced("Data", &["crisis"], &[&DATA, &REAL_HOUSE_PRICES]),
        advanced("Shocks and uncertainty", EVERY_VIEW, &[&SHOCKS_OFF, &BANDS]),
        advanced("Priors: housing and mortgages", &["estimation"], priors::MORTGAGES),
        advanced("Priors: households", &["estimation"], priors::HOUSEHOLDS),
        advanced("Priors: investment and growth", &["estimation"], priors::FIRMS),
        advanced("Priors: prices and the central bank", &["estimation"], priors::PRICES),
        advanced("Priors: other shocks", &["estimation"], priors::SHOCKS),
        advanced("The relief rule", EVERY_VIEW, &[&RULE[0].1, &RULE[1].1, &RULE[2].1, &RULE[3].1]),
        advanced("Lending", EVERY_VIEW, numbers::CONTRACT),
        advanced("Housing and mortgages", EVERY_VIEW, numbers::MORTGAGES),
        advanced("Households", EVERY_VIEW, numbers::HOUSEHOLDS),
        advanced("Investment and growth", EVERY_VIEW, numbers::FIRMS),
        advanced("Prices and the central bank", EVERY_VIEW, numbers::PRICES),
        advanced("Other shocks", EVERY_VIEW, numbers::SHOCKS),
        advanced("Other calibrated parameters", EVERY_VIEW, numbers::TECHNOLOGY),
        Group { place: Place::Hidden, views: EVERY_VIEW, params: &[&SIZE_BP, &TARGET_PATH, &VINTAGE] },
    ],
    data: Some(DATA_NEEDS),
    about: ABOUT,
};

const ABOUT: About = About {
    paper: "Lambertini, Nuguer and Uysal (2017)",
    citation: "Luisa Lambertini, Victoria Nuguer and Pinar Uysal (2017), “Mortgage Default in an Estimated Model of the \
               U.S. Housing Market”, Journal of Economic Dynamics and Control 76, 171–201. \
               Tables and sections are numbered as in the working paper.",
    how_it_works: &[
        "Patient households save, and lend to impatient ones against their houses. Every quarter each house turns out \
         to be worth a little more or less than the average. A borrower whose house is worth less than the repayment \
         hands over the keys, and foreclosure destroys part of its value.",
        "Lenders pass those losses on. When more loans go bad they charge more and lend less, so borrowers cut their \
         spending and sell housing. Prices and wages adjust slowly, which turns that into a fall in output, and the \
         central bank answers with its interest rate.",
        "Ten kinds of shock drive the economy. Their sizes, and most of the behaviour, were estimated on US data for \
         1981 to 2006. You can repeat that estimation here, on other years or your own data.",
        "Relief writes down the loans that are only just underwater, so that they are repaid. Savers pay for it.",
    ],
    leaves_out: &[
        "Mortgages last one quarter, so debt falls much faster after a shock than thirty-year loans allow.",
        "Everyone who is underwater defaults, at no cost to their credit; nobody defaults from losing a job.",
        "There are no banks that can fail, and firms borrow freely, so business investment falls less than it did in 2008.",
        "Interest rates can go below zero.",
        "Relief comes as a surprise, so nobody borrows more in the hope of it.",
    ],
    terms: &[
        (
            "mortgage risk",
            "How widely the values of individual houses are spread, and so how many fall below their loans.",
        ),
        ("loan-to-value", "What lenders are repaid, as a share of the value of the houses behind the loans."),
        ("default rate", "The share of mortgages that default, at a yearly rate."),
        ("underwater", "Owing more on a mortgage than the house is worth."),
        ("basis points", "Hundredths of a percentage point."),
        ("steady state", "The path on which the economy grows when no shock disturbs it."),
        ("standard deviation", "The size of a typical swing or surprise."),
        (
            "lifetime utility",
            "The model's measure of well-being: all that a household enjoys now and later, with later counting for less.",
        ),
        ("likelihood", "How probable the data are if the model and its parameters are right."),
        ("posterior", "What is known of a parameter once the data have been seen."),
        ("prior", "What is assumed of a parameter before the data are seen."),
        ("r-hat", "Compares independent runs of the sampler; under 1.01 means that they agree."),
        (
            "effective sample",
            "How many independent draws would tell as much as the sampler's correlated ones; 400 are enough.",
        ),
    ],
};
