"""
Has `communities` (vectors of ids), the `strengths` and `shares` of their members, `labels`, and its
`graph`. `length`, indexing and iteration go over the communities.
"""
abstract type AbstractCover end

"Communities that may overlap and need not hold every node."
struct Cover{Id} <: AbstractCover
    communities::Vector{Vector{Id}}
    strengths::Vector{Vector{Float64}}
    graph::Graph{Id}
    handle::Handle{coterie_cover}
end

function Base.show(io::IO, cover::AbstractCover)
    return print(io, length(cover.communities), " communities of a ", cover.graph)
end

Base.length(cover::AbstractCover) = length(cover.communities)
Base.keys(cover::AbstractCover) = keys(cover.communities)
Base.firstindex(::AbstractCover) = 1
Base.lastindex(cover::AbstractCover) = length(cover)
Base.getindex(cover::AbstractCover, places) = cover.communities[places]
Base.iterate(cover::AbstractCover, state...) = iterate(cover.communities, state...)
Base.eltype(T::Type{<:AbstractCover}) = isconcretetype(T) ? eltype(fieldtype(T, :communities)) : Any

function unpack_cover(handle::Handle, graph::Graph{Id}=handle.graph) where {Id}
    ranges, members, strengths = coterie_cover_communities(handle)
    return Cover{Id}(in_rows(ranges, graph.ids[members]), in_rows(ranges, strengths), graph, handle)
end

"""
    numbers(cover)

The number of each community: its position, unless it was found from a `previous` result.
"""
numbers(cover::AbstractCover) = collect(eachindex(cover.communities))

"""
    text_labels(cover)

The text, such as "Sales", that each community had in its file or in `previous`. It is empty if none
had any.
"""
text_labels(cover::AbstractCover) = String[coterie_cover_text_labels(cover.handle);]

"""
    memberships(cover)

For every id, the `numbers` of its communities.
"""
function memberships(cover::AbstractCover)
    found = Dict(id => Int[] for id in cover.graph.ids)
    for (number, community) in zip(numbers(cover), cover.communities), id in community
        push!(found[id], number)
    end
    return found
end

"""
    shares(cover)

How much of its node each membership holds, beside `communities`. The shares of a node add up to 1.
It is also `cover.shares`.
"""
function shares(cover::AbstractCover)
    return in_rows(first(coterie_cover_communities(cover.handle)), coterie_cover_shares(cover.handle))
end

"""
    labels(cover)

The community with the largest share of each of `cover.graph.nodes`, or 0 for none. For a
graph of Graphs.jl or a sparse matrix, that is the order of the vertices. It is also `cover.labels`.
"""
function labels(cover::AbstractCover)
    places = coterie_cover_labels(cover.handle)[find_nodes(cover.graph, cover.graph.nodes).+1]
    return [0; numbers(cover)][places.+1]
end

function Base.getproperty(cover::AbstractCover, name::Symbol)
    return name === :labels ? labels(cover) : name === :shares ? shares(cover) : getfield(cover, name)
end

Base.propertynames(cover::AbstractCover) = (fieldnames(typeof(cover))..., :labels, :shares)

"""
    read_cover(path, graph; options...)

Read communities of the nodes of `graph`, such as a ground truth, from a file.
"""
read_cover(path, graph; options...) = unpack_cover(coterie_cover_read(path, graph; options...))

"""
    save(path, result; format)

Write a result or a picture to a file, or a planted graph or an oracle's candidates to a folder. A
file is replaced whole or not at all. A report, a summary and a batch take their format from the end
of `path` by default, and a report and a track also take the name of a `table`.
"""
function save(path::AbstractString, cover::Cover; format=parquet_or("cover", path))
    return coterie_cover_write(cover.handle, cover.graph, choice(:format, :format, format), path)
end

cover_handle(cover::Union{Handle,Nothing}, ::Graph) = cover
cover_handle(path::AbstractString, graph::Graph) = coterie_cover_read(path, graph)

function cover_handle(cover::AbstractCover, graph::Graph)
    cover.graph === graph && return cover.handle
    own, titles = Int64.(coterie_cover_numbers(cover.handle) .- 1), text_labels(cover)
    unused = cover isa Detection ? Int(get(cover.figures, :next_number, 0)) : 0
    plain = cover_handle(cover.communities, graph)
    isempty(titles) && unused == 0 && own == 0:length(own)-1 && return plain
    return coterie_cover_numbered(plain, length(own), own, isempty(titles) ? nothing : titles, unused)
end

# A number iterates as itself, so a vector of labels would pass for communities of one node.
is_collection(given) = given isa Union{AbstractVector,AbstractSet,Tuple}

function cover_handle(communities, graph::Graph)
    all(is_collection, communities) || refuse("a cover must be a vector of collections of ids")
    # Lists of labels outnumber the values in them, and repeat. Real communities do not do both.
    distinct = length(Set(Iterators.flatten(communities)))
    if length(communities) == length(graph.ids) > distinct > 0 && !allunique(communities)
        refuse("these look like the labels of each node, not like communities")
    end
    count, offsets, members = compressed(find_nodes(graph, it) for it in communities)
    return coterie_cover_new(length(graph.ids), count, offsets, members)
end

"A `graph`, whose ids run from 1, and the `truth` that it was built around."
struct Planted
    graph::Graph{Int64}
    truth::Cover{Int64}
    warnings::Vector{String}
    messages::Vector{Message}
    handle::Handle{coterie_planted}
end

"""
    generate_lfr(; options...)

The LFR benchmark: power-law degrees and community sizes, with overlap and weights if asked.
"""
function generate_lfr(; options...)
    handle = coterie_lfr(; options...)
    truth = unpack_cover(coterie_planted_truth(handle), adopt(coterie_planted_graph(handle)))
    return Planted(truth.graph, truth, with_texts(coterie_planted_messages(handle))..., handle)
end

save(folder::AbstractString, planted::Planted) = coterie_planted_write(planted.handle, folder)
