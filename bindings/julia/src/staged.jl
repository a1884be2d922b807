# The representative-node method one part at a time. Every part needs the same options, so each hands
# its own on to the next.

"""
Part 1. `partition` has a community for each of `graph.ids`, and `representatives` an id for each
community. `connections` and `values` are sparse matrices of nodes by communities.
"""
struct Similarities
    mode::String
    partition::Vector{Int}
    representatives::Vector
    connections::SparseArrays.SparseMatrixCSC{Float64,Int}
    values::SparseArrays.SparseMatrixCSC{Float64,Int}
    graph::Graph
    options::NamedTuple
    handle::Handle{coterie_similarities}
end

"Part 2. `table` has a row for each threshold at which some node overlaps."
struct Candidates
    table::NamedTuple
    options::NamedTuple
    handle::Handle{coterie_candidates}
end

"Part 3. `decision` is the step that chose the `row` of `table`, which is `nothing` if it has none."
struct Selection
    decision::String
    row::Union{Int,Nothing}
    threshold::Float64
    table::NamedTuple
    options::NamedTuple
    handle::Handle{coterie_selection}
end

"""
    representative_base(graph; options...)

The partition that the method starts from, as a `Detection` with a `base_partition`.
"""
representative_base(graph; options...) = unpack_result(coterie_representative_base(graph; options...))

"""
    representative_similarities(graph, partition=nothing; options...)

Compare each node with the communities of `partition`: a dictionary from every id to a label, or a
result with a `base_partition`. By default it is that of `representative_base`.
"""
function representative_similarities(graph, partition=nothing; options...)
    call = Call(options, coterie_representative_options)
    built = as_graph(graph, call)
    base = @something partition representative_base(built; options...)
    if base isa Detection && !isempty(base.base_partition)
        base = Dict(zip(base.graph.ids, base.base_partition))
    end
    base isa AbstractDict || refuse("partition: must be a dictionary, or have a base_partition")
    labels = partition_labels(built, base)
    handle = coterie_representative_similarities(built, length(labels), labels, call)
    return unpack_similarities(handle, NamedTuple(options))
end

function unpack_similarities(handle::Handle, options::NamedTuple)
    graph, leaders = handle.graph, coterie_similarities_representatives(handle)
    function matrix((ranges, communities, amounts))
        nodes = row_of_each(ranges)
        return SparseArrays.sparse(nodes, communities, amounts, length(ranges), length(leaders))
    end
    return Similarities(
        named_choice(:mode, coterie_similarities_mode(handle)), coterie_similarities_partition(handle),
        graph.ids[leaders], matrix(coterie_similarities_connections(handle)),
        matrix(coterie_similarities_values(handle)), graph, options, handle,
    )
end

"""
    with_values(similarities, matrix)

A copy that holds your own similarities: a matrix, dense or sparse, of the size of its `values`.
"""
function with_values(part::Similarities, matrix::AbstractMatrix)
    if size(matrix) != size(part.values)
        throw(DimensionMismatch("matrix: must have the size $(size(part.values))"))
    end
    # The compressed columns of the transpose are the compressed rows.
    rows = permutedims(SparseArrays.SparseMatrixCSC{Float64,Int}(matrix))
    offsets, communities = Csize_t.(rows.colptr .- 1), UInt32.(rows.rowval .- 1)
    count = size(matrix, 1)
    handle = coterie_similarities_with_rows(part.handle, count, offsets, communities, rows.nzval)
    return unpack_similarities(handle, part.options)
end

"""
    representative_scan(similarities; options...)

The statistics of each threshold, as `Candidates`.
"""
function representative_scan(part::Similarities; options...)
    given = (; part.options..., options...)
    handle = coterie_representative_scan(part.handle; given...)
    return Candidates(coterie_candidates_table(handle), given, handle)
end

"""
    Candidates(table; mode)

Take your own statistics, in the columns that a scan has. `mode` is "sparse" or "dense", and only the
latter needs `separation`.
"""
function Candidates(table; mode)
    columns = @something columns_of(table) refuse("table: must be a table of columns")
    column(T, name) = collect(T, get(() -> refuse("table: lacks the column $name"), columns, name))
    handle = coterie_candidates_new(
        choice(:mode, :mode, mode), row_count(columns), column(Float64, :threshold),
        column(Csize_t, :overlapping_nodes), column(Csize_t, :overlapping_memberships),
        column(Float64, :membership), column(Float64, :stability),
        haskey(columns, :separation) ? column(Float64, :separation) : nothing,
    )
    return Candidates(coterie_candidates_table(handle), (;), handle)
end

"""
    representative_cover(similarities, threshold; options...)

The communities at one threshold, as a `Detection`.
"""
function representative_cover(part::Similarities, threshold::Real; options...)
    given = (; part.options..., options...)
    return unpack_result(coterie_representative_cover(part.handle, threshold; given...))
end

"""
    representative_select(candidates; options...)

Choose a candidate from the statistics alone, as a `Selection`.
"""
function representative_select(part::Candidates; options...)
    given = (; part.options..., options...)
    handle = coterie_representative_select(part.handle; given...)
    decision, row, threshold = coterie_selection_choice(handle)
    place = decision == COTERIE_DECISION_NO_CANDIDATE ? nothing : Int(row) + 1
    rows = coterie_selection_table(handle)
    return Selection(named_choice(:decision, decision), place, threshold, rows, given, handle)
end

"""
    representative_finish(similarities, selection; options...)

The result that `detect` gives, from the parts.
"""
function representative_finish(part::Similarities, chosen::Selection; options...)
    given = (; part.options..., chosen.options..., options...)
    return unpack_result(coterie_representative_finish(part.handle, chosen.handle; given...))
end
