# The released commit and HEAD side by side: do their numbers agree, and is anything slower?
#
#   [AGAINST=commit] Rscript bench/release.R [case ...]
source("bench/side-by-side.R")

sides <- open_sides(Sys.getenv("AGAINST", "4af947a"), quote({
  # The release's fits are plain, so HEAD's are asked to be.
  for (name in c("fit_tlets", "select_tlets", "select_many", "estimate_tpd", "fit_maxlinear")) {
    own <- get(name)
    if ("debias" %in% names(formals(own))) {
      assign(name, eval(bquote(function(...) .(own)(..., debias = FALSE))), globalenv())
    }
  }
  no_window <- if (!is.null(formals(tlets::fit_tlets)$debias)) FALSE
  `%||%` <- function(a, b) if (is.null(a)) b else a
  set.seed(1)
  losses <- -diff(log(EuStockMarkets))
  dax <- abs(losses[, "DAX"])
  dates <- do.call(c, lapply(1991:2020, function(year) as.Date(paste0(year, "-06-01")) + 0:121))
  x <- replace(rtlets(3660, 0.8, -0.3, "raw") + sin(1:122 / 40), 50:60, NA)
  long <- rtlets(10000, ma = c(0.6, 0.4, 0.2))
  margins <- fit_margins(x, dates, window = 14)
  fit <- fit_tlets(margins)
  other <- fit_tlets(dax)
  moving <- fit_tlets(long, c(0, 5))
  debiased <- debias(fit)
  set.seed(2) # The release's debias() took random numbers.
  warming <- x + seq(0, 4, length.out = 3660)
  trended <- fit_margins(warming, dates, window = 14, covariate = "time")
  generator <- fit_generator(margins)
  changing <- fit_generator(trended)
  cells <- array(rnorm(6 * 3660) + rep(warming, each = 6), c(2, 3, 3660))
  file <- tempfile(fileext = ".csv")
  write.csv(data.frame(date = format(dates, "%d/%m/%Y"), x), file, row.names = FALSE)
  source("bench/calendars.R")
  calendars <- simulate_calendars(200)
  points <- rhr(1e5, 1)
  load_script_api(globalenv())
}))

cases <- alist(
  fit_margins = fit_margins(x, dates, window = 14), to_frechet = to_frechet(margins, x, dates),
  from_frechet = from_frechet(margins, rep(3, 3660), dates), fit_tlets = fit_tlets(long, c(2, 1)),
  fit_tlets_older = lapply(c("innovations", "ls", "lad"), fit_tlets, x = long, order = c(0, 3)),
  select_tlets = select_tlets(long), select_tlets_cv = select_tlets(margins, criterion = "cv"),
  select_many = select_many(abs(losses)), estimate_tpd = estimate_tpd(long),
  estimate_tpdm = estimate_tpdm(losses, psd = TRUE), tpd_values = tpd_values(fit),
  fit_proxy = fit_proxy(dax, function(par) par[1] * (1:20)^-par[2], c(0.3, 0.5), 0, c(0.99, 3)),
  fit_maxlinear = fit_maxlinear(losses, 3),
  debias = debias(fit), debias_ma = debias(moving), boot_tlets = boot_tlets(debiased, 99),
  boot_tlets_model = boot_tlets(moving, 49, "model"),
  compare_tpd = compare_tpd(fit, other, 99), diagnose_tlets = diagnose_tlets(debiased),
  season_risk = season_risk(debiased, 20, 5, replicates = 49),
  fit_generator = fit_generator(trended), diagnose_generator = diagnose_tlets(generator),
  season_risk_generator = season_risk(changing, 15, 3, consecutive = TRUE, at = 2000),
  risk_ratio = risk_ratio(changing, above = 15, days = 3),
  risk_ratio_fits = risk_ratio(changing, changing, 15, 3, at = c(1995, 2015), replicates = 49),
  return_level = return_level(changing, days = 2, at = 2010),
  return_level_paper = return_level(fit, replicates = 19, nsim = 2000),
  risk_many = risk_many(
    cells, 15, 3,
    at = c(1995, 2015), time = dates, window = 14, covariate = "time"
  ),
  return_level_many = return_level_many(cells, time = dates, window = 14),
  attribute_event = attribute_event(changing, 2015),
  day_quantile = season_risk(generator, day_quantile(0.9), 5, consecutive = TRUE),
  fit_sites = fit_sites(t(cells[1, , ]), time = dates, window = 14),
  joint_chance = joint_chance(fit_maxlinear(losses, 3), 2:4, p = 0.99),
  extremal_index = extremal_index(margins, "kgaps"),
  extremal_index_fit = extremal_index(generator, "kgaps"),
  find_spells = find_spells(x, 10, 1, time = dates), read_series = read_series(file),
  confint_margins = confint(trended), confint_generator = confint(generator, level = 0.9),
  confint_level = confint(debiased, level = 0.8),
  calendars = lapply(calendars, function(record) {
    record$window <- record$window %||% no_window
    margins <- tryCatch(do.call(fit_margins, record), error = conditionMessage)
    if (is.list(margins)) margins$trend <- NULL # The release's came from other blocks.
    margins
  }),
  simulate = simulate(debiased, 5), confint = confint(debiased, "tpd"),
  rtlets = rtlets(1e5, 0.5, 0.2), tlets_tpd = tlets_tpd(c(0.5, 0.2), -0.3), rhr = rhr(1e5, 0.7),
  dhr = dhr(points, 0.7, TRUE), phr = phr(points, 0.7), hr_score = hr_score(points, 0.7),
  hr_angular_density = hr_angular_density(1:99999 / 1e5, 0.7), softplus = softplus(points),
  softplus_inv = softplus_inv(points), tl_add = tl_add(points, 2), tl_scale = tl_scale(2, points),
  tpd_to_lambda = tpd_to_lambda(1:1e5 / 1e5), lambda_to_tpd = lambda_to_tpd(points),
  season_risk_plain = season_risk(fit, 20, 5, replicates = 49), confint_plain = confint(fit, "tpd"),
  load_script_api = {
    pairs <- get_all_large_pairs(gen_arma11(5000, 0.7, 0.2), 5, thresh = 0.95)
    get_scores(fit_library(pairs, 5), pairs, 250, 5000, 5)
  }
)
# The release's numbers were wrong in these, or came from other random numbers, so only their time
# is compared.
corrected <- c(
  "debias", "debias_ma", "boot_tlets", "diagnose_tlets", "season_risk", "confint_level", "simulate",
  "confint", "season_risk_plain", "return_level_paper", "confint_margins"
)
internal <- c("format_version", "is_time")
exported <- run_on(sides$release, quote(getNamespaceExports("tlets")))$value
stopifnot(setdiff(exported, names(cases)) == "tlets_sitrep") # It reports on the machine.

