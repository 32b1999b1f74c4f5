//! Requests to the publishers' services. docs/data.md gives the documentation behind each.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Value, json};
use ureq::Agent;
use ureq::tls::TlsConfig;

use crate::cli::data::note;
use crate::series::import::limits::Limit;

const TRIES: u32 = 3;
const TIMEOUT: Duration = Duration::from_secs(120);
/// Seconds to wait when told to slow down: the publishers count requests over a minute at most.
const LONGEST_WAIT: u64 = 60;

#[derive(Debug, thiserror::Error)]
pub enum DownloadError {
    #[error("the request failed ({0})")]
    Transport(#[from] ureq::Error),
    #[error("the publisher answered {status}{reason}")]
    Refused { status: u16, reason: String },
    #[error("the reply is empty")]
    Empty,
    #[error("the reply is a web page or XML, not the data")]
    WebPage,
}

pub struct Client {
    agent: Agent,
    /// Stands in for every publisher.
    mirror: Option<String>,
}

impl Client {
    pub fn new(mirror: Option<String>) -> Self {
        #[expect(
            deprecated,
            reason = "it lacks post-quantum key exchange, which public statistics do not need"
        )]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let config = Agent::config_builder()
            .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build())
            .http_status_as_error(false)
            .timeout_global(Some(TIMEOUT))
            .user_agent(concat!("debtlab/", env!("CARGO_PKG_VERSION")));
        Self { agent: config.build().new_agent(), mirror }
    }

    fn routed(&self, address: &str) -> String {
        let Some(mirror) = &self.mirror else { return address.to_owned() };
        let host_and_path = address.split_once("://").map_or(address, |(_, rest)| rest);
        format!("{}/{host_and_path}", mirror.trim_end_matches('/'))
    }

    pub fn get(&self, address: &str) -> Result<Vec<u8>, DownloadError> {
        with_retries(|| self.agent.get(self.routed(address)).call())
    }

    /// One selection from a table in version 1 of PxWeb, as JSON-stat 2.
    pub fn px_web(&self, address: &str, select: &BTreeMap<String, String>) -> Result<Vec<u8>, DownloadError> {
        let selection = |(code, value): (&String, &String)| {
            let filter = if value == "*" { "all" } else { "item" };
            json!({ "code": code, "selection": { "filter": filter, "values": [value] } })
        };
        let query: Vec<_> = select.iter().map(selection).collect();
        let body = json!({ "query": query, "response": { "format": "json-stat2" } }).to_string();
        with_retries(|| self.agent.post(self.routed(address)).content_type("application/json").send(&body))
    }
}

fn with_retries(
    send: impl Fn() -> Result<ureq::http::Response<ureq::Body>, ureq::Error>,
) -> Result<Vec<u8>, DownloadError> {
    let mut tries = 1;
    loop {
        let mut response = send()?;
        let status = response.status().as_u16();
        let body = response.body_mut().with_config().limit(Limit::FileBytes.most() as u64).read_to_vec()?;
        match status {
            200 | 204 if body.trim_ascii().is_empty() => return Err(DownloadError::Empty),
            200 if body.trim_ascii().starts_with(b"<") => return Err(DownloadError::WebPage),
            200 => return Ok(body),
            429 | 503 if tries < TRIES => {
                let asked =
                    response.headers().get("retry-after").and_then(|wait| wait.to_str().ok()?.parse().ok());
                let seconds = asked.unwrap_or(LONGEST_WAIT).min(LONGEST_WAIT);
                note(format!("The publisher answered {status}. Trying again in {seconds} s."));
                std::thread::sleep(Duration::from_secs(seconds));
                tries += 1;
            }
            _ => return Err(DownloadError::Refused { status, reason: reason(&body) }),
        }
    }
}

/// The message in an error reply, where FRED, Eurostat, the Riksbank or PxWeb puts it. The OECD's is a
/// few plain words.
fn reason(body: &[u8]) -> String {
    let is_plain = |text: &&str| text.len() < 200 && text.starts_with(char::is_alphabetic);
    let reply: Value = serde_json::from_slice(body).unwrap_or_default();
    let places = ["/error_message", "/error/label", "/error/0/label", "/message", "/error", "/title"];
    let message = places.iter().find_map(|place| reply.pointer(place)?.as_str());
    let message = message.or(str::from_utf8(body.trim_ascii()).ok().filter(is_plain));
    message.map(|text| format!(": “{}”", text.replace(char::is_control, " "))).unwrap_or_default()
}
