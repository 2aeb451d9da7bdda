# Risks and return levels under six known processes: are the estimates near the truth, do the
# intervals hold it, and how often does the record's own count flag a right fit?
#
#   Rscript bench/truths.R [generator | tlets | verdict | promise] [series] [process ...]
source("bench/common.R")
source("bench/processes.R")
options(tlets.progress = FALSE)
part <- c(commandArgs(TRUE), "generator")[1]
series <- as.integer(c(commandArgs(TRUE)[-1], 200)[1])
chosen <- as.integer(commandArgs(TRUE)[-(1:2)])
periods <- c(2, 10, 100)

#' Three events, each as near as can be to a wanted probability, and three return levels
#' @param process A function of a number of seasons.
truths_of <- function(process) {
  values <- process(2e7 %/% nrow(process(1)))
  events <- Map(function(q, wanted) {
    above <- quantile(values, q, names = FALSE)
    counts <- colSums(values > above)
    chances <- vapply(1:92, function(days) mean(counts >= days), 0)
    days <- which.min(abs(log(chances / wanted)))
    list(q = q, above = above, days = days, truth = chances[days])
  }, c(0.95, 0.99, 0.999), c(0.05, 0.02, 0.04))
  list(events = events, levels = quantile(apply(values, 2, max), 1 - 1 / periods, names = FALSE))
}

#' For each event and then each period: the estimate, its ends, and whether the record disagrees
#' @param x A matrix of seasons.
#' @param truths A result of truths_of().
answers <- function(x, truths) {
  # The screen stops about one sound series in a thousand, which bench/screening.R measures.
  fit <- (if (part == "generator") fit_generator else select_tlets)(x, screen = FALSE)
  replicates <- if (part == "generator") 199 else 39
  risks <- sapply(truths$events, function(e) {
    r <- season_risk(fit, e$above, e$days, replicates = replicates)
    c(r$probability, r$lower, r$upper, r$seen$disagrees)
  })
  levels <- return_level(fit, periods, replicates = replicates)
  cbind(risks, rbind(t(levels[-1]), any(attr(levels, "details")$seen$disagrees)))
}

#' One row of figures for each event and each period
#' @param name A string: one of the processes.
score <- function(name) {
  set.seed(match(name, names(processes)))
  truths <- truths_of(processes[[name]])
  data <- replicate(series, processes[[name]](50), simplify = FALSE)
  runs <- simplify2array(suppressWarnings(lapply(data, answers, truths)))
  counting <- sapply(truths$events, function(e) {
    median(sapply(data, \(x) diff(binom.test(sum(colSums(x > e$above) >= e$days), 50)$conf.int)))
  })
  truth <- c(sapply(truths$events, `[[`, "truth"), truths$levels)
  data.frame(
    Process = name,
    Answer = c(
      sapply(truths$events, \(e) paste(e$days, "above", e$q)), paste0(periods, "-season level")
    ),
    Truth = signif(truth, 2), "Median / truth" = round(apply(runs[1, , ], 1, median) / truth, 2),
    "Held (%)" = 100 * rowMeans(runs[2, , ] <= truth & truth <= runs[3, , ]),
    Width = signif(apply(runs[3, , ] - runs[2, , ], 1, median), 3),
    "Counting's" = c(round(counting, 3), rep("", 3)),
    "Flagged (%)" = c(100 * rowMeans(runs[4, 1:4, ]), "", ""), check.names = FALSE
  )
}

#' How often the levels from 30 Gaussian summers are truly passed, over how often they promise
score_promise <- function() {
  set.seed(1)
  truth <- ecdf(apply(gaussian_ar(4e5), 2, max))
  asked <- c(10, 50, 100)
  passed <- replicate(series, {
    fit <- suppressWarnings(fit_generator(gaussian_ar(30), window = FALSE))
    sapply(c(TRUE, FALSE), function(predictive) {
      found <- suppressWarnings(return_level(fit, asked, replicates = 9, predictive = predictive))
      asked * (1 - truth(found$return_level))
    })
  })
  rates <- round(apply(passed, 1:2, mean), 2)
  data.frame(Period = asked, Predictive = rates[, 1], "Best fit" = rates[, 2], check.names = FALSE)
}

if (part == "verdict") {
  set.seed(1)
  flagged <- function(draw, fit) {
    100 * mean(replicate(series, {
      model <- suppressWarnings(fit(draw(), screen = FALSE))
      !diagnose_tlets(model, 0.95, nsim = 2)$verdict$reproduces
    }))
  }
  own <- function(name) {
    generator <- fit_generator(processes[[name]](50))
    flagged(function() simulate(generator)[[1]], fit_generator)
  }
  tlets <- function() processes[["TLETS ARMA(1,1)"]](50)
  plain <- function(fit) function(...) fit(..., debias = FALSE)
  rates <- c(
    "Generator, fitted to a season's level" = own("With a season's level"),
    "Generator, fitted to GARCH" = own("Absolute GARCH(1,1)"),
    "Generator, fitted to TLETS" = own("TLETS ARMA(1,1)"),
    "ARMA(1,1)" = flagged(tlets, fit_tlets), "ARMA(1,1), plain" = flagged(tlets, plain(fit_tlets)),
    "AR(1), 0.6, n = 10,000" = flagged(function() rtlets(1e4, 0.6), select_tlets),
    "The same, plain" = flagged(function() rtlets(1e4, 0.6), plain(select_tlets))
  )
  show_table("Fits to a model's own data", data.frame(Model = names(rates), Flagged = rates))
} else if (part == "promise") {
  show_table("Levels passed, over promised", score_promise())
} else {
  names <- if (length(chosen) > 0) names(processes)[chosen] else names(processes)
  show_table(part, do.call(rbind, lapply(names, score)))
}
