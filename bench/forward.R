# Does the default fit predict the next ten years better than one that assumes no change?
#
#   TLETS_DATA_DIR=folder Rscript bench/forward.R
#
# Forty years are fitted, and the 2-, 5- and 10-year levels at their end meet the next ten years'
# maxima: up to five times a record, from the latest back.
source("bench/common.R")
source("bench/long-records.R")
options(tlets.progress = FALSE)
p <- 1 - 1 / c(2, 5, 10)

#' Each level's quantile loss, and the years above the last over those promised
#' @param past A data frame of dates and values.
#' @param coming A numeric vector of maxima.
#' @param covariate NULL or FALSE.
losses <- function(past, coming, covariate) {
  levels <- suppressWarnings({
    fit <- fit_generator(past$value, time = past$date, covariate = covariate)
    return_level(fit, 1 / (1 - p), nsim = 2000, replicates = 9)$return_level
  })
  loss <- function(level, p) mean((coming - level) * (p - (coming < level)))
  c(mapply(loss, levels, p), 10 * mean(coming > levels[3]))
}

#' The default's loss over that of no change, and each one's rate; NULL for a short record
#' @param file A string: the record's path.
score <- function(file) {
  d <- whole_years(read.csv(file))
  y <- c(tapply(d$value, d$year, max))
  if (length(y) < 50) return(NULL)
  set.seed(1)
  means <- rowMeans(sapply(head(seq(length(y) - 10, 40, by = -10), 5), function(end) {
    past <- d[d$year %in% names(y)[end - 39:0], ]
    c(losses(past, y[end + 1:10], NULL), losses(past, y[end + 1:10], FALSE))
  }))
  c(Loss = exp(mean(log(means[1:3] / means[5:7]))), Passed = means[4], "With none" = means[8])
}

files <- setNames(file.path(folder, paste0(names, ".csv")), basename(names))
scores <- do.call(rbind, lapply(files, score))
scores <- rbind(scores, All = c(exp(mean(log(scores[, 1]))), colMeans(scores[, 2:3])))
show_table(
  "The next ten years", data.frame(Record = rownames(scores), round(scores, 3), check.names = FALSE)
)
