saved_text <- function(x) {
  bytes <- serialize(x, NULL)
  rawToChar(bytes[bytes >= 32 & bytes < 127])
}

value_of <- function(formula, ...) {
  formula <- unserialize(serialize(formula, NULL))
  rlang::eval_tidy(formula[[2]], list(...), environment(formula))
}

test_that("a frozen formula keeps the values that it named, and no others", {
  secret <- "Ann Smith"
  frozen <- list()
  for (t in c("a", "b")) frozen[[t]] <- freeze(~ team == t, "team")
  expect_identical(value_of(frozen$a, team = c("a", "b")), c(TRUE, FALSE))
  expect_identical(as.list(environment(frozen$b)), list(t = "b"))
  expect_no_match(saved_text(frozen), secret)
})

test_that("only the named parts of a table, a list or an environment stay", {
  survey <- data.table::data.table(name = "Ann Smith", age = 70, id = 4)
  study <- list2env(list(waves = list(first = 1, names = "Ann Smith")))
  age <- "Ann Smith"
  frozen <- freeze(~ survey$age + survey[["id"]] + study$waves$first, "")
  data.table::set(survey, 1L, "age", 0)
  study$waves$first <- 0
  expect_identical(value_of(frozen), 75)
  expect_no_match(saved_text(frozen), "Ann Smith")
  expect_identical(value_of(freeze(~ survey$id + nrow(survey), "")), 5)
  expect_identical(value_of(freeze(~ survey[1, ]$id, "")), 4)
})

test_that("a column hides a variable, but not a function or `.env`", {
  age <- "Ann Smith"
  team <- "a"
  degree <- function(x) x + 1
  frozen <- freeze(
    ~ .data$age > degree(degree) & team == .env$team, c("age", "team", "degree")
  )
  expect_identical(
    value_of(frozen, age = 3, degree = 1, team = c("a", "b")), c(TRUE, FALSE)
  )
  expect_no_match(saved_text(frozen), "Ann Smith")
  unused <- function(age) freeze(~ age > 1)
  expect_true(value_of(unused(), age = 2))
})

test_that("functions are frozen too, however they call each other", {
  limit <- 60
  x <- kept <- i <- "Ann Smith"
  is_even <- function(x) x == 0 || is_odd(x - 1)
  is_odd <- function(x) x != 0 && is_even(x - 1)
  is_old <- function(x, from = limit) {
    kept <- x > from
    for (i in 1) kept <- kept & i == 1
    kept
  }
  rules <- list(even = Vectorize(is_even), line = approxfun(0:1, c(0, 10)))
  frozen <- freeze(
    ~ is_old(age) + rules$even(age) + rules$line(0.5) + stats::median(0), "age"
  )
  limit <- 0
  expect_identical(value_of(frozen, age = c(3, 62)), c(5, 7))
  expect_no_match(saved_text(frozen), "Ann Smith")
})

test_that("the script's text is not kept", {
  script <- c(
    "# Ann Smith", "twice <- function(x, by = function() { 2 }) { by() * x }",
    "~ sapply(age, function(a) { twice(a) })"
  )
  formula <- eval(parse(text = script, keep.source = TRUE), new.env())
  expect_match(saved_text(formula), "Ann Smith")
  expect_no_match(saved_text(freeze(formula, "age")), "Ann Smith")
  expect_identical(value_of(freeze(formula, "age"), age = 1:2), c(2, 4))
})

test_that("a model's terms still make its columns", {
  power <- 2
  data <- data.frame(x = c(1, 4, 6, 7), y = c(1, 3, 2, 5))
  model <- lm(y ~ poly(x, power), data)
  expected <- predict(model, list(x = 3))
  frozen <- freeze(~ predict(model, list(x = x)), "x")
  rm(power, model)
  expect_identical(value_of(frozen, x = 3), expected)
})
