//! The table's columns, which the page and the engine both know.

use crate::scenario::Param;
use crate::scenario::kinds::{Choice, Switch};
use crate::series::places::Place;

pub(crate) const TABLE_ID: &str = "countries";

/// In the table's order. The first holds the rows' labels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Column {
    Country,
    Latest,
    Ratio,
    FutureRatio,
    FutureLow,
    FutureHigh,
    Gap,
    DebtGrowth,
    PriceGrowth,
    Chance,
    Forecast,
    Cap,
    Remarks,
}

/// A column to sort by, under its key.
const fn by(column: Column) -> (Column, &'static str, &'static str) {
    (column, column.key(), column.heading())
}

pub(crate) static SORT: Param<Choice<Column>> = Param {
    key: "sort",
    label: "Sort by",
    help: "The column that orders the table and the ranking: highest first, or from A to Z.",
    kind: Choice(&[
        by(Column::Ratio),
        by(Column::Country),
        by(Column::Latest),
        by(Column::FutureRatio),
        by(Column::Gap),
        by(Column::DebtGrowth),
        by(Column::PriceGrowth),
        by(Column::Chance),
    ]),
};

pub(crate) static REVERSE: Param<Switch> = Param {
    key: "reverse",
    label: "Reverse the order",
    help: "Puts the lowest first, or sorts from Z to A.",
    kind: Switch { default: false },
};

impl Column {
    pub const ALL: [Self; 13] = [
        Self::Country,
        Self::Latest,
        Self::Ratio,
        Self::FutureRatio,
        Self::FutureLow,
        Self::FutureHigh,
        Self::Gap,
        Self::DebtGrowth,
        Self::PriceGrowth,
        Self::Chance,
        Self::Forecast,
        Self::Cap,
        Self::Remarks,
    ];

    /// In a link, and in a value's id after the country's code.
    pub const fn key(self) -> &'static str {
        self.names().0
    }

    pub const fn heading(self) -> &'static str {
        self.names().1
    }

    const fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Country => ("country", "Country"),
            Self::Latest => ("latest", "Latest quarter"),
            Self::Ratio => ("debt_to_gdp", "Debt to GDP, %"),
            Self::FutureRatio => ("debt_to_gdp.median", "Debt to GDP in three years, %"),
            Self::FutureLow => ("debt_to_gdp.p05", "Low end of its 90% band"),
            Self::FutureHigh => ("debt_to_gdp.p95", "High end of its 90% band"),
            Self::Gap => ("gap", "Household gap from trend, points"),
            Self::DebtGrowth => ("debt_growth", "Debt growth over the past year, %"),
            Self::PriceGrowth => ("house_price_growth", "House price growth over the past year, %"),
            Self::Chance => ("chance_of_lower_prices", "Chance of lower house prices in three years, %"),
            Self::Forecast => ("forecast", "Forecast"),
            Self::Cap => ("cap", "Mortgage cap"),
            Self::Remarks => ("remarks", "Remarks"),
        }
    }
}

/// The id of a country's small chart.
pub(crate) fn chart_id(place: &Place) -> String {
    format!("country.{}", place.key)
}

pub(crate) fn counted(countries: usize) -> String {
    if countries == 1 { "1 country".to_owned() } else { format!("{countries} countries") }
}
