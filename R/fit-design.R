# The two formulas, as the designs of src/core/fit/hazards.h. A design has the
# distinct rows of a model matrix: `x`, `offset`, and each row's `site`.
#
# Models that version 0.3.0 saved call recipe_frame(), check_covariates(),
# timed_parts(), distinct_rows() and new_design(), which must keep their forms.

# A `recipe` is what makes the same columns from other data: the `terms`, the
# factors' `levels` and `contrasts`, and the attributes that are `used`.
new_recipe <- function(formula, data, arg, known) {
  frame <- try_formula(formula, arg, known, stats::model.frame(
    formula, data,
    na.action = stats::na.pass, drop.unused.levels = TRUE
  ))
  # A vector from elsewhere could not follow the fit to another graph.
  loose <- Filter(
    \(name) NROW(get0(name, environment(formula))) == nrow(frame),
    setdiff(all.vars(formula), names(data))
  )
  if (nrow(frame) != nrow(data) || nrow(frame) > 1 && length(loose) > 0) {
    fail(
      "{.arg {arg}} uses {.field {c(loose, 'a vector')[[1]]}}, which is not an
       attribute of the graph.",
      i = "Add it to the graph. The formula can use {list_ids(known, 20)}."
    )
  }
  terms <- attr(frame, "terms")
  levels <- stats::.getXlevels(terms, frame)
  for (name in names(levels)) {
    frame[[name]] <- as.factor(frame[[name]])
  }
  check_columns(terms, frame, arg)
  first <- try_formula(
    formula, arg, known, stats::model.matrix(terms, frame[0, , drop = FALSE])
  )
  list(frame = frame, recipe = list(
    arg = arg, terms = terms, levels = levels, used = names(data),
    contrasts = attr(first, "contrasts"), columns = colnames(first),
    assign = attr(first, "assign")
  ))
}

# Before R makes any contrasts, whose size is the square of the levels.
check_columns <- function(terms, frame, arg) {
  widths <- vapply(frame, \(x) max(nlevels(x), NCOL(x)), 0)
  within <- matrix(attr(terms, "factors") > 0, length(frame))
  check_limit(
    sum(round(exp(log(widths) %*% within))), "terms",
    paste0(
      "Each level of a factor in `", arg, "` is one. For many sites, put ",
      "`(1 | site)` in `background`."
    )
  )
}

try_formula <- function(formula, arg, known, code) {
  tryCatch(code, error = function(error) {
    fail(
      "The formula {.code {chance_labels(formula)}}, given as {.arg {arg}},
       can't be worked out.",
      x = "{conditionMessage(error)}", i = "It can use {list_ids(known, 20)}."
    )
  })
}

# `name` is a function that says whose a row is.
check_covariates <- function(frame, arg, noun, name) {
  for (variable in names(frame)) {
    x <- frame[[variable]]
    bad <- if (is.numeric(x)) !is.finite(x) else is.na(x)
    bad <- which(if (is.matrix(bad)) rowSums(bad) > 0 else bad)
    if (length(bad) > 0) {
      fail(
        "{.field {variable}} in {.arg {arg}} is missing or infinite for
         {count_of(length(bad), noun)}{name(bad[[1]])}.",
        i = "To leave them out would change the network. Fill in the values, or
             make {.code NA} a level with {.fn addNA}."
      )
    }
  }
}

recipe_frame <- function(recipe, data) {
  frame <- stats::model.frame(recipe$terms, data, na.action = stats::na.pass)
  for (name in names(recipe$levels)) {
    levels <- recipe$levels[[name]]
    values <- as.factor(frame[[name]])
    held <- tabulate(values, nlevels(values)) > 0
    new <- setdiff(levels(values)[held], levels)
    if (length(new) > 0) {
      fail(
        "{.field {name}} in the fit's {.arg {recipe$arg}} has levels that are
         new to the fit: {list_ids(new)}.",
        i = "The fit knows {list_ids(levels, 20)}."
      )
    }
    frame[[name]] <- structure(
      match(levels(values), levels)[values],
      levels = levels, class = "factor"
    )
  }
  stats::.checkMFClasses(attr(recipe$terms, "dataClasses"), frame)
  frame
}

# For some `rows` of a frame, or of a list of its columns. `terms` and
# `variables` pick the columns and the offsets.
new_design <- function(recipe, frame, rows, terms = TRUE, variables = TRUE) {
  check_limit(
    8 * length(rows) * length(recipe$columns), "bytes",
    paste0(
      "The model matrix of `", recipe$arg, "` would need them. Use fewer ",
      "terms, or round the covariates so that more rows are equal."
    )
  )
  frame <- plain_table(take_rows(frame, rows), length(rows))
  attr(frame, "terms") <- recipe$terms
  x <- stats::model.matrix(recipe$terms, frame, recipe$contrasts)
  dimnames(x) <- list(NULL, colnames(x))
  offsets <- intersect(
    attr(recipe$terms, "offset"), seq_along(frame)[variables]
  )
  list(
    x = x[, terms, drop = FALSE],
    offset = Reduce(`+`, lapply(frame[offsets], as.vector), 0)
  )
}

# Numbers the distinct rows in the order in which they come: each row's
# `number`, and each number's `first` row.
distinct_rows <- function(columns, rows) {
  columns <- do.call(c, lapply(unname(columns), function(x) {
    if (is.matrix(x)) lapply(seq_len(ncol(x)), \(j) x[, j]) else list(x)
  }))
  columns <- Filter(length, columns)
  if (length(columns) == 0) {
    return(list(number = rep(1L, rows), first = seq_len(min(rows, 1))))
  }
  rank <- data.table::frankv(columns, ties.method = "dense")
  first <- integer(max(rank))
  first[rev(rank)] <- rev(seq_len(rows))
  kept <- first[rank] == seq_len(rows)
  list(number = cumsum(kept)[first[rank]], first = which(kept))
}

