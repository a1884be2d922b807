//! The values of options, and the fields that hold them.

use std::fmt::{self, Display};

use crate::{Choice, Partition, memory};

choice! {
    /// The type of an option.
    pub enum OptionKind {
        /// A real number.
        Number = "number",
        /// A whole number from 0.
        Integer = "integer",
        /// True or false.
        Switch = "switch",
        /// One of a few names.
        Choice = "choice",
        /// Some nodes of the graph.
        Nodes = "nodes",
        /// A label for each node of the graph.
        Labels = "labels",
    }
}

/// The value of an option. Numbers, integers and switches stand for each other where that is exact.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A real number.
    Number(f64),
    /// A whole number.
    Integer(u64),
    /// True or false.
    Switch(bool),
    /// The name of a choice.
    Text(String),
    /// Nodes, or a label for each node.
    List(Vec<u32>),
}

impl Value {
    fn integer(&self) -> Option<u64> {
        match *self {
            Self::Integer(number) => Some(number),
            Self::Number(number) if number.fract() == 0.0 => {
                (0.0..u64::MAX as f64).contains(&number).then_some(number as u64)
            }
            _ => None,
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) if *number != 0.0 && number.abs() < 1e-4 => {
                write!(formatter, "{number:e}")
            }
            Self::Number(number) => write!(formatter, "{number}"),
            Self::Integer(number) => write!(formatter, "{number}"),
            Self::Switch(is_on) => write!(formatter, "{is_on}"),
            Self::Text(text) => write!(formatter, "{text:?}"),
            Self::List(items) => write!(formatter, "a list of {}", items.len()),
        }
    }
}

/// A field of a struct of options.
pub trait Field {
    /// The type of its value.
    fn kind(&self) -> OptionKind;
    /// The names that a choice takes.
    fn choices(&self) -> Vec<&'static str>;
    /// Its value, unless that is left open.
    fn get(&self) -> Option<Value>;
    /// Fails on a value of another type.
    fn set(&mut self, value: &Value) -> Option<()>;
}

/// A type that an option may have, alone or in an `Option`.
trait Typed: Sized {
    const KIND: OptionKind;

    fn to_value(&self) -> Value;

    fn from_value(value: &Value) -> Option<Self>;

    fn choices() -> Vec<&'static str> {
        Vec::new()
    }
}

impl<T: Typed> Field for T {
    fn kind(&self) -> OptionKind {
        T::KIND
    }

    fn choices(&self) -> Vec<&'static str> {
        T::choices()
    }

    fn get(&self) -> Option<Value> {
        Some(self.to_value())
    }

    fn set(&mut self, value: &Value) -> Option<()> {
        T::from_value(value).map(|value| *self = value)
    }
}

impl<T: Typed> Field for Option<T> {
    fn kind(&self) -> OptionKind {
        T::KIND
    }

    fn choices(&self) -> Vec<&'static str> {
        T::choices()
    }

    fn get(&self) -> Option<Value> {
        self.as_ref().map(T::to_value)
    }

    fn set(&mut self, value: &Value) -> Option<()> {
        T::from_value(value).map(|value| *self = Some(value))
    }
}

macro_rules! typed {
    ($type:ty, $kind:ident, |$this:ident| $to:expr, |$value:ident| $from:expr) => {
        impl Typed for $type {
            const KIND: OptionKind = OptionKind::$kind;

            fn to_value(&self) -> Value {
                let $this = self;
                $to
            }

            fn from_value($value: &Value) -> Option<Self> {
                $from
            }
        }
    };
}

typed!(f64, Number, |number| Value::Number(*number), |value| match *value {
    Value::Number(number) => Some(number),
    _ => value.integer().map(|number| number as f64),
});
typed!(u64, Integer, |number| Value::Integer(*number), |value| value.integer());
typed!(usize, Integer, |number| Value::Integer(*number as u64), |value| {
    value.integer()?.try_into().ok()
});
typed!(bool, Switch, |is_on| Value::Switch(*is_on), |value| match *value {
    Value::Switch(is_on) => Some(is_on),
    _ => value.integer().filter(|&number| number <= 1).map(|number| number == 1),
});
typed!(Vec<u32>, Nodes, |nodes| Value::List(memory::copied(nodes)), |value| match value {
    Value::List(nodes) => Some(memory::copied(nodes)),
    _ => None,
});
typed!(Partition, Labels, |it| Value::List(memory::copied(it.labels())), |value| {
    Vec::from_value(value).map(Partition::from_labels)
});

impl<T: Choice> Typed for T {
    const KIND: OptionKind = OptionKind::Choice;

    fn to_value(&self) -> Value {
        self.name().into()
    }

    /// An integer is a C constant.
    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Text(name) => T::from_name(name),
            Value::Integer(place) => T::ALL.get(usize::try_from(*place).ok()?).copied(),
            _ => None,
        }
    }

    fn choices() -> Vec<&'static str> {
        T::ALL.iter().map(|choice| choice.name()).collect()
    }
}
