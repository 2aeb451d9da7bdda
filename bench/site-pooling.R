# What like sites gain from each other, in 30 summers of heat at 8 sites that correlate at 0.6:
#   Rscript bench/site-pooling.R
source("bench/common.R")
source("bench/site-processes.R")
set.seed(2026)

records <- 60
dates <- rep(as.Date(paste0(1991:2020, "-06-01")), each = 92) + 0:91
years <- rep(1:30, each = 92) - 30
slope <- 0.05

#' Normal values with memory, about a trend. The first site closes after six years.
network <- function(remember = with_memory) {
  shocks <- array(rnorm(30 * 9 * 92), c(30, 9, 92))
  noise <- remember(shocks, function(x, e) 0.6 * x + 0.8 * e, identity)
  values <- 25 + slope * years + 3 * (sqrt(0.6) * noise[, 9] + sqrt(0.4) * noise[, 1:8])
  values[years > -24, 1] <- NA
  values
}

true_level <- 25 + 3 * qnorm(0.99)
found <- do.call(rbind, with_progress(seq_len(records), function(r) {
  values <- network()
  fit <- suppressWarnings(fit_sites(values, time = dates, covariate = "linear"))
  alone <- vapply(1:2, function(site) {
    pair <- cbind(values[, site], rnorm(length(dates)))
    own <- suppressWarnings(fit_sites(pair, time = dates, covariate = "linear", unit = c("C", "m")))
    c(own$sites$level[1], own$sites$slope[1])
  }, numeric(2))
  c(
    covered = fit$slopes$lower <= slope && slope <= fit$slopes$upper,
    level = c(fit$sites$level[1:2], alone[1, ]) - true_level,
    slope = c(fit$sites$slope[1:2], alone[2, ]) - slope
  )
}, "Networks"))
errors <- matrix(sqrt(colMeans(found[, -1]^2)), 2)
show_table("Root mean square error in the network, over that beside an unlike column", data.frame(
  Site = c("Closed after 6 years", "All 30 years"),
  "Today's 0.99 quantile" = round(errors[, 1] / errors[, 2], 2),
  Slope = round(errors[, 3] / errors[, 4], 2), check.names = FALSE
))
cat(sprintf("The regional slope's 95%% interval covered %.2f of %d.\n", mean(found[, 1]), records))
