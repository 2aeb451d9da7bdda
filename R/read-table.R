# From a file's text to its table. The rows go to a private copy, in a shape that the parser cannot
# mistake, and only that copy's path reaches it. A table is a list of:
#   columns, names   the cells, and each column's name
#   lines            each row's line in the file
#   header, above, separator, width   as in its layout
#   ordered          whether the user gave the order of day, month and year
#   short            the lines of a spaced table that lack a field, and cannot show which

# Above this size, time stamps and plain numbers are left to the parser.
typed_bytes <- 1e7

#' The table in a file
#' @param file The argument to check.
#' @param asked A list of read_series()' other arguments.
#' @param progress A function.
#' @param large A number: the bytes above which the parser converts what it safely can.
#' @noRd
read_table <- function(file, asked, progress, large = typed_bytes) {
  paths <- tempfile(c("tlets-sheet-", "tlets-read-"))
  on.exit(unlink(paths), add = TRUE)
  source <- text_source(check_path(file), asked$sheet, paths[1])
  layout <- copy_rows(source, paths[2], asked, progress)
  typed <- logical(layout$most)
  if (file.size(paths[2]) > large && !is.null(layout$rows)) {
    typed[intersect(plain_columns(layout$rows, asked$decimal), seq_along(typed))] <- TRUE
  }
  columns <- parse_rows(paths[2], layout$separator, typed)
  names <- c(layout$header, character(length(columns)))[seq_along(columns)]
  names[!nzchar(names)] <- paste0("V", which(!nzchar(names)))
  lines <- layout$first:(layout$first + length(columns[[1]]) - 1)
  c(list(columns = columns, names = names, lines = lines, part = source$part), layout)
}

#' Copies a table's rows
#' @param source A result of text_source().
#' @param copy A string: the path to write.
#' @param asked A list.
#' @param progress A function.
#' @return The table's layout, with the `most` fields that a row has.
#' @noRd
copy_rows <- function(source, copy, asked, progress) {
  output <- file(copy, "wb")
  on.exit(close(output), add = TRUE)
  layout <- NULL
  seen <- written <- 0
  put <- function(bytes) {
    suppressWarnings(writeBin(bytes, output))
    written <<- written + length(bytes)
  }
  each_piece(source, progress = progress, function(bytes, ends) {
    before <- seen
    seen <<- seen + length(ends)
    if (seen <= asked$skip) {
      return()
    }
    if (is.null(layout)) {
      layout <<- layout_of_piece(bytes, ends, max(0, asked$skip - before), before, asked)
      put(charToRaw(paste0(paste0("V", 0:layout$width, collapse = layout$separator), "\n")))
      above <- layout$first - 1 - before
      bytes <- bytes[(c(0, ends)[above + 1] + 1):length(bytes)]
      ends <- places_of(bytes, "\n")
      before <- before + above
    }
    piece <- regular_piece(bytes, ends, layout, before)
    layout$most <<- max(layout$most, piece$most)
    layout$short <<- c(layout$short, piece$short)
    put(piece$bytes)
    check_limit(
      (seen - layout$first) * layout$most, max(1e7, 5 * written), "The number of cells",
      "Most rows have far fewer fields than the widest: mend the file."
    )
  })
  flush(output)
  if (is.null(layout)) {
    refuse_file("has only ", show_count(seen - 1), " lines. Use a smaller `skip`.")
  }
  if (file.size(copy) < written) {
    refuse_file("could not be copied to R's temporary folder. Free some space on that disk.")
  }
  layout
}

#' The layout that a file's first piece shows
#' @param bytes A raw vector.
#' @param ends An integer vector: its line ends.
#' @param skip,before Numbers: the lines to pass in the piece, and those before it.
#' @param asked A list.
#' @noRd
layout_of_piece <- function(bytes, ends, skip, before, asked) {
  from <- c(0, ends)[skip + 1]
  last <- min(length(ends), skip + 1000, max(skip + 20, sum(ends <= from + 2^18)))
  lines <- lines_of(bytes[(from + 1):ends[last]])
  wanted <- c(Filter(is.character, asked[c("value", "time")]), names(asked$where))
  layout <- ghcn_layout(lines) %||% find_layout(lines, unlist(wanted), asked$decimal)
  layout$first <- layout$first + skip + before
  c(layout, most = 1, ordered = !is.null(asked$date_order))
}

#' The columns that the parser may convert: ISO stamps, and plain numbers
#' @param rows A matrix of text: the first rows.
#' @param decimal A string or NULL.
#' @noRd
plain_columns <- function(rows, decimal) {
  iso <- "^[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}:[0-9]{2}Z?$"
  which(apply(rows, 2, function(text) {
    numbers <- all(grepl("^(-?(0|[1-9][0-9]*)([.][0-9]+)?(e[-+]?[0-9]+)?|NA|)$", text))
    # Such numbers leave the decimal mark open, which only the whole column's text can settle.
    open <- identical(decimal, ",") || all(grepl("^(-?[0-9]{0,3}([.][0-9]{3})?|NA)$", text))
    all(grepl(iso, text)) || (numbers && !open)
  }))
}

#' The columns of the private copy
#' @param path,separator Strings.
#' @param typed A logical vector: whether the parser converts each column.
#' @noRd
parse_rows <- function(path, separator, typed) {
  trouble <- function(condition) {
    refuse_file(
      "has rows that do not fit its table: check for a stray quote or separator. The parser says: ",
      substr(clean_text(conditionMessage(condition)), 1, 300)
    )
  }
  doubt <- NULL
  table <- withCallingHandlers(
    tryCatch(error = trouble, data.table::fread(
      file = path, sep = separator, dec = ".", skip = 0, header = TRUE, fill = TRUE,
      select = seq_along(typed), na.strings = if (any(typed)) "NA", integer64 = "double",
      colClasses = list(character = which(!typed)), tz = "UTC", data.table = FALSE,
      showProgress = FALSE, verbose = FALSE, logical01 = FALSE, nThread = 1 + any(typed)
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
  columns <- lapply(unname(table), function(column) {
    if (is.character(column)) clean_text(column) else column
  })
  # The parser has its own words for infinity and for errors, which the text's rules must judge.
  odd <- vapply(columns, function(x) {
    is.double(x) && !is.object(x) && !is.finite(sum(x)) && any(is.nan(x) | is.infinite(x))
  }, NA)
  if (any(odd)) parse_rows(path, separator, typed & !odd) else columns
}
