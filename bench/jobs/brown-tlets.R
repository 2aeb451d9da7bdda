# Arguments: a file of data sets, and how often to fit them all. bench/peers.R reads its output.
arguments <- commandArgs(TRUE)
options(tlets.progress = FALSE)
for (case in rep(readRDS(arguments[1]), as.integer(arguments[2]))) {
  start <- Sys.time()
  distance <- as.matrix(dist(case$coord))
  tpd <- function(par) exp(-(distance / par[["range"]])^par[["smooth"]] / 4)
  fit <- tlets::fit_proxy(
    sqrt(case$x), tpd, c(range = 1, smooth = 1), c(0.01, 0.01), c(100, 2),
    margins = "frechet", censoring = "euclidean", quantile = 1e-9
  )
  cat(as.double(Sys.time() - start, units = "secs"), coef(fit), "\n")
}
