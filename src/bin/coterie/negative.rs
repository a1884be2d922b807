//! Lets a negative number be the value of a flag, so that an error is about its range.

use std::any::TypeId;
use std::error::Error as _;
use std::num::ParseIntError;

use clap::error::{ContextKind, Error};
use clap::{Arg, Command};

/// Subcommands do not inherit the setting.
pub(crate) fn allowed(command: Command) -> Command {
    // clap does not take -.5 or -1,2 for a number.
    let widened = |flag: Arg| match flag.get_value_parser().type_id() == TypeId::of::<f64>() {
        true => flag.allow_hyphen_values(true),
        false => flag,
    };
    command.allow_negative_numbers(true).mut_args(widened).mut_subcommands(allowed)
}

/// Rewords the error for a negative count, whose sign would be called an invalid digit.
pub(crate) fn explained(error: Error) -> Error {
    let [flag, value] = [ContextKind::InvalidArg, ContextKind::InvalidValue]
        .map(|kind| error.get(kind).map(ToString::to_string).unwrap_or_default());
    let is_count = error.source().is_some_and(|source| source.is::<ParseIntError>());
    if !(is_count && value.parse().is_ok_and(|number: f64| number < 0.0)) {
        return error;
    }
    let flag = flag.split(' ').next().unwrap_or_default();
    Error::raw(error.kind(), format!("{flag}: cannot be negative, as {value} is\n"))
}
