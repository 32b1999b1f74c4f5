//! The few things that the page asks of the browser directly.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, Element, FocusOptions, HtmlAnchorElement, HtmlElement, ScrollRestoration, Url,
};

use crate::run::{Failure, quoted};

#[wasm_bindgen]
extern "C" {
    /// Tells the user that the page has failed: see public/boot.js.
    #[wasm_bindgen(js_namespace = debtlab, js_name = reportCrash)]
    pub fn report_crash(detail: &str);
}

/// In milliseconds.
pub fn now() -> f64 {
    js_sys::Date::now()
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The whole address of a fragment on this site.
pub fn address_of(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}{fragment}", address.split('#').next().unwrap_or_default())
}

/// The state of a history entry that has been shown, which tells Back and Forward from a link.
const VISITED: JsValue = JsValue::TRUE;

pub fn mark_visited() {
    window().history().and_then(|history| history.replace_state(&VISITED, "")).ok();
}

pub fn is_visited() -> bool {
    window().history().and_then(|history| history.state()).is_ok_and(|state| state == VISITED)
}

/// The browser would scroll back before the page has its result, and so its height.
pub fn take_over_scrolling() {
    window().history().and_then(|history| history.set_scroll_restoration(ScrollRestoration::Manual)).ok();
}

#[derive(Clone, Copy, PartialEq)]
pub enum Entry {
    New,
    Same,
}

/// Changes the address without a `hashchange` event.
pub fn show_fragment(new: &str, entry: Entry) {
    let Ok(history) = window().history() else { return };
    match entry {
        _ if new == fragment() => Ok(()),
        Entry::New => history.push_state_with_url(&VISITED, "", Some(new)),
        Entry::Same => history.replace_state_with_url(&VISITED, "", Some(new)),
    }
    // Some browsers ration these calls. A plain navigation always works.
    .or_else(|_| window().location().set_hash(new))
    .ok();
}

pub fn set_title(title: &str) {
    document().set_title(&format!("{title} · Household Debt Lab"));
}

/// For tying a label to its field.
pub fn fresh_id() -> String {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    format!("field-{}", NEXT.fetch_add(1, Ordering::Relaxed))
}

pub fn download(name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    // Without the mark, Excel reads a CSV file in a legacy code page.
    let mark = if media_type == "text/csv" && !text.is_ascii() { "\u{feff}" } else { "" };
    if let Ok(blob) =
        Blob::new_with_str_sequence_and_options(&Array::of2(&mark.into(), &text.into()), &options)
    {
        download_blob(name, &blob);
    }
}

pub fn download_blob(name: &str, blob: &Blob) {
    let (Ok(address), Ok(anchor)) = (Url::create_object_url_with_blob(blob), document().create_element("a"))
    else {
        return;
    };
    let anchor: HtmlAnchorElement = anchor.unchecked_into();
    anchor.set_href(&address);
    anchor.set_download(name);
    anchor.click();
    set_timeout(move || drop(Url::revoke_object_url(&address)), Duration::from_secs(60));
}

/// Gives whether it worked: a site served without HTTPS has no clipboard.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

pub async fn read_file(file: &web_sys::File) -> Result<Vec<u8>, Failure> {
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| {
        Failure::new(
            format!("{} could not be read.", quoted(&file.name())),
            "Check that it is a file, and pick it again.",
        )
    })?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

pub fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok()?
}

pub fn has_focus(element: &Element) -> bool {
    document().active_element().as_ref() == Some(element)
}

/// Moves the focus without scrolling.
pub fn focus(element: Option<Element>) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    element.map(|element| element.unchecked_into::<HtmlElement>().focus_with_options(&options));
}

/// For when the button that has the focus is about to go.
pub fn focus_result() {
    focus(find(".headline").or_else(|| find(".content")));
}
