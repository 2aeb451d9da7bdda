# Which rows of a file's table are data, and which of those the user wants.

#' A column as text that loses nothing, with gaps blank
#' @param column A vector.
#' @noRd
as_text <- function(column) {
  if (is.object(column)) {
    text <- format(column, if (inherits(column, "Date")) "%Y-%m-%d" else "%Y-%m-%d %H:%M:%S")
  } else if (is.double(column)) {
    text <- sprintf("%.15g", column)
    inexact <- which(suppressWarnings(as.double(text)) != column)
    text[inexact] <- sprintf("%.17g", column[inexact])
  } else {
    text <- as.character(column)
  }
  if (anyNA(column)) replace(text, is.na(column), "") else text
}

#' Some rows of a table, as a matrix of text
#' @param table A table.
#' @param rows An integer vector.
#' @noRd
text_of_rows <- function(table, rows) {
  text <- lapply(table$columns, function(column) as_text(column[rows]))
  matrix(unlist(text), length(rows), length(text))
}

#' A table with only some rows
#' @param table A table.
#' @param rows An index.
#' @noRd
with_rows <- function(table, rows) {
  table$columns <- lapply(table$columns, `[`, rows)
  table$lines <- table$lines[rows]
  table
}

#' The table without its empty rows, comments, notes, repeated headers and footer
#' @param table A result of read_table().
#' @param na The user's codes for a gap.
#' @return The table, with the lines at which text `breaks` it, and the first unknown `note`.
#' @noRd
data_rows <- function(table, na) {
  at <- min(abs(table$anchor %||% 2), length(table$columns))
  table <- without_empty_rows(table, c(at, seq_along(table$columns)))
  rows <- doubtful_rows(table, at)
  if (length(rows) > 0) {
    cells <- text_of_rows(table, rows)
    role <- roles_of_rows(table, cells, at, length(table$lines) - rows, na)
    beside <- as_text(table$columns[[at]][pmin(rows - 1 + 2 * (rows == 1), length(table$lines))])
    role[are_mistyped(cells[, at], beside)] <- "data"
    text <- trimws(apply(cells, 1, function(row) paste(row[nzchar(row)], collapse = " ")))
    dropped <- rows[role != "data"]
    # The row of data that follows each of these.
    following <- dropped + rev(sequence(rev(rle(dropped - seq_along(dropped))$lengths)))
    inner <- following <= length(table$lines)
    role <- role[role != "data"]
    text <- text[rows %in% dropped]
    end <- second_table(table, at, dropped[inner], following[inner], role[inner])
    inner <- inner & dropped < end
    table$breaks <- table$lines[dropped[inner & role != "blank" & role != "sum"]]
    noted <- which(inner & role %in% c("note", "header", "sum"))
    table$notes <- stats::setNames(table$lines[dropped[noted]], text[noted])
    kept <- seq_along(table$lines) < end
    kept[dropped] <- FALSE
    table <- if (all(kept)) table else with_rows(table, kept)
  }
  if (length(table$lines) == 0) {
    refuse_file("has a header and no rows. Check that it was saved whole.")
  }
  check_surplus(with_names_checked(filled_down(table, at)))
}

#' The table with each year, month or date repeated in the blanks below it, as of merged cells
#' @param table A table.
#' @param at An integer: the column that shows a row to be data. Only those before it are filled.
#' @noRd
filled_down <- function(table, at) {
  named <- grepl(paste(part_names[c("year", "month", "day")], collapse = "|"), table$names, TRUE)
  for (k in seq_len(at - 1)) {
    column <- table$columns[[k]]
    blank <- is_blank(column)
    once <- !blank[1] && mean(c(blank[-1], TRUE)[!blank]) > 0.5
    if (once && (named[k] || looks_dated(as_text(column[1])))) {
      table$columns[[k]] <- column[!blank][cumsum(!blank)]
    }
  }
  table
}

