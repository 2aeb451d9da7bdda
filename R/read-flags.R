# What the agency says of each value, by the definitions in inst/flags.dcf. A record there applies
# if a column's name matches its Header, and the values' name its Value. Its codes are those of the
# nearest column that matches its Flag, or else of the values. The last record is for any other.
# For a table of yearly peaks, Historic and Unsystematic are the codes of peaks outside the gauged
# record, and Noted lists those that a warning counts, each with its words.

flag_names <- paste0(
  "flag|qual|kvali|^q_|_q$|^qc|qc$|_qc_|^qn($|_)|^sym$|symbol|^status$|grade|^code$|suspect|",
  "^valid|[^yz]_cd$|_attributes$|^period over which|days of accumulation"
)
verdicts <- c("Missing", "Wrong", "Unreported", "Accumulated", "Trace", "Sound")

#' The table with the first two of GHCN's "attributes" of a value in columns of their own
#' @param table A table.
#' @noRd
with_attributes_split <- function(table) {
  for (k in rev(grep("_ATTRIBUTES$", table$names, ignore.case = TRUE))) {
    text <- as_text(table$columns[[k]])
    if (any(grepl(",", text, fixed = TRUE))) {
      flags <- lapply(c("\\1", "\\2"), sub, pattern = "^ *([^, ]*) *,? *([^, ]*).*", x = text)
      names <- paste0(sub("[A-Za-z]+$", "", table$names[k]), c("MFLAG", "QFLAG"))
      table$columns <- append(table$columns[-k], flags, k - 1)
      table$names <- append(table$names[-k], names, k - 1)
    }
  }
  table
}

#' The records that apply to a column of values, each with the column `at` which its codes stand
#' @param table A table.
#' @param column An integer.
#' @param records A matrix of text: inst/flags.dcf.
#' @noRd
flag_rules <- function(table, column, records) {
  named <- function(pattern) grep(paste0("(?i)^(", pattern, ")$"), table$names, perl = TRUE)
  stem <- paste0("\\Q", gsub("\\", "", without_unit(table$names[column]), fixed = TRUE), "\\E")
  rules <- apply(records, 1, function(record) as.list(record[!is.na(record)]), simplify = FALSE)
  known <- lapply(utils::head(rules, -1), function(rule) {
    at <- if (is.null(rule$Flag)) column else named(gsub("%s", stem, rule$Flag, fixed = TRUE))
    own <- isTRUE(grepl("%s", rule$Flag, fixed = TRUE))
    at <- c(if (is.null(rule$Side)) at[at >= column] else rev(at[at < column]), if (own) at)
    applies <- length(named(rule$Header %||% ".*")) > 0 && column %in% named(rule$Value %||% ".*")
    if (applies && length(at) > 0) c(rule, at = at[1])
  })
  known <- Filter(length, known)
  others <- if (all(vapply(known, `[[`, 0, "at") == column)) flag_columns(table, column)
  c(known, lapply(others, function(k) c(rules[[length(rules)]], at = k)))
}

#' The columns that may hold a column's flags: named for it, or following it, or the only one
#' @param table A table.
#' @param column An integer.
#' @noRd
flag_columns <- function(table, column) {
  if (all(vapply(table$columns[-column], is.object, NA))) {
    return(integer())
  }
  samples <- samples_of(table)
  numbers <- kinds_of(samples) == "n"
  names <- tolower(table$names)
  place <- seq_along(names) - column
  lettered <- colSums(numbers | nchar(samples) > 2) == 0
  flags <- (grepl(flag_names, names) | (lettered & place == 1)) & place != 0 &
    !grepl("(^|_)[dms]?[ms].?flag$|source|measurement|attributes$|^qn", names)
  rest <- gsub("^[-_. ]+|[-_. ]+$", "", gsub("^q_|_q$|q?(flag|qual|qc|sym)[a-z]*|_cd$", "", names))
  owner <- match(rest, replace(without_unit(names), flags, NA), incomparables = "")
  own <- flags & owner %in% column
  free <- flags & is.na(owner)
  following <- free & place > 0 & place < min(place[!flags & colSums(numbers) > 0 & place > 0], Inf)
  which(if (any(own)) own else if (any(following) || sum(flags) > 1) following else free)
}

