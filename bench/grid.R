# risk_many() on a grid: its cost beside select_many(), its agreement with one series at a time, and
# its memory for a raster on disk. Rscript bench/grid.R (about six minutes; needs terra).
source("bench/common.R")
options(tlets.progress = FALSE)
set.seed(1)
dates <- do.call(c, lapply(1991:2020, function(year) as.Date(paste0(year, "-06-01")) + 0:91))

#' Simulated summers, with a cell to a column
#' @param count A whole number.
summers <- function(count) {
  vapply(runif(count, 0.4, 0.85), function(phi) {
    sqrt(1 - phi^2) * as.vector(arima.sim(list(ar = phi), length(dates)))
  }, numeric(length(dates)))
}
risks <- function(xs, ...) suppressWarnings(risk_many(xs, 2, 4, TRUE, time = dates, ...))

cells <- summers(200)
rounds <- replicate(5, c(
  seconds(function() select_many(cells, time = dates)), seconds(function() risks(cells))
))[, -1]
cat(sprintf(
  "\nA cell of risk_many takes %.1f ms: %.1f times one of select_many.\n",
  1000 * median(rounds[2, ]) / 200, median(rounds[2, ] / rounds[1, ])
))

# Each seed's errors are shared by all cells, so each cell gets a seed of its own here.
gaps <- vapply(1:60, function(cell) {
  fit <- fit_generator(cells[, cell], time = dates)
  alone <- suppressWarnings(season_risk(fit, 2, 4, consecutive = TRUE))
  p <- alone$probability
  gap <- risks(cells[, cell, drop = FALSE])$probability - p
  gap / sqrt(p * (1 - p) * (1 / 2000 + 1 / alone$nsim))
}, 0)
cat(sprintf(
  "Against one series at a time, in Monte Carlo errors: root mean square %.2f, largest %.1f.\n",
  sqrt(mean(gaps^2)), max(abs(gaps))
))

#' The memory of a new process that maps a raster from disk, in MB
#' @param rows A whole number: the raster's rows of 100 cells.
memory <- function(rows) {
  path <- tempfile(fileext = ".tif")
  on.exit(unlink(path))
  values <- t(cells)[rep_len(1:200, 100 * rows), ]
  raster <- terra::rast(nrows = rows, ncols = 100, nlyrs = ncol(values), vals = values)
  terra::writeRaster(raster, path)
  callr::r(function(path, dates) {
    options(java.parameters = "-Xmx128m", tlets.progress = FALSE)
    terra::gdalCache(16)
    live <- 0
    note <- as.call(list(function() live <<- max(live, sum(gc()[, 2]))))
    trace("risk_batch", exit = note, print = FALSE, where = asNamespace("tlets"))
    suppressWarnings(tlets::risk_many(terra::rast(path), 2, 4, TRUE, time = dates))
    peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
    c(live, as.double(gsub("[^0-9]", "", peak)) / 1024)
  }, list(path, dates))
}
used <- vapply(c(10, 100), memory, numeric(2))
show_table("Memory for a raster on disk, with a Java heap of 128 MB", data.frame(
  Cells = c("1,000", "10,000"), "Values (MB)" = round(c(1e3, 1e4) * length(dates) * 8 / 2^20),
  "In use in R (MB)" = round(used[1, ]), "The process's peak (MB)" = round(used[2, ]),
  check.names = FALSE
))
