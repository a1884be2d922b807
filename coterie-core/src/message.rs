//! Warnings, notes and errors as data, so that each front end can name options in its own way.

use std::fmt::{self, Display, Write};
use std::ops::Range;

use crate::Choice;

/// Builds a [`Message`] from its code and its parts. A literal is a format string, and anything else
/// is a [`Part`]:
///
/// ```
/// use coterie_core::message;
/// use coterie_core::message::{option, switch};
///
/// let rows = 3;
/// let note = message!("skipped", "skipped {rows} rows; see ", switch("keep_na"), " or ", option("encoding"));
/// assert_eq!(note.text(), "skipped 3 rows; see --keep-na or --encoding");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! message {
    (@add $message:ident) => {};
    (@add $message:ident $text:literal $(, $($rest:tt)*)?) => {
        $message.write(format_args!($text));
        $crate::message!(@add $message $($($rest)*)?);
    };
    (@add $message:ident $part:expr $(, $($rest:tt)*)?) => {
        $crate::message::Part::add_to(&$part, &mut $message);
        $crate::message!(@add $message $($($rest)*)?);
    };
    ($code:expr, $($parts:tt)+) => {{
        let mut message = $crate::Message::new($code);
        $crate::message!(@add message $($parts)+);
        message
    }};
}

/// A warning, a note or an error. Its text names options as the command's flags and counts from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Message {
    code: &'static str,
    text: String,
    /// In order, each with its place in the text.
    mentions: Vec<(Range<usize>, Mention)>,
}

/// A part of a [`Message`] that is written differently in each language.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mention {
    /// An option, named as its field is: `max_size` for `--max-size`.
    Option {
        /// Its name.
        name: &'static str,
        /// The value that the message advises.
        value: Advised,
    },
    /// A position from 0, such as a level, which R and Julia count from 1.
    Index(usize),
}

/// The value that a [`Message`] advises for an option.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Advised {
    /// The message only names the option.
    Nothing,
    /// The option is a switch, to be turned on.
    On,
    /// One of the option's named values.
    Choice(&'static str),
    /// A number.
    Number(f64),
    /// Text, such as a column.
    Text(String),
}

/// An option without a value: `--encoding`.
#[doc(hidden)]
pub const fn option(name: &'static str) -> Mention {
    Mention::Option { name, value: Advised::Nothing }
}

/// A switch that is turned on: `--keep-na`.
#[doc(hidden)]
pub const fn switch(name: &'static str) -> Mention {
    Mention::Option { name, value: Advised::On }
}

/// An option with one of its named values: `--header yes`.
#[doc(hidden)]
pub fn choice(name: &'static str, value: impl Choice) -> Mention {
    Mention::Option { name, value: Advised::Choice(value.name()) }
}

/// An option with a number: `--resolution 2`.
#[doc(hidden)]
pub const fn number(name: &'static str, value: f64) -> Mention {
    Mention::Option { name, value: Advised::Number(value) }
}

/// An option with text: `--weight-column none`.
#[doc(hidden)]
pub fn text(name: &'static str, value: impl Display) -> Mention {
    Mention::Option { name, value: Advised::Text(value.to_string()) }
}

impl Message {
    #[doc(hidden)]
    pub const fn new(code: &'static str) -> Self {
        Self { code, text: String::new(), mentions: Vec::new() }
    }

    #[doc(hidden)]
    pub fn write(&mut self, text: fmt::Arguments) {
        self.text.write_fmt(text).expect("a string takes everything");
    }

