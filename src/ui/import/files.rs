//! The first step: adding files, answering questions on them, and looking at what they hold.

use std::sync::Arc;

use leptos::ev::Event;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::choices::Pick;
use super::file::{File, Upload};
use super::preview::preview;
use super::shelf::Shelf;
use crate::report::words;
use crate::series::import::{DateOrder, DecimalMark, Options, Question, mapping};
use crate::ui::widgets::{Fold, problem};

/// Previews shown at once for one file.
const MOST_PREVIEWS: usize = 24;
const ENCODINGS: [(&str, &str); 8] = [
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1251", "Cyrillic"),
    ("macintosh", "Old Mac"),
    ("euc-kr", "Korean"),
    ("shift_jis", "Japanese"),
    ("gbk", "Chinese"),
];

pub fn step(shelf: Shelf) -> AnyView {
    let pasted = RwSignal::new(String::new());
    let on_pick = move |event: Event| {
        let input = event_target::<HtmlInputElement>(&event);
        input.files().into_iter().for_each(|files| shelf.add_files(files));
        input.set_value("");
    };
    let read_pasted = move |_| shelf.add_text(&std::mem::take(&mut *pasted.write()));
    let questions = move || {
        shelf
            .questions
            .get()
            .into_iter()
            .enumerate()
            .map(|(at, asked)| question(shelf, at, asked))
            .collect_view()
    };
    let files = move || shelf.files.get().into_iter().map(|file| entry(shelf, file)).collect_view();
    view! {
        <section class="import" aria-busy=move || (shelf.reading.get() > 0).to_string()>
            <h3>"1. Add files"</h3>
            <div class="drop">
                <div>
                    <label class="button">"Choose files"<input type="file" multiple autofocus on:change=on_pick /></label>
                    <p class="help">
                        "Or drop them here, just as you downloaded them: CSV, spreadsheets, PC-Axis, JSON or SDMX. \
                         The BIS's files of credit and property prices give a list of countries. All stay in this browser."
                    </p>
                </div>
                <div class="paste">
                    <textarea rows="2" aria-label="Paste a table" placeholder="Or paste a table with its headings"
                        prop:value=pasted on:input=move |event| pasted.set(event_target_value(&event))></textarea>
                    <button disabled=move || pasted.read().is_empty() on:click=read_pasted>"Read"</button>
                </div>
            </div>
            <p class="aside" role="status">{move || if shelf.reading.get() > 0 { "Reading…" } else { "" }}</p>
            {move || shelf.failures.get().into_iter().map(problem).collect_view()}
            {questions}
            <ul class="files">{files}</ul>
        </section>
    }
    .into_any()
}

/// Filters the previews and the lists of series alike.
pub fn search_box(shelf: Shelf) -> AnyView {
    let count = move || shelf.files.read().iter().map(|file| file.imported.series.len()).sum::<usize>();
    let label = move || format!("Search {} series by name or code", words::number(count() as f64, 0));
    shelf.query.set(String::new());
    view! {
        <input type="search" hidden={move || count() <= 8} aria-label=label placeholder=label
            on:input=move |event| shelf.query.set(mapping::searchable(&event_target_value(&event))) />
    }
    .into_any()
}

fn question(shelf: Shelf, at: usize, (upload, question): (Upload, Question)) -> AnyView {
    let dates = |order| Some(Options { dates: Some(order), ..upload.options.clone() });
    let decimal = |mark| Some(Options { decimal: Some(mark), ..upload.options.clone() });
    let answers = match question {
        Question::DateOrder(_) => {
            [("Day first", dates(DateOrder::DayFirst)), ("Month first", dates(DateOrder::MonthFirst))]
        }
        Question::DecimalMark { .. } => {
            [("Decimal point", decimal(DecimalMark::Point)), ("Decimal comma", decimal(DecimalMark::Comma))]
        }
    };
    let button = move |(label, options): (&'static str, Option<Options>)| {
        let answer = move |_| {
            let (mut upload, _) = shelf.questions.write().remove(at);
            if let Some(options) = options.clone() {
                upload.options = options;
                shelf.add(upload);
            }
        };
        view! { <button on:click=answer>{label}</button> }
    };
    view! {
        <div class="notice warning question" role="alert">
            <p><strong>{upload.name}": "</strong>{question.to_string()}" Which is it?"</p>
            <p class="buttons">{answers.into_iter().chain([("Leave it out", None)]).map(button).collect_view()}</p>
        </div>
    }
    .into_any()
}

fn entry(shelf: Shelf, file: Arc<File>) -> AnyView {
    let (name, count) = (file.name.clone(), words::number(file.imported.series.len() as f64, 0));
    let notices =
        file.imported.notices.iter().map(|text| view! { <p class="help">{text.clone()}</p> }).collect_view();
    let encodings = file.upload.clone().map(|upload| encodings(shelf, file.clone(), upload));
    let file = StoredValue::new(file);
    let is_used = move || file.read_value().has_many_countries || shelf.choices.uses(&file.read_value());
    view! {
        <li>
            <Fold title=format!("{name}: {count} series")>{move || previews(&file.read_value(), &shelf.query.read())}</Fold>
            <p class="buttons">
                <button class="quiet" hidden=is_used aria-label=format!("Match to the model: {name}")
                    on:click=move |_| shelf.offer(&file.get_value())>"Match to the model"</button>
                <button class="quiet" aria-label=format!("Remove {name}") on:click=move |_| shelf.remove(&file.get_value())>"Remove"</button>
            </p>
            {notices}
            {encodings}
        </li>
    }
    .into_any()
}

fn previews(file: &Arc<File>, query: &str) -> AnyView {
    let found = || Pick::all(file).filter(|pick| pick.matches(query));
    let card = |pick: Pick| view! { <li><p>{pick.series().name()}</p>{preview(pick.series())}</li> };
    let rest = match found().count() {
        0 => "No series here matches the search.".to_owned(),
        1..=MOST_PREVIEWS => String::new(),
        count => format!("And {} more: use the search box below to find them.", count - MOST_PREVIEWS),
    };
    view! { <ul class="previews">{found().take(MOST_PREVIEWS).map(card).collect_view()}</ul><p class="help">{rest}</p> }
        .into_any()
}

fn encodings(shelf: Shelf, file: Arc<File>, upload: Upload) -> AnyView {
    let read_again = move |event: Event| {
        let mut upload = upload.clone();
        upload.options.encoding = Some(event_target_value(&event));
        shelf.remove(&file);
        shelf.add(upload);
    };
    let options = ENCODINGS.map(|(key, label)| view! { <option value=key>{label}</option> });
    view! {
        <label class="help">
            "If the names look wrong, read them as "
            <select on:change=read_again><option disabled selected>"another encoding"</option>{options}</select>
        </label>
    }
    .into_any()
}
