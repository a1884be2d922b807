"""
    Graph(edges; nodes=(), options...)
    Graph(sources, targets, weights=nothing; nodes=(), options...)

An immutable weighted graph. `edges` is one of:

- `(source, target)` or `(source, target, weight)` tuples, or pairs, or a matrix of such rows.
- A table, such as a named tuple of columns or a data frame. Its columns are chosen as a file's are,
  or by `source_column`, `target_column` and `weight_column`.
- An adjacency matrix, whose ids run from 1: a sparse one, or any with `input_format="matrix"`. A
  diagonal of ones is left out, as in a file, unless `diagonal="keep"`; "drop" drops any.
- A graph of Graphs.jl.
- Several graphs, tables or matrices, each a layer: a vector, a dictionary, or an array of three
  dimensions. Their nodes are matched by id.

`nodes` adds ids that may have no edge. `directed`, `repeats`, `min_weight`, `negative_weights` and
`weight_column="none"` are as for `read_graph`.

`bipartite=true` makes two sides of the two columns, or of a matrix's rows and columns, which
`row_ids` and `column_ids` can name. Where the sides share ids, a node is `("L", id)` or `("R", id)`.
With `sides="edges"`, as for a graph of Graphs.jl, they are told from the edges instead. `signed=true`
keeps negative weights, and with `use_direction=true` communities follow the arcs. A table's
`layer_column`, or else `layers`, has each edge's layer, and `layer_weights` maps layers to how much
they count. With any of these, a dense matrix needs no `input_format`.

`ids` has the id of each node, in the order that every vector of nodes has but `labels`. That has
the order of `nodes`: those that were given, then the others.
"""
struct Graph{Id}
    handle::Handle{coterie_graph}
    ids::Vector{Id}
    index::Dict{Id,UInt32}
    edge_count::Int
    directed::Bool
    notes::Vector{String}
    messages::Vector{Message}
    nodes::Vector{Id}
end

Base.unsafe_convert(::Type{Ptr{coterie_graph}}, graph::Graph) = graph.handle.pointer

function Base.show(io::IO, graph::Graph)
    return print(io, "Graph of ", length(graph.ids), " nodes and ", graph.edge_count, " edges")
end

function adopt(handle::Handle, ids::Vector{Id}=own_ids(handle), leading=()) where {Id}
    index = Dict{Id,UInt32}(id => UInt32(i - 1) for (i, id) in enumerate(ids))
    edge_count, directed = last(coterie_graph_size(handle)), first(coterie_graph_kind(handle))
    order = isempty(leading) ? (:) : union(Int[index[id] + 1 for id in leading], eachindex(ids))
    notes, messages = with_texts(coterie_graph_messages(handle))
    return Graph{Id}(handle, ids, index, edge_count, directed, notes, messages, ids[order])
end

function own_ids(handle::Handle)
    is_marked(handle) && return unmarked(coterie_graph_ids(handle))
    _, integers = coterie_graph_kind(handle)
    return integers == 1 ? coterie_graph_integer_ids(handle) : coterie_graph_ids(handle)
end

# A note on what this package did to the edges before the library had them.
function note!(graph::Graph, message::Message, log=noted)
    log(message)
    push!(graph.notes, message.text)
    push!(graph.messages, message)
    return graph
end

function Graph(
    sources::AbstractVector, targets::AbstractVector, weights=nothing;
    nodes=(), negative_weights=nothing, weight_column=nothing, options...
)
    if length(targets) != length(sources) || (weights !== nothing && length(weights) != length(sources))
        throw(DimensionMismatch("sources, targets and weights must have one length"))
    end
    if weight_column !== nothing
        string(weight_column) == "none" || refuse("weight_column: only a table has named columns")
        weights = nothing
    end
    for (name, column) in pairs((; sources, targets, nodes, weights=something(weights, ())))
        any(is_absent, column) || continue
        refuse("$name: the value at $(findfirst(is_absent, collect(column))) is missing")
    end
    rule = choice(:negative_weights, :negative_weights, something(negative_weights, "error"))
    is_signed = is_on(options, :signed)
    is_signed && rule != COTERIE_NEGATIVE_WEIGHTS_ERROR && refuse("negative_weights: cannot be used with `signed=true`")
    weights === nothing && return build(sources, targets, nothing, nodes; options...)
    all(weight -> weight isa Number, weights) || refuse("weights: must be numbers")
    amounts = collect(Float64, weights)
    negatives = findall(amount -> -Inf < amount < 0, amounts)
    (is_signed || isempty(negatives)) && return build(sources, targets, amounts, nodes; options...)
    if rule == COTERIE_NEGATIVE_WEIGHTS_ERROR
        text = "the weight $(amounts[negatives[1]]) of edge $(negatives[1]) is negative; " *
               "`negative_weights=\"drop\"` or `negative_weights=\"absolute\"` accepts it, " *
               "and `signed=true` keeps it"
        throw(CoterieError(COTERIE_ERROR_INPUT, text, "negative_weight"))
    end
    drops = rule == COTERIE_NEGATIVE_WEIGHTS_DROP
    kept = drops ? setdiff(eachindex(amounts), negatives) : nothing
    graph = build(sources, targets, abs.(amounts), nodes, kept; options...)
    text = "negative weights were $(drops ? "dropped" : "made positive") ($(length(negatives)))"
    return note!(graph, Message("negative_weights", text, []))
