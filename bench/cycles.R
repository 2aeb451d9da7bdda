# Short cycles: are risks right under one, and is none found where there is none?
#
#   Rscript bench/cycles.R [risks | finds] [records] [case ...]
#
# `risks` gives the answer over the truth, for an event that one season in ten has. The truth is
# simulated, and errs by 5% for daily values and 15% for hourly ones. Run it on a release without
# short cycles to see what they change.
options(tlets.progress = FALSE)
part <- c(commandArgs(TRUE), "risks")[1]
records <- as.integer(c(commandArgs(TRUE)[-1], if (part == "risks") 2 else 50)[1])

# A process takes times in days, and gives a value for each.
year <- 365.2425
ar <- function(t, phi) {
  c(stats::filter(rnorm(length(t), sd = sqrt(1 - phi^2)), phi, "recursive", init = rnorm(1)))
}
wave <- function(t, period, peak = 0) cos(2 * pi * (t - peak) / period)
summer <- function(t) wave(t, year, 197)
weekday <- function(t) (floor(t) + 3) %% 7 + 1
weekend <- function(t) weekday(t) > 5
heat <- function(phi) {
  function(t) 14 + 8 * summer(t) + (4 + 2 * summer(t)) * wave(t, 1, 0.62) + 3 * ar(t, phi)
}
showers <- function(t) pmax(0, ar(t, 0.85) + 0.35 * (1 + summer(t)) * wave(t, 1, 0.7) - 1.5)^1.5
smog <- function(t) {
  exp(3 - 0.2 * summer(t) + c(0, 0.1, 0.1, 0.1, 0.1, -0.25, -0.5)[weekday(t)] + 0.4 * ar(t, 0.65))
}
demand <- function(t) 100 - 8 * summer(t) - 14 * weekend(t) + 4 * ar(t, 0.8)
traffic <- function(t) {
  50 + (12 - 7 * weekend(t)) * (wave(t, 1, 0.55) - 0.6 * wave(t, 0.5, 0.05)) + 5 * ar(t, 0.95)
}
sunshine <- function(t) pmax(0, wave(t, 1, 0.5) + 0.3 * summer(t)) * exp(0.3 * ar(t, 0.9))
surge <- function(t, phi) 0.12 * (1 - 0.3 * summer(t)) * expm1(0.3 * ar(t, phi)) / 0.3
tide <- function(t, days, heights) Reduce(`+`, Map(function(d, a) a * wave(t, d, 3), days, heights))
high_water <- function(t) 3 + tide(t, c(14.7653, 27.5546, 13.6608), c(5, 2, 1) / 10) + surge(t, 0.6)
sea <- function(t) {
  hours <- c(12.4206, 12, 12.6583, 11.9672, 23.9345, 25.8193, 6.2103)
  tide(t, hours / 24, c(1.5, 0.5, 0.3, 0.14, 0.12, 0.1, 0.06)) + surge(t, 0.97)
}
humidity <- function(t) 70 - 12 * summer(t) - (9 + 4 * summer(t)) * wave(t, 1, 0.6) + 7 * ar(t, 0.8)
breeze <- function(t) qweibull(pnorm(ar(t, 0.8)), 2, 5 + (1 + summer(t)) * wave(t, 1, 0.65))
admissions <- function(t) {
  rpois(length(t), exp(5 - 0.1 * summer(t) - 0.25 * weekend(t) + 0.1 * ar(t, 0.8)))
}
estuary <- function(t) exp(tide(t, c(14.7653, 27.5546), c(0.4, 0.15)) + 0.3 * ar(t, 0.8))

#' A process, its record and an event
#' @param make A function.
#' @param per_day,years,days Numbers: the record's values in a day and its years; the event's steps.
#' @param months,asked Whole numbers: the months of the record, and of the question.
#' @param statistic,side Strings, as for a question and a fit.
#' @param warming A number: the record's rise, which ends at the process.
case <- function(make, per_day, years, days, months = 1:12, asked = months, statistic = "each",
                 side = "upper", warming = 0) {
  as.list(environment())
}
cases <- list(
  heat_hourly = case(heat(0.98), 24, 15, 18),
  heat_3_hourly = case(heat(0.93), 8, 30, 8),
  heat_summers = case(heat(0.98), 24, 20, 30, months = 6:8),
  heat_daily_mean = case(heat(0.93), 8, 30, 8, statistic = "mean"),
  heat_in_may = case(heat(0.93), 8, 30, 8, asked = 5),
  heat_warming = case(heat(0.93), 8, 30, 8, warming = 2),
  frost = case(heat(0.93), 8, 30, 8, side = "lower"),
  rain_hourly = case(showers, 24, 15, 12),
  rain_total = case(showers, 24, 15, 12, statistic = "total"),
  sunshine = case(sunshine, 8, 30, 3),
  smog_winters = case(smog, 1, 40, 6, months = c(11, 12, 1, 2)),
  demand = case(demand, 1, 30, 6),
  traffic = case(traffic, 24, 10, 10),
  releases = case(function(t) exp(0.4 * ar(t, 0.8) - 0.7 * (t %% 10 < 2)), 1, 40, 9),
  high_water = case(high_water, 1, 40, 6),
  high_water_mean = case(high_water, 1, 40, 10, statistic = "mean"),
  neap_tides = case(high_water, 1, 40, 12, side = "lower"),
  sea_hourly = case(sea, 24, 10, 4),
  # These played no part in the method's design.
  humidity = case(humidity, 4, 30, 5, side = "lower"),
  breeze = case(breeze, 8, 25, 10),
  admissions = case(admissions, 1, 25, 7),
  estuary = case(estuary, 1, 35, 10),
  storm_nights = case(function(t) pmax(0, ar(t, 0.6) + 0.5 * wave(t, 1, 0.1) - 1)^2, 8, 25, 7)
)

