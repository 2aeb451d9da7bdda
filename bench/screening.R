# How often sound records are suspected, and planted faults found: Rscript bench/screening.R
# (about three minutes). The real records need TLETS_DATA_DIR.
source("bench/common.R")
set.seed(1)

#' Whether some values draw a warning of gross values, another unit, or wet days only
#' @param x A numeric vector.
suspected <- function(x) {
  notices <- tlets:::engine("screen", list(x = as.double(x)), warn = FALSE)$notices
  any(notices$kind %in% c("gross", "dry"))
}

pareto <- function(n, index) runif(n)^(-1 / index)
filtered <- function(x, phi) c(stats::filter(x, phi, "recursive"))
cycle <- function(n) cos(2 * pi * seq_len(n) / 365.25)
sound <- list(
  "Pareto, index 0.5" = function(n) pareto(n, 0.5),
  "Pareto, index 1" = function(n) pareto(n, 1),
  "Pareto, index 2, plus 100" = function(n) 100 + pareto(n, 2),
  "Pareto, index 4, rounded" = function(n) round(3 * pareto(n, 4)),
  "Pareto, index 2, 30% missing" = function(n) ifelse(runif(n) < 0.3, NA, pareto(n, 2)),
  "Cauchy" = function(n) rcauchy(n),
  "Student, 3 degrees" = function(n) rt(n, 3),
  "Student, 3 degrees, on a cycle" = function(n) 10 * cycle(n) + rt(n, 3),
  "Lognormal, sd 2" = function(n) rlnorm(n, 0, 2),
  "Lognormal river, AR 0.98" = function(n) exp(filtered(rnorm(n, 0, 0.2), 0.98) + cycle(n)),
  "Rain, shape 0.3" = function(n) round((runif(n) < 0.3) * 20 * (pareto(n, 1 / 0.3) - 1), 1),
  "AR 0.7 of Pareto 1" = function(n) filtered(pareto(n, 1), 0.7),
  "AR 0.95 of Pareto 2" = function(n) filtered(pareto(n, 2), 0.95),
  "AR 0.99 of Pareto 1.5" = function(n) filtered(pareto(n + 500, 1.5), 0.99)[-(1:500)],
  "MA 20 of Pareto 2" = function(n) diff(cumsum(pareto(n + 21, 2)), 21),
  "TLETS AR 0.8" = function(n) c(rtlets(n, ar = 0.8)),
  "GARCH returns" = function(n) {
    x <- rnorm(n)
    variance <- 1
    for (t in 2:n) {
      variance <- 0.02 + 0.12 * x[t - 1]^2 + 0.87 * variance
      x[t] <- x[t] * sqrt(variance)
    }
    x
  }
)
lengths <- c(300, 2000, 20000)
runs <- as.integer(Sys.getenv("TLETS_RUNS", 1000))
rates <- t(vapply(sound, function(draw) {
  vapply(lengths, function(n) round(100 * mean(replicate(runs, suspected(draw(n)))), 1), 0)
}, lengths))
colnames(rates) <- paste("n =", lengths)
show_table(
  paste("Sound series that are suspected, in % of", runs),
  data.frame(Series = rownames(rates), rates, check.names = FALSE)
)

files <- Sys.glob(file.path(Sys.getenv("TLETS_DATA_DIR"), c("records", "long"), "*_*.csv"))
found <- t(vapply(files, function(file) {
  x <- read.csv(file)$value
  x <- x[!is.na(x)]
  scaled <- function(steps) {
    100 * mean(replicate(50, {
      at <- sample(length(x) - steps, 1) + seq_len(steps)
      suspected(replace(x, at, 10 * x[at]))
    }))
  }
  high <- which(x >= quantile(x, 0.99))
  slips <- vapply(sample(high, 50, TRUE), function(at) suspected(replace(x, at, 10 * x[at])), NA)
  c(
    "As it is" = suspected(x), "One high value" = 100 * mean(slips), "30 steps" = scaled(30),
    "365 steps" = scaled(365), "A fifth" = scaled(length(x) %/% 5)
  )
}, numeric(5)))
show_table(
  "Real records, with some values times 10: % found",
  data.frame(Record = sub(".csv", "", basename(files), fixed = TRUE), found, check.names = FALSE)
)
