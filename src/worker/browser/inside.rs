//! The worker's own end.

use std::cell::Cell;

use js_sys::Date;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::{decode, encode};
use crate::series::bundled::files;
use crate::worker::Reply;
use crate::worker::ahead::Desk;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = XMLHttpRequest)]
    type Request;
    #[wasm_bindgen(constructor, js_class = XMLHttpRequest)]
    fn new() -> Request;
    #[wasm_bindgen(method, catch, js_class = XMLHttpRequest)]
    fn open(this: &Request, method: &str, address: &str, is_async: bool) -> Result<(), JsValue>;
    #[wasm_bindgen(method, catch, js_class = XMLHttpRequest)]
    fn send(this: &Request) -> Result<(), JsValue>;
    #[wasm_bindgen(method, getter = responseText, js_class = XMLHttpRequest)]
    fn text(this: &Request) -> String;
}

/// The file that scripts/lib/finish-site.ts puts beside the worker. A model asks in the middle of its run,
/// so the request blocks, as one from a worker may.
fn fetch_countries() -> Option<String> {
    let request = Request::new();
    request.open("GET", "countries.json", false).and_then(|()| request.send()).ok()?;
    Some(request.text())
}

const PROGRESS_EVERY_MS: f64 = 100.0;

/// Answers jobs until the worker is ended. An error that is thrown reaches the page as its death.
pub fn listen() {
    let scope = || js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>();
    let post = move |reply: &Reply| scope().post_message(&encode(reply));
    files::fetch_with(fetch_countries);
    let mut desk = Desk::default();
    let on_message = move |event: MessageEvent| {
        let job = decode(&event.data()).ok_or_else(|| JsError::new("the job could not be read"))?;
        let last_told = Cell::new(Date::now());
        let mut posted = Ok(());
        desk.work(job, &mut |reply| posted = post(reply), &|stage, fraction| {
            if Date::now() - last_told.get() >= PROGRESS_EVERY_MS {
                last_told.set(Date::now());
                post(&Reply::Progress { stage: stage.to_owned(), fraction }).ok();
            }
        });
        posted
    };
    let on_message = Closure::<dyn FnMut(MessageEvent) -> Result<(), JsValue>>::new(on_message);
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
}
