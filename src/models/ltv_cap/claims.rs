//! The figures that the paper prints, on its own grid of 180 nodes and 120 quarters.

use crate::models::Claim;
use crate::models::cited::Standing::{InError, Plain};
use crate::models::cited::{Cited, at, claims};

pub const CLAIMS: &[Claim] = &claims::<{ CITED.len() }>(CITED);

const STEADY: &str = "#/ltv-cap?v=1&view=households";
const OPEN: &str = "#/ltv-cap?v=1";
const CLOSED: &str = "#/ltv-cap?v=1&economy=closed";

const CLEARING: &str =
    "The paper stops its search once markets clear to 0.01%, so its paths are no more exact than that.";
const PER_NODE: &str = "The paper's curve appears to show the share of households on each node of an uneven \
    grid: drawn that way, ours peaks at the same wealth. Its cells widen as wealth rises, and once each share \
    is divided by its cell's width the peak lies near zero.";

#[rustfmt::skip]
pub(crate) const CITED: &[Cited] = &[
    Cited::new("Quarterly discount factor (calibration)", STEADY, (0.982, 3), |v| v.number("beta")),
    Cited::new("Weight on housing (calibration)", STEADY, (0.050, 3), |v| v.number("alpha")),
    Cited::new("Weight on hours (calibration)", STEADY, (7.173, 3), |v| v.number("chi"))
        .because(Plain, "A gap of 0.04%, which is the size of the grid's own error: on 4,000 nodes ours is 7.173."),
    Cited::new("Stock of housing (calibration)", STEADY, (4.162, 3), |v| v.number("housing_supply"))
        .because(Plain, "A gap of 0.05%. The stock is 2.115 times a year's output, so meeting that target or the one for \
                         hours a little less closely would account for it."),
    Cited::new("Share of households in debt (Table 1)", STEADY, (0.740, 3), |v| v.number("borrower_share")),
    Cited::new("Debt over annual GDP (Table 1)", STEADY, (0.443, 3), |v| v.number("debt_to_gdp")),
    Cited::new("Mean wealth (Table 1)", STEADY, (4.16, 2), |v| v.number("before.wealth")),
    Cited::new("Mean consumption and output (Table 1)", STEADY, (0.49, 2), |v| v.number("before.consumption")),
    Cited::new("Most common wealth (Figure 2)", STEADY, (5.25, 2), |v| v.number("landmark.mode"))
        .because(InError, PER_NODE),
    Cited::new("Most common wealth at the cap (Figure 2)", STEADY, (0.94, 2), |v| v.number("landmark.constrained_mode"))
        .because(InError, PER_NODE),
    Cited::new("Highest wealth at the cap (Figure 2)", STEADY, (1.85, 2), |v| v.number("landmark.last_constrained")),
    Cited::new("Wealth at which debt peaks (Figure 2)", STEADY, (1.91, 2), |v| v.number("landmark.debt_peak")),
    Cited::new("Wealth at which debt ends (Figure 2)", STEADY, (5.88, 2), |v| v.number("landmark.debt_end")),
    Cited::new("Open: house prices in quarter 1, % (Figure 3)", OPEN, (-4.34, 2), |v| at(v, "house_price", 0))
        .because(Plain, CLEARING),
    Cited::new("Open: consumption in quarter 1, % (Figure 3)", OPEN, (-1.93, 2), |v| at(v, "consumption", 0))
        .because(Plain, CLEARING),
    Cited::new("Open: output in quarter 1, % (Figure 3)", OPEN, (1.67, 2), |v| at(v, "output", 0)),
    Cited::new("Open: debt in quarter 4, % (Figure 3)", OPEN, (-20.04, 2), |v| at(v, "debt", 3)),
    Cited::new("Open: net exports in quarter 1, % of output (Figure 3)", OPEN, (3.54, 2), |v| at(v, "net_exports", 0))
        .because(Plain, CLEARING),
    Cited::new("Closed: annual interest rate at its low in quarter 4, points (Figure 4)", CLOSED, (-1.16, 2), |v| at(v, "interest_rate", 3))
        .because(InError, "The low comes in the same quarter, but a fall this deep does not fit the paper's own house prices \
                           and debt, which we match: it would leave the bond market far from clearing. A quarter of it, \
                           −0.29, does fit. The rate may have been annualised twice, though we cannot confirm that."),
    Cited::new("Closed: house prices at their peak in quarter 2, % (Figure 4)", CLOSED, (0.88, 2), |v| at(v, "house_price", 1)),
    Cited::new("Closed: debt in quarter 4, % (Figure 4)", CLOSED, (-14.69, 2), |v| at(v, "debt", 3)),
    Cited::new("Closed: debt in the long run, % (Figure 4)", CLOSED, (-14.94, 2), |v| v.number("long_run.debt"))
        .because(Plain, CLEARING),
];
