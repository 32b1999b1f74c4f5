//! What an economy must be like for its households' problem to have a solution.

use super::{Economy, Error};

impl Economy {
    /// Refuses parameters for which the household's problem is not well posed.
    pub(super) fn check(&self) -> Result<(), Error> {
        let Self { housing, policy, banks, careers, preferences: tastes, spacing, .. } = self;
        let amounts = [
            [
                housing.upkeep,
                housing.resale,
                housing.rent,
                policy.inflation,
                policy.bill_rate,
                policy.tax_rate,
            ],
            [
                policy.transfer,
                banks.reserve_ratio,
                banks.deposit_cost,
                banks.loan_cost,
                spacing.step,
                spacing.ceiling,
            ],
            [
                careers.high_wage,
                careers.low_wage,
                tastes.risk_aversion,
                tastes.time,
                tastes.retirement_weight,
                tastes.public_weight,
            ],
        ];
        let ascending = self.houses.first() > Some(&0.0) && self.houses.is_sorted_by(|a, b| a < b);
        let chances = [careers.setback, careers.recovery, careers.retirement, careers.death];
        let requirements = [
            (
                amounts.iter().flatten().chain(&self.houses).all(|x| x.is_finite()),
                "every amount must be finite",
            ),
            (ascending, "house prices must be positive and ascending"),
            (self.ltv >= 0.0, "the loan limit cannot be negative"),
            (housing.resale > 0.0 && housing.rent > 0.0, "resale values and rents must be positive"),
            (housing.upkeep >= 0.0, "upkeep cannot be negative"),
            (policy.transfer > 0.0 && policy.tax_rate < 1.0, "every household needs some income"),
            (careers.high_wage > 0.0 && careers.low_wage > 0.0, "wages must be positive"),
            (policy.inflation > -1.0 && self.loan_rate() < 1.0, "saving must have a positive price"),
            (self.deposit_rate() < 1.0, "deposits must have a positive price"),
            (
                (0.0..=1.0).contains(&careers.start_high),
                "the share that starts on the high wage must be from 0 to 1",
            ),
            (chances.iter().all(|p| (0.0..=0.5).contains(p)), "chances must be at most a half a period"),
            (careers.retirement.min(careers.death) >= 1e-4, "households must retire and die"),
            (tastes.discount > 0.0 && tastes.discount <= 1.0, "the discount factor must be in (0, 1]"),
            (tastes.risk_aversion > 1.0, "risk aversion must be above 1"),
            (tastes.retirement_weight > 0.0, "the weight on retirement must be positive"),
            (tastes.public_weight >= 0.0, "the weight on public services cannot be negative"),
            (tastes.consumption_weight <= 1.0, "the weight on goods and housing cannot be above 1"),
            (tastes.time > 1.0, "a job must leave some leisure"),
            (
                tastes.housing_weight > 0.0 && tastes.housing_weight < tastes.consumption_weight,
                "the weight on housing must be positive and below the weight on goods and housing",
            ),
            (spacing.step > 0.0 && spacing.ceiling >= spacing.step, "the grid needs at least two points"),
        ];
        requirements.iter().find(|(met, _)| !met).map_or(Ok(()), |(_, rule)| Err(Error::IllPosed(rule)))
    }
}
