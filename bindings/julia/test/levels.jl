@testset "trees, levels and consensus" begin
    graph = generate_lfr(nodes=300).graph
    found = detect(graph, "tree"; max_size=6)
    rows = Coterie.branches(found)
    @test maximum(length, found) <= 6
    @test length(Coterie.level_table(found).node) == sum(rows.size)
    @test Coterie.report(graph, found; level=0).communities.number == rows.number[rows.parent.==0]
    @test !any(Coterie.branches(detect(graph, "tree"; max_size=6, previous=found)).changed)

    several = detect(graph, "leiden"; resolution=[0.5, 3])
    @test several.hierarchy[1].communities == detect(graph, "leiden"; resolution=3).communities

    mktemp() do path, _
        write(path, "node,team\n" * join("$id,$(id <= 150 ? "a" : "b")\n" for id in graph.ids))
        divided = detect(graph, "leiden"; within=path, community="b")
        @test divided[1] == 1:150
        @test Coterie.text_labels(divided)[1:3] == ["a", "b", ""]
    end

    usual = [["a", "b", "c"], ["d", "e"]]
    agreed = consensus([usual, [["a", "b"], ["c", "d", "e"]], usual, usual])
    @test (agreed.communities, agreed.strengths[1]) == (usual, [1, 1, 0.75])
end