end

# Where only the edges `kept` are taken, the ends of the others are still nodes.
function build(sources, targets, amounts, nodes, kept=nothing; options...)
    if is_on(options, :bipartite) || any(in(keys(options)), (:layers, :layer_weights, :sides))
        return build_declared(sources, targets, amounts, nodes, kept; options...)
    end
    if !(isempty(nodes) && all(fits_int64, sources) && all(fits_int64, targets))
        return build_by_text(sources, targets, amounts, nodes, kept; options...)
    end
    us, vs = collect(Int64, sources), collect(Int64, targets)
    kept === nothing || return build_by_text(us, vs, amounts, nodes, kept; options...)
    return adopt(coterie_graph_from_integer_ids(length(us), us, vs, amounts; options...))
end

# The library orders nodes by their text, which gives the result of the same graph in a file.
function build_by_text(sources, targets, amounts, nodes, kept; options...)
    Id = typejoin(eltype(sources), eltype(targets), eltype(nodes))
    ids = unique(append!(Id[], sources, targets, nodes))
    place = Dict{Id,UInt32}(id => UInt32(i - 1) for (i, id) in enumerate(ids))
    from, to = UInt32[place[id] for id in sources], UInt32[place[id] for id in targets]
    if kept !== nothing
        from, to, amounts = from[kept], to[kept], amounts[kept]
    end
    texts, found, count = distinct_texts(ids), Vector{UInt32}(undef, length(ids)), length(from)
    handle = coterie_graph_from_literal_ids(length(ids), texts, count, from, to, amounts; options...)
    coterie_graph_find_nodes(handle, length(ids), texts, found)
    return adopt(handle, map(identity, ids[sortperm(found)]), nodes)
end

as_text(id) = string(id isa AbstractFloat && fits_int64(id) ? Int64(id) : id)

# Ids that differ and print alike, as 1 and "1" do, must stay two nodes.
function distinct_texts(ids::Vector)
    texts = String[as_text(id) for id in ids]
    holder = Dict(text => place for (place, text) in Iterators.reverse(enumerate(texts)))
    for place in eachindex(texts)
        while get!(holder, texts[place], place) != place
            texts[place] *= "#$place"
        end
    end
    return texts
end

is_absent(value) = value === missing || value === nothing || (value isa AbstractFloat && isnan(value))

# Beside weights in a matrix, integers are floats.
fits_int64(id) = false
fits_int64(id::Integer) = typemin(Int64) <= id <= typemax(Int64)
fits_int64(id::AbstractFloat) = isinteger(id) && abs(id) <= maxintfloat(Float64)

"""
    read_graph(path; options...)

Read a graph file, as the command does. Ids are integers if they all are, else strings.
"""
read_graph(path::AbstractString; options...) = adopt(coterie_graph_read(path; options...))

as_graph(graph::Union{Graph,Nothing}, ::Call; _...) = graph
as_graph(path::AbstractString, call::Call; _...) = read_graph(path; call.shared...)
as_graph(edges, call::Call; options...) = Graph(edges; call.shared..., options...)

find_node(graph::Graph, id) = get(() -> refuse("the graph has no node $(repr(id))"), graph.index, id)
find_nodes(graph, ids) = UInt32[find_node(graph, id) for id in ids]
ids_at(graph::Graph, nodes) = graph.ids[nodes]

# Ids as the library knows them. What becomes of one that the graph lacks is for the library to say.
function texts_in(graph::Graph, ids)
    texts = coterie_graph_ids(graph)
    return String[haskey(graph.index, id) ? texts[graph.index[id]+1] : as_text(id) for id in ids]
end

"""
    edges(graph)

The columns `source`, `target` and `weight` of the undirected edges, without self-loops. A graph of
another kind gives all its edges or arcs, with their signs and any `layer`.
"""
function edges(graph::Graph)
    if !isdisjoint(kinds(graph), (SWITCHES..., "layered"))
        sources, targets, weight, places = coterie_graph_edges(graph.handle)
        rows, names = (; source=graph.ids[sources], target=graph.ids[targets], weight), layers(graph).name
        return isempty(names) ? rows : (; rows..., layer=names[places])
    end
    ranges, to, amounts = coterie_graph_adjacency(graph)
    from = row_of_each(ranges)
    once = from .< to
    return (source=graph.ids[from[once]], target=graph.ids[to[once]], weight=amounts[once])
end
