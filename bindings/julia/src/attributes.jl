"""
    with_attributes(graph, attributes; names, node_column, attributes_layout, options...)

A copy of `graph` whose nodes have words, categories or numbers. "auto" and "leiden" take them as
evidence, `report` lists each community's markers, and pictures name communities by those.
`attributes` is one of these, where `missing` and `NaN` are missing values:

- A table with a row for each node, or rows of node, attribute and perhaps a value. The nodes are its
  first column, unless `node_column` names another.
- A matrix, dense or sparse, with a row for each of `graph.nodes`. `names` names its columns.
- A dictionary from id to a value or to several tags.
- The path of a file, for which `attributes_layout` and `read_labels`'s options apply.

Ids that have attributes but no edge become nodes.
"""
function with_attributes(graph, attributes; names=nothing, attributes_layout="auto", options...)
    call = Call(options, coterie_label_read_options)
    built = as_graph(graph, call)
    layout = choice(:attributes_layout, :attributes_layout, attributes_layout)
    handle, given = if attributes isa AbstractString
        coterie_attributes_read(attributes, built, layout, call), ()
    elseif attributes isa AbstractMatrix
        attach_matrix(built, attributes, something(names, axes(attributes, 2)), call), ()
    else
        attach_table(built, attributes, get(options, :node_column, nothing), call)
    end
    count = first(coterie_graph_size(handle))
    count == length(built.ids) && return adopt(handle, built.ids, built.nodes)
    # The caller's own ids take the place of the library's text for them.
    ids, known = collect(Any, own_ids(handle)), Any[collect(Any, given); built.ids]
    found = Vector{UInt32}(undef, length(known))
    coterie_graph_find_nodes(handle, length(known), texts_in(built, known), found)
    for (node, id) in zip(found, known)
        node == COTERIE_NO_NODE || (ids[node+1] = id)
    end
    return adopt(handle, map(identity, ids), built.nodes)
end

function attach_matrix(graph::Graph, matrix::AbstractMatrix, names, call::Call)
    if size(matrix) != (length(graph.nodes), length(names))
        throw(DimensionMismatch("attributes: must have a row for each node, and a column for each name"))
    end
    titles = String[string(name) for name in names]
    if !(matrix isa SparseArrays.AbstractSparseMatrix)
        return attach_columns(graph, graph.nodes, titles, eachcol(matrix), call)
    end
    return attach_entries(graph, graph.nodes, titles, SparseArrays.findnz(matrix)..., call)
end

const LONG_NAMES = ("attribute", "feature", "variable", "key", "word", "token", "term", "tag", "keyword")

# Also returns the ids.
function attach_table(graph::Graph, given::AbstractDict, node_column, call::Call)
    ids = collect(keys(given))
    return attach_columns(graph, ids, [""], (collect(values(given)),), call), ids
end

function attach_table(graph::Graph, given, node_column, call::Call)
    table = columns_of(given)
    table === nothing && refuse("attributes: must be a table, a matrix, a dictionary or a path")
    row_count(table)
    key = Symbol(something(node_column, first(keys(table))))
    haskey(table, key) || refuse("node_column: there is no column $key")
    ids, rest = table[key], [name for name in keys(table) if name != key]
    any(is_absent, ids) && refuse("attributes: a node id is missing")
    columns = [table[name] for name in rest]
    if !(length(rest) in (1, 2) && (!allunique(ids) || lowercase(String(rest[1])) in LONG_NAMES))
        allunique(ids) || refuse("attributes: a node has several rows, and the table over 3 columns")
        return attach_columns(graph, ids, String.(rest), columns, call), ids
    end
    cells = length(rest) == 2 ? columns[2] : ones(length(ids))
    rows = findall(row -> !is_absent(columns[1][row]) && !is_absent(cells[row]), eachindex(ids))
    title(row) = attribute_text(columns[1][row]) * (cells[row] isa Real ? "" : "=" * attribute_text(cells[row]))
    titles = String[title(row) for row in rows]
    place = Dict(name => at for (at, name) in enumerate(unique(titles)))
    amounts = Float64[cells[row] isa Real ? cells[row] : 1 for row in rows]
    places = Int[place[name] for name in titles]
    return attach_entries(graph, ids, unique(titles), rows, places, amounts, call), ids
end

function attach_entries(graph::Graph, ids, names, rows, columns, amounts, call::Call)
    return coterie_graph_with_sparse_attributes(
        graph, length(ids), texts_in(graph, ids), length(names), names, length(rows),
        collect(UInt32, rows .- 1), collect(UInt32, columns .- 1), collect(Float64, amounts), call,
    )
end

function attach_columns(graph::Graph, ids, names, columns, call::Call)
    number_names, amounts, text_names, texts = String[], Float64[], String[], String[]
    for (name, column) in zip(names, columns)
        if all(cell -> cell isa Real || is_absent(cell), column)
            push!(number_names, isempty(name) ? "value" : name)
            append!(amounts, (is_absent(cell) ? NaN : cell for cell in column))
        else
            push!(text_names, name)
            append!(texts, (attribute_text(cell) for cell in column))
        end
    end
    return coterie_graph_with_attributes(
        graph, length(ids), texts_in(graph, ids), length(number_names), number_names, amounts,
        length(text_names), text_names, texts, call,
    )
end

function attribute_text(cell)
    is_collection(cell) && return join(attribute_text(tag) * ";" for tag in cell if !is_absent(tag))
    return is_absent(cell) ? "" : as_text(cell)
end

attributed(graph::Graph, ::Nothing, ::Call) = graph
attributed(graph::Graph, attributes, call::Call) = with_attributes(graph, attributes; call.shared...)
