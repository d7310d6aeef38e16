# An amount for each node, such as a value, a harm or a price. The user gives
# one number, the name of a node attribute, or numbers named by id.

# Sums of their squares over any number of nodes and runs stay finite.
most_amount <- 1e100

# What can be checked without a graph.
check_amounts <- function(x, arg) {
  if (rlang::is_string(x)) {
    return(unname(x))
  }
  x <- labelled_codes(x)
  named <- !is.null(names(x))
  if (!is_numbers(x) || length(x) == 0 || (length(x) > 1 && !named)) {
    fail(
      "{.arg {arg}} must be one number, the name of a node attribute, or numbers
       named by id, not {describe(x)}.",
      i = if (is_numbers(x) && length(x) > 1) {
        "Name them like this: {.code setNames({arg}, ids)}."
      }
    )
  }
  check_amount_names(names(x), arg)
  check_amount_range(stats::setNames(as.double(x), names(x)), arg, names(x))
}

check_amount_names <- function(names, arg) {
  if (length(missing_ids(names)) > 0) {
    fail(
      "Number {missing_ids(names)[[1]]} of {.arg {arg}} has no name.",
      i = "Name each by its node's id."
    )
  }
}

check_amount_range <- function(x, arg, ids) {
  bad <- which(is.na(x) | x < 0 | x > most_amount)[1]
  if (!is.na(bad)) {
    fail(
      "{.arg {arg}} must be finite, and 0 or more, but it is
       {describe(x[[bad]])}\\
       {if (!is.null(ids)) paste(' for node', list_ids(ids[bad])) else ''}.",
      i = if (is.finite(x[[bad]]) && x[[bad]] > 0) {
        "The most is {most_amount}. Use a larger unit."
      }
    )
  }
  x
}

# A double for every node. An attribute is read only at the indices `used`, so
# that it may be missing elsewhere. Nodes that are left out get 1.
node_amounts <- function(graph, x, arg, used = seq_along(graph$ids)) {
  x <- check_amounts(x, arg)
  amounts <- rep(1, length(graph$ids))
  if (is.character(x)) {
    column <- find_attribute(graph$node_data, x, arg, "node")
    amounts[used] <- check_amount_range(column[used], arg, graph$ids[used])
  } else if (is.null(names(x))) {
    amounts[] <- x
  } else {
    index <- find_ids(graph, names(x), arg)
    amounts[index] <- x
    clash <- unique(index[amounts[index] != x])
    if (length(clash) > 0) {
      fail(
        "{.arg {arg}} has different numbers for the same node:
         {list_ids(graph$ids[clash])}.",
        i = "Give each node one."
      )
    }
  }
  amounts
}

format_amounts <- function(x) {
  if (is.character(x)) {
    paste("its", quote_text(x))
  } else if (is.null(names(x))) {
    format(x)
  } else {
    paste0(
      paste(vapply(unique(range(x)), format, ""), collapse = " to "), " for ",
      count_of(length(x), "named node"), ", else 1"
    )
  }
}
