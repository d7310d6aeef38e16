script <- normalizePath(file.path("..", "run.R"))

command <- function(...) {
  suppressWarnings(system2(
    file.path(R.home("bin"), "Rscript"), shQuote(c(script, ...)),
    stdout = TRUE, stderr = TRUE
  ))
}

test_that("the command gives seeds and a picture, from any folder", {
  withr::local_dir(withr::local_tempdir("a folder"))
  writeLines(c("from,to", "=1+1,t", "t,b", "b,c", "c,c"), "edges.csv")
  writeLines(c("id,team", "t,x", "b,y", "c,y", "=1+1,y"), "people.csv")
  lines <- command(
    "edges.csv", "--nodes=people.csv", "--where=team=x", "--directed", "--n=1",
    "--out=seeds.csv"
  )
  expect_null(attr(lines, "status"))
  expect_match(lines[[1]], "edges.csv, 4 nodes, 3 edges, directed")
  expect_match(paste(lines[2:3], collapse = ""), "\"from\" and .* 1 +loop")
  expect_lte(length(lines), 45)
  expect_match(readLines("seeds.csv")[[2]], "^1,\"'=1\\+1\",\"y\",1,")
  expect_setequal(dir(), c(
    "edges.csv", "people.csv", "seeds.csv", "comparison.png"
  ))

  expect_match(command("--help")[[1]], "^Usage")
  lines <- command("edges.csv", "nobody", "--plot=none")
  expect_equal(attr(lines, "status"), 1)
  expect_match(lines, "^Error: .*nobody", all = FALSE)
  expect_equal(attr(command("--wrong"), "status"), 2)
})
