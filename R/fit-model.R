# The model that a fit gives, which carries the fit's error but not its graph.
#
# The error is a few pairs of models. The first has the mean beta at its two
# profile limits. Each other pair moves the remaining coefficients to their own
# limits, along one principal axis of their covariance given the mean beta. The
# changes in a prediction then add in squares, on each side apart: the method of
# variance estimates recovery (Zou and Donner 2008).

# nolint start: object_name_linter.
#' @export
as_spread_model.spread_fit <- function(x) {
  # nolint end
  # A fit of version 0.3.0 has no record.
  record <- x$record %||% fit_record(x)
  parts <- model_parts(record$recipes, record$centre)
  model <- spread_model(parts$beta, x$gamma, x$recovery, 1, parts$background)
  findings <- gsub("can't", "cannot", sub("\n.*", "", x$notes), fixed = TRUE)
  model$fit <- c(record, list(notes = findings))
  model
}

# Plain data: the `facts` of the fit, the formulas' `recipes`, and the
# coefficients at the `centre` and at each end of the `pairs`.
fit_record <- function(fit) {
  data <- fit$data
  events <- fit$events
  at <- function(point) {
    kept <- c("mean", "sd", "variance", "step", "pair")
    list(
      coefficients = fit_coefficients(data, point$par),
      effects = point$effects[names(point$effects) %in% kept]
    )
  }
  data$recipes$background$labels <- fit$sites$site
  list(
    facts = c(as.list(as.data.frame(fit)), list(
      nodes = length(fit$graph$ids), cases = sum(events$step > 0),
      seeds = sum(events$step == 0), runs = fit$runs, deadline = fit$deadline,
      undated = sum(events$earliest < events$step),
      reported = mean(fit$reported), cluster = fit$cluster, sites = data$sites,
      formulas = formula_texts(fit)
    )),
    centre = at(fit$estimate$peak),
    recipes = lapply(data$recipes, \(recipe) freeze(recipe, recipe$used)),
    pairs = lapply(c(list(beta_pair(fit)), other_pairs(fit)), lapply, at)
  )
}

beta_pair <- function(fit) {
  estimate <- fit$estimate
  limits <- widest_limits(estimate, fit$within)
  lapply(c(lower = 1, upper = 2), function(side) {
    point <- estimate$ends[[side]] %||% estimate$peak
    if (limits[[side]] == 0) {
      point <- estimate$null %||% point
    }
    with_beta(point, fit$data, limits[[side]])
  })
}

with_beta <- function(point, data, beta) {
  point$par <- at_mean_beta(data, point$par, min(beta, -expm1(-sure_hazard)))
  point
}

# More than `most` axes, or random effects, are mixed into that many pairs with
# scattered signs, which estimates the variance on that many degrees of freedom.
other_pairs <- function(fit, most = 8) {
  data <- fit$data
  peak <- fit$estimate$peak
  free <- setdiff(peak$free, data$level[["beta"]])
  if (length(free) == 0) {
    return()
  }
  peak$tangent <- beta_tangent(data, peak$par, free)
  spread <- site_covariance(peak, least = 1)[free, free, drop = FALSE]
  axes <- eigen(spread, symmetric = TRUE)
  mixed <- length(free) > most || !is.null(peak$effects)
  errors <- stats::qt(0.975, min(site_df(data), if (mixed) most))
  moves <- matrix(0, length(peak$par), length(free))
  moves[free, ] <- t(t(axes$vectors) * errors * sqrt(pmax(axes$values, 0)))
  moves <- apply(cbind(moves, -moves), 2, \(move) tempered(data, move))
  signs <- diag(length(free))
  if (mixed) {
    signs <- outer(seq_along(free), seq_len(most), scattered_sign) / sqrt(most)
  }
  lapply(seq_len(ncol(signs)), function(pair) {
    lapply(c(lower = -1, upper = 1), function(side) {
      weights <- pmax(side * c(signs[, pair], -signs[, pair]), 0)
      move <- drop(moves %*% weights)
      point <- list(par = peak$par + move, effects = peak$effects)
      if (!is.null(peak$effects)) {
        point$effects[c("mean", "step", "pair")] <- list(
          peak$effects$mean - drop(peak$effects$slopes %*% move),
          side * errors / sqrt(most), pair
        )
      }
      with_beta(point, data, fit$estimate$beta)
    })
  })
}

# The same on every call, and about uncorrelated over both arguments.
scattered_sign <- function(i, k) {
  sign(sinpi(sqrt(2) * i * k * (i + 3 * k)))
}

