# From a path to its contents. Nothing here reaches a shell or the network.

# A list of `name`, `path` and `size` once unpacked, the first `bytes`, the kind
# of `workbook` if it is one, and a `folder` of its own inside `scratch`.
open_input <- function(path, arg, scratch) {
  check_text(path, arg)
  if (!utils::file_test("-f", path) || !can_read(path)) {
    fail(
      "{.arg {arg}} is {describe(path)}, which is not a file that can be read.",
      i = "Check the path. A web address must be downloaded first."
    )
  }
  folder <- file.path(scratch, arg)
  dir.create(folder, recursive = TRUE)
  input <- unpack(list(name = path, path = normalizePath(path)), folder)
  c(input, list(
    size = file.size(input$path), bytes = first_bytes(input$path, 512),
    folder = folder
  ))
}

# file.access() refuses good files on network drives under Windows.
can_read <- function(path) {
  tryCatch(
    is.raw(suppressWarnings(first_bytes(normalizePath(path), 1))),
    error = \(error) FALSE
  )
}

first_bytes <- function(path, count) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  readBin(connection, "raw", count)
}

last_bytes <- function(path, count) {
  connection <- file(path, "rb")
  on.exit(close(connection))
  seek(connection, max(file.size(path) - count, 0))
  readBin(connection, "raw", min(count, file.size(path)))
}

starts_with <- function(bytes, ...) {
  magic <- as.raw(c(...))
  length(bytes) >= length(magic) && identical(bytes[seq_along(magic)], magic)
}

container_of <- function(path) {
  bytes <- first_bytes(path, 512)
  found <- c(
    gzip = starts_with(bytes, 0x1f, 0x8b),
    bzip2 = starts_with(bytes, 0x42, 0x5a, 0x68) &&
      starts_with(bytes[-(1:4)], 0x31, 0x41, 0x59),
    xz = starts_with(bytes, 0xfd, 0x37, 0x7a, 0x58, 0x5a),
    zip = starts_with(bytes, 0x50, 0x4b, 3, 4),
    tar = starts_with(bytes[-(1:257)], charToRaw("ustar")) && any(bytes == 0),
    xls = starts_with(bytes, 0xd0, 0xcf, 0x11, 0xe0)
  )
  c(names(which(found)), "none")[[1]]
}

unpack <- function(input, folder) {
  for (layer in 1:4) {
    container <- container_of(input$path)
    if (container == "xls") {
      input$workbook <- "xls"
    }
    if (container == "none" || !is.null(input$workbook)) {
      break
    }
    open <- if (container %in% c("zip", "tar")) extract else decompress
    input <- or_damaged(
      open(input, container, file.path(folder, layer)), input, container,
      warns = container != "tar"
    )
  }
  input
}

# Turns another package's error about a file into ours. Its warnings are damage
# only where that is how it reports it, as R's decompressors do.
or_damaged <- function(expression, input, what, warns = FALSE) {
  result <- tryCatch(
    if (warns) expression else suppressWarnings(expression),
    warning = identity, error = identity
  )
  if (inherits(result, "targetspread_error")) {
    stop(result)
  }
  if (inherits(result, "condition")) {
    fail_file(
      input, "It is not a complete and valid {what} file.",
      i = "{conditionMessage(result)}"
    )
  }
  result
}

decompress <- function(input, container, destination) {
  size <- copy_decompressed(input$path, destination)
  # R reads these two to where they are cut off, without a word.
  complete <- switch(container,
    gzip = gzip_is_complete(input$path, size, paste0(destination, ".tail")),
    bzip2 = bzip2_is_complete(last_bytes(input$path, 11)),
    TRUE
  )
  if (!complete) {
    fail_file(
      input, "It is truncated or damaged, at
              {line_at(first_bytes(destination, min(size, limits$bytes)))}.",
      i = "Get the file again."
    )
  }
  input$path <- destination
  input
}

copy_decompressed <- function(path, destination) {
  copy_connection(gzfile(path, "rb"), destination, path)
}

# Copies what is unpacked `from` the file `path`, and gives its size.
copy_connection <- function(from, destination, path) {
  force(from)
  on.exit(close(from))
  to <- file(destination, "wb")
  on.exit(close(to), add = TRUE)
  size <- 0
  while (length(chunk <- readBin(from, "raw", 2^22)) > 0) {
    size <- size + length(chunk)
    check_unpacked(size, path)
    writeBin(chunk, to)
  }
  size
}

# Lists of edges pack about fourfold. A small file must not fill the disk.
check_unpacked <- function(size, path) {
  if (size > 50 * file.size(path)) {
    check_limit(size, "bytes", "If it is that large, unpack it first.")
  }
}