#' The table without the values that its agency disowns, and with traces as 0
#' @param table A table.
#' @param columns An integer vector: those of the values.
#' @param asked A list of read_series()' arguments. A column in `where` is the user's to judge.
#' @return The table, with the sentences that tell of this as `flagged`.
#' @noRd
flags_applied <- function(table, columns, asked) {
  records <- read.dcf(system.file("flags.dcf", package = "tlets"))
  picked <- unlist(lapply(names(asked$where), named_columns, table = table, name = "where"))
  changed <- kept <- NULL
  for (column in columns) {
    for (rule in Filter(function(rule) !rule$at %in% picked, flag_rules(table, column, records))) {
      cells <- table$columns[[column]]
      rows <- which(!by_distinct(cells, function(x) {
        if (is.character(x)) is_missing(x, asked$na) else is.na(x) | x %in% asked$na
      }))
      codes <- by_distinct(table$columns[[rule$at]][rows], as_text)
      verdict <- by_distinct(codes, function(distinct) verdicts_of(distinct, rule))
      table$columns[[column]][rows[verdict %in% verdicts[1:4]]] <- NA
      table$columns[[column]][rows[verdict %in% "Trace"]] <- 0
      counts <- table(factor(verdict, verdicts[2:5]))
      changed <- c(changed, paste0(
        show_count(c(counts)), ifelse(counts == 1, " value", " values"), " in ",
        table$names[column], " as ", c(tolower(verdicts[2:4]), "a trace"),
        ", by the codes of ", rule$Agency,
        if (rule$at != column) paste0(" in ", table$names[rule$at])
      )[counts > 0])
      if (rule$at != column) {
        kept <- c(kept, unknown_flags(table, rule, codes, verdict, asked$where))
      }
    }
  }
  table$flagged <- c(if (length(changed) > 0) {
    paste0(
      "The file flags ", paste(changed, collapse = "; "), ". Such values are now NA, or 0 for a ",
      "trace. To judge a column of flags yourself, list the codes to keep in `where`."
    )
  }, unique(kept))
  table
}

#' A function's result for each entry of a long column, from those that differ
#' @param column A vector.
#' @param f A vectorised function.
#' @noRd
by_distinct <- function(column, f) {
  distinct <- unique(column)
  f(distinct)[match(column, distinct)]
}

#' What a record says of each code: one of `verdicts`, or NA
#' @param codes A character vector.
#' @param rule A record, as a list.
#' @noRd
verdicts_of <- function(codes, rule) {
  verdict <- ifelse(codes %in% c("", "NA"), "Sound", NA)
  for (name in intersect(verdicts, names(rule))) {
    verdict[grepl(paste0("^(", rule[[name]], ")$"), codes, perl = TRUE)] <- name
  }
  verdict
}

#' Words on flags that are no verdict; NULL if there are none, or if all values have one letter
#' @param table A table.
#' @param rule A result of flag_rules().
#' @param codes,verdict Character vectors: each value's flag, and what it means.
#' @param where The user's argument.
#' @noRd
unknown_flags <- function(table, rule, codes, verdict, where) {
  distinct <- unique(codes)
  if (anyNA(verdict) && length(distinct) <= 30 && any(length(distinct) > 1, nchar(distinct) > 2)) {
    sound <- unique(codes[verdict %in% "Sound"])
    paste0(
      "The file's column ", table$names[rule$at], " flags ", show_count(sum(is.na(verdict))),
      " values with ", show_names(unique(codes[is.na(verdict)])), ", which were kept. See what ",
      "the agency means by that; to leave rows out, give ",
      if (length(sound) > 0) where_advice(where, table$names[rule$at], sound) else "`where`", "."
    )
  }
}
