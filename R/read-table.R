# Finds the table in a text file: its separator, its header and its first row.

separators <- c("\t", ";", "|", ",", " ")
time_names <- "^(date|time|date.?time|time.?stamp|day|datum|fecha|index|t|year|month|period)$"

# Above this size, columns of plain numbers and ISO dates are left to the parser, which is quicker.
typed_bytes <- 1e7

#' The table in a file
#' @param file The argument to check.
#' @param wanted A character vector: the names of columns that the user gave.
#' @param progress A function.
#' @return A list of the `columns`, their `names`, the `separator`, and the `header`'s own fields.
#' @noRd
read_table <- function(file, wanted, progress) {
  copy <- tempfile("tlets-read-")
  on.exit(unlink(copy), add = TRUE)
  copy_as_lines(check_path(file), copy, progress)
  start <- rawToChar(readBin(copy, "raw", 2^19))
  lines <- clean_text(utils::head(strsplit(start, "\n", fixed = TRUE, useBytes = TRUE)[[1]], 2000))
  used <- which(grepl("[^[:space:],;|\"]", lines) & !startsWith(lines, "#"))
  if (length(used) == 0) {
    refuse_file("is empty. Check that it was saved whole.")
  }
  raw <- strsplit(start, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  separator <- find_separator(raw[used])
  fields <- lapply(raw[used], split_fields, separator)
  first <- first_data_row(fields)
  # A header may be written as a comment, just above the rows.
  above <- utils::tail(which(nzchar(lines[seq_len(used[first] - 1)])), 4)
  headers <- lapply(sub("^# ?", "", raw[above], useBytes = TRUE), split_fields, separator)
  header <- find_header(headers, fields[[first]], wanted)
  typed <- if (file.size(copy) > typed_bytes) plain_columns(fields[first:length(fields)])
  columns <- parse_rows(copy, separator, used[first] - 1, typed)
  names <- c(header, character(length(columns)))[seq_along(columns)]
  names[!nzchar(names)] <- paste0("V", which(!nzchar(names)))
  list(columns = columns, names = names, header = header, separator = separator)
}

#' The first separator that most of the later lines have
#' @param lines A character vector.
#' @noRd
find_separator <- function(lines) {
  bare <- gsub("\"[^\"]*\"|^ +| +$", "", utils::tail(lines, ceiling(length(lines) / 2)),
    useBytes = TRUE)
  found <- vapply(separators, function(mark) {
    mean(grepl(mark, bare, fixed = TRUE, useBytes = TRUE)) >= 0.5
  }, NA)
  c(separators[found], ",")[1]
}

#' The fields of one line
#' @param line,separator Strings.
#' @noRd
split_fields <- function(line, separator) {
  line <- iconv(line, if (validUTF8(line)) "UTF-8" else "latin1", "UTF-8")
  line <- if (separator == " ") gsub(" +", " ", trimws(line)) else line
  outside_quotes <- paste0("\"[^\"]*\"(*SKIP)(*FAIL)|[", separator, "]")
  fields <- strsplit(paste0(line, separator), outside_quotes, perl = TRUE)[[1]]
  clean_text(gsub("^ *\"|\" *$", "", fields))
}

#' Whether text has the form of a date
#' @param text A character vector.
#' @noRd
looks_dated <- function(text) {
  month <- paste0("(", paste(month.abb, collapse = "|"), ")[a-z]*")
  forms <- c(
    "[0-9]{1,4}[-/.] ?[0-9]{1,2}[-/.] ?[0-9]{1,4}", "[0-9]{4}[-/][0-9]{1,2}",
    "[0-9]{1,2}[-/][0-9]{4}",
    "[0-9]{8}[T ]+[0-9:]+", paste0("[0-9]*(st|nd|rd|th)?[-/. ]*", month, "[-/., ]*[0-9]+[a-z]*")
  )
  pattern <- paste0("^ *([a-z]+,? )?(", paste(forms, collapse = "|"), ")($|[-/T_, ])")
  grepl(pattern, text, ignore.case = TRUE, useBytes = TRUE)
}

#' Whether text has the form of a number, with any marks
#' @param text A character vector.
#' @noRd
looks_numeric <- function(text) {
  pattern <- "^[-+\u2212']?[0-9., ']*[0-9][.,]?([eEdD][-+]?[0-9]+)?$"
  grepl(pattern, text, perl = TRUE) & !looks_dated(text)
}

#' The first of some lines that is like the later ones
#' @param fields A list of character vectors.
#' @noRd
first_data_row <- function(fields) {
  later <- utils::tail(seq_along(fields), ceiling(length(fields) / 2))
  width <- max(1, stats::median(lengths(fields[later])))
  cells <- matrix(unlist(lapply(fields, `[`, seq_len(width))), ncol = floor(width), byrow = TRUE)
  dated <- array(looks_dated(cells), dim(cells))
  numeric <- array(looks_numeric(cells), dim(cells))
  usual <- function(kind) which(colMeans(kind[later, , drop = FALSE]) >= 0.5)
  like <- if (length(usual(dated)) > 0) {
    dated[, usual(dated)[1]]
  } else if (length(usual(numeric)) > 0) {
    numeric[, usual(numeric)[1]] | tolower(cells[, usual(numeric)[1]]) %in% missing_words[-1]
  } else {
    rowSums(dated) > 0
  }
  first <- which(like)[1]
  if (is.na(first)) {
    refuse_file("has no rows of dates or numbers. It must have one row for each time.")
  }
  # A row whose date is damaged must be refused, and not taken for a title.
  damaged <- function(row) {
    any(numeric[row, usual(numeric)]) && !any(grepl("[A-Za-z]{2}.*[A-Za-z]", cells[row, ]))
  }
  while (first > 1 && damaged(first - 1)) {
    first <- first - 1
  }
  first
}

#' The line above the data that names the columns, as its fields; NULL if there is none
#' @param lines A list of character vectors.
#' @param row A character vector: the first row of data.
#' @param wanted A character vector.
#' @noRd
find_header <- function(lines, row, wanted) {
  lines <- Filter(function(line) any(grepl("[[:alpha:]]", line)), lines)
  score <- vapply(lines, function(line) {
    4 * any(tolower(wanted) %in% tolower(line)) + 2 * (sum(nzchar(line)) >= sum(nzchar(row)) - 1) +
      2 * any(grepl(time_names, line, ignore.case = TRUE)) + (length(line) >= length(row))
  }, 0)
  if (length(lines) > 0 && max(score) >= 2) {
    best <- lines[[max(which(score == max(score)))]]
    # R writes no name for its column of row names.
    c(if (length(best) == length(row) - 1 && row[1] == "1" && length(best) > 1) "", best)
  }
}

#' The columns that hold only plain numbers or ISO dates, in some rows; and how many there are
#' @param fields A list of character vectors.
#' @noRd
plain_columns <- function(fields) {
  iso <- "^[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}:[0-9]{2}Z?)?$"
  vapply(seq_len(min(lengths(fields))), function(k) {
    text <- vapply(fields, `[`, "", k)
    numbers <- all(grepl("^(-?[0-9]+[.]?[0-9]*(e[-+]?[0-9]+)?|NA|)$", text))
    all(grepl(iso, text)) || (numbers && !all(grepl("^-?[0-9]{0,3}([.][0-9]{3})?$", text)))
  }, NA)
}

#' The columns of a file from some line on
#' @param path,separator Strings.
#' @param skip A whole number of lines.
#' @param typed A result of plain_columns(), or NULL to read all as text.
#' @noRd
parse_rows <- function(path, separator, skip, typed) {
  trouble <- function(condition) {
    refuse_file(
      "has rows that do not fit its table: check for a stray quote or separator. The parser says: ",
      substr(clean_text(conditionMessage(condition)), 1, 300)
    )
  }
  doubt <- NULL
  table <- withCallingHandlers(
    tryCatch(error = trouble, data.table::fread(
      file = path, sep = separator, dec = ".", skip = skip, header = FALSE, fill = TRUE,
      blank.lines.skip = TRUE, na.strings = if (any(typed)) "NA", integer64 = "double", tz = "UTC",
      colClasses = if (any(typed)) list(character = which(!typed)) else "character",
      data.table = FALSE, showProgress = FALSE, verbose = FALSE, logical01 = FALSE, nThread = 1
    )),
    # The parser must run to its end, to release its memory.
    warning = function(w) {
      doubt <<- doubt %||% w
      invokeRestart("muffleWarning")
    }
  )
  if (!is.null(doubt)) {
    trouble(doubt)
  }
  lapply(unname(table), function(column) if (is.character(column)) clean_text(column) else column)
}
