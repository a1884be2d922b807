@testset "the table of methods" begin
    table = Coterie.method_table()
    @test keys(table) == keys(Coterie.METHODS)
    @test table["leiden"].is_disjoint && table["leiden"].can_update && !table["glod"].can_update
    @test table["leiden"].options[:objective].default == "modularity"
    @test table["leiden"].options[:iterations].default == 2
    typed = Dict("integer" => Int, "switch" => Bool)
    for (name, option) in table["leiden"].options
        (option.default === nothing || name == :resamples) && continue
        value = get(typed, option.kind, identity)(option.default)
        @test detect(TRIANGLES, "leiden"; name => value).communities == HALVES
    end
end

@testset "options are checked before the graph is read" begin
    absent = joinpath(mktempdir(), "absent")
    @test_throws "resolution" detect(absent, "leiden"; resolution=-1)
    @test_throws "resolution: cannot be NaN" detect(absent, "leiden"; resolution=NaN)
    @test_throws "objective: cannot be 1" detect(absent, "leiden"; objective=1)
    @test_throws "seed: cannot be -1" detect(absent; seed=-1)
    @test_throws "needs stability" detect(absent; resamples=3)
    @test_throws "contradicts" detect(absent, "centroid"; variant="representative")
    @test_throws "no option nonesuch" oracle(absent, absent; nonesuch=1)
    @test detect(TRIANGLES, "leiden"; effort=nothing, objective=:cpm, resolution=0.5).communities == HALVES
    @test detect(TRIANGLES, "leiden"; seed=typemax(UInt64), threads=1).communities == HALVES
end

@testset "a base partition" begin
    partition = Dict(node => node <= 2 ? :a : :b for node in 1:6)
    for method in (("centroid", (;)), ("representative", (; variant=:centroid)))
        found = quietly(() -> detect(TRIANGLES, method[1]; base_partition=partition, method[2]...))
        @test found.base_partition == [1, 1, 2, 2, 2, 2]
    end
    @test_throws "lacks the node 2" detect(TRIANGLES, "centroid"; base_partition=Dict(1 => 1))
    @test_throws ArgumentError detect(TRIANGLES, "leiden"; base_partition=partition)
    @test_throws ArgumentError detect(TRIANGLES, "leiden"; fixed=[1])
end

@testset "messages have codes" begin
    path = file_with("source,target,weight\na,b,-1\nb,c,2\n")
    failure = thrown(() -> read_graph(path))
    @test (failure.status, failure.code) == (Coterie.COTERIE_ERROR_INPUT, "negative_weight")
    @test occursin("`negative_weights=\"drop\"`", failure.message)
    logs, graph = Test.collect_test_logs(() -> read_graph(path; negative_weights=:drop))
    @test [log.id for log in logs] == Symbol.(codes(graph)) == [:negative_weights]
    @test graph.notes == [only(graph.messages).text]
    @test Coterie.error_code(thrown(() -> detect(TRIANGLES, "lpa"; effort=2))) == "misplaced_option"
    @test Coterie.error_code(ArgumentError("another")) == "argument"
end

@testset "many graphs" begin
    graphs = [TRIANGLES, Graph([("a", "b"), ("c", "d")]), joinpath(SAMPLES, "karate.edges")]
    found = detect_many(graphs, "leiden"; seed=3, threads=2)
    @test [it.communities for it in found] == [detect(it, "leiden"; seed=3).communities for it in graphs]
    @test found[2].labels == [1, 1, 2, 2]
    @test isempty(detect_many([], "leiden"))
    @test_throws "fixed: is for one graph" detect_many(graphs, "leiden"; fixed=[1])
end

@testset "the parts of the representative-node method" begin
    graph = read_graph(joinpath(SAMPLES, "karate.edges"))
    options = (; partitioner=:leiden, step=0.05)
    whole = detect(graph, "representative"; options...)
    base = Coterie.representative_base(graph; options...)
    part = Coterie.representative_similarities(graph, base; options...)
    @test part.partition == base.base_partition == whole.base_partition
    @test Coterie.representative_similarities(graph; options...).values == part.values
    @test (part.mode, sum(part.connections)) == ("sparse", 2 * graph.edge_count)
    scanned = Coterie.representative_scan(part)
    @test scanned.table.threshold == whole.candidates.threshold
    chosen = Coterie.representative_select(scanned)
    @test scanned.table.threshold[chosen.row] == chosen.threshold == whole.figures.threshold
    @test Coterie.representative_finish(part, chosen).communities == whole.communities
    @test Coterie.representative_cover(part, chosen.threshold).communities == whole.communities

    own = Coterie.Candidates(scanned.table; mode=:sparse)
    @test Coterie.representative_select(own).row == chosen.row
    @test_throws "lacks the column" Coterie.Candidates((threshold=[0.1],); mode=:sparse)
    halved = Coterie.with_values(part, Matrix(part.values) / 2)
    @test halved.values == part.values / 2
    unlike = Coterie.with_values(part, 0 * part.values)
    none = Coterie.representative_select(Coterie.representative_scan(unlike))
    @test (none.decision, none.row) == ("no-candidate", nothing)
    @test_throws DimensionMismatch Coterie.with_values(part, ones(2, 2))
end

@testset "batches" begin
    folder = mktempdir()
    write(joinpath(folder, "good.edges"), join(("$a $b\n" for (a, b) in TRIANGLES)))
    write(joinpath(folder, "signed.edges"), join(("$a $b -1\n" for (a, b) in TRIANGLES)))
    foreach(name -> write(joinpath(folder, "$name.truth"), "1 2 3\n4 5 6\n"), ("good", "signed"))
    scored = quietly(() -> Coterie.batch(folder, [:leiden, "louvain"]))
    @test scored.cases.case == ["good", "good", "signed", "signed"]
    @test scored.cases.method == ["leiden", "louvain", "leiden", "louvain"]
    @test ismissing.(scored.cases.error) == [true, true, false, false]
    @test occursin("`negative_weights=\"drop\"`", scored.cases.error[3])
    @test count(==("failed_case"), codes(scored)) == 2
    @test scored.means.cases == [1, 1] && scored.means.nmi_max ≈ [1, 1]
    @test count('\n', saved(scored, "scores.csv")) == 5
    graph_options = (; negative_weights=:absolute)
    @test quietly(() -> Coterie.batch(folder, "leiden"; graph_options)).cases.nmi_max ≈ [1, 1]
    gaps = quietly(() -> oracle_batch(folder))
    @test isequal(gaps.cases.verdict, [quietly(() -> oracle(TRIANGLES, HALVES)).verdict, missing])
end
