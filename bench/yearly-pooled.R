# Pooled yearly fits against known truths: how often their intervals hold.
#   Rscript bench/yearly-pooled.R [slope | levels] [networks]
source("bench/common.R")
words <- commandArgs(TRUE)
parts <- if (length(words) > 0) words[1] else c("slope", "levels")
networks <- as.integer(c(words[-1], 200)[1])
quietly <- function(code) suppressMessages(suppressWarnings(code))
percent <- function(held) sprintf("%.1f%%", 100 * mean(held))
warming <- function(years) data.frame(year = years, gmst = 1.2 * ((years - 1960) / 60)^2)

#' Normal scores with a row for each year, of sites that all correlate alike
#' @param years,sites Whole numbers.
#' @param correlation A number.
shared_scores <- function(years, sites, correlation) {
  sqrt(correlation) * rnorm(years) + sqrt(1 - correlation) * matrix(rnorm(years * sites), years)
}

#' How often the regional slope's interval holds, for 12 sites of 40 years' heat
#' @param correlation A number: that of any two sites.
#' @param scatter A number: the standard deviation of their true slopes, whose mean is 2.
#' @param memory A number: the correlation of one year with the next.
regional_slope <- function(correlation, scatter, memory) {
  climate <- warming(1981:2020)
  found <- repeat_experiment(networks, function() {
    scores <- t(chol(toeplitz(memory^(0:39)))) %*% shared_scores(40, 12, correlation)
    heat <- evd::qgev(pnorm(scores), 33, 1.5, -0.2) + outer(climate$gmst, rnorm(12, 2, scatter))
    fit <- quietly(fit_yearly(data.frame(year = climate$year, heat), covariate = climate))
    slope <- fit$region["trend", ]
    c(held = slope[["lower"]] <= 2 && 2 <= slope[["upper"]], width = slope[[3]] - slope[[2]])
  }, paste("Correlation", correlation))
  data.frame(
    Correlation = correlation, Scatter = scatter, Memory = memory, Holds = percent(found$held),
    Width = round(mean(found$width), 2)
  )
}

# Neither process is a GEV. Each gives a table, its covariate, and today's true level of a chance.
processes <- list(
  # Fifteen gauges along a line, which opened in different years, and share their worst floods
  "Log-Pearson III floods" = function() {
    places <- runif(15)
    scores <- matrix(rnorm(50 * 15), 50) %*% chol(exp(-abs(outer(places, places, `-`)) / 0.5))
    size <- rnorm(15, 5)
    spread <- 0.45 * exp(rnorm(15, 0, 0.2))
    shape <- 4 / runif(15, 0.1, 0.7)^2
    level <- function(p) exp(size + spread * (qgamma(p, shape) - shape) / sqrt(shape))
    floods <- t(level(t(pt(scores / sqrt(rchisq(50, 5) / 5), 5))))
    floods[row(floods) <= rep(sample(0:42, 15), each = 50)] <- NA
    list(x = data.frame(year = 1971:2020, floods), covariate = FALSE, level = level)
  },
  # Ten stations, whose year is the hottest of 12 normal spells, warming at their own rates
  "The hottest of 12 spells" = function() {
    climate <- warming(1986:2020)
    usual <- rnorm(10, 28, 2)
    spread <- 3 * exp(rnorm(10, 0, 0.1))
    slope <- rnorm(10, 1.5, 0.4)
    hottest <- Reduce(pmax, replicate(12, shared_scores(35, 10, 0.7), simplify = FALSE))
    heat <- t(usual + spread * t(hottest)) + outer(climate$gmst, slope)
    list(
      x = data.frame(year = climate$year, round(heat, 1)), covariate = climate,
      level = function(p) usual + spread * qnorm(p^(1 / 12)) + 1.2 * slope
    )
  }
)

#' How often the intervals of sites' levels hold, and the error beside each site's own fit
#' @param name A string: that of a process.
site_levels <- function(name) {
  found <- repeat_experiment(networks, function() {
    own <- processes[[name]]()
    ask <- \(x, period) quietly(return_level(fit_yearly(x, covariate = own$covariate), period))
    levels <- ask(own$x, c(10, 100))
    truth <- c(rbind(own$level(0.9), own$level(0.99)))
    held <- matrix(levels$lower <= truth & truth <= levels$upper, 2)
    site <- which(colSums(!is.na(own$x[-1])) >= 15)[1]
    errors <- c(levels$return_level[2 * site], ask(own$x[c(1, site + 1)], 100)$return_level)
    errors <- abs(log(errors / truth[2 * site]))
    c(ten = mean(held[1, ]), hundred = mean(held[2, ]), pooled = errors[1], alone = errors[2])
  }, name)
  data.frame(
    Process = name, `10-year level` = percent(found$ten), `100-year level` = percent(found$hundred),
    `Its error, over a site's own fit` = round(mean(found$pooled) / mean(found$alone), 2),
    check.names = FALSE
  )
}

if ("slope" %in% parts) {
  set.seed(1)
  rows <- Map(regional_slope, c(0, 0.6, 0.6, 0.6), c(0, 0, 0.7, 0), c(0, 0, 0, 0.4))
  show_table("The 95% interval of a regional slope", do.call(rbind, rows))
}
if ("levels" %in% parts) {
  set.seed(2)
  rows <- lapply(names(processes), site_levels)
  show_table("The 95% intervals of sites' levels", do.call(rbind, rows))
}
