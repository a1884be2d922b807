"""
    local_cluster(graph, sources; should_add, should_remove, relax, options...)

The cluster around `sources`, which is one id, or a vector or set of ids. It is a named tuple of
`members`, `figures`, `ranks`, `levels`, `coefficients`, `history`, the `warnings` and `messages` of
the whole call, and the `query` that `top`, `plot` and `save` need.

`graph` may be a function from an id to its neighbours, or to a dictionary from those to weights.
`should_add(candidate)` and `should_remove(candidate)` together make a definition of your own. Each
returns a `Bool`, or `(moves, quality, threshold)`. `relax(coefficient, suggested)` returns the next
coefficient, or 0 to stop.
"""
local_cluster(graph, sources; options...) = only(local_clusters(graph, (sources,); options...))

"""
    local_clusters(graph, queries; options...)

`local_cluster` for the sources in each query: in parallel, unless it has to call Julia.
"""
function local_clusters(
    graph, queries; should_add=nothing, should_remove=nothing, relax=nothing, options...
)
    call = Call(options, coterie_local_options)
    filled = call[coterie_local_options]
    known = graph isa Function ? Explored(graph) : as_graph(graph, call)
    count, offsets, sources = compressed(find_nodes(known, as_sources(query)) for query in queries)
    filled[:user_data] = data = pointer_from_objref(call)
    if (should_add === nothing) != (should_remove === nothing)
        refuse("give both should_add and should_remove, or neither")
    elseif should_add !== nothing
        call.callbacks[:judge] = judging(should_add, should_remove, known)
        filled[:should_add] = filled[:should_remove] = coterie_judge_callback()
    end
    if relax !== nothing
        call.callbacks[:relax] = (now, next) -> unsafe_store!(next, relax(now, unsafe_load(next)))
        filled[:relax] = coterie_relax_callback()
    end
    handle = if known isa Explored
        call.callbacks[:neighbors] = (arguments...) -> explore!(known, arguments...)
        coterie_local_lazy(coterie_neighbors_callback(), data, count, offsets, sources, call)
    else
        coterie_local_many(known, count, offsets, sources, call)
    end
    figures, detail = coterie_clusters_figures(handle), filled.value[].detail
    warnings, messages = with_texts(coterie_clusters_messages(handle))
    return map(1:count) do place
        query = Query(handle, handle.graph, place)
        return (; unpack_cluster(handle, place, figures, detail, known)..., warnings, messages, query)
    end
end

# Where a cluster is in the library. It plays no part in whether two clusters are equal.
struct Query
    handle::Handle{coterie_clusters}
    graph::Union{Graph,Nothing}
    place::Int
end

Base.:(==)(::Query, ::Query) = true
Base.hash(::Query, seed::UInt) = hash(Query, seed)
Base.show(io::IO, query::Query) = print(io, "Query ", query.place)

const Cluster = NamedTuple{
    (:members, :figures, :ranks, :levels, :coefficients, :history, :warnings, :messages, :query)
}

function in_graph(cluster::Cluster)
    cluster.query.graph === nothing && refuse("cluster: its graph is only a function of neighbours")
    return cluster.query
end

"""
    top(cluster, count=10)

The best nodes near the sources, best first, as the columns `node`, `rank` and `member`. The sources
are left out. If the cluster is too small, its neighbours follow.
"""
function top(cluster::Cluster, count::Integer=10)
    (; handle, graph, place) = in_graph(cluster)
    count < 0 && refuse("count: cannot be $count")
    best = coterie_clusters_top(handle, graph, place - 1, min(count, length(graph.ids)))
    return merge(best, (node=graph.ids[from_one(best.node)], member=Vector{Bool}(best.member)))
end

save(path::AbstractString, cluster::Cluster; options...) = save(path, [cluster]; options...)

# The library writes all the clusters of a call.
function save(path::AbstractString, clusters::AbstractVector{<:Cluster}; format=parquet_or("cover", path))
    isempty(clusters) && refuse("clusters: there are none")
    (; handle, graph) = in_graph(first(clusters))
    wanted = [(handle, place) for place in eachindex(first(coterie_clusters_members(handle)))]
    if [(it.query.handle, it.query.place) for it in clusters] != wanted
        refuse("clusters: must be all those of one call, in their order")
    end
    return coterie_clusters_write(handle, graph, choice(:format, :format, format), path)
end

as_sources(query::Union{AbstractVector,AbstractSet}) = query
as_sources(query) = (query,)

# The part of a graph that a function of neighbours has shown so far.
mutable struct Explored
    neighbors::Any
    ids::Vector{Any}
    index::Dict{Any,UInt32}
    # The library copies these only once the callback has returned.
    nodes::Vector{UInt32}
    weights::Vector{Float64}
end

Explored(neighbors) = Explored(neighbors, Any[], Dict{Any,UInt32}(), UInt32[], Float64[])

find_node(explored::Explored, id) = get!(() -> length(push!(explored.ids, id)) - 1, explored.index, id)
ids_at(explored::Explored, nodes) = map(identity, explored.ids[nodes])

function explore!(explored::Explored, node, count, neighbors, weights)
    found = explored.neighbors(explored.ids[Int(node)+1])
    explored.nodes = find_nodes(explored, found isa AbstractDict ? keys(found) : found)
    unsafe_store!(count, length(explored.nodes))
    unsafe_store!(neighbors, pointer(explored.nodes))
    if found isa AbstractDict
        explored.weights = collect(Float64, values(found))
        unsafe_store!(weights, pointer(explored.weights))
    end
end

function judging(should_add, should_remove, known)
    return function (address, moves, quality, threshold)
        given = unsafe_load(address)
        candidate = (;
            node=known.ids[from_c(given.node)],
            members=ids_at(known, copied(given.member_count, given.members)),
            is_member=given.is_member == 1, degree=Int(given.degree), given.strength,
            inner_degree=Int(given.inner_degree), given.inner_strength,
            cluster_degree=Int(given.cluster_degree), given.cluster_strength,
            given.cluster_inner_strength, given.coefficient,
        )
        verdict = candidate.is_member ? should_remove(candidate) : should_add(candidate)
        grounds = verdict isa Tuple ? verdict : (verdict, 0.0, 0.0)
        unsafe_store!(moves, grounds[1]::Bool)
        unsafe_store!(quality, grounds[2])
        unsafe_store!(threshold, grounds[3])
    end
end

function unpack_cluster(handle::Handle, query::Int, all_figures, detail, known)
    ranges, members, coefficients = coterie_clusters_levels(handle, query - 1)
    levels, ranks, history = in_rows(ranges, ids_at(known, members)), Dict{Any,Float64}(), (;)
    if detail != COTERIE_DETAIL_MEMBERS
        nodes, amounts = coterie_clusters_ranks(handle, query - 1)
        ranks = Dict{Any,Float64}(zip(ids_at(known, nodes), amounts))
    end
    if detail == COTERIE_DETAIL_HISTORY
        rows = coterie_clusters_history(handle, query - 1)
        node, action = ids_at(known, from_one(rows.node)), named_choice.(:action, rows.action)
        history = merge(rows, (; node, action))
    end
    figures = map(column -> column[query], all_figures)
    return (; members=copy(levels[end]), figures, ranks, levels, coefficients, history)
end
