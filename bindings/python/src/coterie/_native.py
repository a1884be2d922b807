"""Loads the library, and passes Python's objects to its functions and back."""

import ctypes as c
import os
import sys
import warnings
import weakref
from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _types as t
from .errors import KINDS, ArgumentError, CoterieError, CoterieWarning, InputNote, Message

ERRORS = {getattr(t, f"COTERIE_ERROR_{kind.upper()}"): error for kind, error in KINDS.items()}
FilePath = str | os.PathLike[str]
"""The name of a file or a folder."""
Table = dict[str, NDArray[np.float64]]
"""Named columns of one length, as pandas.DataFrame and polars.DataFrame take them."""


def load(package: Path) -> c.CDLL:
    for path in package.glob("libcoterie.*"):
        return c.CDLL(str(path))
    raise ImportError(f"{package} has no compiled library; install the package with pip")


library = load(Path(__file__).parent)
library.coterie_version.restype = c.c_char_p


class Handle:
    """An object of the library. It is freed with this one, unless `owner` has lent it."""

    def __init__(self, pointer: Any, owner: object = None) -> None:
        self._as_parameter_, self._owner = pointer, owner
        if owner is None:
            free = getattr(library, f"{pointer._type_.__name__}_free")
            free.restype = None
            # At exit a daemon thread may still be using it.
            weakref.finalize(self, free, pointer).atexit = False


class Function:
    """A C function that is called with its inputs, and returns its outputs or raises.

    An output is a plain "value", or an "owned" or "borrowed" handle, of which tables and messages
    are read at once. Arrays are copied, and the "count" before them is not returned: they have as
    many "rows", one more "offsets", or as many "entries" as the last offset says.
    """

    def __init__(self, name: str, inputs: list[Any], outputs: list[tuple[Any, str]]) -> None:
        self.inputs, self.outputs = inputs, outputs
        self.targets: list[Any] = [getattr(kind, "_type_", None) for kind in inputs]
        self.function = library[name]
        self.function.argtypes = [*inputs, *(c.POINTER(kind) for kind, _ in outputs)]
        self.function.restype = c.c_int32

    def __call__(self, *inputs: Any) -> Any:
        outputs = [kind() for kind, _ in self.outputs]
        if status := self.function(*map(argument, inputs, self.inputs), *outputs):
            # Without the memory to fetch an error's text, there is none to fetch that one's.
            said = [] if "_messages" in self.function.__name__ else abi.coterie_last_messages()
            raise ERRORS.get(status, CoterieError)(*said)
        values: list[Any] = []
        for output, (_, role) in zip(outputs, self.outputs, strict=True):
            if role == "value":
                values.append(getattr(output, "value", output))
            elif role == "count":
                count = output.value
            elif role == "offsets":
                # NumPy will not count or repeat by uint64.
                values.append(offsets := copied(count + 1, output).astype(np.int64))
            elif role in ("rows", "entries"):
                values.append(copied(count if role == "rows" else int(offsets[-1]), output))
            else:
                handle = Handle(output, inputs[0] if role == "borrowed" else None)
                read = READERS.get(output._type_)
                values.append(read(handle) if read else handle)
        return values[0] if len(values) == 1 else values


def argument(value: Any, kind: Any) -> Any:
    if kind is t.path:
        return without_nul(os.fsencode(value), value)
    if isinstance(value, str):
        return without_nul(value.encode(), value)
    if isinstance(value, np.ndarray):
        # The pointer keeps the converted array alive.
        return np.ascontiguousarray(value, dtype(kind)).ctypes.data_as(kind)
    if isinstance(value, list):
        if kind._type_ is c.c_char_p:
            return c_texts(value)
        return (kind._type_ * len(value))(*(handle._as_parameter_ for handle in value))
    return value


@cache
def dtype(pointer_type: Any) -> Any:
    """NumPy is slow to work it out."""
    return np.dtype(pointer_type._type_)


def c_texts(items: list[str]) -> Any:
    """Pointers into one buffer, which are several times quicker to make than one by one."""
    buffer = np.frombuffer("\0".join(["", *items, ""]).encode(), dtype=np.uint8)
    starts = np.flatnonzero(buffer == 0)[:-1] + 1
    if len(starts) != len(items):
        for item in items:
            without_nul(item.encode(), item)
    addresses = starts.astype(np.uintp) + np.uintp(buffer.ctypes.data)
    pointers: Any = (c.c_char_p * len(items)).from_buffer_copy(addresses.tobytes())
    pointers.buffer = buffer  # It must live as long as they do.
    return pointers


def without_nul(encoded: bytes, given: object) -> bytes:
    if b"\0" in encoded:
        raise ArgumentError(f"{given!r} holds a NUL character")
    return encoded


def copied(count: int, pointer: Any) -> Any:
    """Borrowed strings or numbers, whose handle the caller must still hold. NULL gives None."""
    if pointer._type_ is c.c_char_p:
        return [text.decode() for text in pointer[:count]]
    copy = np.empty(count, dtype(pointer.__class__))
    if count and pointer:
        c.memmove(copy.ctypes.data, pointer, copy.nbytes)
    return copy if pointer or not count else None


def read_table(table: Handle) -> Table:
    return {name: abi.coterie_table_column(table, name) for name in abi.coterie_table_names(table)}


def read_messages(messages: Handle) -> list[Message]:
    found = []
    for index, code in enumerate(abi.coterie_messages_codes(messages)):
        text = abi.coterie_messages_spell(messages, index, t.COTERIE_SPELLING_PYTHON).decode()
        found.append(Message(text, code, abi.coterie_messages_options(messages, index)))
    return found


READERS: dict[type, Callable[[Handle], object]]
READERS = {t.coterie_table: read_table, t.coterie_messages: read_messages}


def row(table: Table) -> dict[str, float]:
    return {name: float(column[0]) for name, column in table.items()}


def with_integers(table: Table, *names: str) -> dict[str, Any]:
    """The library's columns are all floats."""
    return {name: it.astype(np.int64) if name in names else it for name, it in table.items()}


def split(offsets: NDArray[np.int64], items: NDArray[Any] | list[Any]) -> list[list[Any]]:
    bounds, listed = offsets.tolist(), items if isinstance(items, list) else items.tolist()
    return [listed[start:end] for start, end in zip(bounds, bounds[1:], strict=False)]


def join(rows: Sequence[Sequence[Any]]) -> tuple[NDArray[np.int64], list[Any]]:
    """The reverse of `split`."""
    return np.cumsum([0, *map(len, rows)]), [item for row in rows for item in row]


def warn(messages: list[Message], category: type[Warning] = CoterieWarning) -> list[Message]:
    """Warns at the user's own line, and hands the messages on."""
    frame, level = sys._getframe(), 1
    while messages and frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(category(message), stacklevel=level)
    return messages


HELD_NOTES: ContextVar[list[Message] | None] = ContextVar("notes", default=None)
"""While it is a list, notes go there instead of being given."""


def note(messages: Iterable[Message]) -> list[Message]:
    if (held := HELD_NOTES.get()) is not None:
        held += (given := list(messages))
        return given
    return warn(list(messages), InputNote)


def reworded(message: Message, text: str) -> Message:
    return Message(text, message.code, message.options)


# Its functions are made of the class above.
from . import _abi as abi  # noqa: E402
