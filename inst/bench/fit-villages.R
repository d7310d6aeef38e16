# The figures of ?`fit-method` on real villages.

source("common.R")
describe_machine()

cpu_seconds <- function(code) sum(system.time(code)[1:2])

# The folder `field`, beside TARGETSPREAD_DATA, has the data of Banerjee,
# Chandrasekhar, Duflo and Jackson (2013), as villages-ties.csv (village, from,
# to) and villages-households.csv (village, id, leader, adopted, ...).
field <- file.path(dirname(Sys.getenv("TARGETSPREAD_DATA")), "field")
graph <- read_network(
  file.path(field, "villages-ties.csv"),
  nodes = file.path(field, "villages-households.csv"),
  from = "from", to = "to", within = "village"
)
homes <- graph_nodes(graph)
cases <- data.frame(node = homes$node, step = ifelse(homes$leader, 0, NA))
traits <- ~ factor(electricity) + log1p(degree)
backgrounds <- list(~1, traits, update(traits, ~ . + (1 | village)))

fit_villages <- function(adopted, background) {
  time <- cpu_seconds(fit <- suppressWarnings(fit_spread(
    graph, cases[adopted == 1, ],
    background = background, gamma = Inf, deadline = 6, cluster = "village"
  )))
  again <- cpu_seconds(print(summary(fit)))
  cat("CPU seconds:", time, "to fit, and", again, "for the summary\n\n")
}
for (background in backgrounds) {
  set.seed(1)
  fit_villages(homes$adopted, background)
}
for (i in 1:3) {
  cat("With no spread: take-up shuffled within each village\n")
  set.seed(i)
  shuffle <- \(x) x[sample.int(length(x))]
  fit_villages(
    stats::ave(homes$adopted, homes$village, homes$leader, FUN = shuffle), ~1
  )
}

# Each household's chance of take-up, from a fit to the other half of the
# villages. The seeds are the leaders who took it up, and then nobody.
predict_half <- function(half, background) {
  known <- subset(graph, !half)
  fit <- suppressWarnings(fit_spread(
    known, cases[homes$adopted == 1 & !half, ],
    background = background, gamma = Inf, deadline = 6, cluster = "village"
  ))
  risk <- function(seeds) {
    infection_risk(subset(graph, half), seeds, fit, 2000, deadline = 6)$risk
  }
  cbind(
    risk(homes$node[half & homes$leader & homes$adopted]), risk(NULL)
  )
}

auc <- function(risk, adopted) {
  (mean(rank(risk)[adopted == 1]) - (sum(adopted) + 1) / 2) / sum(1 - adopted)
}

# Figures for the households that are not leaders.
judge_risks <- function(risks, name) {
  rest <- homes[homes$leader == 0, ]
  risks <- risks[homes$leader == 0, , drop = FALSE]
  shares <- rowsum(cbind(risks[, 1], rest$adopted), rest$village) /
    c(table(rest$village))
  data.frame(
    model = name, predicted = mean(risks[, 1]), observed = mean(rest$adopted),
    auc = auc(risks[, 1], rest$adopted),
    unseeded = auc(risks[, ncol(risks)], rest$adopted),
    correlation = stats::cor(shares)[[2]],
    error = mean(abs(shares[, 1] - shares[, 2]))
  )
}

rows <- do.call(rbind, lapply(1:5, function(split) {
  set.seed(split)
  first <- homes$village %in% sample(unique(homes$village), 22)
  both <- function(predict, ...) {
    rbind(predict(first, ...), predict(!first, ...))[order(order(!first)), ]
  }
  logistic <- both(function(half) {
    rest <- homes[!half & homes$leader == 0, ]
    peer <- stats::glm(update(traits, adopted ~ .), "binomial", rest)
    stats::predict(peer, homes[half, ], "response") %o% c(1, 1)
  })
  rbind(judge_risks(logistic, "logistic"), do.call(rbind, Map(
    \(x, name) judge_risks(both(predict_half, x), name),
    backgrounds, c("~ 1", "traits", "traits and random effects")
  )))
}))
for (figure in list(mean, min, max)) {
  report(
    "Unseen villages, over five splits: mean, least and most",
    stats::aggregate(rows[-1], rows[1], figure)
  )
}
