//! The models. None knows another, or the browser.

pub(crate) mod cited;
mod engine;

pub(crate) use engine::Rule;
pub use engine::{Benchmark, Claim, Engine, Timed};

/// Each folder has a `SPEC` and an `ENGINE`, and a model's has `RULES` and `claims::CITED` too. They are listed apart so
/// that the page, which reads only the first, is linked without any engine.
macro_rules! register {
    (models: $($model:ident),*) => {
        register!($($model),*);

        /// In the order of `SPECS`.
        pub(crate) static CITED: &[&[cited::Cited]] = &[$($model::claims::CITED),*];

        fn rules_of(spec: &$crate::scenario::Spec) -> &'static [Rule] {
            let listed = [$((&$model::SPEC, $model::RULES)),*];
            listed.into_iter().find(|(known, _)| *known == spec).map_or(&[], |(_, rules)| rules)
        }
    };
    ($($model:ident),*) => {
        /// The declarations of each: its route, views and keys.
        pub static SPECS: &[&$crate::scenario::Spec] = &[$(&$model::SPEC),*];
        /// The engine of each, in the same order.
        pub static ENGINES: &[&$crate::models::Engine] = &[$(&$model::ENGINE),*];
    };
}
pub(crate) use register;

pub mod down_payment;
pub mod forecast;
pub mod ltv_cap;
pub mod mortgage_default;

register!(models: forecast, ltv_cap, mortgage_default, down_payment);
