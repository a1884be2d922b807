"""The generated parts of the C++ layer."""

import textwrap
from collections.abc import Iterable, Iterator

from header import NOTICE, Header, options_type


def file(name: str, purpose: str, include: str, body: Iterable[str]) -> Iterator[str]:
    guard = f"COTERIE_{name.upper()}_HPP"
    yield f"// {purpose}\n// {NOTICE}\n#ifndef {guard}\n#define {guard}\n"
    yield f'#include "{include}.hpp"\n\nnamespace coterie {{\n'
    yield from body
    yield "} // namespace coterie\n\n#endif"


def options(header: Header) -> Iterator[str]:
    aliases = []
    # LocalOptions also holds functions, so it is a struct of its own, in local.hpp.
    for name in (name for name in header.keywords if name != "local"):
        struct = f"coterie_{name}_options"
        aliases.append(f"using {options_type(name)} =\n    Options<{struct}, {struct}_init>;")
    return file("options", "The options structs, with their defaults.", "core", [*aliases, ""])


def methods(header: Header) -> Iterator[str]:
    wrappers = []
    for name, function in header.detectors.items():
        summary = f"{function.doc.split('. ')[0].removesuffix('.')}. See {function.name}."
        # C++ reserves the word auto.
        start = f"inline Result {'detect' if name == 'auto' else name}("
        wrappers += [
            textwrap.fill(summary, 100, initial_indent="/// ", subsequent_indent="/// "),
            f"{start}const Graph &graph, const {options_type(name)} &options = {{}},",
            f"{' ' * len(start)}const Control &control = {{}}) {{",
            f"    return detail::run<Result>(control, {function.name}, graph.get(), &options);",
            "}\n",
        ]
    return file("methods", "The methods that find a whole graph's communities.", "result", wrappers)


WRITERS = {
    "include/coterie/methods.hpp": methods,
    "include/coterie/options.hpp": options,
}
