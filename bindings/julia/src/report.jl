"""
Tables of the `communities`, the `nodes`, the `enrichment` in annotations, the `markers` among
attributes, and the `layers` of a layered graph.
"""
struct Report
    communities::NamedTuple
    nodes::NamedTuple
    enrichment::NamedTuple
    layers::NamedTuple
    warnings::Vector{String}
    messages::Vector{Message}
    handle::Handle{coterie_report}
    markers::NamedTuple
end

function Base.show(io::IO, described::Report)
    communities, nodes = length(described.communities.size), length(described.nodes.node)
    return print(io, "Report of ", communities, " communities and ", nodes, " nodes")
end

"""
    report(graph, found, annotations=nothing; level, annotations_format, attributes, options...)

Describe each community and each node, with the stability if `found` has it. With `annotations`, each
community is named by its most enriched terms. They are a dictionary from id to a term or to several,
pairs of those, a table of two columns, or a file, for which `read_labels`'s options apply.
`level` takes that level of a tree or a hierarchy, from 0.

With `attributes`, as `with_attributes` takes them, or a graph that has some, it has the `markers`.
"""
function report(
    graph, found, annotations=nothing; level=nothing, annotations_format="auto", attributes=nothing,
    options...
)
    graph, options = with_kinds(graph, options)
    call = Call(options, coterie_report_options, coterie_label_read_options)
    format = choice(:annotations_format, :annotation_format, annotations_format)
    built = attributed(as_graph(graph, call), attributes, call)
    if level !== nothing
        found = at_level(found isa AbstractCover ? found : unpack_cover(cover_handle(found, built), built), level)
    end
    cover = unpack_cover(cover_handle(found, built), built)
    titles = text_labels(cover)
    terms = annotations_handle(annotations, built, format, call)
    stability = found isa Detection ? get(found.columns, :stability, nothing) : nothing
    if stability !== nothing && length(stability) != length(cover)
        throw(DimensionMismatch("found: must have a stability for each community"))
    end
    handle = coterie_report_new(built, cover, stability, terms, call)
    community = numbers(found isa AbstractCover ? found : cover)
    marked = markers(handle, community)
    members((ranges, nodes)) = in_rows(ranges, built.ids[nodes])
    communities = (;
        community, size=length.(cover.communities), members=cover.communities,
        overlapping=members(coterie_report_overlapping(handle)),
        central=members(coterie_report_central(handle)),
        (terms === nothing && isempty(marked) ? (;) : (; name=coterie_report_names(handle)))...,
        whole(coterie_report_communities(handle), :size, :left, :right)...,
        number=coterie_cover_numbers(cover.handle), (isempty(titles) ? (;) : (; label=titles))...,
    )
    ranges, places, _ = coterie_cover_memberships(cover.handle)
    nodes = (;
        node=given_ids(built), communities=in_rows(ranges, community[places]),
        whole(coterie_report_nodes(handle), :degree, :memberships)...,
        ("bipartite" in kinds(built) ? (; side=sides(built)) : (;))...,
    )
    said = with_texts(coterie_report_messages(handle))
    layers = layer_rows(handle, community)
    return Report(communities, nodes, enrichment(handle, community), layers, said..., handle, marked)
end

annotations_handle(::Nothing, graph, format, call) = nothing

function annotations_handle(path::AbstractString, graph, format, call)
    return coterie_annotations_read(path, graph, format, call)
end

function annotations_handle(annotations, graph, format, call)
    ids, terms = Any[], String[]
    for (id, given) in as_pairs(:annotations, annotations)
        for term in (is_collection(given) ? given : (given,))
            is_absent(term) && continue
            push!(ids, id)
            push!(terms, string(term))
        end
    end
    return coterie_annotations_new(graph, length(ids), texts_in(graph, ids), terms)
end

function enrichment(handle::Handle, numbers::Vector{Int})
    rows = whole(coterie_report_enrichment(handle), :count, :size, :term_size, :background)
    isempty(rows) && return rows
    term = coterie_report_terms(handle)[from_one(rows.term)]
    return merge(rows, (; community=numbers[from_one(rows.community)], number=from_one(rows.number), term))
end

function markers(handle::Handle, numbers::Vector{Int})
    rows = coterie_report_markers(handle)
    isempty(rows) && return rows
    attribute = coterie_report_attributes(handle)[from_one(rows.attribute)]
    return merge(rows, (; community=numbers[from_one(rows.community)], number=from_one(rows.number), attribute))
end

function layer_rows(handle::Handle, numbers::Vector{Int})
    rows = coterie_report_layers(handle)
    isempty(rows) && return rows
    layer = coterie_report_layer_names(handle)[from_one(rows.layer)]
    return merge(rows, (; community=numbers[from_one(rows.community)], layer))
end

function save(path::AbstractString, described::Report; table="auto", format=by_ending(path))
    which, layout = choice(:table, :report_table, table), choice(:format, :table_format, format)
    return coterie_report_write(described.handle, described.handle.graph, which, layout, path)
end
