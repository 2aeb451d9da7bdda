# The wildfire study of Wixson and Cooley: has extreme fire weather become more persistent?
#
#   Rscript wildfire.R ERA5_CO_FWI_07_15.csv [folder for the figures] [--paper]
#
# With --paper it stops after the paper's tables and figures.
#
# The file holds the daily Fire Weather Index (FWI) at Grand Lake, Colorado, from Copernicus ERA5.
# The authors publish it in their GitHub repository twixson/seasonal_wildfire_risk_attribution.
# This script needs its columns DATE and FWI.
library(tlets)

arguments <- setdiff(commandArgs(trailingOnly = TRUE), "--paper")
if (!length(arguments) %in% 1:2 || any(startsWith(arguments, "--"))) {
  stop("Usage: Rscript wildfire.R FILE.csv [folder for the figures] [--paper]", call. = FALSE)
}

record <- read_series(arguments[1], value = "FWI")
if (!inherits(record$time, "Date") || any(record$value < 0 | record$value >= 999, na.rm = TRUE)) {
  stop("The file needs daily dates, and an FWI from 0 to 999 or NA for a gap.", call. = FALSE)
}
year_of <- function(days) as.integer(format(days$time, "%Y"))
seasons <- record[as.integer(format(record$time, "%m")) %in% 6:10, ]
climates <- lapply(list(past = 1959:1978, present = 2002:2021), function(years) {
  days <- seasons[year_of(seasons) %in% years, ]
  if (all(is.na(days$value))) {
    stop("The file has no FWI from June to October of ", years[1], " to ", years[20], call. = FALSE)
  }
  days
})
figures <- if (length(arguments) == 2) arguments[2] else tempfile("tlets-wildfire-", getwd())
cat("The figures go to the folder", basename(figures), "\n")
margins <- lapply(climates, fit_margins, window = 14, covariate = FALSE)

#' @param name A string: the file's name without its extension. No file is ever replaced.
#' @param drawing An expression that draws.
save_figure <- function(name, drawing) {
  dir.create(figures, showWarnings = FALSE, recursive = TRUE)
  stems <- make.unique(c(sub("\\.png$", "", list.files(figures)), name), sep = "-")
  png(file.path(figures, paste0(stems[length(stems)], ".png")), 1000, 560, res = 100)
  on.exit(dev.off())
  force(drawing)
}

# The paper's tables. They join the seasons into one vector, in the file's order of years, with a
# floor under the density and the published penalty. Scores are shown less the best.
shown <- c("AR(1)", sprintf("MA(%d)", c(1:5, 10, 15, 20)), "ARMA(1,1)")
for (name in names(climates)) {
  days <- climates[[name]]
  first_row <- ave(as.integer(rownames(days)), year_of(days), FUN = min)
  selection <- select_tlets(
    to_frechet(margins[[name]])$value[order(first_row, days$time)],
    margins = "frechet", density_floor = 1e-10, penalty = "published", debias = FALSE
  )
  table <- selection$table
  table[c("nll", "claic", "aic")] <- lapply(table[c("nll", "claic", "aic")], function(score) {
    score - min(score, na.rm = TRUE)
  })
  table <- table[match(shown, table$model), c("model", "nll", "penalty", "claic", "n_par", "aic")]
  table[-1] <- round(table[-1], 2)
  cat("\n== The", name, "climate, as in the paper ==\n")
  print(margins[[name]])
  print(table, row.names = FALSE)
  save_figure(paste0("tpd-", name), {
    models <- c("ARMA(1,1)", "AR(1)", "MA(10)", "MA(15)", "MA(20)")
    title <- paste("Fire weather in the", name, "climate")
    plot(selection, models, level = NULL, main = title, xlab = "Lag, in days")
    empirical <- estimate_tpd(margins[[name]], "empirical", debias = FALSE)
    points(empirical$lag, empirical$tpd, pch = 4)
    mtext("Crosses: the empirical estimate", cex = 0.85)
  })
}

if ("--paper" %in% commandArgs()) {
  quit()
}

# From here on the seasons are kept apart, and there is no floor.
set.seed(2020)
plain <- lapply(margins, fit_tlets, order = c(1, 1), debias = FALSE)
fits <- lapply(plain, debias, nsim = 300)
cat("\n== ARMA(1,1), plain and then debiased ==\n")
print(round(sapply(plain, coef), 3))
print(round(sapply(fits, coef), 3))

# If nothing changed, the plain fits have the same bias, so this test need not trust debias().
cat("\n== Did the dependence change? Under each model of the paper's figures: ==\n")
changes <- lapply(list(c(1, 0), c(1, 1), c(0, 10), c(0, 15), c(0, 20)), function(order) {
  both <- lapply(margins, fit_tlets, order, debias = FALSE)
  compare_tpd(both$past, both$present, replicates = 1999)
})
names(changes) <- vapply(changes, function(change) change$models[1], "")
print(round(vapply(changes, function(change) change$p_value, 0), 3))
cat("\nMA(20) is the paper's choice in both climates.\n")
print(changes[["MA(20)"]])
save_figure("change", plot(changes[["MA(20)"]], main = "Present minus past climate, under MA(20)"))

cat("\n== How likely is a season like 2020, with 14 days above 39.47? ==\n")
# Only a plain fit always gives the paper's model's own answer.
for (name in names(fits)) {
  cat("In the", name, "climate:\n")
  print(season_risk(plain[[name]], above = 39.47, days = 14, nsim = 50000))
  save_figure(paste0("diagnosis-", name), plot(diagnose_tlets(fits[[name]])))
}

# For risks in the index's own units, a generator predicts better than the paper's model.
cat("\n== How much likelier has such a season become? From the two periods: ==\n")
generators <- lapply(climates, fit_generator, window = 14, covariate = FALSE)
print(risk_ratio(generators$past, generators$present, above = 39.47, days = 14, nsim = 50000))

cat("\n== And from the whole record with a trend, between the periods' middles: ==\n")
whole <- fit_generator(seasons, window = 14, covariate = "linear", trend = "scale")
ratio <- risk_ratio(whole, above = 39.47, days = 14, at = c(1969, 2012), nsim = 50000)
print(ratio)
save_figure("ratio", plot(ratio))
save_figure("return-levels", plot(return_level(whole)))
