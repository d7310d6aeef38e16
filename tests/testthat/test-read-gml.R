gml <- function(label = "b", ...) {
  read_lines(
    "Creator \"me\"", "graph [ node [ id 5 label \"a\" graphics [ id 1 ] ]",
    "# node [ id 6 ]", sprintf("node [ id 7 label \"%s\" ]", label),
    "edge [ source 7 target 5 ]", ..., "]"
  )
}

test_that("labels are ids only if they are distinct", {
  expect_equal(gml("b ] # &#x41;&nope;")$ids, c("a", "b ] # A&nope;"))
  expect_equal(gml("a")$ids, c(5, 7))
  expect_equal(edge_keys(gml("b", "directed 1")), "b a")
})

test_that("a damaged file is an error with its line", {
  expect_refusal(gml("b", "node [ id ]"), "line 6")
  expect_refusal(gml("b", "node [ id 8"), "line 7")
  expect_refusal(gml("b", "node [ label \"x ]"), "line 6")
  expect_refusal(gml("b", "node [ id 5 ]"), "Two nodes have the id")
  expect_refusal(gml("b", "] graph ["), "several graphs")
})

test_that("every Latin-1 entity is the character that libxml2 says", {
  skip_if_not_installed("xml2")
  text <- paste0("x", paste0("&", latin_entities, ";", collapse = ""))
  html <- xml2::read_html(paste0("<p>", text, "</p>"))
  expect_equal(decode_entities(text), xml2::xml_text(html))
})
