# A formula that is kept must go on meaning what it meant, and must not carry
# its author's workspace into saveRDS(). So it gets an environment of its own,
# with copies of the variables that it names. Of `survey$age` that is the one
# column. A function that it calls is frozen in the same way.

# `x` is a formula, a function, or a list that may hold them. Anything else is
# copied. `columns` are the names that the formula will find in its data. Until
# they are known (NULL), a name that is not yet defined may still come from the
# workspace. `within` has the functions that are being frozen, for recursion.
freeze <- function(x, columns = NULL, within = list()) {
  if (inherits(x, "formula") && is.environment(environment(x))) {
    freeze_code(x, as.list(unclass(x))[-1], columns, within)
  } else if (rlang::is_closure(x) && !isNamespace(environment(x))) {
    done <- Find(\(pair) identical(pair$given, x), within)
    code <- call("function", formals(x), body(x))
    if (is.null(done)) freeze_code(x, list(code), "", within) else done$frozen
  } else if (typeof(x) == "list") {
    copy <- lapply(unclass(x), freeze, columns, within)
    mostattributes(copy) <- rlang::duplicate(attributes(x))
    copy
  } else {
    # data.table changes its columns in place.
    rlang::duplicate(x)
  }
}

# For a constructor, which may see the same formula many times.
freeze_formula <- function(x) {
  live <- inherits(x, "formula") && is.null(attr(environment(x), "frozen"))
  if (live) freeze(x) else x
}

freeze_code <- function(x, code, columns, within) {
  home <- environment(x)
  top <- topenv(home)
  open <- is.null(columns) || isNamespace(top)
  copies <- new.env(parent = if (open) top else baseenv())
  attr(copies, "frozen") <- TRUE
  # A source reference holds the whole of the script.
  frozen <- rlang::zap_srcref(x)
  if (is.function(x)) {
    formals(frozen) <- lapply(formals(x), rlang::zap_srcref)
  }
  environment(frozen) <- copies
  within <- c(within, list(list(given = x, frozen = frozen)))
  uses <- as.list(do.call(c, lapply(code, free_names, columns)))
  for (use in split(uses, vapply(uses, `[[`, "", 1))) {
    name <- use[[1]][[1]]
    called <- all(vapply(use, \(path) identical(path[-1], "()"), NA))
    found <- user_variable(name, home, if (called) "function" else "any")
    for (value in found) {
      value <- named_parts(value, lapply(use, `[`, -1))
      copies[[name]] <- freeze(value, "", within)
    }
  }
  frozen
}

# A list of the variable's value. It is empty if R or the package that wrote the
# code has the variable, or nobody does, or it is an argument that is missing.
user_variable <- function(name, home, mode) {
  for (place in c(home, rlang::env_parents(home, emptyenv()))) {
    if (exists(name, place, inherits = FALSE)) {
      value <- tryCatch(list(get(name, place)), error = \(error) list())
      if (mode == "any" || any(vapply(value, is.function, NA))) {
        return(if (!isNamespace(place) && !identical(place, baseenv())) value)
      }
    }
  }
}

# A path for each use of a name that `code` does not bind: `a$b` is c("a", "b"),
# and `f(1)` is c("f", "()").
free_names <- function(code, bound) {
  path <- name_path(code)
  if (is.null(path) && is.call(code)) {
    names_in_call(code, bound)
  } else if (identical(path[1], ".env") && length(path) > 1) {
    list(path[-1])
  } else if (!all(path[1] %in% c(bound, "", ".data"))) {
    list(path)
  }
}

names_in_call <- function(code, bound) {
  parts <- as.list(code)[-1]
  head <- if (is.name(code[[1]])) as.character(code[[1]]) else ""
  uses <- if (nzchar(head)) list(c(head, "()"))
  bound <- c(bound, switch(head,
    "function" = names(parts[[1]]),
    "for" = as.character(parts[[1]])
  ))
  parts <- switch(head,
    "::" = ,
    ":::" = list(),
    "$" = ,
    "@" = parts[1],
    "function" = c(as.list(parts[[1]]), parts[2]),
    c(if (!nzchar(head)) list(code[[1]]), parts)
  )
  if (!is.null(assigned_name(code))) {
    parts <- parts[2]
  }
  for (i in seq_along(parts)) {
    uses <- c(uses, free_names(parts[[i]], bound))
    bound <- c(bound, if (head == "{") assigned_name(parts[[i]]))
  }
  uses
}

assigned_name <- function(code) {
  if (rlang::is_call(code, c("<-", "=")) && is.name(code[[2]])) {
    as.character(code[[2]])
  }
}

name_path <- function(code) {
  if (is.name(code)) {
    return(as.character(code))
  }
  by_name <- rlang::is_call(code, "$") ||
    rlang::is_call(code, "[[", 2) && rlang::is_string(code[[3]])
  path <- if (by_name) name_path(code[[2]])
  if (!is.null(path)) c(path, as.character(code[[3]]))
}

# As much of `value` as the `paths` lead to.
named_parts <- function(value, paths) {
  heads <- vapply(paths, `[`, "", 1)
  if (!(is.list(value) || is.environment(value)) ||
    !all(heads %in% names(value))) {
    return(value)
  }
  lapply(split(paths, heads), function(paths) {
    named_parts(value[[paths[[1]][[1]]]], lapply(paths, `[`, -1))
  })
}
