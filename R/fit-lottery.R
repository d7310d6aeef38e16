# A randomization test of no spread, for seeds that were drawn by lot.
#
# With no spread, who was drawn has no bearing on what the others do, however
# alike friends are. The statistic sums the others' outcomes over the arcs out
# of the seeds. A seed has no outcome of its own, so each redraw is compared
# with the real draw on the nodes that are seeds in neither.

# The pool of find_pool(), with one `group` if it has none.
find_lottery <- function(graph, lottery) {
  if (!is_pool(lottery) || is.finite(lottery$budget)) {
    fail(
      "{.arg lottery} must be a {.fn seed_pool} with no {.arg budget}.",
      i = "It says who could be drawn, as in
           {.code seed_pool(per = \"village\", share = 0.1)}."
    )
  }
  pool <- find_pool(graph, lottery)
  pool$group <- pool$group %||% rep(1L, length(graph$ids))
  pool
}

# The p-value. Cascades that have the same seeds had one lottery.
lottery_test <- function(graph, events, pool, reported, site) {
  size <- length(graph$ids)
  stratum <- data.table::fcoalesce(site %||% pool$group, 0L) + 1L
  # An outcome is the time from adoption until just after the last.
  early <- max(events$step) + 1 - (events$earliest + events$step) / 2
  run <- factor(events$run, seq_len(events$runs))
  seeds <- lapply(split(replace(events$node, events$step > 0, NA), run), sort)
  lotteries <- split(seq_along(run), match(seeds, seeds)[run])
  drawn <- lapply(seeds, \(x) check_draw(graph, pool, x))
  gains <- Map(function(rows, first) {
    outcome <- sums_by(early[rows], events$node[rows], size)
    weight <- replace(rep_len(reported, size), seeds[[first]], 0)
    outcome[weight == 0] <- 0
    mean <- sums_by(outcome, stratum) / pmax(sums_by(weight, stratum), 1e-9)
    outcome <- outcome - weight * mean[stratum]
    # 999 redraws, in parts that bound the memory.
    replicate(27, redraw_gains(graph, pool, drawn[[first]], outcome, 37))
  }, lotteries, as.integer(names(lotteries)))
  mean(c(0, Reduce(`+`, gains)) > -1e-9)
}

sums_by <- function(x, group, count = max(group)) {
  replace(numeric(count), unique(group), rowsum(x, group, reorder = FALSE))
}

# For each of `count` redraws, its statistic less that of the real `seeds`.
redraw_gains <- function(graph, pool, seeds, outcome, count) {
  open <- split(which(pool$allowed), pool$group[pool$allowed])
  sizes <- tabulate(pool$group[seeds], max(pool$group, na.rm = TRUE))
  drawn <- do.call(rbind, Map(function(nodes, size) {
    places <- lapply(seq_len(count), \(i) sample.int(length(nodes), size))
    matrix(nodes[unlist(places)], size, count)
  }, open, sizes[as.integer(names(open))]))
  arcs <- arcs_out_of(list(run = c(col(drawn)), node = c(drawn)), graph)
  others <- take_rows(arcs, is.na(arcs$receiver))
  exposed <- arcs_out_of(list(run = 1 + 0 * seeds, node = seeds), graph)$head
  real <- outcome * tabulate(exposed, length(outcome))
  sums_by(outcome[others$head], col(drawn)[others$sender], count) -
    sum(real) + colSums(matrix(real[drawn], ncol = count))
}

# The seeds that were left to chance.
check_draw <- function(graph, pool, seeds) {
  refuse <- function(...) {
    fail(
      "{.arg lottery} could not have drawn these seeds.",
      x = paste0(...),
      i = "The seeds are the nodes at step 0. List all who were drawn.",
      .envir = parent.frame()
    )
  }
  drawn <- setdiff(seeds, pool$include)
  if (!all(pool$include %in% seeds)) {
    refuse("It includes {list_ids(graph$ids[setdiff(pool$include, seeds)])},
            but the seeds do not.")
  }
  if (!all(pool$allowed[drawn])) {
    refuse("It leaves out {list_ids(graph$ids[drawn[!pool$allowed[drawn]]])}.")
  }
  count <- max(pool$group, na.rm = TRUE)
  sizes <- tabulate(pool$group[drawn], count)
  room <- tabulate(pool$group[pool$allowed], count)
  if (isTRUE(pool$has_quotas)) {
    quotas <- pmin(pool$quotas, room)
    wrong <- which(sizes > quotas | sizes < quotas & !pool$at_most)[1]
    if (!is.na(wrong)) {
      refuse("It draws {quotas[[wrong]]} in group
              {list_ids(pool$groups[wrong])}, which has {sizes[[wrong]]}.")
    }
  }
  if (all(sizes == 0 | sizes == room)) {
    refuse("It leaves nothing to chance, since it takes all or none.")
  }
  drawn
}
