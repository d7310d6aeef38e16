# What run.R works out: the seeds, and how they and their rivals do.

rivals <- c("delta_ci1", "link_share")

# `seeds` from optimize_seeds(), and their `comparison` from compare_seeds().
find_answer <- function(graph, targets, beta, asked) {
  group <- audience(targets, seedable = asked$seedable)
  effort <- asked$effort
  if (is.null(effort)) {
    effort <- max(1 / length(beta), 0.01)
  }
  # Its own estimate serves only to size the comparison.
  seeds <- suppressWarnings(
    do.call(optimize_seeds, c(
      list(graph, group, asked$n, beta, asked$objective),
      runs = 200, effort = effort,
      cost = if (asked$objective == "net") asked$cost
    )),
    classes = "targetspread_limits_warning"
  )
  sets <- lapply(stats::setNames(nm = rivals), function(method) {
    tryCatch(
      suppressMessages(select_seeds(graph, group, asked$n, method)),
      targetspread_error = function(error) {
        cause <- sub("\n.*", "", conditionMessage(error))
        message(method, " is left out: ", cause)
      }
    )
  })
  sets <- c(list(optimize = seeds), Filter(Negate(is.null), sets))
  runs <- comparison_runs(graph, attr(seeds, "estimate"))
  comparison <- compare_seeds(graph, sets, beta, group, runs)
  list(seeds = seeds, comparison = with_net(comparison, asked$cost))
}

# Adds the objective "net". Its limits pair the worst ends, so they are wide.
with_net <- function(result, cost) {
  result[c("net", "net_lower", "net_upper")] <-
    result[paste0("targets_infected", c("", "_lower", "_upper"))] -
    cost * result[paste0("others_infected", c("", "_upper", "_lower"))]
  result
}

# 10,000, or more where hits are rare, or fewer where outbreaks are huge.
comparison_runs <- function(graph, estimate) {
  sizes <- estimate$targets_infected + estimate$others_infected
  arcs <- sum(sizes) * (1 + 2 * length(graph$from) / length(graph$ids))
  wanted <- min(max(400 / estimate$p_hit, 1e4), 2e5)
  signif(max(min(wanted, 2e8 / arcs), 1000), 1)
}

# The paper's score and its methods, for --all.
full_comparison <- function(graph, targets, beta, asked) {
  group <- audience(targets, seedable = asked$seedable)
  result <- compare_methods(
    graph, group, asked$n, beta,
    runs = 10000, ties = "first"
  )
  list(
    seeds = select_seeds(graph, group, asked$n),
    result = result, with_net = with_net(result, asked$cost)
  )
}
