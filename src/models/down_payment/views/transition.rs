//! Ownership and balance sheets on the way from one steady state to the other.

use super::phrases::{self, AMOUNTS, OF_HOUSEHOLDS, growth, share, signed_percent};
use super::plot::Plot;
use super::study::Study;
use crate::models::down_payment::economy::years;
use crate::models::down_payment::economy::{Accounts, PERIODS_A_YEAR, transition};
use crate::report::{Chart, Guide, Report, Tone, XAxis, words};
use crate::run::Run;

struct Series {
    id: &'static str,
    title: &'static str,
    unit: &'static str,
    read: fn(&Accounts) -> f64,
}

const SERIES: [Series; 4] = [
    Series { id: "ownership", title: "Home ownership", unit: OF_HOUSEHOLDS, read: |a| 100.0 * a.ownership },
    Series { id: "loans", title: "Mortgage debt per household", unit: AMOUNTS, read: |a| a.loans },
    Series { id: "deposits", title: "Deposits per household", unit: AMOUNTS, read: |a| a.deposits },
    Series { id: "net_worth", title: "Net worth per household", unit: AMOUNTS, read: Accounts::net_worth },
];

pub fn report(study: &Study, span: usize, run: &Run) -> Report {
    let [before, after] = study.sides().map(|side| side.equilibrium.accounts);
    let year = PERIODS_A_YEAR as usize;
    let mut path = vec![before];
    path.extend(transition(&study.reform(), span * year, &|done| run.progress("Following households", done)));

    let ownership = phrases::moves("home ownership", &share(before.ownership), &share(path[year].ownership));
    let mut report = Report::new(format!(
        "{} {ownership} in the first year; in the long run it settles at {}.",
        phrases::reform(study),
        share(after.ownership)
    ));
    report.figure("Ownership at once", share(path[1].ownership), format!("from {}", share(before.ownership)));
    report.figure("Ownership in the long run", share(after.ownership), "of households");
    for (label, accounts) in [("Debt after a year", &path[year]), ("Debt in the long run", &after)] {
        if let Some(change) = growth(before.loans, accounts.loans) {
            report.figure(label, signed_percent(change), "from before the reform");
        }
    }

    let public = path[1..].iter().map(Accounts::public_consumption);
    report.values.set_list("transition.public_consumption", public.clone());
    let lowest = public.fold(f64::INFINITY, f64::min);
    if lowest <= 0.0 {
        report.warn(format!(
            "For a time households and banks use more than the economy produces: public consumption would fall \
             to {}% of standard pay, at a yearly rate. Read this path as if the gap were borrowed abroad.",
            words::number(100.0 * lowest, 0)
        ));
    }

    let axis = XAxis::numbers("Years after the reform", (0..path.len()).map(years));
    let charts = SERIES.map(|Series { id, title, unit, read }| {
        let id = format!("transition.{id}");
        Plot::new(&mut report.values, Chart::new(&id, title, unit, axis.clone()))
            .line(&id, "With the reform", Tone::FIRST, path.iter().map(read))
            .done()
            .guide(Guide::Horizontal(read(&before), "Before".to_owned()))
            .guide(Guide::Horizontal(read(&after), "Long run".to_owned()))
    });
    let section = report.section("");
    for chart in charts {
        section.chart(chart);
    }
    section.text(
        "The reform comes as a surprise and lasts. House prices, wages and interest rates stay as they were.",
    );
    report
}
