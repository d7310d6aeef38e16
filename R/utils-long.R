# Work on vectors with an element for each of many million nodes. R does not
# look for an interrupt during most operations on them, and seldom between two.

listen <- function() {
  .Call(C_listen)
}

# which(test(x)), a stretch at a time, and so without a long logical vector.
which_long <- function(x, test, stretch = 1e6L) {
  if (length(x) <= stretch) {
    return(which(test(x)))
  }
  unlist(lapply(seq.int(0L, length(x) - 1L, stretch), function(before) {
    listen()
    before + which(test(x[(before + 1L):min(before + stretch, length(x))]))
  }))
}