# The terms that do not name `step` go in `nodes`. Those that do go in `steps`,
# with a stretch of rows for each kind of node that they tell apart. A row of
# `nodes` has one `degree`, for degree_note().
background_designs <- function(graph, formula, deadline, site) {
  size <- length(graph$ids)
  steps <- if (is.finite(deadline)) deadline else 0
  if ("step" %in% intersect(all.vars(formula), names(graph$node_data))) {
    fail(
      "{.field step} in {.arg background} could be the step or the node
       attribute of that name.",
      i = "Rename the attribute."
    )
  }
  found <- node_formula(graph, formula, "background")
  data <- found$data
  timed <- "step" %in% all.vars(formula)
  rows <- rep_len(seq_len(size), max(size, if (timed) steps))
  with_steps <- function(rows) {
    plain_table(c(take_rows(data, rows), if (timed) {
      list(step = rep_len(as.double(seq_len(steps)), length(rows)))
    }), length(rows))
  }
  made <- new_recipe(formula, with_steps(rows), "background", found$known)
  recipe <- made$recipe
  frame <- take_rows(made$frame, seq_len(size))
  parts <- timed_parts(recipe)
  check_covariates(frame[!parts$variables], "background", "node", function(i) {
    paste(", such as", list_ids(graph$ids[i]))
  })
  kinds <- distinct_rows(c(data[names(data) %in% parts$used], list(site)), size)
  check_limit(
    length(kinds$first) * steps, "rows",
    "The background has one for each step and each value that meets `step`."
  )
  degree <- in_degrees(graph)
  nodes <- distinct_rows(
    c(frame[!parts$variables], list(kinds$number, degree)), size
  )
  cells <- rep(kinds$first, each = steps)
  grid <- take_rows(frame, cells)
  if (timed) {
    varying <- recipe_frame(recipe, with_steps(cells))[parts$variables]
    check_covariates(varying, "background", "row", \(i) " of nodes and steps")
    grid[parts$variables] <- varying
  }
  list(
    recipe = recipe, row = nodes$number, degree = degree[nodes$first],
    stretch = as.integer((kinds$number[nodes$first] - 1) * steps),
    nodes = c(list(site = site[nodes$first]), new_design(
      recipe, frame, nodes$first, !parts$columns, !parts$variables
    )),
    steps = c(
      list(site = site[cells]),
      new_design(recipe, grid, seq_along(cells), parts$columns, parts$variables)
    )
  )
}

# Which `variables` and `columns` depend on the step, which variables are `met`
# in those columns, and the names that are `used` in these.
timed_parts <- function(recipe) {
  names <- lapply(as.list(attr(recipe$terms, "variables"))[-1], all.vars)
  variables <- vapply(names, \(x) "step" %in% x, NA)
  within <- matrix(attr(recipe$terms, "factors") > 0, length(names))
  terms <- colSums(within[variables, , drop = FALSE]) > 0
  met <- variables | rowSums(within[, terms, drop = FALSE]) > 0
  list(
    variables = variables, columns = c(FALSE, terms)[recipe$assign + 1],
    met = met, used = unlist(names[met])
  )
}

# An arc belongs to the site of its head.
arc_design <- function(graph, formula, site) {
  data <- formula_data(graph, all.vars(formula), "beta")
  edges <- length(graph$from)
  rows <- max(edges, vapply(data, NROW, 0))
  made <- new_recipe(
    formula, plain_table(data, rows), "beta", formula_names(graph)
  )
  check_covariates(made$frame, "beta", "arc", function(i) {
    paste(", such as that between", list_ends(graph, (i - 1) %% edges + 1))
  })
  adjacency <- graph$adjacency
  source <- rep(1L, length(adjacency$heads))
  if (length(made$frame) > 0) {
    source[find_arcs(adjacency, graph$from, graph$to)] <- seq_len(edges)
    if (!graph$directed) {
      source[find_arcs(adjacency, graph$to, graph$from)] <-
        seq_len(edges) + as.integer(rows - edges)
    }
  }
  site <- site[adjacency$heads + 1L]
  arcs <- distinct_rows(
    c(take_rows(made$frame, source), list(site)), length(source)
  )
  c(
    list(
      recipe = made$recipe, row = arcs$number, site = site[arcs$first],
      count = tabulate(arcs$number, length(arcs$first))
    ),
    new_design(made$recipe, made$frame, source[arcs$first])
  )
}

# The search runs in coordinates that a matrix turns into coefficients. The
# first is a `level`, which multiplies every rate alike. The others are centred,
# uncorrelated and of one scale over the rows `x`. Columns that these rows can't
# tell from earlier ones get no coordinate.
new_basis <- function(x, arg) {
  parts <- qr(x)
  kept <- parts$pivot[seq_len(parts$rank)]
  ones <- qr.qty(parts, rep(1, nrow(x)))[seq_len(parts$rank)]
  if (sum(ones^2) < nrow(x) * (1 - 1e-9)) {
    fail("The formula in {.arg {arg}} needs an intercept.",
      i = "To leave that part out, set {.code {arg} = NULL}."
    )
  }
  turn <- qr.Q(qr(ones), complete = TRUE) * sqrt(nrow(x))
  turn[, 1] <- ones
  basis <- matrix(0, ncol(x), parts$rank, dimnames = list(colnames(x), NULL))
  basis[kept, ] <- backsolve(qr.R(parts), turn, parts$rank)
  basis
}
