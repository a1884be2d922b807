"""
The scores on the cases of a folder. `cases` has a row for each case and method, whose `error` is
`missing` unless it failed. `means` has a row for each method, over the cases that all finished.
"""
struct Batch
    cases::NamedTuple
    means::NamedTuple
    warnings::Vector{String}
    messages::Vector{Message}
    handle::Handle{coterie_batch}
end

Base.show(io::IO, scored::Batch) = print(io, "Batch of ", length(scored.cases.case), " runs")

"""
    batch(folder, methods="auto"; graph_options, truth_options, options...)

Run and score one method or several on each graph and truth under `folder`, as `coterie batch` does.
`graph_options` is a named tuple of those of `read_graph`, and `truth_options` of `read_cover`. A case
that fails gets a warning, and the others go on. Several `runs` add the standard deviation of each score,
and `covers` names a folder of other programs' results to score beside the methods.
"""
function batch(folder::AbstractString, methods="auto"; options...)
    titles = String[dashed(method) for method in (is_collection(methods) ? methods : (methods,))]
    call = batch_call(coterie_batch_options; options...)
    handle = coterie_batch_run(folder, length(titles), titles, call)
    return unpack_batch(handle, String[coterie_batch_methods(handle)...])
end

"""
    oracle_batch(folder; graph_options, truth_options, options...)

`oracle` on each case that `batch` would find. The rows have its figures and its `verdict`.
"""
function oracle_batch(folder::AbstractString; options...)
    call = batch_call(coterie_representative_options, coterie_oracle_options; options...)
    method = CHOICES[:variant][call[coterie_representative_options].value[].variant+1]
    return unpack_batch(coterie_oracle_batch_run(folder, call), [method])
end

# The two readers have options of the same names, so each has a keyword of its own.
function batch_call(types::Type...; graph_options=(;), truth_options=(;), options...)
    call = Call(options, types...)
    add_options!(call, coterie_read_options, graph_options)
    return add_options!(call, coterie_cover_read_options, truth_options)
end

function unpack_batch(handle::Handle, methods::Vector{String})
    cases, scores = coterie_batch_cases(handle), coterie_batch_rows(handle)
    case, method = repeat(cases; inner=length(methods)), repeat(methods; outer=length(cases))
    if haskey(scores, :verdict)
        verdict = [isnan(it) ? missing : named_choice(:verdict, it) for it in scores.verdict]
        scores = merge(scores, (; verdict))
    end
    # The library keeps only the text of these.
    spelled(text) = isempty(text) ? missing : coterie_spell(text, COTERIE_SPELLING_JULIA)
    error = map(spelled, coterie_batch_errors(handle))
    failures = Message[
        Message("failed_case", "$(method[row]) failed on $(case[row]): $(error[row])", [])
        for row in findall(!ismissing, error)
    ]
    foreach(warned, failures)
    means = Base.structdiff(whole(coterie_batch_means(handle), :cases), (; verdict=nothing))
    said = with_texts([coterie_batch_messages(handle); failures])
    return Batch((; case, method, scores..., error), (; method=methods, means...), said..., handle)
end

function report_format(path::AbstractString)
    ending = lowercase(last(splitext(path)))
    return get(Dict(".md" => "markdown", ".tex" => "latex"), ending, by_ending(path))
end

function save(path::AbstractString, scored::Batch; format=report_format(path))
    return coterie_batch_write(scored.handle, choice(:format, :report_format, format), path)
end
