#' A progress bar that appears once work has taken a second, and ends with the calling function
#' @param label A string.
#' @param frame An environment: that of the function whose work it shows.
#' @return A function of the finished share, from 0 to 1.
#' @noRd
local_progress <- function(label, frame = parent.frame()) {
  force(frame)
  due <- proc.time()[[3]] + getOption("cli.progress_show_after", 1)
  bar <- NULL
  shown <- 0
  function(share) {
    if (is.null(bar)) {
      wanted <- proc.time()[[3]] >= due && !isFALSE(getOption("tlets.progress"))
      if (!wanted || !requireNamespace("cli", quietly = TRUE)) {
        return(invisible())
      }
      bar <<- cli::cli_progress_bar(label, total = 1000, auto_terminate = FALSE, .envir = frame)
    }
    # An iterative job learns of more work as it goes, which must not move the bar back.
    shown <<- max(shown, floor(1000 * share))
    cli::cli_progress_update(set = shown, id = bar, .envir = frame)
  }
}
