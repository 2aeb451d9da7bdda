# Simulated years of global warming and El Nino.
study_climate <- function(years = 1961:2020, seed = 1) {
  withr::local_seed(seed)
  count <- length(years)
  data.frame(year = years, gmst = 1.2 * seq(0, 1, length.out = count)^2, nino = rnorm(count))
}

# Yearly maxima that follow both.
study_maxima <- function(climate = study_climate(), seed = 2, spread = 1.5) {
  withr::local_seed(seed)
  noise <- spread * (1 - rexp(nrow(climate))^0.15) / 0.15
  data.frame(year = climate$year, tmax = 33 + 2 * climate$gmst + climate$nino + noise)
}

# Forty years of floods at gauges of different sizes, with one tail and some shared weather.
study_gauges <- function(count = 6, seed = 5, shared = 0.5) {
  withr::local_seed(seed)
  chances <- pnorm(sqrt(shared) * rnorm(40) + sqrt(1 - shared) * matrix(rnorm(40 * count), 40))
  floods <- (100 + 300 * ((-log(chances))^-0.1 - 1)) * rep(seq_len(count), each = 40)
  data.frame(year = 1981:2020, structure(floods, dimnames = list(NULL, letters[seq_len(count)])))
}

# Summers of daily heat that do, in so many runs.
study_summers <- function(climate = study_climate(), runs = 1, seed = 3) {
  withr::local_seed(seed)
  dates <- as.Date(paste0(rep(climate$year, each = 92), "-06-01")) + 0:91
  forced <- rep(2 * climate$gmst + climate$nino, each = 92)
  weather <- c(arima.sim(list(ar = 0.7), runs * length(dates), sd = 0.7))
  data.frame(
    run = rep(seq_len(runs), each = length(dates)), date = dates, tmax = 25 + 3 * weather + forced
  )
}

study_climates <- data.frame(gmst = c(0, 1.2), row.names = c("preindustrial", "today"))

# A question with few simulations, under one seed, and without the warnings of chance.
ask_quickly <- function(question, ...) {
  withr::local_seed(1)
  chance <- c("tlets_warning_witness", "tlets_warning_endpoint")
  suppressWarnings(question(..., nsim = 1000, replicates = 24), classes = chance)
}

# One of each result that a study adds.
study_results <- function() {
  climate <- study_climate(1981:2020)
  past <- list(values = 41, above = 40, years = 1951:1980)
  fit <- fit_yearly(study_maxima(climate), covariate = climate)
  event <- ask_quickly(attribute_event, fit, on = 2019, at = study_climates)
  model <- fit_generator(study_summers(climate, 2), member = "run", covariate = climate)
  other <- ask_quickly(attribute_event, model, period = 10, at = study_climates)
  list(
    fit = fit, summary = summary(fit), attribution = event, runs = model,
    historical = fit_yearly(study_maxima(climate), covariate = FALSE, historical = past),
    risks = ask_quickly(season_risk, fit, 36, at = study_climates),
    during = ask_quickly(season_risk, fit, 36, during = 2011:2020),
    levels = return_level(fit, 10, at = study_climates),
    synthesis = combine_attributions(list(station = event), list(model = other))
  )
}
