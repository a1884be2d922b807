//! The options in a message, as each kind of caller writes them.

use super::{Decimal, Header, InputFormat, Layout, NegativeWeights, Separator, UnknownNodes};
use crate::graph::Repeats;
use crate::message::{Advised, Mention};
use crate::{Choice, Message};

choice! {
    /// How a caller writes an option and its value.
    pub enum Spelling {
        /// `--header yes`, `--no-comments`.
        Flag = "flag",
        /// `header = COTERIE_HEADER_YES`, `no_comments = 1`.
        Field = "field",
        /// `header="yes"`, `no_comments=True`.
        Python = "python",
        /// `header = "yes"`, `no_comments = TRUE`. Levels count from 1.
        R = "r",
        /// `header="yes"`, `no_comments=true`.
        Julia = "julia",
    }
}

impl Spelling {
    /// The text of a message for this kind of caller.
    pub fn of(self, message: &Message) -> String {
        message.spelled(&|mention| match (self, mention) {
            (Self::R, Mention::Index(index)) => (*index as u128 + 1).to_string(),
            (Self::Flag, _) => mention.to_string(),
            (_, Mention::Option { name, value }) => self.option(name, value),
            _ => mention.to_string(),
        })
    }

    fn option(self, name: &str, value: &Advised) -> String {
        // The word is reserved in C.
        let name = if (self, name) == (Self::Field, "signed") { "signed_weights" } else { name };
        let value = match (value, self) {
            (Advised::On, Self::Python) => "True".into(),
            (Advised::On, Self::R) => "TRUE".into(),
            (Advised::On, Self::Julia) => "true".into(),
            (Advised::On, _) => "1".into(),
            (Advised::Choice(choice), Self::Field) => {
                format!("COTERIE_{name}_{choice}").replace('-', "_").to_uppercase()
            }
            (Advised::Choice(choice), _) => format!("{choice:?}"),
            (Advised::Text(text), _) => format!("{text:?}"),
            (Advised::Number(number), _) => number.to_string(),
            _ => return format!("`{name}`"),
        };
        let equals = if matches!(self, Self::Python | Self::Julia) { "=" } else { " = " };
        format!("`{name}{equals}{value}`")
    }
}

/// [`Spelling::of`] for a caller who has only the text of a message, in which it looks for the
/// command's flags. Text that the message quotes from a file stays as it is.
pub fn spell(message: &str, spelling: Spelling) -> String {
    let (mut spelled, mut rest) = (String::new(), message);
    let (mut quoted, mut last) = (false, ' ');
    while let Some(next) = rest.chars().next() {
        let flag = rest.strip_prefix("--").filter(|name| {
            spelling != Spelling::Flag
                && !quoted
                && matches!(last, ' ' | '(' | '`')
                && name.starts_with(|c: char| c.is_ascii_lowercase())
        });
        if let Some(flag) = flag {
            let (name, after_name) = word(flag);
            let (next, after_next) = word(after_name.strip_prefix(' ').unwrap_or_default());
            let value = guess_value(name, next);
            rest = if matches!(value, Advised::Nothing | Advised::On) {
                after_name
            } else {
                after_next
            };
            spelled += &spelling.option(&name.replace('-', "_"), &value);
            last = '-';
        } else {
            let is_escaped = quoted && last == '\\';
            quoted ^= next == '"' && !is_escaped;
            last = if is_escaped { '-' } else { next };
            spelled.push(next);
            rest = &rest[next.len_utf8()..];
        }
    }
    spelled
}

/// The flag or value that `text` starts with, and what follows it.
fn word(text: &str) -> (&str, &str) {
    let length = text.find(|c: char| !c.is_ascii_alphanumeric() && !matches!(c, '-' | '.'));
    text.split_at(text[..length.unwrap_or(text.len())].trim_end_matches('.').len())
}

/// What a text advises for `flag`, by the `next` word. Only [`spell`] needs these lists, and they
/// need not grow: a flag that they lack is named without its value.
fn guess_value(flag: &str, next: &str) -> Advised {
    fn named<T: Choice>(word: &str) -> Advised {
        T::from_name(word).map_or(Advised::Nothing, |choice| Advised::Choice(choice.name()))
    }
    let number = next.parse().ok().filter(|_| next.starts_with(|c: char| c.is_ascii_digit()));
    match flag {
        "cumulative" | "directed" | "no-comments" | "skip-comments" | "keep-na"
        | "skip-unknown" | "balance" | "always-scale" | "drop-background" => Advised::On,
        "decimal" => named::<Decimal>(next),
        "header" => named::<Header>(next),
        "input-format" => named::<InputFormat>(next),
        "layout" => named::<Layout>(next),
        "negative-weights" => named::<NegativeWeights>(next),
        "repeats" => named::<Repeats>(next),
        "separator" => named::<Separator>(next),
        "unknown-nodes" => named::<UnknownNodes>(next),
        _ if flag.ends_with("-column") && (number.is_some() || next == "none") => {
            Advised::Text(next.into())
        }
        _ => number.map_or(Advised::Nothing, Advised::Number),
    }
}
