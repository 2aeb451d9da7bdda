# From a file's text to its table. The rows go to a private copy, in a shape that the parser cannot
# mistake, and only that copy's path reaches it. A table is a list of:
#   columns, names   the cells, and each column's name
#   lines            each row's line in the file
#   header, above, separator, width   as in its layout
#   untied           why the header's names are not used, or NULL
#   date_order       the user's argument
#   long             the lines that have more fields than is usual
#   short            the lines of a spaced table that lack a field, and cannot show which

# Plain dates are left to the parser, and above this size so are time stamps and plain numbers.
typed_bytes <- 1e7

#' The table in a file
#' @param file The argument to check.
#' @param asked A list of read_series()' other arguments.
#' @param progress A function.
#' @param large A number: the bytes above which the parser converts what it safely can.
#' @noRd
read_table <- function(file, asked, progress, large = typed_bytes) {
  folder <- tempfile("tlets-read-", tempdir(check = TRUE))
  dir.create(folder, showWarnings = FALSE)
  on.exit(unlink(folder, recursive = TRUE), add = TRUE)
  text <- text_file(file, asked, folder)
  copy <- file.path(folder, "rows")
  layout <- copy_rows(text$path, copy, asked, progress)
  long <- file.size(copy) > large
  plain <- if (!is.null(layout$rows)) plain_columns(layout$rows, asked$decimal, long)
  columns <- parse_rows(copy, layout$separator, seq_len(layout$most) %in% plain, long)
  lines <- layout$first:(layout$first + length(columns[[1]]) - 1)
  names <- column_names(layout$header, length(columns))
  c(list(columns = columns, names = names, lines = lines, part = text$part), layout)
}

#' Copies a table's rows
#' @param path,copy Strings: the text's path, and the one to write.
#' @param asked A list.
#' @param progress A function.
#' @return The table's layout, with the `most` fields that a row has.
#' @noRd
copy_rows <- function(path, copy, asked, progress) {
  layout <- NULL
  count <- each_piece(path, function(bytes, ends, before, share) {
    if (before + length(ends) <= asked$skip) {
      return()
    }
    if (is.null(layout)) {
      layout <<- layout_of_piece(bytes, ends, max(0, asked$skip - before), before, asked)
      append_bytes(as_piece(paste0("V", 0:layout$width, collapse = layout$separator)), copy)
      passed <- c(0L, ends)[layout$first - before]
      bytes <- bytes[(passed + 1L):length(bytes)]
      ends <- ends[ends > passed] - passed
      before <- layout$first - 1
    }
    piece <- regular_piece(bytes, ends, layout)
    check_fields(piece$counts, before + seq_along(ends))
    layout$most <<- min(max(layout$most, piece$counts), layout$width + 1)
    layout$long <<- c(layout$long, before + which(piece$counts > max(layout$width, layout$usual)))
    layout$short <<- c(layout$short, before + piece$short)
    check_limit(
      (before + length(ends) - layout$first) * layout$most,
      max(1e7, 5 * append_bytes(piece$bytes, copy)), "The number of cells",
      "Most rows have far fewer fields than the widest: mend the file."
    )
    progress(0.4 * min(1, share))
  })
  if (count == 0) {
    refuse_file("is empty. Check that it was saved whole.")
  }
  layout %||% refuse_file("has only ", show_count(count - 1), " lines. Use a smaller `skip`.")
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
  peaks <- if (is.null(asked$value) && is.null(asked$time)) peaks_layout(lines)
  layout <- peaks %||% ghcn_layout(lines) %||% find_layout(lines, unlist(wanted), asked$decimal)
  layout$first <- layout$first + skip + before
  c(layout, most = 1, date_order = asked$date_order)
}

#' The columns that the parser may convert: ISO dates, and in a long file stamps and plain numbers
#' @param rows A matrix of text: the first rows.
#' @param decimal A string or NULL.
#' @param long TRUE or FALSE: whether the file is long.
#' @noRd
plain_columns <- function(rows, decimal, long) {
  day <- "^[0-9]{4}-[0-9]{2}-[0-9]{2}"
  iso <- paste0(day, "[T ][0-9]{2}:[0-9]{2}:[0-9]{2}Z?$")
  which(apply(rows, 2, function(text) {
    dates <- all(grepl(paste0(day, "$"), text, perl = TRUE))
    if (dates || !long) {
      return(dates)
    }
    numbers <- all(grepl("^(-?(0|[1-9][0-9]*)([.][0-9]+)?(e[-+]?[0-9]+)?|NA|)$", text))
    # Such numbers leave the decimal mark open, which only the whole column's text can settle.
    open <- identical(decimal, ",") || all(grepl("^(-?[0-9]{0,3}([.][0-9]{3})?|NA)$", text))
    all(grepl(iso, text)) || (numbers && !open)
  }))
}

#' The columns of the private copy
#' @param path,separator Strings.
#' @param typed A logical vector: whether the parser converts each column.
#' @inheritParams plain_columns
#' @noRd
parse_rows <- function(path, separator, typed, long) {
  marked <- long && any(typed)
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
      select = seq_along(typed), na.strings = if (marked) "NA", integer64 = "double",
      colClasses = list(character = which(!typed)), tz = "UTC", data.table = FALSE,
      showProgress = FALSE, verbose = FALSE, logical01 = FALSE, nThread = 1 + marked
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
    if (inherits(column, "Date")) column <- .Date(as.double(column))
    if (is.character(column)) clean_text(column) else column
  })
  odd <- vapply(columns, needs_its_text, NA, long)
  if (any(odd)) parse_rows(path, separator, typed & !odd, long) else columns
}

#' Whether the parser may have misread a column, which the text's rules must then judge
#'
#' It has its own words for infinity and for errors, and takes 05-01-20 for a day of the year 5. In
#' a short file, a column that it gave anything but dates is read again.
#' @param x A column that it gave.
#' @inheritParams plain_columns
#' @noRd
needs_its_text <- function(x, long) {
  if (inherits(x, "Date")) {
    ends <- range(unclass(x), 0, na.rm = TRUE)
    return(ends[1] < as.double(as.Date("1000-01-01")) || ends[2] > as.double(as.Date("9999-12-31")))
  }
  if (!long) {
    return(!is.character(x))
  }
  is.double(x) && !is.object(x) && !is.finite(sum(x)) && any(is.nan(x) | is.infinite(x))
}
