long_list <- charToRaw(paste0(1:3000, " ", 2:3001, "\n", collapse = ""))

test_that("compressed files are read whole, or not at all", {
  clean <- read_network(file_of(long_list))
  for (open in list(gzfile, bzfile, xzfile)) {
    packed <- bytes_of(compressed(long_list, open))
    expect_identical(read_network(file_of(packed)), clean)
    for (kept in length(packed) * c(0.5, 0.9, 0.999)) {
      expect_refusal(
        read_network(file_of(packed[1:kept])), "truncated|complete"
      )
    }
  }
  members <- lapply(
    split(long_list, seq_along(long_list) > 999), compressed, gzfile
  )
  joined <- file_of(unlist(lapply(members, bytes_of), use.names = FALSE))
  expect_identical(read_network(joined), clean)
})

test_that("an archive gives its one network", {
  edges <- file_of("1 2")
  other <- file_of("3 4")
  read <- function(...) edge_keys(read_network(zip_of(list(...))))
  expect_equal(
    read("a/b.csv" = edges, "README" = other, "__MACOSX/b" = other), "1 2"
  )
  expect_equal(read("x.nodes" = other, "x.edges" = edges), "1 2")
  expect_equal(read("x_coord.mtx" = other, "x.mtx" = edges), "1 2")
  expect_refusal(
    read(a.csv = edges, b.csv = other), "one of \"a.csv\", \"b.csv\""
  )
  expect_refusal(read("../a.csv" = edges), "0 files")

  withr::local_dir(withr::local_tempdir())
  dir.create("net")
  file.copy(c(edges, other), c("net/out.net", "net/meta.net"))
  # It warns if the user's id is too large for the archive's header.
  suppressWarnings(utils::tar("net.tar.bz2", "net", "bzip2", tar = "internal"))
  expect_equal(edge_keys(read_network("net.tar.bz2")), "1 2")
})

test_that("a tar archive that is cut short is refused", {
  withr::local_dir(withr::local_tempdir())
  file.copy(file_of(long_list), "edges")
  suppressWarnings(utils::tar("net.tar", "edges", tar = "internal"))
  for (kept in c(5000, 5120)) {
    cut <- file_of(bytes_of("net.tar")[seq_len(kept)])
    expect_refusal(read_network(cut), "complete")
  }
})

test_that("a zip file from Windows gives its network", {
  edges <- file_of(c("from,to", "a,b"))
  litter <- file_of("[.ShellClassInfo]")
  files <- list(edges, litter, litter)
  accented <- rawToChar(as.raw(c(0x72, 0x82, 0x73, 0x2e, 0x63, 0x73, 0x76)))
  for (name in c("ties.csv", accented, "r\u00e9s.csv")) {
    names(files) <- c(name, "desktop.ini", "data/Thumbs.db")
    expect_equal(edge_keys(read_network(zip_of(files))), "a b")
  }
  names(files)[1:2] <- c(accented, "other.csv")
  expect_refusal(read_network(zip_of(files)), "\"r.*s.csv\", \"other.csv\"")
})
