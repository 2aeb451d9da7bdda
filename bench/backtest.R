# How well does a fitted model predict clusters of extremes in years that it has not seen?
#
#   TLETS_DATA_DIR=folder Rscript bench/backtest.R
#
# Each record goes to ranks (seasonal ones where it has a yearly cycle) and is cut into seasons, or
# into blocks of 365 steps. A model is fitted to every other block and judged on the rest, both ways
# round. At the 0.95 and 0.99 quantiles it must predict the rates of three events: a spell, a
# long spell, and a busy stretch of 60 steps.
# The error is the mean |log(predicted / seen)|. "Counting" predicts by the fitted half's own rates;
# for events this common it is close to the best that can be done.
source("bench/common.R")

read_record <- function(folder, name) {
  d <- utils::read.csv(file.path(folder, paste0(name, ".csv")))
  if (grepl("return", name)) data.frame(value = abs(d$value)) else d
}

#' A record as a list of blocks of Fréchet values, with NA for its gaps
as_blocks <- function(d, seasonal) {
  z <- d$value
  if (seasonal) z <- suppressWarnings(to_frechet(fit_margins(z, d$date, covariate = FALSE)))
  if (is.null(d$date)) return(split(z, (seq_along(z) - 1) %/% 365))
  step <- if (nchar(d$date[1]) > 10) {
    as.numeric(as.POSIXct(d$date, "UTC", format = "%Y-%m-%dT%H:%M:%S")) / 3600
  } else {
    as.numeric(as.Date(d$date))
  }
  lapply(split(seq_along(z), substr(d$date, 1, 4)), function(i) {
    at <- step[i] - min(step[i]) + 1
    replace(rep(NA_real_, max(at)), at, z[i])
  })
}

uniform <- function(x) rank(x, na.last = "keep", ties.method = "random") / (sum(!is.na(x)) + 1)
end_to_end <- function(blocks) uniform(unlist(lapply(blocks, c, rep(NA, 60)), use.names = FALSE))
on_frechet <- function(blocks) utils::relist((-log(uniform(unlist(blocks))))^-0.5, blocks)

spell_lengths <- function(u, q) with(rle(!is.na(u) & u > q), lengths[values])

window_counts <- function(u, q, width = 60) {
  above <- c(0, cumsum(!is.na(u) & u > q))
  seen <- c(0, cumsum(!is.na(u)))
  i <- seq(1, length(u) - width + 1, by = 5)
  (above[i + width] - above[i])[seen[i + width] - seen[i] >= 0.9 * width]
}

#' "Long" is the top 8% of the record's spells, and "busy" the top 3% of its stretches
events_of <- function(u) {
  lapply(c(0.95, 0.99), function(q) {
    spells <- sort(spell_lengths(u, q), decreasing = TRUE)
    list(
      q = q, long = max(2, spells[max(8, round(0.08 * length(spells)))], na.rm = TRUE),
      busy = max(2, stats::quantile(window_counts(u, q), 0.97, type = 1))
    )
  })
}

event_rates <- function(u, events) {
  unlist(lapply(events, function(e) {
    spells <- spell_lengths(u, e$q)
    counts <- c(length(spells), sum(spells >= e$long))
    c(counts / sum(!is.na(u)), mean(window_counts(u, e$q) >= e$busy))
  }))
}

log_error <- function(predicted, seen) {
  mean(pmin(abs(log(predicted / seen)), log(20)), na.rm = TRUE)
}

#' The error, the share of rates within two standard errors, and the error of counting
backtest <- function(blocks, fitter, nsim = 40) {
  events <- events_of(end_to_end(blocks))
  rowMeans(sapply(0:1, function(fold) {
    fitted <- seq_along(blocks) %% 2 == fold
    model <- suppressWarnings(fitter(on_frechet(blocks[fitted]), margins = "frechet"))
    rates <- sapply(stats::simulate(model, nsim), function(s) event_rates(end_to_end(s), events))
    seen <- event_rates(end_to_end(blocks[!fitted]), events)
    c(error = log_error(rowMeans(rates), seen),
      in_band = mean(abs(seen - rowMeans(rates)) <= 2 * sqrt(2) * apply(rates, 1, stats::sd)),
      counting = log_error(event_rates(end_to_end(blocks[fitted]), events), seen))
  }))
}

#' The records that are long enough to halve, as blocks
shared_records <- function(folder) {
  index <- utils::read.csv(file.path(folder, "index.csv"))
  index <- index[index$values >= 6000, ]
  read <- function(name, seasonal) as_blocks(read_record(folder, name), seasonal)
  Map(read, index$name, index$seasonal)
}

options(tlets.progress = FALSE)
set.seed(1)
records <- shared_records(file.path(Sys.getenv("TLETS_DATA_DIR"), "records"))
fitters <- list(
  Generator = fit_generator, TLETS = select_tlets,
  "TLETS, plain" = function(...) select_tlets(..., debias = FALSE)
)
scores <- lapply(fitters, function(fitter) {
  table <- t(sapply(records, backtest, fitter))
  rbind(table, Mean = colMeans(table))
})
show_table("Mean absolute log error, and the share of rates in band", data.frame(
  Record = rownames(scores[[1]]), lapply(scores, function(table) {
    sprintf("%.2f (%.0f%%)", table[, "error"], 100 * table[, "in_band"])
  }),
  Counting = sprintf("%.2f", scores[[1]][, "counting"]), check.names = FALSE
))
