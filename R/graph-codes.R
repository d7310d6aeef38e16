# The argument `na`: codes for nobody or no answer. Where it leaves some out,
# plain tests find values that look like such codes, and a message names them.

check_na <- function(na) {
  if (is.null(na)) {
    return(NULL)
  }
  na <- if (is.factor(na)) as.character(na) else na
  if (!is.numeric(na) && !is.character(na) && !identical(na, NA)) {
    fail("{.arg na} must be numbers, text or NA, not {describe(na)}.")
  }
  as.vector(na)
}

# Which of some ids or entries are among the codes `na`.
is_code <- function(x, na) {
  na <- na[!is.na(na)]
  if (is.character(x)) {
    x %in% c(id_text(na), paste0(na[is_number(na)], ".0", recycle0 = TRUE))
  } else {
    x %in% if (is.character(na)) as_numbers(na) else na
  }
}

# What a table's `ids()` has `found`, with NA for the place of each code.
drop_codes <- function(found, na) {
  code <- if (!is.null(na)) is_code(found$ids, na)
  if (!any(code)) {
    return(found)
  }
  place <- replace(cumsum(!code), code, NA)
  list(ids = found$ids[!code], places = lapply(found$places, \(x) place[x]))
}

# `c(a, b)` from pieces of code.
vector_code <- function(code) {
  if (length(code) == 1) code else paste0("c(", toString(code), ")")
}

na_call <- function(na, codes) {
  spell <- function(x) {
    if (is.character(x)) encodeString(x, quote = "\"") else id_text(x)
  }
  paste("na =", vector_code(c(spell(na[!is.na(na)]), spell(codes))))
}

tell_codes <- function(codes, na, finding) {
  if (length(codes) > 0) {
    tell(
      paste("{list_ids(codes)} {cli::qty(length(codes))}", finding),
      i = "If that means nobody or no answer, set
           {.code {na_call(na, codes)}}."
    )
  }
}

nobody_words <- c(
  "none", "nobody", "no one", "noone", "n/a", "null", "missing", "refused",
  "unknown", "don't know", "dk", "no answer", "?", "-", ".", "na", "nan"
)

is_nobody_word <- function(ids) {
  tolower(ids) %in% nobody_words
}

# The places of the `ids` that surveys use as codes: words, 0, a few negative
# numbers, and 97, 999, 888 and the like, where no ordinary id comes close.
usual_codes <- function(ids) {
  if (is.character(ids)) {
    capital <- sub("^(.)", "\\U\\1", nobody_words, perl = TRUE)
    numbers <- c(0, -1, -9, -99, -999, 99, 999, 9999)
    words <- c(nobody_words, capital, toupper(nobody_words), numbers)
    # Among countries, these are Denmark and Namibia. "Na" and "Nan" are names.
    countries <- mean(grepl("^[A-Z]{2}$", utils::head(ids, 100))) > 0.5
    real <- c("Na", "Nan", if (isTRUE(countries)) c("DK", "NA"))
    words <- setdiff(c(words, "NaN"), real)
    found <- match_few(unique(words), ids)
    return(found[!is.na(found)])
  }
  if (is.unsorted(ids)) {
    return(order(ids)[usual_codes(sort(ids))])
  }
  ones <- (10^(2:9) - 1) / 9
  usual <- sort(c(outer(9 * ones, 0:4, "-"), outer(ones, 5:8)))
  place <- findInterval(c(0, usual), ids)
  low <- if (place[[1]] <= 6) seq_len(place[[1]])
  high <- place[-1][which(ids[pmax(place[-1], 1)] == usual)]
  c(low, Filter(\(i) stands_apart(ids, i, high), high))
}

# Whether `ids[i]` is far from all but the `codes`. Among ids that are sparse,
# 88 is as likely as any other, but not 88888.
stands_apart <- function(ids, i, codes) {
  near <- setdiff(max(i - 6, 1):min(i + 6, length(ids)), codes)
  others <- ids[near]
  if (ids[[i]] > 1000) {
    return(all(abs(others - ids[[i]]) > 100))
  }
  below <- max(others[near < i], 0)
  all(others[near > i] > 10 * ids[[i]]) && ids[[i]] > 1.2 * below &&
    (i > below / 2 || ids[[i]] > 900 + below)
}

# Says which of the `suspects` in some parts may be codes. Nobody who has a row,
# and so is among the `people`, is offered as one: the cure would delete them.
# join_sites() takes both, to do this once it knows the people of all sites.
tell_id_codes <- function(parts, na) {
  offer <- function(codes) {
    for (people in parts$people) {
      codes <- codes[is.na(match_ids(codes, people))]
    }
    tell_codes(codes, na, "{?is/are} named, but may be a code.")
  }
  unless_held(
    if (length(parts$suspects) > 0) offer(unique(parts$suspects)),
    "targetspread_ids",
    found = list(suspects = parts$suspects, people = parts$people)
  )
}

