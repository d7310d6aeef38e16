# Draws the plot, and gives the data of its last layer.
drawn <- function(plot) {
  withr::local_pdf(NULL)
  testthat::expect_silent(print(plot))
  ggplot2::layer_data(plot, length(plot$layers))
}
