"""Pictures of communities."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi as abi
from . import _types as t
from ._calls import Call, Kept
from ._cover import Cover, CoverLike, as_handle
from ._detect import Detection
from ._edges import is_instance, listed
from ._graph import Graph, GraphLike, as_graph, of_kind, take_kinds
from ._keywords import choice, format_of
from ._native import FilePath, Handle, warn
from .errors import ArgumentError, InputError
from .options import PlotRunOptions

Positions = Mapping[Any, Any] | ArrayLike
"""A mapping from id to (x, y), as NetworkX's layouts are; a pandas frame of x and y, indexed by id;
or a row for each of the graph's `nodes`. y points up."""


class Picture:
    """A finished layout. A notebook shows it."""

    def __init__(self, handle: Handle) -> None:
        self._kept = Kept(handle)

    def encode(self, format: Literal["svg", "png", "pdf", "html"] = "svg") -> bytes:
        """The contents of a file."""
        (handle,), code = self._kept.need("encode"), choice("picture_format", format)
        contents = abi.coterie_picture_encode(handle, code)
        warn(abi.coterie_picture_messages(handle, code))
        return bytes(contents)

    def write(self, path: FilePath) -> None:
        """Writes a file that ends in .svg, .png, .pdf or .html, whole or not at all."""
        (handle,) = self._kept.need("write")
        abi.coterie_picture_write(handle, path)
        warn(abi.coterie_picture_messages(handle, format_of(path, None, "picture_format", "html")))

    def _repr_svg_(self) -> str:
        return self.encode("svg").decode()


def plot(
    graph: GraphLike,
    found: CoverLike,
    truth: CoverLike | None = None,
    *,
    positions: Positions | None = None,
    names: Iterable[str] | None = None,
    **options: Unpack[PlotRunOptions],
) -> Picture:
    """Draws the network in its communities' colours, or marks where they differ from a `truth`.

    A result of the method "hierarchy" is drawn as a hierarchy, unless a `level` or a `view` is
    given. `positions` replace the layout, and `names` has one for each community.
    """
    graph = of_kind(graph, take_kinds(options), options)
    levels: Sequence[CoverLike] = [found]
    if truth is None:
        if (
            isinstance(found, Detection)
            and "branches" in found.figures
            and options.get("level") is not None
        ):
            levels = [found.at_level(options.pop("level"))]
        if isinstance(found, Detection) and found.level is not None:
            levels = found.hierarchy
            if options.get("level") is None:
                options["level"] = found.level
                if options.get("view") in (None, "auto") and len(levels) > 1:
                    options["view"] = "hierarchy"
        return plot_levels(graph, levels, positions=positions, names=names, **options)
    unfit = {"positions": positions, "names": names, "level": options.get("level")}
    for name, value in unfit.items():
        if value is not None:
            raise ArgumentError(f"{name}: is for a picture without a truth")
    call, built = Call(options, t.coterie_plot_options), as_graph(graph, options)
    drawn, beside = as_handle(found, built, "found"), as_handle(truth, built, "truth")
    return Picture(call(abi.coterie_plot, built, drawn, beside))


def plot_levels(
    graph: GraphLike,
    levels: Iterable[CoverLike],
    *,
    positions: Positions | None = None,
    names: Iterable[str] | None = None,
    **options: Unpack[PlotRunOptions],
) -> Picture:
    """Draws several covers, finest first, as a hierarchy; or the network at one `level` of them.

    `names` has one for each community of that level.
    """
    graph = of_kind(graph, take_kinds(options), options)
    if options.get("level") is not None and options.get("view") in (None, "auto"):
        options["view"] = "network"
    call, built = Call(options, t.coterie_plot_options), as_graph(graph, options)
    covers, titles = [as_handle(cover, built, "found") for cover in levels], None
    if names is not None and (level := options.get("level") or 0) < len(covers):
        titles, count = list(map(str, names)), len(Cover(covers[level], built))
        if isinstance(names, str | Mapping) or len(titles) != count:
            raise ArgumentError(f"names: must list one for each of the {count} communities")
    points = as_positions(positions, built)
    return Picture(call(abi.coterie_plot_levels, built, len(covers), covers, points, titles))


def as_positions(positions: Any, graph: Graph) -> NDArray[np.float64] | None:
    """A row for each of the graph's `ids`."""
    if positions is None:
        return None
    if is_instance(positions, "pandas", "DataFrame"):
        positions = dict(zip(positions.index, positions.to_numpy(), strict=True))
    if isinstance(positions, Mapping):
        nodes = listed(graph.nodes)
        for node in nodes:
            if node not in positions:
                raise InputError(f"positions: node {node!r} has none")
        positions = [positions[node] for node in nodes]
    problem = f"positions: must be an x and a y for each of the {graph.node_count} nodes"
    try:
        rows = np.asarray(positions, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(problem) from None
    if rows.shape != (graph.node_count, 2) and (rows.size or graph.node_count):
        raise InputError(f"{problem}, not of the shape {rows.shape}")
    return rows if graph._order is None else rows[np.argsort(graph._order)]
