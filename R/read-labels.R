# The columns that say whose a value is: stations and variables.

label_names <- paste0(
  "^((station|site|stn|sta|gauge|gage|location|city|river|element|param(eter)?|variable|units?)",
  "s?[-_. ]?(id|no|nr|number|name|code)?|.* station number|id|name|num_poste|lat(itude)?|",
  "lon(g|gitude)?)$"
)

#' The advice to keep some rows, with what the user asked for already
#' @param where A named list, or NULL.
#' @param name A string: a column's name.
#' @param values A character vector.
#' @noRd
where_advice <- function(where, name, values) {
  where <- c(where[tolower(names(where)) != tolower(name)], stats::setNames(list(values), name))
  names <- ifelse(make.names(names(where)) == names(where), names(where),
    encodeString(names(where), quote = "\""))
  code <- vapply(where, function(one) {
    if (is.numeric(one)) paste(deparse(one), collapse = "") else as_code(as.character(one))
  }, "")
  paste0("`where = list(", toString(paste(names, "=", code)), ")`")
}

#' The columns that part the rows into stations or variables, the likeliest first
#' @param table A table.
#' @param used An integer vector: the columns of times and values.
#' @noRd
label_columns <- function(table, used) {
  others <- setdiff(seq_along(table$names), used)
  named <- grepl(label_names, table$names[others], ignore.case = TRUE)
  flags <- grepl(flag_names, table$names[others], ignore.case = TRUE)
  Filter(function(k) {
    distinct <- unique(table$columns[[k]])
    length(distinct[!is_blank(distinct)]) > 1 && length(distinct) <= length(table$lines) / 2
  }, c(others[named], others[!named & !flags & !grepl(clock_names, table$names[others], TRUE)]))
}

#' Refuses repeated times that a column explains, and says how to pick among them
#' @param table A table.
#' @param key A vector: each row's time.
#' @param used An integer vector: the columns of times and values.
#' @param where The user's argument.
#' @noRd
check_one_series <- function(table, key, used, where) {
  rows <- utils::head(which(key %in% key[duplicated(key)]), 1e6)
  for (k in utils::head(label_columns(table, used), 20)) {
    labels <- table$columns[[k]][rows]
    named <- grepl(label_names, table$names[k], ignore.case = TRUE)
    apart <- mean(duplicated(paste(key[rows], labels))) / mean(duplicated(key[rows]))
    few <- length(unique(labels)) <= 2 * max(tabulate(match(key[rows], key[rows])))
    if (if (named) apart < 0.9 else all(apart < 0.01, few, length(rows) > 2)) {
      refuse_file(
        "has more than one station or variable: its column ", table$names[k], " holds ",
        show_names(as_text(unique(table$columns[[k]]))), ", with duplicate dates. Pick one, as ",
        "with ", where_advice(where, table$names[k], as_text(labels[1])), ".",
        if (!named) " If it is the time of day, name it after the date's columns in `time`."
      )
    }
  }
}

#' Without a name, stations show as words that each hold for one stretch of the rows
#' @param column A vector.
#' @param labels A character vector: its different entries.
#' @noRd
are_stretches <- function(column, labels) {
  length(labels) <= 20 && all(grepl("^[[:alpha:]].{2}", labels)) &&
    !any(grepl("good|valid|approved|provisional|pass|suspe|doubt|poor|estim", labels, TRUE)) &&
    sum(column[-1] != column[-length(column)], na.rm = TRUE) == length(labels) - 1
}

#' Warns of stations that follow one another
#' @param table A table.
#' @param used An integer vector: the columns of times and values.
#' @param where The user's argument.
#' @noRd
tell_of_stations <- function(table, used, where) {
  for (k in label_columns(table, used)) {
    column <- table$columns[[k]]
    labels <- setdiff(as_text(unique(column)), "")
    asked <- tolower(table$names[k]) %in% tolower(names(where))
    if (asked) {
      return(invisible())
    }
    if (grepl(label_names, table$names[k], ignore.case = TRUE) || are_stretches(column, labels)) {
      return(caution(
        "The file may join more than one station or variable: its column ", table$names[k],
        " holds ", show_names(labels), ". All were read as one series. Pick one, as with ",
        where_advice(where, table$names[k], labels[1]), ".",
        kind = "file"
      ))
    }
  }
}
