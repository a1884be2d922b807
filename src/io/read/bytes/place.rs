//! Errors that name a file, a line and the options that belong to that file.

use std::fmt::{self, Display};

use super::source::Source;
use crate::message::{Mention, option};
use crate::{Error, Message};

/// Names a file in messages.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) source: &'a Source,
    /// What the command's flags for this file start with, such as `truth-`.
    pub(crate) prefix: &'static str,
    /// Whether the file should hold a graph, and not a cover or labels.
    pub(crate) graph: bool,
}

/// What is wrong: a [`Message`] if it names an option, or else plain text.
pub(crate) trait Problem {
    fn message(self) -> Message;
}

impl Problem for Message {
    fn message(self) -> Message {
        self
    }
}

macro_rules! plain_problems {
    ($($text:ty),+) => {$(
        impl Problem for $text {
            fn message(self) -> Message {
                message!("malformed_input", "{self}")
            }
        }
    )+};
}

plain_problems!(&str, String, fmt::Arguments<'_>, serde_json::Error);

/// The options that a command has once for each file: each name, then its forms after each role.
macro_rules! with_roles {
    ($($name:literal)+) => {
        [$([
            $name,
            concat!("truth_", $name),
            concat!("found_", $name),
            concat!("previous_", $name),
            concat!("seeds_", $name),
            concat!("annotations_", $name),
            concat!("positions_", $name),
            concat!("attributes_", $name),
        ]),+]
    };
}

const OPTIONS_OF_ROLES: [[&str; 8]; 10] = with_roles!(
    "format" "header" "keep_na" "label_column" "layout" "member" "no_comments" "node_column"
    "separator" "unknown_nodes"
);

impl<'a> Place<'a> {
    pub(crate) fn of_graph(source: &'a Source) -> Self {
        Self { source, prefix: "", graph: true }
    }

    /// Line 0 is for the rows of a data frame, which have none.
    pub(crate) fn at(self, line: u64, problem: impl Problem) -> Error {
        self.error(Error::Input, line, problem.message())
    }

    pub(crate) fn whole(self, problem: impl Problem) -> Error {
        self.at(0, problem)
    }

    pub(crate) fn limit(self, line: u64, problem: impl Display) -> Error {
        Error::Limit(format!("{}:{line}: {problem}", self.source))
    }

    fn error(self, kind: fn(String) -> Error, line: u64, problem: Message) -> Error {
        let message = match line {
            0 => problem.at(self.source),
            _ => problem.at(format_args!("{}:{line}", self.source)),
        };
        Error::explained(kind, message)
    }

    /// What the option `name` is called for this file.
    pub(crate) fn name(self, name: &'static str) -> &'static str {
        let role = self.prefix.trim_end_matches('-');
        let forms = OPTIONS_OF_ROLES.iter().find(|forms| forms[0] == name);
        forms.and_then(|forms| forms.iter().find(|form| form.starts_with(role))).unwrap_or(&name)
    }

    pub(crate) fn option(self, name: &'static str) -> Mention {
        option(self.name(name))
    }
}
