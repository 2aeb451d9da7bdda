# Daily records of whole years, and plain counts of their events.

whole_years <- function(years) {
  seq(as.Date(paste0(min(years), "-01-01")), as.Date(paste0(max(years), "-12-31")), "day")
}

year_of <- function(time) as.integer(format(time, "%Y"))

# Highs with a summer in July, which rise by 2 for each unit of `global`.
global <- data.frame(year = 1961:2020, anomaly = seq(0, 1, length.out = 60)^2)
heat <- withr::with_seed(1, {
  time <- whole_years(global$year)
  weather <- as.vector(arima.sim(list(ar = 0.7), length(time), sd = 2))
  cycle <- -9 * cospi(2 * seq_along(time) / 365.25)
  data.frame(time, value = 14 + cycle + 2 * global$anomaly[year_of(time) - 1960] + weather)
})

rain <- withr::with_seed(2, {
  storms <- as.vector(arima.sim(list(ar = 0.5), nrow(heat)))
  data.frame(time = heat$time, value = round(6 * pmax(storms, 0)^1.6, 1))
})

# Each group's extreme of the running means of its values.
extreme_means <- function(values, groups, days, extreme = max) {
  c(tapply(values, groups, function(x) extreme(rowMeans(embed(x, days)))))
}

quickly <- function(question, ...) {
  withr::with_seed(1, question(..., nsim = 2000, replicates = 9))
}
