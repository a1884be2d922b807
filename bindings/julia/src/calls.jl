# What the calls share: options from keywords, and callbacks.

# A struct of options, and the strings that it points to.
struct Options{T}
    value::Base.RefValue{T}
    kept::Vector{String}
end

Base.unsafe_convert(P::Type{Ptr{T}}, it::Options{T}) where {T} = Base.unsafe_convert(P, it.value)

function Base.setindex!(filled::Options{T}, value, name::Symbol) where {T}
    place = Base.fieldindex(T, name)
    address = Base.unsafe_convert(Ptr{T}, filled) + fieldoffset(T, place)
    GC.@preserve filled unsafe_store!(Ptr{fieldtype(T, place)}(address), value)
end

# The library's defaults, changed by each keyword that the struct has and that is not `nothing`.
function fill_options(::Type{T}, given) where {T}
    filled, kinds = Options{T}(Ref{T}(), String[]), keywords(T)
    initializer(T)(filled, sizeof(T))
    for (name, value) in given
        (value === nothing || !haskey(kinds, name)) && continue
        filled[name] = encoded(filled, name, kinds[name], value)
    end
    return filled
end

function encoded(filled::Options{T}, name::Symbol, kind::Symbol, value) where {T}
    if name == :layer_weights && value isa Union{AbstractDict,NamedTuple}
        value = join(("$layer=$(weight isa Real ? Float64(weight) : repr(weight))" for (layer, weight) in pairs(value)), ",")
    end
    if haskey(CHOICES, kind)
        return choice(name, kind, value)
    elseif kind == :str && value isa Union{AbstractString,Symbol} && !('\0' in String(value))
        return Cstring(pointer(last(push!(filled.kept, String(value)))))
    elseif kind == :bool && value isa Bool || kind == :float && value isa Real
        return value
    elseif kind == :int && value isa Integer && 0 <= value <= typemax(fieldtype(T, name))
        return value
    end
    return refuse("$name: cannot be $(repr(value))")
end

# A symbol cannot be written with a dash, so :multi_step stands for "multi-step".
dashed(value) = value isa Symbol ? replace(String(value), "_" => "-") : value

function choice(name::Symbol, kind::Symbol, value)
    found = findfirst(isequal(dashed(value)), CHOICES[kind])
    found === nothing || return UInt32(found - 1)
    return refuse("$name: must be one of $(join(CHOICES[kind], ", ")), not $(repr(value))")
end

parquet_or(otherwise::String, path) = endswith(lowercase(path), ".parquet") ? "parquet" : otherwise

# The format that a file's name ends in.
function by_ending(path::AbstractString, kind::Symbol=:table_format, otherwise::String="table")
    ending = lowercase(chopprefix(last(splitext(path)), "."))
    return ending in CHOICES[kind] ? String(ending) : otherwise
end

# A function's keywords, shared out to structs of options. Its address is every `user_data`.
mutable struct Call
    shared::NamedTuple
    filled::Dict{DataType,Any}
    callbacks::Dict{Symbol,Any}
    thrown::Any
end

# A struct that the call lacks has its defaults.
Base.getindex(call::Call, ::Type{T}) where {T} = get(call.filled, T, nothing)::Union{Options{T},Nothing}

shared(given) = (threads=get(given, :threads, nothing), progress=get(given, :progress, nothing))

function Call(given, types::Type...)
    for name in keys(given)
        (name in (:threads, :progress) || any(T -> haskey(keywords(T), name), types)) && continue
        refuse_option(name, union([:threads, :progress], map(keys ∘ keywords, types)...))
    end
    filled = Dict{DataType,Any}(T => fill_options(T, pairs(given)) for T in (coterie_control, types...))
    call = Call(shared(given), filled, Dict{Symbol,Any}(), nothing)
    if (progress = call.shared.progress) !== nothing
        call.callbacks[:progress] = (stage, counts...) -> progress(from_c(stage), Int.(counts)...)
        call[coterie_control][:progress] = coterie_progress_callback()
        call[coterie_control][:user_data] = pointer_from_objref(call)
    end
    return call
end

# Gives a call a struct whose keywords come apart from the others.
function add_options!(call::Call, ::Type{T}, given) where {T}
    call.filled[T] = Call(given, T)[T]
    return call
end

function refuse_option(name::Symbol, known)
    return refuse("there is no option $name here; there are: $(join(sort!(collect(known)), ", "))")
end

# No exception may unwind through the library, so one is put aside until the call has returned.
function answer(role::Symbol, user_data::Ptr{Cvoid}, arguments...)
    call = unsafe_pointer_to_objref(user_data)::Call
    try
        call.callbacks[role](arguments...)
        return Int32(0)
    catch thrown
        call.thrown = thrown
        return Int32(1)
    end
end

function perform(long_call, call::Call)
    # A callback may yield, and the task must then come back on the thread that the library is on.
    task = current_task()
    sticky, task.sticky = task.sticky, true
    try
        GC.@preserve call disable_sigint(long_call)
    catch
        call.thrown === nothing ? rethrow() : throw(call.thrown)
    finally
        task.sticky = sticky
    end
end
