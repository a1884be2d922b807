"""
    local_cluster(graph, sources; should_add, should_remove, relax, options...)

The cluster around `sources`, which is one id, or a vector or set of ids. It is a named tuple of
`members`, `figures`, `ranks`, `levels`, `coefficients` and `history`.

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
    graph, queries;
    should_add=nothing, should_remove=nothing, relax=nothing, threads=nothing, progress=nothing,
    options...
)
    filled, call = fill_options(coterie_local_options, options), Call(threads, progress)
    known = graph isa Function ? Explored(graph) : as_graph(graph, threads, progress)
    offsets, sources = compressed(find_nodes(known, as_sources(query)) for query in queries)
    count = length(offsets) - 1
    set_field!(filled, :user_data, pointer_from_objref(call))
    if (should_add === nothing) != (should_remove === nothing)
        throw(ArgumentError("give both should_add and should_remove, or neither"))
    elseif should_add !== nothing
        call.callbacks[:judge] = judging(should_add, should_remove, known)
        set_field!(filled, :should_add, coterie_judge_callback())
        set_field!(filled, :should_remove, coterie_judge_callback())
    end
    if relax !== nothing
        call.callbacks[:relax] = (now, next) -> unsafe_store!(next, relax(now, unsafe_load(next)))
        set_field!(filled, :relax, coterie_relax_callback())
    end
    handle = if known isa Explored
        call.callbacks[:neighbors] = (arguments...) -> explore!(known, arguments...)
        asking, data = coterie_neighbors_callback(), pointer_from_objref(call)
        perform(call, coterie_local_lazy, asking, data, count, offsets, sources, filled)
    else
        perform(call, coterie_local_many, known.handle, count, offsets, sources, filled)
    end
    warned(lent(coterie_clusters_warnings, handle))
    figures, detail = table(coterie_clusters_figures(handle)), filled.value[].detail
    return [unpack_cluster(handle, query, figures, detail, known) for query in 1:count]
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

function find_nodes(explored::Explored, ids)
    nodes = UInt32[]
    for id in ids
        if !haskey(explored.index, id)
            explored.index[id] = length(explored.ids)
            push!(explored.ids, id)
        end
        push!(nodes, explored.index[id])
    end
    return nodes
end

ids_at(explored::Explored, nodes) = map(identity, explored.ids[from_one(nodes)])

function explore!(explored::Explored, node, count, neighbors, weights)
    found = explored.neighbors(explored.ids[Int(node)+1])
    explored.nodes = find_nodes(explored, found isa AbstractDict ? keys(found) : found)
    unsafe_store!(count, length(explored.nodes))
    unsafe_store!(neighbors, pointer(explored.nodes))
    if found isa AbstractDict
        explored.weights = collect(Float64, values(found))
        unsafe_store!(weights, pointer(explored.weights))
    end
    return nothing
end

function judging(should_add, should_remove, known)
    return function (address, moves, quality, threshold)
        given = unsafe_load(address)
        members = UInt32[unsafe_load(given.members, i) for i in 1:Int(given.member_count)]
        candidate = (
            node=known.ids[Int(given.node)+1],
            members=ids_at(known, members),
            is_member=given.is_member == 1,
            degree=Int(given.degree),
            strength=given.strength,
            inner_degree=Int(given.inner_degree),
            inner_strength=given.inner_strength,
            cluster_degree=Int(given.cluster_degree),
            cluster_strength=given.cluster_strength,
            cluster_inner_strength=given.cluster_inner_strength,
            coefficient=given.coefficient,
        )
        verdict = candidate.is_member ? should_remove(candidate) : should_add(candidate)
        grounds = verdict isa Tuple ? verdict : (verdict, 0.0, 0.0)
        unsafe_store!(moves, grounds[1]::Bool)
        unsafe_store!(quality, grounds[2])
        unsafe_store!(threshold, grounds[3])
        return nothing
    end
end

function unpack_cluster(handle::Handle, query::Int, figures, detail, known)
    count, offsets, members, coefficients = coterie_clusters_levels(handle, query - 1)
    ranges, total = row_ranges(handle, count, offsets)
    ids = ids_at(known, copied(handle, total, members))
    ranks = Dict{Any,Float64}()
    if detail != COTERIE_DETAIL_MEMBERS
        judged, nodes, amounts = coterie_clusters_ranks(handle, query - 1)
        ranked = ids_at(known, copied(handle, judged, nodes))
        ranks = Dict{Any,Float64}(zip(ranked, copied(handle, judged, amounts)))
    end
    history = NamedTuple()
    if detail == COTERIE_DETAIL_HISTORY
        columns = table(coterie_clusters_history(handle, query - 1))
        actions = CHOICES[:action][from_one(columns.action)]
        history = merge(columns, (node=ids_at(known, columns.node), action=actions))
    end
    return (
        members=ids[ranges[end]],
        figures=map(column -> column[query], figures),
        ranks=ranks,
        levels=[ids[span] for span in ranges],
        coefficients=copied(handle, count, coefficients),
        history=history,
    )
end
