# The table of methods. `score` takes a setting (see new_setting()) and gives
# the `index` of the nodes it may choose, ascending, and their `score`. A method
# that is `untargeted` reads only the adjacency, so one result serves every set
# of targets. One that is `directed` reads the graph's own arcs, and needs no
# undirected adjacency. One that is `drawn` at random heeds no audience.

seed_method <- function(score, label = NULL, colour = NULL, shape = NULL,
                        untargeted = FALSE, directed = FALSE,
                        seeds_targets = TRUE, drawn = FALSE) {
  list(
    score = score, label = label, colour = colour, shape = shape,
    untargeted = untargeted, directed = directed,
    seeds_targets = seeds_targets, drawn = drawn
  )
}

on_graph <- function(score) {
  function(setting) {
    scores <- score(setting)
    list(index = seq_along(scores), score = scores)
  }
}

on_gs <- function(score) {
  function(setting) list(index = setting$near$index, score = score(setting))
}

degree_of <- function(part) {
  function(setting) degrees(setting[[part]])
}

# Its second term is undefined for a target.
delta_method <- function(level, ...) {
  seed_method(\(setting) delta_ci(setting, level), ..., seeds_targets = FALSE)
}

ci_at <- function(level) {
  function(setting) {
    influence(setting$adjacency, seq_along(setting$graph$ids), 2L * level - 1L)
  }
}

# Several parts of a setting at once, each on its own thread.
solve_eigenvectors <- function(setting, parts) {
  parts <- setdiff(parts, names(setting$eigenpairs))
  found <- leading_eigenpairs(mget(parts, setting))
  setting$eigenpairs <- c(setting$eigenpairs, found)
}

# Rounded to what the solver resolves, so that equal nodes tie.
eigen_of <- function(part) {
  function(setting) {
    solve_eigenvectors(setting, part)
    (floor(setting$eigenpairs[[part]]$vector * 1e11 + 0.5) / 1e11)^2
  }
}

random_score <- function(setting) {
  stats::runif(length(setting$graph$ids))
}

# The order in which nodes are first named, if random nodes each name a random
# neighbour: an exponential race at the rates of being named. Isolates come
# last.
friend_score <- function(setting) {
  adjacency <- setting$adjacency
  rates <- neighbour_sums(adjacency, 1 / pmax(degrees(adjacency), 1))
  waits <- stats::rexp(length(rates))
  ifelse(rates > 0, rates / waits, -waits)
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
  score / 100
}

# The arcs from each node to a target.
links_to <- function(adjacency, targets) {
  is_target <- numeric(adjacency_size(adjacency))
  is_target[targets] <- 1
  neighbour_sums(adjacency, is_target)
}

# The mean degree keeps a node with one link, to a target, from coming first.
link_shares <- function(adjacency, links, degree = degrees(adjacency)) {
  links / (degree + length(adjacency$heads) / adjacency_size(adjacency))
}

# Walks of up to three arcs to a target. Each arc counts for a tenth, or on a
# graph with hubs for half of one over the arcs that lead on from a typical arc.
short_walks <- function(adjacency, targets) {
  degree <- degrees(adjacency)
  onward <- sum(neighbour_sums(adjacency, as.double(degree))) / sum(degree)
  links <- walks <- links_to(adjacency, targets)
  for (step in 1:2) {
    walks <- links + neighbour_sums(adjacency, walks) / max(2 * onward, 10)
  }
  walks
}

walks_score <- function(setting) {
  scores <- short_walks(setting$graph$adjacency, setting$targets)
  list(index = seq_along(scores), score = scores, priced = TRUE)
}

links_score <- function(setting) {
  links_to(setting$graph$adjacency, setting$targets)
}

link_share_score <- function(setting) {
  link_shares(setting$graph$adjacency, links_score(setting))
}

# The colours are from the palettes of Okabe and Ito, and of Paul Tol.
seed_methods <- list(
  delta_ci1 = delta_method(1L, quote(Delta * CI[1]), "#D55E00", 16),
  delta_ci2 = delta_method(2L, quote(Delta * CI[2]), "#E69F00", 17),
  ci1 = seed_method(on_graph(ci_at(1L)), quote(CI[1]), "#0072B2", 1, TRUE),
  ci2 = seed_method(on_graph(ci_at(2L)), quote(CI[2]), "#56B4E9", 2, TRUE),
  eig = seed_method(on_graph(eigen_of("adjacency")), "Eig", "#882255", 0, TRUE),
  eigs = seed_method(on_gs(eigen_of("gs")), "Eigs", "#CC79A7", 15),
  hd = seed_method(on_graph(degree_of("adjacency")), "HD", "#117733", 5, TRUE),
  hds = seed_method(on_gs(degree_of("gs")), "HDs", "#44AA99", 18),
  random = seed_method(
    on_graph(random_score), "Rand", "#888888", 4,
    drawn = TRUE
  ),
  local_path = seed_method(
    on_graph(local_path_score), "Local path", "#332288", 3
  ),
  links = seed_method(
    on_graph(links_score), "Links", "#999933", 6,
    directed = TRUE
  ),
  link_share = seed_method(
    on_graph(link_share_score), "Link share", "#661100", 7,
    directed = TRUE
  ),
  friend = seed_method(
    on_graph(friend_score), "Friend", "#AA4499", 25,
    drawn = TRUE
  ),
  walks = seed_method(walks_score, "Walks", "#6699CC", 23, directed = TRUE)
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
    score <- on_graph(function(setting) {
      graph <- setting$graph
      check_user_scores(method(graph, graph$ids[setting$targets]), setting, arg)
    })
    return(seed_method(score, directed = TRUE))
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
  replace(as.double(scores), is.na(scores), -Inf)
}
