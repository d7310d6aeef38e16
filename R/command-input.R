# What the command was asked: the network, the targets, the pool and the model.

load_graph <- function(asked) {
  if (is.null(asked$network)) {
    folder <- system.file("extdata", package = "targetspread")
    asked$network <- file.path(folder, "contacts.csv")
    asked$nodes <- file.path(folder, "people.csv")
  }
  if (!is.null(asked$nodes) && !file.exists(asked$nodes)) {
    fail("--nodes names no file: {quote_text(asked$nodes)}.")
  }
  directed <- if (asked$directed || asked$undirected) asked$directed
  graph <- read_network(
    asked$network, directed, asked$nodes, asked$header, asked$type, asked$sep,
    asked$encoding, asked$sheet, asked$from, asked$to, asked$repeats,
    asked$within, asked$na, asked$reverse, asked$time, asked$step, asked$start
  )
  if (is_log(graph) && identical(asked$gamma, 1)) {
    tell("A node passes it on for one step only. For longer, set {.arg gamma}.")
  }
  if (is.null(c(asked$keep, asked$keep_edges))) {
    return(graph)
  }
  meets <- function(columns, condition, flag) {
    if (is.null(condition)) TRUE else matching_nodes(columns, condition, flag)
  }
  nodes <- meets(graph$node_data, asked$keep, "--keep")
  edges <- meets(graph_parts(graph)$edge_data, asked$keep_edges, "--keep-edges")
  structure(subset(graph, !!nodes, !!edges), reading = attr(graph, "reading"))
}

# The arguments of optimize_seeds(), and what the report says of them: `targets`
# as ids, how they were `chosen`, and `beta` from choose_beta().
new_task <- function(graph, asked) {
  if (is.null(asked$network)) {
    asked$where <- "team=safety"
  }
  targets <- choose_targets(graph, asked)
  group <- audience(
    targets,
    deadline = if (is.null(asked$deadline)) Inf else asked$deadline,
    seedable = asked$seedable
  )
  beta <- choose_beta(graph, asked$beta)
  model <- spread_model(
    beta$values, asked$gamma,
    accept = asked$accept, background = asked$background
  )
  c(
    list(
      graph = graph, targets = targets, where = asked$where, audience = group,
      beta = beta, model = model
    ),
    choose_pool(graph, group, model, asked)
  )
}

# The model at the middle value of beta, for what takes only one.
middle_model <- function(task) {
  values <- sort(task$beta$values)
  replace(task$model, "beta", list(values[[ceiling(length(values) / 2)]]))
}

# Their ids, as the graph has them.
choose_targets <- function(graph, asked) {
  given <- asked$targets
  if (!is.null(asked$where)) {
    return(graph$ids[matching_nodes(graph$node_data, asked$where, "--where")])
  }
  if (length(given) == 0) {
    return(sample_targets(graph, min(10, ceiling(length(graph$ids) / 4))))
  }
  if (length(given) == 1 && utils::file_test("-f", given)) {
    given <- read_text_lines(given, "TARGETS")
  } else {
    given <- unlist(strsplit(given, ",", fixed = TRUE))
  }
  setdiff(trimws(given), "")
}

# The `pool` and `n`.
choose_pool <- function(graph, group, model, asked) {
  allowed <- if (!is.null(asked$candidates)) {
    matching_nodes(graph$node_data, asked$candidates, "--candidates")
  }
  n <- check_seed_count(asked$n)
  per <- asked$per
  if (!is.null(c(asked$quota, asked$share))) {
    per <- if (is.null(per)) site_attribute(graph, asked$within) else per
  } else {
    useful <- can_reach(graph, group, model)
    useful <- if (is.null(allowed)) useful else useful & allowed
    if (is.null(c(n, asked$budget))) {
      n <- min(max(sum(useful), 1), 4)
    }
    if (sum(useful) >= max(n, 1)) {
      allowed <- useful
    }
  }
  list(n = n, pool = seed_pool(
    allowed,
    price = asked$price, per = per, quota = asked$quota, share = asked$share,
    budget = if (is.null(asked$budget)) Inf else asked$budget,
    at_most = asked$at_most
  ))
}

site_attribute <- function(graph, within) {
  if (length(within) != 1 || !within %in% names(graph$node_data)) {
    fail_usage("--quota and --share need --per, or one name in --within.")
  }
  within
}

task_process <- function(graph, model, beta, audience) {
  model$beta <- beta
  new_process(graph, model, 1, "fixed", NULL, deadline = audience$deadline)
}

# A mask of the possible seeds that have a path to a target, by the deadline.
can_reach <- function(graph, group, model) {
  who <- find_audience(graph, group)
  beta <- if (is.numeric(model$beta)) max(model$beta) else model$beta
  process <- task_process(graph, model, beta, who)
  near <- steps_within(at_beta(reverse_process(graph, process)), who$targets)
  seq_along(graph$ids) %in% setdiff(near$index, barred_targets(who))
}

# A mask of nodes, or of edges, for NAME=VALUES or NAME!=VALUES. A value with
# commas is several, unless some node has it whole. A missing value matches
# neither form.
matching_nodes <- function(attributes, condition, flag) {
  name <- trimws(sub("!?=.*", "", condition))
  value <- trimws(sub("^[^=]*=", "", condition))
  name <- attribute_name(name, names(attributes), flag)
  column <- attributes[[name]]
  has <- function(value) {
    same <- if (is.logical(column)) {
      column == as.logical(value)
    } else if (is.numeric(column) && !is.object(column)) {
      column == suppressWarnings(as.numeric(value))
    } else {
      trimws(as.character(column)) == value
    }
    same %in% TRUE
  }
  if (!any(has(value))) {
    value <- trimws(strsplit(value, ",", fixed = TRUE)[[1]])
  }
  masks <- lapply(value, has)
  absent <- value[!vapply(masks, any, NA)]
  if (length(absent) > 0) {
    fail("No {if (flag == '--keep-edges') 'edge' else 'node'} has {name} =
          {list_ids(absent)}. Its values are
          {list_ids(as.character(sort(unique(column))), 20)}.")
  }
  warn_of_missed_values(column, value)
  found <- Reduce(`|`, masks)
  if (grepl("^[^=]*!=", condition)) !found & !is.na(column) else found
}

attribute_name <- function(name, known, flag) {
  if (length(known) == 0) {
    fail("There are no attributes for {flag}.",
      i = if (flag != "--keep-edges") "Give --nodes=FILE."
    )
  }
  found <- match_spellings(name, known)
  if (is.na(found)) {
    fail("{flag} names {quote_text(name)}, but the attributes are
          {list_ids(known, 20)}.")
  }
  known[[found]]
}
