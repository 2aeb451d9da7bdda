# Which columns of a file's table hold the times. A name only suggests; the contents decide.

shifted_years <- "^(wy|w.?y(ea)?r|(water|hydro[a-z]*|fiscal|season).?y(ea)?r)$"

# The names of the columns of a split date, from the largest part down, and each part's range.
part_names <- c(
  year = paste0("^(y|yr|yy|yyyy|year|jahr|jaar|an|ann.e|anno|a.o|.r)$|", shifted_years),
  month = "^(m|mm|mo|mon|mth|month|monat|maand|mois|mese?|m.nad)$",
  day = "^(d|dd|dy|da|day|dom|tag|dag|jour|giorno|d.a)$",
  ordinal = "^(doy|yday|jday|julian.?day|day.?of.?(the.)?year|day)$",
  hour = "^(h|hh|hr|hour|stunde|heure|hora|uur)$", minute = "^(mi|mn|mm|min|minute)$"
)
clock_names <- paste0(
  "^h$|(^|[^a-z])(time|tid|tijd|(uhr)?zeit|heure|h?ora|hour|hr|hh|hhmm|hrmn|uur|stunde|utc|gmt)",
  "([^a-z]|$)"
)
part_ranges <- list(
  year = c(0, 9999), month = c(1, 12), day = c(1, 31), ordinal = c(1, 366), hour = c(0, 24),
  minute = c(0, 59)
)

#' The first rows of a table and some from all through it, as a matrix of text
#' @param table A table.
#' @noRd
samples_of <- function(table) {
  count <- length(table$lines)
  size <- min(count, 1000, max(20, 5e4 %/% length(table$columns)))
  text_of_rows(table, sort(unique(c(seq_len(size), round(seq(1, count, length.out = size))))))
}

#' The columns whose filled cells mostly pass a test
#' @param samples A result of samples_of().
#' @param test A function of text.
#' @noRd
columns_that <- function(samples, test) {
  filled <- colSums(samples != "")
  which(colSums(matrix(test(samples), nrow(samples))) >= pmax(1, filled / 2))
}

#' Whether some text could be one part of dates
#' @param text A character vector.
#' @param part A string: a name of `part_ranges`.
#' @noRd
holds_part <- function(text, part) {
  numbers <- whole_numbers(text)
  fits <- numbers >= part_ranges[[part]][1] & numbers <= part_ranges[[part]][2]
  fits[part == "month" & tolower(text) %in% tolower(c(month.abb, month.name))] <- TRUE
  mean(fits %in% TRUE) >= 0.95
}

#' The columns that are named like the parts of a date, and hold them
#' @param names A character vector.
#' @param samples A result of samples_of().
#' @param free An integer vector: the columns to choose from.
#' @param parts A character vector: the parts to look for.
#' @noRd
named_parts <- function(names, samples, free, parts = names(part_names)) {
  found <- integer()
  for (part in parts) {
    named <- setdiff(intersect(grep(part_names[[part]], names, ignore.case = TRUE), free), found)
    named <- Filter(function(k) holds_part(samples[, k], part), named)
    shifted <- grepl(shifted_years, names[named], ignore.case = TRUE)
    named <- named[!shifted | all(shifted)]
    wanted <- part != "ordinal" || !all(c("month", "day") %in% names(found))
    # The longer name is the surer, as "month" is beside "mm" of rain.
    found <- c(found, if (wanted && length(named) > 0) {
      stats::setNames(named[which.max(pmin(nchar(names[named]), 3))], part)
    })
  }
  if ("ordinal" %in% names(found)) found[!names(found) %in% c("month", "day")] else found
}

#' The columns of a split date that only their contents show: a year beside its month and day
#' @param samples A result of samples_of().
#' @param free An integer vector: the columns to choose from.
#' @noRd
unnamed_parts <- function(samples, free) {
  months <- match(tolower(samples), tolower(c(month.abb, month.name)))
  samples[!is.na(months)] <- (months[!is.na(months)] - 1) %% 12 + 1
  holds <- function(k, part, above = 0) {
    k %in% free && all(
      holds_part(samples[, k], part), counts_on(samples[, k]),
      max(whole_numbers(samples[, k]), 0, na.rm = TRUE) > above
    )
  }
  year <- Find(function(k) is_years(samples[, k]), utils::head(free, 8))
  forms <- list(
    c(month = 1, day = 2), c(day = -2, month = -1), c(month = -2, day = -1), c(ordinal = 1),
    c(month = 1)
  )
  least <- c(month = 0, day = 12 * all(is.na(months)), ordinal = 31)
  for (form in if (!is.null(year)) forms) {
    # A day must show itself to be no month, unless it follows the year and month.
    above <- least[names(form)] + 11 * (identical(names(form), "month") - (form == 2))
    if (all(mapply(holds, year + form, names(form), above))) {
      last <- max(year, year + form)
      hour <- if (holds(last + 1, "hour")) c(hour = last + 1)
      minute <- if (length(hour) > 0) c(minute = last + 2)
      return(c(year = year, year + form, hour, Filter(function(k) holds(k, "minute", -1), minute)))
    }
  }
}

