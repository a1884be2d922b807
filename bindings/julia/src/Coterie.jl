"""
Finds communities in networks, above all overlapping ones. Start with [`detect`](@ref).

Keywords are the fields of the options in `coterie.h`, and take their defaults from the library.
Every long call also takes `threads`, and a `progress(stage, done, total)` that cancels by throwing.
"""
module Coterie

import Libdl
import SparseArrays

export CoterieError, choose_alpha, community_quality, consensus, detect, detect_many, evaluate,
    generate_lfr, local_cluster, local_clusters, memberships, neighbor_graph, oracle, oracle_batch,
    propagate, read_cover, read_graph, read_labels, read_series, track, validate, with_attributes

include("native.jl")
include("abi.jl")
include("messages.jl")
include("calls.jl")
include("graph.jl")
include("edges.jl")
include("kinds.jl")
include("attributes.jl")
include("points.jl")
include("cover.jl")
include("methods.jl")
include("detect.jl")
include("local.jl")
include("guided.jl")
include("evaluate.jl")
include("track.jl")
include("levels.jl")
include("staged.jl")
include("batch.jl")
include("info.jl")
include("report.jl")
include("picture.jl")

__init__() = LIBRARY[], METHOD_TABLE[] = C_NULL, nothing

# Compiling these when the package is installed shortens the first call of every session.
precompile(method_table, ())
for edges in (String, Vector{Tuple{Int,Int}})
    precompile(detect, (edges, String))
end

end
