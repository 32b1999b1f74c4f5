//! Valid links, damaged at random as the files of [`fuzz`](super::fuzz) are.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::fuzz::{mutated, rounds};
use crate::catalogue;
use crate::numerics::random::stream;
use crate::scenario::{Scenario, link};

#[test]
fn damaged_links_open_or_fail_and_what_opens_can_be_written_again() {
    let mut stream = stream(3, 0);
    for spec in catalogue::specs() {
        let mut scenario = Scenario::new(spec);
        scenario.hold();
        let pairs =
            spec.params().into_iter().map(|param| format!("&{}={}", param.key(), param.default_text()));
        let pairs: Vec<_> = pairs.filter(|pair| !pair.ends_with('=')).collect();
        let key = spec.data.as_ref().map_or("debt", |needs| needs.roles[0].key);
        let lines = format!("{key},2015Q1,1.5,,3\n{key},2015,4,5\n");
        for round in 0..rounds() / 4 {
            let some: String = pairs.iter().cycle().skip(round % 97).take(3).map(String::as_str).collect();
            let mut text = mutated((link::write(&scenario) + &some).as_bytes(), &mut stream);
            if round % 2 == 0 {
                let packed =
                    miniz_oxide::deflate::compress_to_vec_zlib(&mutated(lines.as_bytes(), &mut stream), 1);
                text = format!("#/{}?series={}", spec.route, URL_SAFE_NO_PAD.encode(packed)).into_bytes();
            }
            let text = String::from_utf8_lossy(&text);
            if let Ok((opened, _)) = catalogue::open(&text) {
                assert_eq!(catalogue::open(&link::write(&opened)), Ok((opened, vec![])), "{text}");
            }
        }
    }
}
