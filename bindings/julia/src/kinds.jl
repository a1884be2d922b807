# Graphs with sides, signs, directions or layers.

const MARKS = ("L", "R")
const SWITCHES = (bipartite="bipartite", signed="signed", use_direction="directed")
const KIND_OPTIONS = (keys(SWITCHES)..., :layer_column, :layer_weights)

is_on(options, name::Symbol) = get(options, name, false) === true

"""
    kinds(graph)

Either "undirected", or any of "bipartite", "signed", "directed" and "layered".
"""
kinds(graph::Graph) = Vector{String}(coterie_graph_kinds(graph.handle))

"""
    sides(graph)

"left" or "right" for each of the `ids` of a two-mode graph. Any other graph has none.
"""
sides(graph::Graph) = CHOICES[:side][Vector{Int}(last(coterie_graph_sides(graph.handle)))]

"""
    layers(graph)

The columns `name` and `weight` of a graph's layers.
"""
layers(graph::Graph) = NamedTuple{(:name, :weight)}(coterie_graph_layers(graph.handle))

is_marked(handle::Handle) = first(coterie_graph_sides(handle)) == 1
given_ids(graph::Graph) = is_marked(graph.handle) ? map(last, graph.ids) : copy(graph.ids)

# The ids of a file whose sides share some, as pairs of a mark and the id that was given.
function unmarked(texts::Vector{String})
    given = [text[2:end] for text in texts]
    numbers = tryparse.(Int64, given)
    are_numbers = !any(isnothing, numbers) && string.(numbers) == given
    return tuple.(first.(texts, 1), are_numbers ? Int64.(numbers) : given)
end

without_kinds(options) = pairs(Base.structdiff(values(options), NamedTuple{KIND_OPTIONS}))

# The graph that the options of its kind ask for, if there are any, and the other options.
function with_kinds(edges, options)
    own = (; (it for it in options if first(it) in KIND_OPTIONS && last(it) !== nothing)...)
    others = without_kinds(options)
    isempty(own) && return edges, others
    edges === nothing && refuse("$(first(keys(own))): needs a graph")
    make = edges isa AbstractString ? read_graph : Graph
    edges isa Graph || return make(edges; shared(options)..., own...), others
    for (name, value) in pairs(own)
        agrees = haskey(SWITCHES, name) && value === (SWITCHES[name] in kinds(edges))
        agrees || refuse("$name: this Graph is already built")
    end
    return edges, others
end

# Whether a layer, or a graph of a special kind, is a dense matrix rather than rows of edges.
function is_matrix(given::AbstractMatrix)
    return !(size(given, 2) in (2, 3)) || size(given, 1) == 3 && isequal(given, permutedims(given))
end

# As in a file, a two-mode matrix is one of incidence unless it is plainly one of adjacency.
function from_two_modes(matrix::AbstractMatrix; row_ids=nothing, column_ids=nothing, diagonal=nothing, options...)
    all(value -> value isa Real, matrix) || refuse("the matrix has a value that is no number")
    cells = SparseArrays.dropzeros(SparseArrays.SparseMatrixCSC{Float64,Int}(matrix))
    rows, columns, weights = SparseArrays.findnz(cells)
    is_hollow = allequal(size(cells)) && !isempty(rows) && all(rows .!= columns)
    if row_ids === column_ids === nothing && is_hollow && issetequal(zip(rows, columns), zip(columns, rows))
        return from_adjacency(matrix; sides="edges", diagonal, options...)
    end
    left, right = map((row_ids, column_ids), size(matrix)) do given, count
        ids = collect(something(given, 1:count))
        allunique(ids) && length(ids) == count && return ids
        return refuse("row_ids and column_ids: must have a distinct id for each row and column")
    end
    nodes = Any[tuple.(MARKS[1], left); tuple.(MARKS[2], right)]
    return Graph(left[rows], right[columns], weights; nodes, options...)
end

# As in a file, the column called sign gives the weights their signs, or else is the weights.
function with_signs(weights, signs)
    values = map(signs) do given
        given isa Number && return given
        word = lowercase(strip(string(given)))
        word in ("+", "pos", "positive") && return 1
        return word in ("-", "−", "neg", "negative") ? -1 : refuse("sign: cannot be $(repr(given))")
    end
    return weights === nothing ? values : abs.(weights) .* sign.(values)
end

# An edge without a direction is two arcs.
function both_ways(sources, targets, weights)
    back = sources .!= targets
    return [sources; targets[back]], [targets; sources[back]], [weights; weights[back]]
end

# Whether it is a graph of Graphs.jl, whose extension says so.
has_vertices(given) = false

is_layer(given) = given isa Union{Graph,AbstractMatrix} || has_vertices(given) || columns_of(given) !== nothing
is_layer(::Union{Tuple,Number,AbstractString}) = false
is_layer((_, given)::Pair) = is_layer(given) || given isa AbstractVector{<:Union{Tuple,Pair}}

Graph(matrices::AbstractArray{<:Any,3}; options...) = from_layers(eachslice(matrices; dims=3); options...)

