//! The shock of an experiment: its size in the model's units, and in words.

use crate::models::mortgage_default::declarations::controls::{SHOCK, SIZE, SIZE_BP, SIZE_SD};
use crate::models::mortgage_default::economy::{Linearised, Shock};
use crate::report::{Block, Report, Section, words};
use crate::run::Failure;
use crate::scenario::{Declared, Scenario};

/// A policy rate that moves by less than this share of a monetary innovation does not measure it.
const LEAST_PASS_THROUGH: f64 = 0.01;
/// In a yearly rate, for a quarterly rate of 1.
const BASIS_POINTS: f64 = 40_000.0;

pub struct Impulse {
    pub shock: Shock,
    pub size: f64,
    deviation: f64,
    /// For a monetary shock, the policy rate's move in the first quarter, to first order.
    basis_points: Option<f64>,
    /// The keys that give a size, of which the first counts.
    given: Vec<&'static dyn Declared>,
    has_idle_basis_points: bool,
}

/// The monetary innovation that moves the policy rate by this much at once.
fn innovation_for(basis_points: f64, model: &Linearised) -> Option<f64> {
    let effect = model.basis_points();
    (effect > LEAST_PASS_THROUGH * BASIS_POINTS).then(|| basis_points / effect)
}

impl Impulse {
    /// `usual` gives the size for a link that gives none, from the shock and its standard deviation.
    pub fn read(
        scenario: &Scenario,
        model: &Linearised,
        usual: impl Fn(Shock, f64) -> f64,
    ) -> Result<Self, Failure> {
        let shock = scenario.get(&SHOCK);
        let deviation = model.economy.parameters().deviation(shock);
        let monetary = (shock == Shock::Monetary).then_some(model);
        let size = match (scenario.get(&SIZE), scenario.get(&SIZE_BP).zip(monetary)) {
            (Some(size), _) => size,
            (None, Some((points, model))) => innovation_for(points, model).ok_or_else(|| {
                Failure::new(
                    "With these settings a monetary tightening does not raise the policy rate: the central bank at \
                     once undoes it, in answer to the slump that it causes.",
                    format!("Clear “{}” ({}), and use “{}”.", SIZE_BP.label, SIZE_BP.key, SIZE_SD.label),
                )
            })?,
            _ => scenario.get(&SIZE_SD).map_or_else(|| usual(shock, deviation), |count| count * deviation),
        };
        let has_idle_basis_points = monetary.is_none() && scenario.is_set(SIZE_BP.key);
        let mut given: Vec<&dyn Declared> = vec![&SIZE, &SIZE_BP, &SIZE_SD];
        given.retain(|param| {
            scenario.is_set(param.key()) && (monetary.is_some() || param.key() != SIZE_BP.key)
        });
        let basis_points = monetary.map(|model| size * model.basis_points());
        Ok(Self { shock, size, deviation, basis_points, given, has_idle_basis_points })
    }

    /// The basis points, if they are what the link gives.
    fn asked_points(&self) -> Option<f64> {
        self.basis_points.filter(|_| self.given.first().is_some_and(|param| param.key() == SIZE_BP.key))
    }

    /// The same shock under other parameters: the same innovation, or the same move of the policy rate.
    pub fn size_in(&self, model: &Linearised) -> Option<f64> {
        self.asked_points().map_or(Some(self.size), |points| innovation_for(points, model))
    }

    /// "a rise in mortgage risk".
    pub fn phrase(&self) -> String {
        let way = if self.size < 0.0 { "fall" } else { "rise" };
        let what = match self.shock {
            Shock::MortgageRisk => "mortgage risk",
            Shock::HousingDemand => "the demand for housing",
            Shock::HousingTechnology => "builders' productivity",
            Shock::Monetary => return self.monetary_phrase(way),
            Shock::GoodsTechnology => "productivity",
            Shock::InvestmentTechnology => "the efficiency of investment",
            Shock::Patience => "households' impatience",
            Shock::LabourSupply => "the dislike of work",
            Shock::CostPush => "firms' costs",
            Shock::InflationTarget => "the inflation target",
        };
        format!("a {way} in {what}")
    }

    fn monetary_phrase(&self, way: &str) -> String {
        if self.basis_points.is_some_and(|points| points * self.size < 0.0) {
            return format!("a surprise monetary {}", if self.size < 0.0 { "easing" } else { "tightening" });
        }
        let by = self.asked_points().map(|points| format!(" of {} basis points", words::short(points.abs())));
        format!("a surprise {way}{} in interest rates", by.unwrap_or_default())
    }

    /// "2.5 times the typical size", or the innovation itself where no size is typical.
    fn measure(&self) -> String {
        if self.deviation == 0.0 {
            return format!("of size {} in the model's units", words::short(self.size.abs()));
        }
        match words::short((100.0 * self.size / self.deviation).abs().round() / 100.0).as_str() {
            "1" => "of typical size".to_owned(),
            count => format!("{count} times the typical size"),
        }
    }

    /// For the subject of a report.
    pub fn summary(&self) -> String {
        match self.asked_points() {
            _ if self.size == 0.0 => "no shock".to_owned(),
            Some(_) => self.phrase(),
            None => format!("{}, {}", self.phrase(), self.measure()),
        }
    }

    /// Its size, for a caption.
    pub fn explanation(&self) -> String {
        let rate = |points: f64| {
            format!(" It moves the yearly policy rate by {} basis points at once.", words::signed(points, 0))
        };
        format!(
            "The shock strikes in quarter 1, and is {}; a typical shock is one standard deviation.{}",
            self.measure(),
            self.basis_points.map(rate).unwrap_or_default()
        )
    }

    /// A monetary shock can be sized where its charts are.
    pub fn offer_basis_points(&self, section: &mut Section) {
        if self.shock == Shock::Monetary || self.has_idle_basis_points {
            section.add(Block::Controls(vec![SIZE_BP.key.to_owned()]));
        }
    }

    pub fn annotate(&self, report: &mut Report) {
        report.values.set("shock_size", self.size);
        if let Some(points) = self.basis_points {
            report.values.set("shock_basis_points", points);
        }
        if let [used, others @ ..] = &self.given[..] {
            for other in others {
                report.note(format!("“{}” is set, so “{}” is not used.", used.label(), other.label()));
            }
        }
        if self.has_idle_basis_points {
            report.note(format!(
                "“{}” applies only to a monetary policy shock, so it is not used.",
                SIZE_BP.label
            ));
        }
    }
}
