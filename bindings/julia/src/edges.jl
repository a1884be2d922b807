# The forms in which edges come: rows, matrices and tables. Each ends as three columns.

const FOR_POINTS = "for points use `neighbor_graph`"

# Whether most of the ends have a fraction, and they repeat less than the ids of edges do.
function are_coordinates(ends::AbstractMatrix)
    eltype(ends) <: AbstractFloat && size(ends, 1) >= 3 || return false
    has_fractions(column) = 2 * count(!isinteger, column) > length(column)
    return all(has_fractions, eachcol(ends)) && length(unique(ends)) > size(ends, 1) + 1
end

function Graph(edges::AbstractMatrix; input_format=nothing, options...)
    formats = ("auto", "edge-list", "matrix")
    given = dashed(something(input_format, "auto"))
    given in formats || refuse("input_format: must be one of $(join(formats, ", ")) for a matrix")
    is_special = any(name -> is_on(options, name), keys(SWITCHES)) && is_matrix(edges)
    if given == "matrix" || given == "auto" && (is_special || edges isa SparseArrays.AbstractSparseMatrix)
        return (is_on(options, :bipartite) ? from_two_modes : from_adjacency)(edges; options...)
    end
    advice = "an adjacency matrix must be sparse, or come with `input_format=\"matrix\"`"
    size(edges, 2) in (2, 3) || refuse("a matrix of edges has 2 or 3 columns; $advice; $FOR_POINTS")
    if given == "auto" && are_coordinates(view(edges, :, 1:2))
        refuse("the matrix looks like real numbers, not like edges; $FOR_POINTS")
    end
    graph = Graph((edges[:, column] for column in axes(edges, 2))...; options...)
    (given == "auto" && isequal(edges, permutedims(edges))) || return graph
    doubt = "the matrix is symmetric, yet each row was read as an edge; $advice"
    return note!(graph, Message("symmetric_rows", doubt, ["input_format"]), warned)
end

function from_adjacency(matrix::AbstractMatrix; diagonal=nothing, options...)
    allequal(size(matrix)) || throw(DimensionMismatch("an adjacency matrix must be square"))
    rule, order = dashed(something(diagonal, "auto")), size(matrix, 1)
    rule in ("auto", "keep", "drop") || refuse("diagonal: must be one of auto, keep, drop")
    if !(eltype(matrix) <: Real)
        all(value -> value isa Real, matrix) || refuse("the matrix has a value that is no number")
        matrix = Float64.(matrix)
    end
    sources, targets, weights = SparseArrays.findnz(SparseArrays.sparse(matrix))
    is_unit = rule == "auto" && is_unit_diagonal(filter(!iszero, weights[sources.==targets]), order)
    kept = is_unit || rule == "drop" ? sources .!= targets : (:)
    graph = Graph(sources[kept], targets[kept], weights[kept]; nodes=1:order, options...)
    is_unit || return graph
    text = "the diagonal is all ones, as in a correlation matrix, and was left out; " *
           "`diagonal=\"keep\"` keeps it"
    return note!(graph, Message("unit_diagonal", text, ["diagonal"]))
end

# The rule for files. A constant column has no correlation, not even with itself.
function is_unit_diagonal(loops, order::Int)
    return 2 * length(loops) > order >= 2 && all(weight -> abs(weight - 1) < 1e-6, loops)
end

const COLUMN_OPTIONS = (:source_column, :target_column, :weight_column, :layer_column)

chosen_columns(given) = filter(name -> get(given, name, nothing) !== nothing, COLUMN_OPTIONS)

function Graph(edges; options...)
    columns = columns_of(edges)
    columns === nothing || return from_table(columns; options...)
    rows = vec(collect(edges))
    !isempty(rows) && all(is_layer, rows) && return from_layers(rows; options...)
    width = isempty(rows) ? 2 : length(first(rows))
    if !isempty(rows) && all(row -> row isa NamedTuple && keys(row) == keys(rows[1]), rows)
        if width > 3 || !isempty(chosen_columns(options))
            named = NamedTuple(name => getfield.(rows, name) for name in keys(rows[1]))
            return from_table(named; options...)
        end
    end
    fits = row -> row isa Union{Tuple,NamedTuple,Pair,AbstractVector} && length(row) == width
    if !(width in (2, 3) && all(fits, rows))
        refuse("the edges must all be (source, target) or all (source, target, weight)")
    end
    return Graph(([row[column] for row in rows] for column in 1:width)...; options...)
