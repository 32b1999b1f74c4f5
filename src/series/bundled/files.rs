//! The files of `data/`.

/// Each country's code, and the name of its set.
pub const COUNTRIES: &[(&str, &str)] =
    &[("SE", "sweden"), ("US", "united_states_households"), ("KR", "korea")];

pub fn of(set: &str) -> Option<&'static str> {
    match set {
        "sweden" => Some(include_str!("../../../data/sweden.csv")),
        "united_states" => Some(include_str!("../../../data/united_states.csv")),
        "united_states_households" => Some(include_str!("../../../data/united_states_households.csv")),
        "korea" => Some(include_str!("../../../data/korea.csv")),
        _ => None,
    }
}
