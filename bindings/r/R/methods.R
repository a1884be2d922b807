# The library's table of methods, and the settings of a detection.

# The fields of each method, by its name.
method_options <- new.env(parent = emptyenv())

load_methods <- function() {
  table <- temporary(.Call(C_methods_new))
  names <- .Call(C_methods_names, table)
  about <- lapply(seq_along(names), function(method) {
    options <- .Call(C_methods_options, table, method)
    method_options[[names[method]]] <- Map(function(name, option) {
      about <- .Call(C_methods_describe_option, table, method, option)
      method_field(name, about, .Call(C_methods_choices, table, method, option))
    }, options, seq_along(options))
    .Call(C_methods_describe, table, method)
  })
  abi$methods <- list2DF(list(
    name = names,
    help = vapply(about, `[[`, "", "help"),
    is_disjoint = vapply(about, `[[`, 0, "is_disjoint") == 1,
    can_update = vapply(about, `[[`, 0, "can_update") == 1,
    graphs = lapply(seq_along(names), function(method) .Call(C_methods_graphs, table, method))
  ))
  each <- unname(mget(names, method_options))
  abi$method_fields <- do.call(c, each)
  abi$common_fields <- each[[1]][Reduce(intersect, lapply(each, names))]
}

method_field <- function(name, about, choices) {
  type <- choice_names("option_kind", about$kind)
  default <- about$default_value
  # Giving one of these two at all selects the distributed form of Louvain.
  if (name %in% c("partitions", "aggregators")) default <- NA
  default <- if (is.na(default)) {
    # As in the library's structs, this stands for a number that follows from the others.
    if (type == "number" && about$lowest >= 0) -1
  } else {
    switch(type, choice = choices[default + 1], switch = default == 1, default)
  }
  list(name = name, type = type, default = default, choices = choices, help = about$help)
}

is_list <- function(field) field$type %in% c("nodes", "labels")

is_default <- function(value, field) {
  is.atomic(value) && identical(mode(value), mode(field$default)) && isTRUE(value == field$default)
}

coterie_methods <- function(method = NULL) {
  if (is.null(method)) return(abi$methods)
  fields <- unname(method_options[[one_of(method, abi$methods$name, "method")]])
  texts <- sapply(c("name", "type", "help"), simplify = FALSE, function(column) {
    vapply(fields, `[[`, "", column)
  })
  list2DF(c(texts, list(
    default = lapply(fields, `[[`, "default"), choices = lapply(fields, `[[`, "choices")
  )))
}

# Settings that last until the caller returns: the `method`, a `handle` with its options, and the
# `lists` among them, which must wait for a graph.
use_settings <- function(method, given, is_update = FALSE, frame = parent.frame()) {
  one_of(method, abi$methods$name, "method")
  if (method == "representative" && identical(given[["variant"]], "centroid")) method <- "centroid"
  fields <- method_options[[method]]
  # An update takes the defaults of the other methods that can update.
  for (field in if (is_update) abi$fields$update) {
    if (is_default(given[[field$name]], field)) given[[field$name]] <- NULL
  }
  given <- given_options(given, names(fields))
  settings <- list(method = method, handle = temporary(.Call(C_settings_new), frame))
  for (name in names(given)) {
    if (is_list(fields[[name]])) {
      settings$lists[[name]] <- given[[name]]
    } else if (!is_default(given[[name]], fields[[name]])) {
      set_option(settings$handle, given[[name]], fields[[name]])
    }
  }
  .Call(C_detect_check, method, settings$handle)
  settings
}

set_option <- function(handle, value, field) {
  number <- encode_option(value, field)
  if (field$name == "level") {
    if (number == 0) fail("argument", "`level` counts from 1, the finest or a tree's top")
    number <- number - 1
  }
  switch(field$type,
    number = .Call(C_settings_set_number, handle, field$name, number),
    choice = .Call(C_settings_set_text, handle, field$name, field$choices[number + 1]),
    .Call(C_settings_set_integer, handle, field$name, number)
  )
}

set_lists <- function(settings, graph) {
  for (name in names(settings$lists)) {
    what <- paste0("`", name, "`")
    items <- if (method_options[[settings$method]][[name]]$type == "labels") {
      partition_labels(settings$lists[[name]], graph$nodes, what)
    } else {
      find_nodes(check_ids(settings$lists[[name]], what), graph$nodes, what)
    }
    .Call(C_settings_set_list, settings$handle, name, items)
  }
}
