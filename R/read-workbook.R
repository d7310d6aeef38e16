# From a sheet of a workbook to cells (see read_cells()).

workbook_cells <- function(input, sheet) {
  need_package("readxl", "to read a workbook")
  # readxl goes by the extension.
  path <- file.path(input$folder, paste0("workbook.", input$workbook))
  file.copy(input$path, path)
  names <- or_damaged(readxl::excel_sheets(path), input, "Excel")
  read <- function(sheet, rows = NA) {
    table <- or_damaged(
      readxl::read_excel(
        path, sheet, readxl::cell_limits(c(1, 1), c(rows, NA)),
        col_names = FALSE, col_types = "list", .name_repair = "minimal",
        progress = FALSE
      ),
      input, "Excel"
    )
    unname(lapply(table, cell_text))
  }
  sheet <- if (is.null(sheet)) {
    choose_sheet(names, lapply(names, read, rows = 30))
  } else if (is.character(sheet)) {
    check_choice(sheet, "sheet", names)
  } else {
    names[[check_count(sheet, "sheet", most = length(names))]]
  }
  columns <- Filter(function(column) any(nzchar(column)), read(sheet))
  if (length(columns) == 0) {
    fail_file(input, "The sheet {describe(sheet)} is empty.")
  }
  list(columns = columns, where = function(row) paste("row", big(row)))
}

cell_text <- function(cells) {
  text <- character(length(cells))
  number <- vapply(cells, is.numeric, NA)
  values <- as.double(unlist(cells[number]))
  # A spreadsheet keeps 15 digits. Spelled this way, more is refused as an id.
  text[number] <- ifelse(
    abs(values) < 1e15, id_text(values), sprintf("%.14e", values)
  )
  text[!number] <- vapply(cells[!number], as.character, "")
  text[is.na(text)] <- ""
  text
}

# A sheet that names the ends of edges beats one with more cells.
choose_sheet <- function(names, tops) {
  named <- vapply(tops, function(columns) {
    length(columns) > 1 && !is.na(header_row(list(columns = columns)))
  }, NA)
  filled <- vapply(tops, function(columns) {
    if (length(columns) > 1) sum(nzchar(unlist(columns))) else 0
  }, 0)
  best <- order(!named, filled * !named, decreasing = c(FALSE, TRUE))[[1]]
  if (sum(named) != 1 && sum(filled > 0) > 1) {
    tell(
      "Read the sheet {describe(names[[best]])}.",
      i = "Choose among {list_ids(names)} with {.arg sheet}."
    )
  }
  names[[best]]
}
