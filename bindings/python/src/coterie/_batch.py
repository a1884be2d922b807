"""Runs over a folder of graphs and their truths."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack

import numpy as np

from . import _abi as abi
from . import _types as t
from ._calls import Call, Kept
from ._keywords import choice, encode, format_of
from ._methods import METHODS
from ._native import FilePath, Handle, row, warn
from ._picture import Picture
from .errors import Message
from .options import BatchOptions, CoverReadOptions, OracleRunOptions, ReadOptions


@dataclass(frozen=True, eq=False)
class Batch:
    """The scores of some methods on each case of a folder."""

    means: dict[str, Any]
    """A row for each method, over the cases that all finished."""
    cases: dict[str, Any] = field(repr=False)
    """A row for each case and method: those two, the scores, and an error or None."""
    warnings: list[Message] = field(repr=False)
    """What to know before trusting the result."""
    _kept: Kept = field(repr=False)

    def plot(self, against: Literal["mixing", "overlap", "memberships"] = "mixing") -> Picture:
        """Draws each method's NMI against a property of the cases, as measured on their truths."""
        code = choice("against", against, "against")
        return Picture(abi.coterie_batch_picture(*self._kept.need("plot"), code))

    def write(
        self,
        path: FilePath,
        format: Literal["table", "csv", "json", "markdown", "latex"] | None = None,
    ) -> None:
        """Writes a file, whole or not at all. By default the end of `path` gives the format."""
        code = format_of(path, format, "report_format")
        abi.coterie_batch_write(*self._kept.need("write"), code, path)


class OracleBatch(Batch):
    """The oracle's figures and verdict for each case of a folder."""

    means: dict[str, float]
    """Over the cases that did not fail."""
    cases: dict[str, Any]
    """The columns case, those of `Oracle.figures`, verdict and error. One of the last is None."""


def batch(
    folder: FilePath,
    methods: str | Iterable[str] = "auto",
    *,
    graph_options: ReadOptions | None = None,
    truth_options: CoverReadOptions | None = None,
    **options: Unpack[BatchOptions],
) -> Batch:
    """Runs and scores `methods` on each graph and truth under `folder`, as `coterie batch` does.

    `graph_options` are those of `read_graph`, and `truth_options` those of `read_cover`. A case
    that fails gets a warning, and the others go on. Several `runs` add the standard deviation of
    each score, and `covers` names a folder of other programs' results to score beside the methods.
    """
    if options.get("covers") is not None:
        options["covers"] = os.fspath(options["covers"])
    names = [methods] if isinstance(methods, str) else list(methods)
    for name in names:
        encode("methods", list(METHODS), name)
    call = reading(Call(options, t.coterie_batch_options), graph_options, truth_options)
    handle = call(abi.coterie_batch_run, folder, len(names), names)
    names = abi.coterie_batch_methods(handle)
    means, *rest = scored(handle, names)
    return Batch({**means, "method": names}, *rest)


def oracle_batch(
    folder: FilePath,
    *,
    graph_options: ReadOptions | None = None,
    truth_options: CoverReadOptions | None = None,
    **options: Unpack[OracleRunOptions],
) -> OracleBatch:
    """`oracle` for each graph and truth under `folder`, which is read as by `batch`."""
    call = Call(options, t.coterie_representative_options, t.coterie_oracle_options)
    call = reading(call, graph_options, truth_options)
    means, cases, *rest = scored(call(abi.coterie_oracle_batch_run, folder), [])
    means.pop("verdict", None)
    verdicts = t.CHOICES["verdict"]
    cases["verdict"] = [None if np.isnan(it) else verdicts[int(it)] for it in cases["verdict"]]
    return OracleBatch(row(means), cases, *rest)


def reading(call: Call, graph: Mapping[str, Any] | None, truth: Mapping[str, Any] | None) -> Call:
    """The two readers have options of the same names, so each has a keyword of its own."""
    for struct, given in (t.coterie_read_options, graph), (t.coterie_cover_read_options, truth):
        call.filled[struct] = Call(given or {}, struct).filled[struct]
    return call


def scored(handle: Handle, methods: list[str]) -> list[Any]:
    """The fields of a Batch."""
    names = abi.coterie_batch_cases(handle)
    keys = {"case": [name for name in names for _ in range(len(methods) or 1)]}
    keys |= {"method": methods * len(names)} if methods else {}
    # The library keeps only the text of these.
    errors = [
        abi.coterie_spell(error, t.COTERIE_SPELLING_PYTHON).decode() or None
        for error in abi.coterie_batch_errors(handle)
    ]
    warnings = warn(abi.coterie_batch_messages(handle))
    for error, *run in zip(errors, *keys.values(), strict=True):
        warn([Message(f"{' by '.join(run)} failed: {error}", "failed_case")] if error else [])
    cases = keys | abi.coterie_batch_rows(handle) | keys | {"error": errors}
    return [abi.coterie_batch_means(handle), cases, warnings, Kept(handle)]
