"""
A description of a graph, which prints as `coterie info` does. `figures` has its counts and the range
of its degrees and weights. For a file, `facts` says how it was read, and `first_edges` is a table.
"""
struct Info
    figures::NamedTuple
    facts::Dict{String,String}
    first_edges::NamedTuple
    notes::Vector{String}
    messages::Vector{Message}
    text::String
end

Base.show(io::IO, ::MIME"text/plain", described::Info) = print(io, described.text)

"""
    info(graph; options...)

Describe a graph. The options are those of `read_graph` for a file, and else those of `Graph`.
"""
info(edges; options...) = info(Graph(edges; options...); shared(options)...)
info(graph::Graph; options...) = unpack_info(coterie_graph_info(graph; options...), graph.messages)

function info(path::AbstractString; options...)
    handle = coterie_graph_read_info(path; options...)
    return unpack_info(handle, coterie_info_messages(handle))
end

function unpack_info(handle::Handle, messages::Vector{Message})
    source, target, weight = coterie_info_first_edges(handle)
    spelled = zip(coterie_info_notes(handle), coterie_info_messages(handle))
    text = foldl(spelled; init=rstrip(first(coterie_info_text(handle)))) do whole, (flags, message)
        return replace(whole, flags => message.text)
    end
    figures, facts = coterie_info_figures(handle), Dict(zip(coterie_info_facts(handle)...))
    return Info(figures, facts, (; source, target, weight), with_texts(copy(messages))..., text)
end
