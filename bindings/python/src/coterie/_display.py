"""What people see: the line of `progress=True`, and a cover in a notebook."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

SHOWN_COMMUNITIES = 10
SHOWN_MEMBERS = 12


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


def cover_html(
    title: str,
    largest: Iterable[tuple[int, int, Sequence[Any]]],
    count: int,
    figures: Mapping[str, float],
    warnings: Iterable[str],
) -> str:
    """`largest` has the position, size and first members of some of the `count` communities."""
    # Notebooks would set text between dollar signs as mathematics, but for these classes.
    lines = [f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(title)}</b></p>']
    if figures:
        listed = ", ".join(f"{name} {value:.4g}" for name, value in figures.items())
        lines.append(f"<p>{escape(listed)}</p>")
    lines += [f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in warnings]
    left = 'style="text-align: left"'
    lines.append(f"<table><tr><th>community</th><th>size</th><th {left}>members</th></tr>")
    for position, size, members in largest:
        names = escape(", ".join(map(str, members))) + (", …" if size > len(members) else "")
        lines.append(f"<tr><td>{position}</td><td>{size}</td><td {left}>{names}</td></tr>")
    lines.append("</table>")
    if count > SHOWN_COMMUNITIES:
        lines.append(f"<p>These are the {SHOWN_COMMUNITIES} largest of {count}.</p>")
    return "\n".join([*lines, "</div>"])
