"Julia loads this once both Coterie and Graphs.jl are in use."
module CoterieGraphsExt

import Coterie
import Graphs

Coterie.has_vertices(::Graphs.AbstractGraph) = true

function Coterie.Graph(graph::Graphs.AbstractGraph; nodes=(), options...)
    sources = [Graphs.src(edge) for edge in Graphs.edges(graph)]
    targets = [Graphs.dst(edge) for edge in Graphs.edges(graph)]
    matrix = Graphs.weights(graph)
    weights = Float64[matrix[source, target] for (source, target) in zip(sources, targets)]
    vertices = vcat(collect(Graphs.vertices(graph)), collect(Any, nodes))
    rows, directed = (sources, targets, weights), Graphs.is_directed(graph)
    Coterie.is_on(options, :use_direction) && !directed && (rows = Coterie.both_ways(rows...))
    sides = Coterie.is_on(options, :bipartite) ? (; sides="edges") : (;)
    return Coterie.Graph(rows...; nodes=vertices, directed, sides..., options...)
end

end
