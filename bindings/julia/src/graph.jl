"""
    Graph(edges; nodes=(), options...)
    Graph(sources, targets, weights=nothing; nodes=(), options...)

An immutable weighted graph. `edges` holds `(source, target)` or `(source, target, weight)` tuples,
or pairs; or is a matrix with those 2 or 3 columns; or is a sparse adjacency matrix, whose ids run
from 1; or is a graph of Graphs.jl. `nodes` adds ids that may have no edge, and `min_weight`
drops the edges that weigh less.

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
    _, integers = coterie_graph_kind(handle)
    return integers == 1 ? coterie_graph_integer_ids(handle) : coterie_graph_ids(handle)
end

function Graph(sources::AbstractVector, targets::AbstractVector, weights=nothing; nodes=(), options...)
    count = length(sources)
    if length(targets) != count || (weights !== nothing && length(weights) != count)
        throw(DimensionMismatch("sources, targets and weights must have one length"))
    end
    for column in (sources, targets, nodes, something(weights, ()))
        any(is_absent, column) && refuse("an id or a weight is missing")
    end
    amounts = weights === nothing ? nothing : collect(Float64, weights)
    if isempty(nodes) && all(fits_int64, sources) && all(fits_int64, targets)
        us, vs = collect(Int64, sources), collect(Int64, targets)
        return adopt(coterie_graph_from_integer_ids(count, us, vs, amounts; options...))
    end
    Id = typejoin(eltype(sources), eltype(targets), eltype(nodes))
    ids = unique(Id[sources; targets; collect(Id, nodes)])
    place = Dict{Id,UInt32}(id => UInt32(i - 1) for (i, id) in enumerate(ids))
    from, to = UInt32[place[id] for id in sources], UInt32[place[id] for id in targets]
    # The library orders nodes by their text, which gives the result of the same graph in a file.
    texts, found = distinct_texts(ids), Vector{UInt32}(undef, length(ids))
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

function Graph(edges::AbstractMatrix; options...)
    if !(size(edges, 2) in (2, 3))
        refuse("a matrix of edges has 2 or 3 columns; make an adjacency matrix sparse")
    end
    return Graph((edges[:, column] for column in axes(edges, 2))...; options...)
end

function Graph(matrix::SparseArrays.AbstractSparseMatrix; options...)
    allequal(size(matrix)) || throw(DimensionMismatch("an adjacency matrix must be square"))
    return Graph(SparseArrays.findnz(matrix)...; nodes=1:size(matrix, 1), options...)
end

function Graph(edges; options...)
    rows = vec(collect(edges))
    width = isempty(rows) ? 2 : length(first(rows))
    fits = row -> row isa Union{Tuple,NamedTuple,Pair,AbstractVector} && length(row) == width
    if !(width in (2, 3) && all(fits, rows))
        refuse("the edges must all be (source, target) or all (source, target, weight)")
    end
    return Graph(([row[column] for row in rows] for column in 1:width)...; options...)
end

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

The columns `source`, `target` and `weight` of the undirected edges, without self-loops.
"""
function edges(graph::Graph)
    ranges, to, amounts = coterie_graph_adjacency(graph)
    from = Int[node for (node, span) in enumerate(ranges) for _ in span]
    once = from .< to
    return (source=graph.ids[from[once]], target=graph.ids[to[once]], weight=amounts[once])
end
