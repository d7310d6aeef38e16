# Files from Stata and SPSS, through haven.

# Stata up to version 12 begins with its format's number, the order of bytes and
# a 1.
labelled_magic <- c(
  Stata = "^(3c73746174615f647461|(6[6-9a-f]|7[0-3])0[12]0100)",
  SPSS = "^24464c3[23]"
)

is_labelled_file <- function(input) {
  any(vapply(labelled_magic, grepl, NA, magic_of(input)))
}

# The columns, with whole numbers as integers, as they would be from a CSV file.
labelled_columns <- function(input, reading) {
  need_package("haven", "to read a Stata or SPSS file")
  stata <- grepl(labelled_magic[["Stata"]], magic_of(input))
  read <- if (stata) haven::read_dta else haven::read_sav
  # haven goes by the extension, and takes some paths for addresses or data.
  path <- file.path(input$folder, if (stata) "table.dta" else "table.sav")
  file.copy(input$path, path)
  table <- or_damaged(
    read(path, encoding = reading$encoding, .name_repair = "minimal"),
    input, if (stata) "Stata" else "SPSS"
  )
  lapply(as.list(table), function(x) {
    if (is.character(x)) {
      x[] <- trim(unclass(x))
    }
    if (is.object(x)) {
      return(x)
    }
    x <- as.vector(x)
    if (is.character(x)) replace(x, !nzchar(x), NA) else narrow(x)
  })
}

labelled_parts <- function(input, reading) {
  table <- frame_table(labelled_columns(input, reading), labelled = TRUE)
  table$refuse <- function(..., .envir = parent.frame()) {
    fail_file(input, ..., .envir = .envir)
  }
  table_parts(table, reading)
}

# The ids are the labels or the codes, whichever the network has.
labelled_nodes <- function(input, reading, parts) {
  columns <- labelled_columns(input, reading)
  typed <- lapply(columns, labels_as_factor)
  key <- usual_key(columns)
  if (is.numeric(local_ids(parts)) && !names(columns)[key] %in% parts$within) {
    typed[[key]] <- labelled_codes(columns[[key]])
  }
  plain_table(typed)
}
