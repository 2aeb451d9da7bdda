# What it costs an interval that the clustering gets only the refits that its share needs:
#   TLETS_DATA_DIR=folder Rscript bench/refits.R (about two minutes).
# Each end is set beside the one from 10,000 replicates under the same seed, as a share of that
# interval's width. A risk's is on the log scale, unless its interval starts at 0.
source("bench/common.R")
options(tlets.progress = FALSE, warn = -1)
paths <- Sys.glob(file.path(Sys.getenv("TLETS_DATA_DIR"), c("records", "long"), "*_*.csv"))

#' How far the ends move
#' @param ask A function of the replicates, which gives an answer.
#' @param replicates A whole number.
#' @param scale A function.
moves <- function(ask, replicates, scale = identity) {
  ends <- lapply(c(replicates, 1e4), function(count) {
    set.seed(1)
    as.matrix(as.data.frame(ask(count))[c("lower", "upper")])
  })
  ends <- if (all(is.finite(scale(unlist(ends))))) lapply(ends, scale) else ends
  c(abs(ends[[1]] - ends[[2]]) / (ends[[2]][, 2] - ends[[2]][, 1]))
}

errors <- with_progress(paths, function(path) {
  record <- suppressMessages(read_series(path))
  if (!inherits(record$time, "Date")) {
    return(NULL)
  }
  fit <- fit_generator(record)
  high <- quantile(record$value, 0.99, na.rm = TRUE, names = FALSE)
  lapply(c(single = 10000, map = 2000), function(nsim) {
    replicates <- if (nsim == 2000) 49 else 199
    unlist(lapply(c(1, 4), function(days) {
      c(
        moves(\(n) return_level(fit, c(2, 10, 100), days, nsim = nsim, replicates = n), replicates),
        moves(\(n) season_risk(fit, high, days + 1, nsim, n, consecutive = TRUE), replicates, log)
      )
    }))
  })
}, "Records")
rows <- Map(function(kind, name) {
  all <- na.omit(unlist(lapply(errors, `[[`, kind)))
  data.frame(
    Defaults = name, Ends = length(all), "Root mean square" = round(sqrt(mean(all^2)), 3),
    "95% are under" = round(quantile(all, 0.95), 3), Largest = round(max(all), 3),
    check.names = FALSE
  )
}, c("single", "map"), c("One record's", "A map's"))
show_table("The error of an interval's end, over its width", do.call(rbind, rows))
