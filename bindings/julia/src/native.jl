# Loads the library, and turns its pointers and statuses into Julia's objects and errors.

const LIBRARY = Ref{Ptr{Cvoid}}(C_NULL)

function __init__()
    LIBRARY[] = C_NULL
    return nothing
end

# Loading at the first call lets the package be installed and precompiled without the library.
function load_library()
    path = get(ENV, "COTERIE_LIBRARY", Sys.iswindows() ? "coterie" : "libcoterie")
    library = Libdl.dlopen(path; throw_error=false)
    if library === nothing
        error("cannot load $path; install libcoterie, or set COTERIE_LIBRARY to its path")
    end
    return library
end

function entry(name::Symbol)
    if LIBRARY[] == C_NULL
        LIBRARY[] = load_library()
    end
    return Libdl.dlsym(LIBRARY[], name)::Ptr{Cvoid}
end

"The version of the library."
version() = VersionNumber(unsafe_string(coterie_version()))

"A failure in the library. `status` is a `COTERIE_ERROR_` constant. Bad options are `ArgumentError`s."
struct CoterieError <: Exception
    status::Int32
    message::String
end

Base.showerror(io::IO, failure::CoterieError) = print(io, "CoterieError: ", failure.message)

# A message of the library, with keywords in place of the command's flags.
in_keywords(message::String) = unsafe_string(coterie_spell(message, COTERIE_SPELLING_JULIA))

function check(status::Int32)
    status == COTERIE_OK && return nothing
    message = in_keywords(unsafe_string(coterie_last_error()))
    throw(status == COTERIE_ERROR_ARGUMENT ? ArgumentError(message) : CoterieError(status, message))
end

mutable struct Handle{T}
    pointer::Ptr{T}
    owner::Any
end

owned(address::Ptr, free) = finalizer(release(free), Handle(address, nothing))
borrowed(address::Ptr, owner::Handle) = Handle(address, owner)

function release(free)
    return function (handle)
        free(handle.pointer)
        handle.pointer = C_NULL
    end
end

# ccall keeps the handle, and so its owner, alive for the length of the call.
Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T} = handle.pointer

# A copy would be a second pointer that does not keep the object alive.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

# Every copy of borrowed memory names its owner, which could otherwise be finalized meanwhile.
function copied(owner::Handle, count::Integer, address::Ptr{T}) where {T}
    count == 0 && return T[]
    return GC.@preserve owner copy(unsafe_wrap(Array, address, Int(count)))
end

function copied(owner::Handle, count::Integer, address::Ptr{Cstring})
    return GC.@preserve owner String[unsafe_string(unsafe_load(address, i)) for i in 1:Int(count)]
end

# The array that an accessor lends.
lent(accessor, owner::Handle, arguments...) = copied(owner, accessor(owner, arguments...)...)

from_one(indices) = Int[Int(index) + 1 for index in indices]

# The range of each of `count` compressed rows, and the number of items in them all.
function row_ranges(owner::Handle, count::Integer, offsets::Ptr{Csize_t})
    bounds = from_one(copied(owner, count + 1, offsets))
    return UnitRange{Int}[bounds[i]:(bounds[i+1]-1) for i in 1:Int(count)], bounds[end] - 1
end

function compressed(rows)
    offsets, items = Csize_t[0], UInt32[]
    for row in rows
        append!(items, row)
        push!(offsets, length(items))
    end
    return offsets, items
end

function warned(texts::Vector{String})
    messages = String[in_keywords(text) for text in texts]
    for message in messages
        @warn message
    end
    return messages
end

function noted(texts::Vector{String})
    messages = String[in_keywords(text) for text in texts]
    for message in messages
        @info message
    end
    return messages
end

# A named tuple of columns, which Tables.jl and so DataFrames.jl take as a table.
function table(handle::Handle)
    titles = lent(coterie_table_names, handle)
    columns = Tuple(lent(coterie_table_column, handle, title) for title in titles)
    return NamedTuple{Tuple(Symbol(title) for title in titles)}(columns)
end

one_row(handle::Handle) = map(first, table(handle))
