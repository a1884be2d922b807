//! The options of a method, by name.

use super::{Field, OptionKind, Value};
use crate::{Error, Result};

/// Implements [`OptionTable`] from a [`Row`] for each field of a struct.
macro_rules! option_table {
    ($type:ty { $($field:ident: $row:expr),* $(,)? }) => {
        impl $crate::method::OptionTable for $type {
            fn rows(&self) -> &'static [(&'static str, $crate::method::options::Row)] {
                const { &[$((stringify!($field), $row)),*] }
            }

            fn fields(&self) -> Vec<&dyn $crate::method::Field> {
                vec![$(&self.$field),*]
            }

            fn fields_mut(&mut self) -> Vec<&mut dyn $crate::method::Field> {
                vec![$(&mut self.$field),*]
            }
        }
    };
}

/// What a method says of one option. Its name, type and default come from the struct.
#[derive(Clone, Copy)]
pub struct Row {
    placeholder: &'static str,
    help: &'static str,
    low: f64,
    high: f64,
    excludes_low: bool,
}

impl Row {
    /// The option of every method that makes random choices.
    pub(crate) const SEED: Self = Self::new("N", "Seed of every random choice");

    /// The option of every method that can aim for a number of communities.
    pub(crate) const COMMUNITIES: Self =
        Self::new("K", "Find this many communities, besides small components; 0 is any number");

    /// The option of every method that has levels.
    pub(crate) const LEVEL: Self = Self::new(
        "N",
        "The level that is the result: of a hierarchy from 0 for the finest, by default the one \
         that auto finds; of a tree from 0 for the top, by default its leaves",
    );
    /// The option of every method that has a resolution, which needs its range.
    pub(crate) const RESOLUTION: Self = Self::new("R", "Higher gives smaller communities");

    /// `placeholder` stands for the value in the command's help. `help` names no flag, since every
    /// language shows it.
    pub(crate) const fn new(placeholder: &'static str, help: &'static str) -> Self {
        Self { placeholder, help, low: 0.0, high: f64::INFINITY, excludes_low: false }
    }

    pub(crate) const fn switch(help: &'static str) -> Self {
        Self::new("BOOL", help)
    }

    pub(crate) const fn within(self, low: f64, high: f64) -> Self {
        Self { low, high, ..self }
    }

    pub(crate) const fn above_zero(self) -> Self {
        Self { low: 0.0, excludes_low: true, ..self }
    }

    fn check(&self, name: &'static str, value: Option<Value>) -> Result<()> {
        let (number, shown) = match value {
            Some(Value::Number(number)) => (number, number.to_string()),
            Some(Value::Integer(number)) => (number as f64, number.to_string()),
            _ => return Ok(()),
        };
        let Self { low, high, excludes_low, .. } = *self;
        if number.is_finite() && (low..=high).contains(&number) && !(excludes_low && number == low)
        {
            return Ok(());
        }
        let range = match (excludes_low, high.is_finite()) {
            (false, true) => format!("from {low} to {high}"),
            (false, false) => format!("a finite number from {low}"),
            (true, true) => format!("above {low} and at most {high}"),
            (true, false) => format!("a finite number above {low}"),
        };
        Err(Error::argument(name, format!("must be {range}, not {shown}")))
    }
}

/// An option of a method.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OptionInfo {
    /// What every language calls it. The command writes `max_size` as `--max-size`.
    pub name: &'static str,
    /// The type of its value.
    pub kind: OptionKind,
    /// What it does, in one sentence without a full stop.
    pub help: &'static str,
    /// What stands for the value in the command's help.
    pub placeholder: &'static str,
    /// Its default, unless that depends on the graph.
    pub default: Option<Value>,
    /// The lowest and the highest value of a number.
    pub range: [f64; 2],
    /// Whether a number must be above the lowest value.
    pub excludes_lowest: bool,
    /// The values of a choice.
    pub choices: Vec<&'static str>,
}

/// A struct of options whose fields have names; see `option_table!`.
pub trait OptionTable {
    /// The name and the row of each field.
    fn rows(&self) -> &'static [(&'static str, Row)];

    /// The fields, in that order.
    fn fields(&self) -> Vec<&dyn Field>;

    /// Likewise.
    fn fields_mut(&mut self) -> Vec<&mut dyn Field>;

    /// The value of an option, unless there is none by this name or it is left open.
    fn get(&self, name: &str) -> Option<Value> {
        self.fields()[place(self.rows(), name)?].get()
    }

    /// Sets an option, and returns whether there is one by this name. It fails on a value of
    /// another type, and leaves the range to [`OptionTable::check_ranges`].
    fn set(&mut self, name: &str, value: &Value) -> Result<bool> {
        set(self.rows(), self.fields_mut(), name, value)
    }

    /// Fails on the first option that is out of its range.
    fn check_ranges(&self) -> Result<()> {
        check_ranges(self.rows(), self.fields())
    }

    /// The options, with their present values as the defaults.
    fn described(&self) -> Vec<OptionInfo> {
        described(self.rows(), self.fields())
    }

    /// A hash of their values.
    fn digest(&self) -> u64 {
        digest(self.fields())
    }
}

// The provided methods are compiled for each struct, and these only once.
fn digest(fields: Vec<&dyn Field>) -> u64 {
    let values = fields.into_iter().map(|field| format!("{:?}", field.get()));
    values.fold(0, |digest, value| crate::graph::changes::fold_text(digest, &value))
}

type Rows = &'static [(&'static str, Row)];

fn place(rows: Rows, name: &str) -> Option<usize> {
    rows.iter().position(|row| row.0 == name)
}

fn set(rows: Rows, mut fields: Vec<&mut dyn Field>, name: &str, value: &Value) -> Result<bool> {
    let Some(place) = place(rows, name) else { return Ok(false) };
    let field = &mut fields[place];
    if field.set(value).is_some() {
        return Ok(true);
    }
    let wanted = match field.kind() {
        OptionKind::Number => "a number".into(),
        OptionKind::Integer => "a whole number from 0".into(),
        OptionKind::Switch => "true or false".into(),
        OptionKind::Choice => format!("one of {}", field.choices().join(", ")),
        OptionKind::Nodes => "a list of nodes".into(),
        OptionKind::Labels => "a label for each node".into(),
    };
    Err(Error::argument(rows[place].0, format!("must be {wanted}, not {value}")))
}

fn check_ranges(rows: Rows, fields: Vec<&dyn Field>) -> Result<()> {
    let is_number =
        |field: &dyn Field| matches!(field.kind(), OptionKind::Number | OptionKind::Integer);
    let mut numbers = rows.iter().zip(fields).filter(|(_, field)| is_number(*field));
    numbers.try_for_each(|((name, row), field)| row.check(name, field.get()))
}

fn described(rows: Rows, fields: Vec<&dyn Field>) -> Vec<OptionInfo> {
    let describe = |(&(name, row), field): (&(_, Row), &dyn Field)| OptionInfo {
        name,
        kind: field.kind(),
        help: row.help,
        placeholder: row.placeholder,
        default: field.get(),
        range: [row.low, row.high],
        excludes_lowest: row.excludes_low,
        choices: field.choices(),
    };
    rows.iter().zip(fields).map(describe).collect()
}
