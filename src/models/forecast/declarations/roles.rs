//! The series that the model can use.

use super::super::economy::{DEBT_TO_GDP_KEY, PAYROLL_KEY, SHORT_RATE_KEY, Variable};
use crate::series::{Aggregation, Need, Role};

const fn role(
    variable: Variable,
    need: Need,
    aggregation: Aggregation,
    help: &'static str,
    hints: &'static [&'static str],
) -> Role {
    Role {
        key: variable.key(),
        label: variable.label(),
        help,
        hints,
        aggregation,
        accepts_annual: false,
        need,
    }
}

pub static ROLES: &[Role] = &[
    role(
        Variable::Confidence,
        Need::Optional,
        Aggregation::Mean,
        "A survey of households' mood: an index around 100, or any other scale such as a balance around zero.",
        &[
            "confidence",
            "sentiment",
            "cci",
            "konfidens",
            "hushållsbarometer",
            "umcsent",
            "cscicp",
            "bs-csmci",
            "confianza",
            "소비자심리",
        ],
    ),
    role(
        Variable::HousePrices,
        Need::Optional,
        Aggregation::Mean,
        "A house price index at current prices, as a level rather than a growth rate.",
        &[
            "house price",
            "home price",
            "property price",
            "real estate price",
            "hpi",
            "fpi",
            "fastighetspris",
            "småhus",
            "bostadspris",
            "ussthpi",
            "csushpi",
            "vivienda",
            "hauspreis",
            "매매가격지수",
            "주택매매가격",
        ],
    ),
    role(
        Variable::Debt,
        Need::Required,
        Aggregation::Last,
        "Households' loans outstanding at the end of the quarter, in money.",
        &[
            "debt",
            "loans",
            "liabilities",
            "lending",
            "credit",
            "skuld",
            "utlåning",
            "cmdebt",
            "hhmsdodns",
            "tlbshno",
            "deuda",
            "가계신용",
            "가계대출",
        ],
    ),
    role(
        Variable::MortgageRate,
        Need::Optional,
        Aggregation::Mean,
        "The interest rate on housing loans, in % a year.",
        &[
            "mortgage rate",
            "housing loan rate",
            "bolåneränt",
            "boränt",
            "bostadsränt",
            "mortgage30us",
            "mortgage15us",
            "hipotec",
            "주택담보대출",
        ],
    ),
    Role {
        key: SHORT_RATE_KEY,
        label: "Short-term interest rate",
        ..role(
            Variable::MortgageRate,
            Need::Optional,
            Aggregation::Mean,
            "A money market or treasury bill rate, in % a year, which stands in where there is no mortgage rate.",
            &[
                "short-term interest",
                "short rate",
                "3-month",
                "three-month",
                "treasury bill",
                "euribor",
                "stibor",
                "tb3ms",
                "ir3tib",
            ],
        )
    },
    role(
        Variable::PolicyRate,
        Need::Optional,
        Aggregation::Mean,
        "The central bank's rate, in % a year, for scenarios on monetary policy.",
        &[
            "policy rate",
            "repo",
            "bank rate",
            "cash rate",
            "federal funds",
            "styrränt",
            "fedfunds",
            "기준금리",
        ],
    ),
    Role {
        label: "Disposable income",
        accepts_annual: true,
        ..role(
            Variable::Income,
            Need::Optional,
            Aggregation::Sum,
            "Households' income after tax over a quarter or a year, in the unit of debt, for debt to income.",
            &["disposable income", "income", "disponibel", "inkomst", "dspi", "dpi", "b6n", "b6g"],
        )
    },
    role(
        Variable::Gdp,
        Need::Supplement,
        Aggregation::Sum,
        "A quarter's GDP at current prices, in the unit of debt, for debt to GDP and scenarios on growth.",
        &["gdp", "gross domestic product", "bnp", "bruttonationalprodukt", "b1gq"],
    ),
    Role {
        key: DEBT_TO_GDP_KEY,
        label: "Debt to GDP",
        ..role(
            Variable::Debt,
            Need::Optional,
            Aggregation::Last,
            "Household debt in % of a year's GDP, which serves in place of GDP itself.",
            &[
                "debt to gdp",
                "debt-to-gdp",
                "credit to gdp",
                "percentage of gdp",
                "percent of gdp",
                "% of gdp",
            ],
        )
    },
    Role {
        key: PAYROLL_KEY,
        label: "Payroll",
        ..role(
            Variable::Income,
            Need::Supplement,
            Aggregation::Sum,
            "The whole economy's wages and salaries, in money: a smoother guide to income.",
            &["payroll", "wages and salaries", "wage bill", "lönesumm", "wascur", "a576rc1", "d11"],
        )
    },
];
