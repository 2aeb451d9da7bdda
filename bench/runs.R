# Daily fits with two covariates, and of several runs: how often their intervals hold.
#   Rscript bench/runs.R [records]
source("bench/common.R")
records <- as.integer(c(commandArgs(TRUE), 200)[1])
years <- 1981:2020
dates <- as.Date(paste0(rep(years, each = 92), "-06-01")) + 0:91
gmst <- 1.2 * seq(0, 1, length.out = 40)^2

#' So many summers of weather, with a standard deviation of 1
#' @param count A whole number.
weather <- function(count) c(replicate(count, arima.sim(list(ar = 0.7), 92, sd = sqrt(0.51))))

# Each has its runs, and the shares of the weather's variance that they have in common, and that is
# a run's own level.
designs <- list(
  "One record" = c(1, 0, 0), "Five runs" = c(5, 0, 0),
  "Five runs that share half of their weather" = c(5, 0.5, 0),
  "Ten runs with levels of their own" = c(10, 0, 0.03)
)

#' @param design An entry of `designs`.
coverage <- function(design) {
  runs <- design[1]
  summers <- matrix(sqrt(1 - design[3]) * weather(20000), 92)
  highest <- apply(summers, 2, max) + sqrt(design[3]) * rnorm(20000)
  truths <- c(Level = 27.4 + 3 * unname(quantile(highest, 0.95)), Warming = 2.4, Nino = 1)
  found <- repeat_experiment(records, function() {
    # The two covariates correlate at about 0.5.
    climate <- data.frame(year = years, gmst, nino = 1.5 * gmst + rnorm(40))
    noise <- sqrt(design[2]) * weather(40) + sqrt(1 - sum(design[2:3])) * weather(40 * runs) +
      sqrt(design[3]) * rep(rnorm(runs), each = length(dates))
    x <- data.frame(run = rep(seq_len(runs), each = length(dates)), date = dates)
    x$tmax <- 25 + 3 * noise + rep(2 * gmst + climate$nino, each = 92)
    suppressWarnings({
      fit <- fit_generator(x, member = "run", covariate = climate)
      level <- return_level(fit, 20, at = c(gmst = 1.2, nino = 0), nsim = 4000, replicates = 49)
      change <- function(at) {
        attribute_event(fit, period = 20, at = at, nsim = 1000, replicates = 24)$change[2:3]
      }
      ends <- rbind(
        c(level$lower, level$upper), change(data.frame(gmst = c(0, 1.2))),
        change(data.frame(nino = 0:1))
      )
    })
    c(
      setNames(ends[, 1] <= truths & truths <= ends[, 2], names(truths)),
      Width = diff(ends[2, ])[[1]]
    )
  }, "Coverage")
  shares <- lapply(found[1:3], function(held) sprintf("%.1f%%", 100 * mean(held)))
  data.frame(shares, `Warming's width` = round(median(found$Width), 2), check.names = FALSE)
}

set.seed(20270102)
show_table(
  paste("95% intervals, on 40 summers;", records, "records each"),
  cbind(Record = names(designs), do.call(rbind, lapply(designs, coverage)))
)
