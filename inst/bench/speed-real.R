# The simulator against plain C, as in speed.R, on real networks. They are in
# TARGETSPREAD_DATA, and in the folders `groups` and `field` beside it.

source("common.R")
source("groups.R")
source("speed-rows.R")
describe_machine()
set.seed(1)

best_linked <- function(graph, count) {
  suppressMessages(select_seeds(graph, graph$ids[[1]], count, "hd"))$node
}

email <- email_network(FALSE)
hept <- utils::read.table(data_file("groups", "NetHEPT.txt"), skip = 1)
hept <- suppressMessages(as_spread_graph(hept[1:2], directed = TRUE))
amazon <- paper_network("amazon")
villages <- suppressMessages(read_network(
  data_file("field", "villages-ties.csv"),
  nodes = data_file("field", "villages-households.csv"), within = "village"
))
homes <- graph_nodes(villages)
asked <- sample(homes$node[homes$electricity == 1], 482)
village_case <- function(runs, ...) {
  spread_case(
    villages, 0.04, runs, asked, ...,
    deadline = 6, targets = homes$node[homes$electricity != 1]
  )
}

report_rows(rbind(
  spread_row("e-mail, 0.01", spread_case(email, 0.01, 1e5), 4),
  spread_row(
    "e-mail, 0.007, geometric 3",
    spread_case(
      email, 0.007, 2e4, best_linked(email, 4),
      gamma = 3, recovery = "geometric"
    ), 8
  ),
  spread_row(
    "NetHEPT, weighted cascade, 50 hubs",
    spread_case(hept, "cascade", 2e4, best_linked(hept, 50)), 4, 10
  ),
  spread_row(
    "NetHEPT, threshold, 50 hubs",
    spread_case(hept, "threshold", 2e4, best_linked(hept, 50)), 3
  ),
  spread_row("Amazon, 0.5", spread_case(amazon, 0.5, 3e5), 2.5),
  spread_row("villages, accept 0.5", village_case(2e4, accept = 0.5), 4),
  spread_row(
    "villages, background 0.01", village_case(4096, background = 0.01), 4
  ),
  spread_row(
    "villages, both, gamma Inf",
    village_case(2048, gamma = Inf, accept = 0.5, background = 0.01), 4
  )
))
