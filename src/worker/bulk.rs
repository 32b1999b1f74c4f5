//! Parts within messages. Serde takes a `Vec<u8>` for a list and visits each byte, which for a solved
//! economy costs the page's thread milliseconds. Here the bytes are copied at once.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::run::{Key, Ledger, Part};

struct Bytes<'a>(&'a [u8]);

impl Serialize for Bytes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0)
    }
}

fn packed(part: &Part) -> (Key, Bytes<'_>) {
    (part.key, Bytes(&part.bytes))
}

fn unpacked((key, bytes): (Key, &[u8])) -> Part {
    Part { key, bytes: bytes.to_vec() }
}

pub(super) mod parts {
    use super::*;

    pub fn serialize<S: Serializer>(parts: &[Part], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(parts.iter().map(packed))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Part>, D::Error> {
        Ok(Vec::deserialize(deserializer)?.into_iter().map(unpacked).collect())
    }
}

pub(super) mod ledger {
    use super::*;

    pub fn serialize<S: Serializer>(ledger: &Ledger, serializer: S) -> Result<S::Ok, S::Error> {
        let Ledger { made, used, wanted, to_follow } = ledger;
        (made.as_ref().map(packed), used, wanted, to_follow).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Ledger, D::Error> {
        let (made, used, wanted, to_follow): (Option<_>, _, _, _) = Deserialize::deserialize(deserializer)?;
        Ok(Ledger { made: made.map(unpacked), used, wanted, to_follow })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::{Failure, Share, Wanted};
    use crate::worker::{Job, Reply};

    fn assert_survives<T: Serialize + for<'de> Deserialize<'de> + std::fmt::Debug>(message: T) {
        let read: T = postcard::from_bytes(&postcard::to_stdvec(&message).unwrap()).unwrap();
        assert_eq!(format!("{read:?}"), format!("{message:?}"));
    }

    #[test]
    fn parts_arrive_whole_in_both_directions() {
        let part = |key, bytes: &[u8]| Part { key: Key(key), bytes: bytes.to_vec() };
        let learn = vec![part(1, &[0, 255, 128]), part(u128::MAX, &[])];
        assert_survives(Job::Run { link: "#/x".into(), share: Share::Nothing, learn, forget: vec![Key(3)] });
        let wanted = vec![Wanted { key: Key(5), long: true }];
        let ledger = Ledger { made: Some(part(4, &[7; 300])), used: vec![Key(4)], wanted, to_follow: 2 };
        assert_survives(Reply::Ran { result: Err(Failure::new("It failed.", "Retry.")), ledger });
    }
}
