//! Struct expressions for the core's options.

/// `Options { a, b: value, ..base }` for a struct that is `#[non_exhaustive]`, which Rust allows
/// only in the crate that defines it. Without a `base`, the other fields have their defaults.
macro_rules! options {
    (@value $field:ident) => { $field };
    (@value $field:ident $value:expr) => { $value };
    ($type:ty { $($field:ident $(: $value:expr)?,)* ..$base:expr }) => {{
        let mut options: $type = $base;
        $(options.$field = options!(@value $field $($value)?);)*
        options
    }};
    ($type:ty { $($field:ident $(: $value:expr)?),* $(,)? }) => {
        options!($type { $($field $(: $value)?,)* ..Default::default() })
    };
}
