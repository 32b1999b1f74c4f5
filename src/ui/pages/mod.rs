//! A file for each kind of page.

mod embed;
mod home;
mod model;
mod saved;

pub use embed::Embed;
pub use home::Home;
pub use model::ModelPage;
pub use saved::Saved;
