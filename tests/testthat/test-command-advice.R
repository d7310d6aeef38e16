test_that("a message names options in place of arguments", {
  expect_equal(
    name_flags("Set `na = c(0, 99)`, `seed_pool(at_most = TRUE)`, `n` or `x`."),
    "Set --na=0,99, --at-most, --n or `x`."
  )
})

test_that("only what a message marks as code becomes an option", {
  cli::cli_div(theme = flag_theme())
  said <- overhear(tell(
    "{'`n`'}: {.arg {c('sheet', 'x')}}, {.code from = 2, to = c(\"a b\", \"c\")}
     or {.code directed = FALSE}."
  ))$said
  expect_equal(said, paste0(
    "`n`: --sheet and `x`, --from=2 --to=", shQuote("a b,c"),
    " or --undirected."
  ))
})

test_that("the options that a message advises do what it says", {
  skip_if_not_installed("optparse")
  # The graph, once the options after `cue` have been added.
  follow <- function(cue, lines, ...) {
    given <- c(file_of(lines), ...)
    cli::cli_div(theme = flag_theme())
    said <- overhear(load_graph(read_options(given)))$said
    advice <- sub(paste0(".*", cue, "[^-]*(--.*?)\\.( .*|$)"), "\\1", said)
    advice <- scan(text = gsub("['\"]", "", advice), what = "", quiet = TRUE)
    quietly(suppressWarnings(load_graph(read_options(c(given, advice)))))
  }
  expect_equal(counts_of(follow("is not", c("p,q", "a,b", "b,c"))), 3:2)
  expect_equal(counts_of(follow("nobody", c("from,to", "a,", "b,c"))), c(3, 1))
  summed <- follow("add up", c("from,to,w", "a,b,2", "a,b,3"))
  expect_equal(summed$edge_data$w, 5)
  zeros <- c("from,to,tie", "a,b,1", "b,c,0", "a,c,1")
  expect_equal(counts_of(follow("no tie", zeros)), 3:2)
  roster <- c("id,f", "1,2", "2,3", "3,4", "4,5")
  kept <- follow("keep only", roster, "--type=neighbours")
  expect_equal(kept$ids, 1:4)
})

test_that("a sheet, an encoding and a separator can be chosen", {
  skip_if_not_installed("optparse")
  ids <- \(...) quietly(load_graph(read_options(c(...))))$ids
  polish <- file_of(c(charToRaw("from!to\na!"), as.raw(c(0xa3, 10))))
  expect_equal(ids(polish, "--encoding=CP1250", "--sep=!"), c("a", "\u0141"))
  expect_equal(read_options(c("f", "--sep=tab"))$sep, "\t")
  skip_if_not_installed("openxlsx")
  skip_if_not_installed("readxl")
  file <- withr::local_tempfile(fileext = ".xlsx")
  openxlsx::write.xlsx(list(a = path_edges(2), `2021` = path_edges(3)), file)
  expect_equal(ids(file, "--sheet=2021"), 1:3)
  expect_equal(ids(file, "--sheet=2"), 1:3)
})
