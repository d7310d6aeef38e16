# The arguments of run.R.

usage <- "Usage: Rscript tools/run.R [NETWORK [TARGETS]] [OPTIONS]

NETWORK  A file that read_network() reads. By default, a random graph.
TARGETS  Ids between commas or spaces, or a file with one on each line.
         By default, a random cluster of 10.

--nodes=FILE       A table of the nodes and their attributes, with a header.
--where=NAME=VALUE The targets are the nodes with this value of an attribute,
                   from --nodes or NETWORK. Put commas between several values.
--directed         An edge passes the message one way, from its first node.
--seedable         A target may be a seed.
--n=4              How many seeds.
--objective=ratio  ratio: the fewest others reached for each target.
                   targets: the most targets.
                   hit: the best chance of reaching any target.
                   net: the most targets less --cost (1) for each other node.
--beta=0.1,0.2     The chance that an edge passes the message on: one number,
                   several for seeds that do well at all of them, or the name
                   of an edge attribute. By default 0.5, 0.8 and 1.2 times the
                   network's epidemic threshold.
--effort=1         The most work for each beta, from 0.01 to 1000. By default,
                   the values of beta share an effort of 1.
--out=FILE         Saves the seeds as CSV. An id that a spreadsheet could take
                   for a formula (it starts with = + - or @), or that starts
                   with ', gets a ' in front. Drop one leading ' to recover it.
--plot=FILE        Where to save the picture (comparison.png), or none.
--all              Shortens nothing, and adds the table of the paper's methods.
"

switches <- c("directed", "seedable", "all")
settings <- list(
  nodes = NULL, where = NULL, n = "4", objective = "ratio", cost = "1",
  beta = NULL, effort = NULL, out = NULL, plot = "comparison.png"
)

# A list with every option, the `network` and the `targets`, as text.
read_options <- function(arguments) {
  flagged <- startsWith(arguments, "--")
  inputs <- arguments[!flagged]
  asked <- c(settings, list(
    network = if (length(inputs) > 0) inputs[[1]], targets = inputs[-1]
  ))
  asked[switches] <- as.list(paste0("--", switches) %in% arguments)
  given <- setdiff(arguments[flagged], paste0("--", switches))
  names <- sub("=.*", "", substring(given, 3))
  # Of an option that is given twice, the first counts.
  for (i in rev(seq_along(given))) {
    if (names[[i]] %in% switches) {
      stop("--", names[[i]], " takes no value.")
    } else if (!names[[i]] %in% names(settings)) {
      stop("There is no option --", names[[i]], ".")
    } else if (!grepl("=.", given[[i]])) {
      stop("--", names[[i]], " needs a value, after an = sign.")
    }
    asked[[names[[i]]]] <- sub("^[^=]*=", "", given[[i]])
  }
  if (sum(names == "where") > 1) {
    stop("Give --where once, with commas between several values.")
  }
  for (name in c("n", "cost", intersect(c("beta", "effort"), names))) {
    values <- trimws(strsplit(asked[[name]], ",", fixed = TRUE)[[1]])
    asked[[name]] <- utils::type.convert(values, as.is = TRUE)
  }
  check_options(asked, names)
}

check_options <- function(asked, given) {
  problems <- c(
    "--objective must be ratio, targets, hit or net." =
      !asked$objective %in% c("ratio", "targets", "hit", "net"),
    "--cost is only for --objective=net." =
      "cost" %in% given & asked$objective != "net",
    "--nodes and --where need a NETWORK." =
      is.null(asked$network) & length(c(asked$nodes, asked$where)) > 0,
    "--where needs a name and a value, as in --where=team=sales." =
      !all(grepl(".=.", asked$where)),
    "Give either TARGETS or --where, not both." =
      !is.null(asked$where) & length(asked$targets) > 0
  )
  if (any(problems)) {
    stop(names(which(problems))[[1]])
  }
  asked
}

read_options_or_quit <- function(arguments) {
  if ("--help" %in% arguments) {
    cat(usage)
    quit(status = 0)
  }
  tryCatch(read_options(arguments), error = function(error) {
    message(usage, "\nError: ", conditionMessage(error))
    quit(status = 2)
  })
}
