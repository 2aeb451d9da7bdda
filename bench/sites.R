# How well does a model of several sites predict their joint extremes in years that it has not seen?
#
#   TLETS_DATA_DIR=folder Rscript bench/sites.R
#
# Each site goes to ranks. A model is fitted to every fourth year and judged on the rest, four ways
# round. It must predict how often a tenth, a quarter, half and three quarters of the sites pass
# their own 0.99, 0.997 and 0.999 quantiles on one day, and how often given triples of sites all do.
# Events that the whole record has fewer than five times are left out. The error is the mean
# |log(predicted / seen)|, and the bias is its mean with the sign. "Counting" predicts by the fitted
# years' own rates.

on_ranks <- function(m) {
  apply(m, 2, function(x) rank(x, ties.method = "random") / (length(x) + 1))
}

#' The sites with the fewest gaps, on the days that all of them have
fullest <- function(table, count = ncol(table)) {
  m <- as.matrix(table)
  m <- m[, order(colSums(is.na(m)))[seq_len(count)]]
  m[stats::complete.cases(m), ]
}

joint_events <- function(d) {
  shares <- expand.grid(
    k = setdiff(ceiling(d * c(0.1, 0.25, 0.5, 0.75)), 1), q = c(0.99, 0.997, 0.999)
  )
  triples <- replicate(4, sample(d, 3), simplify = FALSE)
  c(Map(function(k, q) list(sites = seq_len(d), k = k, q = q), shares$k, shares$q),
    Map(
      function(sites, q) list(sites = sites, k = 3, q = q),
      rep(triples, 2), rep(c(0.99, 0.997), each = 4)
    ))
}

joint_rates <- function(u, events) {
  sapply(events, function(e) mean(rowSums(u[, e$sites] > e$q) >= e$k))
}

#' About 200,000 days on uniform margins, from a fit to the ranks `u`
draw_from_sites <- function(u) {
  fit <- suppressWarnings(tlets::fit_sites((-log(u))^-0.5, margins = "frechet"))
  exp(-do.call(rbind, lapply(stats::simulate(fit, ceiling(2e5 / nrow(u))), as.matrix))^-2)
}

score_sites <- function(m, draw = draw_from_sites) {
  set.seed(nrow(m))
  events <- joint_events(ncol(m))
  events <- events[joint_rates(on_ranks(m), events) * nrow(m) >= 5]
  fold <- ((seq_len(nrow(m)) - 1) %/% 365) %% 4
  halves <- lapply(0:3, function(f) {
    list(fitted = on_ranks(m[fold == f, ]), rest = on_ranks(m[fold != f, ]))
  })
  rowMeans(sapply(halves, function(h) {
    days <- nrow(h$rest)
    off <- function(u) {
      log((days * joint_rates(u, events) + 0.5) / (days * joint_rates(h$rest, events) + 0.5))
    }
    own <- off(draw(h$fitted))
    c(error = mean(abs(own)), bias = mean(own), counting = mean(abs(off(h$fitted))))
  }))
}

shared_sites <- function(data) {
  table <- function(name) utils::read.csv(file.path(data, name))[-1]
  list(colorado_rain = fullest(table("colorado_rain.csv"), 24),
       german_rain = fullest(table("sites/german_rain.csv")),
       industry_losses = fullest(table("sites/industry_losses.csv")))
}

options(tlets.progress = FALSE)
scores <- t(sapply(shared_sites(Sys.getenv("TLETS_DATA_DIR")), score_sites))
print(round(rbind(scores, mean = colMeans(scores)), 2))
