library(testthat)
library(targetspread)

test_check("targetspread")
