# A case with one cascade, its contacts, and what the oracles take.
traced_case <- function(recovery, size = 8, edges = 22) {
  graph <- random_graph(size, edges, stats::runif(1) < 0.4)
  gamma <- if (recovery == "fixed") sample(3, 1) else 2.5
  immune <- if (stats::runif(1) < 0.3) size
  deadline <- sample(c(3, Inf, Inf), 1)
  trace <- trace_sir(graph, 1:2, 0.2, 1, gamma, recovery, immune, deadline)
  process <- new_process(graph, 0, gamma, recovery, immune, deadline = deadline)
  linked <- matrix(0, size, size)
  linked[cbind(graph$from, graph$to)] <- 1
  linked <- if (graph$directed) linked else linked + t(linked)
  linked[, immune] <- 0
  by_node <- function(x) replace(rep(Inf, size), trace$node, x)
  list(
    process = process, linked = linked, steps = by_node(trace$step),
    periods = by_node(trace$recovered - trace$step),
    likelihood = function(observed = FALSE, build = new_likelihood) {
      known <- replace(process, "geometric", process$geometric && !observed)
      events <- find_events(graph, trace, known, observed)
      build(events, find_contacts(events, known), known)
    }
  )
}

test_that("with known periods, the likelihood is its transcription", {
  set.seed(1)
  for (recovery in rep(c("fixed", "geometric"), 15)) {
    x <- traced_case(recovery)
    found <- x$likelihood(observed = recovery != "fixed")
    beta <- stats::runif(1)
    expect_equal(found$log(beta), log(
      cascade_chance(x$linked, x$steps, x$periods, beta, x$process$deadline)
    ))
  }
})

test_that("with geometric periods, it is the average over them", {
  skip_on_cran()
  set.seed(2)
  cyclic <- 0
  for (i in 1:40) {
    x <- traced_case("geometric")
    beta <- stats::runif(1, 0.02, 0.9)
    exact <- log(
      hidden_cascade_chance(x$linked, x$steps, 2.5, beta, x$process$deadline)
    )
    found <- x$likelihood()
    expect_true(found$exact)
    expect_equal(found$log(beta), exact)
    propagated <- x$likelihood(build = function(events, contacts, process) {
      hidden_likelihood(contacts, 2.5, most_states = 0)
    })
    cyclic <- cyclic + !propagated$exact
    if (propagated$exact) {
      expect_equal(propagated$log(beta), exact)
    } else {
      fits <- lapply(list(found, propagated), function(x) {
        maximize_likelihood(c(x["log"], found[c("tries", "infections")]))
      })
      expect_lt(
        abs(fits[[1]]$beta - fits[[2]]$beta),
        (fits[[1]]$beta_upper - fits[[1]]$beta_lower) / 10
      )
    }
  }
  expect_gt(cyclic, 5)
})

test_that("a hub that infects late does not underflow", {
  contacts <- list(
    sender = rep(1L, 5001), failures = c(999, rep(Inf, 5000)),
    receiver = c(2L, rep(NA, 5000))
  )
  # The period is 1,000: any longer one is 2^5000 times less likely.
  expect_equal(
    hidden_likelihood(contacts, 2)$log(0.5), (1000 + 1000 + 5e6) * log(0.5)
  )
})
