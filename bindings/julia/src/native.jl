# Loads the library, and turns its pointers and statuses into Julia's objects and errors.

const LIBRARY = Ref{Ptr{Cvoid}}(C_NULL)

# Loading at the first call lets the package be installed and precompiled without the library.
function entry(name::Symbol)
    if LIBRARY[] == C_NULL
        path = get(ENV, "COTERIE_LIBRARY", Sys.iswindows() ? "coterie" : "libcoterie")
        LIBRARY[] = @something Libdl.dlopen(path; throw_error=false) error(
            "cannot load $path; install libcoterie, or set COTERIE_LIBRARY to its path"
        )
    end
    return Libdl.dlsym(LIBRARY[], name)::Ptr{Cvoid}
end

"The version of the library."
version() = VersionNumber(unsafe_string(coterie_version()))

"Stop the library's idle threads, and wait until they have ended. A later call starts new ones."
stop_threads() = coterie_stop_threads()

# Makes a ccall during which other threads may collect garbage. A callback leaves that state for its
# own length.
macro unblocking(call)
    address, result, types, given... = call.args[2:end]
    target, state, status = gensym.((:target, :state, :status))
    if VERSION >= v"1.12"
        typed = (:($value::$T) for (value, T) in zip(given, types.args))
        signature = :($(Expr(:$, target))($(typed...))::$result)
        return esc(:(let $target = $address; @ccall gc_safe = true $signature end))
    end
    # Nothing may allocate in that state, so the arguments are converted before it.
    held, plain = [gensym() for _ in given], [gensym() for _ in given]
    return esc(quote
        $target = $address
        $(map((h, T, value) -> :($h = Base.cconvert($T, $value)), held, types.args, given)...)
        GC.@preserve $(held...) begin
            $(map((p, T, h) -> :($p = Base.unsafe_convert($T, $h)::$T), plain, types.args, held)...)
            $state = ccall(:jl_gc_safe_enter, Int8, ())
            $status = ccall($target, $result, $types, $(plain...))
            ccall(:jl_gc_safe_leave, Cvoid, (Int8,), $state)
        end
        $status
    end)
end

mutable struct Handle{T}
    pointer::Ptr{T}
    owner::Any
    # The `Graph` whose nodes it is about, if there is one.
    graph::Any
end

graph_of(source) = source isa Handle ? source.graph : source
borrowed(address::Ptr, owner) = Handle(address, owner, graph_of(owner))

function owned(address::Ptr, free, source)
    return finalizer(Handle(address, nothing, graph_of(source))) do handle
        free(handle.pointer)
        handle.pointer = C_NULL
    end
end

# ccall keeps the handle, and so its owner, alive for the length of the call.
Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T} = handle.pointer

# A copy would be a second pointer that does not keep the object alive.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

or_null(argument) = something(argument, C_NULL)

# The library's positions count from 0. Its "none" is the largest one, which so becomes 0.
from_c(position::UInt32) = Int(position + 0x1)
from_c(text::Cstring) = unsafe_string(text)
from_c(number) = number

# Weights and strengths are NULL where all are 1.
function copied(count::Integer, address::Ptr{T}) where {T}
    T === Float64 && address == C_NULL && return ones(count)
    return [from_c(unsafe_load(address, i)) for i in 1:Int(count)]
end

# The range of each compressed row.
spans(count, at) = [Int(unsafe_load(at, i))+1:Int(unsafe_load(at, i + 1)) for i in 1:Int(count)]
consecutive(lengths) = [stop-count+1:stop for (count, stop) in zip(lengths, cumsum(lengths))]
in_rows(ranges, items) = [items[span] for span in ranges]
row_of_each(ranges) = Int[row for (row, span) in enumerate(ranges) for _ in span]

function compressed(rows)
    offsets, items = Csize_t[0], UInt32[]
    foreach(row -> push!(offsets, length(append!(items, row))), rows)
    return length(offsets) - 1, offsets, items
end

# A named tuple of columns, which Tables.jl and so DataFrames.jl take as a table.
function table(handle::Handle)
    titles = coterie_table_names(handle)
    return (; (Symbol(title) => coterie_table_column(handle, title) for title in titles)...)
end

one_row(handle::Handle) = map(first, table(handle))

# A table holds counts as floats, and positions and choices as floats from 0.
function whole(columns::NamedTuple, names::Symbol...)
    return merge(columns, (name => Int.(columns[name]) for name in names if haskey(columns, name)))
end

from_one(column) = Int[Int(position) + 1 for position in column]
named_choice(kind::Symbol, constant::Real) = CHOICES[kind][Int(constant)+1]
