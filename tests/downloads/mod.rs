//! A folder of files such as an analyst would download.

use std::fs;

use debtlab::series::{Quarter, bundled};
use tempfile::TempDir;

/// Sweden's series stand in for each country's, in the layouts of the BIS's service and as plain columns.
pub fn folder() -> TempDir {
    let (folder, data) = (TempDir::new().unwrap(), bundled::sweden().data.quarterly);
    let rows = |key: &str, codes: &str| {
        let row =
            |(at, value): (Quarter, f64)| format!("{codes}{}-Q{},{}\n", at.year(), at.season() + 1, value);
        data[key].points().map(row).collect::<String>()
    };
    let credit =
        "FREQ,BORROWERS_CTY,TC_BORROWERS,TC_LENDERS,VALUATION,UNIT_TYPE,TC_ADJUST,TIME_PERIOD,OBS_VALUE\n"
            .to_owned()
            + &["ES", "PT", "XM"].map(|code| rows("debt", &format!("Q,{code},H,A,M,XDC,A,"))).concat();
    let prices = "FREQ,REF_AREA,VALUE,UNIT_MEASURE,TIME_PERIOD,OBS_VALUE\n".to_owned()
        + &rows("house_prices", "Q,ES,N,628,")
        + &rows("confidence", "Q,ES,R,628,");
    let plain = ["debt", "house_prices", "mortgage_rate"]
        .map(|key| (key, format!("quarter,{key}\n{}", rows(key, ""))));
    for (name, text) in plain.into_iter().chain([("credit", credit), ("prices", prices)]) {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}
