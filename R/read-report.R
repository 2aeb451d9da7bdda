# What read_series() says of a file that it could read.

#' Says which columns were taken, and what they span
#' @param table A table.
#' @param dated,columns Integer vectors: the columns of the times, and of the values.
#' @param series The result.
#' @noRd
tell_of_reading <- function(table, dated, columns, series) {
  dated <- dated[names(dated) != "unused"]
  taken <- table$wide$taken
  values <- if (length(taken) > 2) {
    paste0(show_names(taken[1]), " to ", show_names(taken[length(taken)]))
  } else {
    show_names(taken %||% table$names[columns])
  }
  times <- table$names[utils::head(dated, length(dated) - !is.null(taken))]
  gaps <- sum(vapply(series[-1], function(x) sum(is.na(x)), 0))
  inform(
    "Read ", show_count(nrow(series)), ngettext(nrow(series), " row", " rows"),
    if (!is.null(table$part)) paste0(" of \"", table$part, "\""), ": values from ", values,
    if (!is.null(taken)) paste0(", with a column for each ", table$wide$part),
    if (gaps > 0) paste0(" (", show_count(gaps), " missing)"),
    if (length(dated) == 0) {
      ", and no times"
    } else {
      ends <- format(series$time[c(1, nrow(series))], trim = TRUE)
      paste0(", and times from ", show_names(times), " (", ends[1], " to ", ends[2], ")")
    }, ".",
    if (isTRUE(table$ghcn)) " GHCN's units are kept: tenths for most daily elements.",
    kind = "file"
  )
}

#' Warns of codes for a gap and of gross values, with the `na` that removes them
#' @param table A table.
#' @param columns An integer vector: those of the values.
#' @param series The result.
#' @param na The user's argument.
#' @noRd
tell_of_values <- function(table, columns, series, na) {
  said <- NULL
  for (k in seq_along(columns)) {
    notices <- engine("screen", list(x = series[[k + 1]]), warn = FALSE)$notices
    for (notice in split(notices, seq_len(nrow(notices)))) {
      # Of many columns, each kind of fault is told for the first few.
      said <- c(said, notice$kind)
      if (sum(said == notice$kind) <= 3) {
        caution(
          notice$text, if (endsWith(notice$text, "with NA.")) " The argument `na` does that.",
          if (length(columns) > 1) paste0(" This is in the column ", table$names[columns[k]], "."),
          kind = notice$kind
        )
      }
    }
  }
}

#' Warns of lines that were passed over
#' @param table A table.
#' @noRd
tell_of_layout <- function(table) {
  if (isTRUE(table$passed >= 3)) {
    caution(
      "The file may have another table above the one that was read, which starts at line ",
      show_count(table$first), ". To read that one, save it by itself.",
      kind = "file"
    )
  }
  notes <- table$notes[table$notes > min(table$lines) & table$notes < max(table$lines)]
  if (length(notes) > 0) {
    caution(
      "The file has text between its rows, which was left out: ", show_count(length(notes)),
      ngettext(length(notes), " line", " lines"), ", from \"", substr(names(notes)[1], 1, 60),
      "\" in line ", show_count(notes[[1]]), ". If another station or table starts there, `skip = ",
      sprintf("%.0f", notes[[1]] - 1), "` reads from it on.",
      kind = "file"
    )
  }
}
