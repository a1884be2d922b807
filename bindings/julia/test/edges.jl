@testset "ids are written as they are" begin
    graph = Graph([("250", "250.0"), ("401", "428")])
    @test saved(detect(graph, "leiden")) == "250 250.0\n401 428\n"
    @test propagate(graph, ["250.0" => :a, "401" => :b]).is_seed == [false, true, true, false]
    alike = Graph(Any[1, "1#2"], Any["1", 1])
    @test length(alike.ids) == 3 && issetequal(alike.ids, Any[1, "1", "1#2"])
    @test saved(detect(Graph([10.0 9.0]; nodes=Any[2]), "leiden")) == "2\n9 10\n"
end

@testset "a table of columns" begin
    source, target = first.(TRIANGLES), last.(TRIANGLES)
    wanted = Coterie.edges(Graph(TRIANGLES))
    tables = Any[(; source, target), Dict("target" => target, "source" => source), Ties(source, target)]
    HAS_TABLES && push!(tables, Tables.table([source target]; header=[:source, :target]))
    for table in tables
        @test Coterie.edges(Graph(table)) == wanted
    end
    @test Coterie.edges(Graph((source=[1, 2], target=[3, 4]))).target == [3, 4]
    @test Coterie.edges(Graph((a=(1, 2), b=(3, 4)))).target == [2, 4]
    wide = (weight=[0.5, 2.0], to=[:b, :c], from=[:a, :b], cost=[3, 4])
    weights(table; options...) = Coterie.edges(quietly(() -> Graph(table; options...))).weight
    @test weights(wide) == [0.5, 2.0]
    @test weights(wide; weight_column=:cost) == weights(wide; weight_column=4) == [3, 4]
    @test weights(wide; weight_column="none") == [1, 1]
    @test weights([map(column -> column[row], wide) for row in 1:2]) == [0.5, 2.0]
    @test weights([(u=1, v=2, time=3.0)]) == [3.0]
    @test_throws "nonesuch" Graph(wide; source_column=:nonesuch)
    @test_throws DimensionMismatch Graph((source=[1], target=[2, 3]))
    @test_throws "targets: the value at 2" Graph((source=[1, 2], target=[2, missing]))
    @test_throws "source_column" Graph(Dict("a" => ["b", "c"], "b" => ["a", "c"]))
    @test Graph(Dict("a" => "b")).ids == ["a", "b"]
    @test Graph((source=Int[], target=Int[])).edge_count == 0
    @test propagate(TRIANGLES, (id=[1, 6], side=["l", "r"])).dominant == ["l", "l", "l", "r", "r", "r"]
end

@testset "a matrix reads as its file does" begin
    matrix = [1 0.9 -0.4 0; 0.9 1 0.1 0; -0.4 0.1 1-1e-9 0.7; 0 0 0.7 1]
    path = file_with(",1,2,3,4\n" * join("$i,$(join(matrix[i, :], ','))\n" for i in 1:4))
    loops(graph) = Coterie.info(graph).figures.self_loops
    quietly() do
        for negative_weights in (:drop, :absolute)
            read = read_graph(path; negative_weights, input_format=:matrix)
            for edges in (matrix, sparse(matrix))
                graph = Graph(edges; negative_weights, input_format=:matrix)
                @test Coterie.edges(graph) == Coterie.edges(read)
                @test loops(graph) == loops(read) == 0
                @test issetequal(codes(graph), ["unit_diagonal", "negative_weights"])
            end
        end
        plain = sparse(abs.(matrix))
        @test loops(Graph(plain; diagonal=:keep)) == loops(Graph(2 * plain)) == 4
        @test loops(Graph(2 * plain; diagonal=:drop)) == 0
        @test Graph([(1, 2, -1), (2, 3, 1)]; negative_weights=:drop).ids == 1:3
        @test "symmetric_rows" in codes(Graph(abs.(matrix[1:3, 1:3])))
    end
    @test thrown(() -> Graph(sparse(matrix))).code == "negative_weight"
    @test_throws "input_format" Graph(matrix)
    @test_throws "no number" Graph([0 missing; 1 0]; input_format=:matrix)
end

@testset "the options of readers" begin
    labelled = file_with("node,label\n1,a\n2,a\n3,a\n4,NA\n5,NA\n6,NA\n")
    @test quietly(() -> read_cover(labelled, TRIANGLES)).communities == HALVES[1:1]
    @test sort(quietly(() -> read_cover(labelled, TRIANGLES; keep_na=true)).communities) == HALVES
    steps(times; options...) = first.(quietly() do
        return read_series(file_with("source,target,time\na,b,$(times[1])\nb,c,$(times[2])\n"); options...)
    end)
    @test steps(["01/02/2024", "03/02/2024"]; time_format="dmy") == ["2024-02-01", "2024-02-03"]
    @test steps([19723, 19725]; time_unit=:days, window="1d") == ["2024-01-01", "2024-01-03"]
end

@testset "info" begin
    described = quietly(() -> Coterie.info(file_with("source,target,a,b\nx,y,2,3\n"); weight_column=:b))
    @test described.first_edges == (source=["x"], target=["y"], weight=[3.0])
    @test occursin("b", described.facts["weight_column"])
    @test Coterie.info(TRIANGLES).figures.edges == 7
    @test Coterie.info(TRIANGLES; nodes=[9]).figures.components == 2
    doubtful = Coterie.info(file_with("alpha beta\na b\nb c\n"))
    @test only(doubtful.messages).options == ["header"]
    @test occursin("`header=\"yes\"`", repr("text/plain", doubtful))
end
