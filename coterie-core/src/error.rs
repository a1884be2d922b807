//! The one error type of the library.

use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::Message;

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed. The message names the file, line or argument at fault.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument or option is out of range.
    #[error("{name}: {message}")]
    Argument {
        /// The argument or option field.
        name: &'static str,
        /// What is wrong with it.
        message: String,
    },
    /// The data cannot be used as it is. For a file, the message starts with `file:line:`.
    #[error("{0}")]
    Input(String),
    /// The system refused to read or write a file.
    #[error("{path}: {source}")]
    Io {
        /// The file.
        path: String,
        /// What the system said.
        source: std::io::Error,
    },
    /// The input is past one of the documented limits.
    #[error("{0}")]
    Limit(String),
    /// Memory or threads could not be had.
    #[error("out of memory: {0}")]
    OutOfMemory(String),
    /// The progress callback asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// A callback that the caller supplied reported a failure.
    #[error("{0}")]
    Callback(String),
    /// A fault in Coterie itself.
    #[error("internal error, please report it: {0}")]
    Internal(String),
    /// One of the others, with its text as data. It comes from [`Settings::new`](crate::method::Settings::new),
    /// and from the jobs of a runner that [keeps messages](crate::Runner::keep_messages).
    #[error("{error}")]
    Explained {
        /// The error itself.
        error: Box<Error>,
        /// Its text, or for [`Error::Argument`] the part after the name.
        message: Box<Message>,
    },
}

impl Error {
    /// The error that `kind`, such as `Error::Input`, makes of a message. A public function passes
    /// it through [`Run::reported`](crate::Run::reported), since its callers may match on `kind`.
    #[doc(hidden)]
    pub fn explained(kind: impl FnOnce(String) -> Self, message: Message) -> Self {
        let error = kind(message.text().into());
        if message.code().is_empty() && message.mentions().next().is_none() {
            return error;
        }
        Self::Explained { error: Box::new(error), message: Box::new(message) }
    }

    /// The error itself, without its [`Message`].
    pub fn plain(self) -> Self {
        match self {
            Self::Explained { error, .. } => *error,
            other => other,
        }
    }

    #[doc(hidden)]
    pub fn argument(name: &'static str, message: impl Into<String>) -> Self {
        Self::Argument { name, message: message.into() }
    }

    #[doc(hidden)]
    pub fn io(path: impl Display, source: std::io::Error) -> Self {
        Self::Io { path: path.to_string(), source }
    }

    /// The same error in other words, if it is about the input or a limit.
    #[doc(hidden)]
    pub fn reworded(self, reword: &dyn Fn(Message) -> Message) -> Self {
        match self {
            Self::Input(text) => Self::Input(reword(text.into()).to_string()),
            Self::Limit(text) => Self::Limit(reword(text.into()).to_string()),
            Self::Explained { error, message } => match *error {
                Self::Input(_) => Self::explained(Self::Input, reword(*message)),
                Self::Limit(_) => Self::explained(Self::Limit, reword(*message)),
                _ => Self::Explained { error, message },
            },
            other => other,
        }
    }

    /// Names the file whose graph turned out to be past a limit.
    #[doc(hidden)]
    pub fn limit_in(self, place: impl Display) -> Self {
        match self.cause() {
            Self::Limit(_) => self.reworded(&|problem| problem.at(&place)),
            _ => self,
        }
    }

    /// [`Error::plain`] by reference.
    pub fn cause(&self) -> &Self {
        if let Self::Explained { error, .. } = self { error } else { self }
    }

    /// The whole text as data. Without a code of its own, it has that of its kind, such as `input`.
    pub fn message(&self) -> Message {
        let kind = match self.cause() {
            Self::Argument { .. } => "argument",
            Self::Input(_) => "input",
            Self::Io { .. } => "io",
            Self::Limit(_) => "limit",
            Self::OutOfMemory(_) => "memory",
            Self::Cancelled => "cancelled",
            Self::Callback(_) => "callback",
            Self::Internal(_) | Self::Explained { .. } => "internal",
        };
        let Self::Explained { error, message } = self else { return message!(kind, "{self}") };
        let code = Some(message.code()).filter(|code| !code.is_empty()).unwrap_or(kind);
        match **error {
            Self::Argument { name, .. } => message!(code, "{name}: ", **message),
            _ => message!(code, **message),
        }
    }
}

/// Fails unless `value` lies in `range`, which NaN never does.
pub fn require_within<T: PartialOrd + Display>(
    name: &'static str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    let (low, high) = range.into_inner();
    Err(Error::argument(name, format!("must be from {low} to {high}, not {value}")))
}

/// Fails unless `value` is finite and above zero.
pub fn require_positive(name: &'static str, value: f64) -> Result<()> {
    if value.is_finite() && value > 0.0 {
        return Ok(());
    }
    Err(Error::argument(name, format!("must be a finite number above 0, not {value}")))
}
