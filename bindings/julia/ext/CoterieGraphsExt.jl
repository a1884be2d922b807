"Julia loads this once both Coterie and Graphs.jl are in use."
module CoterieGraphsExt

import Coterie
import Graphs

function Coterie.Graph(graph::Graphs.AbstractGraph; nodes=(), options...)
    sources = [Graphs.src(edge) for edge in Graphs.edges(graph)]
    targets = [Graphs.dst(edge) for edge in Graphs.edges(graph)]
    matrix = Graphs.weights(graph)
    weights = Float64[matrix[source, target] for (source, target) in zip(sources, targets)]
    vertices = vcat(collect(Graphs.vertices(graph)), collect(Any, nodes))
    return Coterie.Graph(
        sources, targets, weights; nodes=vertices, directed=Graphs.is_directed(graph), options...
    )
end

end
