# Values computed with igraph, RSpectra and a separate simulator.
reference <- list(
  netscience = list(
    summary = c(379, 914, 34, 8), ci = c(83766, 229244),
    eigenvalues = c(10.37545863, 8.71187063), gs = c(376, 910),
    targets = c(100, 51, 52, 56, 66, 101, 102, 103, 110, 111),
    nodes = list(c(169, 170, 23, 95), c(95, 26, 169, 23)),
    scores = list(c(514, 451, 352, 325), c(2861, 2470, 2269, 1840)),
    sums = c(3915, 46342), means = c(0.887, 2.33, 31.98)
  ),
  power = list(
    summary = c(4941, 6594, 19, 5), ci = c(109018, 358030),
    eigenvalues = c(7.48305133, 6.22635237), gs = c(454, 582),
    targets = c(100, 98, 99, 28, 42, 57, 74, 82, 125, 135),
    nodes = list(c(205, 2562, 4459, 4458), c(205, 2562, 41, 129)),
    scores = list(c(66, 28, 18, 17), c(134, 115, 73, 63)),
    sums = c(-2431, -9962), means = c(0.513, 1.115, 13.83)
  ),
  webbase = list(
    summary = c(16062, 25593, 1679, 32), ci = c(22909124, 78602932),
    eigenvalues = c(45.27591558, 31.00042203), gs = c(3995, 6003),
    targets = c(100, 56, 36, 37, 50, 57, 58, 64, 68, 82),
    nodes = list(c(230, 125, 7534, 7535), c(230, 125, 7109, 7534)),
    scores = list(c(29943, 9261, 1559, 1081), c(112455, 52887, 45032, 38989)),
    sums = c(-108901, -1487790), means = c(0.822, 2.13, 237.0)
  ),
  amazon = list(
    summary = c(91813, 125704, 5, 4), ci = c(1464186, 1932320),
    eigenvalues = c(4.77395460, 3.70694016), gs = c(184, 230),
    targets = c(100, 82, 205, 50, 83, 206, 399, 400, 80, 81),
    nodes = list(c(401, 161, 162, 402), c(161, 162, 382, 244)),
    scores = list(c(33, 19, 14, 7), c(47, 44, 40, 27)),
    sums = c(-433, -1479), means = c(0.790, 1.975, 6.20)
  )
)

for (name in names(reference)) {
  test_that(paste("the reference values of", name, "come out"), {
    skip_without_data()
    known <- reference[[name]]
    graph <- paper_network(name)
    sizes <- network_summary(graph)[c(
      "nodes", "edges", "max_degree", "max_core"
    )]
    expect_equal(unname(unlist(sizes)), known$summary)

    adjacency <- leading_eigenpairs(list(graph$adjacency))[[1]]$value
    expect_equal(
      c(adjacency, nb_eigen(graph)$value), known$eigenvalues,
      tolerance = 2e-9
    )

    in_gs <- target_subgraphs(graph, known$targets)$in_gs
    edges <- graph_edges(graph)
    expect_equal(
      c(sum(in_gs), sum(in_gs[edges$from] & in_gs[edges$to])), known$gs
    )

    for (level in 1:2) {
      expect_equal(
        sum(collective_influence(graph, level)$ci), known$ci[[level]]
      )
      scores <- targeted_ci(graph, known$targets, level)
      expect_equal(scores$node[1:4], known$nodes[[level]])
      expect_equal(scores$delta_ci[1:4], known$scores[[level]])
      expect_equal(sum(scores$delta_ci), known$sums[[level]])
    }

    set.seed(1)
    seeds <- select_seeds(graph, known$targets, 4)
    found <- estimate_spread(graph, seeds, 0.2, known$targets, runs = 5e5)
    means <- unlist(found[c("p_hit", "targets_infected", "others_infected")])
    expect_lt(max(abs(means / known$means - 1)), 0.01)
  })
}

test_that("published files give their true counts and direction", {
  skip_without_data()
  skip_if_not_installed("xml2")
  folder <- file.path(Sys.getenv("TARGETSPREAD_DATA"), "..", "formats")
  skip_if_not(dir.exists(folder))
  counts <- list(
    "p2p-Gnutella08.txt.gz" = c(6301, 20777, TRUE),
    "out.moreno_oz_oz" = c(217, 1839, TRUE),
    "fb-pages-food.edges" = c(620, 2091, FALSE),
    "socfb-Caltech36.mtx" = c(769, 16656, FALSE),
    "ca-netscience_size-commented.mtx" = c(379, 914, FALSE),
    "ca-netscience_N-M-header.mtx" = c(379, 914, FALSE),
    "power-494-bus.mtx" = c(494, 586, FALSE),
    "seguidoresSpain.csv" = c(94, 781, TRUE),
    "follow_matrix.csv" = c(58, 1253, TRUE),
    "nba_relationship.txt" = c(400, 10621, FALSE),
    "USAir97.net" = c(332, 2126, FALSE),
    "quakers-network.graphml" = c(96, 162, FALSE),
    "polbooks.gml" = c(105, 441, FALSE),
    "listcontacts_2009_04_28.txt" = c(200, 714, FALSE),
    "krackhardt_advice.csv" = c(21, 210, TRUE),
    "string_interactions.tsv" = c(131, 727, FALSE),
    "network.txt" = c(62, 159, FALSE),
    "Zachary_Karate_Club.dl" = c(34, 78, FALSE),
    "LesMiserables.gexf" = c(77, 254, TRUE)
  )
  read <- function(file, ...) {
    graph_or_refusal(read_network(file.path(folder, file), ...))
  }
  for (file in names(counts)) {
    sizes <- network_summary(read(file, directed = FALSE))
    found <- c(sizes$nodes, sizes$edges, read(file)$directed)
    expect_equal(found, counts[[file]], label = file)
  }
  expect_setequal(
    graph_nodes(read("nba_relationship.txt"))$node,
    scan(file.path(folder, "nba_relationship.txt"), "", quiet = TRUE)
  )
})
