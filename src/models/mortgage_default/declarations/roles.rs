//! The series that the model can use: published ones under their FRED codes, or observables ready made.

use crate::series::{Aggregation, Need, Role};

const fn role(
    key: &'static str,
    label: &'static str,
    help: &'static str,
    hints: &'static [&'static str],
) -> Role {
    Role {
        key,
        label,
        help,
        hints,
        aggregation: Aggregation::Mean,
        accepts_annual: false,
        need: Need::Optional,
    }
}

const fn supplement(role: Role, aggregation: Aggregation) -> Role {
    Role { need: Need::Supplement, aggregation, ..role }
}

const TRENDING: &str = "Used as it is: a natural log, zero in the file's first quarter.";
const LEVEL: &str = "Used as it is: a natural log, less its mean.";
const RATE: &str = "Used as it is: a fraction a quarter, less its mean.";

/// A role's key and label count as hints. Those at current prices have none that the real series of the same
/// name would match.
#[rustfmt::skip]
pub static ROLES: &[Role] = &[
    supplement(
        role("USSTHPI", "House prices", "A house price index, in current prices.", &["ussthpi", "house price", "hpi"]),
        Aggregation::Mean,
    ),
    supplement(
        role("HHMSDODNS", "Household mortgages", "Mortgages outstanding, in the same unit as real estate.", &["hhmsdodns", "mortgages"]),
        Aggregation::Last,
    ),
    supplement(
        role("HNOREMV", "Household real estate", "Its market value, in the same unit as mortgages.", &["hnoremv", "real estate", "real_estate"]),
        Aggregation::Last,
    ),
    role("PCECC96", "Real consumption", "Households' spending in constant prices.", &["pcecc96", "consumption"]),
    role("PNFI", "Business investment at current prices", "Non-residential fixed investment, not adjusted for inflation.", &["nominal nonresidential", "nominal business investment"]),
    role("PRFI", "Housing investment at current prices", "Residential fixed investment, not adjusted for inflation.", &["nominal residential", "nominal housing investment"]),
    role("FPI", "Fixed investment at current prices", "All private fixed investment, for its deflator.", &["nominal fixed investment"]),
    role("FPIx", "Real fixed investment", "All private fixed investment in constant prices, for its deflator.", &["fpic1", "real private fixed investment"]),
    role("IPDNBS", "Price level", "The price deflator of the non-farm business sector.", &["ipdnbs", "deflator"]),
    role("TB3MS", "Short-term interest rate", "The three-month bill rate, in percent a year.", &["tb3ms", "treasury bill"]),
    role("CNP16OV", "Population", "Civilians aged 16 and over, in any unit.", &["cnp16ov", "population"]),
    role("PAYEMS", "Employment", "All non-farm employees, in the same unit as those in construction.", &["payems", "payroll"]),
    role("USCONS", "Employment in construction", "Employees in construction.", &["uscons"]),
    role("AWHNONAG", "Weekly hours", "Average weekly hours in the private sector.", &["awhnonag"]),
    role("CES0600000007", "Weekly hours in construction", "Average weekly hours in construction or in goods industries.", &["ces0600000007"]),
    role("AHETPI", "Hourly earnings at current prices", "Average hourly earnings in the private sector.", &["nominal hourly earnings"]),
    role("CES2000000008", "Builders' hourly earnings at current prices", "Average hourly earnings in construction.", &[]),
    role("obs_C", "Consumption per head, in model units", TRENDING, &[]),
    role("obs_IH", "Housing investment per head, in model units", TRENDING, &[]),
    role("obs_IK", "Business investment per head, in model units", TRENDING, &[]),
    role("obs_q", "Real house prices, in model units", TRENDING, &[]),
    role("obs_pi", "Inflation, in model units", RATE, &[]),
    role("obs_R", "Interest rate, in model units", RATE, &[]),
    role("obs_NC", "Hours per head outside building, in model units", LEVEL, &[]),
    role("obs_NH", "Hours per head in building, in model units", LEVEL, &[]),
    role("obs_WC", "Wage growth outside building, in model units", RATE, &[]),
    role("obs_WH", "Wage growth in building, in model units", RATE, &[]),
    role("obs_LTV", "Loan-to-value ratio, in model units", LEVEL, &[]),
];
