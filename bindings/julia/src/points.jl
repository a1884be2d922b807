"""
    neighbor_graph(points; ids, neighbors=15, metric="euclidean", exact=false, options...)

The `Graph` that joins each row of the matrix `points` to its nearest neighbours. For a point in each
column, give `points'`. A `Matrix` of `Float32` or `Float64` is read where it is, either way round.

The `ids` run from 1 by default, and a result's `labels` have the order of the rows. `metric` may
also be "cosine" or "correlation". More than 10,000 points are searched approximately, unless `exact`.
"""
function neighbor_graph(points::AbstractMatrix; ids=1:size(points, 1), options...)
    count, dimensions = size(points)
    names = collect(ids)
    if length(names) != count || !allunique(names) || any(is_absent, names)
        refuse("ids: the points need $count distinct ids, with none missing")
    end
    values, order = stored(points)
    if !all(isfinite, values)
        row, column = Tuple(findfirst(!isfinite, points))
        text = "row $row, column $column of the points is $(points[row, column])"
        throw(CoterieError(COTERIE_ERROR_INPUT, text, "not_finite"))
    end
    from = eltype(values) == Float32 ? coterie_graph_from_float_points : coterie_graph_from_points
    texts, nodes = distinct_texts(names), Vector{UInt32}(undef, count)
    handle = from(count, dimensions, values, order, texts; options...)
    coterie_graph_find_nodes(handle, count, texts, nodes)
    return adopt(handle, names[sortperm(nodes)], names)
end

# The coordinates as the library can read them, and how they lie.
function stored(points::AbstractMatrix)
    Floats = Union{Matrix{Float32},Matrix{Float64}}
    points isa Floats && return points, COTERIE_ORDER_COLUMNS
    inner = parent(points)
    if inner isa Floats && typeof(points) in (typeof(inner'), typeof(transpose(inner)))
        return inner, COTERIE_ORDER_ROWS
    end
    all(value -> value isa Real, points) || refuse("points: a value is missing, or is no number")
    return Matrix{eltype(points) == Float32 ? Float32 : Float64}(points), COTERIE_ORDER_COLUMNS
end
