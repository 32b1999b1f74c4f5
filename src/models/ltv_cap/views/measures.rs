//! What is plotted of a quarter, each under one id, title and unit.

use crate::models::ltv_cap::economy::Totals;

pub struct Measure {
    pub id: &'static str,
    pub title: &'static str,
    pub unit: &'static str,
    /// From a quarter's totals and those before the reform.
    pub of: fn(&Totals, &Totals) -> f64,
}

const CHANGE: &str = "% change from before the reform";

fn change(now: f64, before: f64) -> f64 {
    100.0 * (now / before - 1.0)
}

pub const HOUSE_PRICE: Measure = Measure {
    id: "house_price",
    title: "House prices",
    unit: CHANGE,
    of: |now, before| change(now.terms.price, before.terms.price),
};

pub const DEBT: Measure = Measure {
    id: "debt",
    title: "Household debt",
    unit: CHANGE,
    of: |now, before| change(now.debt, before.debt),
};

pub const CONSUMPTION: Measure = Measure {
    id: "consumption",
    title: "Consumption",
    unit: CHANGE,
    of: |now, before| change(now.consumption, before.consumption),
};

pub const OUTPUT: Measure = Measure {
    id: "output",
    title: "Output",
    unit: CHANGE,
    of: |now, before| change(now.output, before.output),
};

pub const INTEREST_RATE: Measure = Measure {
    id: "interest_rate",
    title: "Interest rate",
    unit: "Change in the annual rate, percentage points",
    of: |now, before| 100.0 * (now.annual_rate() - before.annual_rate()),
};

pub const NET_EXPORTS: Measure = Measure {
    id: "net_exports",
    title: "Net exports",
    unit: "Change from before the reform, % of output",
    of: |now, before| 100.0 * (now.net_exports() - before.net_exports()),
};

pub const CAP: Measure =
    Measure { id: "cap", title: "The cap", unit: "% of a home's value", of: |now, _| 100.0 * now.terms.cap };

pub const AT_CAP: Measure = Measure {
    id: "at_cap",
    title: "Households that borrow up to the cap",
    unit: "% of all households",
    of: |now, _| 100.0 * now.constrained_share,
};

pub const MEASURES: [&Measure; 8] =
    [&HOUSE_PRICE, &DEBT, &CONSUMPTION, &OUTPUT, &INTEREST_RATE, &NET_EXPORTS, &CAP, &AT_CAP];