# Several graphs, or pairs of a name and a graph, whose nodes are matched by id and by side.
function from_layers(items; nodes=(), layer_column=nothing, layer_weights=nothing, options...)
    layer_column === nothing || refuse("layer_column: each of these graphs is a layer already")
    named = [item isa Pair ? item : place => item for (place, item) in enumerate(items)]
    graphs = Base.with_logger(Base.NullLogger()) do
        return map(last.(named)) do given
            format = given isa AbstractMatrix && is_matrix(given) ? (; input_format="matrix") : (;)
            return given isa Graph ? given : Graph(given; format..., options...)
        end
    end
    own = reduce(vcat, map(kinds, graphs))
    "layered" in own && refuse("a layer cannot have layers of its own")
    on = (; (name => is_on(options, name) || kind in own for (name, kind) in pairs(SWITCHES))...)
    on.bipartite && count(==("bipartite"), own) < length(graphs) && refuse("only some layers have sides")
    listed = collect(Any, nodes)
    parts = map(graphs) do graph
        ids = given_ids(graph)
        order = find_nodes(graph, graph.nodes) .+ 1
        append!(listed, (on.bipartite ? tuple.(uppercase.(first.(sides(graph), 1)), ids) : ids)[order])
        from, to, weights, _ = coterie_graph_edges(graph.handle)
        rows = ids[from], ids[to], weights
        return on.use_direction && !graph.directed ? both_ways(rows...) : rows
    end
    layer_names = [as_text(first(pair)) for pair in named]
    rules = (it for it in options if haskey(keywords(coterie_graph_options), first(it)))
    joined = Graph(
        (reduce(vcat, getindex.(parts, column)) for column in 1:3)...;
        nodes=unique(listed), layer_names, layer_weights,
        layers=[name for (name, part) in zip(layer_names, parts) for _ in first(part)],
        directed=any(graph -> !isempty(coterie_graph_unused_direction(graph.handle)), graphs),
        shared(options)..., rules..., on...,
    )
    if is_marked(joined.handle) && any(has_vertices ∘ last, named)
        refuse("the layers put a vertex on different sides; give each as an incidence matrix")
    end
    for message in (it for graph in graphs for it in graph.messages)
        is_said = message.text in joined.notes || message.code in ("no_negative_edges", "sides_marked")
        is_said || note!(joined, message)
    end
    return joined
end

# How much each layer counts, from weights by name, or else one for each.
layer_amounts(::Nothing, names) = nothing

function layer_amounts(given, names)
    isempty(names) && refuse("layer_weights: needs layer_column, or several graphs")
    if given isa Union{AbstractDict,NamedTuple}
        by_name = Dict(as_text(name) => weight for (name, weight) in pairs(given))
        for name in setdiff(keys(by_name), names)
            text = "there is no layer $(repr(name)) among $(join(names, ", "))"
            throw(CoterieError(COTERIE_ERROR_INPUT, text, "missing_layer"))
        end
        given = [get(by_name, name, 1) for name in names]
    end
    length(given) == length(names) && all(weight -> weight isa Real, given) && return collect(Float64, given)
    return refuse("layer_weights: must be numbers, by layer or one for each")
end

# A further node that is in neither column is on the left.
function with_sides(id, known)
    id isa Tuple{Any,Any} && first(id) in MARKS && return [id]
    found = [(mark, id) for mark in MARKS if (mark, id) in known]
    return isempty(found) ? [(MARKS[1], id)] : found
end

# `build` for a graph with sides or layers. Where the sides share ids, a node is a pair.
function build_declared(
    sources, targets, amounts, nodes, kept;
    sides="columns", layers=nothing, layer_names=nothing, layer_weights=nothing, options...
)
    dashed(sides) in ("columns", "edges") || refuse("sides: must be one of columns, edges")
    by_column = is_on(options, :bipartite) && dashed(sides) == "columns"
    if by_column
        sources, targets = tuple.(MARKS[1], sources), tuple.(MARKS[2], targets)
        known = isempty(nodes) ? () : union!(Set{Any}(sources), targets)
        nodes = Any[pair for id in nodes for pair in with_sides(id, known)]
    end
    listed = map(identity, unique(Iterators.flatten((sources, targets, nodes))))
    ids = by_column ? map(last, listed) : listed
    distinct = unique(ids)
    texts = distinct_texts(distinct)[places_in(ids, distinct).+1]
    labels = String[is_absent(label) ? "" : as_text(label) for label in something(layers, ())]
    layers === nothing || length(labels) == length(sources) || throw(DimensionMismatch("layers: must have one for each edge"))
    if (absent = findfirst(isempty, labels)) !== nothing
        throw(CoterieError(COTERIE_ERROR_INPUT, "edge $absent has no layer", "missing_layer"))
    end
    # The layers are in the order of their labels, as those of a file are.
    names = @something layer_names sort!(unique(labels); by=name -> (something(tryparse(Int, name), 0), name))
    rows = places_in(sources, listed), places_in(targets, listed), amounts, places_in(labels, names)
    kept === nothing || (rows = map(column -> isempty(column) ? column : column[kept], rows))
    codes = by_column ? UInt32[mark == MARKS[2] for (mark, _) in listed] : nothing
    handle = coterie_graph_from_declared(
        length(ids), texts, codes, length(rows[1]), rows..., length(names), names,
        layer_amounts(layer_weights, names); options...,
    )
    if length(distinct) < length(ids)
        ids, texts = listed, first.(listed) .* texts
    elseif by_column
        nodes = map(last, nodes)
    end
    found = Vector{UInt32}(undef, length(ids))
    coterie_graph_find_nodes(handle, length(ids), texts, found)
    return adopt(handle, ids[sortperm(found)], nodes)
end

# The position of each of `items` in `all`, from 0.
function places_in(items, all)
    place = Dict(item => UInt32(i - 1) for (i, item) in enumerate(all))
    return UInt32[place[item] for item in items]
end
