# Risks under five known processes: are the estimates near the truth, and do the intervals hold it?
#
#   Rscript bench/truths.R [generator | debiased | verdict] [series]
source("bench/common.R")
options(tlets.progress = FALSE)
part <- c(commandArgs(TRUE), "generator")[1]
series <- as.integer(c(commandArgs(TRUE)[-1], 100)[1])

#' Seasons of 92 days in columns, from a recursion that is run in for 200 steps
#' @param seasons A whole number.
#' @param step A function of the state, a list of vectors with the value in `x`, that gives the
#'   next.
recursion <- function(seasons, step) {
  state <- list(x = numeric(seasons), memory = rep(1, seasons))
  values <- matrix(0, 92, seasons)
  for (day in -199:92) {
    state <- step(state, seasons)
    if (day > 0) values[day, ] <- state$x
  }
  values
}

gaussian_ar <- function(seasons) {
  recursion(seasons, function(s, n) list(x = 0.7 * s$x + sqrt(0.51) * rnorm(n)))
}
processes <- list(
  "Gaussian AR(1)" = gaussian_ar,
  "With a season's level" = function(n) gaussian_ar(n) + rep(rnorm(n, sd = 0.5), each = 92),
  "Absolute GARCH(1,1)" = function(seasons) {
    recursion(seasons, function(s, n) {
      variance <- 0.05 + 0.1 * s$x^2 + 0.85 * s$memory
      list(x = abs(rnorm(n)) * sqrt(variance), memory = variance)
    })
  },
  "Max-autoregressive" = function(seasons) {
    recursion(seasons, function(s, n) list(x = pmax(0.7 * s$x, 0.3 / rexp(n))))
  },
  "TLETS ARMA(1,1)" = function(seasons) {
    softplus_of <- function(y) pmax(y, 0) + log1p(exp(-abs(y)))
    softplus_of(recursion(seasons, function(s, n) {
      z <- rexp(n)^-0.5
      noise <- z + log(-expm1(-z))
      list(x = 0.8 * s$x + noise - 0.3 * s$memory, memory = noise)
    }))
  }
)

#' Three events, each as near as can be to a wanted probability, from 200,000 seasons
#' @param process A function of a number of seasons.
events_of <- function(process) {
  values <- process(2e5)
  Map(function(q, wanted) {
    above <- quantile(values, q, names = FALSE)
    counts <- colSums(values > above)
    chances <- vapply(1:92, function(days) mean(counts >= days), 0)
    days <- which.min(abs(log(chances / wanted)))
    list(q = q, above = above, days = days, truth = chances[days])
  }, c(0.95, 0.99, 0.999), c(0.05, 0.02, 0.04))
}

#' One row of figures for each event
#' @param name A string: one of the processes.
#' @param estimate A function of seasons and events. It gives a column of three for each event.
score <- function(name, estimate) {
  set.seed(match(name, names(processes)))
  events <- events_of(processes[[name]])
  data <- replicate(series, processes[[name]](50), simplify = FALSE)
  runs <- simplify2array(suppressWarnings(lapply(data, estimate, events)))
  do.call(rbind, lapply(seq_along(events), function(k) {
    e <- events[[k]]
    run <- runs[, k, ]
    data.frame(
      Process = name, Event = paste(e$days, "above", e$q), Truth = round(e$truth, 3),
      "Median / truth" = round(median(run[1, ]) / e$truth, 2),
      "Held (%)" = round(100 * mean(run[2, ] <= e$truth & e$truth <= run[3, ])),
      Width = round(median(run[3, ] - run[2, ]), 3), check.names = FALSE
    )
  }))
}

risks <- function(fit, events, ...) {
  sapply(events, function(e) {
    unlist(season_risk(fit, e$above, e$days, ...)[c("probability", "lower", "upper")])
  })
}
debiased <- function(x) debias(select_tlets(x), nsim = 10)
estimators <- list(
  generator = function(x, events) risks(fit_generator(x), events),
  debiased = function(x, events) risks(debiased(x), events, replicates = 39),
  counting = function(x, events) {
    sapply(events, function(e) {
      hits <- sum(colSums(x > e$above) >= e$days)
      c(hits / ncol(x), binom.test(hits, ncol(x))$conf.int)
    })
  }
)

if (part == "verdict") {
  set.seed(1)
  flagged <- function(draw, fit) {
    100 * mean(replicate(series, {
      !diagnose_tlets(suppressWarnings(fit(draw())), 0.95, nsim = 2)$verdict$reproduces
    }))
  }
  own <- function(name) {
    generator <- fit_generator(processes[[name]](50))
    flagged(function() simulate(generator)[[1]], fit_generator)
  }
  tlets <- function() processes[["TLETS ARMA(1,1)"]](50)
  rates <- c(
    "Generator, fitted to a season's level" = own("With a season's level"),
    "Generator, fitted to GARCH" = own("Absolute GARCH(1,1)"),
    "Generator, fitted to TLETS" = own("TLETS ARMA(1,1)"),
    "ARMA(1,1), debiased" = flagged(tlets, function(x) debias(fit_tlets(x), nsim = 10)),
    "ARMA(1,1), plain" = flagged(tlets, fit_tlets),
    "AR(1), 0.6, plain, n = 10,000" = flagged(function() rtlets(1e4, 0.6), select_tlets)
  )
  show_table("Fits to a model's own data", data.frame(Model = names(rates), Flagged = rates))
} else {
  for (name in if (part == "generator") c(part, "counting") else part) {
    show_table(name, do.call(rbind, lapply(names(processes), score, estimators[[name]])))
  }
}
