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

test_that("mangled files give a graph or our error, never anything else", {
  skip_if_not_installed("igraph")
  set.seed(1)
  graph <- as_spread_graph(path_edges(6))
  samples <- lapply(
    c("graphml", "gml", "pajek"), written_by_igraph,
    graph = graph
  )
  samples <- lapply(c(
    samples, file_of(c("from,to,p", "a,\"b c\",0.5", "c,a,0.1", "d,a,1")),
    file_of(c("% sym", "% 2 3 3", "1 2", "2 3")),
    file_of(c(",a,b", "a,0,1", "b,1,0")),
    file_of(
      c(
        "%%MatrixMarket matrix coordinate real general", "3 3 2", "1 2 5",
        "2 3 1"
      )
    ),
    compressed(charToRaw("1 2\n2 3\n"), gzfile),
    zip_of(list(a = file_of("1 2")))
  ), bytes_of)
  noise <- c(charToRaw("\"\n\r\t ,;#%*<>[]-.019ae"), as.raw(c(0, 0xc3, 0xff)))
  rounds <- as.integer(Sys.getenv("TARGETSPREAD_FUZZ", "12"))
  for (bytes in rep(samples, rounds)) {
    at <- sample(length(bytes), sample(3, 1))
    mangled <- switch(sample(4, 1),
      bytes[seq_len(at[[1]] - 1)],
      bytes[-at],
      replace(bytes, at, sample(noise, length(at))),
      append(bytes, sample(noise, 4, TRUE), at[[1]])
    )
    found <- tryCatch(
      withCallingHandlers(
        quietly(read_network(file_of(mangled))),
        targetspread_warning = function(w) invokeRestart("muffleWarning")
      ),
      warning = identity, error = identity
    )
    expect_true(
      inherits(found, c("spread_graph", "targetspread_error")),
      label = paste(
        deparse(rawToChar(mangled[mangled != 0])), format(found)[[1]]
      )
    )
  }
})
