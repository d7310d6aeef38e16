# The command's arguments.

# Each option, with what it takes and its help, under the headings of --help.
command_options <- list(
  "The network" = c(
    "nodes=FILE" = "A table of the nodes and their attributes, with a header.",
    "type=TYPE" = "What a table holds: edges, adjacency, two_mode, or neighbours
      for a row a person with those they name.",
    "from=COLUMN" = "The column of an edge's first end, or of the person.",
    "to=COLUMNS" = "That of the other end, or those of the people named.",
    "within=COLUMNS" = "The sites, if ids start again in each of them.",
    "na=CODES" = "The values that mean nobody or no answer, such as 0,99.",
    "directed" = "An edge passes the message one way, from its first node.",
    "reverse" = "It passes only the other way, from the person named.",
    "time=COLUMN" = "The column of times, which makes the table a log: an edge
      passes only in the steps in which it has contacts.",
    "step=LENGTH" = "A step's length, in that column's units or as in 1day.",
    "start=TIME" = "When step 1 begins. By default, at the first contact.",
    "undirected" = "It passes both ways, whatever the file declares.",
    "repeats=merge" = "Or sum, to add up a pair's rows and count them.",
    "keep=NAME=VALUES" = "Leaves out all other nodes, as for --where.",
    "keep-edges=NAME=VALUES" = "The same for edges, by an edge attribute.",
    "header=YES" = "Whether the first row is a header: yes or no.",
    "sep=MARK" = "What separates the columns: a mark, tab or space.",
    "encoding=NAME" = "The file's encoding, such as CP1250.",
    "sheet=SHEET" = "The name or number of a workbook's sheet."
  ),
  "What counts" = c(
    "where=NAME=VALUES" = "The targets are the nodes with one of these values of
      an attribute, or with NAME!=VALUES those with another.",
    "objective=ratio" = "What to seek.",
    "cost=1" = "How many targets it is worth to spare one other node.",
    "by=NAME" = "The attribute that gives the groups of worst_group.",
    "min-targets=0" = "The fewest targets that must be reached, on average.",
    "max-others=Inf" = "The most others that may be, with the seeds.",
    "deadline=STEP" = "The last step that counts. Seeds are step 0.",
    "seedable" = "A target may be a seed."
  ),
  "Who can be asked" = c(
    "n=COUNT" = "How many seeds, also as -n. By default 4, or what the quotas or
      the budget give.",
    "candidates=NAME=VALUES" = "Only these nodes may be seeds, as for --where.",
    "per=NAME" = "The attribute whose groups have quotas, or else --within.",
    "quota=COUNT" = "Seeds in each group: one number, or as in A=3,B=2.",
    "share=SHARE" = "Or this share of each group's nodes, from 0 to 1.",
    "budget=AMOUNT" = "The most that all the seeds may cost.",
    "price=1" = "What a seed costs: a number, or a node attribute.",
    "at-most" = "There may be fewer seeds than --n or a quota."
  ),
  "How it spreads" = c(
    "beta=CHANCES" = "The chance that an edge passes the message on in a step: a
      number, several for seeds that do well at all, or an edge attribute. By
      default 0.5, 0.8 and 1.2 times the network's epidemic threshold.",
    "gamma=1" = "The steps for which a node passes it on, or Inf.",
    "accept=1" = "The chance that a seed agrees: a number or a node attribute.",
    "background=0" = "A node's chance in each step of hearing from outside, in
      the same forms. It needs --deadline."
  ),
  "Protection" = c(
    "immunize" = "Chooses whom to immunize, in place of seeds, so that the
      fewest targets are infected. It needs one --beta.",
    "sources=IDS" = "The known cases. By default the background, or else one
      non-target at random.",
    "efficacy=1" = "The chance that it takes: a number or a node attribute."
  ),
  "The run" = c(
    "out=FILE" = "Saves the field list: each seed's attributes, what it adds and
      a reserve. As a workbook if FILE ends in .xlsx, and else as CSV, where
      text that starts with = + - @ or ' gets a ' in front.",
    "columns=NAMES" = "The attributes in the field list, or none. By default,
      all of them.",
    "plot=comparison.png" = "Where to save the picture, or none.",
    "seed=1" = "The seed of the random numbers. It fixes the result.",
    "effort=EFFORT" = "The most work for each beta, from 0.01 to 1000. By
      default, the values of beta share an effort of 1.",
    "memory=1" = "The most gibibytes for the search's sample.",
    "all" = "Shortens nothing, and adds the table of the paper's methods.",
    "help" = "Shows this."
  )
)

