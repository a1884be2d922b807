@testset "attributes" begin
    rings = [(node, (node - 1) ÷ 30 * 30 + node % 30 + 1) for node in 1:60]
    teams = [fill("north", 30); fill("south", 30); "north"; "south"]
    halves = [[1:30; 61], [31:60; 62]]
    file = tempname()
    write(file, join("$node $team\n" for (node, team) in enumerate(teams)))
    forms = (
        (node=1:62, team=teams, age=repeat([1, missing], 31)),
        (node=[1:62; 1:62], word=[teams; fill("staff", 62)], count=fill(2, 124)),
        Dict(node => [team, "staff"] for (node, team) in enumerate(teams)),
        file,
    )
    for attributes in forms
        found = @test_logs (:info, r"became nodes") detect(rings; attributes, communities=2)
        @test found.communities == halves && found.figures.attribute_trust > 0.9
    end
    graph, flags = Coterie.Graph(rings; nodes=62:-1:1), reverse(teams) .== ["north" "south"]
    for matrix in (flags, Coterie.SparseArrays.sparse(flags))
        attributed = with_attributes(graph, matrix; names=["north", "south"])
        described = @test_logs (:warn, r"optimistic") Coterie.report(attributed, halves)
        @test described.markers.attribute == described.communities.name == ["north", "south"]
        @test described.markers.community == 1:2
        @test_throws CoterieError detect(attributed, "lpa")
    end
    @test_throws DimensionMismatch with_attributes(graph, flags[2:end, :])
end
