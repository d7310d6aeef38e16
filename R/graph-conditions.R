# Conditions on the attributes of nodes or edges, as in formulas and subset().

# The columns of graph_nodes() that are among `used`.
node_columns <- function(graph, used) {
  columns <- if (any(c("degree", "in_degree", "out_degree") %in% used)) {
    as.list(graph_nodes(graph))
  } else {
    with_attributes(list(node = graph$ids), graph$node_data)
  }
  lapply(columns[intersect(used, names(columns))], condition_column)
}

# Bare codes, whose labels a comparison can still find.
condition_column <- function(x) {
  if (!is_labelled(x)) {
    return(x)
  }
  structure(labelled_codes(x), labels = attr(x, "labels", exact = TRUE))
}

# The names for the node attributes at each end of an edge, such as `from_age`.
end_names <- function(graph) {
  names <- setdiff(names(graph$node_data), "degree")
  names <- paste0(c("from_", "to_"), rep(names, each = 2), recycle0 = TRUE)
  setdiff(names, names(graph$edge_data))
}

# Those that are among `used`, for each edge, and with `both`, then for each in
# reverse.
end_attributes <- function(graph, used, both = FALSE) {
  lapply(stats::setNames(nm = intersect(used, end_names(graph))), \(name) {
    ends <- if (startsWith(name, "from")) c("from", "to") else c("to", "from")
    rows <- unlist(graph[ends[seq_len(1 + both)]], use.names = FALSE)
    column <- graph$node_data[[sub("^(from|to)_", "", name)]]
    take_rows(list(labelled_codes(column)), rows)[[1]]
  })
}

# Surveys keep yes and no as words or as 0 and 1.
as_flags <- function(x) {
  if (is_amount(x) && has_contrary_codes(x)) {
    fail("An attribute's code for yes is not 1, so it is no condition alone.",
      i = "Compare it with a label, as in {.code x == \"yes\"}, or with a code."
    )
  }
  if (is.factor(x) || is.character(x)) {
    coded <- as_coded(x)
    flags <- flag_values(levels(coded))[coded]
    if (identical(is.na(flags), is.na(as.vector(x)))) x <- flags
  }
  if (is_amount(x) && all(x %in% c(0, 1, NA))) x == 1 else x
}

# R would compare a label with a number as text, and find none alike.
compare_labels <- function(compare) {
  function(x, y) {
    warn_of_missed_values(x, if (length(y) != length(x)) y)
    warn_of_missed_values(y, if (length(x) == 1 && length(y) > 1) x)
    compare(comparable(x, y), comparable(y, x))
  }
}

# `x` as labels, codes or flags, whichever `other` is.
comparable <- function(x, other) {
  labels <- names(attr(x, "labels", exact = TRUE))
  if (is.character(other) && any(other %in% labels)) {
    return(ifelse(is.na(x), NA, paste0(value_labels(x))))
  }
  worded <- is.factor(x) && !any(is_number(levels(x)))
  if (worded && is.numeric(other)) label_numbers(x, other) else x
}

label_numbers <- function(x, other) {
  if (!is.null(names(levels(x)))) {
    return(as.numeric(names(levels(x)))[x])
  }
  if (!is.logical(as_flags(x)) || !all(other %in% 0:1)) {
    stop("It holds labels, not numbers: ", list_ids(levels(x)), ".")
  }
  as_flags(x)
}

# A stray word makes text of a column of numbers, and then "7" is above 60.
order_numbers <- function(compare) {
  function(x, y) {
    text <- if (is.numeric(y)) x else if (is.numeric(x) && length(y) > 1) y
    if (is.character(text)) {
      stop("It holds text, not numbers, such as ", first_word(text), ".")
    }
    compare(x, y)
  }
}

# The first value that is no number, or else the first, for a message.
first_word <- function(text) {
  list_ids(c(text[!is_number(text) & !is.na(text)], text)[1])
}

# A formula's environment, behind operators that know the rules above.
survey_scope <- function(formula) {
  home <- environment(formula)
  operators <- list(
    "!" = \(x) !as_flags(x), "&" = \(x, y) as_flags(x) & as_flags(y),
    "|" = \(x, y) as_flags(x) | as_flags(y), "==" = compare_labels(`==`),
    "!=" = compare_labels(`!=`), "%in%" = compare_labels(`%in%`),
    "<" = order_numbers(`<`), "<=" = order_numbers(`<=`),
    ">" = order_numbers(`>`), ">=" = order_numbers(`>=`)
  )
  list2env(operators, parent = if (is.null(home)) baseenv() else home)
}

# The value of a quosure or a one-sided formula among `columns`. `known` are the
# names that it could have used.
eval_condition <- function(condition, columns, known, arg) {
  if (length(condition) != 2) {
    fail("The formula for {.arg {arg}} must have nothing before the {.code ~}.")
  }
  code <- unclass(condition)[[2]]
  tryCatch(
    rlang::eval_tidy(code, columns, survey_scope(condition)),
    error = function(error) {
      fail(
        "{rlang::expr_label(code)}, given as {.arg {arg}}, can't be worked
         out.",
        x = "{conditionMessage(error)}", i = "It can use {list_ids(known, 20)}."
      )
    }
  )
}

# A condition's `value` as a mask of `count` nodes or edges, where NA is no.
condition_mask <- function(value, count, noun, arg) {
  mask <- as_flags(value)
  if (!is.logical(mask) || !length(mask) %in% c(1, count)) {
    fail(
      "The condition for {.arg {arg}} must give TRUE or FALSE for each of the
       {count_of(count, noun)}, not {describe(value)}."
    )
  }
  mask <- rep_len(mask, count)
  if (anyNA(mask)) {
    tell("The condition for {.arg {arg}} is NA for
          {count_of(sum(is.na(mask)), noun)}, which counts as no.")
  }
  mask & !is.na(mask)
}

eval_on_nodes <- function(graph, condition, arg) {
  known <- c("node", "degree", names(graph$node_data))
  columns <- node_columns(graph, c(all.vars(condition), known[-2]))
  eval_condition(condition, columns, known, arg)
}

find_formula <- function(graph, formula, arg) {
  value <- eval_on_nodes(graph, formula, arg)
  which(condition_mask(value, length(graph$ids), "node", arg))
}
