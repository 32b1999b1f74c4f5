//! What the page asks of a worker, so that the page itself links no parser.

use serde::{Deserialize, Serialize};

use super::{ImportError, Imported, Options};
use crate::series::bundled::{manifest, records};
use crate::series::publishers;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    Read { bytes: Vec<u8>, options: Options },
    Manifest,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Response {
    Read(Result<Imported, ImportError>),
    Manifest(Vec<manifest::Set>),
}

pub fn answer(request: Request) -> Response {
    match request {
        Request::Read { bytes, options } => Response::Read(publishers::read(&bytes, &options)),
        Request::Manifest => Response::Manifest(records::for_readers()),
    }
}
