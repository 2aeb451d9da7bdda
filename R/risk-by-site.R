# A question to a pooled yearly fit is put to each of its sites, and the answers make one table.

#' That table, as a result
#' @param question A string: the name of the function that asks.
#' @param arguments A named list of its arguments.
#' @noRd
ask_each_site <- function(question, arguments) {
  asked <- each_site(site_arguments(arguments), function(own) {
    warnings <- list()
    answer <- withCallingHandlers(
      tryCatch(do.call(question, own), tlets_error = identity),
      tlets_warning = function(w) {
        warnings <<- c(warnings, list(w))
        invokeRestart("muffleWarning")
      }
    )
    if (inherits(answer, "error")) {
      return(list(error = answer))
    }
    c(answer_parts(answer), list(table = as.data.frame(answer), warnings = warnings))
  })
  errors <- Filter(length, lapply(asked, `[[`, "error"))
  if (length(errors) == length(asked)) {
    stop(errors[[1]])
  }
  answered <- asked[!names(asked) %in% names(errors)]
  lacking <- notes_by_site(lapply(errors, \(e) paste("There is no answer.", conditionMessage(e))))
  warn_by_site(lapply(answered, `[[`, "warnings"), lacking)
  notes <- notes_by_site(lapply(answered, `[[`, "notes"), length(answered))
  new_table_result(with_sites(lapply(answered, `[[`, "table")), "tlets_by_site", list(
    heading = by_site_heading(question, answered), model = arguments$fit$model,
    level = arguments$level, notes = c(lacking, notes)
  ))
}

#' Each site's own fit, level and any other fit, with the rest of a question's arguments
#' @inheritParams ask_each_site
#' @noRd
site_arguments <- function(arguments) {
  fit <- arguments$fit
  other <- if (!is.null(arguments[["other"]])) check_asked(arguments$other, "other")
  paired <- is_pooled(fit) && is_pooled(other) && setequal(names(fit$sites), names(other$sites))
  if (!is.null(other) && !paired) {
    refuse(
      "A pooled fit is compared site by site, so `fit` and `other` must have the same sites. To ",
      "compare one, take it from the fit's `sites`."
    )
  }
  sites <- names(fit$sites)
  given <- Filter(\(own) length(own) > 0 && !follows_year(own), arguments[c("above", "below")])
  levels <- Map(as_site_levels, given, names(given), list(c(fit$data, list(sites = sites))))
  levels <- lapply(levels, rep_len, length(sites))
  lapply(stats::setNames(seq_along(sites), sites), function(k) {
    arguments[c("fit", names(levels))] <- c(fit$sites[k], lapply(levels, `[[`, k))
    arguments$other <- if (paired) other$sites[[sites[k]]]
    arguments
  })
}

#' What a table keeps of one site's answer: the `event` that it describes, and its `notes`
#' @param answer A result of one of the four questions.
#' @noRd
answer_parts <- function(answer) {
  whole <- if (is.data.frame(answer)) attr(answer, "details") else answer
  risks <- whole[["risks"]] %||% list(whole)
  notes <- unlist(lapply(risks, `[`, c("beyond", "verdict")), use.names = FALSE)
  if (!is.null(whole[["ratio"]])) {
    notes <- c(notes, describe_unsure_ratio(risks, whole$ratio[[1]]))
  }
  risks <- lapply(risks, function(risk) {
    risk[c("draws", "history", "curve", "maxima")] <- NULL
    risk$words$name <- NULL
    risk
  })
  list(risks = risks, paired = !isFALSE(whole[["paired"]]), notes = unique(c(notes, whole$doubts)))
}

#' Raises the sites' warnings, one for each kind
#' @param warnings A named list, with a list of conditions for each site.
#' @param lacking A character vector or NULL: why some sites have no answer.
#' @noRd
warn_by_site <- function(warnings, lacking) {
  sites <- rep(names(warnings), lengths(warnings))
  all <- unlist(unname(warnings), recursive = FALSE)
  texts <- vapply(all, conditionMessage, "")
  everywhere <- texts %in% names(which(table(texts) == length(warnings)))
  notices <- list2DF(list(
    series = match(sites, names(warnings)) * !everywhere, column = sites, label = sites,
    kind = vapply(all, function(w) sub("^tlets_warning_", "", class(w)[1]), ""), text = texts
  ))
  raise_warnings(notices[!(everywhere & duplicated(texts)), ])
  if (length(lacking) > 0) {
    caution(paste(utils::head(lacking, 3), collapse = " "), kind = "sites")
  }
}

