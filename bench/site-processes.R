# Known processes of several sites, for the benchmarks. Each function gives seasons end to end, with
# a column for each site, in units like rain's: exponential with a mean of 5 to 10.

in_site_units <- function(survival) {
  sweep(-log(survival), 2, seq(5, 10, length.out = ncol(survival)), `*`)
}

#' Applies a recursion down the steps of each season and site
#' @param noise An array of seasons by sites by steps.
#' @param advance A function of the last state and the next noise.
#' @param first A function that makes the first noise stationary.
with_memory <- function(noise, advance, first) {
  noise[, , 1] <- first(noise[, , 1])
  for (t in seq_len(dim(noise)[3])[-1]) {
    noise[, , t] <- advance(noise[, , t - 1], noise[, , t])
  }
  matrix(aperm(noise, c(3, 1, 2)), ncol = dim(noise)[2])
}

#' Dependence that fades: a Gaussian field with exponential correlations, and AR(1) in time
fading_sites <- function(seasons, sites = 12, steps = 92) {
  places <- seq(0, 1, length.out = sites)
  root <- chol(exp(-as.matrix(dist(places))))
  noise <- matrix(rnorm(seasons * steps * sites), ncol = sites) %*% root
  noise <- aperm(array(noise, c(seasons, steps, sites)), c(1, 3, 2))
  in_site_units(pnorm(-with_memory(noise, function(x, e) 0.6 * x + 0.8 * e, identity)))
}

#' Dependence that stays: max-linear in storms of several widths, and max-autoregressive in time
staying_sites <- function(seasons, sites = 12, steps = 92) {
  places <- seq(0, 1, length.out = sites)
  loadings <- cbind(0.8, exp(-outer(places, 0:4 / 4, `-`)^2 / 0.08), 0.6 * diag(sites))
  loadings <- loadings / rowSums(loadings)
  noise <- array(1 / rexp(seasons * steps * ncol(loadings)), c(seasons, ncol(loadings), steps))
  storms <- with_memory(noise, function(x, e) pmax(0.45 * x, 0.55 * e), identity)
  values <- apply(loadings, 1, function(row) {
    Reduce(pmax, lapply(which(row > 0), function(j) row[j] * storms[, j]))
  })
  in_site_units(-expm1(-1 / values))
}

#' Whether each season has so many steps in a row with so many sites above their levels
regional_spells <- function(values, levels, sites, days, season) {
  passes <- rowSums(sweep(as.matrix(values), 2, levels, `>`), na.rm = TRUE) >= sites
  run <- sequence(rle(2 * season + passes)$lengths)
  tapply(passes & run >= days, season, any)
}

#' Whether each season has a step from which so many sites' totals are above their levels
regional_totals <- function(values, levels, sites, days, season) {
  first <- seq_len(nrow(values) - days + 1)
  totals <- Reduce(`+`, lapply(seq_len(days) - 1, function(lag) values[first + lag, ]))
  passes <- rowSums(sweep(totals, 2, levels, `>`)) >= sites
  tapply(passes & season[first] == season[first + days - 1], season[first], any)
}

#' Rain from storms that arrive at random, cross the sites over a few steps, and add up
travelling_sites <- function(seasons, sites = 12, steps = 92) {
  places <- seq(0, 1, length.out = sites)
  total <- seasons * steps
  count <- rpois(1, 0.25 * total)
  storm <- data.frame(
    start = sample.int(total, count, TRUE), place = runif(count, -0.6, 1.2),
    width = 0.1 + rexp(count, 4), depth = rgamma(count, 1.2, 0.15), lasts = 1 + rpois(count, 1)
  )
  values <- matrix(0, total, sites)
  for (age in seq_len(max(storm$lasts)) - 1) {
    own <- storm[storm$lasts > age & storm$start + age <= total, ]
    fall <- own$depth * pmax(1 - (outer(own$place + 0.2 * age, places, `-`) / own$width)^2, 0)
    sums <- rowsum(fall * rgamma(length(fall), 6, 6), own$start + age)
    rows <- as.integer(rownames(sums))
    values[rows, ] <- values[rows, ] + sums
  }
  round(values, 1)
}

#' Heat under three regimes of a Markov chain, about which the sites follow a Clayton copula
regime_sites <- function(seasons, sites = 12, steps = 92) {
  total <- seasons * steps
  kinds <- sample.int(3, total, TRUE, c(0.45, 0.4, 0.15))
  regime <- rep(kinds, 1 + rgeom(total, c(0.3, 0.3, 0.22)[kinds]))[seq_len(total)]
  copula <- (1 + matrix(rexp(total * sites), total) / rgamma(total, 1))^-1
  20 + c(-2, 1, 4.5)[regime] + outer(rep(1, total), seq(0, 3, length.out = sites)) +
    3 * qweibull(copula, 3) * c(2.5, 2.5, 2)[regime]
}
