//! How each model is given a rise in interest rates, and how its answer is put in common units.

use super::answer::Answer;
use crate::scenario::kinds::{AnyQuarter, Number, Optional};
use crate::scenario::{Declared, Param, Scenario, Unit, VINTAGE, tidy};
use crate::series::Quarter;

pub static RISE: Param<Number> = Param {
    key: "rise",
    label: "Rise in the rate",
    help: "How far the rate jumps in the first quarter, after which each model takes it back at its own pace.",
    kind: Number::new(1.0, (-5.0, 5.0), 0.25, Unit::Plain("points")).track(-2.0, 3.0),
};

pub static TO: Param<Optional<AnyQuarter>> = Param {
    key: "to",
    label: "Last quarter",
    help: "Where the forecast model's Swedish sample ends.",
    kind: Optional { kind: AnyQuarter { default: Quarter::new(2026, 1) }, unset: "latest" },
};

pub const QUARTERS: usize = 20;

pub struct Model {
    pub id: &'static str,
    /// Its country.
    pub label: &'static str,
    /// As it stands in a sentence.
    pub name: &'static str,
    pub link: fn(&Scenario) -> String,
    /// From its answer and the rise, in points.
    pub response: fn(&Answer, f64) -> Response,
}

pub static MODELS: &[Model] = &[
    Model {
        id: "forecast",
        label: "Sweden",
        name: "the Swedish forecast model",
        link: swedish_link,
        response: swedish,
    },
    Model {
        id: "mortgage_default",
        label: "United States",
        name: "the US mortgage default model",
        link: |_| "#/mortgage-default?v=1&shock=monetary".to_owned(),
        response: american,
    },
    Model {
        id: "ltv_cap",
        label: "Korea",
        name: "the Korean mortgage cap model",
        link: |scenario| {
            format!("#/ltv-cap?v=1&ltv_new=0.55&rate_shock={}", tidy(scenario.get(&RISE) / 100.0))
        },
        response: korean,
    },
];

/// One model's response to the rise, from the quarter of the surprise.
pub struct Response {
    /// In points a year.
    pub rate: Vec<f64>,
    /// Both in %, in money terms.
    pub house_prices: Vec<f64>,
    pub debt: Vec<f64>,
}

impl Response {
    /// A linear model's response to any rise is a multiple of that to one.
    fn scaled(mut self, rise: f64) -> Self {
        let factor = self.rate.first().map_or(0.0, |first| rise / first);
        for path in [&mut self.rate, &mut self.house_prices, &mut self.debt] {
            path.iter_mut().for_each(|value| *value *= factor);
        }
        self
    }
}

fn path(answer: &Answer, id: &str) -> Vec<f64> {
    answer.path(id).into_iter().take(QUARTERS).collect()
}

fn swedish_link(scenario: &Scenario) -> String {
    let sample: [&dyn Declared; 2] = [&TO, &VINTAGE];
    let given = sample.into_iter().filter(|param| scenario.is_set(param.key()));
    let sample: String = given.map(|param| format!("&{}={}", param.key(), scenario.text(param))).collect();
    format!("#/forecast?v=1&view=responses&shock_size=unit&horizon={QUARTERS}&data=sweden{sample}")
}

fn swedish(answer: &Answer, rise: f64) -> Response {
    let response = Response {
        rate: path(answer, "response.mortgage_rate.mortgage_rate"),
        house_prices: path(answer, "level_response.mortgage_rate.house_prices"),
        debt: path(answer, "level_response.mortgage_rate.debt"),
    };
    response.scaled(rise)
}

/// The model's prices and loans are real, so the change in the price level is added.
fn american(answer: &Answer, rise: f64) -> Response {
    let nominal = |id| {
        let mut price_level = 0.0;
        let add_prices = |(real, inflation): (f64, f64)| {
            price_level += inflation;
            real + price_level
        };
        path(answer, id).into_iter().zip(answer.path("response.inflation")).map(add_prices).collect()
    };
    let response = Response {
        rate: path(answer, "response.policy_rate_annual"),
        house_prices: nominal("response.house_price"),
        debt: nominal("response.loans"),
    };
    response.scaled(rise)
}

/// The model is not linear, so it is solved for the rise itself. It has no inflation.
fn korean(answer: &Answer, rise: f64) -> Response {
    // With no rise, a path holds only what is left of clearing the markets.
    let read = |id| if rise == 0.0 { vec![0.0; QUARTERS] } else { path(answer, id) };
    Response { rate: read("interest_rate"), house_prices: read("house_price"), debt: read("debt") }
}
