#' The command line
#'
#' The command `targetspread` goes from a network's file to seeds, a field list
#' and a picture, with no R code. It needs the optparse package, and ggplot2 for
#' the picture. `--help` lists its options, most of which are the arguments of
#' the same name in [read_network()], [audience()], [seed_pool()],
#' [spread_model()] and [optimize_seeds()].
#'
#' @section Running it:
#' It is the file `system.file("exec", "targetspread", package =
#' "targetspread")`. Give that path to `Rscript`, or on Linux and macOS link it
#' into a folder on your `PATH`. In the package's sources, `Rscript tools/run.R`
#' runs it with nothing installed beforehand.
#'
#' ```sh
#' targetspread survey.csv --type=neighbours --from=id --to=ask1,ask2,ask3 \
#'   --within=village --na=0,99 --reverse --where=poor=1 --objective=targets \
#'   --beta=0.1 --gamma=Inf --deadline=4 --accept=0.7 --share=0.05 \
#'   --out=field-list.xlsx
#' ```
#'
#' It prints one screen: how the file was read, the seeds, what they reach,
#' their certificate, and how simple rules do on the same outbreaks. The status
#' is 0, or 2 if the options can't be read, or 1 for any other error.
#'
#' The picture sets the network beside that comparison. With sites or quotas,
#' a network of over 250 nodes is drawn as a row for each site.
#'
#' Unless there are quotas, or too few would be left, it chooses only among the
#' nodes that can reach a target. Otherwise the least ratio could be had by
#' filling the places with seeds that infect nobody.
#'
#' With `--immunize` it runs [optimize_immunization()] in their place. `--out`
#' then saves each one's attributes and the infections that they avert.
#'
#' @section The field list:
#' `--out` saves `rank` and the columns of [explain_seeds()], at the middle
#' value of `--beta`. With `--within`, the reserve's site and local id have
#' columns of their own. The list shows every node attribute, or with
#' `--columns` only those named: mind who will read it.
#'
#' A name that ends in `.xlsx` gives a workbook (with the openxlsx package), in
#' which text stays text. Prefer that for a spreadsheet, which would take `3/17`
#' in a CSV file for a date, and `007` for 7. Any other name gives CSV in UTF-8,
#' with text in quotes. There, text that a spreadsheet could run as a formula
#' (it starts with `=`, `+`, `-` or `@@`) or that starts with `'` gets a `'` in
#' front. Drop one leading `'` to recover it. A list with accents begins with a
#' byte-order mark, by which spreadsheets know its encoding. Where R itself does
#' not run in UTF-8, give [read.csv()] `fileEncoding = "UTF-8-BOM"`.
#'
#' @section Files that are there already:
#' A file is replaced only once the new one is complete, so after a failed write
#' the old one is whole and the status is 1. An input is never replaced. Any
#' other file is kept as `NAME.bak`, unless it is a list or a picture (PNG or
#' PDF) from an earlier run. A list whose cells were edited, but which has no
#' new column at its end and no new sheet, counts as such a list.
#'
#' @name targetspread-command
NULL

# Gives the exit status. `provide` takes the name of a suggested package, and
# tells whether it can be had. tools/run.R's installs it.
run_command <- function(arguments, provide = has_package) {
  rlang::local_options(
    width = 80, cli.width = 80, cli.condition_width = Inf,
    cli.progress_show_after = if (isatty(stderr())) 2 else Inf
  )
  if (any(c("--help", "-h") %in% arguments)) {
    writeLines(command_help())
    return(0L)
  }
  cli::cli_div(theme = flag_theme())
  held <- new_holder()
  tryCatch(
    {
      held$keep(answer_command(arguments, provide, held))
      0L
    },
    error = function(error) {
      problem <- strsplit(paste("Error:", command_text(error)), "\n")[[1]]
      writeLines(strwrap(c(held$take(), problem), 80, exdent = 2), stderr())
      if (inherits(error, "targetspread_usage")) 2L else 1L
    }
  )
}

answer_command <- function(arguments, provide, held) {
  asked <- with_packages(\() read_options(arguments), provide)
  with_packages(\() check_outputs(asked), provide)
  set.seed(asked$seed)
  graph <- with_packages(\() load_graph(asked), provide)
  if (is.null(asked$where) && any(short_counts(arguments) %in% graph$ids)) {
    asked <- read_options(arguments, graph$ids)
    tell("Read {short_counts(arguments)} as a target. For a count, use --n.")
  }
  shown <- shown_attributes(graph, asked)
  if (asked$immunize) {
    return(answer_immunization(graph, asked, shown, held, provide))
  }
  task <- new_task(graph, asked)
  # What was said of the input may explain a later error, so it stays held.
  reading <- held$peek()
  answer <- find_answer(task, asked)
  notes <- setdiff(held$take(), reading)
  writeLines(report_lines(task, answer, asked, reading, notes))
  kept <- if (!is.null(asked$out)) {
    save_field_list(field_list(task, answer$seeds, asked, shown), asked$out)
  }
  # If what follows fails, the user must still learn where that file went.
  on.exit(writeLines(kept_lines(kept)))
  papers <- if (asked$all) paper_comparison(task, answer$seeds, asked)
  if (asked$all) {
    print_paper_comparison(papers)
  }
  plotted <- asked$plot != "none" && provide("ggplot2")
  if (plotted) {
    kept <- c(kept, save_picture(task, answer, papers$result, asked))
  }
  writeLines(closing_lines(asked, plotted, held$take(), length(shown)))
}

# A file's contents tell which package reading it needs, so that is known only
# from the error of need_package(). Each is asked for once.
with_packages <- function(action, provide) {
  tryCatch(action(), targetspread_needs_package = function(error) {
    if (!provide(error$package)) {
      stop(error)
    }
    with_packages(action, \(other) other != error$package && provide(other))
  })
}

# `keep(code)` holds back the messages and warnings of `code`, and `take()`
# gives those since its last call. So does `peek()`, which leaves them held.
new_holder <- function() {
  entries <- character()
  hold <- function(condition) {
    # A progress bar is a message too.
    if (!inherits(condition, "cliMessage")) {
      entries <<- c(entries, command_text(condition))
      tryInvokeRestart("muffleMessage")
      tryInvokeRestart("muffleWarning")
    }
  }
  peek <- \() unique(gsub("\n(\u2139|i) ", " ", entries))
  list(
    keep = \(code) withCallingHandlers(code, message = hold, warning = hold),
    peek = peek,
    take = function() {
      on.exit(entries <<- character())
      peek()
    }
  )
}

command_text <- function(condition) {
  cli::ansi_strip(conditionMessage(condition))
}

# An error's headline, without its advice.
bare_cause <- function(error) {
  trimws(cli::ansi_strip(error$message[[1]]))
}
