# Short cycles: are risks right under one, and is none found where there is none?
#
#   Rscript bench/cycles.R [risks | finds] [records] [case ...]
#
# `risks` gives the answer over the truth, for an event that one season in ten has. Run it on a release
# without short cycles to see what they change.
options(tlets.progress = FALSE)
part <- c(commandArgs(TRUE), "risks")[1]
records <- as.integer(c(commandArgs(TRUE)[-1], 3)[1])

# A process takes times in days, and gives a value for each.
ar <- function(t, phi) c(stats::filter(rnorm(length(t), sd = sqrt(1 - phi^2)), phi, "recursive", init = rnorm(1)))
wave <- function(t, period, peak = 0) cos(2 * pi * (t - peak) / period)
summer <- function(t) wave(t, 365.2425, 197)
weekday <- function(t) (floor(t) + 3) %% 7 + 1
heat <- function(phi) function(t) 14 + 8 * summer(t) + (4 + 2 * summer(t)) * wave(t, 1, 0.62) + 3 * ar(t, phi)
showers <- function(t) 2 * pmax(0, ar(t, 0.85) + 0.35 * (1 + summer(t)) * wave(t, 1, 0.7) - 1.5)^1.5
smog <- function(t) exp(3 - 0.2 * summer(t) + c(0, 0.1, 0.1, 0.1, 0.1, -0.25, -0.5)[weekday(t)] + 0.4 * ar(t, 0.65))
demand <- function(t) 100 - 8 * summer(t) - 14 * (weekday(t) > 5) + 4 * ar(t, 0.8)
traffic <- function(t) 50 + (12 - 7 * (weekday(t) > 5)) * (wave(t, 1, 0.55) - 0.6 * wave(t, 0.5, 0.05)) + 5 * ar(t, 0.95)
surge <- function(t, phi) 0.12 * (1 - 0.3 * summer(t)) * expm1(0.3 * ar(t, phi)) / 0.3
high_water <- function(t) 3 + 0.5 * wave(t, 14.7653) + 0.2 * wave(t, 27.5546, 3) + 0.08 * wave(t, 13.6608, 5) + surge(t, 0.6)
sea <- function(t) {
  hours <- c(12.4206, 12, 12.6583, 11.9672, 23.9345, 25.8193, 6.2103)
  heights <- c(1.5, 0.5, 0.3, 0.14, 0.12, 0.1, 0.06)
  Reduce(`+`, Map(function(h, a) a * wave(t, h / 24, h), hours, heights)) + surge(t, 0.97)
}

#' A process, its record and an event
#' @param make A function.
#' @param per_day,years,days Numbers: the record's values in a day, its years, and the event's steps.
#' @param months,asked Whole numbers: the months of the record, and of the question.
#' @param statistic,side Strings, as for a question and a fit.
#' @param warming A number: the record's rise, which ends at the process.
case <- function(make, per_day, years, days, months = 1:12, asked = months, statistic = "each", side = "upper",
                 warming = 0) as.list(environment())
