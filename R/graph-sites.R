# Ids that are unique only within a site, such as a village or a class. A node
# is then a site and a local id, and its id is the two with "/" between.

# Columns that are named like a site, or like the ego of a personal network.
site_columns <- function(names) {
  places <- paste(
    "site|vill?|village|school|sch|class|classroom|city|town|community|cluster",
    "district|county|region|country|hospital|ward|firm|company|camp|study|ego",
    "neighbou?rhood|respondent|resp|case|net(work)? ?id|group",
    sep = "|"
  )
  which(has_word(names, paste0("(", places, ")(id|no|nr|num|code|name)?")))
}

# The sites of a table's rows: each site's `name` and its `values` in the
# columns `within`, and each row's `place` among the sites.
find_sites <- function(table, within) {
  names <- complete_names(names(table$columns), length(table$columns))[within]
  columns <- Map(site_column, within, names, list(table))
  Reduce(function(outer, inner) {
    pairs <- number_pairs(outer$place, list(inner$place), length(inner$name))
    list(
      name = join_ids(outer$name, pairs$outer, inner$name, pairs$inner),
      values = c(
        take_rows(outer$values, pairs$outer),
        take_rows(inner$values, pairs$inner)
      ),
      place = pairs$places[[1]]
    )
  }, columns)
}

site_column <- function(j, name, table) {
  column <- table$site(j)
  x <- if (is.logical(column)) as.character(column) else column
  found <- index_columns(list(as_ids(x, paste0("column `", name, "`"))))
  place <- found$places[[1]]
  if (anyNA(place)) {
    table$refuse(
      "{.field {name}} is missing on {table$where(which.max(is.na(place)))}.",
      i = "Every row needs its site. Fill it in or remove the row."
    )
  }
  warn_of_like_values(found$ids, name, "sites")
  values <- if (is.object(column) || is.logical(column)) {
    column[match(seq_along(found$ids), place)]
  } else {
    found$ids
  }
  list(
    name = id_text(found$ids), place = place,
    values = stats::setNames(list(values), name)
  )
}

# Numbers the distinct pairs of a row's `outer` and its `inners`, which go up to
# `count` and may be NA. Gives each pair's `outer` and `inner`, ascending, and
# the `places` of `inners` among the pairs.
number_pairs <- function(outer, inners, count) {
  if (max(outer, 0) * as.double(count) > .Machine$integer.max) {
    count <- as.double(count)
  }
  before <- (outer - 1L) * count
  found <- index_columns(lapply(inners, `+`, before))
  list(
    outer = as.integer((found$ids - 1L) %/% count + 1L),
    inner = as.integer((found$ids - 1L) %% count + 1L), places = found$places
  )
}

# "3/17" for each pair of places among `sites` and `locals`.
join_ids <- function(sites, site, locals, local) {
  locals <- id_text(locals)
  ids <- .Call(
    C_join_text, local_host(), enc2utf8(paste0(sites, "/")), site,
    enc2utf8(locals), local
  )
  if (any(has_bytes(sites, "/")) && any(has_bytes(locals, "/"))) {
    pairs <- !duplicated(cbind(site, local))
    check_distinct_ids(ids[pairs], "the ids, once each is joined to its site")
  }
  ids
}

# What a table's `ids()` has `found`, with a node for each id in each site.
place_in_sites <- function(found, table, within) {
  if (length(within) == 0) {
    return(found)
  }
  sites <- find_sites(table, within)
  pairs <- number_pairs(sites$place, found$places, length(found$ids))
  list(
    ids = join_ids(sites$name, pairs$outer, found$ids, pairs$inner),
    places = pairs$places, within = names(sites$values),
    node_data = with_attributes(
      take_rows(sites$values, pairs$outer),
      list(local_id = found$ids[pairs$inner])
    )
  )
}

