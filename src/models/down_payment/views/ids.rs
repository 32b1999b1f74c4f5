//! The numbers that every view of two steady states reports.

use super::phrases::growth;
use super::study::{Side, Study};
use super::tables::LEDGERS;
use crate::models::down_payment::economy::{Accounts, Gain, Thresholds};
use crate::report::Values;

pub fn record(values: &mut Values, study: &Study) {
    for side in study.sides() {
        values.include(&format!("{}.", side.key), levels(side));
    }
    let [before, after] = study.sides().map(|side| &side.equilibrium.accounts);
    for line in LEDGERS.iter().flat_map(|ledger| ledger.lines) {
        set_some(values, &format!("change.{}", line.id), growth((line.read)(before), (line.read)(after)));
    }
    values.set("change.ownership", ownership_change(before, after));
    record_gain(values, "welfare", study.gain);
    set_some(values, "welfare.reversed", study.reversed_gain.map(|gain| gain.total()));
    values.set("share_above_limit", study.share_above_limit);
}

pub fn record_gain(values: &mut Values, id: &str, gain: Gain) {
    values.set(format!("{id}.total"), gain.total());
    values.set(format!("{id}.private"), gain.private);
    values.set(format!("{id}.public"), gain.public);
}

/// In percentage points.
pub fn ownership_change(before: &Accounts, after: &Accounts) -> f64 {
    100.0 * (after.ownership - before.ownership)
}

fn levels(Side { equilibrium, first_home, .. }: &Side) -> Values {
    let (accounts, thresholds) = (&equilibrium.accounts, Thresholds::of(equilibrium));
    let mut values = Values::default();
    for line in LEDGERS.iter().flat_map(|ledger| ledger.lines) {
        values.set(line.id, (line.read)(accounts));
    }
    values.set("ownership", accounts.ownership);
    values.set("walras_residual", accounts.walras_residual());
    values.set("bank_residual", accounts.bills + accounts.reserves + accounts.loans - accounts.deposits);
    values.set("bellman_residual", equilibrium.households.residual);
    values.set("iterations", equilibrium.households.iterations.into());
    values.set("share_at_ceiling", equilibrium.share_at_ceiling());
    set_some(&mut values, "years_to_buy", first_home.median_wait());
    set_some(&mut values, "years_to_buy_lucky", first_home.lucky_wait);
    for line in super::tables::THRESHOLDS {
        set_some(&mut values, line.id, (line.read)(&thresholds));
    }
    values
}

/// A figure that does not exist has no id.
fn set_some(values: &mut Values, id: &str, number: Option<f64>) {
    if let Some(number) = number {
        values.set(id, number);
    }
}