#' Whether some text could be the years of a record's rows
#' @param text A character vector.
#' @noRd
is_years <- function(text) {
  numbers <- whole_numbers(text)
  !anyNA(numbers) && all(numbers >= 1600 & numbers <= 2500) && counts_on(text)
}

#' Whether numbers mostly stay or move by one step, as a calendar's do and measurements do not
#' @param text A character vector.
#' @noRd
counts_on <- function(text) {
  steps <- diff(whole_numbers(utils::head(text, 400)))
  moves <- steps[steps != 0 & !is.na(steps)]
  length(moves) == 0 || mean(moves == commonest(moves)) >= 0.5 || all(moves > 0)
}

#' The columns of the times, named by their part: "stamp", or one of `part_names`
#' @param table A table.
#' @param time The argument to check.
#' @param taken An integer vector: the columns that the user gave as values.
#' @noRd
time_columns <- function(table, time, taken = NULL) {
  samples <- samples_of(table)
  if (!is.null(time)) {
    return(given_time_columns(table, time, samples, taken))
  }
  free <- setdiff(seq_along(table$names), taken)
  dated <- date_columns(table, samples, free)
  if ("year" %in% names(dated)) {
    check_calendar_years(table, dated)
  }
  if (length(dated) > 0) c(dated, clock_columns(table, samples, dated, setdiff(free, dated)))
}

#' Refuses years that do not start in January, since agencies name them by either end
#' @param table A table.
#' @param dated A named integer vector: the columns of a split date.
#' @noRd
check_calendar_years <- function(table, dated) {
  part <- function(name) whole_numbers(as_text(utils::head(table$columns[[dated[[name]]]], 1e5)))
  turns <- if ("month" %in% names(dated)) diff(part("month"))[diff(part("year")) == 1]
  if (grepl(shifted_years, table$names[dated[["year"]]], TRUE) || isTRUE(mean(turns == 1) > 0.5)) {
    refuse_file(
      "has years that do not start in January, such as water years, in its column ",
      table$names[dated[["year"]]], ". Add a column of calendar dates. If they are calendar years ",
      "after all, name the date's columns with `time`."
    )
  }
}

#' The columns of the dates
#' @param table A table.
#' @param samples A result of samples_of().
#' @param free An integer vector: the columns to choose from.
#' @noRd
date_columns <- function(table, samples, free) {
  # A date that never changes, or that few rows have, is a remark.
  telling <- apply(samples, 2, function(text) mean(nzchar(text)) >= 0.5 && any(text != text[1]))
  all_stamps <- intersect(columns_that(samples, looks_dated), free)
  stamps <- intersect(all_stamps, which(telling))
  if (length(stamps) == 0) {
    parts <- named_parts(table$names, samples, free, c("year", "month", "day", "ordinal"))
    if ("year" %in% names(parts) && any(c("month", "ordinal") %in% names(parts))) {
      return(parts)
    }
    coded <- intersect(columns_that(samples, looks_coded), free)
    # Once the user gives their order, six or eight digits at the start of a row are a date too.
    ordered <- if (!is.null(table$date_order) && all(grepl("^[0-9]{5,8}$", samples[, 1]))) 1L
    stamps <- Find(length, list(
      intersect(coded, which(telling)), all_stamps, coded, intersect(ordered, free)
    ))
  }
  if (length(stamps) == 0) {
    parts <- unnamed_parts(samples, free)
    if (length(parts) > 0) {
      return(parts)
    }
    stamps <- intersect(grep(time_names, table$names, ignore.case = TRUE), free)
    stamps <- stamps[tolower(table$names[stamps]) != "t" | stamps == 1]
    years <- suppressWarnings(as.double(samples[, 1]))
    ordered <- abs(sum(sign(diff(years)))) == length(years) - 1
    yearly <- isTRUE(all(1 %in% free, years >= 1000, years <= 2500, ordered))
    stamps <- Find(length, list(stamps, years_among(table, samples, free), which(yearly)))
    stamps <- stamps[length(table$names) > 1]
  }
  if (length(stamps) > 1) {
    refuse_columns(
      table, "has several columns that could be the time: ", show_names(table$names[stamps]),
      ". Name or number one with `time`, or all the parts of a date from the year down."
    )
  }
  c(stamp = stamps)
}