cases <- list(
  heat_hourly = case(heat(0.98), 24, 15, 18),
  heat_3_hourly = case(heat(0.93), 8, 30, 8),
  heat_summers = case(heat(0.98), 24, 20, 30, months = 6:8),
  heat_one_hour = case(heat(0.93), 8, 30, 1),
  heat_daily_mean = case(heat(0.93), 8, 30, 8, statistic = "mean"),
  heat_in_may = case(heat(0.93), 8, 30, 8, asked = 5),
  heat_warming = case(heat(0.93), 8, 30, 8, warming = 2),
  frost = case(heat(0.93), 8, 30, 8, side = "lower"),
  rain_hourly = case(showers, 24, 15, 12),
  rain_total = case(showers, 24, 15, 12, statistic = "total"),
  dry_hours = case(showers, 24, 15, 400, side = "lower"),
  smog = case(smog, 1, 40, 7),
  smog_winters = case(smog, 1, 40, 6, months = c(11, 12, 1, 2)),
  demand = case(demand, 1, 30, 6),
  demand_weekly_mean = case(demand, 1, 30, 7, statistic = "mean"),
  demand_low = case(demand, 1, 30, 3, side = "lower"),
  traffic = case(traffic, 24, 10, 10),
  high_water = case(high_water, 1, 40, 6),
  high_water_winters = case(high_water, 1, 40, 5, months = c(12, 1, 2)),
  high_water_mean = case(high_water, 1, 40, 10, statistic = "mean"),
  neap_tides = case(high_water, 1, 40, 12, side = "lower"),
  sea_hourly = case(sea, 24, 10, 4),
  sea_one_hour = case(sea, 24, 10, 1),
  gusts = case(function(t) 10 + (3 + 1.5 * wave(t, 1, 0.6)) * ar(t, 0.85), 8, 30, 8),
  sunshine = case(function(t) pmax(0, wave(t, 1, 0.5) + 0.3 * summer(t)) * exp(0.3 * ar(t, 0.9)), 8, 30, 3),
  whole_degrees = case(function(t) round(heat(0.85)(t)), 4, 30, 6),
  releases = case(function(t) exp(0.4 * ar(t, 0.8) - 0.7 * (t %% 10 < 2)), 1, 40, 9),
  month_ends = case(function(t) 20 + 3 * wave(t, 365.2425 / 12) + 2 * ar(t, 0.7), 1, 40, 15),
  diurnal_tide = case(function(t) 0.4 * wave(t, 0.99727) + 0.3 * wave(t, 1.0758) + surge(t, 0.9), 8, 20, 5),
  calm_tide = case(function(t) 0.6 * wave(t, 14.7653) + 0.2 * surge(t, 0.6), 1, 40, 7),
  # These played no part in the method's design.
  humidity = case(function(t) 70 - 12 * summer(t) - (9 + 4 * summer(t)) * wave(t, 1, 0.6) + 7 * ar(t, 0.8), 4, 30, 5,
                  side = "lower"),
  sea_breeze = case(function(t) qweibull(pnorm(ar(t, 0.8)), 2, 5 + (1 + summer(t)) * wave(t, 1, 0.65)), 8, 25, 10),
  admissions = case(function(t) rpois(length(t), exp(5 - 0.1 * summer(t) - 0.25 * (weekday(t) > 5) + 0.1 * ar(t, 0.8))), 1, 25, 7),
  estuary = case(function(t) exp(0.4 * wave(t, 14.7653) + 0.15 * wave(t, 27.5546) + 0.3 * ar(t, 0.8)), 1, 35, 10),
  storm_nights = case(function(t) pmax(0, ar(t, 0.6) + 0.5 * wave(t, 1, 0.1) - 1)^2, 8, 25, 7)
)

times_of <- function(years, per_day, from = 0) from + (seq_len(round(years * 365.2425 * per_day)) - 1) / per_day
dates_of <- function(t, per_day) if (per_day == 1) .Date(t) else .POSIXct(round(t * 86400), "UTC")
month_of <- function(t) as.POSIXlt(.Date(0:(max(t) + 1)))$mon[floor(t) + 1] + 1

#' The highest level at which each of many seasons has the event, facing the extremes
#' @param one A case.
true_peaks <- function(one) {
  t <- times_of(min(3000, 12000 / one$per_day), one$per_day)
  x <- one$make(t) * if (one$side == "lower") -1 else 1
  x[!month_of(t) %in% one$asked] <- NA
  if (one$statistic == "each") {
    for (lag in diff(unique(c(2^(0:floor(log2(one$days))), one$days)))) x <- pmin(x, c(rep(NA, lag), head(x, -lag)))
  } else {
    x <- c(stats::filter(x, rep(if (one$statistic == "mean") 1 / one$days else 1, one$days), sides = 1))
  }
  # Seasons start in spring, or for a summer's extremes in autumn.
  year <- floor((t - if (mean(x * summer(t), na.rm = TRUE) > 0 && 7 %in% one$asked) 0 else 200) / 365.2425)
  peaks <- vapply(split(x[!is.na(x)], as.integer(year[!is.na(x)])), max, 0)
  peaks[-c(1, length(peaks))]
}

