"""What the library raises and warns of."""

from collections.abc import Iterable
from typing import Self


class Message(str):
    """The text of a note, a warning or an error, which also says what it is about."""

    code: str
    """Such as "giant_community". Unlike the text, it never changes. Some notes have none."""
    options: tuple[str, ...]
    """The keywords that it names."""

    def __new__(cls, text: str, code: str = "", options: Iterable[str] = ()) -> Self:
        message = super().__new__(cls, text)
        message.code, message.options = code, tuple(options)
        return message


class CoterieError(Exception):
    """The base of the library's errors."""

    @property
    def code(self) -> str:
        """That of its `Message`, or else its kind: "argument", "input", "io", "limit", "memory"."""
        kind = next((name for name, error in KINDS.items() if isinstance(self, error)), "")
        return code_of(self) or kind


class ArgumentError(CoterieError, ValueError):
    """An argument or option is out of range or unknown."""


class InputError(CoterieError, ValueError):
    """The data is malformed: a bad row, a negative weight, an unknown node."""


class FileError(CoterieError, OSError):
    """A file could not be read or written."""


class LimitError(CoterieError, OverflowError):
    """The input is past a documented limit."""


class OutOfMemoryError(CoterieError, MemoryError):
    """Memory or threads could not be had."""


class CoterieWarning(UserWarning):
    """Something to know before trusting a result."""

    @property
    def code(self) -> str:
        """That of its `Message`."""
        return code_of(self)


class InputNote(CoterieWarning):
    """Something was done to the input that its owner may not expect."""


KINDS: dict[str, type[CoterieError]] = {
    "argument": ArgumentError,
    "input": InputError,
    "io": FileError,
    "limit": LimitError,
    "memory": OutOfMemoryError,
}


def code_of(raised: Exception) -> str:
    return next((it.code for it in raised.args if isinstance(it, Message)), "")
