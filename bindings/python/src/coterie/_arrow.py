"""Reads any table that has Arrow's PyCapsule interface, without an Arrow library."""

import ctypes as c
import datetime
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .errors import InputError

NUMBERS = dict(zip("cCsSiIlLefg", "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split(), strict=True))
UNITS = {"D": "D", "s": "s", "m": "ms", "u": "us", "n": "ns"}
VIEW_BYTES, INLINE_BYTES = 16, 12


class Schema(c.Structure):
    pass


class Array(c.Structure):
    pass


class Stream(c.Structure):
    pass


Schema._fields_ = [
    *((name, c.c_char_p) for name in ("format", "name")),
    ("metadata", c.c_void_p),
    *((name, c.c_int64) for name in ("flags", "n_children")),
    ("children", c.POINTER(c.POINTER(Schema))),
    ("dictionary", c.POINTER(Schema)),
    ("release", c.CFUNCTYPE(None, c.POINTER(Schema))),
    ("private_data", c.c_void_p),
]
Array._fields_ = [
    *((name, c.c_int64) for name in ("length", "null_count", "offset", "n_buffers", "n_children")),
    ("buffers", c.POINTER(c.c_void_p)),
    ("children", c.POINTER(c.POINTER(Array))),
    ("dictionary", c.POINTER(Array)),
    ("release", c.CFUNCTYPE(None, c.POINTER(Array))),
    ("private_data", c.c_void_p),
]
Stream._fields_ = [
    ("get_schema", c.CFUNCTYPE(c.c_int, c.POINTER(Stream), c.POINTER(Schema))),
    ("get_next", c.CFUNCTYPE(c.c_int, c.POINTER(Stream), c.POINTER(Array))),
    ("get_last_error", c.CFUNCTYPE(c.c_char_p, c.POINTER(Stream))),
    ("release", c.c_void_p),
    ("private_data", c.c_void_p),
]


def is_arrow(value: object) -> bool:
    return hasattr(type(value), "__arrow_c_stream__") or hasattr(type(value), "__arrow_c_array__")


def unwrapped(capsule: object, struct: Any, name: bytes) -> Any:
    """The struct, which lasts as long as `capsule`."""
    signature = c.PYFUNCTYPE(c.c_void_p, c.py_object, c.c_char_p)
    return struct.from_address(signature(("PyCapsule_GetPointer", c.pythonapi))(capsule, name))


class Batches:
    """The schema and the batches of a table, which stay with their producer until this goes."""

    def __init__(self, table: Any) -> None:
        self.owned: list[Any] = []
        if not hasattr(table, "__arrow_c_stream__"):
            self.capsules = table.__arrow_c_array__()
            self.schema = unwrapped(self.capsules[0], Schema, b"arrow_schema")
            self.arrays = [unwrapped(self.capsules[1], Array, b"arrow_array")]
            return
        self.capsules = [table.__arrow_c_stream__()]
        stream = unwrapped(self.capsules[0], Stream, b"arrow_array_stream")
        self.schema, self.arrays = self.take(stream, stream.get_schema, Schema()), []
        while (array := self.take(stream, stream.get_next, Array())).release:
            self.arrays.append(array)

    def take(self, stream: Stream, function: Any, struct: Any) -> Any:
        self.owned.append(struct)
        if code := function(stream, struct):
            reason = (stream.get_last_error(stream) or b"error %d" % code).decode(errors="replace")
            raise InputError(f"the Arrow stream failed: {reason}")
        return struct

    def __del__(self) -> None:
        for struct in self.owned:
            if struct.release:
                struct.release(struct)


class ArrowFrame:
    """As much of a data frame as this package uses. A column is decoded when it is asked for."""

    def __init__(self, batches: Batches, head: int | None = None) -> None:
        schema = batches.schema
        if schema.format != b"+s":
            raise TypeError("this Arrow data is one column, not a table")
        self.batches, self.limit = batches, head
        fields = (schema.children[at].contents for at in range(schema.n_children))
        self.columns = [(field.name or b"").decode() for field in fields]

    def __len__(self) -> int:
        rows: int = sum(array.length for array in self.batches.arrays)
        return rows if self.limit is None else min(rows, self.limit)

    def head(self, rows: int) -> "ArrowFrame":
        """A sample, in which a column of a type that cannot be read is empty."""
        return ArrowFrame(self.batches, rows)

    def __getitem__(self, name: str) -> "ArrowSeries":
        at, left, parts = self.columns.index(name), len(self), []
        field = self.batches.schema.children[at].contents
        try:
            for batch in self.batches.arrays:
                if count := min(left, batch.length):
                    part = decoded(field, batch.children[at].contents, batch.offset, count)
                    parts.append(with_nulls(part, batch, batch.offset))
                    left -= count
        except NotImplementedError as error:
            if self.limit is None:
                problem = f"has the Arrow type {error}, which cannot be read; cast it to text"
                raise InputError(f"the column {name!r} {problem}") from None
            parts = [np.full(len(self), None)]
        return ArrowSeries(np.concatenate(parts) if parts else np.zeros(0, np.int64))


class ArrowSeries(NamedTuple):
    values: NDArray[Any]

    def to_numpy(self) -> NDArray[Any]:
        return self.values

    def to_list(self) -> list[Any]:
        return list(self.values.tolist())


def buffer(array: Array, index: int, dtype: str, first: int, count: int) -> NDArray[Any]:
    """A copy of `count` items."""
    size = np.dtype(dtype).itemsize
    return np.frombuffer(raw(array, index, first * size, count * size), dtype)


def raw(array: Array, index: int, first: int, count: int) -> bytes:
    # ctypes.string_at takes no more than 2 GiB.
    return (c.c_char * count).from_address(array.buffers[index] + first).raw if count else b""


def bits(array: Array, index: int, first: int, count: int) -> NDArray[np.bool_]:
    packed = buffer(array, index, "u1", first // 8, (first % 8 + count + 7) // 8)
    return np.unpackbits(packed, bitorder="little")[first % 8 :][:count].astype(bool)


def valid(array: Array, first: int, count: int) -> NDArray[np.bool_]:
    has_nulls = array.null_count and array.n_buffers and array.buffers[0]
    return bits(array, 0, first, count) if has_nulls else np.ones(count, bool)


def with_nulls(values: NDArray[Any], array: Array, first: int) -> NDArray[Any]:
    present = valid(array, first, len(values))
    return values if present.all() else np.where(present, values.astype(object), np.array(None))


def decoded(schema: Schema, array: Array, skipped: int, count: int) -> NDArray[Any]:
    """`count` values after the first `skipped`, with None for a null."""
    kind, first = schema.format.decode(), array.offset + skipped
    if kind in NUMBERS:
        values = buffer(array, 1, NUMBERS[kind], first, count)
    elif kind == "b":
        values = bits(array, 1, first, count)
    else:
        values = np.fromiter(items(schema, array, first, count), object, count)
    if schema.dictionary:
        words = array.dictionary.contents
        every = decoded(schema.dictionary.contents, words, 0, words.length)
        places = np.where(valid(array, first, count), values, 0)
        values = every[places] if len(every) else np.full(count, None)
    return with_nulls(values, array, first)


def items(schema: Schema, array: Array, first: int, count: int) -> Iterator[Any]:
    """The values of the types that NumPy lacks."""
    kind = schema.format.decode()
    if kind in ("u", "U", "vu"):
        return (it.decode(errors="surrogateescape") for it in strings(kind, array, first, count))
    if kind in ("z", "Z", "vz"):
        return strings(kind, array, first, count)
    if kind.startswith("w:"):
        return pieces(array, first, count, int(kind[2:]))
    if kind.startswith("d:"):
        _, scale, width, *_ = (*map(int, kind[2:].split(",")), 128)
        packed = pieces(array, first, count, width // 8)
        whole = (int.from_bytes(it, "little", signed=True) for it in packed)
        return (it / 10**scale if scale > 0 else it * 10**-scale for it in whole)
    if kind.startswith(("td", "ts")):
        ticks = buffer(array, 1, "i4" if kind == "tdD" else "i8", first, count)
        times = ticks.astype(f"datetime64[{UNITS[kind[2]]}]")
        plain = times.astype("datetime64[D]" if kind[1] == "d" else "datetime64[us]").tolist()
        has_zone = len(kind) > len("tsu:")
        return (it.replace(tzinfo=datetime.UTC) if has_zone and it else it for it in plain)
    if kind in ("+l", "+L"):
        ends = buffer(array, 1, "i4" if kind == "+l" else "i8", first, count + 1).tolist()
        child = schema.children[0].contents, array.children[0].contents
        inner = decoded(*child, ends[0], ends[-1] - ends[0]).tolist()
        return (inner[start - ends[0] : end - ends[0]] for start, end in pairwise(ends))
    if kind == "n":
        return iter([None] * count)
    raise NotImplementedError(repr(kind))


def pieces(array: Array, first: int, count: int, width: int) -> Iterator[bytes]:
    data = raw(array, 1, first * width, count * width)
    return (data[at * width : (at + 1) * width] for at in range(count))


def strings(kind: str, array: Array, first: int, count: int) -> Iterator[bytes]:
    if not count:
        return
    if kind[0] != "v":
        ends = buffer(array, 1, "i4" if kind.islower() else "i8", first, count + 1)
        data = raw(array, 2, int(ends[0]), int(ends[-1] - ends[0]))
        yield from (data[start:end] for start, end in pairwise((ends - ends[0]).tolist()))
        return
    # A view has a length, and then the bytes or else a prefix, a buffer and an offset. That of a
    # null may hold anything.
    fields = buffer(array, 1, "i4", 4 * first, 4 * count).reshape(-1, 4)
    fields = fields * valid(array, first, count)[:, None]
    views = pieces(array, first, count, VIEW_BYTES)
    for view, (size, _, index, offset) in zip(views, fields.tolist(), strict=True):
        yield view[4 : 4 + size] if size <= INLINE_BYTES else raw(array, 2 + index, offset, size)
