//! The ways to take one chart away.

use leptos::prelude::*;

use super::canvas::download_png;
use crate::chart::{self, Paper};
use crate::export;
use crate::report::{Chart, Provenance, words};
use crate::ui::browser::{self, download};
use crate::ui::takeaway::Takeaway;
use crate::ui::widgets::Copyable;

pub fn downloads(takeaway: Takeaway, chart: Memo<Box<Chart>>) -> impl IntoView {
    let paper = RwSignal::new(Paper::Figure);
    let provenance = move || takeaway.shown().report.provenance();
    let name = move |extension: &str| format!("{}.{extension}", chart.read().id);
    let picture = move || chart::exhibit(&chart.read(), &provenance(), paper.get());
    let csv = move || {
        export::chart_csv(&chart.read(), &takeaway.address()) + &export::provenance_csv(&provenance())
    };
    let embed = move || {
        let code = embed_code(&chart.read_untracked(), &takeaway.link()?, &provenance());
        Some(view! { <Copyable label="Embed code" text=code rows=3 /> })
    };
    let shape = move |shape: Paper, label: &'static str| {
        view! {
            <label>
                <input type="radio" name="paper" prop:checked=move || paper.get() == shape on:change=move |_| paper.set(shape) />
                {label}
            </label>
        }
    };
    view! {
        <p>"Each file names the country, the scenario, the date of the data and the source."</p>
        {takeaway.consent("An embedded chart cannot be drawn without them.")}
        <div class="segments" role="radiogroup" aria-label="Shape of the picture">
            {shape(Paper::Figure, "For a document")}
            {shape(Paper::Slide, "For a slide (16:9)")}
        </div>
        <p class="buttons">
            <button on:click=move |_| _ = download_png(name("png"), &picture())>"PNG"</button>
            <button on:click=move |_| download(&name("svg"), "image/svg+xml", &chart::svg(&picture()))>"SVG"</button>
            <button on:click=move |_| download(&name("csv"), "text/csv", &csv())>"CSV"</button>
        </p>
        {embed}
    }
}

fn embed_code(chart: &Chart, link: &str, provenance: &Provenance) -> String {
    let source = browser::address_of(&link.replacen("#/", &format!("#/embed/{}/", chart.id), 1));
    let [source, title] = [source, words::sentences(&[&chart.title, &chart::subtitle(chart, provenance)])]
        .map(|text| text.replace('&', "&amp;").replace('"', "&quot;"));
    format!(
        r#"<iframe src="{source}" title="{title}" width="720" height="520" loading="lazy" style="border:0;max-width:100%"></iframe>"#
    )
}
