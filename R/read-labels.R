# The columns that say whose a value is, or how good: stations, variables and the agency's flags.

label_names <- paste0(
  "^((station|site|stn|sta|gauge|gage|location|city|river|element|param(eter)?|variable|units?)",
  "s?[-_. ]?(id|no|nr|number|name|code)?|.* station number|id|name|num_poste|lat(itude)?|",
  "lon(g|gitude)?)$"
)
flag_names <- paste0(
  "flag|qual|kvali|^q_|_q$|^qc|qc$|^qn($|_)|^sym$|symbol|^status$|grade|^code$|suspect|^valid|",
  "[^yz]_cd$"
)
sound_flags <- c(
  "", "0", "a", "p", "g", "ok", "good", "valid", "approved", "provisional", "pass", "passed", "na"
)
doubted_flags <- "suspe|doubt|bad|poor|fail|estim|erro|invalid|reject"

#' The table with NOAA's quality flag, the second of a value's "attributes", in its own column
#' @param table A table.
#' @noRd
with_quality_flags <- function(table) {
  for (k in grep("_ATTRIBUTES$", table$names)) {
    flags <- sub("^[^,]*,?([^,]*).*$", "\\1", as_text(table$columns[[k]]))
    table$columns[[k]] <- trimws(flags)
    table$names[k] <- sub("ATTRIBUTES$", "QFLAG", table$names[k])
  }
  table
}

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
  }, c(others[named], others[!named & !flags]))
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
    if (if (named) apart < 0.9 else apart < 0.01 && few && length(rows) > 2) {
      refuse_file(
        "has more than one station or variable: its column ", table$names[k], " holds ",
        show_names(as_text(unique(table$columns[[k]]))), ", with duplicate dates. Pick one, as ",
        "with ", where_advice(where, table$names[k], as_text(labels[1])), "."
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
    !any(tolower(labels) %in% sound_flags | grepl(doubted_flags, labels, TRUE)) &&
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

#' The columns of flags that belong to a column of values
#' @param table A table.
#' @param column An integer.
#' @noRd
flag_columns <- function(table, column) {
  samples <- samples_of(table)
  kinds <- kinds_of(samples)
  names <- tolower(table$names)
  lettered <- colSums(kinds == "n" | nchar(samples) > 2) == 0
  names[names == paste0("q", names[column])] <- paste0("q_", names[column])
  flags <- (grepl(flag_names, names) | (lettered & seq_along(names) == column + 1)) &
    !grepl("(^|_)[dms]?[ms].?flag$|source|measurement", names) & seq_along(names) != column
  measured <- which(!flags & colSums(kinds == "n") > 0 & seq_along(names) > column)
  # A flag is named for its value, or follows it, or is the only one.
  stem <- sub(" *[[(].*", "", names)
  rest <- gsub("^[-_. ]+|[-_. ]+$", "", gsub("^q_|_q$|q?(flag|qual|qc|sym)[a-z]*|_cd$", "", names))
  owner <- match(rest, replace(stem, flags | !nzchar(stem), NA))
  own <- flags & owner %in% column
  free <- flags & is.na(owner)
  following <- free & seq_along(names) > column & seq_along(names) < min(measured, Inf)
  which(if (any(own)) own else if (any(following) || sum(flags) > 1) following else free)
}

#' Whether each of a column's flags marks a sound value
#' @param distinct,codes Character vectors: the different flags, and that of each value.
#' @noRd
are_sound <- function(distinct, codes) {
  good <- tolower(distinct) %in% sound_flags
  if (any(codes %in% c("", "0")) && mean(codes %in% c("", "0")) > 0.2) {
    # Where sound values go unmarked, a letter is a doubt, though another agency means well by it.
    return(good & !grepl("^[[:alpha:]]$", distinct))
  }
  good | (distinct == commonest(codes) & !grepl(doubted_flags, distinct, ignore.case = TRUE))
}

#' Warns of values that the agency has flagged
#' @param table A table.
#' @param column An integer: that of the values.
#' @param values A double vector.
#' @param where The user's argument.
#' @noRd
tell_of_flags <- function(table, column, values, where) {
  flags <- flag_columns(table, column)
  for (k in flags[!tolower(table$names[flags]) %in% tolower(names(where))]) {
    all_codes <- as_text(table$columns[[k]])
    codes <- all_codes[!is.na(values)]
    distinct <- unique(codes)
    sound <- are_sound(distinct, codes)
    if (length(distinct) <= 30 && any(!sound)) {
      flagged <- !codes %in% distinct[sound]
      caution(
        "The file's column ", table$names[k], " flags ", show_count(sum(flagged)), " of the ",
        "values in ", table$names[column], " with ", show_names(distinct[!sound]),
        ", the largest being ", format(max(values[!is.na(values)][flagged]), digits = 7),
        ". They were kept. See what the agency means by that",
        if (any(sound)) {
          paste0("; to leave them out, give ", where_advice(where, table$names[k], distinct[sound]))
        }, ".",
        kind = "flags"
      )
    }
  }
}
