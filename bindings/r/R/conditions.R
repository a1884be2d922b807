# Errors, warnings and messages, and the end of a handle's life.

# Messages are texts that are named by their codes. The library's also list the `options` that each
# one names, as an attribute.
as_condition <- function(messages, i, class, end = "") {
  structure(list(
    message = paste0(messages[[i]], end), call = NULL, code = names(messages)[i],
    options = as.character(attr(messages, "options")[[i]])
  ), class = c(class, "condition"))
}

# C calls this.
raise <- function(kind, message) {
  stop(as_condition(message, 1, c(paste0("coterie_error_", kind), "coterie_error", "error")))
}

fail <- function(kind, ...) raise(kind, coded(kind, ...))

coded <- function(code, ...) stats::setNames(paste0(...), code)

# These two return the messages as results keep them. `about` names the graph, if there are several.
warn <- function(messages, about = NULL) {
  if (length(about)) messages[] <- paste0(about, ": ", messages)
  for (i in seq_along(messages)) warning(as_condition(messages, i, c("coterie_warning", "warning")))
  c(messages)
}

note <- function(messages) {
  for (i in seq_along(messages)) {
    message(as_condition(messages, i, c("coterie_note", "message"), "\n"))
  }
  c(messages)
}

# Frees a handle, or a list of them, when `frame` ends. R's collector would in the end, but it
# cannot see how much memory a handle holds.
temporary <- function(handle, frame = parent.frame()) {
  force(handle)
  release <- function() .Call(C_release, handle)
  do.call(on.exit, list(as.call(list(release)), add = TRUE), envir = frame)
  handle
}

# `handle`, unless `what` was saved and restored.
live <- function(handle, what, remedy) {
  if (!.Call(C_is_live, handle)) {
    fail("argument", what, " was saved or sent from another process; ", remedy)
  }
  handle
}