#' The columns of the time of day. One counts only where the dates alone repeat.
#' @param table A table.
#' @param samples A result of samples_of().
#' @param dated A named integer vector: the columns of the dates.
#' @param free An integer vector: the columns to choose from.
#' @noRd
clock_columns <- function(table, samples, dated, free) {
  if ("hour" %in% names(dated) || has_times(samples[, dated[1]])) {
    return(NULL)
  }
  named <- if (is.null(table$header)) max(dated) + 1 else grep(clock_names, table$names, TRUE)
  unlabelled <- setdiff(free, grep(label_names, table$names, ignore.case = TRUE))
  clocks <- c(
    intersect(columns_that(samples, looks_clocked), free),
    Filter(function(k) holds_hours(samples[, k], k %in% named), unlabelled)
  )
  hour <- c(intersect(named, clocks), clocks)[1]
  repeats <- function(columns) {
    mean(duplicated(do.call(paste, unname(lapply(table$columns[columns], utils::head, 1e5)))))
  }
  plain <- hour %in% c(named, max(dated) + 1) &&
    !grepl(" of |max|min|peak|gust", table$names[hour], ignore.case = TRUE)
  if (is.na(hour) || repeats(dated) <= 0.2 * !plain) {
    return(NULL)
  }
  minute <- named_parts(table$names, samples, setdiff(free, hour), "minute")
  # A column named "min" may be a minimum.
  steady <- all(samples[, minute] == samples[1, minute])
  half <- intersect(columns_that(samples, function(text) grepl("^[AP]M$", text)), hour + 1)
  c(hour = hour, half = half, if (steady || repeats(c(dated, hour)) > 0.05) minute)
}

#' Whether numbers are times of day, like 6, 630 or 0.25. Without a name only codes like 0600 are.
#' @param text A character vector.
#' @param named TRUE or FALSE.
#' @noRd
holds_hours <- function(text, named) {
  digits <- sub("(?i)^h| ?[a-z]+$", "", text, perl = TRUE)
  seconds <- if (all(grepl("^[0-9]+([.][0-9]+)?$", digits))) {
    tryCatch(read_times(clock_text(text), text)$seconds, tlets_error = function(e) NULL)
  }
  steps <- diff(sort(unique(seconds)))
  coded <- max(nchar(digits)) > 2
  round <- length(steps) >= 3 && all(steps * (length(steps) + 1) == day_seconds)
  !is.null(seconds) && if (named) round || coded || counts_on(digits) else
    round && (coded && length(steps) > 6 || any(grepl("^0[0-9]|[0-9]h$", text)))
}

#' The same for columns that the user gave
#' @param table A table.
#' @param time The argument to check.
#' @param samples A result of samples_of().
#' @param taken An integer vector.
#' @noRd
given_time_columns <- function(table, time, samples, taken) {
  if (isFALSE(time)) {
    own <- tryCatch(time_columns(table, NULL, taken), tlets_error = function(e) NULL)
    return(stats::setNames(as.integer(own), rep("unused", length(own))))
  }
  columns <- named_columns(table, time, "time")
  first <- samples[, columns[1]]
  whole <- length(columns) == 1 || any(looks_dated(first) | looks_coded(first))
  roles <- c(if (whole) "stamp" else c("year", "month", "day"), "hour", "minute")
  roles <- roles[seq_along(columns)]
  parts <- named_parts(table$names, samples, columns)
  parts <- if (all(columns %in% parts)) parts else unnamed_parts(samples, columns)
  if (!whole && all(columns %in% parts)) {
    roles <- names(parts)[match(columns, parts)]
  }
  roles[columns %in% columns_that(samples, looks_clocked) & seq_along(columns) > 1] <- "hour"
  dated <- "stamp" %in% roles | "year" %in% roles & any(c("month", "ordinal") %in% roles)
  if (anyNA(roles) || !dated) {
    refuse("`time` must name a date and perhaps a time of day, or year, month, day, hour, minute.")
  }
  stats::setNames(columns, roles)
}
