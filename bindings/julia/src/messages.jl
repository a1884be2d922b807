"A warning or a note. Unlike its `text`, its `code` never changes. It names the keywords `options`."
struct Message
    code::String
    text::String
    options::Vector{String}
end

function messages(handle::Handle)
    return map(enumerate(coterie_messages_codes(handle))) do (place, code)
        text = coterie_messages_spell(handle, place - 1, COTERIE_SPELLING_JULIA)
        return Message(code, text, coterie_messages_options(handle, place - 1))
    end
end

warned(message::Message) = @warn message.text _id = Symbol(message.code)
noted(message::Message) = @info message.text _id = Symbol(message.code)

function logged(log, messages_of, handle::Handle)
    foreach(log, messages_of(handle))
    return handle
end

with_texts(found::Vector{Message}) = String[message.text for message in found], found

"A failure in the library. `status` is a `COTERIE_ERROR_` constant. Bad options are `ArgumentError`s."
struct CoterieError <: Exception
    status::Int32
    message::String
    code::String
end

CoterieError(status, message) = CoterieError(status, message, "")

Base.showerror(io::IO, failure::CoterieError) = print(io, "CoterieError: ", failure.message)

"The code of a `CoterieError`, or of the `ArgumentError` that this task has just caught."
error_code(failure::CoterieError) = failure.code
function error_code(failure::ArgumentError)
    last = get(task_local_storage(), Message, nothing)
    return last !== nothing && last.text == failure.msg ? last.code : "argument"
end

function check(status::Int32)
    status == COTERIE_OK && return nothing
    (; code, text) = message = only(coterie_last_messages())
    status == COTERIE_ERROR_ARGUMENT || throw(CoterieError(status, text, code))
    # Julia's own error has no room for the code.
    task_local_storage(Message, message)
    return refuse(text)
end

refuse(problem::String) = throw(ArgumentError(problem))
