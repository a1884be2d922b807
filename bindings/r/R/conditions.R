# Errors, warnings and messages, and the end of a handle's life.

# C calls this too.
fail <- function(kind, ...) {
  classes <- c(paste0("coterie_error_", kind), "coterie_error")
  stop(errorCondition(paste0(...), class = classes))
}

warn <- function(texts) {
  for (text in texts) warning(warningCondition(text, class = "coterie_warning"))
}

note <- function(texts) {
  classes <- c("coterie_note", "message", "condition")
  for (text in texts) message(structure(list(message = paste0(text, "\n")), class = classes))
}

# Frees a handle when `frame` ends. R's collector would in the end, but it cannot see how much
# memory a handle holds.
temporary <- function(handle, frame = parent.frame()) {
  force(handle)
  release <- function() .Call(C_release, handle)
  do.call(on.exit, list(as.call(list(release)), add = TRUE), envir = frame)
  handle
}

# A handle's data, after which it is freed.
consume <- function(handle) {
  force(handle)
  on.exit(.Call(C_release, handle))
  .Call(C_contents, handle)
}
