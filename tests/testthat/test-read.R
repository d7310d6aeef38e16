test_that("a file's name is only ever a name", {
  skip_on_os("windows")
  withr::local_dir(withr::local_tempdir())
  names <- c(
    "a b;touch made", "$(touch made)'\".csv", "1,2\n3,4", "stdin", "x.gz"
  )
  for (name in names) {
    writeLines(c("from,to", "a,b"), file.path(".", name))
    expect_equal(edge_keys(read_network(name)), "a b")
  }
  expect_setequal(list.files(), names)
  expect_refusal(read_network("echo 1 2"), "not a file")
  expect_refusal(read_network("."), "not a file")
})

input_file <- function(name) {
  test_path("fixtures", "inputs", name)
}

read_input <- function(name, ...) {
  quietly(read_network(input_file(name), ...))
}

sizes_of <- function(graph) {
  c(length(graph$ids), length(graph$from))
}

test_that("awkward inputs give their nodes and edges", {
  skip_if_not_installed("xml2")
  skip_if_not_installed("readxl")
  counts <- list(
    contacts_tij.dat = c(5, 5), spells.csv = 5:4, relation.sif = c(4, 4),
    hash_header_id_first.tsv = c(5, 5), write_csv_rownames.csv = 4:3,
    pandas_index.csv = 5:4, nx_two_attributes.edgelist = 4:3, nxedge3.txt = 4:3,
    nx_tuple_ids.edgelist = c(4, 4), hash_header.tsv = 3:2,
    counts_then_uvp.txt = c(5, 5), pandas_no_index.csv = 4:3,
    matrix_id1_id2.csv = 4:3, matrix_na_diagonal.csv = 3:2,
    nominations.csv = c(5, 7), nominations_blank.csv = 5:4,
    ragged.adjlist = 5:6, two_mode.csv = 7:6, ucinet.dl = 6:5,
    desc.graphml = 3:2, "partition-first.paj" = 3:2, title2.net = 3:2,
    relations.net = 3:2, relprefix.net = 3:2, out.dynamic = c(4, 2),
    out.square = 3:2, out.trailtab = 4:3, rect.mtx = 5:4, pax.tar = 3:2,
    padded.gz = 3:2, othersheet.xlsx = 3:2
  )
  for (name in names(counts)) {
    graph <- expect_silent(read_input(name, directed = FALSE))
    expect_equal(sizes_of(graph), counts[[name]], label = name)
  }
})

test_that("awkward tables give the same as data frames and matrices", {
  names <- c(
    "spells.csv", "write_csv_rownames.csv", "pandas_index.csv", "two_mode.csv",
    "matrix_id1_id2.csv", "matrix_na_diagonal.csv", "nominations.csv",
    "nominations_blank.csv"
  )
  for (name in names) {
    keys <- edge_keys(read_input(name))
    tables <- list(utils::read.csv(input_file(name)))
    if (grepl("^(matrix|two)", name)) {
      labelled <- utils::read.csv(input_file(name), row.names = 1)
      tables <- c(tables, list(labelled, as.matrix(labelled)))
    }
    for (table in tables) {
      graph <- quietly(as_spread_graph(table))
      expect_equal(edge_keys(graph), keys, label = name)
    }
  }
})

test_that("awkward inputs keep their ids, attributes and direction", {
  skip_if_not_installed("xml2")
  expect_equal(read_input("hash_header.tsv")$edge_data, list(score = c(.9, .4)))
  expect_equal(edge_keys(read_input("dir1.graphml")), c("a b", "b c", "c b"))
  expect_equal(read_input("idattr.graphml")$ids, c("ann", "bob"))
  expect_equal(read_input("amp.graphml")$ids, c("AT&T", "b"))
  expect_equal(
    read_input("entity.gml")$ids, c("Jos\u00e9", "AT&T", "Ren\u00e9")
  )
  expect_identical(read_input("missingw.gml")$edge_data$p, c(0.5, NA))
  for (name in c("relations.net", "relprefix.net")) {
    expect_equal(read_input(name)$edge_data$relation, c("likes", "dislikes"))
  }
  expect_equal(edge_keys(read_input("out.dynamic")), c("1 2", "3 4"))
  nodes <- input_file("nodes_id_name.csv")
  people <- read_input("edges_by_id.csv", nodes = nodes)
  expect_equal(sizes_of(people), 3:2)
  expect_equal(graph_nodes(people)$name, c("Ann", "Bo", "Cy"))
})

test_that("ambiguous inputs get a word, and the argument settles them", {
  tagged <- input_file("hashtag_first.txt")
  expect_length(expect_told(read_network(tagged), "header = FALSE")$from, 3)
  expect_true("#rain ann" %in% edge_keys(read_network(tagged, header = FALSE)))
  even <- input_file("adjacency_list_even.csv")
  expect_refusal(read_network(even), "type = \"neighbours\"")
  expect_equal(sizes_of(read_network(even, type = "neighbours")), 5:6)
  dyads <- expect_cautioned(
    read_input("dyads_with_zeros.csv", directed = TRUE),
    "0 in 2 rows.*subset\\(graph, edges = tie != 0\\)"
  )
  expect_length(dyads$from, 6)
  expect_refusal(read_input("gephi.gdf"), "GDF.*Gephi")
  expect_refusal(read_input("dimacs.col"), "DIMACS.*from = 2, to = 3")
  expect_refusal(read_input("edges.rds"), "R data file.*readRDS")
})

test_that("mangled files give a graph or our error, never anything else", {
  skip_on_cran()
  for (package in c("xml2", "jsonlite", "readxl")) {
    skip_if_not_installed(package)
  }
  set.seed(1)
  written <- list(
    c("from,to,p", "a,\"b c\",0.5", "c,a,0.1", "d,a,1"),
    c("%%MatrixMarket matrix coordinate real general", "3 3 1", "1 2 5"),
    c("dl n=3 format=edgelist1", "labels embedded", "data:", "a b 2", "b c"),
    c(
      "{\"nodes\":[{\"id\":1},{\"id\":2}],",
      "\"links\":[{\"source\":1,\"target\":2}]}"
    ),
    c(
      "<gexf><graph><nodes><node id='a'/><node id='b'/></nodes><edges>",
      "<edge source='a' target='b'/></edges></graph></gexf>"
    )
  )
  samples <- lapply(c(
    list.files(input_file(""), full.names = TRUE), lapply(written, file_of),
    zip_of(list(a = file_of("1 2")))
  ), \(path) list(bytes = bytes_of(path), kind = tools::file_ext(path)))
  noise <- charToRaw("\"\n\r\t ,;:#%*<>[]{}-.019ae")
  noise <- c(noise, as.raw(c(0, 0xc3, 0xff)))
  rounds <- as.integer(Sys.getenv("TARGETSPREAD_FUZZ", "1"))
  for (file in rep(samples, rounds)) {
    bytes <- file$bytes
    at <- sample(length(bytes), sample(3, 1))
    mangled <- switch(sample(4, 1),
      bytes[seq_len(at[[1]] - 1)],
      bytes[-at],
      replace(bytes, at, sample(noise, length(at))),
      append(bytes, sample(noise, 4, TRUE), at[[1]])
    )
    path <- file_of(mangled, paste0(".", file$kind))
    found <- tryCatch(graph_or_refusal(read_network(path)), error = identity)
    expect_true(
      is.null(found) || inherits(found, "spread_graph"),
      label = paste(
        deparse1(rawToChar(mangled[mangled != 0])), format(found)[1]
      )
    )
  }
})
