# The table of methods. `score` takes a setting (see new_setting()) and gives
# the `index` of the nodes it may choose, ascending, and their `score`. A method
# that is `untargeted` reads only the adjacency, so one result serves every set
# of targets.

seed_method <- function(score, label = NULL, colour = NULL, shape = NULL,
                        untargeted = FALSE) {
  list(
    score = score, label = label, colour = colour, shape = shape,
    untargeted = untargeted
  )
}

on_graph <- function(score) {
  function(setting) {
    scores <- score(setting$adjacency)
    list(index = seq_along(scores), score = scores)
  }
}

on_gs <- function(score) {
  function(setting) list(index = setting$near$index, score = score(setting$gs))
}

delta_at <- function(level) {
  function(setting) delta_ci(setting, level)
}

ci_at <- function(level) {
  function(adjacency) {
    influence(adjacency, seq_len(adjacency_size(adjacency)), 2L * level - 1L)
  }
}

# Rounded to what the solver resolves, so that equal nodes tie.
eigenvector_score <- function(adjacency) {
  signif(round(leading_eigenpair(adjacency)$vector, 12)^2, 10)
}

random_score <- function(adjacency) {
  stats::runif(adjacency_size(adjacency))
}

local_path_score <- function(setting) {
  walks <- numeric(adjacency_size(setting$adjacency))
  walks[setting$targets] <- 1
  score <- 0
  # Whole weights keep the sums exact, so that equal nodes tie.
  for (weight in c(100, 10, 1)) {
    walks <- neighbour_sums(setting$adjacency, walks)
    score <- score + weight * walks
  }
  list(index = seq_along(score), score = score / 100)
}

# The colours are from the palettes of Okabe and Ito, and of Paul Tol.
seed_methods <- list(
  delta_ci1 = seed_method(delta_at(1L), quote(Delta * CI[1]), "#D55E00", 16),
  delta_ci2 = seed_method(delta_at(2L), quote(Delta * CI[2]), "#E69F00", 17),
  ci1 = seed_method(on_graph(ci_at(1L)), quote(CI[1]), "#0072B2", 1, TRUE),
  ci2 = seed_method(on_graph(ci_at(2L)), quote(CI[2]), "#56B4E9", 2, TRUE),
  eig = seed_method(on_graph(eigenvector_score), "Eig", "#882255", 0, TRUE),
  eigs = seed_method(on_gs(eigenvector_score), "Eigs", "#CC79A7", 15),
  hd = seed_method(on_graph(degrees), "HD", "#117733", 5, TRUE),
  hds = seed_method(on_gs(degrees), "HDs", "#44AA99", 18),
  random = seed_method(on_graph(random_score), "Rand", "#888888", 4),
  local_path = seed_method(local_path_score, "Local path", "#332288", 3)
)

#' @rdname select_seeds
#' @export
paper_methods <- function() {
  c(
    "delta_ci1", "delta_ci2", "ci1", "ci2", "eig", "eigs", "hd", "hds", "random"
  )
}

find_method <- function(method, arg) {
  if (is.function(method)) {
    return(seed_method(function(setting) {
      graph <- setting$graph
      scores <- method(graph, graph$ids[setting$targets])
      scores <- check_user_scores(scores, setting, arg)
      list(index = seq_along(scores), score = scores)
    }))
  }
  seed_methods[[check_choice(method, arg, names(seed_methods))]]
}

check_user_scores <- function(scores, setting, arg) {
  ids <- setting$graph$ids
  nodes <- names(scores)
  if (is.data.frame(scores) && "node" %in% nodes && ncol(scores) > 1) {
    column <- c(intersect("score", nodes), rev(setdiff(nodes, "node")))[[1]]
    nodes <- scores[["node"]]
    scores <- scores[[column]]
  }
  if (!is.numeric(scores) || length(scores) != length(ids)) {
    fail(
      "The function in {.arg {arg}} must give a number for each of the
       {big(length(ids))} nodes, not {describe(scores)}."
    )
  }
  if (!is.null(nodes)) {
    place <- find_ids(setting$graph, nodes, arg)
    scores <- scores[match(seq_along(ids), place)]
  }
  missing <- setdiff(which(is.na(scores)), setting$targets)
  if (length(missing) > 0) {
    fail(
      "The function in {.arg {arg}} gave no score to {list_ids(ids[missing])}.",
      i = "Give {.code -Inf} to nodes that should come last."
    )
  }
  as.double(scores)
}
