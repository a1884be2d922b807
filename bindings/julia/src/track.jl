# Following communities as a graph changes. Numbers and steps count from 1 here, and from 0 in files.

"""
    edited(graph; added, removed)

`graph` without the edges `removed`, and then with those `added`. Both are anything that `detect`
takes. Nodes are matched by the text of their ids, and come back as integers or strings. An update
of a result of `graph` to the new one works only near the changes.
"""
function edited(graph::Graph; added=nothing, removed=nothing, options...)
    call = Call(options)
    changes = (as_graph(given, call; graph.directed) for given in (added, removed))
    return adopt(coterie_graph_edit(graph, changes..., call))
end

previous_handle(::Nothing, graph, call) = nothing
previous_handle(it::Detection, graph, call) = coterie_previous_from_result(it.graph, it.handle.owner)
previous_handle(path::AbstractString, graph, call) = coterie_previous_read(path, graph; call.shared...)

function previous_handle(cover::Cover, graph, call)
    titles, places = text_labels(cover), row_of_each(cover.communities)
    handle = if isempty(titles)
        previous_handle(cover.communities, graph, call)
    else
        ids = texts_in(graph, Iterators.flatten(cover.communities))
        coterie_previous_with_labels(length(ids), ids, Int64.(places .- 1), titles[places], 0)
    end
    return coterie_previous_with_graph(handle, cover.graph)
end

function previous_handle(communities, graph, call)
    if !(communities isa AbstractVector && all(is_collection, communities))
        refuse("previous: must be a result, a path, or a vector of collections of ids")
    end
    held = Int64[place - 1 for (place, community) in enumerate(communities) for _ in community]
    ids = texts_in(graph, Iterators.flatten(communities))
    return coterie_previous_new(length(ids), ids, held, 0)
end

"""
    read_series(path; time_column="time", window, stride, cumulative, options...)

Read an edge list with a column of times, as a vector of `name => graph` for `track`. A `window` such
as "5", "7d" or "3months" gathers the rows into graphs, which start a `stride` apart.
"""
function read_series(path::AbstractString; options...)
    series, call = coterie_series_read(path; options...), Call(shared(options))
    steps = enumerate(coterie_series_steps(series))
    return [name => adopt(coterie_series_graph(series, step - 1, call)) for (step, name) in steps]
end

"""
The `steps` of a series, each a `Detection`, with their `names` and a table of `events`. There, `step`
is the position in `steps` that shows an event, and `before` and `after` list `numbers`.
"""
struct Track
    names::Vector{String}
    steps::Vector{Detection}
    events::NamedTuple
    handle::Handle{coterie_track}
end

function Base.show(io::IO, found::Track)
    return print(io, "Track of ", length(found.steps), " steps and ", length(found.events.step), " events")
end

"""
    track(graphs, method="auto"; previous, fixed, min_change, options...)

Find the communities of the first of `graphs`, and update them for each later one. Each is anything
that `detect` takes, or a pair `name => graph`. `previous`, `fixed` and the options are as there.
"""
function track(
    graphs, named="auto"; method=named, previous=nothing, fixed=(), min_change=nothing, options...
)
    finder, call = checked(method, options)
    tracking, skipped = Call((; min_change), coterie_track_options), Int(previous !== nothing)
    handle, titles, steps, unseen = nothing, String[], Detection[], Set{Any}(fixed)
    for (place, item) in enumerate(graphs)
        name, given = item isa Pair ? item : (place, item)
        graph = as_graph(given, call)
        handle = @something handle coterie_track_new(previous_handle(previous, graph, call), tracking)
        present = [id for id in fixed if haskey(graph.index, id)]
        setdiff!(unseen, present)
        push!(titles, string(name))
        filled = settings(finder, (options..., :fixed => present), graph)
        handle = coterie_track_detect(handle, titles[end], graph, finder, filled, call)
        push!(steps, unpack_result(coterie_track_result(handle, skipped + place - 1), graph))
    end
    handle === nothing && refuse("graphs: there are none")
    isempty(unseen) || refuse("fixed: no graph has the node $(repr(first(unseen)))")
    return Track(titles, steps, unpack_events(handle, titles, skipped), handle)
end

function unpack_events(handle::Handle, titles::Vector{String}, skipped::Int)
    rows, sides = coterie_track_events(handle), in_rows(coterie_track_event_communities(handle)...)
    step = from_one(rows.step) .- skipped
    return (;
        step, name=titles[step], event=CHOICES[:event_kind][from_one(rows.event)],
        before=sides[1:2:end], after=sides[2:2:end],
        size_before=Int.(rows.size_before), size_after=Int.(rows.size_after),
    )
end

function save(path::AbstractString, found::Track; table="auto", format=parquet_or("csv", path))
    which, layout = choice(:table, :track_table, table), choice(:format, :table_format, format)
    return coterie_track_write(found.handle, which, layout, path)
end
