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
    nodes::Vector{Id}
end

function Base.show(io::IO, graph::Graph)
    return print(io, "Graph of ", length(graph.ids), " nodes and ", graph.edge_count, " edges")
end

function adopt(handle::Handle, ids::Vector{Id}, leading=()) where {Id}
    index = Dict{Id,UInt32}(id => UInt32(i - 1) for (i, id) in enumerate(ids))
    _, edge_count = coterie_graph_size(handle)
    directed, _ = coterie_graph_kind(handle)
    notes = noted(lent(coterie_graph_notes, handle))
    order = union(Int[index[id] + 1 for id in leading], eachindex(ids))
    return Graph{Id}(handle, ids, index, Int(edge_count), directed == 1, notes, ids[order])
end

function adopt(handle::Handle)
    _, integers = coterie_graph_kind(handle)
    return adopt(handle, lent(integers == 1 ? coterie_graph_integer_ids : coterie_graph_ids, handle))
end

function Graph(
    sources::AbstractVector, targets::AbstractVector, weights=nothing;
    nodes=(), threads=nothing, progress=nothing, options...
)
    count = length(sources)
    if length(targets) != count || (weights !== nothing && length(weights) != count)
        throw(DimensionMismatch("sources, targets and weights must have one length"))
    end
    for column in (sources, targets, nodes, something(weights, ()))
        any(is_absent, column) && throw(ArgumentError("an id or a weight is missing"))
    end
    filled, call = fill_options(coterie_graph_options, options), Call(threads, progress)
    amounts = weights === nothing ? C_NULL : collect(Float64, weights)
    if isempty(nodes) && all(fits_int64, sources) && all(fits_int64, targets)
        us, vs = collect(Int64, sources), collect(Int64, targets)
        return adopt(perform(call, coterie_graph_from_integer_ids, count, us, vs, amounts, filled))
    end
    ids = unique(vcat(collect(Any, sources), collect(Any, targets), collect(Any, nodes)))
    place = Dict{Any,UInt32}(id => UInt32(i - 1) for (i, id) in enumerate(ids))
    from, to = UInt32[place[id] for id in sources], UInt32[place[id] for id in targets]
    build = spelled -> perform(
        call, coterie_graph_from_text_ids, length(ids), spelled, count, from, to, amounts, filled
    )
    # The library orders nodes by their text, which gives the result of the same graph in a file.
    # Where text does not tell the ids apart, they keep the order of their first appearance.
    texts = String[string(id) for id in ids]
    handle = build(texts)
    if first(coterie_graph_size(handle)) != length(ids)
        texts = String[string(lpad(i, 10, '0'), ":", text) for (i, text) in enumerate(texts)]
        handle = build(texts)
    end
    found = Vector{UInt32}(undef, length(ids))
    coterie_graph_find_nodes(handle, length(ids), texts, found)
    return adopt(handle, map(identity, ids[sortperm(found)]), nodes)
end

is_absent(value) = value === missing || value === nothing || (value isa AbstractFloat && isnan(value))

# Beside weights in a matrix, integers are floats.
fits_int64(id) = false
fits_int64(id::Integer) = typemin(Int64) <= id <= typemax(Int64)
fits_int64(id::AbstractFloat) = isinteger(id) && abs(id) <= maxintfloat(Float64)

function Graph(edges::AbstractMatrix; options...)
    if !(size(edges, 2) in (2, 3))
        throw(ArgumentError("a matrix of edges has 2 or 3 columns; make an adjacency matrix sparse"))
    end
    return Graph((edges[:, column] for column in axes(edges, 2))...; options...)
end

function Graph(matrix::SparseArrays.AbstractSparseMatrix; options...)
    if size(matrix, 1) != size(matrix, 2)
        throw(DimensionMismatch("an adjacency matrix must be square"))
    end
    sources, targets, weights = SparseArrays.findnz(matrix)
    return Graph(sources, targets, weights; nodes=1:size(matrix, 1), options...)
end

function Graph(edges; options...)
    rows = vec(collect(edges))
    width = isempty(rows) ? 2 : length(first(rows))
    fits = row -> row isa Union{Tuple,NamedTuple,Pair,AbstractVector} && length(row) == width
    if !(width in (2, 3) && all(fits, rows))
        throw(ArgumentError("the edges must all be (source, target) or all (source, target, weight)"))
    end
    return Graph(([row[column] for row in rows] for column in 1:width)...; options...)
end

"""
    read_graph(path; options...)

Read a graph file, as the command does. Ids are integers if they all are, else strings.
"""
function read_graph(path::AbstractString; threads=nothing, progress=nothing, options...)
    filled = fill_options(coterie_read_options, options)
    return adopt(perform(Call(threads, progress), coterie_graph_read, path, filled))
end

as_graph(graph::Graph, threads, progress) = graph
as_graph(path::AbstractString, threads, progress) = read_graph(path; threads, progress)
as_graph(edges, threads, progress) = Graph(edges; threads, progress)

function find_nodes(graph::Graph, ids)
    nodes = UInt32[]
    for id in ids
        haskey(graph.index, id) || throw(ArgumentError("the graph has no node $(repr(id))"))
        push!(nodes, graph.index[id])
    end
    return nodes
end

ids_at(graph::Graph, nodes) = graph.ids[from_one(nodes)]

"""
    edges(graph)

The columns `source`, `target` and `weight` of the undirected edges, without self-loops.
"""
function edges(graph::Graph)
    offsets, targets, weights = coterie_graph_adjacency(graph.handle)
    ranges, count = row_ranges(graph.handle, length(graph.ids), offsets)
    from = Int[node for (node, span) in enumerate(ranges) for _ in span]
    to = from_one(copied(graph.handle, count, targets))
    amounts = weights == C_NULL ? ones(count) : copied(graph.handle, count, weights)
    once = from .< to
    return (source=graph.ids[from[once]], target=graph.ids[to[once]], weight=amounts[once])
end
