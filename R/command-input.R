# The network and the targets that run.R was asked for.

# A file's contents tell which package reading it needs, so that is known only
# from the error. `install` takes its name, and gives whether it could be had.
load_graph <- function(asked, install) {
  directed <- if (asked$directed) TRUE
  if (is.null(asked$network)) {
    ends <- matrix(sample.int(10000, 40000, replace = TRUE), ncol = 2)
    return(suppressMessages(as_spread_graph(ends, directed, nodes = 1:10000)))
  }
  if (!is.null(asked$nodes) && !file.exists(asked$nodes)) {
    stop("--nodes names no file: ", asked$nodes)
  }
  tryCatch(
    read_network(asked$network, directed, asked$nodes),
    targetspread_error = function(error) {
      text <- cli::ansi_strip(conditionMessage(error))
      needed <- regmatches(text, regexec("^The (\\S+) package is needed", text))
      needed <- needed[[1]][2]
      if (is.na(needed) || !install(needed)) {
        stop(error)
      }
      load_graph(asked, \(package) package != needed && install(package))
    }
  )
}

# Their ids, as the graph has them.
choose_targets <- function(graph, asked) {
  given <- asked$targets
  if (!is.null(asked$where)) {
    return(graph$ids[matching_nodes(graph$node_data, asked$where)])
  }
  if (length(given) == 0) {
    return(sample_targets(graph, min(10, ceiling(length(graph$ids) / 4))))
  }
  if (length(given) == 1 && utils::file_test("-f", given)) {
    given <- targetspread:::read_text_lines(given, "TARGETS")
  } else {
    given <- unlist(strsplit(given, ",", fixed = TRUE))
  }
  setdiff(trimws(given), "")
}

# A mask. A value with commas is several, unless some node has it whole.
matching_nodes <- function(attributes, where) {
  name <- trimws(sub("=.*", "", where))
  value <- trimws(sub("^[^=]*=", "", where))
  listed <- function(x) toString(dQuote(x, FALSE), 200)
  if (length(attributes) == 0) {
    stop("The nodes have no attributes for --where. Give --nodes=FILE.")
  }
  if (!name %in% names(attributes)) {
    stop(
      "--where names ", listed(name), ", but the nodes' attributes are ",
      listed(names(attributes)), "."
    )
  }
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
    stop(
      "No node has ", name, " = ", listed(absent), ". Its values are ",
      listed(utils::head(sort(unique(column)), 100)), "."
    )
  }
  Reduce(`|`, masks)
}