#' What such a table is of, to start a sentence
#' @inheritParams ask_each_site
#' @param answered A list of results of answer_parts().
#' @noRd
by_site_heading <- function(question, answered) {
  risks <- answered[[1]]$risks
  first <- risks[[1]]
  if (question == "return_level") {
    climate <- if (NROW(first[["at"]]) == 1) paste0(", ", describe_climates(first))
    return(paste0(describe_levels(first), " once in `period` years", climate))
  }
  levels <- vapply(answered, function(one) level_of(one$risks[[1]]), 0)
  event <- if (all(levels == levels[1])) {
    describe_event(first)
  } else if (question == "attribute_event") {
    "each site's event"
  } else {
    paste("a value", side_word(first), "each site's level")
  }
  climates <- if (!is.null(first[["at"]]) && answered[[1]]$paired) {
    describe_climates(climates_of(risks))
  }
  if (question == "season_risk") {
    climate <- if (length(climates) == 1) paste0(", ", climates)
    return(paste0("Probability of ", event, " in ", describe_when(first), climate))
  }
  climates <- climates %||% c("under the first fit", "under the second fit")
  what <- if (question == "risk_ratio") "Risk ratio for " else "Attribution of "
  paste0(what, event, ", ", climates[2], " and not ", climates[1])
}

#' The name of the column that holds a table's estimates
#' @param x A `tlets_by_site`.
#' @noRd
estimate_column <- function(x) {
  intersect(c("estimate", "return_level", "ratio", "probability"), names(x))[1]
}

#' @export
print.tlets_by_site <- function(x, digits = 3, ...) {
  x <- upgrade(x)
  details <- attr(x, "details")
  table <- plain_table(x)
  if (!is.null(details)) {
    say(
      details$heading, ", with ", 100 * details$level, "% intervals, from the pooled ",
      details$model, " fit:"
    )
    # The heading has what all rows share.
    own <- c("site", "period", "term", estimate_column(x), "lower", "upper")
    hidden <- c("expected", "start", "end", if ("value" %in% names(x)) c("above", "below"))
    differs <- lengths(lapply(table, unique)) > 1 | names(table) == "value"
    table <- table[names(table) %in% own | (differs & !names(table) %in% hidden)]
  }
  numbers <- grepl("^(estimate|return_level|ratio|probability.*|lower|upper)$", names(table))
  table[numbers] <- lapply(table[numbers], vapply, format, "", digits = digits)
  print(table, digits = digits + 1, row.names = FALSE)
  say_notes(c(
    if (!is.null(details) && "term" %in% names(x)) attribution_terms, utils::head(details$notes, 5),
    if (length(details$notes) > 5) "attr(x, \"details\")$notes has more such notes."
  ))
  invisible(x)
}

attribution_terms <- paste(
  "`period` is the event's in years, `ratio` how many times as likely it has become, and `change`",
  "or `percent` how much an equally rare one has risen."
)

#' @export
as.data.frame.tlets_by_site <- function(x, ...) {
  plain_table(x)
}

#' @export
plot.tlets_by_site <- function(x, ...) {
  draw_panels(by_site_panels(upgrade(x)), ...)
  invisible(x)
}

#' The sites side by side, in a panel for each thing that was asked, up to six
#' @inheritParams estimate_column
#' @noRd
by_site_panels <- function(x) {
  level <- details_of(x)$level
  table <- plain_table(x)
  keys <- table[grep("^(period|term|climate|at(_\\D.*)?)$", names(table))]
  keys <- Filter(function(key) length(unique(key)) > 1, keys)
  titles <- do.call(paste, c(Map(paste, names(keys), keys), list(character(nrow(table)))))
  estimate <- estimate_column(x)
  lapply(utils::head(unique(titles), 6), function(title) {
    own <- table[titles == title, ]
    sites_panel(
      own$site, own[c(estimate, "lower", "upper")], if (length(keys) > 0) capital(trimws(title)),
      capital(sub("_", " ", estimate)), level
    )
  })
}
