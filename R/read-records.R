# What GraphML, GEXF, GML and JSON have in common: a record for each node, with
# a key, and one for each edge, which names two keys.

# `nodes` and `edges` are lists of attribute columns. The first of the node
# attributes in `names` whose values are distinct gives the ids, else the keys
# do. `is_arc` says for each edge whether it is directed.
record_parts <- function(input, keys, nodes, ends, edges, is_arc, directed,
                         names) {
  check_records(input, keys, ends)
  undeclared <- setdiff(unlist(ends, use.names = FALSE), keys)
  if (length(undeclared) > 0) {
    tell("The edges name {count_of(length(undeclared), 'node')} that the file
          does not list: {list_ids(undeclared, 3)}.")
    nodes <- take_rows(nodes, c(seq_along(keys), rep(NA, length(undeclared))))
    keys <- c(keys, undeclared)
  }
  name <- Find(function(name) can_be_ids(nodes[[name]]), names)
  if (!is.null(name) && is.null(nodes[["id"]])) {
    nodes$id <- keys
  }
  ends <- lapply(ends, match, keys)
  is_arc <- rep_len(is_arc, length(ends[[1]]))
  # As in igraph, parallel edges are repeats whichever way they were typed.
  swap <- !is_arc & ends[[1]] > ends[[2]]
  parts <- direct_mixed(list(
    ids = simplify_ids(id_text(if (is.null(name)) keys else nodes[[name]])),
    from = ifelse(swap, ends[[2]], ends[[1]]),
    to = ifelse(swap, ends[[1]], ends[[2]]),
    node_data = nodes[setdiff(names(nodes), setdiff(name, "label"))],
    edge_data = if (length(edges) > 0) edges
  ), is_arc)
  parts$directed <- if (length(is_arc) > 0) parts$directed else directed
  parts
}

check_records <- function(input, keys, ends) {
  if (length(missing_ids(keys)) > 0) {
    fail_file(input, "Node number {big(missing_ids(keys)[[1]])} has no id.")
  }
  if (anyDuplicated(keys)) {
    fail_file(input, "Two nodes have the id
                      {list_ids(keys[anyDuplicated(keys)])}.")
  }
  broken <- unlist(lapply(ends, missing_ids))
  if (length(broken) > 0) {
    fail_file(input, "Edge number {big(min(broken))} lacks a source or target.")
  }
}

check_own_count <- function(input, declared, found, noun) {
  declared <- as_numbers(declared)
  if (length(declared) == 1 && isTRUE(declared != found)) {
    fail_file(
      input, "It declares {count_of(declared, noun)}, but has {big(found)}.",
      i = "Check that the file is complete, or mend the count."
    )
  }
}

# A column for each `name`, of `count` records, from triples of a record's
# number, a name and a value. A record's first value of a name counts.
spread_values <- function(record, name, value, count, names = unique(name)) {
  rows <- split(seq_along(name), factor(name, names))
  lapply(rows, \(at) value[at][match(seq_len(count), record[at])])
}

# The names in HTML of the characters 160 to 255.
latin_entities <- scan(what = "", quiet = TRUE, text = "
  nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg
  macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14
  frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave
  Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc
  Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave
  aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave
  iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash
  ugrave uacute ucirc uuml yacute thorn yuml
")

# GML and Pajek spell some characters as HTML does. Unknown names stay.
decode_entities <- function(text) {
  known <- c(
    amp = 38, lt = 60, gt = 62, quot = 34, apos = 39,
    stats::setNames(160:255, latin_entities)
  )
  some <- grep("&", text, fixed = TRUE)
  at <- gregexpr("&#?\\w{1,8};", text[some], perl = TRUE)
  regmatches(text[some], at) <- lapply(regmatches(text[some], at), \(entity) {
    name <- substring(entity, 2, nchar(entity) - 1)
    number <- as_numbers(sub("^#", "", sub("^#[xX]", "0x", name)))
    code <- ifelse(startsWith(name, "#"), number, known[name])
    code[!(code >= 1 & code <= 0x10ffff)] <- NA
    character <- intToUtf8(as.integer(code), multiple = TRUE)
    as.character(ifelse(is.na(character), entity, character))
  })
  text
}
