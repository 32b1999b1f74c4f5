//! The page. It knows the models only by their declarations, and draws whatever their reports hold.

mod app;
mod browser;
mod controls;
mod glossary;
mod import;
mod jobs;
mod library;
mod pages;
mod result;
mod runner;
mod screen;
mod session;
mod share;
mod status;
mod store;
mod takeaway;
mod trail;
mod widgets;

use leptos::prelude::*;

pub fn start() {
    std::panic::set_hook(Box::new(|panic| browser::report_crash(&panic.to_string())));
    if let Some(splash) = document().get_element_by_id("splash") {
        splash.remove();
    }
    mount_to_body(app::App);
}