end

# A dictionary has no order, and one of vectors may as well list each node's neighbours.
function Graph(edges::AbstractDict; options...)
    has_ends = haskey(options, :source_column) || any(name -> string(name) == "source", keys(edges))
    if !isempty(edges) && !has_ends && all(is_layer, edges)
        return from_layers(sort!(collect(edges); by=string ∘ first); options...)
    end
    (isempty(edges) || !are_columns(values(edges))) && return Graph(collect(edges); options...)
    named = NamedTuple(sort!([Symbol(name) => column for (name, column) in edges]; by=first))
    if !all(role -> haskey(named, role) || haskey(options, Symbol(role, :_column)), (:source, :target))
        refuse("a dictionary of columns needs `source_column` and `target_column`")
    end
    return from_table(named; options...)
end

are_columns(items) = !isempty(items) && all(item -> item isa AbstractVector, items)

# A table as a named tuple of its columns. Whatever else, such as a list of rows, gives `nothing`.
columns_of(given::NamedTuple) = are_columns(given) ? given : nothing

function columns_of(given)
    (given isa AbstractDict || eltype(given) <: Union{Tuple,NamedTuple,Pair}) && return nothing
    tables = Base.get_extension(Coterie, :CoterieTablesExt)
    tables !== nothing && tables.is_table(given) && return tables.columns_of(given)
    applicable(iterate, given) && return nothing
    return columns_of(NamedTuple(name => getproperty(given, name) for name in propertynames(given)))
end

function row_count(columns::NamedTuple)
    allequal(map(length, columns)) || throw(DimensionMismatch("the columns must have one length"))
    return length(first(columns))
end

# The library chooses the columns, from as many rows as it looks at in a file.
function from_table(columns::NamedTuple; options...)
    titles, count = String[string(name) for name in keys(columns)], min(row_count(columns), 200)
    cell(value) = is_absent(value) ? "" : replace(as_text(value), '\0' => '?')
    cells = String[cell(column[firstindex(column)+row]) for row in 0:count-1 for column in columns]
    chosen = (name => string(options[name]) for name in chosen_columns(options))
    kind = (; bipartite=is_on(options, :bipartite), signed=is_on(options, :signed))
    handle = coterie_columns_choose(length(titles), titles, count, cells; chosen..., kind...)
    source, target, weighted, weight = coterie_columns_taken(handle)
    weights = weighted == 1 ? columns[Int(weight)+1] : nothing
    signs = findfirst(==("sign") ∘ lowercase, titles)
    if kind.signed && signs !== nothing && string(get(options, :weight_column, "")) != "none"
        weights = with_signs(signs == weight + 1 ? nothing : weights, columns[signs])
    end
    layered, layer = coterie_columns_layer(handle)
    labels = layered == 1 ? (; layers=columns[Int(layer)+1]) : (;)
    others = (pair for pair in options if !(first(pair) in COLUMN_OPTIONS))
    graph = Graph(columns[Int(source)+1], columns[Int(target)+1], weights; labels..., others...)
    foreach(message -> note!(graph, message, identity), coterie_columns_messages(handle))
    return graph
end

# A dictionary, pairs or a table of two columns, as a vector of pairs or tuples.
function as_pairs(name::Symbol, given)
    columns = columns_of(given)
    if columns !== nothing
        length(columns) == 2 || refuse("$name: must have two columns, not $(length(columns))")
        row_count(columns)
    end
    rows = vec(collect(columns === nothing ? given : zip(columns...)))
    if !all(row -> row isa Union{Pair,Tuple,NamedTuple} && length(row) == 2, rows)
        refuse("$name: each must be a pair of an id and its value")
    end
    return rows
end
