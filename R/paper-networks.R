#' The paper's four real networks
#'
#' Gives one of the networks in Table 1 of Zhang, Wang and Pei. They belong to
#' other people, so they are not in the package.
#'
#' | `name` | File | First published by |
#' |---|---|---|
#' | `netscience` | `ca-netscience.mtx` | Newman (2006) |
#' | `power` | `power-US-Grid.mtx` | Watts and Strogatz (1998) |
#' | `webbase` | `web-webbase-2001.mtx` | Boldi and others (2004) |
#' | `amazon` | `rec-amazon.mtx` | not confirmed |
#'
#' All four come from Network Repository (Rossi and Ahmed 2015), whose data is
#' reported to be under the Creative Commons Attribution-ShareAlike licence.
#' Please cite it and the first publishers.
#'
#' The file, or the zip that holds it, is looked for in the folder named by the
#' environment variable `TARGETSPREAD_DATA`, and then in
#' `tools::R_user_dir("targetspread", "cache")`. If it is in neither, it is
#' downloaded to that cache, with your consent. Delete the folder to clear it.
#' A file must have the right numbers of nodes and edges. The download addresses
#' have not been tried; if one fails, the error says how to get the file by
#' hand. `options(targetspread.mirror = )` names another address to download
#' from.
#'
#' @param name `"netscience"`, `"power"`, `"webbase"` or `"amazon"`.
#' @param download `TRUE` to download the file if needed, `FALSE` never to, or
#'   `NULL` to ask, which means `FALSE` when R is not interactive.
#' @return A `spread_graph`.
#' @references Rossi, R. A. and Ahmed, N. K. (2015). The network data repository
#'   with interactive graph analytics and visualization. *AAAI*.
#' @examples
#' # This stops with directions if the file is not at hand.
#' try(network_summary(paper_network("netscience", download = FALSE)))
#' @export
paper_network <- function(name, download = NULL) {
  source <- paper_sources[[check_choice(name, "name", names(paper_sources))]]
  check_flag(download, "download", null = TRUE)
  cache <- tools::R_user_dir("targetspread", "cache")
  folders <- setdiff(c(Sys.getenv("TARGETSPREAD_DATA"), cache), "")
  files <- paste0(source$file, c(".mtx", ".zip"))
  paths <- file.path(rep(folders, each = 2), files)
  if (any(file.exists(paths))) {
    return(read_paper_network(paths[file.exists(paths)][[1]], source))
  }
  if (is.null(download)) {
    download <- rlang::is_interactive() && isTRUE(utils::askYesNo(
      paste0(
        "Download ", files[[2]], " from Network Repository to ", cache, "?"
      )
    ))
  }
  if (!download) {
    fail_by_hand(
      source, cache, "To download it, use `paper_network(download = TRUE)`."
    )
  }
  download_network(source, cache)
}

paper_source <- function(file, nodes, edges, beta, page = file) {
  list(file = file, nodes = nodes, edges = edges, beta = beta, page = page)
}

# `beta` is the range that the figures use, around the network's threshold.
paper_sources <- list(
  netscience = paper_source("ca-netscience", 379, 914, 1:7 * 4 / 100),
  power = paper_source("power-US-Grid", 4941, 6594, 2:8 / 20, "USpowerGrid"),
  webbase = paper_source("web-webbase-2001", 16062, 25593, (1:7 * 2 - 1) / 100),
  amazon = paper_source("rec-amazon", 91813, 125704, 1:7 / 10)
)

read_paper_network <- function(path, source) {
  graph <- read_network(path, directed = FALSE)
  if (length(graph$ids) != source$nodes || length(graph$from) != source$edges) {
    fail(
      "{.file {path}} has {big(length(graph$ids))} nodes and
       {big(length(graph$from))} edges, but the paper's network has
       {big(source$nodes)} and {big(source$edges)}.",
      i = "Delete it, and get it again."
    )
  }
  graph
}

# Only a file that has been read and counted enters the cache, and all at once.
download_network <- function(source, cache) {
  file <- paste0(source$file, ".zip")
  mirror <- getOption("targetspread.mirror", "https://nrvis.com/download/data")
  address <- paste(mirror, sub("-.*", "", file), file, sep = "/")
  fetched <- tempfile(fileext = ".zip")
  staged <- tempfile("partial", cache)
  on.exit(unlink(c(fetched, staged)))
  graph <- tryCatch(
    {
      utils::download.file(address, fetched, mode = "wb", quiet = TRUE)
      read_paper_network(fetched, source)
    },
    warning = identity,
    error = identity
  )
  if (inherits(graph, "condition")) {
    fail_by_hand(source, cache, paste(
      "The download from", address, "failed:", conditionMessage(graph)
    ))
  }
  dir.create(cache, recursive = TRUE, showWarnings = FALSE)
  stored <- suppressWarnings(
    file.copy(fetched, staged) && file.rename(staged, file.path(cache, file))
  )
  if (!stored) {
    caution("The network could not be stored in {.file {cache}}.")
  }
  graph
}

fail_by_hand <- function(source, cache, reason) {
  fail(
    "The network file {source$file}.mtx is not at hand.",
    i = "{reason}",
    i = "By hand: get it from https://networkrepository.com/{source$page}.php
         and put it in {.file {cache}}, or in the folder that
         {.envvar TARGETSPREAD_DATA} names.",
    class = "targetspread_no_network"
  )
}