# In a list of edges, a code is at one end far more than at the other. 0 is a
# common id, and so is any other number unless it comes more than once. A number
# that names others may be a person, such as an outbreak's first case.
edge_codes <- function(found, name) {
  usual <- if (is.character(found$ids)) {
    # Codes are frequent, so some rows show them, and words are slow to search.
    some <- unique(unlist(lapply(found$places, utils::head, 20000)))
    some[usual_codes(found$ids[some])]
  } else {
    usual_codes(found$ids)
  }
  asked <- has_word(name, paste0("alter|", nomination_words))
  usual <- usual[any(asked) | found$ids[usual] != 0]
  if (length(usual) == 0) {
    return(list(people = list(found$ids)))
  }
  ids <- found$ids[usual]
  counts <- lapply(found$places, tabulate, length(found$ids))
  names <- counts[[1]][usual]
  named <- counts[[2]][usual]
  word <- is_nobody_word(ids)
  odd <- pmin(names, named) <= pmax(names, named) / 4 &
    pmax(names, named) >= ifelse(grepl("^-[0-9]|^NA$", ids), 1, 2)
  unsure <- ids[odd & !word & names > 0 & (ids != 0 | named > 0)]
  if (length(unsure) > 0) {
    tell(
      "{list_ids(unsure)} {cli::qty(length(unsure))}{?was/were} read as
       {?a person/people}, but may be a code.",
      i = "Check the codebook, and give any codes for nobody as {.arg na}."
    )
  }
  list(
    suspects = ids[odd | word & names + named > 1],
    people = list(setdiff(found$ids[counts[[1]] > 0], ids[word]))
  )
}

# In a roster, a code has no row, and is usual or named far more than anyone.
roster_codes <- function(found) {
  size <- length(found$ids)
  count <- \(places) tabulate(c(integer(), unlist(places)), size)
  times <- count(found$places[-1])
  listed <- count(found$places[1]) > 0
  usual <- seq_len(size) %in% usual_codes(found$ids)
  popular <- times > 3 * max(times[listed], 2)
  list(
    suspects = found$ids[!listed & (usual | popular)],
    people = list(found$ids[listed])
  )
}

# `own` is the id of each row of a roster or of a table of nodes.
warn_of_coded_rows <- function(own, na) {
  own <- if (is.numeric(own)) own else as.character(own)
  coded <- if (!is.null(na)) unique(own[is_code(own, na)])
  coded <- simplify_ids(id_text(coded[!is_nobody_word(coded) & nzchar(coded)]))
  if (length(coded) > 0) {
    caution(
      "{list_ids(coded)} {cli::qty(length(coded))}{?has/have} a row, but
       {?is/are} among {.arg na}, so that row was left out.",
      i = "If that is a respondent, give them another id."
    )
  }
}

# The whole values, other than 1, that fill rows or columns of a square matrix,
# but for its diagonal, for `na`, and for other such values.
matrix_codes <- function(row, column, value, size, na) {
  longest <- max(tabulate(row, size), tabulate(column, size), 0)
  if (size < 4 || longest < size - 1 || is.null(value)) {
    return(NULL)
  }
  off <- row != column & !value %in% 0
  open <- off & !is.na(value) & !is_code(value, na)
  codes <- numeric()
  for (line in list(row, column, row)) {
    full <- which(open & (tabulate(line[off], size) == size - 1)[line])
    lines <- split(value[full], line[full])
    same <- Filter(\(x) length(x) > 1 && all(x == round(x[[1]])), lines)
    codes <- union(codes, setdiff(vapply(same, `[[`, 0, 1), 1))
    open <- open & !value %in% codes
  }
  if (any(open)) sort(codes)
}

# For a format that has no table: the parts without the edges whose weights are
# codes, if these are a matrix's `cells`, and else without such nodes.
drop_coded_parts <- function(parts, na, cells) {
  if (is.null(na)) {
    return(parts)
  }
  if (!cells) {
    return(keep_nodes(parts, !is_code(parts$ids, na)))
  }
  amounts <- which(vapply(parts$edge_data, is_amount, NA))
  coded <- lapply(parts$edge_data[amounts], is_code, na)
  # With several relations, a pair may have a tie in one and a code in another.
  parts$edge_data[amounts] <- Map(replace, parts$edge_data[amounts], coded, 0)
  ties <- Reduce(`|`, lapply(parts$edge_data[amounts], `!=`, 0))
  if (length(amounts) == 0) parts else keep_edges(parts, which(ties))
}
