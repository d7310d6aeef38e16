# One graph from a network for each site: a named list, or several files.

# nolint start: object_name_linter.
#' @export
as_spread_graph.list <- function(x, directed = NULL, nodes = NULL, ...) {
  # nolint end
  networks <- vapply(x, \(one) is.list(one) || !is.null(dim(one)), NA)
  if (length(names(x)) == 0 || !all(networks)) {
    fail(
      "An object of class list must hold a network for each site, under that
       site's name.",
      i = "If it holds columns, make it a data frame."
    )
  }
  given <- list(...)
  build <- \(x, nodes) as_spread_graph(x, directed, nodes, ...)
  join_sites(x, nodes, build, \(parts) nodes, given[["within"]], given[["na"]])
}

# `build` makes a graph of one of `inputs` and its nodes. `nodes` has an element
# for each site, or else is one table for all, which `read_nodes` gives.
join_sites <- function(inputs, nodes, build, read_nodes, within, na) {
  sites <- check_distinct_ids(names(inputs), "the names of the sites")
  each <- nodes_by_site(nodes, sites)
  found <- list()
  graphs <- withCallingHandlers(
    by_site(sites, \(i) build(inputs[[i]], each[[i]])),
    targetspread_ids = function(condition) {
      found[[length(found) + 1]] <<- condition$found
      invokeRestart("targetspread_hold")
    }
  )
  parts <- stack_graphs(graphs, sites, nested = !is.null(within))
  parts$suspects <- unlist(lapply(found, `[[`, "suspects"))
  if (length(parts$suspects) > 0) {
    parts$people <- unlist(lapply(found, `[[`, "people"), recursive = FALSE)
  }
  nodes <- if (is.null(each)) read_nodes(parts)
  build_graph(parts, NULL, nodes, na = check_na(na))
}

nodes_by_site <- function(nodes, sites) {
  files <- is.character(nodes) && length(nodes) > 1 && all(file.exists(nodes))
  if (!files && !rlang::is_bare_list(nodes)) {
    return(NULL)
  }
  named <- !is.null(names(nodes))
  if (length(nodes) != length(sites) ||
    (named && !all(sites %in% names(nodes)))) {
    fail(
      "{.arg nodes} must have an element for each site: {list_ids(sites)}.",
      i = "Or give one table, with the column {.field site}."
    )
  }
  as.list(nodes[if (named) sites else file_order(nodes, sites, files)])
}

# Files of nodes go with the sites that their paths name, or else in turn.
file_order <- function(nodes, sites, files) {
  in_turn <- seq_along(sites)
  if (!files) {
    return(in_turn)
  }
  paths <- tools::file_path_sans_ext(nodes, compression = TRUE)
  named <- lapply(list(basename(paths), dirname(paths)), match_parts, x = sites)
  named <- named[[which.max(vapply(named, \(x) sum(!is.na(x)), 0))]]
  if (anyNA(named) && any(named != in_turn, na.rm = TRUE)) {
    fail(
      "The names of the files in {.arg nodes} match only some of the sites, and
       not in their order.",
      i = "Name each file by its site: {list_ids(sites)}."
    )
  }
  if (anyNA(named)) in_turn else named
}

# `job(i)` for each site. An error names its site. So do messages and warnings,
# of which each kind is shown once: they differ only in numbers and ids.
by_site <- function(sites, job) {
  heard <- first_of_kind <- list()
  results <- lapply(seq_along(sites), function(i) {
    hear <- function(condition) {
      heard[[length(heard) + 1]] <<- list(condition = condition, site = i)
      rlang::cnd_muffle(condition)
    }
    foresee <- function(condition) {
      first <- first_of_kind[[condition$kind]]
      if (is.null(first)) {
        first_of_kind[[condition$kind]] <<- length(heard) + 1
      } else {
        heard[[length(heard) + 1]] <<- replace(heard[[first]], "site", i)
        invokeRestart("targetspread_hold")
      }
    }
    withCallingHandlers(
      job(i),
      targetspread_kind = foresee,
      targetspread_message = hear, targetspread_warning = hear,
      targetspread_error = \(error) stop(in_sites(error, sites[[i]]))
    )
  })
  kinds <- vapply(heard, function(one) {
    text <- cli::ansi_strip(conditionMessage(one$condition))
    gsub("(`[^`]*`)|\"[^\"]*\"|[-0-9,]+|s\\b|\\s", "\\1", text)
  }, "")
  for (same in split(heard, match(kinds, kinds))) {
    first <- same[[1]]$condition
    first <- in_sites(first, sites[vapply(same, `[[`, 0L, "site")])
    if (inherits(first, "warning")) warning(first) else message(first)
  }
  results
}