#' The rows that may be no data: those with a gap or letters where most have a date or a number
#' @param table A table.
#' @param at An integer: that column.
#' @noRd
doubtful_rows <- function(table, at) {
  key <- table$columns[[at]]
  found <- which(is_blank(key))
  if (is.character(key)) {
    distinct <- unique(key)
    odd <- distinct[grepl("[^-0-9 ,./:+TZ]|^[-.]{3}", distinct, perl = TRUE, useBytes = TRUE)]
    odd <- odd[looks_worded(odd) | !grepl("[0-9]", odd)]
    found <- c(found, if (length(odd) > 0) which(key %in% odd))
  }
  first <- table$columns[[1]]
  comments <- if (is.character(first)) which(startsWith(first, "#"))
  sort(unique(c(found, comments, length(key) + 1 - seq_len(min(length(key), 50)))))
}

#' What each of some rows is: "data", "blank", "comment", "repeat", "header", "sum" or "note"
#' @param table A table.
#' @param cells A matrix of text.
#' @param at An integer: the column that shows a row to be data.
#' @param after A numeric vector: the number of rows below each.
#' @param na The user's codes for a gap.
#' @noRd
roles_of_rows <- function(table, cells, at, after, na) {
  key <- cells[, at]
  kinds <- row_kinds(cells)
  dated <- isTRUE(table$anchor > 0)
  numbers <- rowSums(kinds[, -at, drop = FALSE] == "n") > 0
  words <- matrix(looks_worded(cells), nrow(cells)) & kinds != "-" & !is_missing(cells, na)
  worded <- words[, at] & (dated | ncol(cells) > 1 | grepl("[ :]", key))
  unkeyed <- if (dated) kinds[, at] != "d" else !nzchar(key) & ncol(cells) > 1
  phrase <- kinds[, at] != "d" & (grepl(" ", key) | table$separator == " ")
  joined <- function(fields) paste(fields[nzchar(fields)], collapse = "\001")
  role <- rep("data", length(key))
  role[(worded & (!numbers | phrase)) | (unkeyed & !numbers & rowSums(words) > 0)] <- "note"
  role[grepl("^(total|sum|mean|average|max|min)", key, TRUE) & ncol(cells) > 1] <- "sum"
  role[nzchar(key) & (key %in% table$names[at] | grepl(time_names, key, TRUE)) &
    kinds[, at] == "w"] <- "header"
  role[grepl("^#($|[^A-Z])|^#[A-Za-z]+( |$)", cells[, 1]) & !grepl("^#N", cells[, 1])] <- "comment"
  role[apply(cells, 1, joined) %in% vapply(table$above, joined, "") &
    (role != "data" | kinds[, at] == "w")] <- "repeat"
  role[rowSums(kinds != "-") == 0 & !nzchar(key) & (dated | rowSums(cells != "") == 0)] <- "blank"
  # In a footer, a figure beside some words is no value.
  wordy <- role != "data" | (rowSums(words) > 0 & unkeyed) | (worded & !dated & ncol(cells) > 1)
  footer <- rev(cumprod(rev(wordy))) == 1 & after == rev(seq_along(after)) - 1
  replace(role, footer & role == "data", "note")
}

#' The first row of a second table, with a warning; Inf if there is none
#' @param table A table.
#' @param at An integer: the column that shows a row to be data.
#' @param rows,following Integer vectors: the rows that are no data, and the next that is.
#' @param role A character vector: what each is.
#' @noRd
second_table <- function(table, at, rows, following, role) {
  kind <- kinds_of(as_text(table$columns[[at]][following]))
  unlike <- if (isTRUE(table$anchor > 0)) kind != "d" else kind == "d"
  found <- which(role == "header" | (unlike & role == "note"))[1]
  if (is.na(found)) {
    return(Inf)
  }
  first <- min(rows[following == following[found]])
  tell_of_second(table$lines[first])
  first
}

#' Warns that the rows from some line on were left
#' @param line A number.
#' @noRd
tell_of_second <- function(line) {
  caution(
    "The file has a second table, perhaps of another station, from line ", show_count(line),
    ". Only the first was read. For the second, give `skip = ", sprintf("%.0f", line - 1), "`.",
    kind = "file"
  )
}

