@testset "pictures" begin
    svg(picture) = String(Coterie.encode(picture))
    graph = Graph(TRIANGLES; nodes=6:-1:1)
    circles(picture) = (marks = Coterie.scene(picture).marks; only.(marks.x[marks.shape.=="circle"]))

    @test occursin("Left half", svg(Coterie.plot(graph, HALVES; names=["Left half", "Right half"])))
    @test_throws "one for each of the 2" Coterie.plot(graph, HALVES; names=["one"])
    by_id = Dict(id => (id^2, id % 2) for id in 1:6)
    rows = [by_id[id][axis] for id in graph.nodes, axis in 1:2]
    placed = Coterie.plot(graph, HALVES; positions=by_id)
    @test svg(placed) == svg(Coterie.plot(graph, HALVES; positions=rows)) != svg(Coterie.plot(graph, HALVES))
    @test length(unique(circles(placed))) >= 6
    @test_throws "the node 2 needs" Coterie.plot(graph, HALVES; positions=Dict(1 => (0, 0)))
    @test_throws "there are 2 for 6" Coterie.plot(graph, HALVES; positions=[(0, 0), (1, 1)])
    @test saved(placed, "placed.svg") == svg(placed)

    levels = [HALVES, [1:6]]
    @test svg(Coterie.plot_levels(graph, levels)) == svg(Coterie.plot_levels(graph, levels; view=:hierarchy))
    @test svg(Coterie.plot_levels(graph, levels)) != svg(Coterie.plot_levels(graph, levels; level=0))
    @test_throws ArgumentError Coterie.plot_levels(graph, levels; level=2)
    nested = detect(joinpath(SAMPLES, "lfr", "clear", "network.dat"), "hierarchy")
    wanted = Coterie.plot_levels(
        nested.graph, nested.hierarchy;
        level=Int(nested.figures.level), view=length(nested.hierarchy) > 1 ? :hierarchy : :network,
    )
    @test svg(Coterie.plot(nested.graph, nested)) == svg(wanted)

    @test occursin("Around 1", svg(Coterie.plot(local_cluster(graph, 1); title="Around 1")))
    spread = propagate(graph, [1 => "westward", 6 => "eastward"])
    @test occursin("westward", svg(Coterie.plot(spread; positions=by_id)))
end