times_of <- function(years, per_day) (seq_len(round(years * year * per_day)) - 1) / per_day
dates_of <- function(t, per_day) if (per_day == 1) .Date(t) else .POSIXct(round(t * 86400), "UTC")
month_of <- function(t) as.POSIXlt(.Date(0:(max(t) + 1)))$mon[floor(t) + 1] + 1

#' The highest level at which each of many seasons has the event, facing the extremes
#' @param one A case.
true_peaks <- function(one) {
  t <- times_of(min(3000, 12000 / one$per_day), one$per_day)
  x <- one$make(t) * if (one$side == "lower") -1 else 1
  x[!month_of(t) %in% one$asked] <- NA
  if (one$statistic == "each") {
    for (lag in diff(unique(c(2^(0:floor(log2(one$days))), one$days)))) {
      x <- pmin(x, c(rep(NA, lag), head(x, -lag)))
    }
  } else {
    weight <- if (one$statistic == "mean") 1 / one$days else 1
    x <- c(stats::filter(x, rep(weight, one$days), sides = 1))
  }
  # A winter's extremes have seasons that start in July.
  in_summer <- mean(x * summer(t), na.rm = TRUE) > 0 && 7 %in% one$asked
  season <- as.integer((t + if (in_summer) 0 else 165) / year)
  peaks <- vapply(split(x[!is.na(x)], season[!is.na(x)]), max, 0)
  peaks[-c(1, length(peaks))]
}

risks <- function(name) {
  one <- cases[[name]]
  peaks <- true_peaks(one)
  level <- quantile(peaks, 0.9, names = FALSE)
  truth <- mean(peaks > level)
  event <- c(
    list(days = one$days, nsim = 1000, replicates = 24),
    if (one$side == "lower") list(below = -level) else list(above = level),
    if (one$statistic == "each") list(consecutive = TRUE) else one["statistic"],
    if (!identical(one$asked, one$months)) list(months = one$asked)
  )
  found <- replicate(records, {
    t <- times_of(one$years, one$per_day) + 365 * sample(30, 1)
    x <- one$make(t) - one$warming * seq(1, 0, length.out = length(t))
    kept <- month_of(t) %in% one$months
    fit <- tlets::fit_generator(x[kept],
      time = dates_of(t[kept], one$per_day), side = one$side,
      covariate = if (one$warming > 0) "time" else FALSE
    )
    risk <- do.call(tlets::season_risk, c(list(fit), event))
    c(risk$probability / truth, risk$lower <= truth && truth <= risk$upper)
  })
  ratios <- quantile(found[1, ], c(0.5, 0, 1))
  sprintf(
    "%.2f | %.2f to %.2f | %d of %d", ratios[1], ratios[2], ratios[3], sum(found[2, ]), records
  )
}

# These have no short cycle: a process, its values in a day, its years, and which times are seen.
always <- function(t) TRUE
high_summer <- function(t) summer(t) > 0.7
plain <- list(
  daily_heat = list(function(t) 10 * summer(t) + 3 * ar(t, 0.7), 1, 30, always),
  three_years = list(function(t) 10 * summer(t) + 3 * ar(t, 0.7), 1, 3, always),
  rain = list(function(t) pmax(0, ar(t, 0.4) - 0.5)^2, 1, 10, always),
  melt = list(function(t) exp(4 * exp(20 * (summer(t) - 1)) + 0.3 * ar(t, 0.95)), 1, 40, always),
  summers = list(function(t) 5 * summer(t) + t / 6e3 + ar(t, 0.9), 1, 30, high_summer),
  prices = list(function(t) 500 + cumsum(rnorm(length(t))), 1, 20, Negate(weekend)),
  losses = list(function(t) abs(rt(length(t), 3)) * exp(0.4 * ar(t, 0.98)), 1, 20, Negate(weekend)),
  swell = list(function(t) c(arima.sim(list(ar = c(1.7, -0.9)), length(t))), 1, 20, always),
  hourly_flow = list(function(t) exp(0.5 * ar(t, 0.995)), 24, 1, always),
  office_hours = list(function(t) ar(t, 0.99), 24, 2, function(t) t %% 1 > 0.3 & t %% 1 < 0.7)
)

finds <- function(name) {
  one <- stats::setNames(plain[[name]], c("make", "per_day", "years", "observed"))
  t <- times_of(one$years, one$per_day)
  kept <- one$observed(t)
  dates <- dates_of(t[kept], one$per_day)
  found <- replicate(records, {
    margins <- tlets::fit_margins(one$make(t)[kept], dates, "empirical", covariate = FALSE)
    !is.null(margins$data$short_cycles)
  })
  sprintf("%d of %d", sum(found), records)
}

all <- names(if (part == "risks") cases else plain)
named <- commandArgs(TRUE)[-(1:2)]
cat(switch(part,
  risks = "| Case | Median over truth | Range | Intervals that hold |\n|---|---|---|---|\n",
  finds = "| Record | Given a cycle |\n|---|---|\n"
))
for (name in if (length(named)) named else all) {
  set.seed(match(name, all))
  cat("|", name, "|", suppressMessages(suppressWarnings(match.fun(part)(name))), "|\n")
}
