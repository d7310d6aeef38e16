# The column `seeds` of a frontier or a comparison: a list of vectors of ids.
# Its class is only for write.table(), which fails on a bare list.

as_sets <- function(x) {
  structure(x, class = c("spread_sets", "list"))
}

#' @export
`[.spread_sets` <- function(x, ...) {
  as_sets(NextMethod())
}

# write.table() writes this as it is, and quotes only columns that were text.
#' @export
as.character.spread_sets <- function(x, ...) {
  text <- joined_ids(x, "|")
  risky <- grepl("[,;\"'#[:space:]]", text)
  text[risky] <- paste0("\"", gsub("\"", "\"\"", text[risky]), "\"")
  text
}

#' @export
format.spread_sets <- function(x, ...) {
  joined_ids(x, ", ")
}

joined_ids <- function(sets, between) {
  vapply(unclass(sets), \(ids) paste(id_text(ids), collapse = between), "")
}

#' @export
print.spread_sets <- function(x, ...) {
  print(unclass(x), ...)
  invisible(x)
}

# So that dplyr binds it to a bare list, as in a result of an earlier version.
# nolint start: object_name_linter.
#' @exportS3Method vctrs::vec_ptype2
vec_ptype2.spread_sets.list <- function(x, y, ...) as_sets(list())

#' @exportS3Method vctrs::vec_ptype2
vec_ptype2.list.spread_sets <- function(x, y, ...) as_sets(list())

#' @exportS3Method vctrs::vec_cast
vec_cast.spread_sets.list <- function(x, to, ...) as_sets(x)

#' @exportS3Method vctrs::vec_cast
vec_cast.list.spread_sets <- function(x, to, ...) unclass(x)
# nolint end
