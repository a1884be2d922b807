"""
What a method found. The parts that a method lacks are empty.

`base_partition` and each of `levels` have a label, from 1, for each of `graph.ids`. `columns` has a
row for each community. `hierarchy` has the cover at each level of that method, finest first, and
`parents[i][c]` the communities of `hierarchy[i+1]` that community `c` of `hierarchy[i]` lies in.
From "links", `edges` has each edge's `source`, `target` and `community`, which is 0 for none.
"""
struct Detection{Id} <: AbstractCover
    communities::Vector{Vector{Id}}
    strengths::Vector{Vector{Float64}}
    graph::Graph{Id}
    handle::Handle{coterie_cover}
    representatives::Vector{Id}
    base_partition::Vector{Int}
    levels::Vector{Vector{Int}}
    figures::NamedTuple
    candidates::NamedTuple
    warnings::Vector{String}
    messages::Vector{Message}
    columns::NamedTuple
    hierarchy::Vector{Cover{Id}}
    parents::Vector{Vector{Vector{Int}}}
    edges::NamedTuple
end

"""
    detect(edges, method="auto"; seed, threads, options...)

Find the communities of a `Graph`, a graph file, or any edges that `Graph` takes.

`method` is one of the command's. The default finds overlapping communities, and "leiden" a
partition. "representative" and "centroid" also take a `base_partition`, which is a dictionary from
every id to a label. The `level` of "hierarchy" counts from 0, as the command's does.

With any method, `min_size` and `max_size` limit the size of a community, and `stability=true` adds
`columns.stability`: how well each comes back in `resamples` reruns without a tenth of the edges.

"auto" and "leiden" take the `attributes` of the nodes as evidence, in any form that
`with_attributes` takes. `figures.attribute_trust` says how far they counted.

`bipartite`, `signed`, `use_direction`, `layer_column` and `layer_weights` are those of `Graph`. A
method that would have to flatten such a graph refuses it.

"auto", "cohesive", "leiden", "louvain" and "tree" can update a `previous` result: a
`Detection`, a file, or a vector of communities. Those that continue keep their `numbers`, and the
`fixed` ids keep just the communities that they had.

With `within`, the method divides the `community` of that cover which has this number or text label,
and keeps the others. A vector as `resolution` gives a level of `hierarchy` for each value.
"""
function detect(
    edges, named="auto"; method=named, previous=nothing, within=nothing, community=nothing,
    attributes=nothing, options...
)
    edges, options = with_kinds(edges, options)
    (within === nothing) == (community === nothing) || refuse("within and community: each needs the other")
    several = get(options, :resolution, nothing)
    several = is_collection(several) ? collect(Float64, several) : nothing
    if count(!isnothing, (previous, within, several)) > 1
        refuse("give only one of previous, within and several values of resolution")
    end
    given = several === nothing ? options : pairs(merge(NamedTuple(options), (; resolution=nothing)))
    name, call = checked(method, given)
    graph = attributed(as_graph(edges, call), attributes, call)
    foreach(noted, coterie_graph_unused_direction(graph.handle))
    filled = settings(name, given, graph)
    if within !== nothing
        cover = cover_handle(within, graph)
        number = community_number(community, cover)
        return unpack_result(coterie_detect_within(graph, cover, number - 1, name, filled, call))
    elseif several !== nothing
        return unpack_result(coterie_detect_resolutions(graph, name, filled, length(several), several, call))
    end
    return unpack_result(coterie_detect(graph, name, filled, previous, call))
end

function community_number(community, cover::Handle)
    community isa Integer && community > 0 && return community
    place = findfirst(isequal(community), coterie_cover_text_labels(cover))
    place === nothing && refuse("community: there is none called $(repr(community))")
    return coterie_cover_numbers(cover)[place]
end

"""
    detect_many(graphs, method="auto"; options...)

`detect` for each of `graphs`, which are spread over the threads. It is the fast way to cluster many
small graphs, and takes no option that names nodes.
"""
function detect_many(graphs, named="auto"; method=named, options...)
    given, options = options, without_kinds(options)
    name, call = checked(method, options)
    for (key, value) in options
        (value === nothing || haskey(call.shared, key)) && continue
        option_kind(name, key) in ("nodes", "labels") && refuse("$key: is for one graph")
    end
    built = Graph[as_graph(first(with_kinds(edges, given)), call) for edges in graphs]
    unused = (it for graph in built for it in coterie_graph_unused_direction(graph.handle))
    foreach(noted, Iterators.take(unused, 1))
    results = Vector{Ptr{coterie_result}}(undef, length(built))
    handles = Handle{coterie_graph}[graph.handle for graph in built]
    coterie_detect_many(length(built), handles, name, settings(name, options), results, call)
    found = map((result, graph) -> owned(result, coterie_result_free, graph), results, built)
    return [unpack_result(logged(warned, coterie_result_messages, result)) for result in found]
end

# Refuses bad options before any graph is read.
function checked(method, given)
    name = string(dashed(method))
    settings(name, given)
    if get(given, :resamples, nothing) !== nothing && get(given, :stability, nothing) === nothing
        refuse("resamples: needs stability=true")
    end
    return name, Call(shared(given))
end

numbers(found::Detection) = from_one(get(found.columns, :number, eachindex(found.communities) .- 1))

function unpack_result(result::Handle, graph::Graph{Id}=result.graph) where {Id}
    cover = unpack_cover(coterie_result_cover(result), graph)
    scales = 0:Int(coterie_result_hierarchy_size(result))-1
    hierarchy = [unpack_cover(coterie_result_hierarchy_cover(result, at), graph) for at in scales]
    parents = map(scales, hierarchy) do at, scale
        return [coterie_result_hierarchy_parents(result, at, c - 1) for c in numbers(scale)]
    end
    sources, targets, community = coterie_result_edges(result)
    return Detection{Id}(
        cover.communities, cover.strengths, graph, cover.handle,
        graph.ids[coterie_result_representatives(result)], coterie_result_base_partition(result),
        [coterie_result_level(result, at - 1) for at in 1:Int(coterie_result_level_count(result))],
        coterie_result_figures(result), coterie_result_candidates(result),
        with_texts(coterie_result_messages(result))...,
        coterie_result_columns(result), hierarchy, parents,
        (; source=graph.ids[sources], target=graph.ids[targets], community),
    )
end

function save(path::AbstractString, found::Detection; format=parquet_or("cover", path))
    return coterie_result_write(found.handle.owner, found.graph, choice(:format, :format, format), path)
end
