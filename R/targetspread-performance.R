#' Measured speed and quality
#' @name targetspread-performance
NULL
