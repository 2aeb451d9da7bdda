# Whether a fitted process reproduces its record's clusters, in a plain sentence.

#' The verdict on a fit. A generator and a fit to sites keep their own.
#' @param fit A fitted process.
#' @return A list of `reproduces` (TRUE, FALSE or NA), `text`, the data frame `checks` and `trend`.
#' @noRd
verdict_of <- function(fit) {
  fit[["verdict"]] %||% verdict_from(engine("verdict", process_arguments(fit)))
}

#' The engine's verdict
#' @param out A result of engine().
#' @param warnings A character vector: what an answer must repeat beside it.
#' @param checks A data frame, or NULL.
#' @noRd
verdict_from <- function(out, warnings = out$ignored_trend, checks = out$checks) {
  list(
    reproduces = out$reproduces, text = out$verdict, checks = checks, trend = known(warnings)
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
