# fit_proxy() beside SpatialExtremes::fitmaxstab(), on that package's Brown-Resnick data:
#   Rscript bench/brown-resnick.R
# It checks the optima; bench/peers.R has the times.
source("bench/common.R")
source("bench/peer-setup.R")
peer <- peer_command("r-spatialextremes", "Rscript")

#' Runs a function in the peer's R
with_peer <- function(work, ...) {
  files <- tempfile(c("call", "value"), fileext = ".rds")
  saveRDS(list(work, list(...)), files[1])
  code <- "f <- commandArgs(TRUE); x <- readRDS(f[1]); saveRDS(do.call(x[[1]], x[[2]]), f[2])"
  stopifnot(system2(peer[1], shQuote(c(peer[-1], "--vanilla", "-e", code, files))) == 0)
  readRDS(files[2])
}

cases <- with_peer(function() {
  set.seed(2026)
  truths <- expand.grid(range = c(1, 3), smooth = c(0.5, 1, 1.5), copy = 1:5)
  Map(function(range, smooth) {
    coord <- matrix(runif(40, 0, 10), 20)
    x <- SpatialExtremes::rmaxstab(200, coord, "brown", range = range, smooth = smooth)
    fit <- SpatialExtremes::fitmaxstab(x, coord, "brown")
    list(x = x, coord = coord, par = fit$fitted.values)
  }, truths$range, truths$smooth)
})

cases <- with_progress(cases, function(case) {
  distance <- as.matrix(dist(case$coord))
  tpd <- function(par) exp(-(distance / par[["range"]])^par[["smooth"]] / 4)
  case$own <- coef(fit_proxy(
    sqrt(case$x), tpd, c(range = 1, smooth = 1), c(0.01, 0.01), c(100, 2),
    margins = "frechet", censoring = "euclidean", quantile = 1e-9
  ))
  case
}, "Brown-Resnick")

# Both optima are scored by the peer's own likelihood.
gains <- with_peer(function(cases) {
  vapply(cases, function(case) {
    nll <- SpatialExtremes::fitmaxstab(case$x, case$coord, "brown")$nllh
    nll(case$par) - nll(case$own)
  }, 0)
}, cases)
apart <- vapply(cases, function(case) max(abs(case$own / case$par - 1)), 0)
show_table("fit_proxy() over fitmaxstab(): 30 data sets of 200 maxima at 20 sites", data.frame(
  Figure = c("Gain in log-likelihood", "Relative difference of parameters"),
  signif(t(sapply(list(gains, apart), quantile, c(0, 0.5, 1))), 2),
  check.names = FALSE
))
