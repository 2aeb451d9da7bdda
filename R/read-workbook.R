# A workbook's sheet as text, so that it takes the same rules as any other file.

#' The source of a sheet's text
#' @param path,scratch Strings.
#' @param sheet The argument to check.
#' @param members A list of sources: the parts of the workbook's archive.
#' @noRd
workbook_source <- function(path, sheet, scratch, members) {
  check_installed("readxl", "Reading a workbook")
  lapply(members, check_sheet_size)
  # readxl goes by a file's ending, or by a sniff that a path can upset.
  copy <- paste0(scratch, ".xlsx")
  on.exit(unlink(copy), add = TRUE)
  file.copy(path, copy)
  names <- unless_damaged(readxl::excel_sheets(copy))
  read <- function(k) {
    unless_damaged(suppressWarnings(readxl::read_xlsx(
      copy, k, range = readxl::cell_limits(c(1, 1), c(NA, NA)), col_names = FALSE,
      col_types = "list", progress = FALSE, .name_repair = "minimal"
    )))
  }
  sheets <- if (is.null(sheet)) lapply(seq_along(names), read)
  k <- choose_part(names, vapply(sheets, nrow, 0), sheet)
  columns <- lapply(sheets[[k]] %||% read(k), text_of_cells)
  writeLines(do.call(paste, c(unname(columns), sep = "\t")), scratch, useBytes = TRUE)
  c(plain_source(scratch), part = names[k])
}

#' Refuses a sheet whose farthest cells span too much, before readxl makes room for them all
#' @param source The source of one of a workbook's parts.
#' @noRd
check_sheet_size <- function(source) {
  input <- source$open()
  on.exit(close(input), add = TRUE)
  total <- rows <- columns <- 0
  while (length(bytes <- read_unpacked(input, source, total)) > 0) {
    total <- total + length(bytes)
    text <- rawToChar(bytes[bytes > 0 & bytes < 128])
    found <- function(pattern) {
      unique(regmatches(text, gregexpr(pattern, text, perl = TRUE, useBytes = TRUE))[[1]])
    }
    rows <- max(rows, as.double(found(" r=\"[A-Z]*\\K[0-9]+")))
    columns <- max(columns, vapply(found(" r=\"\\K[A-Z]{1,9}(?=[0-9])"), function(name) {
      sum(rev(utf8ToInt(name) - 64) * 26^(seq_len(nchar(name)) - 1))
    }, 0))
    remedy <- "Clear the cells outside the table, or save it as CSV."
    check_limit(columns, limit_of("file_columns"), "The number of columns in a sheet", remedy)
    check_limit(rows * columns, limit_of("sheet_cells"), "The number of cells in a sheet", remedy)
  }
  source$check(total, TRUE)
}

#' A sheet's column as text that loses nothing
#' @param cells A list of single values.
#' @noRd
text_of_cells <- function(cells) {
  text <- character(length(cells))
  dated <- vapply(cells, is.object, NA)
  numeric <- vapply(cells, is.double, NA) & !dated
  numbers <- as.double(unlist(cells[numeric]))
  short <- sprintf("%.15g", numbers)
  # A third decimal could be taken for thousands, and a fourth cannot.
  short <- sub("^(-?[0-9]+[.][0-9]{3})$", "\\10", short)
  text[numeric] <- ifelse(as.double(short) == numbers, short, sprintf("%.17g", numbers))
  stamps <- format(.POSIXct(round(as.double(unlist(cells[dated]))), "UTC"), "%Y-%m-%d %H:%M:%S")
  # A time of day alone is kept as a time on the workbook's first day.
  text[dated] <- sub("^(1899-12-3[01]|1904-01-01(?= (?!00:00:00))) | 00:00:00$", "", stamps,
    perl = TRUE)
  words <- as.character(unlist(cells[!dated & !numeric]))
  text[!dated & !numeric] <- enc2utf8(gsub("[\t\r\n\"]", " ", ifelse(is.na(words), "", words)))
  text
}
