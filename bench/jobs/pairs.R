# Arguments: a number of sites, and of calls. bench/scale.R reads the seconds and the MB.
# The values are a Gaussian field's, whose Brown-Resnick fit costs what any other does.
arguments <- as.integer(commandArgs(TRUE))
options(tlets.progress = FALSE, warn = -1)
set.seed(1)
distance <- as.matrix(dist(matrix(runif(2 * arguments[1], 0, 10), ncol = 2)))
tpd <- function(par) exp(-(distance / par[["range"]])^par[["smooth"]] / 4)
for (call in seq_len(arguments[2])) {
  field <- matrix(rnorm(200 * arguments[1]), 200) %*% chol(exp(-distance / 5))
  time <- system.time(tlets::fit_proxy(
    (-log(pnorm(field)))^-0.5, tpd, c(range = 1, smooth = 1), c(0.01, 0.01), c(100, 2),
    margins = "frechet", censoring = "euclidean", quantile = 1e-9
  ))
  peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
  cat(time[["elapsed"]], as.double(gsub("[^0-9]", "", peak)) / 1024, "\n")
}
