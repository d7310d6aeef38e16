#' Describe how seeds were chosen
#'
#' Gives a paragraph for a methods section: the network, the model and
#' any fit behind it, the audience, the pool, the objective, the certificate and
#' the package's version. With a fit, its intervals include the fit's error, and
#' it ends with the fit's warnings.
#'
#' @param object A result of [optimize_seeds()]. One that has lost or gained
#'   rows, or that an earlier version saved, is summarized as any data frame is.
#' @param ... Passed to the data frame's method.
#' @return One piece of text, which prints as a paragraph.
#' @examples
#' graph <- data.frame(from = 1:9, to = 2:10)
#' set.seed(1)
#' summary(optimize_seeds(graph, 4:6, 2, spread_model(0.3, accept = 0.8)))
#' @export
summary.spread_seeds <- function(object, ...) {
  problem <- stored_problem(object)
  if (is.null(problem) || !has_own_rows(object)) {
    return(NextMethod())
  }
  sizes <- problem$sizes
  words <- c(
    paste0(
      "We chose ", count_of(nrow(object), "seed"), " in ",
      if (sizes$directed) "a directed" else "an undirected", " network of ",
      count_of(sizes$nodes, "node"), " and ", count_of(sizes$edges, "edge"),
      ", with the R package targetspread ", problem$version, "."
    ),
    model_words(problem), fit_words(problem$beta[["fit"]]$facts),
    audience_words(as_audience(problem$targets), sizes),
    pool_words(as_pool(problem$candidates), sizes),
    goal_words(problem, attr(object, "estimate")),
    estimate_words(attr(object, "estimate")), certificate_words(object),
    attr(object, "notes"), fit_notes_of(problem$beta)
  )
  structure(
    gsub("`", "", paste(words, collapse = " ")),
    class = c("spread_paragraph", "character")
  )
}

#' @export
print.spread_paragraph <- function(x, ...) {
  writeLines(strwrap(x, min(getOption("width"), 80)))
  invisible(x)
}

# An amount for each node, in any of its forms.
amount_words <- function(x, otherwise = 1) {
  if (is.character(x)) {
    return(paste("given by the attribute", quote_text(x)))
  }
  if (is.language(x) && rlang::is_call(x[[2]], "fitted")) {
    return(paste("that depended on", toString(all.vars(x))))
  }
  x <- if (is.numeric(x)) signif(x, 4) else x
  paste(
    if (is.language(x)) "given by" else "of", format_node_chances(x, otherwise)
  )
}

model_words <- function(problem) {
  model <- problem$beta
  rules <- model_rules(model$beta)
  c(
    rules$words(rules$values, problem$gamma, problem$recovery),
    if (!is.null(problem$sizes$log)) {
      paste0(
        sub("^A", "It passed only at the contacts of a", problem$sizes$log),
        if (is.numeric(rules$values)) ", each of which had that chance", "."
      )
    },
    if (!identical(model$accept, 1)) {
      paste0(
        "Each seed accepted with a chance ", amount_words(model$accept), "."
      )
    },
    if (!identical(model$background, 0)) {
      paste0(
        "In each step, a node was infected from outside with a chance ",
        amount_words(model$background, 0), "."
      )
    },
    if (problem$sizes$immune > 0) {
      paste0("The immune were ", count_of(problem$sizes$immune, "node"), ".")
    }
  )
}

# What was estimated, and from what.
fit_words <- function(facts) {
  if (is.null(facts)) {
    return()
  }
  terms <- facts$formulas[!facts$formulas %in% c("NULL", "~1", "~ 1")]
  parts <- c(beta = "spread", background = "the background")[names(terms)]
  paste0(
    "These chances were estimated by maximum likelihood from ",
    count_of(facts$cases, "infection"),
    if (facts$undated > 0) paste0(" (", big(facts$undated), " not dated)"),
    " that followed ", count_of(facts$seeds, "seed"), " among ",
    count_of(facts$nodes, "node"),
    if (facts$runs > 1) paste(" in", count_of(facts$runs, "cascade")),
    if (is.finite(facts$deadline)) {
      paste(", over", count_of(facts$deadline, "step"))
    },
    if (length(terms) > 0) {
      paste0(", with ", paste(terms, "for", parts, collapse = " and "))
    },
    if (facts$reported < 1) {
      paste0(", taking ", figure(100 * facts$reported), "% of them to be seen")
    },
    ". The mean chance on an edge was ", figure(facts$beta),
    " (95% confidence interval ", figure(facts$beta_lower), " to ",
    figure(facts$beta_upper),
    if (!is.null(facts$cluster)) {
      paste(", allowing for clustering in", count_of(facts$sites, "site"))
    },
    test_words(facts$p_network, "for no spread"),
    test_words(facts$p_lottery, "by randomization test"), ")."
  )
}

