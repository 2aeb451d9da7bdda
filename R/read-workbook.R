# A workbook's sheet as text, so that it takes the same rules as any other file.

#' The `path` of a sheet's text, and the sheet's name as its `part`
#' @param path,folder Strings.
#' @param members A result of zip_members(); NULL for an .xls file.
#' @param sheet The argument to check.
#' @noRd
sheet_file <- function(path, members, sheet, folder) {
  # readxl goes by a file's ending.
  book <- file.path(folder, if (is.null(members)) "book.xls" else "book.xlsx")
  file.copy(path, book, copy.mode = FALSE)
  names <- unless_damaged(readxl::excel_sheets(book))
  read <- function(k, types, last = c(NA, NA)) {
    unless_damaged(suppressWarnings(readxl::read_excel(
      book, k, range = readxl::cell_limits(c(1, 1), last), col_names = FALSE, col_types = types,
      progress = FALSE, .name_repair = "minimal"
    )))
  }
  if (is.null(members)) {
    digits <- function(k) sum(grepl("^-?[0-9]", unlist(read(k, "text", c(5000, 30)))))
    k <- choose_part(names, if (is.null(sheet)) vapply(seq_along(names), digits, 0), sheet)
    filled <- !is.na(read(k, "text"))
    check_span(dim(filled), sum(filled))
  } else {
    parts <- sheet_parts(book, members, folder)
    k <- choose_part(names, if (is.null(sheet)) vapply(parts, weight_of_sheet, 0), sheet)
    check_sheet(parts[k])
  }
  lines <- do.call(paste, c(unname(lapply(read(k, "list"), text_of_cells)), sep = "\t"))
  append_bytes(as_piece(lines), text <- file.path(folder, "sheet"))
  list(path = text, part = names[k])
}

#' The path of each sheet's XML, unpacked with the whole workbook; NA for a chart
#' @inheritParams sheet_file
#' @param book A string: the workbook's path.
#' @noRd
sheet_parts <- function(book, members, folder) {
  # Of two parts with one name, the last is kept.
  members <- members[members$uncompressed_size > 0, ]
  paths <- unzipped(book, members[order(grepl("worksheets/", members$filename)), ], folder)
  unpacked <- function(names) paths[match(basename(names), basename(paths))]
  field <- function(part, tag, name) {
    xml <- unless_damaged(xml2::read_xml(readBin(unpacked(part), "raw", 1e7)))
    xml2::xml_attr(xml2::xml_find_all(xml, paste0("//*[local-name() = '", tag, "']")), name)
  }
  links <- function(name) field("workbook.xml.rels", "Relationship", name)
  targets <- links("Target")[match(field("workbook.xml", "sheet", "id"), links("Id"))]
  replace(unpacked(targets), !grepl("worksheets/", targets), NA)
}

#' The matches of a pattern in a sheet's XML
#' @param part A string, or NA.
#' @param pattern A string.
#' @param find A function of stringi.
#' @noRd
in_sheet <- function(part, pattern, find) {
  find(if (is.na(part)) "" else unless_damaged(readChar(part, file.size(part), TRUE)), pattern)
}

#' How much of a table a sheet holds, however far apart its cells are. Text counts for little.
#' @param part A string, or NA.
#' @noRd
weight_of_sheet <- function(part) {
  patterns <- c("</(\\w+:)?(v|is)>", " t=\"(s|inlineStr)\"")
  max(0, sum(in_sheet(part, patterns, stringi::stri_count_regex) * c(1, -0.9)))
}

#' Refuses a sheet whose farthest cells span too much, before readxl makes room for them all
#' @param part A string, or NA.
#' @noRd
check_sheet <- function(part) {
  # A cell that closes at once has a style, and no value.
  pattern <- "(?<= r=[\"'])[A-Z]{0,9}[0-9]+(?=[\"'][^<>]*+(?<!/)>)"
  cells <- in_sheet(part, pattern, stringi::stri_extract_all_regex)[[1]]
  columns <- vapply(unique(sub("[0-9]+", "", cells)), function(name) {
    sum(rev(utf8ToInt(name) - 64) * 26^(seq_len(nchar(name)) - 1))
  }, 0)
  rows <- as.double(sub("[A-Z]+", "", cells))
  check_span(c(max(0, rows, na.rm = TRUE), max(0, columns, na.rm = TRUE)), length(cells))
}

#' Refuses a sheet that is too large, or nearly all blank
#' @param size A numeric vector: the rows and columns that it spans.
#' @param filled A number of cells.
#' @noRd
check_span <- function(size, filled) {
  most <- limit_of("sheet_cells")
  check_limit(
    prod(size), min(most, max(most / 10, 4 * filled)), "The number of cells in a sheet", paste0(
      "It reaches row ", show_count(size[1]), " and column ", show_count(size[2]), ". Clear the ",
      "cells outside the table, or save the table as CSV."
    )
  )
}

#' A sheet's column as text that loses nothing
#' @param column A list of single values.
#' @noRd
text_of_cells <- function(column) {
  if (any(rapply(column, is.na, "POSIXct"))) {
    refuse_file(
      "has dates before March 1900, which spreadsheets count in different ways. Save the sheet as ",
      "CSV, with its dates in full, or write them as text."
    )
  }
  cells <- column[!is.na(column)]
  dated <- vapply(cells, is.object, NA)
  numeric <- vapply(cells, is.double, NA) & !dated
  text <- character(length(cells))
  # A third decimal could be taken for thousands, and a fourth cannot.
  text[numeric] <- sub("^(-?[0-9]+[.][0-9]{3})$", "\\10", as_text(unlist(cells[numeric])))
  seconds <- round(as.double(unlist(cells[dated])))
  text[dated] <- sub(" 00:00:00", "", as_text(.POSIXct(seconds, "UTC")), fixed = TRUE)
  # Times of day are kept as times on the workbook's first day: in 1899, or in 1904.
  for (since in lapply(c(-25568, -24107), function(day) seconds - day * day_seconds)) {
    clocks <- since >= 0 & since <= day_seconds
    if (sum(clocks) > length(clocks) / 2 && any(since[clocks] %% day_seconds > 0)) {
      text[dated][clocks] <- as_hms(since[clocks])
    }
  }
  text[!dated & !numeric] <- enc2utf8(gsub("[\t\r\n\"]+", " ", unlist(cells[!dated & !numeric])))
  replace(character(length(column)), !is.na(column), text)
}
