"""The generated parts of the R package."""

import re
import textwrap
from collections.abc import Iterator

from header import NOTICE, Header, Option

TYPES = {"bool": "FLAG", "float": "NUMBER", "str": "TEXT", "size_t": "SIZE", "uint64_t": "SEED"}


def structs(header: Header) -> dict[str, list[Option]]:
    """R has loops in place of batch runs."""
    return {name: options for name, options in header.keywords.items() if name != "batch"}


def listing(macro: str, names: list[str]) -> str:
    return " \\\n  ".join([f"#define {macro}(X)", *(f"X({name})" for name in names)])


def tables(header: Header) -> Iterator[str]:
    yield f"/* The options and the named values, for options.c.\n * {NOTICE} */\n"
    yield listing("STRUCTS", list(structs(header)))
    yield "\nstatic const field fields[] = {"
    for owner, options in structs(header).items():
        for option in options:
            name, kind = option.field.name, option.kind
            if kind in header.choices:
                rest = f'CHOICE, "{kind.upper()}"'
            else:
                rest = f'{TYPES[option.field.base if kind == "int" else kind]}, ""'
            yield f'  {{"{owner}", "{name}", offsetof(coterie_{owner}_options, {name}), {rest}}},'
    yield "};\n\nstatic const constant constants[] = {"
    for enum, values in header.choices.items():
        for value in values:
            group, name = enum.upper(), value.upper().replace("-", "_")
            yield f'  {{"{group}", "{name}", COTERIE_{group}_{name}}},'
    yield "};"


def detectors(header: Header) -> Iterator[str]:
    yield f"/* {NOTICE} */\n"
    yield listing("METHODS", list(header.detectors))


def methods(header: Header) -> Iterator[str]:
    yield f"# {NOTICE}\n"
    yield "# The structs behind each method. Each is also the name of a function in the library."
    rows = []
    for method, name in header.methods.items():
        owners = [f'"{it}"' for it in (name, f"distributed_{name}") if it in header.detectors]
        rows.append(f'  "{method}" = c({", ".join(owners)})')
    yield "method_options <- list(\n" + ",\n".join(rows) + "\n)"


def rd(text: str) -> str:
    return textwrap.fill(re.sub(r"[\\%{}]", r"\\\g<0>", text), 96, break_on_hyphens=False)


def manual(header: Header) -> Iterator[str]:
    yield f"% {NOTICE}\n\\name{{coterie_options}}\n\\alias{{coterie_options}}"
    yield "\\title{Every Option of the Library}\n\\description{"
    yield "The options in the words of the library's C header, where 1 and 0 stand for \\code{TRUE}"
    yield "and \\code{FALSE}. \\code{\\link{coterie_defaults}} lists those of each call. In R, a"
    yield "\\code{level} counts from 1, and its default is \\code{NULL}.\n}"
    for owner, options in structs(header).items():
        yield f"\\section{{{owner}}}{{\\describe{{"
        for option in options:
            values = ", ".join(f'"{value}"' for value in header.choices.get(option.kind, []))
            text = option.field.doc + (f" One of {values}." if values else "")
            yield f"\\item{{\\code{{{option.field.name}}}}}{{{rd(text)}}}"
        yield "}}"
