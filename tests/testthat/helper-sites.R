# Simulated summers of rain at several sites: Gaussian underneath, half dry, rounded to a tenth.
rainy_sites <- function(years = 30, sites = 4, seed = 1) {
  withr::local_seed(seed)
  dates <- season_dates(1990 + seq_len(years), "06-01", "08-31")
  series <- function() c(replicate(years, unit_ar(92, 0.5)))
  regional <- series()
  rain <- lapply(seq_len(sites), function(i) {
    round((3 + i) * pmax(0, sqrt(0.6) * regional + sqrt(0.4) * series())^1.5, 1)
  })
  data.frame(date = dates, stats::setNames(rain, paste0("site", seq_len(sites))))
}

# The years with so many steps in a row on which so many sites pass, given which values do.
years_with <- function(passes, dates, sites, days = 1) {
  counts <- rowSums(passes, na.rm = TRUE) >= sites
  sum(tapply(counts, year_of(dates), function(own) {
    runs <- rle(own)
    any(runs$values & runs$lengths >= days)
  }))
}

ask_sites <- function(question, ...) question(..., nsim = 1000, replicates = 24)

# Simulated summers of heat, and of soil water that goes against it.
hot_summers <- function(years = 30, seed = 1) {
  withr::local_seed(seed)
  heat <- c(replicate(years, unit_ar(92, 0.6)))
  own <- c(replicate(years, unit_ar(92, 0.8)))
  data.frame(
    date = season_dates(1990 + seq_len(years), "06-01", "08-31"), tmax = round(25 + 3 * heat, 1),
    soil = round(30 * exp(0.4 * (0.8 * own - 0.6 * heat)), 1)
  )
}
