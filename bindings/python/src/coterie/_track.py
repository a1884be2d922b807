"""Following communities through a series of graphs."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _abi as abi
from . import _types as t
from ._calls import Kept, run
from ._cover import CoverLike
from ._detect import Detection
from ._edges import is_frame, is_instance, objects
from ._graph import Graph, GraphLike, adopt, as_graph, check_several
from ._ids import Built
from ._keywords import TableFormat, choice, fill, format_of
from ._methods import Settings
from ._native import FilePath, Handle, note, reworded, split, warn
from ._picture import Picture
from ._previous import as_previous
from ._tables import FrameKind
from .errors import ArgumentError, InputError
from .options import PlotOptions


class Series(Mapping[str, Graph]):
    """The graphs of an edge list with a column of times, by name. Each is built when asked for."""

    def __init__(self, handle: Handle, threads: int | None) -> None:
        self._kept, self._threads = Kept(handle), threads
        self._steps = {name: step for step, name in enumerate(abi.coterie_series_steps(handle))}

    def __getitem__(self, name: str) -> Graph:
        inputs = *self._kept.need("use"), self._steps[name]
        return adopt(Built(run(abi.coterie_series_graph, *inputs, threads=self._threads)))

    def __iter__(self) -> Iterator[str]:
        return iter(self._steps)

    def __len__(self) -> int:
        return len(self._steps)

    def __repr__(self) -> str:
        return f"<Series of {len(self)} graphs>"


def read_series(
    path: FilePath,
    time_column: str | int = "time",
    *,
    window: str | float | None = None,
    stride: str | float | None = None,
    **options: Any,
) -> Series:
    """Reads an edge list with a column of times, for `track`.

    A `window` such as 5, "7d" or "3months" gathers the rows into graphs, which start a `stride`
    apart. Without one there is a graph for each time. `cumulative=True` keeps all earlier rows as
    well. `time_format` says how dates are written, such as "dmy" or "%d/%m/%Y", and `time_unit`
    what numbers count, such as "seconds" or "years". The other options are those of `read_graph`.
    """
    given = {"time_column": time_column, "window": window, "stride": stride}
    options |= {name: str(value) for name, value in given.items() if value is not None}
    handle = run(abi.coterie_series_read, path, **options)
    note(abi.coterie_series_messages(handle))
    return Series(handle, options.get("threads"))


class Track:
    """The communities of a series of graphs, and what happened to them."""

    def __init__(
        self, handle: Handle, names: list[str], steps: list[Detection], first: int
    ) -> None:
        self._kept = Kept(handle)
        self.names = names
        """The name of each graph."""
        self.steps = steps
        """The communities of each graph, whose `numbers` hold throughout."""
        counts = {key: it.astype(np.int64) for key, it in abi.coterie_track_events(handle).items()}
        sides = split(*abi.coterie_track_event_communities(handle))
        self.events: dict[str, NDArray[Any]] = {
            "step": counts["step"] - first,
            "name": objects(names)[counts["step"] - first],
            "event": objects(t.CHOICES["event_kind"])[counts["event"]],
            "before": objects(sides[::2]),
            "after": objects(sides[1::2]),
            "size_before": counts["size_before"],
            "size_after": counts["size_after"],
        }
        """A row for each event, for a data frame. `step` is the position in `steps` that shows it,
        and `before` and `after` list the numbers of its communities."""

    @cached_property
    def memberships(self) -> dict[str, NDArray[Any]]:
        """The columns step, name, node, community and strength, for a data frame."""
        tables = [found.to_table() for found in self.steps]
        steps = np.repeat(np.arange(len(tables)), [len(rows["node"]) for rows in tables])
        # An empty step knows neither the type of the ids nor all the columns.
        filled = [rows for rows in tables if len(rows["node"])] or tables
        columns = {name: np.concatenate([rows[name] for rows in filled]) for name in filled[0]}
        return {"step": steps, "name": objects(self.names)[steps], **columns}

    def to_frame(
        self, table: Literal["events", "memberships"] = "events", kind: FrameKind | None = None
    ) -> Any:
        """One of the two tables as a frame, by default of the kind that the edges came in."""
        if table not in ("events", "memberships"):
            raise ArgumentError(f"table: must be 'events' or 'memberships', not {table!r}")
        return self.steps[0]._caller.frame(getattr(self, table), kind)

    def write(
        self,
        path: FilePath,
        format: TableFormat | None = None,
        table: Literal["auto", "events", "memberships"] = "auto",
    ) -> None:
        """Writes the command's tables, whole or not at all. In them, `previous` is step 0."""
        codes = choice("track_table", table, "table"), format_of(path, format, "table_format")
        abi.coterie_track_write(*self._kept.need("write"), *codes, path)

    def plot(self, **options: Unpack[PlotOptions]) -> Picture:
        """Draws a column of communities for each step, joined by their shared members."""
        return Picture(run(abi.coterie_track_plot, *self._kept.need("plot"), **options))

    def __repr__(self) -> str:
        return f"<Track of {len(self.steps)} steps and {len(self.events['step'])} events>"


