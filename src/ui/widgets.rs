//! Small parts that several pages use.

use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos::{ev, html};
use wasm_bindgen::JsCast;

use super::browser;
use crate::run::Failure;

pub fn problem(failure: Failure) -> AnyView {
    view! { <p class="notice problem" role="alert"><strong>{failure.cause}</strong>" "{failure.remedy}</p> }
        .into_any()
}

/// A section that opens. Its content is built only while it is open.
#[component]
pub fn Fold(
    #[prop(into)] title: Signal<String>,
    #[prop(optional)] class: &'static str,
    children: ChildrenFn,
) -> impl IntoView {
    let details = NodeRef::<html::Details>::new();
    let open = RwSignal::new(false);
    let on_toggle = move |_| open.set(details.get().is_some_and(|details| details.open()));
    view! {
        <details class=format!("fold {class}") node_ref=details on:toggle=on_toggle>
            <summary>{title}</summary>
            {move || open.get().then(|| children())}
        </details>
    }
    .into_any()
}

/// A modal dialog. Its content is built only while it is open.
#[component]
pub fn Dialog(open: RwSignal<bool>, title: &'static str, children: ChildrenFn) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    let content = move || {
        open.get().then(|| {
            view! {
                <header><h2>{title}</h2><button on:click=move |_| open.set(false)>"Close"</button></header>
                {children()}
            }
        })
    };
    // A frame later, so that the content is there to take the focus.
    Effect::new(move || match (dialog.get(), open.get()) {
        (Some(dialog), true) => request_animation_frame(move || drop(dialog.show_modal())),
        (Some(dialog), false) => dialog.close(),
        (None, _) => {}
    });
    view! { <dialog aria-label=title node_ref=dialog on:close=move |_| open.set(false)>{content}</dialog> }
        .into_any()
}

/// Text to take away, with a button that copies it.
#[component]
pub fn Copyable(label: &'static str, text: String, #[prop(default = 2)] rows: u8) -> impl IntoView {
    let id = browser::fresh_id();
    let field = NodeRef::<html::Textarea>::new();
    let outcome = RwSignal::new("");
    let copy = move |_| {
        let Some(field) = field.get() else { return };
        field.select();
        spawn_local(async move {
            let copied = browser::copy(&field.value()).await;
            outcome.set(if copied { "Copied" } else { "Selected: copy it with the keyboard or the menu" });
        });
    };
    view! {
        <div class="copyable">
            <label for=id.clone()>{label}</label>
            <small role="status">{outcome}</small>
            <textarea id=id readonly rows=rows node_ref=field prop:value=text></textarea>
            <button aria-label=format!("Copy: {label}") on:click=copy>"Copy"</button>
        </div>
    }
    .into_any()
}

/// Links or buttons that a narrow screen folds behind one button. A wide one shows them as they are.
#[component]
pub fn Menu(label: &'static str, children: Children) -> impl IntoView {
    let (area, opener) = (NodeRef::<html::Div>::new(), NodeRef::<html::Button>::new());
    let open = RwSignal::new(false);
    // The focus leaves an item before it is folded away, so that a dialog has somewhere to give it back.
    let close = move || {
        if open.get_untracked() {
            open.set(false);
            browser::focus(opener.get_untracked().map(Into::into));
        }
    };
    let close_unless_within = move |event: &web_sys::Event| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Node>().ok());
        if open.get_untracked() && !area.get_untracked().is_some_and(|area| area.contains(target.as_ref())) {
            open.set(false);
        }
    };
    let listeners = [
        window_event_listener(ev::pointerdown, move |event| close_unless_within(&event)),
        window_event_listener(ev::focusin, move |event| close_unless_within(&event)),
    ];
    on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));
    view! {
        <div class="menu" node_ref=area on:keydown=move |event| if event.key() == "Escape" { close() }>
            <button node_ref=opener aria-expanded=move || open.get().to_string() on:click=move |_| open.set(!open.get())>{label}</button>
            <div class="items" on:click=move |_| close()>{children()}</div>
        </div>
    }
    .into_any()
}
