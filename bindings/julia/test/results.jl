@testset "a result is a collection of communities" begin
    found = detect(TRIANGLES, "leiden")
    @test (length(found), found[1], found[end], found[begin:2]) == (2, HALVES[1], HALVES[2], HALVES)
    @test collect(found) == HALVES && eltype(found) == Vector{Int}
    @test length.(found) == [3, 3] && findfirst(members -> 5 in members, found) == 2
    @test_throws BoundsError found[3]
end

@testset "shares, and the labels that follow them" begin
    rows = ["1,0,1", "2,0,1", "3,0,0.25", "3,1,0.75", "4,1,1", "5,1,1"]
    cover = quietly(() -> read_cover(file_with("node,community,strength\n" * join(rows, '\n')), TRIANGLES))
    @test cover.shares == [[1, 1, 0.25], [0.75, 1, 1]]
    @test cover.labels == [1, 1, 2, 2, 2, 0]
    @test startswith(saved(cover; format=:csv_shares), "node,community,strength,share")

    found = detect(generate_lfr(nodes=300, mixing=0.1, overlapping_nodes=40, max_size=60).graph)
    held = zeros(300, length(found))
    foreach(c -> held[found[c], c] = found.shares[c], keys(found))
    @test sum(held; dims=2) ≈ ones(300)
    @test found.labels == map(argmax, eachrow(held))
end

@testset "reports" begin
    plain = Coterie.report(TRIANGLES, [[1, 2, 3], [3, 4, 5, 6]])
    @test (plain.communities.community, plain.communities.size) == ([1, 2], [3, 4])
    @test plain.communities.overlapping == [[3], [3]] && plain.communities.central[2][1] == 4
    @test plain.nodes.communities[3] == [1, 2] && plain.nodes.degree == [2, 2, 3, 3, 2, 2]
    @test isempty(plain.enrichment)
    @test startswith(saved(plain, "nodes.csv"; table=:nodes), "node,")
    steady = detect(TRIANGLES, "leiden"; stability=true, resamples=2)
    @test Coterie.report(steady.graph, steady).communities.stability == steady.columns.stability

    terms = (node=collect(1:6), term=["left", "left", "left", "right", "right", "right"])
    file = file_with("node,term\n" * join(("$a,$b\n" for (a, b) in zip(terms...))))
    for given in (terms, file, Dict(a => [b, missing] for (a, b) in zip(terms...)))
        named = Coterie.report(TRIANGLES, HALVES, given; max_q=0.5)
        @test named.communities.name == named.enrichment.term == ["left", "right"]
        @test named.enrichment.community == [1, 2] && named.enrichment.p_value ≈ [0.05, 0.05]
    end
end

@testset "the top of a cluster" begin
    one, other = local_clusters(TRIANGLES, [[1, 2], [5, 6]]; modifier=1.2)
    best = Coterie.top(other, 2)
    @test (best.node, best.member) == ([4, 3], [true, false])
    @test length(Coterie.top(one, 100).node) == 4
    @test other == local_cluster(TRIANGLES, [5, 6]; modifier=1.2)
    @test saved([one, other]) == "1 2 3\n4 5 6\n"
    @test_throws "all those of one call" saved(one)
    @test_throws "function of neighbours" Coterie.top(local_cluster(neighbors, 1))
    history = local_cluster(TRIANGLES, [1, 2]; modifier=1.2, detail=:history).history
    @test history.node[1] == 3 && history.action[1] == Coterie.CHOICES[:action][1]
end

@testset "summaries of a propagation, and its alpha" begin
    summed = Coterie.summary(propagate(TRIANGLES, [1 => :left, 6 => :right]))
    @test (summed.labels.label, summed.labels.nodes) == ([:left, :right], [3, 3])
    @test summed.figures.between ≈ 1 / 7
    @test (:left, :right) in zip(summed.pairs.from, summed.pairs.to)
    @test startswith(saved(summed, "summary.json"), "{")
    seeds = [1 => :left, 2 => :left, 5 => :right, 6 => :right]
    (; alpha, candidates) = choose_alpha(TRIANGLES, seeds; alpha=0.1, seed=1)
    @test alpha == 0.1 == only(candidates.alpha[candidates.chosen.==1])
end