# A row for each. What an option takes is its default, unless all in capitals.
option_table <- function() {
  forms <- unlist(lapply(command_options, names), use.names = FALSE)
  takes <- sub("^[^=]*=?", "", forms)
  data.frame(
    name = sub("=.*", "", forms), switch = takes == "",
    default = ifelse(grepl("[a-z0-9]", takes), takes, NA)
  )
}

command_help <- function() {
  entry <- function(form, help) {
    if (startsWith(form, "objective=")) {
      aims <- vapply(objectives, `[[`, "", "aim")
      help <- c(help, sprintf("%s: %s.", names(aims), aims))
    }
    lines <- strwrap(help, 58)
    start <- c(paste0("  --", form), character(length(lines)))
    if (nchar(start[[1]]) > 21) {
      lines <- c("", lines)
    }
    trimws(sprintf("%-22s %s", start[seq_along(lines)], lines), "right")
  }
  c(
    "Usage: targetspread [NETWORK [TARGETS]] [OPTIONS]", "",
    "NETWORK  A file that read_network() reads. By default, an example.",
    "TARGETS  Ids between commas or spaces, or a file with one on each line.",
    "         By default, a random cluster of 10.", "",
    "Put commas between several values. A value in lower case is the default.",
    unlist(Map(function(heading, entries) {
      c("", paste0(heading, ":"), unlist(Map(entry, names(entries), entries)))
    }, names(command_options), command_options), use.names = FALSE)
  )
}

fail_usage <- function(..., .envir = parent.frame()) {
  fail(
    ...,
    i = "--help lists the options.", class = "targetspread_usage",
    .envir = .envir
  )
}

# The `network`, the `targets` and every option, by the name of the argument in
# R. One that is not given and has no default is NULL. Any of `ids` is a target.
read_options <- function(arguments, ids = NULL) {
  options <- option_table()
  arguments <- drop_repeats(protect_ids(arguments, options, ids), options)
  given <- check_flags(arguments, options)
  parsed <- parse_flags(arguments, options)
  asked <- lapply(stats::setNames(nm = options$name), \(x) parsed$options[[x]])
  for (name in names(which(vapply(asked, identical, NA, "")))) {
    fail_usage("--{name} needs a value.")
  }
  names(asked) <- chartr("-", "_", names(asked))
  texts <- names(Filter(is.character, asked))
  asked[texts] <- Map(read_value, texts, asked[texts])
  inputs <- sub("^ -", "-", parsed$args)
  asked <- c(asked, list(
    network = if (length(inputs) > 0) inputs[[1]], targets = inputs[-1]
  ))
  check_options(asked, given)
}

short_counts <- function(arguments) {
  grep("^-n=?[0-9]", arguments, value = TRUE)
}

# A space keeps optparse from taking a negative number for an option, or an id
# such as -a that follows the network. -n5 is a count, unless there is another.
protect_ids <- function(arguments, options, ids) {
  open <- arguments %in% c("-n", paste0("--", options$name[!options$switch]))
  inputs <- !startsWith(arguments, "-") & !c(FALSE, open)[seq_along(open)]
  counted <- any(grepl("^--n(=|$)|^-n$", arguments))
  count <- arguments %in% c("-n", if (!counted) short_counts(arguments))
  id <- grepl("^-[0-9.]", arguments) | arguments %in% ids |
    (grepl("^-[^-]", arguments) & cumsum(inputs) > 0 & !count)
  arguments[id] <- paste0(" ", arguments[id])
  sub("^-n(=|(?=[0-9]))", "--n=", arguments, perl = TRUE)
}

# Scripts for version 0.2.0 may give these twice, and the first counts.
first_counts <- "^--(nodes|n|objective|cost|beta|effort|out|plot)="

drop_repeats <- function(arguments, options) {
  whole <- grepl("^--[^=]+=", arguments) |
    arguments %in% paste0("--", options$name[options$switch])
  arguments <- arguments[!(whole & duplicated(arguments))]
  flags <- ifelse(grepl(first_counts, arguments), sub("=.*", "", arguments), NA)
  again <- duplicated(flags, incomparables = NA)
  if (any(again)) {
    tell("Ignored {arguments[again]}: of two values, the first counts.")
  }
  arguments[!again]
}

