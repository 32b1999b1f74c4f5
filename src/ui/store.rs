//! What is kept in the browser: an IndexedDB database of bytes by name. Its layout is a stored format,
//! set out in docs/formats.md. A write either happens whole or is reported and changes nothing.

use js_sys::{Array, Promise, Uint8Array};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DomException, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode, StorageManager};

use crate::run::Failure;

const NAME: &str = "debtlab";
const VERSION: u32 = 1;

#[derive(Clone, Copy)]
pub struct Store(&'static str);

/// Saved scenarios by name, each as a scenario file.
pub const SCENARIOS: Store = Store("scenarios");
/// The long parts of runs, by key in hexadecimal.
pub const PARTS: Store = Store("parts");
/// Imported series.
pub const IMPORTS: Store = Store("imports");

impl Store {
    /// In order of name.
    pub async fn all(self) -> Result<Vec<(String, Vec<u8>)>, Failure> {
        let (names, values) = self
            .transact(IdbTransactionMode::Readonly, |store| Ok((store.get_all_keys()?, store.get_all()?)))
            .await?;
        let list = |request: IdbRequest| request.result().map(|list| Array::from(&list)).map_err(refusal);
        let entry = |(name, value): (JsValue, JsValue)| {
            Some((name.as_string()?, value.dyn_ref::<Uint8Array>()?.to_vec()))
        };
        Ok(list(names)?.iter().zip(list(values)?.iter()).filter_map(entry).collect())
    }

    pub async fn put(self, name: &str, bytes: &[u8]) -> Result<(), Failure> {
        self.write(&|store| store.put_with_key(&Uint8Array::from(bytes), &name.into())).await
    }

    pub async fn delete(self, name: &str) -> Result<(), Failure> {
        self.write(&|store| store.delete(&name.into())).await
    }

    pub async fn clear(self) -> Result<(), Failure> {
        self.write(&IdbObjectStore::clear).await
    }

    async fn write(
        self,
        change: &dyn Fn(&IdbObjectStore) -> Result<IdbRequest, JsValue>,
    ) -> Result<(), Failure> {
        self.transact(IdbTransactionMode::Readwrite, change).await.map(drop)
    }

    async fn transact<T>(
        self,
        mode: IdbTransactionMode,
        work: impl FnOnce(&IdbObjectStore) -> Result<T, JsValue>,
    ) -> Result<T, Failure> {
        let database = open().await.map_err(refusal)?;
        let started = database.transaction_with_str_and_mode(self.0, mode);
        // The connection closes once the transaction ends, so it never blocks a later release's upgrade.
        database.close();
        let transaction = started.map_err(refusal)?;
        let result = transaction.object_store(self.0).and_then(|store| work(&store)).map_err(refusal)?;
        let ended = Promise::new(&mut |resolve, reject| {
            transaction.set_oncomplete(Some(&resolve));
            transaction.set_onabort(Some(&reject));
        });
        JsFuture::from(ended).await.map_err(|_| refusal(transaction.error().into()))?;
        Ok(result)
    }
}

/// Whether the browser has promised not to delete the store of its own accord.
pub async fn is_lasting() -> bool {
    answer(StorageManager::persisted).await
}

/// Asks for that promise. Firefox asks the user in turn, who may never answer.
pub async fn ask_to_last() -> bool {
    answer(StorageManager::persist).await
}

/// A site that is served without HTTPS has nobody to ask.
async fn answer(question: fn(&StorageManager) -> Result<Promise, JsValue>) -> bool {
    let manager = window().navigator().storage();
    let Some(asked) = (!manager.is_undefined()).then(|| question(&manager).ok()).flatten() else {
        return false;
    };
    JsFuture::from(asked).await.is_ok_and(|answer| answer.is_truthy())
}

async fn open() -> Result<IdbDatabase, JsValue> {
    let request = window().indexed_db()?.ok_or(JsValue::NULL)?.open_with_u32(NAME, VERSION)?;
    let upgrading = request.clone();
    let create = Closure::once(move || {
        let database: IdbDatabase = upgrading.result()?.unchecked_into();
        [SCENARIOS, PARTS, IMPORTS]
            .iter()
            .try_for_each(|store| database.create_object_store(store.0).map(drop))
    });
    request.set_onupgradeneeded(Some(create.as_ref().unchecked_ref()));
    let opened = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    JsFuture::from(opened).await?;
    Ok(request.result()?.unchecked_into())
}

fn refusal(error: JsValue) -> Failure {
    if error.dyn_ref::<DomException>().is_some_and(|error| error.name() == "QuotaExceededError") {
        Failure::new(
            "This browser's storage for the site is full.",
            "Nothing is lost while the page is open. Delete something under Saved, or download a scenario file.",
        )
    } else {
        Failure::new(
            "This browser does not let the site use its storage.",
            "Nothing is lost while the page is open. Allow site data, or keep the link or a scenario file.",
        )
    }
}
