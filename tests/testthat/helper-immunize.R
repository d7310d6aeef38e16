# Immunization against enumeration. A ward is a small problem with every option
# drawn: `infected(immune)` is the exact value of the targets that are infected.

random_ward <- function(kind = sample(c("graph", "graph", "log"), 1)) {
  ward <- if (kind == "log") log_ward() else graph_ward()
  size <- length(ward$graph$ids)
  draw <- function(chance, x) if (stats::runif(1) < chance) x
  ward$efficacy <- draw(0.5, sample(c(0.3, 0.6, 0.9, 1), size, TRUE)) %||% 1
  ward$efficacy <- stats::setNames(rep_len(ward$efficacy, size), seq_len(size))
  open <- setdiff(seq_len(size), c(ward$sources, ward$immune))
  ward$open <- open[sample.int(length(open), length(open) - sample(0:1, 1))]
  ward$include <- draw(0.2, ward$open[[1]])
  ward$n <- min(sample(2:3, 1), length(ward$open))
  ward$price <- stats::setNames(sample(3, size, TRUE), seq_len(size))
  ward$budget <- draw(0.3, sample(3:5, 1)) %||% Inf
  ward$graph$node_data$site <- rep_len(1:2, size)
  ward$quota <- draw(0.3, 1)
  ward$table <- ward_table(ward)
  if (max(ward$table$averted) > 0.01) ward else random_ward(kind)
}

# The sets of sources from which a run starts, each as likely.
ward_starts <- function(sources, targets, size, background) {
  if (is.null(sources) && !background) {
    as.list(setdiff(seq_len(size), targets))
  } else {
    list(sources)
  }
}

graph_ward <- function() {
  varies <- sample(c(rep("none", 6), background_kinds()), 1)
  case <- starts_case(declines = FALSE, varies = varies, size = 6)
  sources <- list(NULL, 5, 4:5, c(2, 5))[[sample(4, 1)]]
  starts <- ward_starts(sources, case$targets, 6, varies != "none")
  list(
    graph = model_graph(case), sources = sources, immune = case$immune,
    model = replace(starts_model(case), "accept", 1),
    targets = audience(case$targets, "worth", deadline = case$deadline),
    infected = function(immune) {
      risks <- starts_risks(replace(case, "immune", list(immune)))
      mean(vapply(starts, function(seeds) {
        sum((risks(setdiff(seeds, immune)) * case$worth)[case$targets])
      }, 0))
    }
  )
}

log_ward <- function(gamma = sample(c(Inf, Inf, 2), 1)) {
  case <- log_case(6, 11, 5, c(0.3, 0.6, 0.9))
  worlds <- log_worlds(case, gamma)
  sources <- list(NULL, 5, 4:5)[[sample(3, 1)]]
  deadline <- sample(c(3, Inf, Inf), 1)
  list(
    graph = case$graph, sources = sources, model = spread_model("p", gamma),
    targets = audience(1:3, deadline = deadline),
    infected = function(immune) {
      mean(vapply(ward_starts(sources, 1:3, 6, FALSE), function(seeds) {
        sum(worlds$weight * log_infected(
          case, worlds, seeds,
          immune = immune, deadline = deadline
        )[, 1:3])
      }, 0))
    }
  )
}

# Every allowed set, by its `key`, with what it leaves `infected` and `averted`.
ward_table <- function(ward) {
  sets <- Reduce(\(x, node) c(x, lapply(x, c, node)), ward$open, list(NULL))
  sets <- Filter(function(set) {
    length(set) <= ward$n && sum(ward$price[set]) <= ward$budget &&
      all(tabulate(ward$graph$node_data$site[set]) <= ward$quota)
  }, lapply(sets, as.integer))
  sure <- vapply(sets, \(set) ward$infected(c(set, ward$immune)), 0)
  infected <- vapply(sets, function(set) {
    sum(sure * vapply(sets, function(taken) {
      chances <- ward$efficacy[set]
      all(taken %in% set) * prod(ifelse(set %in% taken, chances, 1 - chances))
    }, 0))
  }, 0)
  table <- data.frame(
    key = vapply(sets, \(set) toString(sort(set)), ""), infected = infected,
    averted = infected[[1]] - infected
  )
  fewer <- is.finite(ward$budget) || !is.null(ward$quota)
  whole <- vapply(sets, \(set) all(ward$include %in% set), NA)
  table[whole & lengths(sets) >= if (fewer) 1 else ward$n, ]
}

# The result's `shortfall` from the best, and whether each of its claims holds.
check_ward <- function(ward, ...) {
  pool <- seed_pool(
    ward$open, ward$include, if (is.finite(ward$budget)) ward$price else 1,
    ward$budget, if (!is.null(ward$quota)) "site", ward$quota,
    at_most = !is.null(ward$quota)
  )
  found <- quietly(optimize_immunization(
    ward$graph, ward$targets, ward$n, ward$model, ward$sources, pool,
    ward$efficacy,
    immune = ward$immune, ...
  ))
  exact <- ward$table[match(toString(sort(found$node)), ward$table$key), ]
  best <- max(ward$table$averted)
  estimate <- attr(found, "estimate")
  covers <- function(name, truth) {
    ends <- unlist(estimate[paste0(name, c("_lower", "_upper"))])
    ends[[1]] <= truth + 1e-9 && truth <= ends[[2]] + 1e-9
  }
  shortfall <- 1 - exact$averted / best
  c(
    shortfall = shortfall, gap = attr(found, "gap"),
    bound_holds = attr(found, "bound") >= best - 1e-9,
    gap_holds = attr(found, "gap") >= shortfall - 1e-9,
    infected_covered = covers("targets_infected", exact$infected),
    averted_covered = covers("targets_averted", exact$averted)
  )
}
