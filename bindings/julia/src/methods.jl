# The library's table of methods, and their options by name.

"""
An option of a method. Its `kind` is "number", "integer", "switch", "choice", "nodes" or "labels".
Its `default` is `nothing` for a list, and where that depends on the graph.
"""
struct OptionInfo
    help::String
    kind::String
    default::Union{Float64,String,Nothing}
    lowest::Float64
    highest::Float64
    choices::Vector{String}
end

"A method. `graphs` has the kinds that it takes, and `can_update` says if it takes `previous`."
struct MethodInfo
    help::String
    is_disjoint::Bool
    can_update::Bool
    graphs::Vector{String}
    options::Dict{Symbol,OptionInfo}
end

const METHOD_TABLE = Ref{Union{Dict{String,MethodInfo},Nothing}}(nothing)

"""
    method_table()

The methods of `detect` with their options, as a dictionary from name to `MethodInfo`.
"""
function method_table()
    listed = coterie_methods_new()
    titles = enumerate(coterie_methods_names(listed))
    return Dict(name => describe(listed, place - 1) for (place, name) in titles)
end

function describe(listed::Handle, method::Int)
    help, disjoint, updates = coterie_methods_describe(listed, method)
    titles = enumerate(coterie_methods_options(listed, method))
    options = Dict(Symbol(name) => describe(listed, method, place - 1) for (place, name) in titles)
    return MethodInfo(help, disjoint, updates, coterie_methods_graphs(listed, method), options)
end

function describe(listed::Handle, method::Int, option::Int)
    help, kind, number, lowest, highest = coterie_methods_describe_option(listed, method, option)
    choices = coterie_methods_choices(listed, method, option)
    default = isnan(number) ? nothing : isempty(choices) ? number : choices[Int(number)+1]
    return OptionInfo(help, named_choice(:option_kind, kind), default, lowest, highest, choices)
end

# The kind of an option of this method, or else of another: the library then says whose it is.
function option_kind(method::String, name::Symbol)
    known = METHOD_TABLE[] = @something METHOD_TABLE[] method_table()
    haskey(known, method) || coterie_detect_check(method, nothing)
    for taker in Iterators.flatten(((known[method],), values(known)))
        haskey(taker.options, name) && return taker.options[name].kind
    end
    return refuse_option(name, keys(known[method].options))
end

# Sets and checks the options, but for those that list nodes, until it is given the `graph`.
# `nothing` leaves out an option of any method, so that a loop over methods can give them all.
function settings(method::String, given, graph=nothing)
    made = coterie_settings_new()
    for (name, value) in given
        name in (:threads, :progress) && continue
        kind = option_kind(method, name)
        value === nothing || set_option(made, String(name), kind, value, graph)
    end
    coterie_detect_check(method, made)
    return made
end

function set_option(made::Handle, name::String, kind::String, value, graph)
    if kind == "number" && value isa Real && !isnan(value)
        coterie_settings_set_number(made, name, value)
    elseif kind in ("integer", "switch") && value isa Integer && 0 <= value <= typemax(UInt64)
        coterie_settings_set_integer(made, name, value)
    elseif kind == "choice" && value isa Union{AbstractString,Symbol}
        coterie_settings_set_text(made, name, dashed(value))
    elseif kind == "nodes" || kind == "labels" && value isa AbstractDict
        listing = kind == "nodes" ? find_nodes : partition_labels
        items = graph === nothing ? UInt32[] : listing(graph, value)
        coterie_settings_set_list(made, name, length(items), items)
    else
        refuse("$name: cannot be $(repr(value; context=:limit => true))")
    end
end

function partition_labels(graph::Graph, partition::AbstractDict)
    numbers = Dict{Any,UInt32}()
    label_of(id) = get(() -> refuse("the partition lacks the node $(repr(id))"), partition, id)
    return UInt32[get!(numbers, label_of(id), length(numbers)) for id in graph.ids]
end