# A Wald limit on the log scale is far too high for a rate that rests on few
# infections. So a move that multiplies some rate by e^w is shortened to give
# 1 + w + w^2 / 2, which tends to the profile limit as a Poisson count nears 0.
tempered <- function(data, move) {
  changes <- split(drop(data$basis %*% move), data$design)
  most <- mapply(\(x, change) max(x %*% change, 0), data$x, changes)
  wald <- max(most[["nodes"]] + most[["steps"]], most[["arcs"]], 1e-8)
  move * log1p(wald + wald^2 / 2) / wald
}

# The `beta` and `background` of a spread_model.
model_parts <- function(recipes, point) {
  lapply(recipes, function(recipe) {
    own <- point$coefficients[startsWith(names(point$coefficients), recipe$arg)]
    if (length(own) == 0 || -Inf %in% own) {
      0
    } else if (length(c(recipe$used, recipe[["site"]])) > 0) {
      fitted_formula(recipe, own, point$effects)
    } else if (length(attr(recipe$terms, "variables")) == 1) {
      -expm1(-exp(own[[1]]))
    } else {
      fitted_chances(recipe, own, NULL, list())
    }
  })
}

# A formula for the chances that `coefficients` and the sites' `effects` give,
# on any graph. It holds a function, and that holds only those and the recipe.
fitted_formula <- function(recipe, coefficients, effects) {
  home <- new.env(parent = baseenv())
  home$fitted <- \(...) fitted_chances(recipe, coefficients, effects, list(...))
  force(coefficients)
  force(effects)
  names <- lapply(union(recipe$used, recipe[["site"]]), as.name)
  stats::as.formula(call("~", as.call(c(quote(fitted), names))), home)
}

# Saved models call this, so it must keep its form.
fitted_chances <- function(recipe, coefficients, effects, data) {
  site <- recipe[["site"]]
  names(data) <- union(recipe$used, site)
  coefficients[is.na(coefficients)] <- 0
  logs <- lapply(recipe_designs(recipe, data), function(design) {
    (design$x %*% coefficients[design$columns] + design$offset)[design$row]
  })
  hazards <- exp(logs[[1]] + logs[[2]])
  if (!is.null(site)) {
    hazards <- hazards * site_factors(effects, recipe$labels, data[[site]])
  }
  -expm1(-hazards)
}

# Apart, the terms with and without the step have few distinct rows. Models that
# differ only in their coefficients share the `last` designs.
recipe_designs <- function(recipe, data) {
  last <- recipe[["last"]] %||% new.env()
  if (identical(last$data, data)) {
    return(last$designs)
  }
  rows <- max(vapply(data, NROW, 0), 1)
  frame <- recipe_frame(recipe, plain_table(data, rows))
  check_covariates(frame, recipe$arg, "row", \(i) "")
  parts <- timed_parts(recipe)
  last$designs <- lapply(c(FALSE, TRUE), function(timed) {
    columns <- parts$columns == timed
    variables <- parts$variables == timed
    found <- distinct_rows(frame[if (timed) parts$met else variables], rows)
    design <- new_design(recipe, frame, found$first, columns, variables)
    c(design, list(columns = columns, row = found$number))
  })
  last$data <- data
  last$designs
}

# The pairs as models, each a list of `lower` and `upper`, or NULL for a model
# that is not a fit's. A part that the user has replaced stays as it is.
fit_error_models <- function(model, pairs = TRUE) {
  record <- model[["fit"]]
  if (is.null(record)) {
    return()
  }
  model$fit <- NULL
  values <- function(part) {
    fitted <- if (is.language(part)) environment(part)[["fitted"]]
    if (is.function(fitted)) environment(fitted)$coefficients else part
  }
  own <- model_parts(record$recipes, record$centre)
  kept <- Filter(
    \(name) identical(values(own[[name]]), values(model[[name]])), names(own)
  )
  recipes <- lapply(record$recipes[kept], function(recipe) {
    c(recipe, last = rlang::new_environment())
  })
  lapply(record$pairs[pairs], lapply, function(point) {
    replace(model, kept, model_parts(recipes, point))
  })
}

fit_limit_models <- function(model) {
  fit_error_models(model, 1)[[1]]
}

# How far the 95% interval of each prediction reaches `below` and `above` the
# `centre`. `values` has a row for each, and a column for each model of a pair.
fit_interval <- function(centre, values) {
  changes <- matrix(values, length(centre)) - centre
  first <- changes[, c(TRUE, FALSE), drop = FALSE]
  second <- changes[, c(FALSE, TRUE), drop = FALSE]
  list(
    below = sqrt(rowSums(pmin(first, second, 0)^2)),
    above = sqrt(rowSums(pmax(first, second, 0)^2))
  )
}
