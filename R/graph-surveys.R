#' Reading a survey
#'
#' Field data is seldom a clean list of edges. [read_network()] and
#' [as_spread_graph()] take it as it is kept, once you declare how.
#'
#' | The data has | Give |
#' |---|---|
#' | A row a person, with those they name | `type = "neighbours"` |
#' | Ids that start again in each village or class | `within` |
#' | A file or a network for each site | Several files, or a named list |
#' | Codes such as 0, 99 or "none" | `na` |
#' | Questions such as "Whom do you ask for advice?" | `reverse = TRUE` |
#'
#' None of `within`, `na` and `reverse` is ever guessed. A message points to
#' `within` where a person has two rows or ids recur across a site's column, and
#' to `na` where a value looks like a code. It gives the call only where that
#' can neither split a person nor drop one who has a row; otherwise it asks. A
#' code that looks like any other id gives no sign, so check the codebook.
#'
#' @section Spellings:
#' Ids, sites and groups are kept as written, so `01` and `1` are two. A warning
#' names values that differ only in case, padding, leading zeros, a final full
#' stop, or how quotes and accents are stored. So does a condition such as
#' `team == "sales"`, if it passes over `"SALES"`. A column's name may be given
#' in any such spelling.
#'
#' @section Which way a nomination spreads:
#' | Given | If Ann names Bo, the message passes |
#' |---|---|
#' | Nothing | Both ways |
#' | `directed = TRUE` | From Ann to Bo, as for "Whom would you tell?" |
#' | `reverse = TRUE` | From Bo to Ann, as for "Whom do you ask?" |
#'
#' A matrix that is not symmetric is directed already, from row to column.
#' `reverse` has no effect on an undirected graph.
#'
#' @section Sites:
#' With `within = "village"`, person 17 of village 3 is the node `"3/17"`, with
#' the attributes `village` and `local_id`. A table of `nodes` then needs that
#' column too. Every tie lies inside one site: for ties between sites, give each
#' person an id that is unique overall.
#'
#' Several files, or a named list of networks, work in the same way, with the
#' attribute `site`. A file's site is its name in the vector, or else the file's
#' own name without its extension. `nodes` is one table with a column `site`, or
#' has a file or a list's element for each site. Those files go with the sites
#' that their paths name, as `people-7.csv` does with `ties-7.csv`, or else in
#' turn. If any site is directed, the edges of the others run both ways.
#'
#' @section Codes:
#' An id among `na` is no node, and an entry of a matrix among `na` is no tie. A
#' row with one end missing still adds the other. Once `na` is given, an empty
#' cell and `NA` mean nobody too; `na = NA` says only that. Attributes and sites
#' are left as they are. A respondent whose own id is among `na` is left out,
#' with a warning.
#'
#' @section Rosters:
#' Those who have a row come first in the graph, in the rows' order. A cell may
#' hold several answers, as in `"2 3"` or `"bo;cy"`.
#'
#' People who were named but have no row come last, with `NA` for their
#' attributes. They can receive the message, but their own nominations are
#' unknown. Where there are any, the node attribute `has_row` tells them apart,
#' and `subset(graph, has_row)` leaves them out. For a list of edges with
#' `nodes`, use an attribute that all who were surveyed have, as in
#' `subset(graph, !is.na(age))`.
#'
#' @section Stata and SPSS:
#' These files are read through the haven package. Values that they declare
#' missing are `NA`. A column with a label for every value becomes a factor, and
#' any other keeps its numbers. Ids are their labels if every id has its own,
#' and else their numbers. `na` takes labels as well as numbers.
#'
#' In a data frame from haven, attributes stay as they are, and ids are their
#' numbers unless the columns label these differently.
#'
#' Either way, `poor == "yes"` goes by the label. Where yes is coded 0 or no is
#' coded 1, `poor == 1` goes by the code.
#'
#' @examples
#' roster <- data.frame(
#'   village = c("A", "A", "A", "B", "B"), id = c(1, 2, 3, 1, 2),
#'   poor = c(TRUE, FALSE, FALSE, FALSE, TRUE),
#'   ask1 = c(2, 3, 0, 2, 1), ask2 = c(3, 7, 0, 99, 0)
#' )
#' graph <- as_spread_graph(
#'   roster,
#'   type = "neighbours", from = "id", to = c("ask1", "ask2"),
#'   within = "village", na = c(0, 99), reverse = TRUE
#' )
#' graph_nodes(graph)
#' select_seeds(subset(graph, has_row), ~poor, n = 1, method = "links")
#' @name surveys
NULL
