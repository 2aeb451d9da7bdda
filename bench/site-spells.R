# Regional spells of real rain, beside the records' counts. TLETS_DATA_DIR names the data's folder.
#   Rscript bench/site-spells.R
source("bench/common.R")
source("bench/site-processes.R")
set.seed(2026)

#' A count's distance from a chance, in that chance's standard errors
score <- function(seen, chance) {
  (mean(seen) - chance) / sqrt(max(chance * (1 - chance), 1e-9) / length(seen))
}

files <- c(Colorado = "colorado_rain.csv", Germany = "sites/german_rain.csv")
rows <- lapply(names(files), function(name) {
  rain <- read.csv(file.path(Sys.getenv("TLETS_DATA_DIR"), files[[name]]))
  fit <- fit_sites(rain, window = 14, covariate = FALSE)
  # The fit's own years, which start in its quietest month.
  start <- if (length(fit$data$ends) == 1) fit$year_start - 1 else 0
  year <- as.integer(format(as.Date(rain$date) - start, "%Y"))
  whole <- as.character(unique(year[ave(year, year, FUN = length) > 0.8 * max(table(year))]))
  events <- expand.grid(quantile = c(0.9, 0.95, 0.99), share = c(0.25, 0.5), days = 2:5)
  sets <- simulate(fit, 60)
  found <- do.call(rbind, with_progress(split(events, seq_len(nrow(events))), function(e) {
    levels <- sapply(rain[-1], quantile, e$quantile, na.rm = TRUE)
    sites <- ceiling(e$share * length(levels))
    count <- function(table) regional_spells(table[-1], levels, sites, e$days, year)[whole]
    risk <- suppressWarnings(
      season_risk(fit, levels, e$days, 4000, 24, consecutive = TRUE, sites = sites)
    )
    seen <- count(rain)
    simulated <- max(0.5, sum(sapply(sets, count))) / length(sets) / length(seen)
    c(score(seen, risk$probability), score(seen, simulated), sum(seen) == risk$seen$events)
  }, name))
  data.frame(
    Record = name, Events = nrow(found),
    "Worst z of season_risk()" = round(max(abs(found[, 1])), 1),
    "Its root mean square" = round(sqrt(mean(found[, 1]^2)), 2),
    "Worst z of simulate()" = round(max(abs(found[, 2])), 1), "Counts that match" = sum(found[, 3]),
    check.names = FALSE
  )
})
show_table("Spells of 2 to 5 days over a quarter and half of the sites", do.call(rbind, rows))
