# Whether a fitted process reproduces its record's clusters, in a plain sentence.

check_kinds <- c("spells", "long spells", "busy stretches")

#' The verdict on a fit. A generator keeps its own.
#' @param fit A fitted process.
#' @return A list of `reproduces` (TRUE, FALSE or NA), `text`, the data frame `checks` and `trend`.
#' @noRd
verdict_of <- function(fit) {
  if (inherits(fit, "tlets_sites")) {
    return(fit$verdict)
  }
  if (!is.null(fit[["verdict"]])) {
    return(stored_verdict(fit))
  }
  read_verdict(engine_reply("verdict", process_arguments(fit)), fit)
}

#' The engine's verdict
#' @param reply A result of engine_reply().
#' @param fit A fitted process.
#' @noRd
read_verdict <- function(reply, fit) {
  out <- reply$values
  checks <- new_table(
    count = check_kinds[out$kind], quantile = out$quantile,
    at_least = as.integer(out$least), observed = out$counted, model = out$expected, z = out$score,
    fails = out$fails == 1
  )
  reproduces <- out$reproduces == 1
  rule <- fit$settings$margins
  text <- if (isTRUE(fit[["dry"]])) {
    "There is no verdict on the clusters: each answer is checked against the record's own count."
  } else if (is.na(reproduces)) {
    "The record is too short or too tied to judge whether the model reproduces its clusters."
  } else if (reproduces) {
    where <- beyond_quantiles(c(0.95, 0.99), rule)
    paste0("The model reproduces the record's clusters ", where, ".")
  } else if (!any(checks$fails)) {
    describe_misfit(fit)
  } else {
    worst <- which.max(abs(checks$z) * checks$fails)
    step <- step_name(record_words(fit$data))
    paste(describe_failure(checks[worst, ], rule, step), family_of(fit)$remedy(fit))
  }
  trend <- unlist(lapply(Filter(tells_of_trend, reply$notices), .subset2, "text"))
  list(reproduces = reproduces, text = text, checks = checks, trend = trend)
}

#' Whether a notice is of a trend that a fit ignores, which belongs to its verdict
#' @param notice One element of read_notices().
#' @noRd
tells_of_trend <- function(notice) {
  notice$kind == "trend"
}

#' A generator's own verdict. A stored one may be good although the fit warned of its misfit.
#' @param fit A `tlets_generator`.
#' @noRd
stored_verdict <- function(fit) {
  verdict <- fit$verdict
  if (!isFALSE(verdict$reproduces) && fit$misfit > 2 && !isTRUE(fit[["dry"]])) {
    verdict[c("reproduces", "text")] <- list(FALSE, describe_misfit(fit))
  }
  verdict
}

#' The verdict on a generator that is far from the statistics that it was matched to
#' @param fit A `tlets_generator`.
#' @noRd
describe_misfit <- function(fit) {
  paste0(
    "The model fails to match the record's clusters (misfit ", format(fit$misfit, digits = 2),
    "). ", family_of(fit)$remedy(fit)
  )
}

#' What a failed check found, and which way the model errs
#' @param check One row of a verdict's checks.
#' @param rule A result of extend_rule().
#' @param step A string: the name of a time step.
#' @noRd
describe_failure <- function(check, rule, step) {
  busy <- check$count == "busy stretches"
  show <- function(value) {
    if (busy) paste0(format(100 * value, digits = 2), "%") else show_count(round(value))
  }
  what <- switch(check$count,
    spells = " spells",
    "long spells" = paste(" spells of", count_of(check$at_least, step), "or more"),
    paste0(" of its 60-", step, " stretches with ", check$at_least, " or more values")
  )
  # The number of values above is fixed, so fewer spells are longer ones.
  too_much <- (check$model < check$observed) == (check$count == "spells")
  paste0(
    "The model does not reproduce the record's clusters: the record has ", show(check$observed),
    what, " ", beyond_quantiles(check$quantile, rule), ", where the model expects ",
    show(check$model), ". The model's extremes cluster too ", if (too_much) "much" else "little",
    ", so it ", if (too_much) "overstates" else "understates", " the risk of ",
    if (busy) "many in one season." else "long spells."
  )
}

#' Prints a verdict's checks
#' @param checks A data frame.
#' @param words A result of record_words().
#' @noRd
say_checks <- function(checks, words) {
  if (nrow(checks) > 0) {
    stretch <- count_of(60, step_name(words))
    say("Clusters in the record and in the model (stretches of ", stretch, " as a share):")
    for (name in c("observed", "model")) {
      checks[[name]] <- vapply(checks[[name]], format, "", digits = 3)
    }
    checks$z <- round(checks$z, 1)
    print(checks, row.names = FALSE)
    cat("\n")
  }
}