test_words <- function(p, name) {
  if (isTRUE(p >= 0)) paste0("; ", p_words(p), " ", name)
}

audience_words <- function(audience, sizes) {
  parts <- c(
    paste("The targets were", count_of(sizes$targets, "node")),
    if (is.language(audience$targets)) {
      paste0(" (", deparse1(with_values(audience$targets)), ")")
    },
    if (!identical(audience$value, 1)) {
      paste(", each with a value", amount_words(audience$value))
    },
    if (!identical(audience$harm, 1)) {
      paste(", and each other node had a harm", amount_words(audience$harm))
    }
  )
  c(
    paste0(paste(parts, collapse = ""), "."),
    if (is.finite(audience$deadline)) {
      paste0("Infections counted up to step ", big(audience$deadline), ".")
    },
    if (!audience$count_seeds) "The seeds themselves did not count."
  )
}

# A frozen formula's code, with the single values that it keeps written in.
with_values <- function(formula) {
  kept <- environment(formula)
  kept <- if (!is.null(attr(kept, "frozen"))) as.list(kept)
  values <- Filter(\(x) is.atomic(x) && length(x) == 1 && !is.object(x), kept)
  do.call(substitute, list(formula[[2]], as.list(values)))
}

pool_words <- function(pool, sizes) {
  paste0(
    "Seeds were drawn from ", count_of(sizes$candidates, "candidate"),
    if (sizes$included > 0) {
      paste(", beside", big(sizes$included), "fixed in advance")
    },
    if (!is.null(pool$quota) || !is.null(pool$share)) {
      paste(", with a quota of", format_quotas(pool))
    },
    if (is.finite(pool$budget)) {
      paste0(
        ", within a budget of ", big(pool$budget), " at a price ",
        amount_words(pool$price)
      )
    }, "."
  )
}

goal_words <- function(problem, estimate) {
  verb <- if ("targets_added" %in% names(estimate)) {
    "added to the background"
  } else {
    "infected"
  }
  paste0(
    "We sought ", cli::format_inline(
      objectives[[problem$objective]]$sought,
      .envir = list2env(list(verb = verb, cost = format(problem$cost)))
    ),
    if (objectives[[problem$objective]]$cells == "group") {
      paste(", with groups given by", quote_text(problem$by))
    },
    if (problem$min_targets > 0) {
      paste(", with at least", big(problem$min_targets), "targets on average")
    },
    if (is.finite(problem$max_others)) {
      paste(", with at most", big(problem$max_others), "others on average")
    },
    if (nrow(estimate) > 1) ", and took the set whose worst regret was least",
    "."
  )
}

estimate_words <- function(estimate) {
  shown <- format_intervals(new_table(as_added(as.list(estimate))))
  paste0(
    "In ", big(estimate$runs[[1]]), " fresh runs, with 95% limits, the seeds ",
    if ("targets_added" %in% names(estimate)) "added " else "reached ",
    paste0(
      shown$targets_infected, " targets and ", shown$others_infected, " others",
      if (nrow(estimate) > 1) paste(" at", shown$beta),
      collapse = "; "
    ), ".",
    if (!is.null(shown[["least_share"]])) {
      paste0(" The least share was ", toString(shown$least_share), ".")
    },
    if (length(fitted_measures(estimate)) > 0) {
      " These limits include the error of the fit as well as of simulation."
    }
  )
}
