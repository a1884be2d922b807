"""
Every node's affinity to every label. `probabilities` has a row for each of `ids` and a column for
each of `labels`. `dominant` is `missing` where no seed's influence arrived.
"""
struct Propagation{Id}
    ids::Vector{Id}
    labels::Vector
    probabilities::Matrix{Float64}
    dominant::Vector
    confidence::Vector{Float64}
    reachable::Vector{Bool}
    is_seed::Vector{Bool}
    figures::NamedTuple
    history::NamedTuple
    warnings::Vector{String}
    messages::Vector{Message}
    graph::Graph{Id}
    handle::Handle{coterie_propagation}
end

function Base.show(io::IO, spread::Propagation)
    return print(io, "Propagation of ", length(spread.labels), " labels on a ", spread.graph)
end

"""
    read_labels(path, graph=nothing; options...)

Read `id => label` pairs, as text. The ids of a `Graph` help to tell a header from a row.
"""
function read_labels(path::AbstractString, graph=nothing; options...)
    ids, labels, _ = coterie_labels_rows(coterie_labels_read(path, graph; options...))
    return map(Pair, ids, labels)
end

"""
    propagate(graph, seeds; options...)

Spread the labels of `seeds`: a dictionary from id to label, pairs of those, a table of two columns,
or a file.
"""
function propagate(graph, seeds; options...)
    call = Call(options, coterie_propagate_options)
    built = as_graph(graph, call)
    given, labels = as_seeds(seeds, built)
    handle = coterie_propagate(built, given, call)
    ids = built.ids[coterie_propagation_nodes(handle)]
    return Propagation{eltype(ids)}(
        ids, labels, by_rows(coterie_propagation_probabilities(handle), length(ids), length(labels)),
        labels_at(labels, coterie_propagation_dominant(handle)),
        coterie_propagation_confidence(handle), coterie_propagation_reachable(handle),
        coterie_propagation_is_seed(handle), coterie_propagation_figures(handle),
        coterie_propagation_history(handle), with_texts(coterie_propagation_messages(handle))...,
        built, handle,
    )
end

function save(path::AbstractString, spread::Propagation; format=parquet_or("csv", path))
    code = choice(:format, :format, format)
    return coterie_propagation_write(spread.handle, spread.graph, code, path)
end

"Tables of the `labels` of a propagation and of the `pairs` that edges join, and its `figures`."
struct Summary
    figures::NamedTuple
    labels::NamedTuple
    pairs::NamedTuple
    handle::Handle{coterie_summary}
end

"""
    summary(propagation)

The nodes and the confidence of each label, and how much of the weight joins two labels.
"""
function summary(spread::Propagation; options...)
    handle = coterie_summary_new(spread.graph, spread.handle; options...)
    sizes = (; label=copy(spread.labels), whole(coterie_summary_labels(handle), :nodes, :seeds)...)
    joined = coterie_summary_pairs(handle)
    from, to = spread.labels[from_one(joined.from)], spread.labels[from_one(joined.to)]
    return Summary(coterie_summary_figures(handle), sizes, merge(joined, (; from, to)), handle)
end

function save(path::AbstractString, summed::Summary; format=by_ending(path))
    return coterie_summary_write(summed.handle, choice(:format, :table_format, format), path)
end

"""
    choose_alpha(graph, seeds; seed, options...)

Test six values of `alpha` on five folds of the seeds, of which each label needs two. The result is
a named tuple of the best `alpha` and a table of `candidates`. The options are those of `propagate`,
but `iterations` is 300, as the largest value needs about so many.
"""
function choose_alpha(graph, seeds; seed=nothing, iterations=nothing, options...)
    call = Call((; iterations=something(iterations, 300), options...), coterie_propagate_options)
    add_options!(call, coterie_validate_options, (; seed))
    built = as_graph(graph, call)
    alpha, candidates = coterie_choose_alpha(built, first(as_seeds(seeds, built)), call)
    return (; alpha, candidates)
end

"""
    validate(graph, seeds; external, options...)

Score `propagate` on a `holdout` share of the seeds, in `folds`, or on `external` labels. The result
is a named tuple of `labels`, `figures`, `per_label`, `per_fold`, `confusion`, `predictions`, `warnings`
and `messages`. `confusion` has a row for each true label, and a last column for no prediction.
"""
function validate(graph, seeds; external=nothing, options...)
    call = Call(options, coterie_propagate_options, coterie_validate_options)
    built = as_graph(graph, call)
    given, labels = as_seeds(seeds, built)
    tested = external === nothing ? nothing : first(as_seeds(external, built))
    handle = coterie_validate(built, given, tested, call)
    nodes, fold, truth, places = coterie_validation_predictions(handle)
    predicted = labels_at(labels, places)
    predictions = (; node=built.ids[nodes], fold, truth=labels[truth], predicted)
    confusion = by_rows(Int.(coterie_validation_confusion(handle)), length(labels), length(labels) + 1)
    per_label, per_fold = coterie_validation_per_label(handle), coterie_validation_per_fold(handle)
    warnings, messages = with_texts(coterie_validation_messages(handle))
    figures = coterie_validation_figures(handle)
    return (; labels, figures, per_label, per_fold, confusion, predictions, warnings, messages)
end

# C lays a matrix out by rows, and Julia by columns.
by_rows(items::Vector, rows::Int, columns::Int) = permutedims(reshape(items, columns, rows))

labels_at(labels, places) = [at == 0 ? missing : labels[at] for at in places]

as_seeds(path::AbstractString, graph::Graph) = as_seeds(read_labels(path, graph), graph)

# The library's seeds, and the labels in the order of its columns, which is the command's order.
function as_seeds(seeds, graph::Graph)
    rows = as_pairs(:seeds, seeds)
    any(row -> any(is_absent, row), rows) && refuse("seeds: an id or a label is missing")
    labels = sort!(unique([last(row) for row in rows]); by=string)
    if all(label -> tryparse(Int, string(label)) !== nothing, labels)
        sort!(labels; by=label -> parse(Int, string(label)))
    end
    columns = Dict{Any,UInt32}(label => UInt32(i - 1) for (i, label) in enumerate(labels))
    ids, titles = texts_in(graph, map(first, rows)), String[string(label) for label in labels]
    places = UInt32[columns[last(row)] for row in rows]
    return coterie_seeds_from_text_ids(length(titles), titles, length(ids), ids, places), labels
end
