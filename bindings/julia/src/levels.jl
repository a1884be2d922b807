# Trees, the levels of any result, and the consensus of many.

# Numbers count from 1, and 0 stands for none.
from_one_or_none(column) = Int[isnan(number) ? 0 : Int(number) + 1 for number in column]

function typed_levels(rows::NamedTuple)
    numbered = (name => from_one_or_none(rows[name]) for name in keys(rows) if name in NUMBERED)
    flags = (name => rows[name] .== 1 for name in keys(rows) if name in (:leaf, :changed))
    return merge(whole(rows, :level, :size), (; numbered..., flags...))
end

const NUMBERED = (:number, :community, :parent)

"""
    branches(found)

A table of the branches of a tree: each one's `number`, its `level` from 0 for the top, its `parent`
or 0, its `size`, whether it is a `leaf`, after an update whether it has `changed`, and its `members`.
"""
function branches(found::Detection)
    cover, rows = coterie_result_branches(found.handle.owner)
    return (; typed_levels(rows)..., members=unpack_cover(cover, found.graph).communities)
end

"""
    level_table(found)

Every level as one table of `node`, `level`, `community` and `parent`, which is 0 at the top. Level 0
is the top of a tree, and the finest of any other result.
"""
function level_table(found::Detection)
    rows = typed_levels(coterie_result_level_table(found.handle.owner))
    return merge(rows, (; node=found.graph.ids[from_one(rows.node)]))
end

"""
    at_level(cover, level)

One `level`, from 0, of the tree or the hierarchy that a result or a file's cover is from. Its
communities have their `numbers`.
"""
function at_level(cover::AbstractCover, level::Integer)
    level < 0 && refuse("level: cannot be $level")
    return unpack_result(coterie_result_from_cover(coterie_cover_level(cover.handle, level)), cover.graph)
end

"""
    consensus(results, graph=nothing; min_support)

The communities on which `results` over the same nodes agree. The `strengths` are each membership's
support: the share of the results that have it. The nodes are those of `graph`, which files need, or
else all that any result knows of.
"""
function consensus(results, graph=nothing; options...)
    call = Call(options, coterie_consensus_options)
    if graph === nothing
        any(it -> it isa AbstractString, results) && refuse("graph: is needed to read files")
        graph = Graph(Any[], Any[]; nodes=unique(Any[id for it in results for id in known_ids(it)]))
    end
    built = as_graph(graph, call)
    covers = Handle{coterie_cover}[cover_handle(result, built) for result in results]
    result = coterie_consensus(length(covers), covers, call)
    result.graph = built
    return unpack_result(result)
end
