# Saving a file so that nothing is lost. It is made in a scratch folder and
# checked, copied beside its place and checked again, and only then renamed.

# Before the work is done, and so that no input is written over.
check_outputs <- function(asked) {
  outputs <- c(out = asked$out, plot = setdiff(asked$plot, "none"))
  taken <- c(character(), asked$network, asked$nodes, asked$targets)
  for (name in names(outputs)) {
    path <- outputs[[name]]
    beside <- tempfile(tmpdir = dirname(real_path(path)))
    if (dir.exists(path) || !can_write(path) ||
      !(is_stream(path) || can_write(beside))) {
      fail("--{name} can't be written to {quote_text(path)}.")
    }
    if (any(vapply(taken, is_same_file, NA, path))) {
      fail("--{name} would write over {quote_text(path)}, which is in use.")
    }
    taken <- c(taken, path)
  }
  if (is_workbook_name(asked$out)) {
    need_package("openxlsx", "to write a workbook")
  }
}

# Where a path leads, through any symbolic links. The file need not exist.
real_path <- function(path) {
  folder <- normalizePath(dirname(path), mustWork = FALSE)
  normalizePath(file.path(folder, basename(path)), mustWork = FALSE)
}

# R does not show inodes, but hard links share their times and contents.
is_same_file <- function(a, b) {
  facts <- file.info(c(a, b))[c("size", "mtime", "ctime")]
  real_path(a) == real_path(b) ||
    isTRUE(facts$size[[1]] > 0 && all(facts[1, ] == facts[2, ]) &&
      tools::md5sum(a) == tools::md5sum(b))
}

# file.access() refuses good folders on network drives under Windows. A file
# that is there keeps its contents, and none is left behind.
can_write <- function(path) {
  if (!file.exists(path)) {
    path <- tempfile(tmpdir = dirname(path))
    on.exit(unlink(path))
  }
  opened <- try(suppressWarnings(close(file(path, "ab"))), silent = TRUE)
  !inherits(opened, "try-error")
}

# `write` makes the file at the path that it is given. A file that is there
# already is kept under another name, which this gives, unless it `is_ours`.
save_file <- function(path, write, is_ours) {
  draft <- tempfile(fileext = paste0(".", tolower(tools::file_ext(path))))
  on.exit(unlink(draft))
  tryCatch(
    {
      write(draft)
      check_complete(draft)
      put_in_place(first_bytes(draft, file.size(draft)), path, is_ours)
    },
    error = function(error) {
      fail(
        "Can't save {quote_text(path)}: {bare_cause(error)}",
        i = "A file that had that name is as it was."
      )
    }
  )
}

# A device or a pipe has no contents to lose, and must not be replaced. R can't
# tell them from an empty file.
is_stream <- function(path) {
  file.size(path) %in% 0 || grepl("^/dev/(std|fd/)", path)
}

put_in_place <- function(bytes, path, is_ours) {
  if (is_stream(path)) {
    write_bytes(bytes, path, "ab")
    return(NULL)
  }
  path <- real_path(path)
  beside <- tempfile(".targetspread", dirname(path))
  on.exit(unlink(beside))
  write_bytes(bytes, beside)
  if (!identical(first_bytes(beside, length(bytes) + 1), bytes)) {
    stop("it did not read back as it was written.")
  }
  kept <- NULL
  if (file.exists(path)) {
    Sys.chmod(beside, file.mode(path), use_umask = FALSE)
    ours <- try(suppressWarnings(is_ours(path)), silent = TRUE)
    if (!isTRUE(ours)) {
      kept <- backup_name(path)
      strictly(file.rename(path, kept))
      on.exit(if (!file.exists(path)) file.rename(kept, path), add = TRUE)
    }
  }
  strictly(file.rename(beside, path))
  kept
}

# An earlier backup may be the only copy of something, so it stays too.
backup_name <- function(path) {
  name <- paste0(path, ".bak")
  count <- 1
  while (file.exists(name)) {
    count <- count + 1
    name <- paste0(path, ".", count, ".bak")
  }
  name
}

# R only warns when a write, a close or a rename fails.
strictly <- function(code) {
  said <- NULL
  withCallingHandlers(code, warning = function(warning) {
    said <<- conditionMessage(warning)
    invokeRestart("muffleWarning")
  })
  if (!is.null(said)) stop(said)
}

write_bytes <- function(bytes, path, mode = "wb") {
  strictly({
    connection <- file(path, mode, raw = TRUE)
    tryCatch(writeBin(bytes, connection), finally = close(connection))
  })
}

# Graphics devices and openxlsx don't report a full disk. Most of their formats
# have a known end, and where the disk is full no copy of the file fits.
check_complete <- function(file) {
  scratch <- tempfile()
  on.exit(unlink(scratch, recursive = TRUE))
  bytes <- first_bytes(file, file.size(file))
  write_bytes(c(bytes, as.raw(0)), scratch)
  unlink(scratch)
  parts <- file
  if (is_workbook_name(file)) {
    strictly(parts <- utils::unzip(file, exdir = scratch))
  }
  if (length(bytes) == 0 || !all(vapply(parts, has_its_end, NA))) {
    stop("it was cut short. Is the disk full?")
  }
}

has_its_end <- function(file) {
  type <- tools::file_ext(file)
  end <- c(png = "IEND", pdf = "%%EOF")[type]
  if (type %in% c("xml", "rels", "svg")) {
    root <- grepRaw("<[A-Za-z][A-Za-z:]*", first_bytes(file, 500), value = TRUE)
    end <- paste0("</", rawToChar(root[-1]), ">")
  }
  is.na(end) || length(grepRaw(end, last_bytes(file, 40), fixed = TRUE)) > 0
}
