//! The tie between a control and its parameter.

use leptos::prelude::*;

use crate::run::Failure;
use crate::scenario::Declared;
use crate::ui::browser;
use crate::ui::session::Session;

/// Stands in the empty box of a value that the model works out.
pub const AUTOMATIC: &str = "automatic";

/// What a control needs in order to read and change its parameter.
#[derive(Clone, Copy)]
pub struct Field {
    pub param: &'static dyn Declared,
    /// The value, as a link writes it. Empty while it is automatic.
    pub text: Memo<String>,
    pub refusal: RwSignal<Option<Failure>>,
    pub session: Session,
    id: StoredValue<String>,
}

impl Field {
    pub fn new(param: &'static dyn Declared) -> Self {
        let session = Session::current();
        let text = Memo::new(move |_| session.scenario.read().shown_text(param));
        let refusal = RwSignal::new(None);
        Effect::watch(move || text.track(), move |(), _, _| refusal.set(None), false);
        Self { param, text, refusal, session, id: StoredValue::new(browser::fresh_id()) }
    }

    pub fn id(self) -> String {
        self.id.get_value()
    }

    pub fn help_id(self) -> String {
        self.id() + "-help"
    }

    pub fn label_id(self) -> String {
        self.id() + "-label"
    }

    pub fn is_invalid(self) -> Option<&'static str> {
        self.refusal.read().is_some().then_some("true")
    }

    /// Whether this is the choice of the data that the model runs on.
    pub fn chooses_data(self) -> bool {
        self.session.spec().data.as_ref().is_some_and(|needs| needs.source.key == self.param.key())
    }

    /// Gives whether the value was accepted. An automatic key that is emptied is automatic again.
    pub fn preview(self, text: &str) -> bool {
        let key = self.param.key();
        let changed = self.session.preview(|scenario| {
            if text.is_empty() && self.param.is_automatic() {
                scenario.reset(key);
                return Ok(());
            }
            scenario.set(key, text)
        });
        self.refusal.set(changed.clone().err());
        changed.is_ok()
    }

    pub fn set(self, text: &str) {
        if self.chooses_data() {
            self.session.switch_data(text);
        } else if self.preview(text) {
            self.session.commit("");
        }
    }
}

/// What [`Field::text`] is for a parameter that has not been touched.
pub fn untouched(param: &dyn Declared) -> String {
    if param.is_automatic() { String::new() } else { param.default_text() }
}
