# The call waits in the library for a named pipe. Its writer sends the edges when it is told that a
# collection has finished, or else gives up and fails, so that a fault does not hang the tests.
const WRITER = raw"""
exec 3>"$0"
echo opened
read -r -t 120
told=$?
printf '1 2\n2 3\n' >&3
exit $told
"""

@testset "a collection finishes while another thread waits in a call" begin
    if Sys.isunix() && Threads.nthreads() > 1
        pipe = joinpath(mktempdir(), "edges")
        run(`mkfifo $pipe`)
        writer, graph = open(`bash -c $WRITER $pipe`, "r+"), Ref{Graph}()
        Threads.@threads :static for role in 1:2
            if role == 1
                readline(writer)
                GC.gc()
                println(writer)
            else
                graph[] = read_graph(pipe; threads=1)
            end
        end
        @test success(writer)
        @test graph[].edge_count == 2
    else
        println("skipped: the test of garbage collection, which needs Unix and two threads")
    end
end

@testset "callbacks may collect and yield, on several threads at once" begin
    calls = Threads.Atomic{Int}(0)
    progress(_...) = (Threads.atomic_add!(calls, 1); GC.gc(false); yield())
    tasks = [Threads.@spawn detect(TRIANGLES, "leiden"; progress) for _ in 1:8]
    @test all(task -> fetch(task).communities == HALVES, tasks)
    @test calls[] >= 8
end

Sys.islinux() && @testset "the library's threads can be stopped" begin
    running() = length(readdir("/proc/self/task"))
    detect_many(fill(TRIANGLES, 8), "leiden"; threads=3)
    before = running()
    Coterie.stop_threads()
    # The kernel may list a thread for a moment after it has been joined.
    @test timedwait(() -> running() < before, 120) == :ok
    @test detect(TRIANGLES, "leiden"; threads=3).communities == HALVES
end
