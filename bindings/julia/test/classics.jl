@testset "classic methods" begin
    @test detect(TRIANGLES, "percolation"; clique_size=3).communities == HALVES
    found = detect(TRIANGLES, "links")
    @test found.communities == HALVES
    @test found.edges.community == [1, 1, 1, 0, 2, 2, 2]
    @test (found.edges.source[4], found.edges.target[4]) == (3, 4)

    folder, covers = mktempdir(), mkdir(joinpath(mktempdir(), "theirs"))
    write(joinpath(folder, "a.edges"), join(("$a $b\n" for (a, b) in TRIANGLES)))
    foreach(path -> write(path, "[[1, 2, 3], [4, 5, 6]]"), ["$folder/a.truth", "$covers/a.json"])
    scored = Coterie.batch(folder, "egosplit"; runs=2, covers)
    @test scored.means.method == ["egosplit", "theirs"]
    @test scored.cases.nmi_max ≈ [1, 1] && scored.cases.runs == [2, 1]
    Coterie.save("$folder/table.tex", scored)
    @test startswith(read("$folder/table.tex", String), "\\begin{tabular}")
    Coterie.save("$folder/curve.svg", Coterie.plot(scored; against="overlap"))
    @test occursin("NMI against overlap", read("$folder/curve.svg", String))
end
