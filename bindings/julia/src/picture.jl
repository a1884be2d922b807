"A finished layout. A notebook shows it, and `save` writes it as .svg, .png, .pdf or .html."
struct Picture
    handle::Handle{coterie_picture}
end

"""
    plot(graph, found, truth=nothing; positions, names, options...)
    plot(cluster; positions, options...)
    plot(propagation; positions, options...)
    plot(track; options...)
    plot(oracle)

Draw the communities, and mark where they differ from a `truth`; or draw another result. One of the
method "hierarchy" is drawn as a hierarchy, unless a `level` or a `view` is given.

`positions` replace the layout: a dictionary from id to `(x, y)`, or a point or a row for each of
`graph.nodes`. `names` has one for each community.
"""
function plot(graph, found, truth=nothing; positions=nothing, names=nothing, options...)
    graph, options = with_kinds(graph, options)
    if truth !== nothing
        positions === names === nothing || refuse("positions and names: are not for a truth")
        return Picture(coterie_plot(graph, found, truth; options...))
    elseif found isa Detection && haskey(found.figures, :branches) && get(options, :level, nothing) !== nothing
        return plot_levels(graph, [at_level(found, options[:level])]; positions, names, options..., level=0)
    elseif !(found isa Detection) || isempty(found.hierarchy)
        return plot_levels(graph, [found]; positions, names, options...)
    end
    given = Dict{Symbol,Any}(name => value for (name, value) in options if value !== nothing)
    if !haskey(given, :level)
        given[:level] = Int(get(found.figures, :level, 0))
        length(found.hierarchy) > 1 && get!(given, :view, "hierarchy")
    end
    return plot_levels(graph, found.hierarchy; positions, names, given...)
end

"""
    plot_levels(graph, covers; positions, names, options...)

Draw several covers, finest first, as a hierarchy; or the network at one `level` of them, from 0.
"""
function plot_levels(graph, covers; positions=nothing, names=nothing, view=nothing, options...)
    graph, options = with_kinds(graph, options)
    level = get(options, :level, nothing)
    view = something(view, level === nothing ? "auto" : "network")
    call = Call((; view, options...), coterie_plot_options)
    built = as_graph(graph, call)
    levels = Handle{coterie_cover}[cover_handle(cover, built) for cover in covers]
    titles = nothing
    # A level that is not there is for the library to refuse.
    if names !== nothing && (place = something(level, 0) + 1) in eachindex(levels)
        count = length(first(coterie_cover_communities(levels[place])))
        if !(names isa Union{AbstractVector,Tuple} && length(names) == count)
            refuse("names: must list one for each of the $count communities")
        end
        titles = String[string(name) for name in names]
    end
    points = coordinates(positions, built)
    return Picture(coterie_plot_levels(built, length(levels), levels, points, titles, call))
end

function plot(cluster::Cluster; positions=nothing, options...)
    (; handle, graph, place) = in_graph(cluster)
    points = coordinates(positions, graph)
    return Picture(coterie_plot_cluster(graph, handle, place - 1, points; options...))
end

function plot(spread::Propagation; positions=nothing, options...)
    points = coordinates(positions, spread.graph)
    return Picture(coterie_plot_propagation(spread.graph, spread.handle, points; options...))
end

plot(found::Track; options...) = Picture(coterie_track_plot(found.handle; options...))
plot(gap::Oracle) = Picture(coterie_oracle_picture(gap.handle))

function plot(scored::Batch; against="mixing")
    return Picture(coterie_batch_picture(scored.handle, choice(:against, :against, against)))
end

# An x and a y for each of `graph.ids`.
coordinates(::Nothing, ::Graph) = nothing
coordinates(rows::AbstractMatrix, graph::Graph) = coordinates(eachrow(rows), graph)

function coordinates(points, graph::Graph)
    if length(points) != length(graph.nodes)
        refuse("positions: there are $(length(points)) for $(length(graph.nodes)) nodes")
    end
    return coordinates(Dict(zip(graph.nodes, points)), graph)
end

function coordinates(points::AbstractDict, graph::Graph)
    for id in graph.ids
        point = get(points, id, ())
        is_point = length(point) == 2 && all(value -> value isa Real, point)
        is_point || refuse("positions: the node $(repr(id)) needs an x and a y")
    end
    return Float64[value for id in graph.ids for value in points[id]]
end

function save(path::AbstractString, picture::Picture)
    coterie_picture_write(picture.handle, path)
    format = choice(:path, :picture_format, by_ending(path, :picture_format, "html"))
    foreach(warned, coterie_picture_messages(picture.handle, format))
    return nothing
end

"""
    encode(picture, format="svg")

The bytes of an "svg", "png", "pdf" or "html" file.
"""
function encode(picture::Picture, format="svg")
    code = choice(:format, :picture_format, format)
    bytes = coterie_picture_encode(picture.handle, code)
    foreach(warned, coterie_picture_messages(picture.handle, code))
    return bytes
end

Base.show(io::IO, ::MIME"image/svg+xml", picture::Picture) = (write(io, encode(picture)); nothing)

"""
    scene(picture)

What a picture is made of, for a plotting package to draw: its `width` and `height`, and a table of
`marks` from back to front. Each has a `shape`, its `x` and `y` in pixels from the top left, a
`text`, and the other columns of `coterie_picture_scene`.
"""
function scene(picture::Picture)
    width, height, marks, points, text = coterie_picture_scene(picture.handle)
    ranges = consecutive(Int.(marks.points))
    x, y = in_rows(ranges, points.x), in_rows(ranges, points.y)
    shape = CHOICES[:shape][from_one(marks.shape)]
    return (; width, height, marks=merge(marks, (; shape, x, y, text)))
end
