//! Vectors whose entries have names.

/// Declares a struct with one field of type `T` for each name, which is also a slice of a longer
/// vector from position `$start` on.
macro_rules! named_vector {
    ($(#[$attribute:meta])* $name:ident from $start:expr => { $($(#[$doc:meta])* $field:ident),* $(,)? }) => {
        $(#[$attribute])*
        #[allow(non_snake_case)]
        #[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
        pub struct $name<T = f64> {
            $($(#[$doc])* pub $field: T,)*
        }

        impl $name {
            /// The fields' names, in order.
            pub const NAMES: &[&str] = &[$(stringify!($field)),*];
            /// The position after the last entry.
            pub const END: usize = $start + Self::NAMES.len();
            /// The position of each entry.
            pub const AT: $name<usize> = {
                let mut next = $start;
                $name { $($field: { next += 1; next - 1 }),* }
            };
        }

        impl<T: Copy> $name<T> {
            /// From its place in the whole vector.
            pub fn read(vector: &[T]) -> Self {
                Self { $($field: vector[$name::AT.$field]),* }
            }

            /// The fields' values, in order.
            pub const fn entries(&self) -> [T; $name::NAMES.len()] {
                [$(self.$field),*]
            }
        }
    };
}

pub(super) use named_vector;
