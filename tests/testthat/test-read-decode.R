accented <- "from,to\nZo\u00eb,Andr\u00e9\nAndr\u00e9,O\u2019Neil\n"

encoded <- function(text, encoding) {
  file_of(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]])
}

test_that("encodings and line endings give the same graph", {
  clean <- read_network(encoded(accented, "UTF-8"))
  expect_equal(clean$ids, c("Zo\u00eb", "Andr\u00e9", "O\u2019Neil"))
  for (ending in c("\n", "\r\n", "\r", "\r\r\n")) {
    text <- gsub("\n", ending, accented)
    for (encoding in c(
      "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"
    )) {
      marked <- encoded(paste0("\ufeff", text), encoding)
      expect_identical(read_network(marked), clean)
    }
    expect_identical(read_network(encoded(text, "UTF-16LE")), clean)
    legacy <- expect_told(read_network(encoded(text, "CP1252")), "Windows-1252")
    expect_identical(legacy, clean)
  }
})

test_that("an encoding can be given, and bad text names its line", {
  path <- encoded("from,to\n\u0141ukasz,b\n", "CP1250")
  expect_equal(read_network(path, encoding = "CP1250")$ids[[1]], "\u0141ukasz")
  expect_refusal(
    read_network(path, encoding = "Klingon"), "decoded as \"Klingon\""
  )
  mixed <- c(charToRaw(accented), charToRaw("a,b"), as.raw(0xe9))
  expect_refusal(read_network(file_of(mixed)), "Line 4 is not valid UTF-8")
  binary <- c(charToRaw("from,to\na,b\nc,"), as.raw(0))
  expect_refusal(read_network(file_of(binary)), "line 3 has a zero byte")
  expect_refusal(read_network(file_of(raw())), "no rows")
})
