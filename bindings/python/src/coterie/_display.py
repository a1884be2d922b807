"""What people see: the line of `progress=True`, and a cover in a notebook."""

import sys
from collections.abc import Callable
from html import escape
from typing import Any

import numpy as np

SHOWN_COMMUNITIES = 10
SHOWN_MEMBERS = 12
Progress = Callable[[str, int, int], object] | bool
"""True for a line on standard error, or a function of the stage, the steps done and their total."""


class ProgressLine:
    """One line on standard error, which is rewritten as a call goes on and cleared at its end."""

    def __init__(self) -> None:
        self.text = ""

    def __call__(self, stage: str, done: int, total: int) -> None:
        self.show(f"{stage}: {100 * done // total}%" if total else stage)

    def show(self, text: str) -> None:
        if text != self.text:
            end = "" if text else "\r"
            print("\r" + text.ljust(len(self.text)), end=end, file=sys.stderr, flush=True)
            self.text = text


def cover_html(cover: Any) -> str:
    counts = np.bincount(cover.members, minlength=len(cover.ids))
    by = f" by {method}" if (method := getattr(cover, "method", "")) else ""
    title = f"{len(cover)} communities{by}: {len(counts)} nodes, "
    title += f"{(counts > 1).sum()} in several, {(counts == 0).sum()} in none"
    # Notebooks would set text between dollar signs as mathematics, but for these classes.
    lines = [f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(title)}</b></p>']
    if figures := getattr(cover, "figures", {}):
        listed = ", ".join(f"{name} {value:.4g}" for name, value in figures.items())
        lines.append(f"<p>{escape(listed)}</p>")
    lines += [f"<p><b>Warning:</b> {escape(it)}</p>" for it in getattr(cover, "warnings", [])]
    left = 'style="text-align: left"'
    lines.append(f"<table><tr><th>community</th><th>size</th><th {left}>members</th></tr>")
    for position in np.argsort(-np.diff(cover.offsets), kind="stable")[:SHOWN_COMMUNITIES]:
        members = cover.members[cover.offsets[position] : cover.offsets[position + 1]]
        number, size, shown = cover.numbers[position], len(members), members[:SHOWN_MEMBERS]
        names = escape(", ".join(map(str, cover.ids[shown]))) + (", …" if size > len(shown) else "")
        lines.append(f"<tr><td>{number}</td><td>{size}</td><td {left}>{names}</td></tr>")
    lines.append("</table>")
    if len(cover) > SHOWN_COMMUNITIES:
        lines.append(f"<p>These are the {SHOWN_COMMUNITIES} largest of {len(cover)}.</p>")
    return "\n".join([*lines, "</div>"])
