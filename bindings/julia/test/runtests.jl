using Coterie
using Coterie: Graph
using SparseArrays
using Test

const HAS_GRAPHS = Base.find_package("Graphs") !== nothing
if HAS_GRAPHS
    import Graphs
else
    println("skipped: the tests of Graphs.jl, which is not installed; Pkg.test installs it")
end

const HAS_TABLES = Base.find_package("Tables") !== nothing
if HAS_TABLES
    import Tables
else
    println("skipped: the tests of Tables.jl, which is not installed; Pkg.test installs it")
end

const SAMPLES = joinpath(@__DIR__, "..", "..", "..", "samples")
const TRIANGLES = [(1, 2), (2, 3), (3, 1), (4, 5), (5, 6), (6, 4), (3, 4)]
const HALVES = [[1, 2, 3], [4, 5, 6]]

neighbors(node) = [a == node ? b : a for (a, b) in TRIANGLES if node in (a, b)]

codes(result) = [message.code for message in result.messages]
quietly(action) = Base.with_logger(action, Base.NullLogger())

function file_with(text, name="input.csv")
    path = joinpath(mktempdir(), name)
    write(path, text)
    return path
end

function saved(result, name="output"; options...)
    path = joinpath(mktempdir(), name)
    Coterie.save(path, result; options...)
    return read(path, String)
end

function thrown(action)
    try
        action()
    catch failure
        return failure
    end
    return error("nothing was thrown")
end

struct Ties
    source::Vector{Int}
    target::Vector{Int}
end

