# Options, checked against the library's description of them. A field has a `name`, a `type`, a
# `default` and any `choices`.

abi <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  fields <- lapply(.Call(C_option_fields), function(field) {
    field$choices <- choices[[field$choices]]
    if (field$type == "choice") field$default <- field$choices[field$default + 1]
    field
  })
  names(fields) <- vapply(fields, `[[`, "", "name")
  abi$fields <- split(fields, vapply(fields, `[[`, "", "owner"))
  load_methods()
  abi$option_names <- c(names(fields), names(abi$method_fields))
}

.onUnload <- function(libpath) coterie_stop_threads()

coterie_stop_threads <- function() invisible(.Call(C_stop_threads))

choice_names <- function(family, values) choices[[family]][values + 1]

choice_value <- function(family, value, name) {
  match(one_of(value, choices[[family]], name), choices[[family]]) - 1
}

is_one <- function(value, test) test(value) && length(value) == 1 && !is.na(value)

one_of <- function(value, choices, name) {
  if (!is_one(value, is.character) || !value %in% choices) {
    fail("argument", "`", name, "` must be one of ", toString(dQuote(choices, FALSE)))
  }
  value
}

whole_number <- function(value, name) {
  largest <- min(2^53, 256^.Machine$sizeof.pointer - 1)
  if (!is_one(value, is.numeric) || value < 0 || value > largest || value != trunc(value)) {
    fail("argument", "`", name, "` must be one whole number from 0 to ", id_text(largest))
  }
  as.double(value)
}

thread_count <- function(threads) {
  if (!is.null(threads)) threads <- whole_number(threads, "threads")
  # R CMD check --as-cran allows a package two cores.
  limited <- !Sys.getenv("_R_CHECK_LIMIT_CORES_") %in% c("", "false", "FALSE")
  if (limited && !isTRUE(threads == 1)) 2 else threads
}

file_path <- function(file, name = "file") {
  if (!is_one(file, is.character)) fail("argument", "`", name, "` must be one path")
  if (.Platform$OS.type == "windows") return(enc2utf8(path.expand(file)))
  path.expand(if (Encoding(file) == "unknown") file else enc2native(file))
}

# What follows the last dot of a path, in lower case.
extension <- function(file) {
  chartr(paste(LETTERS, collapse = ""), paste(letters, collapse = ""), sub(".*\\.", "", file))
}

counted_from_one <- function(value, name) {
  if (whole_number(value, name) == 0) fail("argument", "`", name, "` counts from 1")
  as.double(value)
}

one_up_to <- function(value, most, name) {
  if (!is_one(value, is.numeric) || !value %in% seq_len(most)) {
    fail("argument", "`", name, "` must be one whole number from 1 to ", most)
  }
  as.integer(value)
}

encode_option <- function(value, field) {
  must_be <- function(test, what) {
    if (!is_one(value, test)) fail("argument", "`", field$name, "` must be ", what)
    value
  }
  if (field$name == "layer_weights" && !is.character(value)) {
    value <- unlist(value)
    if (!is.numeric(value) || anyNA(value) || is.null(names(value))) {
      fail("argument", "`layer_weights` must be numbers that are named by layer")
    }
    value <- paste0(names(value), "=", id_text(value), collapse = ",")
  }
  switch(field$type,
    switch = must_be(is.logical, "TRUE or FALSE"),
    number = must_be(is.numeric, "one number"),
    integer = whole_number(value, field$name),
    text = id_text(must_be(function(x) is.character(x) || is.numeric(x), "one string")),
    choice = {
      if (is_one(value, is.logical) && "yes" %in% field$choices) value <- c("no", "yes")[1 + value]
      match(one_of(value, field$choices, field$name), field$choices) - 1
    }
  )
}

# The options in the list `values` that are not NULL, all of which must be `known`.
given_options <- function(values, known) {
  given <- names(values)
  if (length(values) && (is.null(given) || !all(nzchar(given)))) {
    fail("argument", "options must be given by name")
  }
  if (anyDuplicated(given)) fail("argument", "`", given[anyDuplicated(given)], "` is given twice")
  # NULL leaves out an option of any call, so that a loop over methods can give them all. As in
  # igraph, `weights = NULL` means the graph's own.
  values <- values[!(vapply(values, is.null, NA) & given %in% c("weights", abi$option_names))]
  unknown <- names(values)[!names(values) %in% known]
  if (length(unknown)) {
    fail("argument", "`", unknown[1], "` is not an option here; the options are ", toString(known))
  }
  values
}

# Shares the named list `values` among the structs `owners`.
encode_options <- function(values, owners) {
  if (!length(values)) return(list())
  values <- given_options(values, unlist(lapply(abi$fields[owners], names), use.names = FALSE))
  lapply(abi$fields[owners], function(fields) {
    own <- values[names(values) %in% names(fields)]
    Map(encode_option, own, fields[names(own)])
  })
}

# The structs behind each function.
function_options <- list(
  batch = "batch",
  coterie_info = "read",
  coterie_report = c("report", "label_read"),
  choose_alpha = "propagate",
  oracle_batch = c("representative", "oracle"),
  coterie_graph = "graph",
  coterie_neighbors = "points",
  coterie_read_graph = "read",
  read_cover = "cover_read",
  read_labels = "label_read",
  local_cluster = "local",
  local_clusters = "local",
  propagate = "propagate",
  validate = c("propagate", "validate"),
  evaluate = c("compare", "quality"),
  oracle = c("representative", "oracle"),
  track = c("update", "track"),
  read_series = c("read", "window"),
  plot = "plot",
  generate_lfr = "lfr",
  with_attributes = "label_read"
)

options_of <- function(name, values) encode_options(values, function_options[[name]])

coterie_defaults <- function(name = "auto") {
  one_of(name, c(abi$methods$name, "detect", names(function_options)), "name")
  fields <- method_options[[name]]
  if (is.null(fields)) fields <- do.call(c, unname(abi$fields[function_options[[name]]]))
  if (name == "detect") fields <- abi$common_fields
  fields <- Filter(Negate(is_list), fields[!duplicated(names(fields))])
  defaults <- lapply(fields, `[[`, "default")
  if (name == "plot") defaults["level"] <- list(NULL)
  if (name == "choose_alpha") defaults$iterations <- alpha_iterations
  defaults
}