# Runs `code`, unless join_sites() holds it back on the signal of `class`.
unless_held <- function(code, class, ...) {
  withRestarts(
    {
      signalCondition(structure(list(...), class = c(class, "condition")))
      code
    },
    targetspread_hold = \() NULL
  )
}

in_sites <- function(condition, sites) {
  more <- if (length(sites) > 1) {
    paste(", and likewise in", count_of(length(sites) - 1, "other"))
  }
  condition$message[[1]] <- paste0(
    "In the site ", list_ids(sites[[1]]), more, ": ", condition$message[[1]]
  )
  condition
}

# The parts of all `graphs` side by side. If any is directed, the edges of the
# others run both ways. `nested` graphs have sites and local ids of their own.
stack_graphs <- function(graphs, sites, nested) {
  if (any(vapply(graphs, is_log, NA))) {
    fail("Logs of contacts can't be joined, since each has its own clock.",
      i = "Stack their tables, and give any site as {.arg within}."
    )
  }
  directed <- any(vapply(graphs, `[[`, NA, "directed"))
  readings <- lapply(graphs, attr, "reading")
  matrices <- all(readings %in% table_types$adjacency$noun)
  graphs <- lapply(graphs, function(graph) {
    if (directed && !graph$directed) both_ways(unclass(graph)) else graph
  })
  field <- \(name) lapply(graphs, `[[`, name)
  sizes <- lengths(field("ids"))
  check_limit(sum(as.double(sizes)), "nodes")
  before <- cumsum(sizes) - sizes
  ends <- \(name) unlist(Map(`+`, field(name), before), use.names = FALSE)
  site <- rep(seq_along(sites), sizes)
  local <- stack_columns(field("ids"))
  data <- stack_attributes(field("node_data"), sizes)
  data <- fill_unstated(data, field("node_data"), sizes, "has_row", TRUE)
  counts <- lengths(field("from"))
  edge_data <- stack_attributes(field("edge_data"), counts)
  if (matrices) {
    edge_data <-
      fill_unstated(edge_data, field("edge_data"), counts, "weight", 1)
  }
  own <- c(list(site = sites[site]), if (!nested) list(local_id = local))
  data <- with_attributes(own, data)
  list(
    ids = join_ids(sites, site, local, seq_along(local)), from = ends("from"),
    to = ends("to"), directed = directed, unordered = TRUE, node_data = data,
    edge_data = edge_data,
    within = names(data)[seq_len(match("local_id", names(data)) - 1)]
  )
}

# Lists of attributes, for `counts` rows each, with NA where one lacks some.
stack_attributes <- function(lists, counts) {
  names <- unique(unlist(lapply(lists, names)))
  warn_of_like_values(names, "The sites' data", "attributes")
  lapply(stats::setNames(nm = names), function(name) {
    pieces <- Map(function(columns, count) {
      column <- columns[[name]]
      if (NCOL(column) > 1) {
        fail("The attribute {.field {name}} must be one column, not several.")
      }
      if (is.null(column)) rep(NA, count) else labels_as_factor(column)
    }, lists, counts)
    keep_codes(stack_columns(pieces), pieces)
  })
}

# A graph leaves out `has_row` where all have one, and a matrix's `weight` where
# all are 1.
fill_unstated <- function(stacked, lists, counts, name, value) {
  if (!is.null(stacked[[name]])) {
    unstated <- vapply(lists, \(columns) is.null(columns[[name]]), NA)
    stacked[[name]][rep(unstated, counts)] <- value
  }
  stacked
}
