# print(), summary() and anova() of a fit.

#' @export
print.spread_fit <- function(x, ...) {
  writeLines(c(fit_heading(x), "", fit_findings(x), "", "Coefficients:"))
  print(coef(x), digits = 4)
  write_notes(x$notes)
  invisible(x)
}

fit_heading <- function(fit) {
  events <- fit$events
  rough <- sum(events$earliest < events$step)
  c(
    paste0(
      "<spread_fit> ", count_of(sum(events$step > 0), "infection"), " and ",
      count_of(sum(events$step == 0), "seed"), " in ",
      count_of(fit$runs, "cascade"), " on ",
      count_of(length(fit$graph$ids), "node"),
      if (is.finite(fit$deadline)) paste(", by step", big(fit$deadline))
    ),
    formula_labels(fit),
    paste("Infectious", format_period(fit$gamma, fit$recovery)),
    if (rough > 0) paste("Steps that are not exact:", big(rough)),
    if (!is.null(fit$clock)) {
      ends <- format(step_times(fit$clock, 0:1), trim = TRUE)
      paste0("Step 0 is ", ends[[1]], ", and step 1 ends with ", ends[[2]])
    },
    if (any(fit$reported < 1)) {
      paste("Share of infections seen:", signif(mean(fit$reported), 3))
    },
    if (!is.null(fit$cluster)) {
      paste0("Sites: ", big(fit$data$sites), ", by ", fit$cluster)
    },
    if (!is.null(fit$sites)) {
      sd <- sqrt(fit$estimate$peak$effects$variance)
      paste("Standard deviation of their log backgrounds:", signif(sd, 2))
    }
  )
}

formula_texts <- function(fit) {
  vapply(fit$formulas[2:1], \(x) c(chance_labels(x), "NULL")[[1]], "")
}

formula_labels <- function(fit) {
  texts <- formula_texts(fit)
  paste(names(texts), "=", texts, collapse = ", ")
}

with_ends <- function(value, ends) {
  interval_text(value, ends[[1]], ends[[2]])
}

p_text <- function(p) {
  paste("p", sub("^(?!<)", "= ", format.pval(p, 2), perl = TRUE))
}

fit_findings <- function(fit) {
  lottery <- if (!is.null(fit$p_lottery)) {
    paste("Randomization test of no spread:", p_text(fit$p_lottery))
  }
  if (is.null(fit$formulas$beta)) {
    return(c("The model has no network.", lottery))
  }
  row <- as.data.frame(fit)
  c(
    paste("Mean beta, with 95% limits:", with_ends(row$beta, unlist(row[2:3]))),
    if (!is.null(fit$within)) {
      paste("  within sites:", with_ends(fit$within$beta, fit$within$limits))
    },
    paste0(
      "Infections through the network: ", round(100 * row$network_share), "%"
    ),
    if (!is.na(row$p_network)) {
      paste0(
        "Test of no spread: ", p_text(row$p_network),
        if (row$p_network > 0.05) ". The data can't be told from no spread."
      )
    },
    lottery
  )
}

write_notes <- function(notes) {
  for (note in notes) {
    writeLines(c("", strwrap(paste("Note:", note))))
  }
}

#' @rdname fit-results
#' @export
summary.spread_fit <- function(object, ...) {
  data <- object$data
  compared <- data$sites > 0 && all(data$has)
  structure(
    list(
      heading = c(fit_heading(object), "", fit_findings(object)),
      network = as.data.frame(object),
      coefficients = coefficient_table(object), log_likelihood = logLik(object),
      error = object$estimate$peak$error, compared = compared,
      held_out = if (compared) held_out_gain(data, object$estimate),
      notes = object$notes
    ),
    class = "summary.spread_fit"
  )
}

