# Random graphs, and the tables that people would keep them in.

graph_shapes <- list(
  random = \(n) unique(t(replicate(3 * n, sample(n, 2)))),
  sorted = function(n) {
    ends <- unique(t(replicate(3 * n, sort(sample(n, 2)))))
    ends[order(ends[, 1], ends[, 2]), ]
  },
  hubs = \(n) cbind(rep(3:n, each = 2), c(sapply(2:(n - 1), function(i) {
    sample(i, 2, prob = 1 / seq_len(i))
  }))),
  contacts = function(n) {
    t(replicate(2 * n, sample(n, 2)))[sample(2 * n, 8 * n, TRUE), ]
  },
  tree = \(n) cbind(2:n, vapply(seq_len(n - 1), sample.int, 0L, size = 1)),
  ring = \(n) cbind(1:n, c(2:n, 1)),
  star = \(n) cbind(1, 2:n),
  two_sided = \(n) unique(cbind(
    sort(sample(n %/% 2, 3 * n, TRUE)), n %/% 2 + sample(n %/% 2, 3 * n, TRUE)
  ))
)

id_styles <- list(
  from_one = seq_len, from_zero = \(n) seq_len(n) - 1L,
  sparse = \(n) sample(10000:99999, n),
  words = \(n) paste0(sample(letters, n, TRUE), "x", sample(n))
)

extra_columns <- list(
  rating = \(m) sample(5, m, TRUE), length = \(m) sample(100, m, TRUE),
  chance = \(m) round(stats::runif(m, 0.01, 0.99), 2), row = seq_len,
  clock = \(m) 1600000000L + 20L * sort(sample(5 * m, m, TRUE)),
  step = \(m) 20L * sort(sample(m, m, TRUE)),
  day = \(m) format(as.Date("2020-01-01") + sort(sample(300, m, TRUE))),
  label = \(m) sample(c("likes", "knows", "helps"), m, TRUE)
)

# A `table` of edges with up to three `extras`, and which are its `ends`.
random_layout <- function(sizes, shapes = names(graph_shapes),
                          extras = names(extra_columns), shuffle = TRUE) {
  pick <- function(x) x[[sample(length(x), 1)]]
  kind <- list(
    n = pick(sizes), shape = pick(shapes), style = pick(names(id_styles)),
    extras = sample(extras, pick(1:3))
  )
  ends <- graph_shapes[[kind$shape]](kind$n)
  ids <- id_styles[[kind$style]](kind$n)
  columns <- c(
    list(ids[ends[, 1]], ids[ends[, 2]]),
    lapply(extra_columns[kind$extras], \(make) make(nrow(ends)))
  )
  order <- if (shuffle) sample(length(columns)) else seq_along(columns)
  table <- as.data.frame(
    stats::setNames(columns[order], paste0("V", seq_along(order)))
  )
  kind$columns <- c("end", "end", kind$extras)[order]
  list(table = table, ends = which(order <= 2), kind = kind)
}

# Whether a layout is also an ordinary list that begins with its ends, so that
# no reader could know. This is judged from how the table was made.
passes_for_ends_first <- function(layout) {
  first <- layout$table[1:2]
  ends <- layout$table[layout$ends]
  ids <- unique(unlist(first))
  numbers <- vapply(first, is.numeric, NA)
  all(
    # The first two columns are ids of one kind.
    !layout$kind$columns[1:2] %in% c("chance", "clock", "step", "day"),
    numbers[[1]] == numbers[[2]],
    # They make hardly a loop. Or one is a weight, and by chance the true ends
    # would make few.
    mean(first[[1]] == first[[2]]) < 0.005 ||
      (any(layout$kind$columns[1:2] %in% c("rating", "length")) &&
        sum(outer(ends[[1]], ends[[2]], "==")) < 5 * nrow(ends)),
    # As numbers, they use half of their range, or have too few rows to tell.
    !all(numbers) || nrow(first) < 12 || length(ids) > diff(range(ids)) / 2,
    # The true ends don't stand out by sharing words or five-digit numbers.
    startsWith(layout$kind$style, "from") || !any(ends[[1]] %in% ends[[2]])
  )
}

# The undirected edges between two vectors of ids, as edge_keys() gives them.
pair_keys <- function(from, to) {
  ends <- list(as.character(from), as.character(to))
  keys <- paste(do.call(pmin, ends), do.call(pmax, ends))
  sort(unique(keys[ends[[1]] != ends[[2]]]), method = "radix")
}

table_file <- function(table, ...) {
  path <- tempfile()
  utils::write.table(table, path, ...)
  path
}

# A graph without the record of how it was read, which names its columns.
without_reading <- function(graph) {
  structure(graph, reading = NULL)
}

# The graph, or NULL after a refusal. Any other condition is a failure.
graph_or_refusal <- function(code) {
  tryCatch(
    withCallingHandlers(
      suppressMessages(code),
      targetspread_warning = \(w) invokeRestart("muffleWarning"),
      warning = \(w) stop(conditionMessage(w))
    ),
    targetspread_error = \(e) NULL
  )
}
