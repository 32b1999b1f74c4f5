//! Bytes made into text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::series::import::ImportError;
use crate::series::import::cells::words::tidy;
use crate::series::import::collector::Collector;

/// Enough text to tell a code page by.
const SAMPLE_BYTES: usize = 32_000;

/// A byte-order mark comes first, then the user's choice, then what the bytes show or declare. A guess
/// is given a notice: it can change the names, though never the numbers.
pub fn decode<'a>(
    bytes: &'a [u8],
    chosen: Option<&str>,
    collector: &mut Collector,
) -> Result<Cow<'a, str>, ImportError> {
    let named = |label: &str| {
        Encoding::for_label_no_replacement(label.to_lowercase().replace("cp949", "euc-kr").as_bytes())
            .ok_or_else(|| ImportError::UnknownEncoding(tidy(label, 60)))
    };
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known =
        marked.or(chosen.map(named).transpose()?).or_else(|| unicode(bytes)).or_else(|| declared(bytes));
    let encoding = known.unwrap_or_else(|| {
        let encoding = guess(bytes);
        collector.guessed_encoding = true;
        collector
            .notice(format!("The text is not Unicode, and was read in the encoding {}.", encoding.name()));
        encoding
    });
    let (text, _, has_errors) = encoding.decode(bytes);
    if has_errors {
        collector.notice(format!("Some bytes are not valid {}, and show as “\u{fffd}”.", encoding.name()));
    }
    Ok(text)
}

fn unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros = |parity| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    if let Some((_, encoding)) =
        [(1, UTF_16LE), (0, UTF_16BE)].iter().find(|(at, _)| 4 * zeros(*at) > start.len())
    {
        return Some(encoding);
    }
    // A stray byte does not make a legacy file of one that is otherwise UTF-8.
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().len() - chunk.valid().chars().count();
        invalid += chunk.invalid().len();
    }
    (valid >= 4 * invalid).then_some(UTF_8)
}

/// PC-Axis and XML name their code page.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1_000)]);
    let key = if start.starts_with("<?xml") { "encoding=\"" } else { "CODEPAGE=\"" };
    let label = start.split_once(key)?.1.split('"').next()?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != UTF_8)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines.flatten().copied().take(SAMPLE_BYTES).collect();
    detector.feed(&sample, false);
    detector.guess(None, Utf8Detection::Deny)
}
