# The promises to users of earlier versions.

release <- function(version) {
  readRDS(test_path("fixtures", paste0("release-", version, ".rds")))
}

for (version in c("0.1.0", "0.2.0", "0.3.0")) {
  test_that(paste("each argument of", version, "keeps its place and default"), {
    arguments <- release(version)$arguments
    for (name in names(arguments)) {
      old <- arguments[[name]]
      new <- formals(get(name, asNamespace("targetspread")))
      new <- vapply(new, function(x) paste(deparse(x), collapse = " "), "")
      # An argument that had to be given may gain a default.
      new[names(new) %in% names(old)[old == ""]] <- ""
      before <- seq_len(match("...", c(names(old), "...")) - 1)
      expect_equal(new[before], old[before], label = name)
      expect_equal(new[names(old)], old, label = name, ignore_attr = TRUE)
    }
  })

  test_that(paste("a script for", version, "gives the same tables"), {
    skip_on_cran()
    old <- release(version)$results
    script <- test_path("fixtures", paste0("release-", version, ".R"))
    new <- suppressWarnings(
      source(script, local = TRUE)$value,
      classes = "targetspread_limits_warning"
    )
    for (name in names(old$exact)) {
      now <- new$exact[[name]]
      # A table may gain columns.
      if (is.data.frame(now)) {
        now[-seq_along(old$exact[[name]])] <- NULL
      }
      expect_equal(now, old$exact[[name]], label = name)
    }
    for (name in names(old$random)) {
      was <- old$random[[name]]
      now <- new$random[[name]]
      expect_s3_class(now, class(was), exact = TRUE)
      # The list `seeds` is still a list, with a class for write.csv().
      gained <- if (!inherits(was[["seeds"]], "spread_sets")) "spread_sets"
      classes <- lapply(now, \(column) setdiff(class(column), gained))
      expect_equal(classes[seq_along(was)], lapply(was, class))
      expect_true(all(names(attributes(was)) %in% names(attributes(now))))
    }
  })

  test_that(paste("what", version, "saved prints, and is summarized"), {
    old <- release(version)$results
    expect_output(print(old$graph), "150 nodes")
    tables <- Filter(is.data.frame, c(old$exact, old$random))
    for (name in names(tables)) {
      expect_output(print(tables[[name]]), names(tables[[name]])[[1]])
    }
    # Only seeds from 0.3.0 on know their problem.
    words <- list(
      c("set has targets_infected above", "rank"),
      c("set of 3 has targets_infected above", "We chose 3 seeds")
    )[[1 + (version >= "0.3.0")]]
    expect_output(print(old$random$most), words[[1]])
    expect_output(print(summary(old$random$most)), words[[2]])
    pooled <- suppressWarnings(summary(old$random$comparison))
    expect_equal(pooled$ratio, old$random$pooled$ratio)
  })

  test_that(paste("what", version, "saved draws"), {
    skip_on_cran()
    skip_if_not_installed("ggplot2")
    old <- release(version)$results
    kinds <- c("spread_estimate", "spread_trace")
    for (result in Filter(\(x) inherits(x, kinds), old$random)) {
      expect_gt(nrow(drawn(ggplot2::autoplot(result))), 0)
    }
    nodes <- quietly(drawn_nodes(old$graph, old$random$most))
    expect_setequal(nodes$node[nodes$role == "Seed"], old$random$most$node)
  })
}

test_that("a graph that 0.1.0 saved gives the seeds that it gave then", {
  old <- release("0.1.0")$results
  expect_equal(select_seeds(old$graph, safety_team, 3), old$exact$seeds)
})

test_that("a problem that 0.2.0 saved means what it did", {
  old <- release("0.2.0")$results
  expect_output(print(old$parts$audience), "8 targets")
  expect_output(print(old$parts$pool), "Budget: 4")
  expect_output(print(old$parts$threshold), "0.5/to_degree")
  expect_equal(
    select_seeds(old$graph, safety_team, 5, "links", 7, old$parts$pool),
    old$exact$afforded
  )
  set.seed(1)
  pairs <- list(
    list(old$exact$seeds, old$parts$threshold, old$random$estimate),
    list(old$random$most, 0.1, attr(old$random$most, "estimate"))
  )
  for (pair in pairs) {
    now <- estimate_spread(old$graph, pair[[1]], pair[[2]], old$parts$audience)
    counts <- c("targets_infected", "others_infected")
    expect_equal(unlist(now[counts]), unlist(pair[[3]][counts]),
      tolerance = 0.05
    )
  }
})

