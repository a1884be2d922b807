@testset "kinds of graph" begin
    groups(edges; options...) = quietly(() -> detect(edges, "leiden"; options...).communities)
    # Every pair is joined, so only the signs show the halves.
    signs = kron([1 -1; -1 1], fill(0.5, 3, 3)) + [(i == j) / 2 for i in 1:6, j in 1:6]
    blocks = kron([1 0; 0 1], ones(Int, 2, 4))

    rows = [(i, j, signs[i, j]) for i in 1:6 for j in i+1:6]
    apart = (from=first.(rows), to=getindex.(rows, 2), sign=[last(it) < 0 ? "-" : "+" for it in rows])
    for edges in (rows, signs, sparse(signs), apart, (; apart..., weight=abs.(last.(rows))))
        @test groups(edges; signed=true) == HALVES
    end
    @test collect(zip(Coterie.edges(quietly(() -> Graph(signs; signed=true)))...)) == rows
    @test_throws "signed=true" Graph(rows)

    named = Graph(sparse(blocks); bipartite=true, row_ids='a':'d', column_ids='s':'z')
    @test groups(named) == [collect("abstuv"), collect("cdwxyz")]
    @test Coterie.sides(named) == [fill("left", 4); fill("right", 8)]
    cells = Tuple.(findall(!iszero, blocks))
    for edges in (cells, blocks, file_with(join(join.(cells, " "), "\n")))
        @test groups(edges; bipartite=true)[1] == [("L", 1), ("L", 2), (("R", i) for i in 1:4)...]
    end
    found = quietly(() -> detect(cells, "leiden"; bipartite=true))
    nodes = quietly(() -> Coterie.report(cells, found; bipartite=true).nodes)
    @test (nodes.node[5], nodes.side[5]) == (1, "right")
    @test quietly(() -> evaluate(found, nothing, cells; bipartite=true)).modularity ≈ 0.5
    @test quietly(() -> Coterie.plot(cells, found; bipartite=true)) isa Coterie.Picture
    @test_throws "not bipartite" Graph(TRIANGLES; bipartite=true, sides="edges")

    @test_logs (:info, r"use_direction=true") detect(Graph(TRIANGLES; directed=true), "leiden")
    @test Coterie.kinds(detect(TRIANGLES, "leiden"; use_direction=true).graph) == ["directed"]

    table = (kind=[fill("work", 7); "lunch"], from=[first.(TRIANGLES); 1], to=[last.(TRIANGLES); 6])
    path = file_with("kind,from,to\n" * join(join.(zip(table...), ","), "\n"))
    layer_weights = Dict("work" => 3)
    wanted = read_graph(path; layer_column="kind", layer_weights)
    @test Coterie.layers(wanted) == (name=["lunch", "work"], weight=[1, 3])
    for graph in (
        Graph(table; layer_column=:kind, layer_weights),
        Graph(Dict("work" => TRIANGLES, "lunch" => [(1, 6)]); layer_weights),
        Graph(["lunch" => Graph([(1, 6)]), "work" => Graph(TRIANGLES)]; layer_weights=[1, 3]),
    )
        @test Coterie.layers(graph) == Coterie.layers(wanted) && Coterie.edges(graph) == Coterie.edges(wanted)
    end
    @test groups(cat(signs, signs; dims=3); signed=true) == groups([signs, signs]; signed=true) == HALVES
    @test length(quietly(() -> Graph([blocks, blocks[1:2, :]]; bipartite=true)).ids) == 12
    @test_throws "no layer \"play\"" Graph(table; layer_column=:kind, layer_weights=(play=1,))
    @test_throws "cannot use a layered graph" detect(wanted, "lpa")
    @test_throws "already built" detect(wanted; signed=true)
    @test_throws ArgumentError detect(TRIANGLES; layer_column="kind")
    if HAS_GRAPHS
        @test Coterie.sides(Graph(Graphs.path_graph(3); bipartite=true)) == ["left", "right", "left"]
        @test length(Coterie.edges(Graph([Graphs.path_graph(3)]; use_direction=true)).source) == 4
    end
end