# The columns within which a roster's ids `own` are unique, or NULL. Those that
# are named like a site come first, and then any `unnamed` with few values.
find_separating <- function(table, own, used, unnamed = FALSE) {
  usable <- \(j) is.atomic(table$columns[[j]]) && NCOL(table$columns[[j]]) == 1
  free <- Filter(usable, setdiff(seq_along(table$columns), used))
  named <- intersect(site_columns(names(table$columns)), free)
  measures <- which(has_word(names(table$columns), measure_words))
  others <- if (unnamed) utils::head(setdiff(free, c(named, measures)), 30)
  counts <- vapply(table$columns[others], data.table::uniqueN, 0L)
  others <- others[order(counts)][sort(counts) <= length(own) / 2]
  pairs <- if (length(named) > 1) utils::combn(named, 2, simplify = FALSE)
  Find(function(columns) {
    keys <- lapply(c(list(own), table$columns[columns]), unclass)
    max(data.table::rowidv(unname(keys))) == 1
  }, c(as.list(named), pairs, as.list(others)))
}

within_call <- function(table, within) {
  paste("within =", vector_code(column_labels(table, within)))
}

# The call that tells a table's repeated ids apart, where that is safe: many ids
# come again, as they do in sites, and no column says that it is the same person
# who comes again, as in a second visit. Else NULL.
safe_within_call <- function(table, own, used, within = NULL, unnamed = TRUE) {
  people <- data.table::uniqueN(own)
  sites <- if (people <= 0.75 * length(own)) {
    find_separating(table, own, c(used, within), unnamed)
  }
  is_personal <- function(x) {
    is.atomic(x) && NCOL(x) == 1 && data.table::uniqueN(x) > 1 &&
      data.table::uniqueN(data.frame(own, as.vector(unclass(x)))) == people
  }
  named <- all(sites %in% site_columns(names(table$columns)))
  others <- table$columns[-c(used, within, sites)]
  if (!is.null(sites) && (named || !any(vapply(others, is_personal, NA)))) {
    within_call(table, c(within, sites))
  }
}

within_cure <- function(call) {
  if (is.null(call)) {
    "If they are two people, as when ids start again in each site, give the
     site's column as {.arg within}."
  } else {
    "If ids start again in each site, set {.code {call}}."
  }
}

# A roster has a row for each person. With one column of nominations it may have
# a row for each tie, but then many ids come again.
warn_of_repeated_ids <- function(table, found, used, within) {
  own <- found$places[[1]]
  again <- anyDuplicated(own, incomparables = NA)
  if (again == 0) {
    return()
  }
  keep <- which(!is.na(own))
  rows <- table
  rows$columns <- take_rows(table$columns, keep)
  long <- length(found$places) == 2
  differs <- function(x) {
    is.atomic(x) && NCOL(x) == 1 &&
      any(match(x, x) != match(x, x)[match(own[keep], own[keep])])
  }
  few <- sum(!duplicated(own[keep])) > 0.75 * length(keep)
  call <- safe_within_call(rows, own[keep], used, within, unnamed = !long)
  if (!long || !is.null(call) ||
    few && any(vapply(rows$columns[-used], differs, NA))) {
    caution(
      "The id {list_ids(found$ids[own[[again]]])} comes again on
       {table$where(again)}. Rows with one id were read as one person, with the
       attributes of the first.",
      i = within_cure(call)
    )
  }
}

# A list of edges may have a site's column and yet ids that are unique overall,
# as when it names the setting of each contact. The data can't tell, so this
# asks. But where each id keeps to one value at one end, it describes that end.
tell_of_sites <- function(table, found, used, within) {
  columns <- setdiff(site_columns(names(table$columns)), c(used, within))
  names <- names(table$columns)
  # "school_from" and "school_to" describe the ends.
  if (any(has_word(names[columns], "from|to|source|target|alter|[12abij]"))) {
    return()
  }
  for (j in columns) {
    across <- \(places) id_across(table$columns[[j]], places)
    id <- across(found$places)
    if (!is.na(id) && (table_rows(table) <= 10 ||
      !anyNA(c(across(found$places[1]), across(found$places[2]))))) {
      return(tell(
        "The same ids occur under several values of {.field {names[[j]]}}, and
         were read as the same nodes.",
        i = "Is {list_ids(found$ids[id])} one person in all its rows? If not,
             ids are unique only in each {.field {names[[j]]}}: give that column
             as {.arg within}."
      ))
    }
  }
}

# The first node among `places` that has two values of `column`, or NA.
id_across <- function(column, places) {
  if (!is.atomic(column) || NCOL(column) != 1) {
    return(NA)
  }
  site <- rep(as.vector(unclass(column)), length(places))
  node <- unlist(places)
  node[which(site != site[match(node, node)] & !is.na(node))[1]]
}