# optparse takes the start of a name for the name, and in silence the last of an
# option that is repeated. Gives the names.
check_flags <- function(arguments, options) {
  flags <- sub("=.*", "", grep("^-[-A-Za-z]", arguments, value = TRUE))
  names <- ifelse(flags == "-n", "n", sub("^--", "", flags))
  unknown <- flags[!names %in% options$name]
  if (length(unknown) > 0) {
    fail_usage("There is no option {unknown[[1]]}.")
  }
  if (anyDuplicated(names)) {
    fail_usage("Give --{names[[anyDuplicated(names)]]} once, with commas between
                several values.")
  }
  names
}

parse_flags <- function(arguments, options) {
  need_package("optparse", "to read the command's options")
  known <- Map(function(name, switch, default) {
    flags <- c(if (name == "n") "-n", paste0("--", name))
    if (switch) {
      return(optparse::make_option(flags, "store_true", default = FALSE))
    }
    optparse::make_option(
      flags, "store", "character",
      default = if (!is.na(default)) default
    )
  }, options$name, options$switch, options$default)
  parser <- optparse::OptionParser(
    option_list = unname(known), add_help_option = FALSE
  )
  tryCatch(
    optparse::parse_args(parser, arguments, FALSE, positional_arguments = TRUE),
    error = function(error) {
      fail_usage("Can't read the options: {bare_cause(error)}.")
    }
  )
}

read_value <- function(name, text) {
  whole <- c(
    "nodes", "type", "where", "candidates", "keep", "keep_edges", "objective",
    "per", "by", "out", "plot", "encoding", "repeats", "start"
  )
  values <- trimws(strsplit(text, ",", fixed = TRUE)[[1]])
  numbers <- suppressWarnings(as.numeric(values))
  typed <- if (anyNA(numbers)) values else numbers
  switch(name,
    # The code 00 is not the number 0.
    na = if (anyNA(id_number(values))) values else numbers,
    columns = ,
    sources = values,
    memory = 2^30 * check_number(typed, "memory"),
    quota = read_quotas(typed),
    seed = check_count(typed, "seed", least = -.Machine$integer.max),
    sheet = if (grepl("^[1-9][0-9]?$", text)) numbers else text,
    sep = switch(text, tab = , "\\t" = "\t", space = " ", text),
    header = flag_values(check_choice(
      tolower(text), "header", c("yes", "no", "true", "false")
    )) == 1,
    if (name %in% whole) text else typed
  )
}

read_quotas <- function(values) {
  if (!is.character(values)) {
    return(values)
  }
  counts <- suppressWarnings(as.numeric(sub(".*=", "", values)))
  if (anyNA(counts) || !all(grepl(".=", values))) {
    fail_usage("--quota needs one number, or one for each group, as in
                --quota=A=3,B=2.")
  }
  stats::setNames(counts, trimws(sub("=[^=]*$", "", values)))
}

check_options <- function(asked, given) {
  about_a_file <- c(
    "nodes", "type", "from", "to", "within", "na", "where", "header", "sep",
    "encoding", "sheet", "time"
  )
  conditions <- unlist(asked[c("where", "candidates", "keep", "keep_edges")])
  for (name in chartr("_", "-", names(conditions))[!grepl(".=.", conditions)]) {
    fail_usage("--{name} needs a name and a value, as in --{name}=team=sales.")
  }
  if (!asked$objective %in% names(objectives)) {
    fail_usage("--objective must be {.or {names(objectives)}}.")
  }
  if ("cost" %in% given && !takes_cost(asked$objective)) {
    fail_usage("--cost is only for
                --objective={Filter(takes_cost, names(objectives))}.")
  }
  check_immunize_options(asked, given)
  problems <- c(
    "--by and --objective=worst_group need each other." =
      is.null(asked$by) == (objectives[[asked$objective]]$cells == "group"),
    "--price is only for a --budget." = "price" %in% given &
      is.null(asked$budget),
    "--gamma needs --beta." = "gamma" %in% given & is.null(asked$beta),
    "--time needs --beta, the chance for each contact." =
      "time" %in% given & is.null(asked$beta),
    "--background needs --deadline." = "background" %in% given &
      is.null(asked$deadline),
    "Those options need a NETWORK." =
      is.null(asked$network) & any(about_a_file %in% given),
    "--columns is only for --out." = "columns" %in% given & is.null(asked$out),
    "--undirected excludes --directed and --reverse." =
      asked$undirected & (asked$directed | asked$reverse),
    "Give either TARGETS or --where, not both." =
      !is.null(asked$where) & length(asked$targets) > 0
  )
  if (any(problems)) {
    fail_usage(names(which(problems))[[1]])
  }
  asked
}
