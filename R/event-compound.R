# Compound events, in which each variable has a level and a side of its own.

#' An event's levels in a record's units
#' @param above,below The user's arguments.
#' @param data A record.
#' @param sites A result of check_sites().
#' @param first A record: the one whose units plain numbers are in.
#' @return As as_level(). A compound event's `above` and `below` are named by column.
#' @noRd
as_event <- function(above, below, data, sites, first = data) {
  given <- Filter(Negate(is.null), list(above = above, below = below))
  if (!names_columns(given, first, sites)) {
    return(level_like(given_level(above, below), data, first))
  }
  event <- Map(column_levels, given, names(given), MoreArgs = list(data = data, first = first))
  check_level_names(
    unlist(lapply(event, names)), data$sites, paste(names(given), collapse = "` with `"),
    !is.null(sites)
  )
  event
}

#' Whether some levels are those of a compound event
#' @param given A list of the user's `above` and `below`.
#' @inheritParams as_event
#' @noRd
names_columns <- function(given, data, sites) {
  if (is.null(data[["sites"]]) || length(given) != 1) {
    return(!is.null(data[["sites"]]) && length(given) == 2)
  }
  value <- named_by_rows(given[[1]])
  several <- !follows_year(value) && (length(value) > 1 || !is.null(level_names(value, data$sites)))
  mixed <- length(unique(data$columns$side)) > 1
  mixed || (several && any(is.null(sites), has_variables(data), vapply(value, follows_year, NA)))
}

#' The levels on one side, named by column: numbers, or a list if any follows the year
#' @param value The argument to check.
#' @param name A string: "above" or "below".
#' @inheritParams as_event
#' @noRd
column_levels <- function(value, name, data, first) {
  side <- c(above = "upper", below = "lower")[[name]]
  levels <- with_column_names(value, name, first, first$sites[first$columns$side == side])
  check_level_names(names(levels), data$sites, name, every = FALSE)
  wrong <- names(levels)[data$columns$side[match(names(levels), data$sites)] != side]
  if (length(wrong) > 0) {
    refuse(
      "`", name, "` names ", some_names(wrong, 3), ", but the fit is to the other side of that. ",
      "Ask with `", setdiff(c("above", "below"), name), "`, or refit with `side = c(",
      toString(paste0(utils::head(wrong, 3), " = \"", side, "\"")), ")`.",
      kind = "side"
    )
  }
  levels <- Map(function(one, column) {
    own <- lapply(list(data, first), function(x) {
      list(unit = x[["unit"]] %||% x$each_unit[[match(column, x$sites)]])
    })
    given <- list(name = paste0(name, "[\"", column, "\"]"), value = one)
    level_like(given, own[[1]], own[[2]])[[1]]
  }, levels, names(levels))
  if (any(vapply(levels, follows_year, NA))) levels else unlist(levels)
}

#' Levels as a list, each under its column's name
#' @inheritParams column_levels
#' @param own A character vector: the columns that were fitted on this side.
#' @noRd
with_column_names <- function(value, name, data, own) {
  value <- if (follows_year(value)) list(value) else named_by_site(named_by_rows(value), data$sites)
  labels <- level_names(value, data$sites)
  levels <- lapply(seq_along(value), function(i) value[[i]])
  if (is.null(labels)) {
    for_all <- length(levels) == 1 && (follows_year(levels[[1]]) || length(own) == 1)
    if (!for_all || length(own) == 0) {
      refuse(
        "`", name, "` must say which columns its levels are for, and the fit has ",
        count_of(length(own), "column"), " on that `side`. Name them, as in `", name, " = c(",
        c(own, data$sites)[1], " = 3)`.",
        kind = "side"
      )
    }
    levels <- rep(levels, length(own))
  }
  stats::setNames(levels, labels %||% own)
}

#' Whether an event, or an answer, names its variables
#' @param x A list with `above` or `below`, and perhaps `sites` and `words`.
#' @noRd
is_compound <- function(x) {
  level <- level_of(x)
  !follows_year(level) && !is.null(names(level)) &&
    any(is.null(x[["sites"]]), is.list(level), isTRUE(x$words$unlike))
}

#' A compound event's levels, as the engine takes them
#' @param event A result of as_event().
#' @param sites A character vector.
#' @noRd
compound_arguments <- function(event, sites) {
  levels <- c(as.list(event[["above"]]), as.list(event[["below"]]))
  moves <- vapply(levels, follows_year, NA)
  by_site <- function(values) unname(c(unlist(values), numeric())[sites])
  arguments <- list(above = by_site(levels[!moves]), below = sites %in% names(event[["below"]]))
  if (any(moves)) {
    own <- lapply(levels[moves], function(one) level_arguments(list(above = one)))
    shared <- unique(lapply(own, `[`, c("baseline", "dayWindow", "daySmooth")))
    if (length(shared) > 1) {
      refuse("The day_quantile()s of one event must have the same `years`, `window` and `smooth`.")
    }
    arguments <- c(arguments, shared[[1]])
    arguments$dayQuantile <- by_site(lapply(levels[moves], `[[`, "p"))
  }
  arguments
}

#' A compound event's levels in words, such as "rain above 3 in and sea above 3 ft"
#' @param x An answer.
#' @noRd
describe_compound <- function(x) {
  parts <- unlist(lapply(c("above", "below"), function(side) {
    vapply(names(x[[side]]), function(column) {
      level <- x[[side]][[column]]
      unit <- if (!follows_year(level)) x$words$unit %||% known(x$words$each_unit[column])
      paste(c(column, side, format(level), unit), collapse = " ")
    }, "")
  }))
  count <- length(parts)
  least <- x[["sites"]] %||% count
  paste0(
    if (!least %in% c(1, count)) paste("at least", least, "of "),
    if (count > 1) paste0(toString(parts[-count]), if (least == 1) " or " else " and "),
    parts[count]
  )
}
