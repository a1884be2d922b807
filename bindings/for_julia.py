"""The generated part of the Julia package."""

from collections.abc import Iterator

from header import NOTICE, Function, Header, Variable

SCALARS = {
    "coterie_status": "Int32",
    "double": "Float64",
    "int32_t": "Int32",
    "int64_t": "Int64",
    "size_t": "Csize_t",
    "uint8_t": "UInt8",
    "uint32_t": "UInt32",
    "uint64_t": "UInt64",
    "void": "Cvoid",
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


def julia_function(header: Header, function: Function) -> Iterator[str]:
    # The underscore keeps C's names apart from Julia's keywords and from the functions used here.
    inputs = [f"{item.name}_" for item in function.inputs]
    yield f"\nfunction {function.name}({', '.join(inputs)})"
    values = []
    for item in function.outputs:
        yield f"    {item.name}_ = Ref{{{julia_type(header, item, less=1)}}}()"
        if item.base not in header.handles:
            values.append(f"{item.name}_[]")
        elif item.const:
            values.append(f"borrowed({item.name}_[], {inputs[0]})")
        else:
            values.append(f"owned({item.name}_[], {item.base}_free)")
    arguments = "".join(f", {item.name}_" for item in function.inputs + function.outputs)
    call = f"ccall(entry(:{function.name}), {julia_signature(header, function)}{arguments})"
    if function.fallible:
        yield f"    check({call})\n    return {', '.join(values) or 'nothing'}\nend"
    else:
        yield f"    return {call}\nend"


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
            yield from (f"    {field.name}::{julia_type(header, field)}" for field in item)
            yield "end"
    for name, fields in header.options.items():
        kinds = ", ".join(f":{option.field.name} => :{option.kind}" for option in fields)
        yield f"\nkeywords(::Type{{{name}}}) = Dict{{Symbol,Symbol}}({kinds})"
        yield f"initializer(::Type{{{name}}}) = {name}_init"
    for function in header.functions:
        yield from julia_function(header, function)
    yield "\nconst METHODS = Dict{String,Any}("
    for method, name in header.methods.items():
        yield f'    "{method}" => (coterie_{name}, coterie_{name}_options),'
    yield ")"
