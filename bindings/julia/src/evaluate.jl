"""
    evaluate(found, truth, graph=nothing; options...)

Score `found` against a `truth` (`nmi_max`, `f_score`, ...), on a `graph` (`modularity`, ...), or
both; one of the two may be `nothing`. A cover is a result, vectors of ids, or a file. Without a
graph, the nodes are all that either cover knows of. A score that does not apply is `NaN`.
"""
function evaluate(found, truth, graph=nothing; options...)
    graph, options = with_kinds(graph, options)
    call = Call(options, coterie_compare_options, coterie_quality_options)
    graph === truth === nothing && refuse("give a truth, a graph or both")
    graph === nothing && return coterie_compare(on_shared_nodes(found, truth, call)..., call)
    built = as_graph(graph, call)
    cover = cover_handle(found, built)
    scores = coterie_quality(built, cover, call)
    truth === nothing && return scores
    return merge(coterie_compare(cover, cover_handle(truth, built), call), scores)
end

function on_shared_nodes(found::AbstractString, truth::AbstractString, call::Call)
    return coterie_cover_read_pair(found, truth, call)[2:3]
end

function on_shared_nodes(found, truth, ::Call)
    graph = Graph(Any[], Any[]; nodes=vcat(known_ids(found), known_ids(truth)))
    return cover_handle(found, graph), cover_handle(truth, graph)
end

known_ids(::AbstractString) = Any[]
known_ids(cover::AbstractCover) = collect(Any, cover.graph.ids)
known_ids(communities) = Any[id for community in communities for id in community]

"""
    community_quality(found, graph)

The columns `size`, `conductance` and `density`, with a row for each community.
"""
function community_quality(found, graph; options...)
    graph, options = with_kinds(graph, options)
    return coterie_community_quality(graph, found; options...)
end

"Every candidate of a threshold scan. `verdict` is `good`, or blames `selection` or `candidates`."
struct Oracle
    verdict::String
    figures::NamedTuple
    candidates::NamedTuple
    graph::Graph
    handle::Handle{coterie_oracle}
end

"""
    oracle(graph, truth; options...)

How much better the representative-node method would do with the best threshold.
"""
function oracle(graph, truth; options...)
    handle = coterie_oracle_run(graph, truth; options...)
    verdict = named_choice(:verdict, coterie_oracle_verdict(handle))
    figures, candidates = coterie_oracle_figures(handle), coterie_oracle_candidates(handle)
    return Oracle(verdict, figures, candidates, handle.graph, handle)
end

"""
    candidate_cover(gap, row)

The communities of one row of an oracle's `candidates`.
"""
function candidate_cover(gap::Oracle, row::Integer)
    checkbounds(gap.candidates.threshold, row)
    return unpack_cover(coterie_oracle_cover(gap.handle, row - 1))
end

save(folder::AbstractString, gap::Oracle) = coterie_oracle_export(gap.handle, gap.graph, folder)