test_that("seeds that 0.3.0 saved keep their formulas, pools and fit", {
  skip_on_cran()
  old <- release("0.3.0")$results
  set.seed(1)
  for (name in c("most", "priced", "capped", "quotas", "fitted")) {
    seeds <- old$random[[name]]
    graph <- if (name %in% c("quotas", "fitted")) old$villages else old$graph
    then <- attr(seeds, "estimate")
    now <- quietly(estimate_spread(graph, seeds))
    for (count in c("targets_infected", "others_infected")) {
      width <- diff(unlist(then[paste0(count, c("_lower", "_upper"))]))
      expect_lt(abs(now[[count]] - then[[count]]), 1.5 * width, label = name)
    }
    expect_output(print(summary(seeds)), paste(nrow(seeds), "seeds"))
    explained <- quietly(explain_seeds(graph, seeds, effort = 0.01))
    expect_equal(explained$node, seeds$node)
    if (name == "quotas") {
      expect_equal(sub("/.*", "", explained$reserve), seeds$group)
    }
  }
})

test_that("a fit that 0.3.0 saved answers as a model does", {
  skip_on_cran()
  old <- release("0.3.0")$results
  expect_equal(signif(coef(old$fit), 3), old$exact$coefficients)
  was <- old$random$fit_table
  expect_equal(as.data.frame(old$fit)[names(was)], was)
  expect_equal(c(confint(old$fit, "beta")), c(was$beta_lower, was$beta_upper))
  expect_output(print(old$fit), "0.188")
  expect_output(print(summary(old$fit)), "poor")
  expect_output(print(old$parts$model), "0.01/step")
  set.seed(1)
  expect_equal(
    quietly(estimate_spread(
      old$villages, old$exact$seeds, old$fit, old$parts$audience, 4000
    ))$targets_added,
    old$random$predicted$targets_added,
    tolerance = 0.02
  )
})

test_that("command lines for 0.2.0 and 0.3.0 give the right seeds", {
  skip_on_cran()
  withr::local_dir(withr::local_tempdir())
  # At beta = 1 each answer is certain: hub reaches -a and -n5 in one step.
  writeLines(c(
    "from,to,p", "hub,-a,1", "hub,-n5,1", "x,-a,1", "y,z,1", "z,x,1"
  ), "net.csv")
  writeLines(c(
    "id,team,fee", "hub,o,2", "-a,t,1", "-n5,t,1", "x,o,1", "y,p,1", "z,p,1"
  ), "people.csv")
  most <- "--objective=targets"
  lines <- list(
    # 0.2.0
    hub = c("-a", "-n5", "--n=1", "--n=2", "--beta=p", most, "--effort=0.1"),
    hub = c(
      "--nodes=people.csv", "--where=team=t", "--n=1", "--beta=1", "--seedable",
      "--objective=net", "--cost=0.1", "--directed"
    ),
    # 0.3.0
    x = c(
      "--nodes", "people.csv", "--where=team=t", "-n1", "--beta=1", most,
      "--price=fee", "--budget=1", "--deadline=1", "--accept=0.9", "--seed=3"
    ),
    hub = c(
      "--nodes=people.csv", "--where=team=t", "--per=team", "--beta=1", most,
      "--quota=o=1,p=0,t=0", "--from=from", "--to=to", "--na=0", "--gamma=Inf",
      "--candidates=team!=t", "--max-others=9", "--min-targets=1", "--at-most"
    )
  )
  for (i in seq_along(lines)) {
    said <- command_lines(
      "net.csv", union(lines[[i]], "--directed"), "--out=list.csv"
    )
    expect_equal(attr(said, "status"), 0)
    saved <- utils::read.csv("list.csv")
    expect_equal(names(saved)[1:2], c("rank", "node"))
    expect_equal(saved$node, names(lines)[[i]])
  }
})
