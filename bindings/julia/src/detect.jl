"""
What a method found. The parts that a method lacks are empty.

`base_partition` and each of `levels` have a label, from 1, for each of `graph.ids`.
"""
struct Detection{Id} <: AbstractCover
    communities::Vector{Vector{Id}}
    strengths::Vector{Vector{Float64}}
    graph::Graph{Id}
    handle::Handle{coterie_cover}
    representatives::Vector{Id}
    base_partition::Vector{Int}
    levels::Vector{Vector{Int}}
    figures::NamedTuple
    candidates::NamedTuple
    warnings::Vector{String}
end

"""
    detect(edges, method="auto"; seed, threads, options...)

Find the communities of a `Graph`, a graph file, or any edges that `Graph` takes.

`method` is one of the command's. The default finds overlapping communities, and "leiden" a
partition. "representative" and "centroid" also take a `base_partition`, which is a dictionary from
every id to a label.
"""
function detect(
    edges, named="auto";
    method=named, seed=nothing, base_partition=nothing, threads=nothing, progress=nothing, options...
)
    name = string(method)
    if !haskey(METHODS, name)
        known = join(sort!(collect(keys(METHODS))), ", ")
        throw(ArgumentError("method: must be one of $known, not $name"))
    end
    finder, kind = METHODS[name]
    given = Dict{Symbol,Any}(
        key => value for (key, value) in options if value !== nothing || !is_option(key)
    )
    if kind === coterie_representative_options
        get!(given, :variant, name)
    elseif base_partition !== nothing
        throw(ArgumentError("base_partition: $name takes none"))
    elseif name == "louvain" && (haskey(given, :partitions) || haskey(given, :aggregators))
        finder, kind = coterie_distributed_louvain, coterie_distributed_louvain_options
    end
    if haskey(keywords(kind), :seed)
        given[:seed] = seed
    end
    filled, call = fill_options(kind, given), Call(threads, progress)
    graph = as_graph(edges, threads, progress)
    if base_partition === nothing
        return unpack_result(perform(call, finder, graph.handle, filled), graph)
    end
    labels = partition_labels(base_partition, graph)
    result = perform(
        call, coterie_representative_from_partition, graph.handle, length(labels), labels, filled
    )
    return unpack_result(result, graph)
end

# `nothing` leaves out an option of any method, so that a loop over methods can give them all.
function is_option(key::Symbol)
    kinds = Any[coterie_distributed_louvain_options, map(last, collect(values(METHODS)))...]
    return any(kind -> haskey(keywords(kind), key), kinds)
end

function partition_labels(partition::AbstractDict, graph::Graph)
    numbers = Dict{Any,UInt32}()
    return UInt32[get!(numbers, partition[id], length(numbers)) for id in graph.ids]
end

function unpack_result(result::Handle, graph::Graph{Id}) where {Id}
    cover = unpack_cover(coterie_result_cover(result), graph)
    count = Int(coterie_result_level_count(result))
    return Detection{Id}(
        cover.communities,
        cover.strengths,
        graph,
        cover.handle,
        ids_at(graph, lent(coterie_result_representatives, result)),
        from_one(lent(coterie_result_base_partition, result)),
        Vector{Int}[from_one(lent(coterie_result_level, result, level - 1)) for level in 1:count],
        one_row(coterie_result_figures(result)),
        table(coterie_result_candidates(result)),
        warned(lent(coterie_result_warnings, result)),
    )
end

function save(path::AbstractString, found::Detection; format="cover")
    code = choice(:format, :format, format)
    return coterie_result_write(found.handle.owner, found.graph.handle, code, path)
end
