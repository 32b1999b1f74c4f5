//! The paper's Tables 3 to 6 and its thresholds. Each line is declared once, for the page and for the ids.

use super::phrases::{AMOUNTS, OF_WEALTH, growth, share};
use super::study::Study;
use crate::models::down_payment::economy::{Accounts, Thresholds};
use crate::report::{Cell, Table};

pub struct Line<Source, Number> {
    pub id: &'static str,
    label: &'static str,
    indent: u8,
    pub read: fn(&Source) -> Number,
}

pub struct Ledger {
    id: &'static str,
    title: &'static str,
    decimals: usize,
    pub lines: &'static [Line<Accounts, f64>],
}

const fn line<S, N>(id: &'static str, label: &'static str, indent: u8, read: fn(&S) -> N) -> Line<S, N> {
    Line { id, label, indent, read }
}

pub const LEDGERS: [Ledger; 3] = [
    Ledger {
        id: "income",
        title: "Income and spending, a year (the paper's Table 3)",
        decimals: 3,
        lines: &[
            line("output", "Output", 0, Accounts::output),
            line("labor_income", "Labour income", 1, |a| a.labour_income),
            line("capital_income", "Capital income", 1, |a| a.imputed_rent),
            line("private_consumption", "Private consumption", 0, Accounts::private_consumption),
            line("goods", "Goods, with tenants' rent", 1, |a| a.goods),
            line("housing", "Owners' housing", 1, Accounts::housing),
            line("imputed_rent", "Imputed rent", 2, |a| a.imputed_rent),
            line("maintenance", "Upkeep", 2, |a| a.maintenance),
            line("banking_services", "Banking services", 1, |a| a.banking),
            line("investment", "Investment", 0, |a| a.investment),
            line("public_consumption", "Public consumption", 0, Accounts::public_consumption),
        ],
    },
    Ledger {
        id: "government",
        title: "The government's budget, a year (Table 4)",
        decimals: 4,
        lines: &[
            line("tax_revenues", "Tax on wages", 0, |a| a.wage_tax),
            line("public_consumption", "Public consumption", 0, Accounts::public_consumption),
            line("transfers", "Minimum pensions", 0, |a| a.transfers),
            line("interest_payments", "Interest, net of tax", 0, |a| a.interest_payments),
            line("interest_tax", "Tax on interest, deducted above", 1, |a| a.interest_tax),
            line("deficit", "Deficit", 0, Accounts::deficit),
            line("seigniorage", "Met by seigniorage", 1, |a| a.seigniorage),
            line("estate_tax", "Met by the estates of the dead", 1, |a| a.estates),
        ],
    },
    Ledger {
        id: "balance_sheet",
        title: "What households and banks own and owe (Table 5)",
        decimals: 3,
        lines: &[
            line("assets", "Households' assets", 0, Accounts::assets),
            line("capital", "Houses", 1, |a| a.capital),
            line("deposits", "Deposits", 1, |a| a.deposits),
            line("loans", "Mortgage debt", 0, |a| a.loans),
            line("net_worth", "Net worth", 0, Accounts::net_worth),
            line("t_bills", "Banks' Treasury bills", 0, |a| a.bills),
            line("reserves", "Banks' reserves", 0, |a| a.reserves),
        ],
    },
];

pub const THRESHOLDS: &[Line<Thresholds, Option<f64>>] = &[
    line("buy_threshold", "High-wage renters buy from", 0, |t| t.buy),
    line("buy_up_to", "The most they save before buying", 1, |t| t.buy_reached),
    line("low_wage_buy_threshold", "Low-wage renters buy from", 0, |t| t.low_wage_buy),
    line("sell_from", "Low-wage owners sell or trade down from", 0, |t| t.sell_from),
    line("sell_up_to", "They sell up to", 1, |t| t.sell_up_to),
    line("low_wage_owner_works_from", "Low-wage owners work from", 0, |t| t.low_wage_owner_works_from),
    line("low_wage_owner_works_up_to", "They work up to", 1, |t| t.low_wage_owner_works_up_to),
    line("low_wage_renter_works_up_to", "Low-wage renters work up to", 0, |t| t.low_wage_renter_works_up_to),
    line("stop_work_net_worth", "Net worth at which a high earner stops working", 0, |t| t.stop_work),
    line("highest_net_worth", "The most net worth that anyone reaches", 0, |t| t.richest),
];

impl Ledger {
    /// Divided by output before the reform, as in the paper, unless that is not positive.
    pub fn table(&self, study: &Study) -> Table {
        let [before, after] = study.sides().map(|side| &side.equilibrium.accounts);
        let (unit, caption) = match before.output() {
            output if output > 0.0 => (
                output,
                format!(
                    "As multiples of a year's output before the reform, which is {} \
                     of standard pay per household.",
                    share(output)
                ),
            ),
            _ => (1.0, format!("Per household, in {AMOUNTS}.")),
        };
        let headings = [String::new(), study.before.heading(), study.after.heading(), "Change, %".to_owned()];
        let mut table = Table::new(self.id, self.title, headings).caption(caption);
        for line in self.lines {
            let [old, new] = [before, after].map(line.read);
            let level = |level: f64| Cell::number(level / unit, self.decimals);
            table.row(line.label, [level(old), level(new), Cell::number(growth(old, new), 1)]).indent =
                line.indent;
        }
        table
    }
}

pub fn welfare(study: &Study) -> Table {
    let mut table =
        Table::new("welfare", "What the reform is worth to households (Table 6)", ["", OF_WEALTH]);
    table.row("Total", [Cell::number(study.gain.total(), 3)]);
    table
        .row("From their own consumption, housing and leisure", [Cell::number(study.gain.private, 3)])
        .indent = 1;
    table.row("From public consumption", [Cell::number(study.gain.public, 3)]).indent = 1;
    if let Some(reversed) = study.reversed_gain {
        table.row("The reverse reform, from the new limit to the old", [Cell::number(reversed.total(), 3)]);
    }
    table.caption(
        "For those alive at the reform, with public consumption at its new steady state from the start.",
    )
}

pub fn thresholds(study: &Study) -> Table {
    let headings = [String::new(), study.before.heading(), study.after.heading()];
    let mut table = Table::new("thresholds", "The wealth at which choices change", headings);
    let found = study.sides().map(|side| Thresholds::of(&side.equilibrium));
    for line in THRESHOLDS {
        let cell = |thresholds| (line.read)(thresholds).map_or(Cell::text("never"), |at| Cell::number(at, 4));
        table.row(line.label, found.each_ref().map(cell)).indent = line.indent;
    }
    table.caption(format!(
        "Savings less debt, in {AMOUNTS}, unless net worth is named. A range gives the first and last such point, \
         and may have gaps."
    ))
}
