# The promises to users of version 0.1.0.

release <- function() {
  readRDS(test_path("fixtures", "release-0.1.0.rds"))
}

test_that("every argument keeps its name, place and default", {
  for (name in names(release()$arguments)) {
    old <- release()$arguments[[name]]
    new <- formals(get(name, asNamespace("targetspread")))
    new <- vapply(new, function(x) paste(deparse(x), collapse = " "), "")
    # An argument that had to be given may gain a default.
    new[names(new) %in% names(old)[old == ""]] <- ""
    before <- seq_len(match("...", c(names(old), "...")) - 1)
    expect_equal(new[before], old[before], label = name)
    expect_equal(new[names(old)], old, label = name, ignore_attr = TRUE)
  }
})

test_that("a script gives the same tables, with the same columns", {
  old <- release()$results
  new <- suppressWarnings(
    source(test_path("fixtures", "release-0.1.0.R"), local = TRUE)$value,
    classes = "targetspread_limits_warning"
  )
  expect_equal(new$exact, old$exact)
  for (name in names(old$random)) {
    was <- old$random[[name]]
    now <- new$random[[name]]
    expect_s3_class(now, class(was), exact = TRUE)
    expect_equal(lapply(now, class)[seq_along(was)], lapply(was, class))
    expect_true(all(names(attributes(was)) %in% names(attributes(now))))
  }
})

test_that("saved graphs and results open, print and draw", {
  old <- release()$results
  expect_equal(select_seeds(old$graph, safety_team, 3), old$exact$seeds)
  expect_output(print(old$graph), "150 nodes")
  expect_output(print(old$random$most), "set has targets_infected above")
  expect_output(print(old$random$ratio), "fresh runs")
  pooled <- suppressWarnings(summary(old$random$comparison))
  expect_equal(pooled$ratio, old$random$pooled$ratio)
  skip_if_not_installed("ggplot2")
  for (name in c("estimate", "trace", "frontier", "comparison", "pooled")) {
    expect_output(print(old$random[[name]]))
    plot <- ggplot2::autoplot(old$random[[name]])
    expect_gt(nrow(ggplot2::layer_data(plot, length(plot$layers))), 0)
  }
})
