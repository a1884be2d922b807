//! Options that take one of a few named values.

/// An enum whose values have one name and one number in every interface.
///
/// The command and the bindings use the name. The C ABI uses the position in [`Choice::ALL`], so
/// new values go last.
pub trait Choice: Copy + 'static {
    /// Every value, in the order of its C constant.
    const ALL: &'static [Self];

    /// The value as it is spelled on the command line.
    fn name(self) -> &'static str;

    /// The value with this name, if there is one.
    fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.name() == name)
    }
}

/// Defines a [`Choice`] enum whose default is its first value, and a test of its C constants.
macro_rules! choice {
    (
        $(#[$meta:meta])* $vis:vis enum $name:ident {
            $(#[$first_meta:meta])* $first:ident = $first_text:literal,
            $($(#[$value_meta:meta])* $value:ident = $text:literal,)*
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $vis enum $name {
            $(#[$first_meta])* #[default] $first,
            $($(#[$value_meta])* $value,)*
        }

        impl $crate::Choice for $name {
            const ALL: &'static [Self] = &[Self::$first, $(Self::$value),*];

            fn name(self) -> &'static str {
                match self {
                    Self::$first => $first_text,
                    $(Self::$value => $text,)*
                }
            }
        }

        #[test]
        #[allow(non_snake_case)]
        fn $name() {
            $crate::choice::tests::check_constants::<$name>(stringify!($name));
        }
    };
}

#[cfg(test)]
pub(crate) mod tests {
    use super::Choice;

    const HEADER: &str = include_str!("../include/coterie.h");

    /// The constants `COTERIE_TYPE_NAME_*` of `header`, with each name as the command spells it.
    fn constants(header: &str, type_name: &str) -> Vec<(String, String)> {
        let mut prefix = String::from("#define COTERIE");
        for letter in type_name.chars() {
            prefix.extend(letter.is_uppercase().then_some('_'));
            prefix.push(letter.to_ascii_uppercase());
        }
        prefix.push('_');
        let defined = header.lines().filter_map(|line| line.strip_prefix(&prefix)?.split_once(' '));
        defined.map(|(name, code)| (name.to_lowercase().replace('_', "-"), code.into())).collect()
    }

    fn positions<T: Choice>() -> Vec<(String, String)> {
        T::ALL
            .iter()
            .zip(0..)
            .map(|(value, code)| (value.name().into(), format!("{code}")))
            .collect()
    }

    /// An enum that C does not have passes. `bindings/tests` sees to it that none is only in C.
    pub(crate) fn check_constants<T: Choice>(type_name: &str) {
        let in_c = constants(HEADER, type_name);
        assert!(
            in_c.is_empty() || in_c == positions::<T>(),
            "{type_name} is {:?} in Rust but {in_c:?} in coterie.h; mend src/ffi, then run \
             scripts/generate",
            positions::<T>()
        );
    }

    #[test]
    fn a_changed_constant_is_noticed() {
        let in_rust = positions::<crate::graph::Repeats>();
        assert_eq!(constants(HEADER, "Repeats"), in_rust);
        for changed in ["REPEATS_SUM 2", "REPEATS_TOTAL 1", "OTHER 1"] {
            assert_ne!(constants(&HEADER.replace("REPEATS_SUM 1", changed), "Repeats"), in_rust);
        }
        assert!(constants(HEADER, "InputFormat").contains(&("edge-list".into(), "1".into())));
    }
}
