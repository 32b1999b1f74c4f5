//! What the page says about the model.

use crate::scenario::About;

pub const ABOUT: About = About {
    paper: "Finansinspektionen (2015)",
    citation: "Finansinspektionen (2015), “A model for household debt”, FI Analysis, ref. 15-16378. Estimated as in \
               Villani, M. (2009), “Steady-state priors for vector autoregressions”, Journal of Applied \
               Econometrics 24, 630–650.",
    how_it_works: &[
        "The model learns how household debt has moved together with house prices, the mortgage rate and \
         consumer confidence, where a country has them. Each is explained by the past year of all of them.",
        "One country's data say little about where such things end up. The pooled method takes debt and house \
         prices to settle at the country's own growth in GDP, learns how they get there from 13 countries, and \
         gives recent years more weight. The paper's method uses its authors' views of Sweden in 2015.",
        "The forecast is run thousands of times, each with its own plausible version of the model and its own \
         run of surprises. The bands show how far those runs spread.",
        "In a scenario you fix part of the future, and the model finds the surprises that would bring it about \
         and follows them through to everything else. A second model, the bridge, ties income, the policy rate \
         and GDP to confidence and the mortgage rate, so that paths for those reach debt too.",
    ],
    leaves_out: &[
        "It has no rules on lending, so it cannot say what a mortgage cap, an amortisation requirement or a tax change does.",
        "It has no housing supply, population or inflation, and sees households only in total.",
        "It rests on past co-movements, which need not be causes and need not last.",
        "A fall works just like a rise with the sign turned, and surprises keep their usual size: crises are likelier than the bands suggest.",
        "It ties down growth rates but not levels, so nothing pulls debt to income back to any norm.",
    ],
    terms: &[
        ("debt to income", "Households' debt as a percentage of their last four quarters' income after tax."),
        ("debt to gdp", "Households' debt as a percentage of what the whole economy produces in a year."),
        (
            "pooled method",
            "Takes normal growth from the country's own data, and the dynamics from many countries.",
        ),
        ("baseline", "The forecast without your scenario."),
        (
            "steady state",
            "The level or growth rate at which a variable settles once all surprises have faded.",
        ),
        ("prior", "What is believed before looking at the data."),
        ("posterior", "What is believed once the data has revised the prior."),
        ("shock", "The part of a quarter's change that the past does not explain: a surprise."),
        (
            "bridge model",
            "A second model that links GDP, income and the policy rate to confidence and the mortgage rate.",
        ),
        ("policy rate", "The interest rate that the central bank sets."),
        ("random walk", "The forecast that nothing will change."),
        ("autoregression", "A forecast of a series from its own past alone."),
        (
            "r-hat",
            "How far independent runs of the sampler disagree: 1 is not at all, and above 1.01 they need longer.",
        ),
        ("effective sample size", "How many independent draws the sampler's correlated ones are worth."),
        ("explosive", "Said of a version of the model whose forecasts would grow without limit."),
    ],
};
