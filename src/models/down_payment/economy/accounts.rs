//! The national, government and household accounts (the paper's Tables 3 to 5).
//!
//! Public consumption is what the goods market leaves over. The government's budget is not used to find it,
//! so that budget is an independent check on the whole solution: Walras' law.

use super::{Budget, ByStatus, Economy, PERIODS_A_YEAR, Population, Rule, Status};

/// The totals of an economy, per household. Flows are yearly, and stocks are those at the end of the period.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Accounts {
    /// The share of all households, retirees included, that live in their own house.
    pub ownership: f64,
    /// The value of all houses.
    pub capital: f64,
    /// Savings in banks.
    pub deposits: f64,
    /// Mortgage debt.
    pub loans: f64,
    /// The deposits on which banks earn nothing.
    pub reserves: f64,
    /// Held by banks; negative when the government lends to them.
    pub bills: f64,

    /// Wages before tax.
    pub labour_income: f64,
    /// The real loan rate plus the expected loss on selling at retirement, on all houses.
    pub imputed_rent: f64,
    /// With the rent that tenants pay.
    pub goods: f64,
    /// The upkeep of houses.
    pub maintenance: f64,
    /// The cost of handling deposits and loans.
    pub banking: f64,
    /// Houses bought, less what is got for those sold.
    pub investment: f64,

    /// On labour income.
    pub wage_tax: f64,
    /// On interest received less interest paid.
    pub interest_tax: f64,
    /// What the dead leave to the government.
    pub estates: f64,
    /// What inflation takes from bills and reserves.
    pub seigniorage: f64,
    /// Minimum pensions.
    pub transfers: f64,
    /// On bills, less the tax on interest.
    pub interest_payments: f64,
}

impl Accounts {
    /// Adds up what these households do under these rules.
    pub fn of(budget: &Budget, rules: &ByStatus<Rule>, population: &Population) -> Self {
        let Budget { economy, grid, .. } = budget;
        let Economy { housing, policy, banks, careers, .. } = economy;
        let gross_inflation = 1.0 + policy.inflation;
        let mut sums = Self::default();
        for (status, state, mass) in population.occupied() {
            let (next, works) = (rules[status].next(state), rules[status].works[state]);
            let (assets, house, yearly) = (grid.assets[next], grid.house[next], PERIODS_A_YEAR * mass);
            sums.ownership += mass * f64::from(house > 0.0);
            sums.capital += mass * house;
            sums.deposits += mass * gross_inflation * assets.max(0.0);
            sums.loans += mass * gross_inflation * (-assets).max(0.0);
            sums.labour_income += yearly * careers.wages()[status] * f64::from(works);
            sums.goods += yearly * budget.consumption(status, state, next, works);
            sums.investment += yearly * budget.investment(grid.house[state], house);
            sums.transfers += yearly * budget.transfer(status, state);
            sums.estates += yearly * careers.death * assets * f64::from(status == Status::Retired);
        }

        let Self { capital, deposits, loans, .. } = sums;
        let reserves = banks.reserve_ratio * deposits;
        let bills = deposits - reserves - loans;
        let net_interest = economy.deposit_rate() * deposits - economy.loan_rate() * loans;
        let interest_tax = PERIODS_A_YEAR * policy.tax_rate * net_interest;
        Self {
            reserves,
            bills,
            imputed_rent: PERIODS_A_YEAR * economy.user_cost() * capital,
            maintenance: PERIODS_A_YEAR * housing.upkeep * capital,
            banking: PERIODS_A_YEAR * (banks.deposit_cost * deposits + banks.loan_cost * loans),
            wage_tax: policy.tax_rate * sums.labour_income,
            interest_tax,
            seigniorage: PERIODS_A_YEAR * (bills + reserves) * (1.0 - 1.0 / gross_inflation),
            interest_payments: PERIODS_A_YEAR * policy.bill_rate * bills - interest_tax,
            ..sums
        }
    }

    /// Wages and imputed rent.
    pub fn output(&self) -> f64 {
        self.labour_income + self.imputed_rent
    }

    /// What owners consume of housing.
    pub fn housing(&self) -> f64 {
        self.imputed_rent + self.maintenance
    }

    /// Goods, housing and banking.
    pub fn private_consumption(&self) -> f64 {
        self.goods + self.housing() + self.banking
    }

    /// What households and banks leave of output.
    pub fn public_consumption(&self) -> f64 {
        self.labour_income - self.goods - self.maintenance - self.banking - self.investment
    }

    /// The government's spending less the tax on wages.
    pub fn deficit(&self) -> f64 {
        self.public_consumption() + self.transfers + self.interest_payments - self.wage_tax
    }

    /// Houses and deposits.
    pub fn assets(&self) -> f64 {
        self.capital + self.deposits
    }

    /// Assets less debt.
    pub fn net_worth(&self) -> f64 {
        self.assets() - self.loans
    }

    /// The deficit less what finances it: zero in a steady state.
    pub fn walras_residual(&self) -> f64 {
        self.deficit() - self.seigniorage - self.estates
    }
}