def named(graphs: Any) -> Iterator[tuple[Any, Any]]:
    """Each graph with its name, in the order of time."""
    if not type(graphs).__name__.endswith(("GroupBy", "Resampler")):
        yield from graphs.items() if isinstance(graphs, Mapping) else enumerate(graphs)
        return
    groups, by = graphs, vars(graphs).get("by", vars(graphs).get("keys"))
    if is_instance(graphs, "polars.dataframe.group_by", "GroupBy") and not graphs.maintain_order:
        keys, frames = graphs.agg(), dict(iter(graphs))
        groups = ((key, frames[key]) for key in keys.sort(keys.columns).rows())
    # A column of keys is the same throughout a group, and must not pass for weights or ends.
    keyed = [it for it in (by if isinstance(by, list | tuple) else [by]) if isinstance(it, str)]
    for key, edges in groups:
        if is_frame(edges):
            edges = edges[[name for name in edges.columns if name not in keyed]]
        yield key[0] if isinstance(key, tuple) and len(key) == 1 else key, edges


def track(
    graphs: Iterable[GraphLike] | Mapping[Any, GraphLike],
    method: str = "auto",
    *,
    previous: CoverLike | None = None,
    min_change: float | None = None,
    **options: Any,
) -> Track:
    """Finds the communities of the first graph, and updates them for each later one.

    `graphs` has anything that `detect` takes: in a list or a generator, or by name in a mapping
    such as `read_series` gives, or in the groups of a pandas or Polars frame. Those of Polars are
    taken in the order of their keys, unless `maintain_order` was asked for. A graph without an edge
    ends no community. `previous`, `fixed` and the options are as in `detect`. Growth and shrinkage
    are events from a share `min_change` of a community's size.
    """
    check_several(graphs, "; read_series or groupby divides edges by time")
    settings, first = Settings(method, options, updating=True), int(previous is not None)
    tracking = fill(t.coterie_track_options, {"min_change": min_change})
    handle, fixed = None, settings.lists.get("fixed", [])
    unseen = fixed
    names: list[str] = []
    steps: list[Detection] = []
    for name, edges in named(graphs):
        graph = as_graph(edges, options)
        graph._need_plain_ids("graphs")
        if handle is None:
            handle = abi.coterie_track_new(
                as_previous(previous, graph, settings.call, method), tracking
            )
        chosen = settings.on(graph, fixed=[node for node in fixed if node in graph])
        unseen = [node for node in unseen if node not in graph]
        names.append(str(name))
        handle = settings.call(abi.coterie_track_detect, handle, str(name), graph, method, chosen)
        steps.append(Detection(abi.coterie_track_result(handle, first + len(steps)), graph, method))
        warn([reworded(warning, f"{name}: {warning}") for warning in steps[-1].warnings])
    if handle is None:
        raise ArgumentError("graphs: there are none")
    if unseen:
        raise InputError(f"fixed: no graph has the node {unseen[0]!r}")
    return Track(handle, names, steps, first)