#' The largest difference, relative to 1 or more, over all that the release gave
#' @param old,new Any objects.
difference <- function(old, new) {
  extra <- setdiff(names(attributes(old)), c("names", "row.names", ".Environment"))
  max(
    content_difference(unclass(old), unclass(new)),
    vapply(extra, function(name) difference(attr(old, name), attr(new, name)), 0)
  )
}

#' The same without their attributes
#' @param old,new Any objects.
content_difference <- function(old, new) {
  if (is.function(old)) {
    return(0)
  }
  if (is.list(old)) {
    fields <- if (is.null(names(old))) seq_along(old) else setdiff(names(old), internal)
    return(max(0, vapply(fields, function(name) difference(old[[name]], new[[name]]), 0)))
  }
  numbers <- is.numeric(old) && is.numeric(new)
  if (!numbers || !identical(as.vector(is.finite(old)), as.vector(is.finite(new)))) {
    return(if (identical(old, new)) 0 else Inf)
  }
  max(0, (abs(old - new) / pmax(1, abs(old)))[is.finite(old)])
}

#' The release's results in HEAD's format. It runs on HEAD's side.
#' @param value Any object.
upgraded <- function(value) {
  one <- function(x) {
    if (is.list(x) && any(startsWith(class(x), "tlets_"))) tlets:::upgrade(x) else x
  }
  if (is.list(value) && !is.object(value)) replace(value, TRUE, lapply(value, one)) else one(value)
}

cat("| Case | Largest difference | Release (ms) | HEAD over release | Range |\n")
cat("|---|---|---|---|---|\n")
chosen <- if (length(commandArgs(TRUE)) > 0) commandArgs(TRUE) else names(cases)
largest <- vapply(chosen, function(name) {
  first <- lapply(sides, run_on, cases[[name]])
  times <- ceiling(min(200, 0.15 / run_on(sides$release, cases[[name]])$seconds))
  seconds <- time_sides(sides, cases[[name]], rounds = 11, times = times)[, -(1:2)] # After warm-up.
  ratios <- seconds["head", ] / seconds["release", ]
  old <- sides$head$run(upgraded, list(first$release$value))
  gap <- if (name %in% corrected) NA_real_ else difference(old, first$head$value)
  cat(sprintf(
    "| %s | %.0e | %.3g | %.2f | %.2f to %.2f |\n", name, gap, 1000 * median(seconds["release", ]),
    median(ratios), min(ratios), max(ratios)
  ))
  gap
}, 0)
quit(status = as.integer(max(0, largest, na.rm = TRUE) > 1e-6))