@testset "Coterie" begin
    planted = generate_lfr(nodes=300, mixing=0.1, overlapping_nodes=20, max_size=60)

    @testset "every kind of edges gives its own ids back" begin
        sources, targets = first.(TRIANGLES), last.(TRIANGLES)
        matrix = sparse(sources, targets, ones(7), 6, 6)
        for edges in (TRIANGLES, hcat(sources, targets), hcat(sources, targets, ones(7)), matrix)
            @test detect(edges, "leiden").communities == HALVES
        end
        named = [Symbol("n", a) => Symbol("n", b) for (a, b) in TRIANGLES]
        @test detect(named; method=:leiden).communities == [[:n1, :n2, :n3], [:n4, :n5, :n6]]
        @test Graph(TRIANGLES; nodes=[0]).ids == 0:6
        @test Graph(["7"], ["7.0"]).ids == ["7", "7.0"]
        @test Coterie.edges(Graph([(2, 1, 0.5)])) == (source=[1], target=[2], weight=[0.5])
    end

    @testset "$method" for method in keys(Coterie.method_table())
        found = detect(planted.graph, method; seed=7, threads=1)
        @test found.communities == detect(planted.graph, method; seed=7, threads=2).communities
        method == "tree" && (found = Coterie.at_level(found, 0))
        # Link communities are small parts of the planted ones.
        @test evaluate(found, planted.truth, planted.graph).nmi_max > (method == "links" ? 0.1 : 0.3)
    end

    @testset "the scale" begin
        found = detect(planted.graph, "leiden"; max_size=25, stability=true, resamples=2)
        @test maximum(length, found.communities) <= 25
        @test length(found.columns.stability) == length(found.communities)
        @test isempty(found.hierarchy)
        nested = detect(planted.graph, "hierarchy")
        @test nested.hierarchy[Int(nested.figures.level)+1].communities == nested.communities
        @test length.(nested.parents) == [length(scale.communities) for scale in nested.hierarchy]
        @test all(isempty, nested.parents[end])
        @test_throws ArgumentError detect(TRIANGLES; min_size=3, max_size=2)
    end

    @testset "light edges, and the names of options in messages" begin
        @test Graph([(1, 2, 0.5), (2, 3, 2.0)]; min_weight=1).edge_count == 1
        path = joinpath(mktempdir(), "edges.csv")
        write(path, "source,target,a,b\nx,y,2,3\n")
        @test_throws "`weight_column`" read_graph(path)
    end

    @testset "positions count from 1" begin
        found = detect(TRIANGLES, "louvain"; partitions=2)
        @test memberships(found)[6] == [2]
        @test found.levels[end] == [1, 1, 1, 2, 2, 2]
    end

    @testset "labels have the caller's order" begin
        @test detect(TRIANGLES, "leiden").labels == [1, 1, 1, 2, 2, 2]
        @test detect(Graph(TRIANGLES; nodes=[6, 1]), "leiden").labels == [2, 1, 1, 1, 2, 2]
        @test last(detect(Graph(TRIANGLES; nodes=1:7), "glod").labels) == 0
    end

    HAS_GRAPHS && @testset "Graphs.jl" begin
        graph = Graphs.SimpleGraph(Graphs.Edge.(TRIANGLES))
        Graphs.add_vertex!(graph)
        found = detect(graph, "leiden")
        @test found.labels == [1, 1, 1, 2, 2, 2, 3]
        @test Graphs.modularity(graph, found.labels) ≈ found.figures.modularity
        @test Graph(Graphs.path_digraph(3)).directed
    end

    @testset "errors" begin
        @test_throws ArgumentError detect(TRIANGLES; nonesuch=nothing)
        @test_throws ArgumentError evaluate([[1], [1], [1], [2], [2], [2]], HALVES, Graph(TRIANGLES))
        @test_throws ArgumentError detect(TRIANGLES, "nonesuch")
        @test_throws ArgumentError detect(TRIANGLES; nonesuch=1)
        @test_throws ArgumentError detect(TRIANGLES, "leiden"; resolution=-1)
        @test_throws ArgumentError Graph([1, missing], [2, 3])
        @test_throws CoterieError Graph([(1, 2, -1.0)])
        @test_throws DomainError detect(planted.graph; progress=(_, _, _) -> sqrt(-1))
    end

    @testset "local clustering" begin
        @test local_cluster(TRIANGLES, [1, 2]; modifier=1.2).members == [1, 2, 3]
        @test sort(local_cluster(neighbors, [5, 6]; modifier=1.2).members) == [4, 5, 6]
        @test [found.members for found in local_clusters(TRIANGLES, [[1, 2], [5, 6]]; modifier=1.2)] == HALVES
        own = local_cluster(TRIANGLES, 1; should_add=c -> c.node < 5, should_remove=_ -> false)
        @test own.members == 1:4
    end

    @testset "propagation" begin
        spread = propagate(Graph(TRIANGLES; nodes=[7]), Dict(1 => :left, 6 => :right))
        @test isequal(spread.dominant, [:left, :left, :left, :right, :right, :right, missing])
        @test spread.probabilities[2, 1] > spread.probabilities[2, 2]
        checked = validate(TRIANGLES, [1 => "a", 6 => "b"]; external=[2 => "a", 5 => "b"])
        @test checked.confusion == [1 0 0; 0 1 0]
    end

    @testset "files, pictures and the oracle" begin
        folder = mktempdir()
        Coterie.save(folder, planted)
        graph = read_graph(joinpath(folder, "network.dat"))
        truth = read_cover(joinpath(folder, "community.dat"), graph)
        @test sort(truth.communities) == sort(planted.truth.communities)
        gap = oracle(graph, truth)
        best = Coterie.candidate_cover(gap, argmax(gap.candidates.best))
        @test evaluate(best, truth).nmi_max ≈ gap.figures.nmi_oracle
        @test occursin("Some title", repr("image/svg+xml", Coterie.plot(graph, best; title="Some title")))
    end

    @testset "updates and tracks" begin
        cliques(firsts...) = [(f + u, f + v) for f in firsts for u in 1:5 for v in 1:(u-1)]
        before = detect(cliques(10, 20, 30), "leiden")
        graph = Coterie.edited(Coterie.Graph(cliques(20, 30)); added=cliques(0))
        after = detect(graph, "leiden"; previous=before, fixed=[21])
        @test Coterie.numbers(after) == [2, 3, 4]
        @test memberships(after)[1] == [4]
        found = track(["Monday" => cliques(10, 20), "Tuesday" => cliques(20, 30)])
        @test found.events.event == ["birth", "death"]
        @test found.events.after == [[3], Int[]]
        @test occursin("Tuesday", repr("image/svg+xml", Coterie.plot(found)))
        path = tempname() * ".parquet"
        for written in (found, before)
            Coterie.save(path, written)
            @test read(path, 4) == codeunits("PAR1")
        end
        given = read_cover(path, before.graph)
        grown = Coterie.edited(before.graph; added=cliques(0))
        @test Coterie.numbers(detect(grown, "cohesive"; previous=given)) == 1:4
    end

    @testset "a part keeps its owner alive" begin
        graph = generate_lfr(nodes=300).graph
        GC.gc()
        @test length(Coterie.edges(graph).source) == graph.edge_count
    end

    for topic in ("methods", "classics", "edges", "kinds", "attributes", "points", "results", "levels", "pictures", "threads")
        include("$topic.jl")
    end
end
