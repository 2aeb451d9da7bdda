# Arguments: a file for the data sets that it simulates, and a seed. bench/peers.R reads its output.
arguments <- commandArgs(TRUE)
set.seed(as.integer(arguments[2]))
cases <- Map(function(range, smooth) {
  coord <- matrix(runif(80, 0, 10), 40)
  x <- SpatialExtremes::rmaxstab(200, coord, "brown", range = range, smooth = smooth)
  time <- system.time(fit <- SpatialExtremes::fitmaxstab(x, coord, "brown"))[["elapsed"]]
  cat(time, fit$fitted.values, "\n")
  list(x = x, coord = coord)
}, rep(c(1, 3), 3), rep(c(0.5, 1, 1.5), 2))
saveRDS(cases, arguments[1])
