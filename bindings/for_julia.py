"""The generated part of the Julia package."""

from collections.abc import Iterator
from itertools import zip_longest

from header import NOTICE, Function, Header, Variable

SCALARS = {
    "coterie_status": "Int32",
    "double": "Float64",
    "float": "Float32",
    "int32_t": "Int32",
    "int64_t": "Int64",
    "size_t": "Csize_t",
    "uint8_t": "UInt8",
    "uint32_t": "UInt32",
    "uint64_t": "UInt64",
    "void": "Cvoid",
}
COERCED = {
    "coterie_graph": "as_graph({}, call)",
    "coterie_cover": "cover_handle({}, graph_)",
    "coterie_previous": "previous_handle({}, graph_, call)",
}
# The messages of a new handle are logged, but a description prints its own, and those of a picture
# depend on its format.
SILENT = {"coterie_info", "coterie_picture"}
# A lent array is as long as the count before it, or as the offsets before it say. These are not.
LENGTHS = {
    "coterie_graph_adjacency.offsets": "first(coterie_graph_size(graph_))",
    "coterie_clusters_levels.coefficients": "level_count_[]",
}


def julia_type(header: Header, variable: Variable | None, less: int = 0) -> str:
    if variable is None:
        return "Cvoid"
    base, pointers = variable.base, variable.pointers - less
    if isinstance(header.types.get(base), Function):
        return "Ptr{Cvoid}"
    if base == "char":
        base, pointers = "Cstring", pointers - 1
    return "Ptr{" * pointers + SCALARS.get(base, base) + "}" * pointers


def julia_signature(header: Header, function: Function) -> str:
    types = [julia_type(header, item) for item in function.inputs + function.outputs]
    return f"{julia_type(header, function.result)}, ({', '.join(types)}{',' * (len(types) == 1)})"


def from_keywords(header: Header, variable: Variable) -> bool:
    """Whether it is a struct of options, or the control, which a `Call` holds."""
    return variable.base in header.options and variable.const


def parameters(header: Header, function: Function) -> list[str]:
    # The underscore keeps C's names apart from Julia's keywords and from the functions used here.
    return [f"{item.name}_" for item in function.inputs if not from_keywords(header, item)]


def takes_call(header: Header, function: Function) -> bool:
    return any(from_keywords(header, item) for item in function.inputs)


def coercions(function: Function) -> Iterator[str]:
    """A call takes a graph, a cover and an earlier result in every form that a user may give."""
    handles = {item.name: item.base for item in function.inputs if item.pointers == 1}
    if handles.get("graph") == "coterie_graph":
        for wanted, coercion in COERCED.items():
            names = (f"{name}_" for name, base in handles.items() if base == wanted)
            yield from (f"    {name} = {coercion.format(name)}" for name in names)


def handle(header: Header, function: Function, item: Variable) -> str:
    """An output as a `Handle`, which knows the graph that it is about, or as a copy."""
    sources = [f"{it.name}_" for it in function.inputs if it.base in header.handles]
    source = "graph_" if "graph_" in sources else next(iter(sources), "nothing")
    if item.const:
        value = f"borrowed({item.name}_[], {source})"
    else:
        about = "nothing" if item.base == "coterie_graph" else source
        value = f"owned({item.name}_[], {item.base}_free, {about})"
    if item.base == "coterie_table":
        is_row = item.name in ("figures", "scores") and function.name != "coterie_clusters_figures"
        return f"{'one_row' if is_row else 'table'}({value})"
    if item.base == "coterie_messages":
        return f"messages({value})"
    declared = {function.name for function in header.functions}
    for kind, log in ("warnings", "warned"), ("notes", "noted"):
        if f"{item.base}_{kind}" in declared and not item.const and item.base not in SILENT:
            return f"logged({log}, {item.base}_messages, {value})"
    return value


