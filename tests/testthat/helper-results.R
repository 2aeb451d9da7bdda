# One small object of each result class. fixtures/format-1.rds holds what this gave in format 1.
example_results <- function() {
  withr::local_seed(1)
  dates <- season_dates(2001:2015, "06-01", "09-08")
  x <- raw_series(1500)
  xs <- cbind(a = x, b = x + raw_series(1500, seed = 2), c = x + raw_series(1500, seed = 3))
  margins <- fit_margins(x, dates, window = 14)
  selection <- select_tlets(margins, list(c(1, 0), c(0, 2)), max_lag = 3, debias = FALSE)
  fit <- selection$fits[["AR(1)"]]
  debiased <- debias(fit)
  list(
    margins = margins, selection = selection, fit = fit, summary = summary(fit),
    debiased = debiased, boot = boot_tlets(debiased, 19), tpd = estimate_tpd(x, max_lag = 3),
    proxy = fit_proxy(x, function(par) par^(1:3), 0.5, 0, 0.99, max_lag = 3),
    maxlinear = suppressWarnings(fit_maxlinear(xs, 2, debias = FALSE), "tlets_warning_misfit"),
    comparison = compare_tpd(fit, fit, 19),
    risk = season_risk(fit, 8, 3, 200, 9), diagnosis = diagnose_tlets(fit, c(0.9, 0.95), nsim = 9)
  )
}

# The same for the classes that came after that fixture; see fixtures/format-1-questions.rds.
later_results <- function() {
  withr::local_seed(1)
  dates <- season_dates(2001:2015, "06-01", "09-08")
  margins <- fit_margins(raw_series(1500), dates, window = 14, covariate = "time", scale = "seas")
  fit <- fit_generator(margins)
  ask <- function(question, ...) question(fit, ..., nsim = 500, replicates = 9)
  list(
    margins = margins, generator = fit, summary = summary(fit),
    risk = ask(season_risk, 6, 3, consecutive = TRUE), ratio = ask(risk_ratio, above = 6, days = 3),
    levels = ask(return_level, c(2, 10)), index = extremal_index(margins, replicates = 19),
    spells = find_spells(margins, 8)
  )
}

# The same for those that came with events; see fixtures/format-1-events.rds.
event_results <- function() {
  withr::local_seed(1)
  dates <- season_dates(2001:2015, "06-01", "09-08")
  fit <- fit_generator(-raw_series(1500), time = dates, covariate = "time", side = "lower")
  ask <- function(question, ...) suppressWarnings(question(fit, ..., nsim = 500, replicates = 9))
  level <- day_quantile(0.05, 2001:2010)
  list(
    generator = fit, level = level, risk = ask(season_risk, below = level, days = 3, months = 7:8),
    attribution = ask(attribute_event, 2010, days = 3, statistic = "mean"),
    levels = ask(return_level, c(2, 10), 1:2, statistic = "total")
  )
}

# The same for those of several sites; see fixtures/format-1-sites.rds.
site_results <- function() {
  withr::local_seed(1)
  fit <- fit_sites(rainy_sites(15, 3))
  list(
    fit = fit, summary = summary(fit),
    risk = ask_sites(season_risk, fit, c(8, 10, 12), sites = 2),
    levels = ask_sites(return_level, fit, 5, sites = "mean")
  )
}

# The same for a network's yearly values.
pooled_results <- function() {
  fit <- fit_yearly(study_gauges(3), covariate = "linear")
  list(fit = fit, summary = summary(fit), levels = ask_quickly(return_level, fit, c(10, 100)))
}

# The same for two variables.
compound_results <- function() {
  withr::local_seed(1)
  fit <- fit_sites(hot_summers(15), side = c(soil = "lower"), unit = c(tmax = "C"))
  list(fit = fit, risk = ask_sites(season_risk, fit, c(tmax = 31), below = c(soil = 15)))
}

all_results <- function() {
  c(
    example_results(),
    later = later_results(), events = event_results(), sites = site_results(),
    study = study_results(), pooled = pooled_results(), compound = compound_results()
  )
}

# Runs of two batches with most kinds of option, as functions of their folder.
checkpoint_runs <- function() {
  dates <- season_dates(2001:2015, "06-01", "09-08")
  xs <- data.frame(date = dates, a = raw_series(1500), b = raw_series(1500, seed = 2))
  monthly <- ts(cbind(raw_series(900), raw_series(900, seed = 2)), 1940, frequency = 12)
  gmst <- data.frame(year = 2001:2015, gmst = sqrt(1:15))
  run <- function(many, ...) {
    given <- list(..., batch_size = 1)
    function(folder, ...) do.call(many, modifyList(given, list(..., checkpoint = folder)))
  }
  list(
    select = run(select_many, xs, max_lag = 3, window = 10, covariate = "time"),
    frechet = run(select_many, monthly, margins = "frechet", orders = "wide", criterion = "aic"),
    risk = run(
      risk_many,
      xs = xs, below = c(1.3, 1.4), days = 2, at = c(1, 3), window = 14, covariate = gmst,
      resolution = 0, months = 7:8, nsim = 300, replicates = 9, predictive = FALSE
    ),
    levels = run(
      return_level_many, xs,
      period = c(2, 10), days = 1:2, statistic = "total", nsim = 300, replicates = 9
    )
  )
}
