# Draws the plot, and gives the data of its last layer.
drawn <- function(plot) {
  withr::local_pdf(NULL)
  testthat::expect_silent(print(plot))
  ggplot2::layer_data(plot, length(plot$layers))
}

# The rows that a picture of a network draws.
drawn_nodes <- function(...) {
  plot <- ggplot2::autoplot(...)
  drawn(plot)
  plot$data
}

caption_of <- function(plot) {
  gsub("\n", " ", plot$labels$caption, fixed = TRUE)
}
