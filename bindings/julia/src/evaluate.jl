"""
    evaluate(found, truth, graph=nothing; options...)

Score `found` against a `truth` (`nmi_max`, `f_score`, ...), on a `graph` (`modularity`, ...), or
both; one of the two may be `nothing`. A cover is a result, vectors of ids, or a file. Without a
graph, the nodes are all that either cover knows of. A score that does not apply is `NaN`.
"""
function evaluate(found, truth, graph=nothing; threads=nothing, progress=nothing, options...)
    comparing, rating = fill_both(coterie_compare_options, coterie_quality_options, options)
    call = Call(threads, progress)
    if graph === nothing
        truth === nothing && throw(ArgumentError("give a truth, a graph or both"))
        one, other = on_shared_nodes(found, truth, call)
        return one_row(perform(call, coterie_compare, one, other, comparing))
    end
    built = as_graph(graph, threads, progress)
    cover = cover_handle(found, built)
    scores = one_row(perform(call, coterie_quality, built.handle, cover, rating))
    truth === nothing && return scores
    compared = perform(call, coterie_compare, cover, cover_handle(truth, built), comparing)
    return merge(one_row(compared), scores)
end

function on_shared_nodes(found::AbstractString, truth::AbstractString, call::Call)
    _, one, other = perform(call, coterie_cover_read_pair, found, truth, C_NULL, C_NULL)
    noted(vcat(lent(coterie_cover_notes, one), lent(coterie_cover_notes, other)))
    return one, other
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
function community_quality(found, graph; threads=nothing, progress=nothing)
    built, call = as_graph(graph, threads, progress), Call(threads, progress)
    return table(perform(call, coterie_community_quality, built.handle, cover_handle(found, built)))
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
function oracle(graph, truth; threads=nothing, progress=nothing, options...)
    method, rating = fill_both(coterie_representative_options, coterie_oracle_options, options)
    built, call = as_graph(graph, threads, progress), Call(threads, progress)
    handle = perform(call, coterie_oracle_run, built.handle, cover_handle(truth, built), method, rating)
    verdict = CHOICES[:verdict][Int(coterie_oracle_verdict(handle))+1]
    figures = one_row(coterie_oracle_figures(handle))
    return Oracle(verdict, figures, table(coterie_oracle_candidates(handle)), built, handle)
end

"""
    candidate_cover(gap, row)

The communities of one row of an oracle's `candidates`.
"""
function candidate_cover(gap::Oracle, row::Integer)
    checkbounds(gap.candidates.threshold, row)
    handle = perform(Call(nothing, nothing), coterie_oracle_cover, gap.handle, row - 1)
    return unpack_cover(handle, gap.graph)
end

function save(folder::AbstractString, gap::Oracle)
    return perform(Call(nothing, nothing), coterie_oracle_export, gap.handle, gap.graph.handle, folder)
end

"A finished layout. A notebook shows it, and `save` writes it as .svg, .png, .pdf or .html."
struct Picture
    handle::Handle{coterie_picture}
end

"""
    plot(graph, found, truth=nothing; options...)
    plot(oracle)

Draw the communities, and mark where they differ from a `truth`; or draw an oracle's scores.
"""
function plot(graph, found, truth=nothing; threads=nothing, progress=nothing, options...)
    filled = fill_options(coterie_plot_options, options)
    built, call = as_graph(graph, threads, progress), Call(threads, progress)
    beside = truth === nothing ? C_NULL : cover_handle(truth, built)
    return Picture(perform(call, coterie_plot, built.handle, cover_handle(found, built), beside, filled))
end

plot(gap::Oracle) = Picture(coterie_oracle_picture(gap.handle))

save(path::AbstractString, picture::Picture) = coterie_picture_write(picture.handle, path)

function Base.show(io::IO, ::MIME"image/svg+xml", picture::Picture)
    write(io, lent(coterie_picture_encode, picture.handle, COTERIE_PICTURE_FORMAT_SVG))
    return nothing
end