# A gzip file ends with the size of its last member, modulo 2^32, and most have
# only one. Zeros may pad it.
gzip_is_complete <- function(path, size, scratch) {
  ending <- as.integer(last_bytes(path, 2^16))
  stops <- pmin(max(which(ending != 0), 4) + 0:3, length(ending))
  declared <- vapply(stops, \(stop) sum(ending[stop - 3:0] * 256^(0:3)), 0)
  if (size == 0 || (size %% 2^32) %in% declared) {
    return(TRUE)
  }
  packed <- last_bytes(path, 2^30)
  starts <- grepRaw(as.raw(c(0x1f, 0x8b, 8)), packed, fixed = TRUE, all = TRUE)
  for (start in utils::head(rev(starts[starts > 1]), 50)) {
    writeBin(packed[start:length(packed)], scratch)
    last <- tryCatch(
      copy_decompressed(scratch, paste0(scratch, ".out")),
      warning = function(w) -1, error = function(e) -1
    )
    if (last %in% declared[declared > 0] || is_empty_member(packed, start)) {
      return(TRUE)
    }
  }
  FALSE
}

# bgzip ends a file with one: a header, no data, and zeros for its checks.
is_empty_member <- function(packed, start) {
  length(packed) - start < 100 &&
    identical(utils::tail(packed, 10), as.raw(c(3, rep(0, 9))))
}

# A bzip2 file ends with a marker and a checksum, which need not start a byte.
bzip2_is_complete <- function(ending) {
  bits <- function(bytes) {
    paste(as.integer(rev(rawToBits(rev(bytes)))), collapse = "")
  }
  marker <- as.raw(c(0x17, 0x72, 0x45, 0x38, 0x50, 0x90))
  grepl(bits(marker), bits(ending), fixed = TRUE)
}

extract <- function(input, container, folder) {
  if (container == "zip") {
    listing <- utils::unzip(input$path, list = TRUE, unzip = "internal")
    if ("xl/workbook.xml" %in% listing$Name) {
      return(c(input, workbook = "xlsx"))
    }
    names <- member_names(listing$Name)
    member <- choose_member(names, input)
    entry <- listing[match(member, names), ]
    check_unpacked(entry$Length, input$path)
    input$path <- unzip_member(input$path, entry, folder)
  } else {
    listing <- utils::untar(input$path, list = TRUE, tar = "internal")
    member <- choose_member(listing, input)
    utils::untar(input$path, member, exdir = folder, tar = "internal")
    input$path <- file.path(folder, member)
    if (nzchar(Sys.readlink(input$path)) || !file.exists(input$path)) {
      fail_file(input, "{describe(member)} in it is not a plain file.")
    }
  }
  input$name <- member
  input
}

# Windows writes the names in a zip file in code page 437.
member_names <- function(names) {
  legacy <- !validUTF8(names)
  names[legacy] <- iconv(names[legacy], "CP437", "UTF-8", sub = "?")
  as_utf8(names)
}

# A name that is not ASCII may be one that this system can't give to a file.
unzip_member <- function(path, entry, folder) {
  if (!has_bytes(entry$Name, "[\\x80-\\xff]")) {
    return(utils::unzip(
      path, entry$Name,
      exdir = folder, junkpaths = TRUE, unzip = "internal"
    ))
  }
  size <- copy_connection(unz(path, entry$Name, "rb"), folder, path)
  if (size != entry$Length) {
    stop("Its member is cut short.")
  }
  folder
}

choose_member <- function(names, input) {
  names <- names[!grepl("/$|(^|[/\\\\])(__MACOSX|\\.\\.)[/\\\\]", names)]
  aside <- paste0(
    "^(\\.|~\\$|readme|licen[cs]e|meta\\.|ent\\.|desktop\\.ini$|thumbs\\.db$)",
    "|\\.(html?|pdf|md|lnk)$"
  )
  names <- names[!grepl(aside, basename(names), ignore.case = TRUE)]
  likely <- grep("^out\\.|\\.(mtx|edges)$", basename(names))
  if (length(likely) > 0) {
    names <- names[likely]
    # SuiteSparse puts "name_coord.mtx" and the like beside "name.mtx".
    stems <- tools::file_path_sans_ext(basename(names))
    main <- which(vapply(stems, \(stem) all(startsWith(stems, stem)), NA))
    names <- if (length(main) == 1) names[main] else names
  }
  if (length(names) != 1) {
    fail_file(
      input, "The archive must hold one network, but has
              {count_of(length(names), 'file')} that could be one.",
      i = if (length(names) > 0) "Unpack it and read one of {list_ids(names)}."
    )
  }
  names
}