risks <- function(name) {
  one <- cases[[name]]
  set.seed(match(name, names(cases)))
  peaks <- true_peaks(one)
  level <- min(quantile(peaks, 0.9, names = FALSE), if (name == "dry_hours") -0.1)
  truth <- mean(peaks > level)
  event <- if (one$side == "lower") list(below = -level) else list(above = level)
  event <- c(event, if (one$statistic == "each") list(consecutive = TRUE) else one["statistic"])
  found <- replicate(records, {
    t <- times_of(one$years, one$per_day, 365 * sample(30, 1))
    x <- one$make(t) - one$warming * seq(1, 0, length.out = length(t))
    kept <- month_of(t) %in% one$months
    fit <- tlets::fit_generator(x[kept], time = dates_of(t[kept], one$per_day), side = one$side,
                                covariate = if (one$warming > 0) "time" else FALSE)
    months <- if (!identical(one$asked, one$months)) one$asked
    risk <- do.call(tlets::season_risk, c(list(fit, days = one$days, months = months, nsim = 1000, replicates = 24), event))
    c(risk$probability / truth, risk$lower <= truth && truth <= risk$upper, length(fit$data$short_cycles))
  })
  cat(sprintf("| %s | %.2f | %.2f to %.2f | %d of %d | %g |\n", name, median(found[1, ]), min(found[1, ]),
              max(found[1, ]), sum(found[2, ]), records, median(found[3, ])))
}

# Each has no short cycle: the process, the values in a day, the years, and which times are observed.
always <- function(t) TRUE
plain <- list(
  daily_heat = list(function(t) 10 * summer(t) + 3 * ar(t, 0.7), 1, 30, always),
  three_years = list(function(t) 10 * summer(t) + 3 * ar(t, 0.7), 1, 3, always),
  rain = list(function(t) pmax(0, ar(t, 0.4) - 0.5)^2, 1, 10, always),
  snowmelt = list(function(t) exp(4 * exp(20 * (summer(t) - 1)) + 0.3 * ar(t, 0.95)), 1, 40, always),
  summers = list(function(t) 10 * summer(t) + t / 3000 + 2 * ar(t, 0.9), 1, 30, function(t) month_of(t) %in% 6:8),
  prices = list(function(t) 500 + cumsum(rnorm(length(t))), 1, 20, function(t) weekday(t) <= 5),
  losses = list(function(t) abs(rt(length(t), 3)) * exp(0.4 * ar(t, 0.98)), 1, 20, function(t) weekday(t) <= 5),
  swell = list(function(t) c(stats::filter(rnorm(length(t)), c(1.7, -0.9), "recursive")), 1, 20, always),
  hourly_flow = list(function(t) exp(0.5 * ar(t, 0.995)), 24, 1, always),
  office_hours = list(function(t) ar(t, 0.99), 24, 2, function(t) t %% 1 > 0.3 & t %% 1 < 0.7)
)

finds <- function(name) {
  one <- stats::setNames(plain[[name]], c("make", "per_day", "years", "observed"))
  set.seed(match(name, names(plain)))
  t <- times_of(one$years, one$per_day)
  kept <- one$observed(t)
  found <- replicate(records, {
    margins <- tlets::fit_margins(one$make(t)[kept], dates_of(t[kept], one$per_day), "empirical", covariate = FALSE)
    !is.null(margins$data$short_cycles)
  })
  cat(sprintf("| %s | %d of %d |\n", name, sum(found), records))
}

named <- commandArgs(TRUE)[-(1:2)]
if (part == "risks") {
  cat("| Case | Median over truth | Range | Intervals that hold | Periods |\n|---|---|---|---|---|\n")
  for (name in if (length(named)) named else names(cases)) suppressMessages(suppressWarnings(risks(name)))
} else {
  cat("| Record | Given a cycle |\n|---|---|\n")
  for (name in if (length(named)) named else names(plain)) suppressMessages(suppressWarnings(finds(name)))
}
