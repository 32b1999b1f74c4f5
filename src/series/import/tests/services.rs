//! What the publishers' web services return, with made-up numbers.

use super::{check, noticed, refused};

const SDMX_JSON: &str = r#"{"dataSets":[{"series":{"1":{"attributes":[0],"observations":{"1":[4],"0":[null,0]}},"0":{"observations":{"0":["1.5"]}}}}],
"structure":{"attributes":{"series":[{"id":"UNIT","values":[{"id":"EUR","name":"Euro"}]}]},"dimensions":{
"series":[{"id":"AREA","values":[{"id":"NO","name":"Norway"},{"id":"FI","name":{"en":"Finland"}}]}],
"observation":[{"id":"TIME_PERIOD","values":[{"id":"2020-Q1"},{"id":"2020-Q2"}]}]}}}"#;
const FLAT_SDMX_JSON: &str = r#"{"data":{"dataSets":[{"structure":0,"observations":{"0:0":[1],"1:0":[2]}}],"structures":[{"dimensions":{
"observation":[{"id":"TIME_PERIOD","values":[{"value":"2020-01"},{"value":"2020-02"}]},{"id":"AREA","values":[{"id":"NO","name":"Norway"}]}]}}]}}"#;
const GENERIC: &str = r#"<?xml version="1.0"?><m:GenericData><m:DataSet><g:Series>
<g:SeriesKey><g:Value id="ITEM" value="RATE"/></g:SeriesKey><g:Attributes><g:Value id="DECIMALS" value="2"/><g:Value id="TITLE" value="Homes &amp; flats"/></g:Attributes>
<g:Obs><g:ObsDimension value="2021-01"/><g:ObsValue value="1.31"/><g:Attributes><g:Value id="OBS_STATUS" value="A"/></g:Attributes></g:Obs>
<g:Obs><g:Time>2021-02</g:Time><g:ObsValue value="NaN"/></g:Obs></g:Series></m:DataSet></m:GenericData>"#;
const COMPACT: &str = r#"<Data><DataSet><Series geo="LU" UNIT_MULT="6"><Obs TIME_PERIOD="2012" OBS_VALUE="1" BREAK="b"/><Obs TIME_PERIOD="2013" OBS_VALUE="2"/></Series>
<Obs geo="SE" TIME_PERIOD="2012" OBS_VALUE="3" OBS_STATUS="A"/><Obs geo="SE" TIME_PERIOD="2013" OBS_VALUE="4" OBS_STATUS="P"/></DataSet></Data>"#;
const LISTS: &str = r#"{"series":{"docs":[{"@frequency":"quarterly","dataset_name":"Accounts","series_code":"Q.D","series_name":"Debt",
"period":["2020-Q1","2020-Q2"],"period_start_day":["2020-01-01","2020-04-01"],"value":[1.5,"NA"],"original_value":["1.5","NA"]}]}}"#;
const CODED_RECORDS: &str = r#"{"seriesDetail":{"V7":{"label":"Loan rate"}},"observations":[{"d":"2020-01-01","V7":{"v":"5.21"}},{"d":"2020-02-01","V7":{"v":""}}]}"#;
const LABELLED_RECORDS: &str = r#"[{"page":1,"pages":1},[
{"indicator":{"id":"D","value":"Debt"},"country":{"id":"SE","value":"Sweden"},"date":"2021","value":null,"unit":"","decimal":0},
{"indicator":{"id":"D","value":"Debt"},"country":{"id":"SE","value":"Sweden"},"date":"2020","value":2.5,"unit":"","decimal":1}]]"#;
const SERIES_OF_RECORDS: &str = r#"{"Results":{"series":[{"seriesID":"CU1","data":[
{"year":"2020","period":"M02","periodName":"February","value":"2","footnotes":[{}]},{"year":"2020","period":"M01","periodName":"January","value":"1","footnotes":[{}]}]}]}}"#;
pub const SAMPLES: [&str; 8] =
    [SDMX_JSON, FLAT_SDMX_JSON, GENERIC, COMPACT, LISTS, CODED_RECORDS, LABELLED_RECORDS, SERIES_OF_RECORDS];

#[test]
fn sdmx_json_is_read_by_series_or_flat() {
    check(SDMX_JSON, &["Norway [NO]: 2020Q1=1.5", "Finland, Euro [FI, EUR]: 2020Q1= 2020Q2=4"]);
    check(FLAT_SDMX_JSON, &["Norway [NO]: 2020-01=1 2020-02=2"]);
    refused(SDMX_JSON.replace(r#""1":[4]"#, r#""2":[4]"#), "the key “2” does not fit");
    refused(SDMX_JSON.replace("[4]", r#"["four"]"#), "which is not a number");
}

#[test]
fn sdmx_xml_is_read_in_both_forms() {
    check(GENERIC, &["RATE, Homes & flats: 2021-01=1.31 2021-02="]);
    check(COMPACT, &["LU, ×10^6: 2012=1 2013=2", "SE: 2012=3 2013=4"]);
    check(
        r#"<DataSet><Series TIME_PERIOD="2012"><Obs geo="SE" OBS_VALUE="1"/></Series><Series TIME_PERIOD="2013"><Obs geo="SE" OBS_VALUE="2"/></Series></DataSet>"#,
        &["SE: 2012=1 2013=2"],
    );
    refused(COMPACT.replacen("2013", "2012", 1), "2012 has two values");
    noticed(COMPACT.replacen("2013", "later", 1), "“later” were left out");
    refused(&GENERIC[..GENERIC.len() - 30], "XML is damaged");
    refused("<Error><Text>No results</Text></Error>", "not SDMX data");
}

#[test]
fn entities_and_depth_are_bounded() {
    refused(r#"<?xml version="1.0"?><!DOCTYPE a [<!ENTITY x "y">]><a>&x;</a>"#, "entities of its own");
    refused("<a>&x;</a>", "the entity “x” is unknown");
    refused("<a>".repeat(100_000), "nested more than 128 deep");
    refused(format!("{}1", r#"{"a":"#.repeat(100_000)), "recursion limit");
}

#[test]
fn lists_of_periods_and_values_are_series() {
    check(r#"{"name":"\"NaN\"","date":["2020Q1","2020Q2"],"value":[1,NaN]}"#, &["\"NaN\": 2020Q1=1 2020Q2="]);
    check(LISTS, &["Debt [Q.D]: 2020Q1=1.5 2020Q2="]);
    check(
        r#"{"date":["2020Q1","2020Q2"],"debt":[1,2],"rate":[3,null]}"#,
        &["debt: 2020Q1=1 2020Q2=2", "rate: 2020Q1=3 2020Q2="],
    );
    refused(LISTS.replacen(r#"1.5,"NA""#, "1.5", 1), "has 1 values for 2 periods");
}

#[test]
fn records_may_hold_small_objects_or_be_listed_by_series() {
    check(CODED_RECORDS, &["Loan rate [V7]: 2020-01=5.21 2020-02="]);
    check(LABELLED_RECORDS, &["SE, Sweden, D, Debt: 2020=2.5 2021="]);
    check(SERIES_OF_RECORDS, &["CU1: 2020-01=1 2020-02=2"]);
}
