//! Scenarios kept in this browser, and scenario files.

use leptos::ev::Event;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlInputElement;

use crate::catalogue;
use crate::run::Failure;
use crate::scenario::Scenario;
use crate::scenario::file::{self, Named};
use crate::ui::library::{MAY_BE_DELETED, download_scenarios, save_scenario, stored};
use crate::ui::widgets::problem;
use crate::ui::{browser, jobs, store};

#[derive(Clone, Copy)]
struct Library {
    scenarios: RwSignal<Vec<Named>>,
    /// The size of the stored estimation runs.
    run_bytes: RwSignal<usize>,
    /// Whether the browser has promised not to delete any of it.
    is_lasting: RwSignal<bool>,
    failure: RwSignal<Option<Failure>>,
}

impl Library {
    fn attempt(self, work: impl Future<Output = Result<(), Failure>> + 'static) {
        spawn_local(async move { self.failure.set(work.await.err()) });
    }

    async fn load(self) -> Result<(), Failure> {
        self.scenarios.set(stored().await?);
        self.run_bytes.set(store::PARTS.all().await?.iter().map(|(_, bytes)| bytes.len()).sum());
        self.is_lasting.set(store::is_lasting().await);
        Ok(())
    }

    /// The scenarios are listed before they are stored, so that they open even if the store refuses.
    async fn import(self, picked: web_sys::File) -> Result<(), Failure> {
        file::check_size(picked.size() as usize)?;
        let scenarios = file::read(&browser::read_file(&picked).await?)?;
        self.scenarios.update(|listed| listed.extend(scenarios.clone()));
        for named in scenarios {
            save_scenario(named).await?;
        }
        self.load().await?;
        self.is_lasting.set(store::ask_to_last().await);
        Ok(())
    }

    async fn delete(self, name: String) -> Result<(), Failure> {
        browser::focus_result();
        store::SCENARIOS.delete(&name).await?;
        self.load().await
    }

    async fn delete_runs(self) -> Result<(), Failure> {
        browser::focus_result();
        jobs::delete_long_parts().await?;
        self.load().await
    }
}

#[component]
pub fn Saved() -> impl IntoView {
    browser::set_title("Saved scenarios");
    let library = Library {
        scenarios: RwSignal::default(),
        run_bytes: RwSignal::new(0),
        is_lasting: RwSignal::new(true),
        failure: RwSignal::new(None),
    };
    library.attempt(library.load());

    let on_pick = move |event: Event| {
        let input = event_target::<HtmlInputElement>(&event);
        if let Some(picked) = input.files().and_then(|files| files.get(0)) {
            library.attempt(library.import(picked));
        }
        input.set_value("");
    };
    let is_empty = move || library.scenarios.read().is_empty();
    let runs = move || {
        let bytes = Some(library.run_bytes.get()).filter(|bytes| *bytes > 0)?;
        Some(view! {
            <div class="notice with-action">
                <p>{format!("Estimation runs take {:.1} MB in this browser.", bytes as f64 / 1e6)}</p>
                <button on:click=move |_| if confirmed("the estimation runs") { library.attempt(library.delete_runs()) }>"Delete them"</button>
            </div>
        })
    };
    view! {
        <main class="saved" aria-busy="false">
            <div class="heading">
                <h1>"Saved scenarios"</h1>
                <p class="lede">"These are kept in this browser only. Export them as a file to keep them safe or pass them on. A file holds any data that you imported into its scenarios."</p>
            </div>
            <p class="buttons">
                <label class="button">"Open a scenario file"<input type="file" accept=".json" on:change=on_pick /></label>
                <button disabled=is_empty on:click=move |_| download_scenarios(&library.scenarios.read())>"Export all"</button>
            </p>
            {move || library.failure.get().map(problem)}
            <p class="caveat" hidden=move || is_empty() || library.is_lasting.get()>{MAY_BE_DELETED}</p>
            <ul class="scenarios">{move || library.scenarios.get().into_iter().map(|named| entry(library, named)).collect_view()}</ul>
            <p class="empty" hidden=move || !is_empty()>"Nothing is saved yet. Press Save on any result, and it will be listed here."</p>
            {runs}
        </main>
    }
}

fn entry(library: Library, named: Named) -> impl IntoView {
    let description = match catalogue::open(&named.link) {
        Ok((scenario, _)) => {
            let changes = scenario.changes_from(&Scenario::new(scenario.spec()));
            [format!("{}: {}", scenario.spec().name, scenario.view().label)]
                .into_iter()
                .chain(changes)
                .collect::<Vec<_>>()
                .join(" · ")
        }
        Err(failure) => failure.cause,
    };
    // A file may hold any text, and only ever leads to a page of this site.
    let address = format!("#{}", named.link.split_once('#').map_or(&*named.link, |(_, fragment)| fragment));
    let name = named.name.clone();
    let named = StoredValue::new(named);
    let delete = move |_| {
        let name = named.get_value().name;
        if confirmed(&format!("“{name}”")) {
            library.attempt(library.delete(name));
        }
    };
    view! {
        <li>
            <div><a href=address>{name.clone()}</a><p class="aside">{description}</p></div>
            <button aria-label=format!("Export {name}") on:click=move |_| download_scenarios(&[named.get_value()])>"Export"</button>
            <button aria-label=format!("Delete {name}") on:click=delete>"Delete"</button>
        </li>
    }
}

fn confirmed(what: &str) -> bool {
    window().confirm_with_message(&format!("Delete {what} from this browser?")).unwrap_or(false)
}