#' @export
print.summary.spread_fit <- function(x, ...) {
  writeLines(c(x$heading, "", "Coefficients, as logs of hazards:"))
  stats::printCoefmat(x$coefficients, digits = 4, has.Pvalue = TRUE, ...)
  value <- x$log_likelihood
  held <- x$held_out
  writeLines(c(
    "",
    sprintf(
      "Log-likelihood: %.2f on %d df, AIC %.2f",
      value, attr(value, "df"), stats::AIC(value)
    ),
    if (!is.null(x$error)) {
      sprintf(
        "Monte Carlo error: %.2f standard errors; %.2f in the log-likelihood",
        x$error, attr(value, "error")
      )
    },
    if (!is.null(held)) {
      sprintf(
        "Held-out gain over no network: %.1f, standard error %.1f, in %d folds",
        held$gain, held$error, held$folds
      )
    } else if (x$compared) {
      "Held-out gain: none, since some terms rest on a few sites alone."
    }
  ))
  write_notes(c(x$notes, "Friends who are alike look like spread, so a fit is no
                proof of cause."))
  invisible(x)
}

#' @rdname fit-results
#' @importFrom stats anova
#' @export
anova.spread_fit <- function(object, ..., test = "Chisq") {
  check_choice(test %||% "Chisq", "test", c("Chisq", "LRT"))
  fits <- list(object, ...)
  check_comparable(fits)
  rows <- lapply(fits, model_row)
  if (length(fits) == 1) {
    rows <- list(row_without_network(object), rows[[1]])
  }
  tests <- rbind(NA, t(mapply(test_rows, rows[-length(rows)], rows[-1])))
  column <- function(name) unlist(lapply(rows, `[[`, name))
  structure(
    data.frame(
      Parameters = column("df"), logLik = column("value"), Df = tests[, 1],
      Deviance = tests[, 2], "Pr(>Chi)" = tests[, 3],
      check.names = FALSE
    ),
    heading = c(
      "Likelihood ratio tests\n",
      paste0("Model ", seq_along(rows), ": ", column("label")),
      if (!is.null(object$cluster)) "The p-values allow for the sites.",
      if (!is.null(object$data$gaps)) {
        sprintf(
          "The Monte Carlo error of a deviance is up to %.2f.",
          2 * sqrt(2 * max(column("variance")))
        )
      }
    ),
    class = c("anova", "data.frame")
  )
}

check_comparable <- function(fits) {
  data_of <- function(fit) {
    if (!inherits(fit, "spread_fit")) {
      fail("{.fn anova} compares results of {.fn fit_spread},
            not {describe(fit)}.")
    }
    events <- fit$events
    list(
      take_rows(events, order(events$run, events$node)), fit$graph$adjacency,
      fit[c("runs", "gamma", "recovery", "deadline", "reported", "cluster")]
    )
  }
  data <- lapply(fits, data_of)
  if (!all(vapply(data, \(x) isTRUE(all.equal(x, data[[1]])), NA))) {
    fail(
      "{.fn anova} needs fits that differ only in {.arg beta} and
       {.arg background}.",
      i = "To compare periods or graphs, use {.fn AIC}."
    )
  }
}

# `effective` is the sum of the design effects of the coefficients.
model_row <- function(fit) {
  peak <- fit$estimate$peak
  c(as.list(fit$log_likelihood), list(
    df = attr(logLik(fit), "df"), label = formula_labels(fit),
    has = fit$data$has, p = as.data.frame(fit)$p_network,
    outside = sum(fit$data$part == "background", !is.null(fit$sites)),
    site_df = site_df(fit$data),
    effective = if (!is.null(fit$cluster)) {
      sum(covariance(peak) * site_variance(peak))
    }
  ))
}

row_without_network <- function(fit) {
  if (!all(fit$data$has)) {
    fail("{.fn anova} of one fit tests for spread, which needs both {.arg beta}
          and {.arg background}.")
  }
  fit$formulas["beta"] <- list(NULL)
  fit$data$has[["beta"]] <- FALSE
  fit$log_likelihood <- c(
    value = fit$log_likelihood[["value"]] - fit$estimate$gain[["value"]],
    variance = 0
  )
  model_row(fit)
}

# The degrees of freedom, deviance and p-value between two models.
test_rows <- function(first, second) {
  sign <- if (second$df < first$df) -1 else 1
  small <- if (sign > 0) first else second
  large <- if (sign > 0) second else first
  df <- large$df - small$df
  deviance <- 2 * (large$value - small$value)
  p <- if (df == 0 || any(small$has > large$has)) {
    NA
  } else if (!small$has[["beta"]] && small$outside == large$outside) {
    large$p
  } else {
    effect <- max((large$effective - small$effective) / df, 1)
    # A part that the smaller model lacks is on the boundary (Self and Liang).
    mixed <- df - 0:any(small$has < large$has)
    tails <- stats::pf(
      deviance / effect / mixed, pmax(mixed, 1), large$site_df,
      lower.tail = FALSE
    )
    if (deviance < 1e-5) 1 else mean(tails)
  }
  c(sign * df, sign * deviance, p)
}
