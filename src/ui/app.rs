//! The frame around every page, and which page an address names.

use leptos::ev::hashchange;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::pages::{Embed, Home, ModelPage, Saved};
use super::screen::Screen;
use super::status::PausedJob;
use super::trail::Trail;
use super::widgets::Menu;
use super::{browser, jobs};
use crate::catalogue;
use crate::run::Failure;
use crate::scenario::{Spec, link};

#[derive(Clone, PartialEq)]
enum Route {
    /// With what was wrong, if the address named no page.
    Home(Option<Failure>),
    Saved,
    Model(&'static Spec),
    /// `#/embed/CHART/ROUTE?...`: one chart of a scenario, for another site's frame.
    Embed {
        chart: String,
        link: String,
    },
}

impl Route {
    fn of(fragment: &str) -> Self {
        let (path, query) = link::split(fragment);
        if let Some((chart, route)) = path.strip_prefix("embed/").and_then(|rest| rest.split_once('/')) {
            return Self::Embed { chart: chart.to_owned(), link: format!("#/{route}?{query}") };
        }
        match path {
            "" => Self::Home(None),
            "saved" => Self::Saved,
            _ => catalogue::open(path)
                .map_or_else(|failure| Self::Home(Some(failure)), |(s, _)| Self::Model(s.spec())),
        }
    }
}

#[component]
pub fn App() -> impl IntoView {
    provide_context(Screen::watch());
    let trail = Trail::begin();
    provide_context(trail);
    let fragment = RwSignal::new(browser::fragment());
    window_event_listener(hashchange, move |event| {
        trail.follow(&event);
        fragment.set(browser::fragment());
    });
    let route = Memo::new(move |_| Route::of(&fragment.read()));
    let is_framed = move || !matches!(*route.read(), Route::Embed { .. });

    let ready = RwSignal::new(false);
    spawn_local(async move {
        jobs::restore_long_parts().await;
        ready.set(true);
    });

    let focus_content = || browser::focus(browser::find(".content"));
    Effect::watch(move || route.track(), move |(), _, _| focus_content(), false);

    let page = move || match route.get() {
        Route::Home(problem) => view! { <Home problem /> }.into_any(),
        Route::Saved => view! { <Saved /> }.into_any(),
        Route::Model(spec) => view! { <ModelPage spec fragment=fragment.into() /> }.into_any(),
        Route::Embed { chart, link } => view! { <Embed chart link /> }.into_any(),
    };
    let destinations = move || {
        let models = catalogue::specs().into_iter().map(|spec| (spec.route, spec.name));
        let item = move |(path, name): (&'static str, &'static str)| {
            let here = move || (link::split(&fragment.read()).0 == path).then_some("page");
            view! { <a href=move || trail.link_to(path) aria-current=here>{name}</a> }
        };
        models.chain([("saved", "Saved")]).map(item).collect_view()
    };

    view! {
        <Show when=is_framed>
            <header class="masthead">
                <button class="skip" on:click=move |_| focus_content()>"Skip to the content"</button>
                <a class="brand" href="#/">"Household Debt Lab"</a>
                <nav aria-label="Pages"><Menu label="Menu">{destinations}</Menu></nav>
            </header>
            <PausedJob />
        </Show>
        <div class="content" tabindex="-1">
            <Show when=move || ready.get()>{page}</Show>
        </div>
        <Show when=is_framed>
            <footer class="colophon">
                <p>
                    "Every result is computed in your browser, and nothing you enter leaves it. These are "
                    "research models, rebuilt independently of their authors: use them to think, not as advice."
                </p>
                <p><a href="LICENSE.txt">"Licence and data credits"</a></p>
            </footer>
        </Show>
    }
}