#' Judges the fields past the table's width: a remark is harmless, but a number may be half a value
#' @param table A table.
#' @noRd
check_surplus <- function(table) {
  width <- table$width
  rows <- if (length(table$columns) > width) which(!is_blank(table$columns[[width + 1]]))
  flagged <- length(rows) > 0 &&
    all(grepl("^[[:alpha:]*]{1,2}$", table$columns[[width + 1]][rows]))
  rows <- if (length(table$long) > 0) union(rows, which(table$lines %in% table$long)) else rows
  if (length(rows) > 0) {
    kinds <- kinds_of(text_of_rows(table, rows))
    usual <- kinds_of(samples_of(table))
    # A field that was split pushes a number into a column of words, or into an empty one.
    worded <- colSums(usual == "w") > colSums(usual == "n") | seq_len(width + 1) > width |
      colSums(usual == "n") <= colSums(kinds == "n") & colMeans(usual == "n") < 0.5
    moved <- rowSums(kinds[, worded, drop = FALSE] == "n") > 0
    if (any(moved)) {
      refuse_file(
        "has more fields in data row ", rows[moved][1], " than the ", width, " of its table, so ",
        "its values may be in the wrong columns. Mend that row. If numbers have a decimal comma, ",
        "or a mark between thousands, quote them or separate the fields with semicolons."
      )
    }
  }
  # Letters that follow a few of the rows are their flags.
  table$columns <- utils::head(table$columns, width + flagged)
  table$names <- utils::head(table$names, width + flagged)
  table
}

#' Refuses a spaced row that lacks one of several numbers, as spaces cannot show which
#' @param table A table.
#' @param dated An integer vector: the columns of the times.
#' @noRd
check_short_rows <- function(table, dated) {
  # A month may end early, and so may the last row of a wide table.
  short <- setdiff(intersect(table$short, table$lines), if (!is.null(table$wide)) max(table$lines))
  if (length(short) > 0 && !identical(table$wide$part, "day")) {
    numbers <- setdiff(columns_that(samples_of(table), looks_numeric), dated)
    rows <- which(table$lines %in% short)
    blank <- rowsum(+(text_of_rows(table, rows)[, numbers, drop = FALSE] == ""), table$lines[rows])
    cells <- length(numbers) * length(rows) / length(short)
    unsure <- rowSums(blank) > 0 & rowSums(blank) < cells
    if (any(unsure)) {
      refuse_file(
        "has too few fields in ", show_count(sum(unsure)), " of its lines, from line ",
        show_count(short[unsure][1]), ". Spaces cannot show which is missing: write NA in each gap."
      )
    }
  }
}

#' The table without the rows that are blank in all of some columns
#' @param table A table.
#' @param columns An integer vector.
#' @noRd
without_empty_rows <- function(table, columns) {
  rows <- which(is_blank(table$columns[[columns[1]]]))
  for (column in table$columns[columns]) {
    rows <- rows[is_blank(column[rows])]
  }
  if (length(rows) > 0) with_rows(table, -rows) else table
}

#' The rows that `where` asks for
#' @param table A table.
#' @param where A named list, or NULL.
#' @noRd
rows_where <- function(table, where) {
  for (k in seq_along(where)) {
    column <- table$columns[[named_columns(table, names(where)[k], "where")]]
    distinct <- unique(column)
    text <- as_text(distinct)
    wanted <- where[[k]]
    found <- if (is.numeric(wanted)) {
      suppressWarnings(as.double(text)) %in% wanted
    } else {
      text %in% replace(as.character(wanted), is.na(wanted), "")
    }
    if (!any(found)) {
      refuse_file(
        "has no row in which ", names(where)[k], " is ", describe(wanted), ", as `where` asks. ",
        "That column holds ", show_names(text), ".", encoding_advice(text)
      )
    }
    table <- with_rows(table, column %in% distinct[found])
  }
  table
}
