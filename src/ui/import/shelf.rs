//! The files that this browser holds, and those that could not yet be read.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::choices::Choices;
use super::file::{File, Upload};
use crate::run::Failure;
use crate::series::import::limits::Limit;
use crate::series::import::{ImportError, Imported, Options, Question, Request, Response, kept};
use crate::ui::{browser, jobs, store};

#[derive(Clone, Copy)]
pub struct Shelf {
    /// Newest first.
    pub files: RwSignal<Vec<Arc<File>>>,
    pub questions: RwSignal<Vec<(Upload, Question)>>,
    pub failures: RwSignal<Vec<Failure>>,
    /// How many batches of files are being read.
    pub reading: RwSignal<usize>,
    /// The search box, in `mapping::searchable` form.
    pub query: RwSignal<String>,
    pub choices: Choices,
}

impl Shelf {
    /// Brings back the files of earlier visits. A blocked store is reported when one is to be kept, and
    /// an entry that cannot be read is left there for a release that can.
    pub fn open(choices: Choices) -> Self {
        let files = RwSignal::new(vec![]);
        spawn_local(async move {
            for (name, bytes) in store::IMPORTS.all().await.unwrap_or_default() {
                files.update(|files| {
                    files.extend(kept::read(&bytes).map(|found| File::new(name, found, None)))
                });
            }
        });
        let (questions, failures, reading, query) = Default::default();
        Self { files, questions, failures, reading, query, choices }
    }

    pub fn add_files(self, list: web_sys::FileList) {
        let picked: Vec<_> = (0..list.length()).filter_map(|index| list.get(index)).collect();
        self.batch(async move {
            let mut added = vec![];
            for file in picked {
                match upload(&file).await {
                    Ok(upload) => added.extend(self.read(upload).await),
                    Err(failure) => self.report(failure),
                }
            }
            added
        });
    }

    pub fn add_text(self, text: &str) {
        self.add(Upload {
            name: "Pasted text".to_owned(),
            bytes: text.as_bytes().into(),
            options: Options::default(),
        });
    }

    pub fn add(self, upload: Upload) {
        self.batch(async move { self.read(upload).await.into_iter().collect() });
    }

    /// Suggests a kept file's series for the model's roles.
    pub fn offer(self, file: &Arc<File>) {
        self.failures.set(vec![]);
        self.choices.suggest(std::slice::from_ref(file));
        if !self.choices.uses(file) {
            let cause = format!("No name in {} suggests a series that is still to be chosen.", file.name);
            self.report(Failure::new(cause, "Choose its series from the lists below."));
        }
    }

    pub fn remove(self, file: &Arc<File>) {
        self.files.update(|files| files.retain(|other| !Arc::ptr_eq(other, file)));
        self.choices.forget(file);
        let name = file.name.clone();
        spawn_local(async move {
            store::IMPORTS.delete(&name).await.unwrap_or_else(|failure| self.report(failure))
        });
    }

    fn batch(self, work: impl Future<Output = Vec<Arc<File>>> + 'static) {
        self.failures.set(vec![]);
        self.reading.update(|count| *count += 1);
        spawn_local(async move {
            self.choices.suggest(&work.await);
            self.reading.update(|count| *count -= 1);
        });
    }

    fn report(self, failure: Failure) {
        self.failures.update(|failures| failures.extend((!failures.contains(&failure)).then_some(failure)));
    }

    async fn read(self, upload: Upload) -> Option<Arc<File>> {
        match jobs::import(Request::Read { bytes: upload.bytes.to_vec(), options: upload.options.clone() })
            .await
        {
            Ok(Response::Read(Ok(imported))) => return self.keep(upload, imported).await,
            Ok(Response::Read(Err(ImportError::Ambiguous(question)))) => {
                self.questions.update(|questions| questions.push((upload, question)));
            }
            Ok(Response::Read(Err(error))) => self.report(refusal(&upload.name, &error)),
            Ok(Response::Manifest(_)) => {}
            Err(failure) => {
                self.report(Failure::new(format!("{}: {}", upload.name, failure.cause), failure.remedy))
            }
        }
        None
    }

    /// The file is listed before it is stored, so that it can be used even if the store refuses. Another
    /// file of the same name is not replaced: publishers give many downloads one name.
    async fn keep(self, upload: Upload, imported: Imported) -> Option<Arc<File>> {
        let (files, mut name, mut copies) = (self.files.try_get_untracked()?, upload.name.clone(), 1);
        while files.iter().any(|file| file.name == name && file.imported != imported) {
            copies += 1;
            name = format!("{} ({copies})", upload.name);
        }
        let may_be_read_again = imported.guessed_encoding || upload.options.encoding.is_some();
        let file = files.into_iter().find(|file| file.name == name).unwrap_or_else(|| {
            let file = File::new(name, imported, may_be_read_again.then_some(upload));
            self.files.update(|files| files.insert(0, file.clone()));
            file
        });
        if let Err(failure) = store::IMPORTS.put(&file.name, &kept::write(&file.imported)).await {
            self.report(failure);
        }
        Some(file)
    }
}

async fn upload(file: &web_sys::File) -> Result<Upload, Failure> {
    let name = file.name();
    Limit::FileBytes.check(file.size() as u64).map_err(|error| refusal(&name, &error))?;
    Ok(Upload { name, bytes: browser::read_file(file).await?.into(), options: Options::default() })
}

fn refusal(name: &str, error: &ImportError) -> Failure {
    Failure::new(format!("{name}: {error}"), error.remedy())
}
