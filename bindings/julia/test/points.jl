@testset "points" begin
    points = [20.0 * (row % 3) + sin(row * row * column) for row in 1:90, column in 1:8]
    graph = neighbor_graph(points)
    found = detect(graph)
    @test found.communities == [collect(first:3:90) for first in 1:3]
    @test Coterie.edges(neighbor_graph(permutedims(points)')) == Coterie.edges(graph)
    @test neighbor_graph(Float32.(points)).edge_count == graph.edge_count
    @test neighbor_graph(view(points, :, 1:4); neighbors=1, metric=:cosine).edge_count < 90

    ids = ["cell$number" for number in 90:-1:1]
    named = detect(neighbor_graph(points; ids))
    @test named.graph.nodes == ids
    @test Set(Set.(named.communities)) == Set(Set(ids[members]) for members in found.communities)

    @test_throws "neighbor_graph" detect(points)
    @test_throws "neighbor_graph" detect(points[:, 1:2])
    @test_throws "distinct ids" neighbor_graph(points; ids=fill(1, 90))
    points[4, 2] = NaN
    @test_throws "row 4, column 2" neighbor_graph(points)
end