    /// What kind of message it is, such as `giant_community`. Unlike the text, a code never changes.
    /// It is empty for a message that has none.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The message as the command prints it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The options and positions that it names, in order.
    pub fn mentions(&self) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().map(|(_, mention)| mention)
    }

    /// The text, with each mention as `spell` writes it.
    pub fn spelled(&self, spell: &dyn Fn(&Mention) -> String) -> String {
        let (mut spelled, mut done) = (String::new(), 0);
        for (place, mention) in &self.mentions {
            spelled.extend([&self.text[done..place.start], &spell(mention)]);
            done = place.end;
        }
        spelled + &self.text[done..]
    }

    /// The same message after `place` and a colon.
    #[doc(hidden)]
    pub fn at(&self, place: impl Display) -> Self {
        message!(self.code, "{place}: ", self)
    }
}

impl Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

/// Text that names no option, without a code.
impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// As the command writes it.
impl Display for Mention {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (name, value) = match self {
            Self::Index(index) => return write!(formatter, "{index}"),
            Self::Option { name, value } => (name.replace('_', "-"), value),
        };
        match value {
            Advised::Nothing | Advised::On => write!(formatter, "--{name}"),
            Advised::Choice(value) => write!(formatter, "--{name} {value}"),
            Advised::Number(value) => write!(formatter, "--{name} {value}"),
            Advised::Text(value) => write!(formatter, "--{name} {value}"),
        }
    }
}

/// What [`message!`] takes besides format strings.
#[doc(hidden)]
pub trait Part {
    fn add_to(&self, message: &mut Message);
}

impl Part for Mention {
    fn add_to(&self, message: &mut Message) {
        let start = message.text.len();
        message.write(format_args!("{self}"));
        message.mentions.push((start..message.text.len(), self.clone()));
    }
}

impl Part for Message {
    fn add_to(&self, message: &mut Message) {
        let start = message.text.len();
        message.text.push_str(&self.text);
        for (place, mention) in &self.mentions {
            message.mentions.push((start + place.start..start + place.end, mention.clone()));
        }
    }
}

impl Part for str {
    fn add_to(&self, message: &mut Message) {
        message.text.push_str(self);
    }
}

impl Part for String {
    fn add_to(&self, message: &mut Message) {
        message.text.push_str(self);
    }
}

impl<T: Part + ?Sized> Part for &T {
    fn add_to(&self, message: &mut Message) {
        T::add_to(self, message);
    }
}

impl<T: Part> Part for Option<T> {
    fn add_to(&self, message: &mut Message) {
        self.iter().for_each(|part| part.add_to(message));
    }
}

/// The texts of `messages`, for the `warnings` or `notes` that stand beside them in a result.
#[doc(hidden)]
pub fn texts(messages: &[Message]) -> Vec<String> {
    messages.iter().map(|message| message.text.clone()).collect()
}

/// Messages beside their texts, for a type that lends both.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Messages {
    all: Vec<Message>,
    texts: Vec<String>,
}

impl Messages {
    pub fn push(&mut self, message: impl Into<Message>) {
        let message = message.into();
        self.texts.push(message.text.clone());
        self.all.push(message);
    }

    pub fn all(&self) -> &[Message] {
        &self.all
    }

    pub fn texts(&self) -> &[String] {
        &self.texts
    }
}

impl<T: Into<Message>> From<Vec<T>> for Messages {
    fn from(messages: Vec<T>) -> Self {
        let all: Vec<_> = messages.into_iter().map(T::into).collect();
        Self { texts: texts(&all), all }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mentions_survive_nesting_and_users_text_is_left_alone() {
        let (id, level) = ("--max-size 3", Mention::Index(2));
        let inner =
            message!("inner", "{id} is at level ", level, "; try ", number("min_size", 5.0));
        let outer = inner.at("é.txt:7");
        assert_eq!(outer.code(), "inner");
        assert_eq!(outer.text(), "é.txt:7: --max-size 3 is at level 2; try --min-size 5");
        let spelled = outer.spelled(&|mention| match mention {
            Mention::Index(index) => (index + 1).to_string(),
            Mention::Option { name, .. } => name.to_uppercase(),
        });
        assert_eq!(spelled, "é.txt:7: --max-size 3 is at level 3; try MIN_SIZE");
    }
}
