use crate::testing::run_link;

fn list(link: &str, id: &str) -> Vec<f64> {
    run_link(link).unwrap().values.list(id).unwrap().to_vec()
}

#[test]
fn the_cap_page_shows_each_models_own_figures() {
    let values = run_link("#/compare?v=1&ltv_new=0.7").unwrap().values;
    let closed = list("#/ltv-cap?v=1&ltv_new=0.7&economy=closed", "debt");
    assert_eq!(values.list("closed.debt").unwrap()[4], closed[3]);
    let loans = list("#/down-payment?v=1&ltv=0.55&ltv_new=0.7", "change.loans")[0];
    assert_eq!(values.number("down_payment.long_run.debt"), Some(loans));
    // Ten years on, the path has nearly arrived.
    assert!((values.list("down_payment.debt").unwrap()[40] / loans - 1.0).abs() < 0.1);
}

#[test]
fn a_model_with_no_answer_is_named_and_the_others_still_give_theirs() {
    let report = run_link("#/compare?v=1&ltv=0.95&ltv_new=0.3").unwrap();
    assert!(report.notices.iter().any(|notice| notice.text.starts_with("Open economy has no answer")));
    assert!(report.values.number("down_payment.long_run.debt").unwrap() < 0.0);
}

#[test]
fn every_model_gets_the_same_rise_and_answers_in_money_terms() {
    let values = run_link("#/compare?v=1&view=rates&rise=2").unwrap().values;
    for id in ["forecast.rate", "mortgage_default.rate", "ltv_cap.rate"] {
        assert!((values.list(id).unwrap()[0] - 2.0).abs() < 1e-9);
    }
    let own = |id| list("#/mortgage-default?v=1&shock=monetary", id);
    let (real, inflation) = (own("response.house_price"), own("response.inflation"));
    let nominal = (real[1] + inflation[0] + inflation[1]) * 2.0 / own("response.policy_rate_annual")[0];
    assert!((values.list("mortgage_default.house_prices").unwrap()[1] - nominal).abs() < 1e-9);
}

#[test]
fn the_cap_model_is_solved_for_the_rise_itself_and_not_scaled() {
    let report = run_link("#/compare?v=1&view=rates&rise=3").unwrap();
    let own = list("#/ltv-cap?v=1&ltv_new=0.55&rate_shock=0.03", "house_price");
    assert_eq!(report.values.list("ltv_cap.house_prices").unwrap(), &own[..20]);
    assert!(
        report.headline.contains(&format!("cuts them by {:.1}% in the Korean", -own[0])),
        "{}",
        report.headline
    );
    assert_eq!(report.provenance().country, "Sweden, United States and Korea");
}

#[test]
fn no_change_has_no_peak_and_no_date() {
    let report = run_link("#/compare?v=1&view=rates&rise=0").unwrap();
    assert_eq!(report.headline, "With no change in the rate, nothing changes in any model.");
    assert!(report.figures.iter().all(|figure| !figure.note.contains("quarter")));
}

#[test]
fn the_cap_headline_spans_the_models_long_runs_for_either_sign() {
    for (query, verb) in [("ltv_new=0.3", "cuts"), ("ltv=0.4&ltv_new=0.8", "raises")] {
        let report = run_link(&format!("#/compare?v=1&{query}")).unwrap();
        let debts = report.values.iter().filter(|(id, _)| id.ends_with(".long_run.debt"));
        let mut sizes: Vec<f64> = debts.map(|(_, debt)| debt.as_slice()[0].abs()).collect();
        sizes.sort_by(f64::total_cmp);
        let range = format!("{verb} debt by {:.0}% to {:.0}%", sizes[0], sizes[2]);
        assert!(report.headline.contains(&range), "{}", report.headline);
        assert_eq!(report.provenance().country, "Korea and Spain");
    }
}