def returned(header: Header, function: Function) -> list[str]:
    """What a wrapper returns: each output as Julia's own value, without the counts of arrays."""
    values, length = [], None
    for item, following in zip_longest(function.outputs, function.outputs[1:]):
        value = f"{item.name}_[]"
        length = LENGTHS.get(f"{function.name}.{item.name}", length)
        if item.base in header.handles:
            value = handle(header, function, item)
        elif item.base == "char" and item.pointers == 2:
            value = f"unsafe_string({value})"
        elif item.name.endswith("count") and following and following.pointers > 1:
            length = value
            continue
        elif item.name == "offsets" and length:
            value, length = f"spans({length}, {value})", f"unsafe_load({value}, {length} + 1)"
        elif item.pointers > 1 and length:
            value = f"copied({length}, {value})"
        values.append(value)
    return values


def ccall(header: Header, function: Function) -> str:
    arguments = []
    for item in function.inputs:
        name = f"call[{item.base}]" if from_keywords(header, item) else f"{item.name}_"
        arguments.append(f"or_null({name})" if item.pointers else name)
    arguments += [f"{item.name}_" for item in function.outputs]
    parts = [f"entry(:{function.name})", julia_signature(header, function), *arguments]
    return f"{'@unblocking ' * function.fallible}ccall({', '.join(parts)})"


def julia_function(header: Header, function: Function) -> Iterator[str]:
    """A function with options or a control takes either keywords or a `Call` in their place."""
    names, call = parameters(header, function), ccall(header, function)
    if takes_call(header, function):
        structs = [item.base for item in function.inputs if from_keywords(header, item)]
        filled = ["options", *(base for base in structs if base != "coterie_control")]
        given = ", ".join([*names, f"Call({', '.join(filled)})"])
        yield f"\n{function.name}({', '.join(names)}; options...) = {function.name}({given})"
        yield f"function {function.name}({', '.join([*names, 'call'])})"
        yield from coercions(function)
    else:
        yield f"\nfunction {function.name}({', '.join(names)})"
    if not function.fallible:
        yield f"    return {call}\nend"
        return
    for item in function.outputs:
        yield f"    {item.name}_ = Ref{{{julia_type(header, item, less=1)}}}()"
    if function.name.startswith(("coterie_last_messages", "coterie_messages_")):
        # `check` itself calls these.
        yield f"    ({call}) == COTERIE_OK || throw(OutOfMemoryError())"
    elif takes_call(header, function):
        yield f"    perform(() -> check({call}), call)"
    else:
        yield f"    check({call})"
    values = ", ".join(returned(header, function))
    if any(item.const for item in function.outputs) and names:
        # What is being copied belongs to the first input, which could otherwise be finalized.
        values = f"GC.@preserve {names[0]} ({values})"
    yield f"    return {values or 'nothing'}\nend"


def abi(header: Header) -> Iterator[str]:
    yield f"# {NOTICE}\n"
    yield from (f"const {name} = {value}" for name, value in header.constants.items())
    yield "\nconst CHOICES = Dict{Symbol,Vector{String}}("
    for name, values in header.choices.items():
        yield f"    :{name} => {values},".replace("'", '"')
    yield ")\n"
    yield from (f"abstract type {name} end" for name in header.handles)
    for name, item in header.types.items():
        if isinstance(item, Function):
            short = name.removeprefix("coterie_").removesuffix("_callback")
            names = ", ".join(f"{parameter.name}_" for parameter in item.inputs)
            yield f"\non_{short}({names}) = answer(:{short}, {names})::Int32"
            yield f"{name}() = @cfunction(on_{short}, {julia_signature(header, item)})"
        else:
            yield f"\nstruct {name}"
            yield from (f"    {field.keyword}::{julia_type(header, field)}" for field in item)
            yield "end"
    for name, fields in header.options.items():
        kinds = ", ".join(f":{option.field.keyword} => :{option.kind}" for option in fields)
        yield f"\nkeywords(::Type{{{name}}}) = Dict{{Symbol,Symbol}}({kinds})"
        yield f"initializer(::Type{{{name}}}) = {name}_init"
    for function in header.functions:
        yield from julia_function(header, function)
    yield "\n# The typed function of each method. `method_table` describes what `detect` takes."
    yield "const METHODS = Dict{String,Any}("
    for method, name in header.methods.items():
        yield f'    "{method}" => (coterie_{name}, coterie_{name}_options),'
    yield ")"


WRITERS = {"bindings/julia/src/abi.jl": abi}
