//! The user's series inside a link: a line a series (`key,first period,value,value,...`), compressed
//! with zlib and written in URL-safe base 64. zlib's checksum gives away a link that was cut off. A key
//! is a role's, which may follow a country's code: `ES.debt`.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::run::{Failure, quoted};
use crate::series::publishers::countries;
use crate::series::{Dataset, Period, Role, Series, Year};

const MOST_BYTES: usize = 2_000_000;
/// Five centuries of quarters.
const MOST_VALUES: usize = 2_000;

pub fn pack(data: &Dataset) -> String {
    let text: String = data.quarterly.iter().map(line).chain(data.annual.iter().map(line)).collect();
    URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 9))
}

fn line<P: Period>((key, series): (&String, &Series<P>)) -> String {
    let values = series.values().iter().map(|value| value.map(|v| v.to_string()).unwrap_or_default());
    format!("{key},{},{}\n", series.first(), values.collect::<Vec<_>>().join(","))
}

pub fn unpack(packed: &str, roles: &[Role]) -> Result<Dataset, Failure> {
    let compressed = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    let bytes =
        decompress_to_vec_zlib_with_limit(&compressed, MOST_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => too_large(&format!("{MOST_BYTES} bytes")),
            _ => damaged(),
        })?;
    let mut data = Dataset::default();
    for line in str::from_utf8(&bytes).map_err(|_| damaged())?.lines() {
        let cells: Vec<&str> = line.split(',').collect();
        let [key, first, values @ ..] = &cells[..] else { return Err(damaged()) };
        let wanted = countries::split(key).map_or(*key, |(_, role)| role);
        if roles.iter().all(|role| role.key != wanted) {
            return Err(Failure::new(
                format!("The link carries a series {}, which this model has no use for.", quoted(key)),
                "Import the data again.",
            ));
        }
        if values.len() > MOST_VALUES {
            return Err(too_large(&format!("{MOST_VALUES} values a series")));
        }
        add(&mut data, key, first, values).ok_or_else(damaged)?;
    }
    Ok(data)
}

fn add(data: &mut Dataset, key: &str, first: &str, cells: &[&str]) -> Option<()> {
    let value = |cell: &&str| if cell.is_empty() { Some(None) } else { cell.parse::<f64>().ok().map(Some) };
    let values: Vec<_> = cells.iter().map(value).collect::<Option<_>>()?;
    if let Ok(quarter) = first.parse() {
        data.quarterly.insert(key.to_owned(), Series::new(quarter, values)?);
    } else {
        let year = first.parse().ok().filter(|year| (0..=9999).contains(year))?;
        data.annual.insert(key.to_owned(), Series::new(Year(year), values)?);
    }
    Some(())
}

fn damaged() -> Failure {
    Failure::new(
        "The data in the link is damaged: the link was probably cut off.",
        "Copy the whole link again, or ask the sender for a scenario file.",
    )
}

fn too_large(limit: &str) -> Failure {
    Failure::new(format!("The data in the link is over the limit of {limit}."), "Use shorter series.")
}
